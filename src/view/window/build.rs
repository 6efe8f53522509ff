//! Builds a window: shares a budget of nodes among the subterms, and folds those that get too little.

use super::{Item, Node, Variable, Window};
use crate::base::index_or_push;
use crate::syntax::form::{Form, Layout, Level, Piece, Syntax, is_let_rec};
use crate::syntax::print::gap;
use crate::term::{Int, Kind, Path, Shape, Sugar, Term};
use crate::view::formula::{Class, Formula, Marks, Token};
use crate::view::printer::Printer;

/// Longer integers and names lose their middle.
const MAX_WORD: usize = 60;
/// With a smaller budget, a function that does not fit hides all of its body rather than bits of it.
const MIN_BUDGET_FOR_A_BODY: u32 = 80;
/// The child that holds the focus gets this many times the budget of the others.
const FOCUS_WEIGHT: u32 = 3;

/// How much of a term to show.
#[derive(Clone, Copy)]
pub struct Budget<'p> {
    /// About this many nodes.
    pub nodes: u32,
    /// The path to a subterm that is always shown, and gets the most room.
    pub focus: Option<&'p [u8]>,
}

/// The work that is left. It is on a stack of its own, since the path to the focus can be very long.
enum Task<'t> {
    Write(usize, Piece<'t>),
    Open { parent: Option<usize>, term: &'t Term, path: Path, level: Level, budget: Budget<'t> },
    Close(usize),
}

impl Window {
    pub fn new<'t>(term: &'t Term, whole: Budget<'t>, printer: &Printer) -> Self {
        let mut window = Self { nodes: Vec::new(), items: Vec::new(), variables: Vec::new() };
        let mut tasks = vec![Task::Open { parent: None, term, path: Path::new(), level: Level::ANY, budget: whole }];
        let mut focus = None;
        while let Some(task) = tasks.pop() {
            match task {
                Task::Close(node) => window.nodes[node].end = window.nodes.len(),
                Task::Write(_, Piece::Layout(layout)) => window.items.push(Item::Layout(layout)),
                Task::Write(node, piece) => {
                    for token in window.tokens(node, &piece, printer) {
                        window.push(token);
                    }
                }
                Task::Open { parent, term, path, level, mut budget } => {
                    let is_focus = budget.focus.is_some_and(<[u8]>::is_empty);
                    if is_focus {
                        budget = Budget { nodes: budget.nodes.max(whole.nodes * 2 / 3), focus: None };
                    }
                    let is_folded = budget.focus.is_none() && budget.nodes < 3 && term.size() > 3;
                    // The function that a redex applies shows its body, since that is what the step is about.
                    let is_applied = parent.is_some() && parent == focus && path == [0];
                    let node = window.add(parent, term, path, is_folded);
                    focus = focus.or(is_focus.then_some(node));
                    let form = if is_folded { Form::folded() } else { Form::of(term, printer.style) };
                    window.label(node, &form, printer);
                    let own_level = form.level;
                    let mut own = contents(node, term, form, budget, !is_focus && !is_applied);
                    if own_level < level {
                        own = parenthesised(own, parent.unwrap_or(node), term, own_level);
                    }
                    tasks.extend(own.into_iter().rev());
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
                (Token::new(integer_text(n), class), None)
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
                let tokens = printer.environment(environment).0;
                return tokens.into_iter().map(|token| Token { node: Some(node), ..token }).collect();
            }
            Piece::Child(..) | Piece::Layout(_) => return Vec::new(),
        };
        token.node = Some(node);
        token.variable = variable.map(|variable| self.variable_number(variable, printer));
        vec![token]
    }

    fn variable_number(&mut self, variable: Variable, printer: &Printer) -> usize {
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
}

/// The tasks that write a node, in order. Its budget is shared among its children, the smallest first, so that what
/// they do not need goes to the larger ones.
fn contents<'t>(node: usize, term: &Term, form: Form<'t>, budget: Budget<'t>, may_hide_body: bool) -> Vec<Task<'t>> {
    let hides_body =
        may_hide_body && is_function(term) && budget.focus.is_none() && budget.nodes < MIN_BUDGET_FOR_A_BODY;
    let mut left = match budget.nodes {
        nodes if nodes >= term.size() => u32::MAX,
        _ if hides_body => 0,
        nodes => nodes.saturating_sub(1),
    };
    let focus_in = |path: &[u8]| budget.focus.and_then(|focus| focus.strip_prefix(path));
    let mut children = Vec::new();
    for (index, piece) in form.pieces.iter().enumerate() {
        if let Piece::Child(child, path, _) = piece {
            children.push((child.size(), if focus_in(path).is_some() { FOCUS_WEIGHT } else { 1 }, index));
        }
    }
    children.sort_by_key(|&(size, weight, _)| size / weight);
    let mut weights: u32 = children.iter().map(|&(_, weight, _)| weight).sum();
    let mut shares = vec![0; form.pieces.len()];
    for (size, weight, index) in children {
        shares[index] = size.min(left / weights * weight);
        (left, weights) = (left - shares[index], weights - weight);
    }
    let task = |(piece, nodes)| match piece {
        Piece::Child(term, path, level) => {
            Task::Open { parent: Some(node), term, budget: Budget { nodes, focus: focus_in(&path) }, path, level }
        }
        piece => Task::Write(node, piece),
    };
    let mut tasks = vec![Task::Write(node, Piece::Layout(Layout::Group))];
    tasks.extend(form.pieces.into_iter().zip(shares).map(task));
    tasks.extend([Task::Write(node, Piece::Layout(Layout::End)), Task::Close(node)]);
    tasks
}

/// The parentheses belong to `parent`, so that a mark on `term` leaves them out.
fn parenthesised<'t>(inside: Vec<Task<'t>>, parent: usize, term: &Term, level: Level) -> Vec<Task<'t>> {
    // The keywords of a `let` or an `if` line up; other terms are indented from the line that they start on.
    let layout = if is_function(term) || level > Level::Open { Layout::Group } else { Layout::Align };
    let bracket = |text: &'static str| Piece::Word(text.into(), Class::Symbol);
    let write = |piece| Task::Write(parent, piece);
    let (open, close) = ([bracket("("), Piece::Layout(layout)], [Piece::Layout(Layout::End), bracket(")")]);
    open.map(write).into_iter().chain(inside).chain(close.map(write)).collect()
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
fn integer_text(n: &Int) -> String {
    const WRITTEN_OUT_BITS: u64 = 4096;
    if n.bits() <= WRITTEN_OUT_BITS {
        let all = n.to_string();
        return if all.len() <= MAX_WORD { all } else { format!("{}⟪{}⟫", shorten(&all), all.len()) };
    }
    let sign = if *n < Int::ZERO { "-" } else { "" };
    format!("{sign}…{:0>12}⟪≈{}⟫", n.last_digits(), n.long_digits())
}
