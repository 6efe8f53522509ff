//! The part of a term that is shown, as nodes and words. Text and tree are drawn from the same window, so a mark is a
//! position in both.

use super::formula::{Class, Formula, Marks, Token};
use super::printer::Printer;
use crate::base::index_or_push;
use crate::syntax::form::{Form, Layout, Level, Piece, Syntax, is_let_rec};
use crate::syntax::print::gap;
use crate::term::{Int, Kind, Name, Path, Shape, Sugar, Term};

/// Longer integers and names lose their middle.
const MAX_WORD: usize = 60;
/// With less room than this, a function that does not fit hides all of its body rather than bits of it.
const ROOM_FOR_A_BODY: u32 = 80;

pub struct Window {
    /// Parents first; a node's descendants follow it.
    pub nodes: Vec<Node>,
    pub(super) items: Vec<Item>,
    variables: Vec<Variable>,
}

pub struct Node {
    pub term: Term,
    pub parent: Option<usize>,
    /// From the parent. Sugar hides the core nodes in between.
    pub path: Path,
    pub children: Vec<usize>,
    /// The first node after its descendants.
    pub end: usize,
    pub label: Formula,
    pub marks: Marks,
    pub is_folded: bool,
}

#[derive(Clone)]
pub(super) enum Item {
    Token(Token),
    Layout(Layout),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Variable {
    /// Bound by the core node so many levels below this node.
    Bound(usize, usize),
    Unbound(Name),
}

/// How much of a term to show.
#[derive(Clone, Copy)]
pub struct Extent<'p> {
    /// About this many nodes.
    pub budget: u32,
    /// This position is shown, and gets the most room.
    pub focus: Option<&'p [u8]>,
}

impl Extent<'_> {
    pub fn of(budget: u32) -> Self {
        Self { budget, focus: None }
    }
}

enum Task<'t> {
    Piece(usize, Piece<'t>),
    Node { parent: Option<usize>, term: &'t Term, path: Path, level: Level, extent: Extent<'t> },
    End(usize),
}

