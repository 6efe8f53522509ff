//! A deep recursion waits in the same piece of program at every level, with other values in it. So a frame keeps only
//! those values, and shares a stencil: that piece, with a slot wherever its copies differ.

use std::cell::RefCell;
use std::rc::Rc;

use super::stepper::is_call;
use crate::syntax::{Int, Kind, Name, SHALLOW, Sugar, Term};

/// From this depth on, frames share stencils.
pub(super) const DEEP: usize = 128;

#[derive(Clone, Default)]
pub struct Stencils {
    /// One for each place in the program where evaluation has waited.
    by_place: RefCell<Vec<Option<Term>>>,
    /// The frames of one call often hold the same values.
    latest: RefCell<Fillings>,
}

/// What goes in the slots, from the first on.
#[derive(Clone, Default)]
pub(super) struct Fillings(Option<Rc<(Filling, Fillings)>>);

enum Filling {
    /// A counter, which a node of its own would make three times as large.
    Number(i32),
    Term(Term),
}

impl Stencils {
    /// Replaces `term`, which waits for its child `hole`, by a stencil. The operands of sugar have no origin, and go by
    /// that of the term `around` them.
    pub(super) fn share(&self, term: &mut Term, hole: u8, around: u32) -> Fillings {
        let origin = if term.origin() == 0 { around } else { term.origin() };
        let place = 4 * origin as usize + 2 * usize::from(term.origin() == 0) + usize::from(hole.min(1));
        let mut stencils = self.by_place.borrow_mut();
        if stencils.len() <= place {
            stencils.resize(place + 1, None);
        }
        let model = stencils[place].take().filter(|model| model.is_like(term) && is_call(model) == is_call(term));
        let mut cutter = Cutter { fillings: Vec::new(), nodes_left: SHALLOW };
        if let Some(model) = model {
            let stencil = cutter.cut(&model, term, origin + 1);
            // Who looks for calls in a context reads the stencil, where a primitive may have become a slot.
            if is_call(&stencil) == is_call(term) {
                std::mem::replace(term, stencil).recycle();
            } else {
                cutter.fillings.clear();
            }
        }
        stencils[place] = Some(term.clone());
        cutter.fillings.into_iter().rev().fold(Fillings(None), |later, term| self.before(later, Filling::of(term)))
    }

    fn before(&self, later: Fillings, filling: Filling) -> Fillings {
        let mut latest = self.latest.borrow_mut();
        let is_same =
            later.is_empty() && matches!(latest.0.as_deref(), Some((own, Fillings(None))) if own.is(&filling));
        if !is_same {
            *latest = Fillings(Some(Rc::new((filling, later))));
        }
        latest.clone()
    }
}

struct Cutter {
    fillings: Vec<Term>,
    nodes_left: u32,
}

impl Cutter {
    /// `model` with a slot wherever `term` differs: the same term, if it has them already.
    ///
    /// The source numbers a node after its children. So one whose origin is not `below` is a value that was put there.
    fn cut(&mut self, model: &Term, term: &Term, below: u32) -> Term {
        if model.is(term) {
            return model.clone();
        }
        if !model.is_like(term) || term.origin() >= below || self.nodes_left == 0 {
            let slot = self.slot_for(term);
            let is_there = model.as_var() == Some(Name::SLOT) && model.origin() == slot;
            return if is_there { model.clone() } else { Term::written(Kind::Var(Name::SLOT), Sugar::None, slot) };
        }
        self.nodes_left -= 1;
        let (mut stencil, below) = (model.clone(), if term.origin() == 0 { below } else { term.origin() });
        for (index, (own, its)) in (0..).zip(model.children().zip(term.children())) {
            stencil = stencil.with_child(index, &self.cut(own, its, below));
        }
        stencil
    }

    fn slot_for(&mut self, term: &Term) -> u32 {
        let known = self.fillings.iter().position(|filling| filling.is(term));
        known.unwrap_or_else(|| {
            self.fillings.push(term.clone());
            self.fillings.len() - 1
        }) as u32
    }
}

impl Filling {
    fn of(term: Term) -> Self {
        match term.as_int() {
            Some(&Int::Small(n)) if term.origin() == 0 && i32::try_from(n).is_ok() => Self::Number(n as i32),
            _ => Self::Term(term),
        }
    }

    fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(m), Self::Number(n)) => m == n,
            (Self::Term(a), Self::Term(b)) => a.is(b),
            _ => false,
        }
    }
}

impl Fillings {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// The term that was replaced by `stencil`.
    pub fn fill(&self, stencil: &Term) -> Term {
        let (mut terms, mut rest) = (Vec::new(), self);
        while let Some((filling, later)) = rest.0.as_deref() {
            terms.push(match filling {
                Filling::Number(n) => Term::int(Int::Small((*n).into())),
                Filling::Term(term) => term.clone(),
            });
            rest = later;
        }
        filled(stencil, &terms)
    }
}

fn filled(stencil: &Term, terms: &[Term]) -> Term {
    match stencil.kind() {
        _ if !stencil.free().contains(Name::SLOT) => stencil.clone(),
        Kind::Var(_) => terms[stencil.origin() as usize].clone(),
        _ => stencil.map_children(|_, child| filled(child, terms)),
    }
}
