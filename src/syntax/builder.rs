//! The core term for each piece of concrete syntax.

use std::cell::{Cell, RefCell};

use super::grammar::Grammar;
use crate::term::{Const, Kind, Name, Op, Sugar, Term};

/// Numbers the nodes as it builds them. That number is their origin.
pub(super) struct Builder<'g> {
    pub grammar: &'g Grammar,
    nodes: Cell<u32>,
    /// The origin of each function that a definition names.
    pub functions: RefCell<Vec<(Name, u32)>>,
}

impl<'g> Builder<'g> {
    pub(crate) fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, nodes: Cell::new(0), functions: RefCell::default() }
    }

    pub(crate) fn node(&self, kind: Kind, sugar: Sugar) -> Term {
        self.nodes.set(self.nodes.get() + 1);
        Term::written(kind, sugar, self.nodes.get())
    }

    pub(crate) fn plain(&self, kind: Kind) -> Term {
        self.node(kind, Sugar::None)
    }

    pub(crate) fn function(&self, parameters: &[Name], body: Term) -> Term {
        parameters.iter().rev().enumerate().fold(body, |body, (later, &x)| {
            self.node(Kind::Fun(x, body), if later > 0 { Sugar::Curried } else { Sugar::None })
        })
    }

    /// `rec f x… = body`, where `names` is f and its parameters.
    pub(crate) fn recursive(&self, names: &[Name], body: Term) -> Term {
        let function = self.function(names, body);
        if let Some((f, inner)) = function.as_fun() {
            self.name_function(f, inner);
        }
        self.node(Kind::App(Term::constant(Const::OpFix), function), Sugar::Rec)
    }

    pub(crate) fn name_function(&self, name: Name, term: &Term) {
        if term.as_fun().is_some() {
            self.functions.borrow_mut().push((name, term.origin()));
        }
    }

    pub(crate) fn infix(&self, op: Op, left: Term, right: Term) -> Term {
        if self.grammar.operators_are_values {
            self.node(Kind::App(Term::constant(Const::Op(op)), Term::pair(left, right)), Sugar::Infix)
        } else {
            self.plain(Kind::Op(op, left, right))
        }
    }

    pub(crate) fn conditional(&self, sugar: Sugar, condition: Term, yes: Term, no: Term) -> Term {
        if !self.grammar.operators_are_values {
            return self.node(Kind::If(condition, yes, no), sugar);
        }
        let delayed = |branch| Term::new(Kind::Fun(Name::WILDCARD, branch));
        let argument = Term::pair(condition, Term::pair(delayed(yes), delayed(no)));
        self.node(Kind::App(Term::constant(Const::OpIf), argument), sugar)
    }
}
