//! Skips the derivation of a large value that was derived before. With substitution, a value is derived again at each
//! use, without any step that would count towards the step limit. A list that grows would take quadratic time, so a
//! pass remembers how many judgements some large values took.

use std::collections::HashMap;

use crate::engine::derivation::Clock;
use crate::term::Term;

/// Only values of `LARGE` nodes or more are remembered, and only one in `ONE_IN` of those, chosen by fingerprint.
const LARGE: u32 = 64;
const ONE_IN: u32 = 8;

#[derive(Default)]
pub(super) struct KnownValues {
    /// For each identity: the term, which keeps the identity from being reused, and the judgements and beats that its
    /// derivation takes after the first.
    lengths: HashMap<usize, (Term, u64, u64)>,
    /// How many entries were left by the last clean-up.
    in_use: usize,
    /// The values being derived: the height of each in the stack, and the clock when it was opened.
    under_way: Vec<(usize, Clock)>,
}

impl KnownValues {
    /// The judgement of `term` has been opened at this height. Gives the clock at its end, if that is known.
    pub(crate) fn open(&mut self, term: &Term, height: usize, now: Clock) -> Option<Clock> {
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
    pub(crate) fn conclude(&mut self, term: &Term, height: usize, now: Clock) {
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
