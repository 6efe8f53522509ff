//! The last steps up to a state of a run, taken again so that they can be shown.

use std::collections::VecDeque;

use super::cursor::Cursor;
use super::run::{KnownEnd, Moment};
use super::stepper::State;
use super::{Fuel, Job};

/// A short trace is listed whole. Of a longer one, only the last steps are, which keeps scrubbing quick.
pub const SHORT_TRACE: u64 = 40;
const RECENT: u64 = 9;
/// Each step keeps alive what it built, so fewer large ones are kept.
const MAX_WORK_KEPT: u64 = 500_000;

pub struct Replay {
    cursor: Cursor,
    /// The state that the step under way left.
    before: Option<State>,
    /// Consecutive. In the end the last one leaves the state `target`, and the one before it is there too.
    pub moments: VecDeque<Moment>,
    target: u64,
    known_end: KnownEnd,
}

/// The earliest step that is shown with the state `target`.
pub fn first_shown(target: u64) -> u64 {
    if target <= SHORT_TRACE { 0 } else { target - RECENT }
}

impl Replay {
    /// `snapshot` is at or before the first step shown.
    pub fn new(snapshot: State, target: u64, known_end: KnownEnd) -> Self {
        Self { cursor: Cursor::new(snapshot), before: None, moments: VecDeque::new(), target, known_end }
    }

    pub fn target(&self) -> u64 {
        self.target
    }

    /// Goes on to a later state, if that is near enough for the steps so far to be of use.
    pub fn extend_to(&mut self, target: u64) -> bool {
        let is_near = (self.target..=self.target.saturating_add(RECENT)).contains(&target);
        if is_near {
            self.target = target;
        }
        is_near
    }

    fn keep(&mut self, moment: Moment) {
        self.moments.push_back(moment);
        let work = |moment: &Moment| moment.fired.as_ref().map_or(0, |fired| fired.work);
        while self.moments.len() > 2
            && (self.moments[0].before.count < first_shown(self.target)
                || self.moments.iter().map(work).sum::<u64>() > MAX_WORK_KEPT)
        {
            self.moments.pop_front();
        }
    }
}

impl Job for Replay {
    fn is_done(&self) -> bool {
        self.moments.back().is_some_and(|last| last.before.count >= self.target || last.fired.is_err())
    }

    fn work(&mut self, fuel: &mut Fuel) {
        while fuel.is_left() && !self.is_done() {
            if let Some(state) = self.cursor.at_rest() {
                if let Some(last) = self.known_end.after(state) {
                    return self.keep(last);
                }
                self.before = (state.count >= first_shown(self.target)).then(|| state.clone());
            }
            if let Some(fired) = self.cursor.step(fuel)
                && let Some(before) = self.before.take()
            {
                self.keep(Moment { before, after: self.cursor.state.clone(), fired });
            }
        }
    }
}
