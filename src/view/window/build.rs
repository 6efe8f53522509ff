//! Builds a window: writes each subterm in full, by its name, or folded if it gets too little of the budget.

use super::budget::{Budget, MAX_NODES, OPENED_NODES, shares};
use super::naming::{Choice, Naming};
use super::{Item, Node, Variable, Window};
use crate::base::index_or_push;
use crate::syntax::form::{Form, Layout, Level, Piece, Syntax, is_let_rec};
use crate::syntax::print::gap;
use crate::term::{Int, Kind, Path, Shape, Sugar, Term};
use crate::view::formula::{Class, Formula, Marks, Token};
use crate::view::printer::Printer;

/// Longer integers and names lose their middle.
const MAX_WORD: usize = 60;

/// The work that is left. It is on a stack of its own, since the path to the focus can be very long.
enum Task<'t> {
    Write(usize, Piece<'t>),
    Open { parent: Option<usize>, term: &'t Term, path: Path, level: Level, budget: Budget<'t> },
    Close(usize),
}

impl Window {
    pub(crate) fn new<'t>(term: &'t Term, whole: Budget<'t>, opened: &[Path], printer: &Printer) -> Self {
        let mut window = Self { nodes: Vec::new(), items: Vec::new(), variables: Vec::new() };
        let mut tasks = vec![Task::Open { parent: None, term, path: Path::new(), level: Level::ANY, budget: whole }];
        let (mut focus, mut naming) = (None, Naming::new(printer, whole.nodes));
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
                    // The function that a redex applies shows its body, since that is what the step is about.
                    let is_applied = parent.is_some() && parent == focus && path == [0];
                    let node = window.add(parent, term, path);
                    focus = focus.or(is_focus.then_some(node));
                    let is_opened = !opened.is_empty() && node < MAX_NODES && opened.contains(&window.path_to(node));
                    let choice = naming.choose(&window, node, is_opened || budget.focus.is_some());
                    budget.nodes = match choice {
                        Choice::InFull(nodes) => nodes,
                        _ if is_opened => budget.nodes.max(OPENED_NODES),
                        _ => budget.nodes,
                    };
                    let form = match choice {
                        Choice::ByName(abbreviation) => naming.form(abbreviation, is_focus || parent.is_none()),
                        _ if budget.focus.is_none() && budget.nodes < 3 && printer.size(term, 3) > 3 => {
                            window.nodes[node].is_folded = true;
                            Form::folded()
                        }
                        _ => Form::of(term, printer.style),
                    };
                    window.label(node, &form, printer);
                    let may_hide_body = is_function(term) && !is_focus && !is_applied && !is_opened;
                    let (own_level, shares) = (form.level, shares(term, &form, budget, may_hide_body, printer));
                    let mut own = contents(node, form, shares);
                    if own_level < level || (parent.is_some() && keeps_parentheses(term, own_level, printer)) {
                        own = parenthesised(own, parent.unwrap_or(node), term, own_level);
                    }
                    tasks.extend(own.into_iter().rev());
                }
            }
        }
        window
    }

    fn add(&mut self, parent: Option<usize>, term: &Term, path: Path) -> usize {
        let (id, label, marks) = (self.nodes.len(), Formula::default(), Marks::NONE);
        self.nodes.push(Node {
            term: term.clone(),
            parent,
            path,
            children: Vec::new(),
            end: id + 1,
            label,
            marks,
            is_folded: false,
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

/// The tasks that write a node, in order, given the budget of each of its pieces.
fn contents<'t>(node: usize, form: Form<'t>, shares: Vec<Budget<'t>>) -> Vec<Task<'t>> {
    let task = |(piece, budget)| match piece {
        Piece::Child(term, path, level) => Task::Open { parent: Some(node), term, budget, path, level },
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

/// Parentheses stay where they were typed, needed or not, so that a term matches its handout. Those around a function
/// go, since they were typed to apply it or to pass it, and it is then carried elsewhere.
fn keeps_parentheses(term: &Term, level: Level, printer: &Printer) -> bool {
    let is_as_typed = printer.style.symbols && printer.style.syntax == Syntax::AsTyped;
    is_as_typed && term.has_parentheses() && level < Level::Atom && !is_function(term)
}

fn is_function(term: &Term) -> bool {
    term.shape() == Shape::Fun || matches!(term.sugar(), Sugar::Rec | Sugar::RecCopy)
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
