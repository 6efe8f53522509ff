//! By substitution, a value that is passed along is derived again at each use, with no step to show for it. A list that
//! grows would cost the square of its length, so a pass remembers how long some large values took.

use std::collections::HashMap;

use super::derivation::Clock;
use crate::term::Term;

/// A value is remembered if it has so many nodes, and then one in so many is.
const LARGE: u32 = 64;
const ONE_IN: u32 = 8;

#[derive(Default)]
pub(super) struct KnownValues {
    /// By identity, which holding the term keeps from being reused: its judgements and beats, besides the first.
    lengths: HashMap<usize, (Term, u64, u64)>,
    /// Those that were still in use when the others were last forgotten.
    in_use: usize,
    /// The heights of the stack at which one is being derived, and since when.
    under_way: Vec<(usize, Clock)>,
}

impl KnownValues {
    /// The judgement of `term` has been opened at this height. Gives the clock at its end, if that is known.
    pub fn open(&mut self, term: &Term, height: usize, now: Clock) -> Option<Clock> {
        // The high bits of a fingerprint are the well mixed ones.
        if !term.is_value() || term.size() < LARGE || term.fingerprint() > u32::MAX / ONE_IN {
            return None;
        }
        let Some((_, judgements, beats)) = self.lengths.get(&term.identity()) else {
            self.under_way.push((height, now));
            return None;
        };
        Some(Clock { judgements: now.judgements + judgements, beats: now.beats + beats, ..now })
    }

    /// The judgement at this height, of `term`, has ended.
    pub fn conclude(&mut self, term: &Term, height: usize, now: Clock) {
        if let Some((_, opened)) = self.under_way.pop_if(|&mut (own, _)| own == height) {
            self.remember(term, now.judgements - opened.judgements, now.beats - opened.beats);
        }
    }

    fn remember(&mut self, term: &Term, judgements: u64, beats: u64) {
        if self.lengths.len() > 2 * self.in_use {
            self.lengths.retain(|_, (term, ..)| term.holders() > 1);
            self.in_use = self.lengths.len();
        }
        self.lengths.insert(term.identity(), (term.clone(), judgements, beats));
    }
}
