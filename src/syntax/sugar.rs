//! Sugar: the parser builds the core term and leaves a note on it, which the printer follows while the shape survives.

use std::cell::{Cell, RefCell};

use super::grammar::Grammar;
use super::rewrite::map_bottom_up;
use super::substitute::{first_primed, substitute, with_binder};
use super::{Const, Kind, Name, Op, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sugar {
    None,
    /// `a + b` for `+ (a, b)`.
    Infix,
    /// `if` for `opif`.
    If,
    /// `if c then a` for `if c then a else void`.
    NoElse,
    And,
    Or,
    /// `rec f x = e` for `opfix`.
    Rec,
    /// This function and the one that is its body share one `fun`.
    Curried,
    /// `top_level` is `let x = e;; b`.
    Let {
        head: LetHead,
        top_level: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LetHead {
    Plain,
    /// `let f x = e`.
    Function,
    /// `let rec f x = e`.
    Recursive,
}

/// Builds the core term for each piece of concrete syntax, numbering the nodes as it goes.
pub(super) struct Builder<'g> {
    pub grammar: &'g Grammar,
    nodes: Cell<u32>,
    /// The origin of each function that a definition names.
    pub functions: RefCell<Vec<(Name, u32)>>,
}

impl<'g> Builder<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, nodes: Cell::new(0), functions: RefCell::default() }
    }

    pub fn node(&self, kind: Kind, sugar: Sugar) -> Term {
        self.nodes.set(self.nodes.get() + 1);
        Term::written(kind, sugar, self.nodes.get())
    }

    pub fn plain(&self, kind: Kind) -> Term {
        self.node(kind, Sugar::None)
    }

    pub fn function(&self, parameters: &[Name], body: Term) -> Term {
        parameters.iter().rev().enumerate().fold(body, |body, (later, &x)| {
            self.node(Kind::Fun(x, body), if later > 0 { Sugar::Curried } else { Sugar::None })
        })
    }

    /// `rec f x… = body`, where `names` is f and its parameters.
    pub fn recursive(&self, names: &[Name], body: Term) -> Term {
        let function = self.function(names, body);
        if let Some((f, inner)) = function.as_fun() {
            self.name_function(f, inner);
        }
        self.node(Kind::App(Term::constant(Const::OpFix), function), Sugar::Rec)
    }

    pub fn name_function(&self, name: Name, term: &Term) {
        if term.as_fun().is_some() {
            self.functions.borrow_mut().push((name, term.origin()));
        }
    }

    pub fn infix(&self, op: Op, left: Term, right: Term) -> Term {
        if self.grammar.operators_are_values {
            self.node(Kind::App(Term::constant(Const::Op(op)), Term::pair(left, right)), Sugar::Infix)
        } else {
            self.plain(Kind::Op(op, left, right))
        }
    }

    pub fn conditional(&self, sugar: Sugar, condition: Term, yes: Term, no: Term) -> Term {
        if !self.grammar.operators_are_values {
            return self.node(Kind::If(condition, yes, no), sugar);
        }
        let delayed = |branch| Term::new(Kind::Fun(Name::WILDCARD, branch));
        let argument = Term::pair(condition, Term::pair(delayed(yes), delayed(no)));
        self.node(Kind::App(Term::constant(Const::OpIf), argument), sugar)
    }
}

/// The same term as the core grammar writes it.
pub fn without_sugar(term: &Term) -> Term {
    map_bottom_up(term, |node| {
        let node = Term::written(node.kind().clone(), Sugar::None, node.origin());
        uncover_constant(&node).unwrap_or(node)
    })
}

/// In `fun opif -> if …`, writing the `if` out would put the constant under a binder of its name.
fn uncover_constant(node: &Term) -> Option<Term> {
    let (y, scope) = node.binder()?;
    let body = node.child(scope).filter(|body| y.hidden_constant().is_some_and(|c| body.free().contains(c)))?;
    let fresh = first_primed(y, &[body]);
    Some(with_binder(node, fresh, substitute(body, y, &Term::var(fresh))))
}
