//! A whole small-step run: its outcome, and any of its states on demand.

use std::cell::OnceCell;
use std::collections::VecDeque;

use super::cycle::{Brent, Cycle, Replay};
use super::moment::Moment;
use super::stepper::State;
use super::timeline::Timeline;
use super::{Outcome, unless_too_large};
use crate::base::fuel::{Fuel, Job};
use crate::base::limits::Limit;
use crate::term::Term;

/// A short trace is listed whole. Of a longer one, only the last steps are.
pub const SHORT_TRACE: u64 = 40;
const RECENT_STEPS: u64 = 9;
/// Each step that is listed keeps alive what it built, so fewer large ones are.
const MAX_RECENT_WORK: u64 = 500_000;

pub struct Run {
    timeline: Timeline<State>,
    /// The last state. Once there is no step, its focus is on the value or on what is stuck.
    head: State,
    brent: Brent,
    max_steps: u64,
    phase: Phase,
    result: OnceCell<Option<Term>>,
}

enum Phase {
    Running,
    AtLimit(Replay),
    Ended(Outcome),
}

impl Run {
    pub fn new(start: State) -> Self {
        Self {
            timeline: Timeline::new(start.clone(), start.size()),
            brent: Brent::new(start.clone()),
            max_steps: start.setup.max_steps,
            head: start,
            phase: Phase::Running,
            result: OnceCell::new(),
        }
    }

    pub fn start(&self) -> &State {
        self.timeline.start()
    }

    /// The steps known so far.
    pub fn count(&self) -> u64 {
        self.head.count
    }

    pub fn outcome(&self) -> Option<Outcome> {
        if let Phase::Ended(outcome) = self.phase { Some(outcome) } else { None }
    }

    /// The last term, read back through the heap, if the run terminates.
    pub(crate) fn result(&self) -> Option<Term> {
        self.outcome().filter(|outcome| outcome.terminates())?;
        let read_back = || {
            let (term, memory) = self.head.whole();
            unless_too_large(memory.read_back(&term))
        };
        self.result.get_or_init(read_back).clone()
    }

    /// The innermost subterm that has no step, if the run ends stuck.
    pub(crate) fn stuck_on(&self) -> Option<Term> {
        (self.outcome() == Some(Outcome::Stuck)).then(|| self.head.focus.clone())
    }

    pub fn state(&self, count: u64) -> State {
        self.timeline.at(count.min(self.count()))
    }

    /// A state at or before `count` that costs nothing to get.
    pub(crate) fn snapshot_before(&self, count: u64) -> State {
        self.timeline.before(count).clone()
    }

    pub(crate) fn moment(&self, count: u64) -> Moment {
        Moment::of(self.state(count))
    }

    /// The steps from the `first` on.
    pub(crate) fn moments(&self, first: u64) -> impl Iterator<Item = Moment> + use<> {
        self.moments_up_to(first, self.count())
    }

    /// The moments of the states from `first` up to `end`, which is left out.
    pub(crate) fn moments_up_to(&self, first: u64, end: u64) -> impl Iterator<Item = Moment> + use<> {
        let mut state = self.state(first);
        (first..end).map(move |_| {
            let moment = Moment::of(state.clone());
            state = moment.after.clone();
            moment
        })
    }

    /// The step that leaves the state `count`, after the last few that lead there.
    pub(crate) fn recent(&self, count: u64) -> Vec<Moment> {
        let count = count.min(self.count());
        let work = |moment: &Moment| moment.fired.as_ref().map_or(0, |fired| fired.work);
        let mut recent = VecDeque::new();
        for moment in self.moments_up_to(if count <= SHORT_TRACE { 0 } else { count - RECENT_STEPS }, count + 1) {
            recent.push_back(moment);
            while recent.len() > 2 && recent.iter().map(work).sum::<u64>() > MAX_RECENT_WORK {
                recent.pop_front();
            }
        }
        recent.into()
    }

    /// About what replaying all of it would cost.
    pub(crate) fn cost(&self) -> u64 {
        self.timeline.work
    }

    pub fn sizes(&self) -> impl Iterator<Item = (u64, u64)> {
        self.timeline.sizes().take_while(|&(count, _)| count <= self.count())
    }

    /// Goes on past the step limit.
    pub(crate) fn raise_limit(&mut self, max_steps: u64) {
        if max_steps > self.max_steps {
            self.max_steps = max_steps;
            if let Phase::AtLimit(_) | Phase::Ended(Outcome::Limit(Limit::Steps(_))) = self.phase {
                self.phase = Phase::Running;
            }
        }
    }

    /// Takes one step, and gives its work.
    fn step(&mut self) -> Result<u64, Outcome> {
        if self.count() == self.max_steps {
            // A run that ends at exactly the limit has ended.
            let Moment { after, fired, .. } = Moment::of(self.head.clone());
            let work = fired.inspect_err(|_| self.head = after.clone())?.work;
            self.phase = Phase::AtLimit(Replay::new(after, &self.timeline));
            return Ok(work);
        }
        let work = self.head.step()?.work;
        self.timeline.record(&self.head, work, self.head.size());
        match self.brent.check(&self.head) {
            Some(cycle) => Err(self.end_in(cycle)),
            None => Ok(work),
        }
    }

    /// Cuts the run back to its first repeated state, if that is within the limit.
    fn end_in(&mut self, cycle: Cycle) -> Outcome {
        let Cycle { first, period } = cycle.earliest(&self.timeline);
        self.head = self.timeline.at(self.max_steps.min(first + period));
        if self.count() == first + period { Outcome::Loop { first } } else { self.step_limit() }
    }

    fn step_limit(&self) -> Outcome {
        Outcome::Limit(Limit::Steps(self.max_steps))
    }
}

impl Job for Run {
    fn is_done(&self) -> bool {
        self.outcome().is_some()
    }

    fn growth(&self) -> u64 {
        (self.head.size() + self.head.memory.heap_nodes()).saturating_sub(2 * self.start().size())
    }

    fn work(&mut self, fuel: &mut Fuel) {
        while fuel.is_left() {
            let work = match &mut self.phase {
                Phase::Running => self.step(),
                Phase::AtLimit(replay) => match (replay.advance(), replay.found) {
                    (Some(work), _) => Ok(work),
                    (None, Some(cycle)) => Err(self.end_in(cycle)),
                    (None, None) => Err(self.step_limit()),
                },
                Phase::Ended(_) => return,
            };
            match work {
                Ok(work) => fuel.burn(work),
                Err(outcome) => self.phase = Phase::Ended(outcome),
            }
        }
    }
}
