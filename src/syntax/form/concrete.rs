//! The concrete syntax of each construct, with its sugar or without.

use super::Layout::{Align, Break, End, Group, Indent};
use super::{Class, Form, Level, Piece, Style, cell_text, is_let_rec};
use crate::syntax::grammar::Dialect;
use crate::term::{Const, Int, Kind, LetHead, Name, Op, Path, Shape, Sugar, Term};

/// An argument of at most this size stays on its function's last line if it can.
const SHORT: u32 = 5;

impl<'t> Form<'t> {
    pub(super) fn core(term: &'t Term, style: Style) -> Self {
        let atom = Self::at(Level::Atom);
        match term.kind() {
            Kind::Int(n) => Self::at(if *n < Int::ZERO { Level::Open } else { Level::Atom }).piece(Piece::Int(n)),
            Kind::Const(Const::Op(op)) => Self::at(Level::Open).word(op.text(), Class::Symbol),
            Kind::Const(constant) => atom.word(constant.text(), Class::Constant),
            Kind::Var(x) => atom.piece(Piece::Variable(*x)),
            Kind::Cell { stem, number, .. } => atom.word(cell_text(*stem, *number), Class::Cell),
            Kind::Hole => atom.word(if style.symbols { "□" } else { "[]" }, Class::Hole),
            Kind::Fun(..) => Self::function(term, style, false),
            Kind::App(function, argument) => Self::application(function, argument, style),
            Kind::Pair(first, second) => {
                let angles = style.symbols && style.grammar.dialect == Dialect::Church;
                let (open, close) = if angles { ("⟨", "⟩") } else { ("(", ")") };
                // A list, `(1, (2, (…`, fills its lines rather than indenting each level.
                let (between, after): (&[_], &[_]) = match second.as_pair().map(|(_, rest)| rest.shape()) {
                    Some(Shape::Pair) if first.size() <= SHORT => (&[End, End, Group, Break, End], &[]),
                    Some(Shape::Pair) => (&[End, End, Break], &[]),
                    _ => (&[Break], &[End, End]),
                };
                let form = atom.symbol(open).layout(&[Align, Group]).child(first, &[0], Level::ANY).symbol(",");
                let form = form.layout(between).child(second, &[1], Level::ANY).layout(after).symbol(close);
                form.labelled(Self::at(Level::Atom).symbol(open).symbol(" , ").symbol(close))
            }
            Kind::Let(x, bound, body) => Self::definition(*x, body, false, |form| {
                form.piece(Piece::Binder(*x, 0)).symbol(" =").indented(bound, &[0], Level::ANY)
            }),
            Kind::Op(op, left, right) => Self::operation(*op, style, (left, &[0]), (right, &[1])),
            Kind::Not(operand) => {
                Self::at(Level::Application).keyword("not ").child(operand, &[0], Level::Atom).named("not")
            }
            Kind::Assign(x, value) => {
                let target = || Self::at(Level::Assign).piece(Piece::Variable(*x)).symbol(" :=");
                target().indented(value, &[0], Level::Open).labelled(target())
            }
            Kind::Seq(first, rest) => {
                let form = Self::at(Level::Seq).child(first, &[0], Level::Dangling).symbol(";").layout(&[Break]);
                form.child(rest, &[1], Level::Seq).labelled(atom.symbol(";"))
            }
            Kind::If(c, yes, no) => Self::conditional((c, &[0]), (yes, &[1]), Some((no, &[2]))),
            Kind::While(c, body) => {
                let form = atom.keyword("while ").child(c, &[0], Level::ANY).keyword(" do");
                form.indented(body, &[1], Level::ANY).layout(&[Break]).keyword("done").named("while")
            }
            Kind::Closure(body, environment) => {
                let (open, close) = if style.symbols { ("⟨", "⟩") } else { ("<", ">") };
                let form = atom.symbol(open).layout(&[Align]).child(body, &[0], Level::ANY).symbol(" | ");
                form.piece(Piece::Environment(environment)).layout(&[End]).symbol(close).named("closure")
            }
            Kind::Empty | Kind::Bind(..) => atom.piece(Piece::Environment(term)),
        }
    }