impl Window {
    pub fn new<'t>(term: &'t Term, extent: Extent<'t>, printer: &Printer) -> Self {
        let mut window = Self { nodes: Vec::new(), items: Vec::new(), variables: Vec::new() };
        let mut tasks = vec![Task::Node { parent: None, term, path: Path::new(), level: Level::ANY, extent }];
        let mut focus = None;
        while let Some(task) = tasks.pop() {
            match task {
                Task::End(node) => window.nodes[node].end = window.nodes.len(),
                Task::Piece(_, Piece::Layout(layout)) => window.items.push(Item::Layout(layout)),
                Task::Piece(node, piece) => {
                    for token in window.tokens(node, &piece, printer) {
                        window.push(token);
                    }
                }
                Task::Node { parent, term, path, level, extent: own } => {
                    let is_focus = own.focus.is_some_and(<[u8]>::is_empty);
                    let own = if is_focus { Extent::of(own.budget.max(extent.budget * 2 / 3)) } else { own };
                    let is_folded = own.focus.is_none() && own.budget < 3 && term.size() > 3;
                    // The function that a redex applies shows its body, since that is what the step is about.
                    let is_applied = parent.is_some() && parent == focus && path == [0];
                    let node = window.add(parent, term, path, is_folded);
                    focus = focus.or(is_focus.then_some(node));
                    let form = if is_folded { Form::folded() } else { Form::of(term, printer.style) };
                    window.label(node, &form, printer);
                    let word = |text: &'static str| {
                        Task::Piece(parent.unwrap_or(node), Piece::Word(text.into(), Class::Symbol))
                    };
                    let layout = |layout| Task::Piece(node, Piece::Layout(layout));
                    let parenthesised = form.level < level;
                    // The keywords of a `let` or an `if` line up; other terms hang from the line that they start on.
                    let hangs = is_function(term) || form.level > Level::Open;
                    let inside = if hangs { Layout::Group } else { Layout::Align };
                    tasks.extend(parenthesised.then(|| [word(")"), layout(Layout::End)]).into_iter().flatten());
                    tasks.extend([Task::End(node), layout(Layout::End)]);
                    tasks.extend(contents(node, term, form, own, !is_focus && !is_applied).into_iter().rev());
                    tasks.push(layout(Layout::Group));
                    tasks.extend(parenthesised.then(|| [layout(inside), word("(")]).into_iter().flatten());
                }
            }
        }
        window
    }

    fn add(&mut self, parent: Option<usize>, term: &Term, path: Path, is_folded: bool) -> usize {
        let (id, label, marks) = (self.nodes.len(), Formula::default(), Marks::NONE);
        self.nodes.push(Node {
            term: term.clone(),
            parent,
            path,
            children: Vec::new(),
            end: id + 1,
            label,
            marks,
            is_folded,
        });
        if let Some(parent) = parent {
            self.nodes[parent].children.push(id);
        }
        id
    }

    fn label(&mut self, node: usize, form: &Form, printer: &Printer) {
        let pieces = if form.label.is_empty() { &form.pieces } else { &form.label };
        let tokens = pieces.iter().flat_map(|piece| self.tokens(node, piece, printer)).collect();
        self.nodes[node].label = Formula(tokens);
    }

    fn push(&mut self, mut token: Token) {
        let last =
            self.items.iter_mut().rev().find(|item| !matches!(item, Item::Layout(layout) if *layout != Layout::Break));
        if let Some(Item::Token(last)) = last {
            // The space goes with the bracket, outside any mark on what the bracket holds.
            match gap(&last.text, &token.text) {
                space if last.text.ends_with('(') => last.text += space,
                space => token.text.insert_str(0, space),
            }
        }
        self.items.push(Item::Token(token));
    }

    fn tokens(&mut self, node: usize, piece: &Piece, printer: &Printer) -> Vec<Token> {
        let (mut token, variable) = match piece {
            Piece::Word(text, class) => match self.nodes[node].term.kind() {
                Kind::Cell { name, .. } => (Token::new(shorten(text), *class), Some(Variable::Unbound(*name))),
                _ => (Token::new(text.clone(), *class), None),
            },
            Piece::Int(n) => {
                let class = if printer.style.grammar.marks_syntax { Class::Numeral } else { Class::Number };
                (Token::new(digits(n), class), None)
            }
            Piece::Binder(x, depth) => {
                let token = Token { marks: Marks::BINDER, ..Token::new(shorten(&x.text()), Class::Variable) };
                (token, Some(Variable::Bound(node, *depth)))
            }
            Piece::Variable(x) => {
                let variable = self.binder_of(node, *x);
                let is_free = matches!(variable, Variable::Unbound(_)) && printer.free.contains(*x);
                let marks = if is_free { Marks::FREE } else { Marks::NONE };
                (Token { marks, ..Token::new(shorten(&x.text()), Class::Variable) }, Some(variable))
            }
            Piece::Environment(environment) => {
                return printer
                    .environment(environment)
                    .0
                    .into_iter()
                    .map(|token| Token { node: Some(node), ..token })
                    .collect();
            }
            Piece::Child(..) | Piece::Layout(_) => return Vec::new(),
        };
        token.node = Some(node);
        token.variable = variable.map(|variable| self.number(variable, printer));
        vec![token]
    }

    fn number(&mut self, variable: Variable, printer: &Printer) -> usize {
        // `let rec f` writes one `f` for two binders.
        let is_rec_of_let =
            |node: &Node| node.path == [0] && node.parent.is_some_and(|parent| is_let_rec(&self.nodes[parent].term));
        let variable = match variable {
            Variable::Bound(node, 1) if printer.style.syntax == Syntax::AsTyped && is_rec_of_let(&self.nodes[node]) => {
                Variable::Bound(self.nodes[node].parent.unwrap_or(node), 0)
            }
            _ => variable,
        };
        index_or_push(&mut self.variables, variable)
    }

    fn binder_of(&self, mut node: usize, x: Name) -> Variable {
        while let Some(parent) = self.nodes[node].parent {
            let (above, path) = (&self.nodes[parent].term, &self.nodes[node].path);
            let binds =
                |&depth: &usize| above.at(&path[..depth]).and_then(|term| term.binder_over(path[depth])) == Some(x);
            if let Some(depth) = (0..path.len()).rev().find(binds) {
                return Variable::Bound(parent, depth);
            }
            node = parent;
        }
        Variable::Unbound(x)
    }

    /// The innermost node that holds the position `path`, and what is left of the path there.
    pub fn find<'p>(&self, mut path: &'p [u8]) -> (usize, &'p [u8]) {
        let mut node = 0;
        while let Some(&child) =
            self.nodes[node].children.iter().find(|&&child| path.starts_with(&self.nodes[child].path))
        {
            (node, path) = (child, &path[self.nodes[child].path.len()..]);
        }
        (node, path)
    }

    /// The node and its ancestors, innermost first.
    pub fn ancestry(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| self.nodes[node].parent)
    }

    pub fn path_to(&self, node: usize) -> Path {
        let ancestry: Vec<_> = self.ancestry(node).collect();
        ancestry.into_iter().rev().flat_map(|node| self.nodes[node].path.iter().copied()).collect()
    }

    /// Marks the subterm at `path`, unless it is folded away, and gives its node.
    pub fn mark(&mut self, path: &[u8], marks: Marks) -> Option<usize> {
        let (found, rest) = self.find(path);
        if self.nodes[found].is_folded && !rest.is_empty() {
            return None;
        }
        let end = self.nodes[found].end;
        self.nodes[found..end].iter_mut().for_each(|node| node.marks = node.marks | marks);
        Some(found)
    }

    /// Marks the uses of the variable that is bound at `path`.
    pub fn mark_uses(&mut self, path: &[u8], marks: Marks) {
        let (binder, rest) = self.find(path);
        for node in binder..self.nodes[binder].end {
            if self.nodes[node]
                .term
                .as_var()
                .is_some_and(|x| self.binder_of(node, x) == Variable::Bound(binder, rest.len()))
            {
                self.nodes[node].marks = self.nodes[node].marks | marks;
            }
        }
    }

    /// Marks the occurrences of `y` that are free in a copy of `argument` and bound around it.
    pub fn mark_captured(&mut self, argument: &Term, y: Name) {
        for copy in 0..self.nodes.len() {
            let Variable::Bound(binder, _) = self.binder_of(copy, y) else { continue };
            for node in (copy..self.nodes[copy].end).filter(|_| self.nodes[copy].term.is(argument)).collect::<Vec<_>>()
            {
                if self.nodes[node].term.as_var() == Some(y)
                    && matches!(self.binder_of(node, y), Variable::Bound(own, _) if own == binder)
                {
                    self.nodes[node].marks = self.nodes[node].marks | Marks::CAPTURED;
                }
            }
        }
    }

    pub fn has_folds(&self) -> bool {
        self.nodes.iter().any(|node| node.is_folded)
    }

    /// A token with the marks of its node.
    pub(super) fn painted(&self, token: &Token) -> Token {
        Token { marks: token.marks | token.node.map_or(Marks::NONE, |node| self.nodes[node].marks), ..token.clone() }
    }
}

