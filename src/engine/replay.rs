//! The last steps up to a state of a run, taken again so that they can be shown.

use std::collections::VecDeque;

use super::cursor::Cursor;
use super::run::Moment;
use super::stepper::State;
use super::{Fuel, Outcome};
use crate::limits::Limit;

/// A short trace is listed whole. Of a longer one, only the last steps are, which keeps scrubbing quick.
pub const SHORT_TRACE: u64 = 40;
const RECENT: u64 = 9;
/// Each step keeps alive what it built, so fewer large ones are kept.
const MAX_WORK_KEPT: u64 = 500_000;

pub struct Replay {
    cursor: Cursor,
    /// The state that the step under way left.
    before: Option<State>,
    /// Consecutive. In the end they reach the state `target`, and leave it unless it is the frontier.
    pub moments: VecDeque<Moment>,
    target: u64,
}

/// The last few steps up to a state, and how far the run was known when they were taken.
#[derive(Clone)]
pub struct Glimpse {
    pub asked: u64,
    pub moments: Vec<Moment>,
    pub known: u64,
    pub outcome: Option<Outcome>,
}

/// The last state of a run, where a replay need not look for a step. The search would build a second copy of a large
/// value, beside the one that the run has built or is building.
pub enum Frontier {
    /// The run is still under way, after so many steps.
    SoFar(u64),
    Value(State),
    /// The run ended otherwise, and what a step from there meets is shown.
    Other,
}

impl Frontier {
    /// The last moment, if `before` is at the frontier.
    fn moment_at(&self, before: &State) -> Option<Moment> {
        let (after, outcome) = match self {
            Self::SoFar(count) if *count == before.count => (before, Outcome::Limit(Limit::Steps(*count))),
            Self::Value(value) if value.count == before.count => (value, Outcome::Value),
            _ => return None,
        };
        Some(Moment { before: before.clone(), after: after.clone(), fired: Err(outcome) })
    }

    /// `Moment::paced`, for a state of this run.
    pub async fn moment(&self, before: State) -> Moment {
        match self.moment_at(&before) {
            Some(last) => last,
            None => Moment::paced(before).await,
        }
    }
}

/// The earliest step that is shown with the state `target`.
pub fn first_shown(target: u64) -> u64 {
    if target <= SHORT_TRACE { 0 } else { target - RECENT }
}

impl Replay {
    /// `snapshot` is at or before the first step shown.
    pub fn new(snapshot: State, target: u64) -> Self {
        Self { cursor: Cursor::new(snapshot), before: None, moments: VecDeque::new(), target }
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

    fn has_left_target(&self) -> bool {
        self.moments.back().is_some_and(|last| last.before.count >= self.target || last.fired.is_err())
    }

    /// It is not kept, since the frontier may move on.
    fn last_moment(&self, frontier: &Frontier) -> Option<Moment> {
        self.cursor.at_rest().filter(|_| !self.has_left_target()).and_then(|state| frontier.moment_at(state))
    }

    pub fn is_done(&self, frontier: &Frontier) -> bool {
        self.has_left_target() || self.last_moment(frontier).is_some()
    }

    pub fn shown(&self, frontier: &Frontier) -> Vec<Moment> {
        self.moments.iter().cloned().chain(self.last_moment(frontier)).collect()
    }

    pub fn work(&mut self, frontier: &Frontier, fuel: &mut Fuel) {
        while fuel.is_left() && !self.is_done(frontier) {
            if let Some(state) = self.cursor.at_rest() {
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