    /// `None` if the term has no sugar, or no longer has the shape that its sugar stands for.
    pub(super) fn sugared(term: &'t Term, style: Style) -> Option<Self> {
        Some(match term.sugar() {
            Sugar::None => return None,
            Sugar::Curried => Self::function(term, style, true),
            Sugar::Infix => {
                let (operator, operands) = term.as_app()?;
                let (Const::Op(op), (left, right)) = (operator.as_const()?, operands.as_pair()?) else { return None };
                Self::operation(op, style, (left, &[1, 0]), (right, &[1, 1]))
            }
            sugar @ (Sugar::If | Sugar::NoElse | Sugar::And | Sugar::Or) => {
                let [c, yes, no] = branches(term)?;
                match sugar {
                    Sugar::And if no.0.as_bool() == Some(false) => Self::infix("&&", Level::And, c, yes),
                    Sugar::Or if yes.0.as_bool() == Some(true) => Self::infix("||", Level::Or, c, no),
                    Sugar::NoElse if no.0.as_const() == Some(Const::Void) => Self::conditional(c, yes, None),
                    _ => Self::conditional(c, yes, Some(no)),
                }
            }
            Sugar::RecCopy if !style.symbols => return None,
            Sugar::Rec | Sugar::RecCopy => {
                let function = term.argument_of(Const::OpFix).filter(|function| function.as_fun().is_some())?;
                let (head, body, path) = Self::at(Level::Open).keyword("rec ").parameters(function, vec![1], true);
                let label = head.pieces.clone();
                Self { label, ..head.symbol(" =").indented(body, &path, Level::ANY) }
            }
            Sugar::Let { head, top_level } => {
                let (x, bound, body) = term.as_let()?;
                Self::definition(x, body, top_level, |form| {
                    if is_let_rec(term) {
                        return form.child(bound, &[0], Level::ANY);
                    }
                    let form = form.piece(Piece::Binder(x, 0));
                    if head != LetHead::Function || bound.as_fun().is_none() {
                        return form.symbol(" =").indented(bound, &[0], Level::ANY);
                    }
                    let (mut form, inner, path) = form.symbol(" ").parameters(bound, vec![0], true);
                    form.label =
                        form.pieces.iter().filter(|piece| !matches!(piece, Piece::Layout(_))).cloned().collect();
                    form.symbol(" =").indented(inner, &path, Level::ANY)
                })
            }
        })
    }

    fn function(term: &'t Term, style: Style, curried: bool) -> Self {
        let (start, arrow) = match (style.grammar.dialect, style.symbols) {
            (Dialect::Church, true) => ("λ", "."),
            (Dialect::Church, false) => ("\\", "."),
            (_, true) => ("fun ", " →"),
            (_, false) => ("fun ", " ->"),
        };
        let (head, body, path) = Self::at(Level::Open).keyword(start).parameters(term, Path::new(), curried);
        let label = head.pieces.clone();
        Self { label, ..head.symbol(arrow).indented(body, &path, Level::ANY) }
    }

    /// Adds the parameters of the function at `path`, and gives its body with the path to that.
    fn parameters(mut self, mut term: &'t Term, mut path: Path, curried: bool) -> (Self, &'t Term, Path) {
        while let Some((x, body)) = term.as_fun() {
            self.pieces.push(Piece::Binder(x, path.len()));
            path.push(0);
            let shares_keyword = curried && term.sugar() == Sugar::Curried && body.as_fun().is_some();
            term = body;
            if !shares_keyword {
                break;
            }
            self = self.symbol(" ");
        }
        (self, term, path)
    }

    fn application(function: &'t Term, argument: &'t Term, style: Style) -> Self {
        let form = Self::at(Level::Application);
        // A function's body is indented more than its argument, so that the two can be told apart.
        let is_literal = function.as_fun().is_some() || matches!(function.sugar(), Sugar::Rec | Sugar::RecCopy);
        let (open, close): (&[_], &[_]) = if is_literal { (&[Indent], &[End]) } else { (&[], &[]) };
        let applied = |form: Self| form.layout(open).child(function, &[0], Level::Application).layout(close);
        let form = match function.as_const() {
            Some(Const::Op(op)) if op != Op::Mod && argument.as_pair().is_some() => {
                form.child(function, &[0], Level::ANY).child(argument, &[1], Level::Atom)
            }
            // Without its parentheses, `(=) □` would look like half of an equation.
            Some(Const::Op(op)) if op != Op::Mod && style.symbols => {
                form.child(function, &[0], Level::Atom).symbol(" ").child(argument, &[1], Level::Atom)
            }
            Some(_) => form.child(function, &[0], Level::ANY).symbol(" ").child(argument, &[1], Level::Atom),
            None if argument.size() <= SHORT => {
                let form = applied(form).layout(&[Indent, Group, Break]);
                form.child(argument, &[1], Level::Atom).layout(&[End, End])
            }
            None => applied(form).indented(argument, &[1], Level::Atom),
        };
        form.labelled(Self::at(Level::Atom).symbol("@"))
    }