/// What a node holds, with its budget shared among its children: the small ones whole, the rest in parts.
fn contents<'t>(node: usize, term: &Term, form: Form<'t>, extent: Extent<'t>, may_hide_body: bool) -> Vec<Task<'t>> {
    let hides_body = may_hide_body && is_function(term) && extent.focus.is_none() && extent.budget < ROOM_FOR_A_BODY;
    let mut left = match extent.budget {
        budget if budget >= term.size() => u32::MAX,
        _ if hides_body => 0,
        budget => budget.saturating_sub(1),
    };
    let focus_in = |path: &[u8]| extent.focus.and_then(|focus| focus.strip_prefix(path));
    let mut children: Vec<_> = (form.pieces.iter().enumerate())
        .filter_map(|(index, piece)| match piece {
            Piece::Child(child, path, _) => Some((child.size(), if focus_in(path).is_some() { 3 } else { 1 }, index)),
            _ => None,
        })
        .collect();
    children.sort_by_key(|&(size, weight, _)| size / weight);
    let mut weights: u32 = children.iter().map(|&(_, weight, _)| weight).sum();
    let mut budgets = vec![0; form.pieces.len()];
    for (size, weight, index) in children {
        budgets[index] = size.min(left / weights * weight);
        (left, weights) = (left - budgets[index], weights - weight);
    }
    let task = |(piece, budget)| match piece {
        Piece::Child(term, path, level) => {
            Task::Node { parent: Some(node), term, extent: Extent { budget, focus: focus_in(&path) }, path, level }
        }
        piece => Task::Piece(node, piece),
    };
    form.pieces.into_iter().zip(budgets).map(task).collect()
}

fn is_function(term: &Term) -> bool {
    term.shape() == Shape::Fun || term.sugar() == Sugar::Rec
}

fn shorten(word: &str) -> String {
    let length = word.chars().count();
    if length <= MAX_WORD {
        return word.to_owned();
    }
    let (start, end) = (word.chars().take(MAX_WORD / 3), word.chars().skip(length - MAX_WORD / 3));
    start.chain(['…']).chain(end).collect()
}

/// Writing out a huge integer takes milliseconds, so only its last digits and its length are worked out.
fn digits(n: &Int) -> String {
    const WRITTEN_OUT_BITS: u64 = 4096;
    if n.bits() <= WRITTEN_OUT_BITS {
        let all = n.to_string();
        return if all.len() <= MAX_WORD { all } else { format!("{}⟪{}⟫", shorten(&all), all.len()) };
    }
    let sign = if *n < Int::ZERO { "-" } else { "" };
    format!("{sign}…{:0>12}⟪≈{}⟫", n.last_digits(), (n.bits() as f64 * std::f64::consts::LOG10_2).ceil() as u64)
}
