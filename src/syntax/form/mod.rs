//! How one node is written: its words, its children, where it may break, and where parentheses go.
//!
//! Plain text, the page's terms and the expression tree are all made from these forms.

mod concrete;
mod constructors;

use std::borrow::Cow;

use super::grammar::Grammar;
use crate::term::{Const, Int, LetHead, Name, Op, Path, Sugar, Term};

#[derive(Clone, Copy)]
pub struct Style<'g> {
    pub grammar: &'g Grammar,
    /// The course's symbols rather than ASCII.
    pub(crate) symbols: bool,
    pub(crate) syntax: Syntax,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Syntax {
    #[default]
    AsTyped,
    Core,
    Constructors,
}

/// Precedence levels, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Seq,
    /// An `if` without `else`, which would capture an `else` that follows it.
    Dangling,
    /// Binders, `if` and negative literals, which get parentheses as operands and arguments.
    Open,
    Assign,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Application,
    Atom,
}

impl Level {
    pub(crate) const ANY: Self = Self::Seq;

    pub(crate) fn of(op: Op) -> Self {
        match op {
            Op::Add | Op::Sub => Self::Sum,
            Op::Mul | Op::Div | Op::Mod => Self::Product,
            _ => Self::Comparison,
        }
    }

    pub(crate) fn tighter(self) -> Self {
        match self {
            Self::Or => Self::And,
            Self::And => Self::Comparison,
            Self::Comparison => Self::Sum,
            Self::Sum => Self::Product,
            _ => Self::Application,
        }
    }
}

/// What a word is, for colouring.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Keyword,
    Symbol,
    Number,
    /// A number as a piece of syntax, as opposed to the number that it denotes.
    Numeral,
    Constant,
    Variable,
    Cell,
    Hole,
    /// Stands for what a window leaves out.
    Folded,
    /// A name that stands for a closed term.
    Abbreviation,
    /// A metavariable, or the name of an environment.
    Meta,
    Subscript,
    /// An arrow or other sign of a judgement.
    Relation,
    Prose,
    Comment,
    /// A line break with its indentation.
    Newline,
}

#[derive(Clone)]
pub(crate) enum Piece<'t> {
    Word(Cow<'static, str>, Class),
    Int(&'t Int),
    Variable(Name),
    /// A binding occurrence, in the core node this many levels below the form's own.
    Binder(Name, usize),
    /// A subterm, its place below the form's node, and the loosest level that stands there without parentheses.
    Child(&'t Term, Path, Level),
    Environment(&'t Term),
    Layout(Layout),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    /// A space, or a new line if its group does not fit on one.
    Break,
    Group,
    Indent,
    /// Later lines start under this column.
    Align,
    /// Closes the last `Group`, `Indent` or `Align`.
    End,
}

pub(crate) struct Form<'t> {
    pub level: Level,
    pub pieces: Vec<Piece<'t>>,
    /// The node's label in the expression tree. If empty, the pieces are used.
    pub label: Vec<Piece<'t>>,
}

impl<'t> Form<'t> {
    pub(crate) fn of(term: &'t Term, style: Style) -> Self {
        match style.syntax {
            Syntax::Constructors => constructors::form(term, style),
            Syntax::AsTyped => Self::sugared(term, style).unwrap_or_else(|| Self::core(term, style)),
            Syntax::Core => Self::core(term, style),
        }
    }

    /// What stands for a subterm that is left out.
    pub(crate) fn folded() -> Self {
        Self::at(Level::Atom).word("…", Class::Folded)
    }

    pub(crate) fn abbreviation(name: String) -> Self {
        Self::at(Level::Atom).word(name, Class::Abbreviation)
    }

    /// The abbreviation of a recursive definition that is about to be unfolded.
    pub(crate) fn recursion(name: String) -> Self {
        Self::at(Level::Open).keyword("rec ").word(name, Class::Abbreviation)
    }

    fn at(level: Level) -> Self {
        Self { level, pieces: Vec::new(), label: Vec::new() }
    }

    fn piece(mut self, piece: Piece<'t>) -> Self {
        self.pieces.push(piece);
        self
    }

    fn word(self, text: impl Into<Cow<'static, str>>, class: Class) -> Self {
        self.piece(Piece::Word(text.into(), class))
    }

    fn symbol(self, text: &'static str) -> Self {
        self.word(text, Class::Symbol)
    }

    fn keyword(self, text: &'static str) -> Self {
        self.word(text, Class::Keyword)
    }

    fn child(self, term: &'t Term, path: &[u8], level: Level) -> Self {
        self.piece(Piece::Child(term, path.to_vec(), level))
    }

    fn layout(mut self, layout: &[Layout]) -> Self {
        self.pieces.extend(layout.iter().copied().map(Piece::Layout));
        self
    }

    fn indented(self, term: &'t Term, path: &[u8], level: Level) -> Self {
        self.layout(&[Layout::Indent, Layout::Break]).child(term, path, level).layout(&[Layout::End])
    }

    fn labelled(self, label: Self) -> Self {
        Self { label: label.pieces, ..self }
    }

    fn named(self, keyword: &'static str) -> Self {
        self.labelled(Self::at(Level::Atom).keyword(keyword))
    }
}

/// Whether this is still `let rec f … = e in b`, with one `f` written for both binders.
pub(crate) fn is_let_rec(term: &Term) -> bool {
    let same_name = || {
        let (f, bound, _) = term.as_let()?;
        Some(bound.sugar() == Sugar::Rec && bound.argument_of(Const::OpFix)?.as_fun()?.0 == f)
    };
    matches!(term.sugar(), Sugar::Let { head: LetHead::Recursive, .. }) && same_name() == Some(true)
}

/// `x`, `x1`, `x2`…, and `x1_1` where the stem ends in a digit.
pub(crate) fn cell_text(stem: Name, number: u32) -> String {
    let stem = stem.text();
    match number {
        0 => stem.to_string(),
        _ if stem.ends_with(|c: char| c.is_ascii_digit() || c == '_') => format!("{stem}_{number}"),
        _ => format!("{stem}{number}"),
    }
}