    fn definition(x: Name, body: &'t Term, top_level: bool, head: impl FnOnce(Self) -> Self) -> Self {
        let mut form = head(Self::at(Level::Open).layout(&[Group]).keyword("let "));
        if form.label.is_empty() {
            form = form.labelled(Self::at(Level::Atom).keyword("let ").piece(Piece::Binder(x, 0)));
        }
        let form = if top_level { form.symbol(";;") } else { form.layout(&[Break]).keyword("in") };
        form.layout(&[End, Break]).child(body, &[1], Level::ANY)
    }

    fn operation(op: Op, style: Style, left: Part<'t>, right: Part<'t>) -> Self {
        let text = if style.symbols && style.grammar.marks_syntax { "⊕" } else { op.text() };
        Self::infix(text, Level::of(op), left, right)
    }

    fn infix(text: &'static str, level: Level, left: Part<'t>, right: Part<'t>) -> Self {
        let to_the_left = level > Level::And;
        let (left_level, right_level) = if to_the_left { (level, level.tighter()) } else { (level.tighter(), level) };
        let form = Self::at(level).child(left.0, left.1, left_level);
        let form = if left.0.size() == 1 && right.0.size() == 1 {
            form.symbol(" ").symbol(text).symbol(" ").child(right.0, right.1, right_level)
        } else if left.0.size() == 1 {
            // `3 * (2 * (…` fills its lines rather than indenting each level. An `if` or a `let` starts a new line,
            // since it needs room to align its keywords.
            let lines_up = matches!(right.0.shape(), Shape::If | Shape::Let) || right.0.sugar() == Sugar::If;
            let space: &[_] = if lines_up { &[Break] } else { &[Group, Break, End] };
            form.symbol(" ").symbol(text).layout(space).child(right.0, right.1, right_level)
        } else {
            // `1 + f 2 + 3 + …` fills its lines too, while other operands get a line each.
            let fills = right.0.size() == 1 || (right.0.shape() == Shape::App && right.0.sugar() == Sugar::None);
            let (open, close): (&[_], &[_]) = if fills { (&[Group, Break], &[End, End]) } else { (&[Break], &[End]) };
            let form = form.layout(open).symbol(text).symbol(" ").layout(&[Indent]);
            form.child(right.0, right.1, right_level).layout(close)
        };
        form.labelled(Self::at(level).symbol(text))
    }

    fn conditional(condition: Part<'t>, yes: Part<'t>, no: Option<Part<'t>>) -> Self {
        let form = Self::at(if no.is_some() { Level::Open } else { Level::Dangling }).layout(&[Group]);
        let form = form.keyword("if ").layout(&[Align]).child(condition.0, condition.1, Level::ANY).layout(&[End]);
        let level = form.level;
        let form = form.keyword(" then").indented(yes.0, yes.1, level).layout(&[End]).named("if");
        let Some((no, path)) = no else { return form };
        form.layout(&[Break, Group]).keyword("else").indented(no, path, Level::Open).layout(&[End])
    }
}

/// A subterm and the path to it.
type Part<'t> = (&'t Term, &'static [u8]);

/// The condition and the branches of an `if`, be it a construct or sugar for `opif`.
fn branches(term: &Term) -> Option<[Part<'_>; 3]> {
    if let Kind::If(c, yes, no) = term.kind() {
        return Some([(c, &[0]), (yes, &[1]), (no, &[2])]);
    }
    let (c, delayed) = term.argument_of(Const::OpIf)?.as_pair()?;
    let (yes, no) = delayed.as_pair()?;
    let ((Name::WILDCARD, yes), (Name::WILDCARD, no)) = (yes.as_fun()?, no.as_fun()?) else { return None };
    Some([(c, &[1, 0]), (yes, &[1, 1, 0, 0]), (no, &[1, 1, 1, 0])])
}
