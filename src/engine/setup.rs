//! What stays fixed during a run.

use super::effects::Unfoldings;
use super::memory::Reserved;
use super::rule::Semantics;
use crate::term::{Int, Path, Term, alpha};

#[derive(Clone)]
pub struct Setup {
    pub(crate) semantics: &'static Semantics,
    pub(crate) naive: bool,
    pub(crate) seed: u64,
    pub(crate) max_steps: u64,
    /// The result that the reader chose for the n-th random draw.
    pub(crate) choices: Numbered<Int>,
    /// The redex that the reader chose for the n-th step.
    pub(crate) detours: Numbered<Path>,
    pub(crate) reserved: Reserved,
    pub(crate) unfoldings: Unfoldings,
}

impl Setup {
    /// Whether the two terms take the same steps. With naive substitution, the names of binders matter.
    pub(crate) fn same_terms(&self, a: &Term, b: &Term) -> bool {
        if self.naive { alpha::identical(a, b) } else { alpha::equivalent(a, b) }
    }
}

/// A short association list, from the number of a step or a draw to a value.
#[derive(Clone, Default)]
pub(crate) struct Numbered<T>(pub Vec<(u64, T)>);

impl<T> Numbered<T> {
    pub(crate) fn get(&self, number: u64) -> Option<&T> {
        self.0.iter().find(|(own, _)| *own == number).map(|(_, value)| value)
    }

    pub(crate) fn last_number(&self) -> Option<u64> {
        self.0.iter().map(|&(number, _)| number).max()
    }
}
