//! The term that a run ends in, read back through closures and the heap: once, and in slices if need be.

use std::cell::RefCell;

use super::Fuel;
use crate::limits::MAX_NODES;
use crate::pace::Paced;
use crate::syntax::Term;

pub struct FinalTerm(RefCell<Stage>);

enum Stage {
    Reading(Paced<Term>),
    Read(Term),
}

impl FinalTerm {
    pub(super) fn new(read_back: impl Future<Output = Term> + 'static) -> Self {
        Self(RefCell::new(Stage::Reading(Paced::new(read_back))))
    }

    /// Works towards `get`, and says whether that now costs nothing.
    pub fn prepare(&self, fuel: &mut Fuel) -> bool {
        let mut stage = self.0.borrow_mut();
        let Stage::Reading(reading) = &mut *stage else { return true };
        reading.advance(fuel).map(|term| *stage = Stage::Read(term)).is_some()
    }

    /// `None` if it is too large.
    pub fn get(&self) -> Option<Term> {
        self.prepare(&mut Fuel(u64::MAX));
        match &*self.0.borrow() {
            Stage::Read(term) if u64::from(term.size()) <= MAX_NODES => Some(term.clone()),
            _ => None,
        }
    }
}

/// A run, a derivation or a machine.
pub trait Ends {
    /// If it has ended in one.
    fn final_term(&self) -> Option<&FinalTerm>;

    /// The final term, if there is one and it is not too large.
    fn result(&self) -> Option<Term> {
        self.final_term()?.get()
    }
}
