//! The core term for each piece of concrete syntax.

use std::cell::{Cell, OnceCell, RefCell};

use super::grammar::Grammar;
use super::problem::Fault;
use crate::base::limits::MAX_SUBSTITUTED_NODES;
use crate::base::source::Span;
use crate::term::substitute::substitute;
use crate::term::{Const, Kind, Name, Op, Sugar, Term};

/// Numbers the nodes as it builds them. That number is their origin.
pub(super) struct Builder<'g> {
    pub grammar: &'g Grammar,
    /// Where each node was written, by origin from 1. Those that sugar adds have no place.
    pub places: RefCell<Vec<Option<Span>>>,
    /// The origin of each function that a definition names.
    pub functions: RefCell<Vec<(Name, u32)>>,
    /// The brackets of the first substitution.
    pub substitution: OnceCell<Span>,
    substituted_nodes: Cell<u32>,
}

impl<'g> Builder<'g> {
    pub(crate) fn new(grammar: &'g Grammar) -> Self {
        Self {
            grammar,
            places: RefCell::default(),
            functions: RefCell::default(),
            substitution: OnceCell::new(),
            substituted_nodes: Cell::new(0),
        }
    }

    pub(crate) fn node(&self, kind: Kind, sugar: Sugar) -> Term {
        let mut places = self.places.borrow_mut();
        places.push(None);
        Term::written(kind, sugar, places.len() as u32)
    }

    /// Records that `term` was written at `span`, unless it has a place already.
    pub(crate) fn place(&self, term: &Term, span: &Span) {
        if let Some(index) = (term.origin() as usize).checked_sub(1) {
            self.places.borrow_mut()[index].get_or_insert(span.clone());
        }
    }

    /// `e[v/x]`, carried out. Each one can double the term, hence the limit.
    pub(crate) fn substitute(&self, e: &Term, x: Name, v: &Term, brackets: &Span) -> Result<Term, Fault> {
        self.substitution.get_or_init(|| brackets.clone());
        let count = |term: &Term| {
            self.substituted_nodes.update(|nodes| nodes.saturating_add(term.size()));
            (self.substituted_nodes.get() <= MAX_SUBSTITUTED_NODES).then_some(()).ok_or(Fault::SubstitutionTooLarge)
        };
        count(e)?;
        let result = substitute(e, x, v);
        count(&result).map(|()| result)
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
