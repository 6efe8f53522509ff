//! Detects that a run loops, without keeping its states.

use super::stepper::State;
use super::timeline::Timeline;

/// The state after `first` steps comes back every `period` steps.
#[derive(Clone, Copy)]
pub(super) struct Cycle {
    pub first: u64,
    pub period: u64,
}

/// Brent's method: each state is compared with an earlier one, which moves up at doubling distances. It notices a loop
/// within three times the steps that the loop takes to close.
pub(super) struct Brent {
    earlier: State,
    distance: u64,
}

impl Brent {
    pub(crate) fn new(start: State) -> Self {
        Self { earlier: start, distance: 1 }
    }

    /// To be called on each state in turn.
    pub(crate) fn check(&mut self, state: &State) -> Option<Cycle> {
        let period = state.count - self.earlier.count;
        if state.repeats(&self.earlier) && self.earlier.count >= after_detours(state) {
            return Some(Cycle { first: self.earlier.count, period });
        } else if period >= self.distance {
            *self = Self { earlier: state.clone(), distance: 2 * self.distance };
        }
        None
    }
}

/// At the step limit, a loop may have closed that Brent's method has not noticed yet. If so, the state after the limit
/// has been met before, so the run is replayed in search of it.
pub(super) struct Replay {
    beyond: State,
    state: State,
    pub found: Option<Cycle>,
}

impl Replay {
    pub(crate) fn new(beyond: State, timeline: &Timeline<State>) -> Self {
        Self { state: timeline.before_size(beyond.size()).clone(), beyond, found: None }
    }

    /// Replays one step and gives its work, or `None` at the limit.
    pub(crate) fn advance(&mut self) -> Option<u64> {
        let Self { beyond, state, found } = self;
        let fired = (state.count + 1 < beyond.count).then(|| state.step().ok())??;
        if state.count > after_detours(state) && state.repeats(beyond) {
            *found = Some(Cycle { first: state.count, period: beyond.count - state.count });
        }
        Some(fired.work)
    }
}

impl Cycle {
    /// The same cycle from its earliest state, which a binary search finds.
    pub(crate) fn earliest(self, timeline: &Timeline<State>) -> Self {
        let (mut low, Self { mut first, period }) = (after_detours(timeline.start()), self);
        while low < first {
            let middle = low.midpoint(first);
            if timeline.at(middle).same_as(&timeline.at(middle + period)) { first = middle } else { low = middle + 1 }
        }
        Self { first, period }
    }
}

/// The first step after the reader's last choice of redex. A state that repeats before then does not prove a loop.
fn after_detours(state: &State) -> u64 {
    state.setup.detours.last_number().map_or(0, |step| step.saturating_add(1))
}
