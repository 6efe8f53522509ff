//! A whole small-step run: its outcome, and any of its states on demand.

use std::cell::OnceCell;

use super::cursor::Cursor;
use super::replay::{Frontier, Glimpse, Replay, first_shown};
use super::stepper::{Fired, State};
use super::timeline::Timeline;
use super::{Ends, FinalTerm, Fuel, Job, Outcome};
use crate::limits::Limit;
use crate::pace::{Paced, at_once};
use crate::syntax::Term;

pub struct Run {
    timeline: Timeline<State>,
    /// Once there is no step, its focus is on the value or on what is stuck.
    head: Cursor,
    /// Brent's cycle detection: each state is compared with this one, which moves up at doubling distances.
    watched: State,
    patience: u64,
    max_steps: u64,
    phase: Phase,
    /// For the state that was last asked for.
    replay: Option<Replay>,
    /// For the state that comes back, in a loop.
    repeated: Option<Replay>,
    prepared: Option<Glimpse>,
    result: OnceCell<FinalTerm>,
}

enum Phase {
    Running,
    /// At the step limit: whether there is one more step.
    Peeking(Cursor),
    /// A loop may then have closed that Brent's method has not seen yet. It has if the step after the limit was
    /// already taken once, so the run is replayed in search of it.
    Checking {
        beyond: State,
        cursor: Cursor,
        latest_match: Option<u64>,
    },
    /// The first state that comes back is after `low` steps at least, and `first` at most.
    Closing {
        low: u64,
        first: u64,
        period: u64,
        /// The two states that this round of the search compares, on their way.
        probe: Option<Paced<(State, State)>>,
    },
    Ended(Outcome),
}

/// A state together with the step that leaves it.
#[derive(Clone)]
pub struct Moment {
    pub before: State,
    /// The state after the step. If there is no step, the same term with its focus on what stops it.
    pub after: State,
    pub fired: Result<Fired, Outcome>,
}

impl Moment {
    pub fn of(before: State) -> Self {
        let mut after = before.clone();
        let fired = after.step();
        Self { before, after, fired }
    }

    pub async fn paced(before: State) -> Self {
        let mut cursor = Cursor::new(before.clone());
        let fired = cursor.paced_step().await;
        Self { before, after: cursor.state, fired }
    }

    /// The ids of the step's rules, from the outermost frame down to the axiom.
    pub fn rules(&self) -> Vec<&'static str> {
        let mut rules: Vec<_> = self.innermost_rules(usize::MAX).collect();
        rules.reverse();
        rules
    }

    /// The id of the axiom, then those of so many frames around it.
    pub fn innermost_rules(&self, frames: usize) -> impl Iterator<Item = &'static str> {
        let frames = self.after.context.links().take(frames).map(|link| link.frame.label.id);
        self.fired.iter().map(|fired| fired.axiom.label.id).chain(frames)
    }

    /// The state before the step, with its focus on the redex.
    pub fn decomposed(&self) -> State {
        let mut state = self.after.clone();
        if let Ok(fired) = &self.fired {
            state.focus = fired.redex.clone();
            state.count -= 1;
            // Leaving a cell writes to it, so the memory before the search may be behind.
            state.memory =
                at_once(self.before.memory_outside((self.before.context.depth() - fired.shallowest) as usize));
        }
        state
    }
}

impl Run {
    pub fn new(start: State) -> Self {
        Self {
            timeline: Timeline::new(start.clone(), start.size()),
            watched: start.clone(),
            patience: 1,
            max_steps: start.setup.max_steps,
            head: Cursor::new(start),
            phase: Phase::Running,
            replay: None,
            repeated: None,
            prepared: None,
            result: OnceCell::new(),
        }
    }

    pub fn start(&self) -> &State {
        self.timeline.start()
    }

    /// The steps known so far.
    pub fn count(&self) -> u64 {
        self.head.state.count
    }

    pub fn outcome(&self) -> Option<Outcome> {
        if let Phase::Ended(outcome) = self.phase { Some(outcome) } else { None }
    }

    pub fn frontier(&self) -> Frontier {
        match self.outcome() {
            None => Frontier::SoFar(self.count()),
            Some(Outcome::Value) => Frontier::Value(self.head.state.clone()),
            Some(_) => Frontier::Other,
        }
    }

    pub fn state(&self, count: u64) -> State {
        self.timeline.at(count.min(self.count()))
    }

    /// `state`, for work that comes in slices.
    pub fn paced_state(&self, count: u64) -> impl Future<Output = State> + use<> {
        replay(&self.timeline, count.min(self.count()))
    }

    /// A state at or before `count` that costs nothing to get.
    pub fn snapshot_before(&self, count: u64) -> State {
        self.timeline.before(count).clone()
    }

    pub fn moment(&self, count: u64) -> Moment {
        let replayed = self
            .replay
            .iter()
            .chain(&self.repeated)
            .flat_map(|replay| &replay.moments)
            .find(|own| own.before.count == count);
        replayed.cloned().unwrap_or_else(|| Moment::of(self.state(count)))
    }

    /// The steps from the `first` on.
    pub fn moments(&self, first: u64) -> impl Iterator<Item = Moment> + use<> {
        // None is taken ahead: the one after the last may be large.
        let mut state = self.state(first);
        (first..self.count()).map(move |_| {
            let moment = Moment::of(state.clone());
            state = moment.after.clone();
            moment
        })
    }

    /// Works towards `glimpse(asked)`, and says whether that now costs nothing.
    pub fn prepare(&mut self, asked: u64, fuel: &mut Fuel) -> bool {
        let is_done = self.replay_on(asked, fuel);
        if is_done {
            self.prepared = None;
            self.prepared = Some(self.glimpse(asked));
        }
        is_done
    }

    /// As last prepared, though the run may have gone on since: to catch up with it could take a large step.
    pub fn glimpse(&self, asked: u64) -> Glimpse {
        let now = || Glimpse { asked, moments: self.recent(asked), known: self.count(), outcome: self.outcome() };
        self.prepared.clone().filter(|own| own.asked == asked).unwrap_or_else(now)
    }

    fn replay_on(&mut self, count: u64, fuel: &mut Fuel) -> bool {
        let (count, frontier) = (count.min(self.count()), self.frontier());
        let useful = self.replay.take().and_then(|mut replay| replay.extend_to(count).then_some(replay));
        let mut replay = useful.unwrap_or_else(|| self.replay_to(count));
        replay.work(&frontier, fuel);
        let is_done = self.replay.insert(replay).is_done(&frontier);
        let Some(Outcome::Loop { first }) = self.outcome().filter(|_| count == self.count()) else { return is_done };
        let mut repeated = self.repeated.take().unwrap_or_else(|| self.replay_to(first));
        repeated.work(&frontier, fuel);
        self.repeated.insert(repeated).is_done(&frontier) && is_done
    }

    /// The step that leaves the state `count`, after the last few that lead there.
    pub fn recent(&self, count: u64) -> Vec<Moment> {
        let (count, frontier) = (count.min(self.count()), self.frontier());
        if let Some(replay) = self.replay.as_ref().filter(|own| own.target() == count && own.is_done(&frontier)) {
            return replay.shown(&frontier);
        }
        let mut replay = self.replay_to(count);
        replay.work(&frontier, &mut Fuel(u64::MAX));
        replay.shown(&frontier)
    }

    fn replay_to(&self, count: u64) -> Replay {
        Replay::new(self.snapshot_before(first_shown(count)), count)
    }

    /// The innermost subterm that has no step, if the run ends stuck.
    pub fn stuck_on(&self) -> Option<Term> {
        (self.outcome() == Some(Outcome::Stuck)).then(|| self.head.state.focus.clone())
    }

    /// About what replaying all of it would cost.
    pub fn cost(&self) -> u64 {
        self.timeline.work
    }

    pub fn sizes(&self) -> impl Iterator<Item = (u64, u64)> {
        self.timeline.sizes().take_while(|&(count, _)| count <= self.count())
    }

    /// Goes on past the step limit.
    pub fn raise_limit(&mut self, max_steps: u64) {
        if max_steps > self.max_steps {
            (self.max_steps, self.prepared) = (max_steps, None);
            if let Phase::Peeking(_) | Phase::Checking { .. } | Phase::Ended(Outcome::Limit(Limit::Steps(_))) =
                self.phase
            {
                self.phase = Phase::Running;
            }
        }
    }

    fn run(&mut self, fuel: &mut Fuel) {
        while fuel.is_left() {
            if self.count() == self.max_steps {
                return self.phase = Phase::Peeking(Cursor::new(self.head.state.clone()));
            }
            let fired = match self.head.step(fuel) {
                Some(Ok(fired)) => fired,
                Some(Err(outcome)) => return self.phase = Phase::Ended(outcome),
                None => continue,
            };
            let size = self.head.state.size();
            self.timeline.record(&mut self.head.state, fired.work, size);
            let head = &self.head.state;
            fired.redex.recycle();
            if head.repeats(&self.watched) && self.watched.count >= self.on_strategy_from() {
                return self.found_loop(self.watched.count, head.count - self.watched.count);
            }
            if head.count - self.watched.count >= self.patience {
                self.watched = head.clone();
                self.patience *= 2;
            }
        }
    }

    fn peek(&mut self, fuel: &mut Fuel) {
        let Phase::Peeking(next) = &mut self.phase else { return };
        match next.step(fuel) {
            Some(Ok(_)) => {
                let cursor = Cursor::new(self.timeline.before_size(next.state.size()).clone());
                self.phase = Phase::Checking { beyond: next.state.clone(), cursor, latest_match: None };
            }
            Some(Err(outcome)) => {
                std::mem::swap(&mut self.head, next);
                self.phase = Phase::Ended(outcome);
            }
            None => {}
        }
    }

    /// A state that comes back proves nothing while the reader still chooses the redexes.
    fn on_strategy_from(&self) -> u64 {
        self.start().setup.detours.last_number().map_or(0, |step| step.saturating_add(1))
    }

    /// The state after `inside` steps comes back every `period`, though it may not be the first to.
    fn found_loop(&mut self, inside: u64, period: u64) {
        self.phase = Phase::Closing { low: self.on_strategy_from(), first: inside, period, probe: None };
    }

    /// Works on one round of a binary search, after the last of which the run ends at its first repeated state.
    fn close_loop(&mut self, fuel: &mut Fuel) {
        let Phase::Closing { low, first, period, probe } = &mut self.phase else { return };
        let (middle, is_found) = (low.midpoint(*first), low >= first);
        let end = if is_found { self.max_steps.min(*first + *period) } else { middle + *period };
        let replay_both = || {
            let (earlier, later) = (replay(&self.timeline, middle), replay(&self.timeline, end));
            Paced::new(async { (earlier.await, later.await) })
        };
        let fuel = if self.timeline.is_short() { &mut Fuel(u64::MAX) } else { fuel };
        let Some((earlier, later)) = probe.get_or_insert_with(replay_both).advance(fuel) else { return };
        *probe = None;
        if !is_found {
            if earlier.same_as(&later) { *first = middle } else { *low = middle + 1 }
        } else if later.count == end {
            // Otherwise the limit was raised meanwhile.
            let outcome = if end == *first + *period { Outcome::Loop { first: *first } } else { self.step_limit() };
            (self.head, self.phase) = (Cursor::new(later), Phase::Ended(outcome));
        }
    }

    fn step_limit(&self) -> Outcome {
        Outcome::Limit(Limit::Steps(self.max_steps))
    }

    fn check(&mut self, fuel: &mut Fuel) {
        let on_strategy_from = self.on_strategy_from();
        let Phase::Checking { beyond, cursor, latest_match } = &mut self.phase else { return };
        while cursor.state.count < self.max_steps {
            if !fuel.is_left() {
                return;
            }
            match cursor.step(fuel) {
                Some(Ok(_)) if cursor.state.count > on_strategy_from && cursor.state.repeats(beyond) => {
                    *latest_match = Some(cursor.state.count);
                }
                Some(Err(_)) => break,
                _ => {}
            }
        }
        match *latest_match {
            Some(inside) => self.found_loop(inside, self.max_steps + 1 - inside),
            None => self.phase = Phase::Ended(self.step_limit()),
        }
    }
}

fn replay(timeline: &Timeline<State>, count: u64) -> impl Future<Output = State> + use<> {
    let mut cursor = Cursor::new(timeline.before(count).clone());
    async move {
        while cursor.state.count < count && cursor.paced_step().await.is_ok() {}
        cursor.state
    }
}

impl Ends for Run {
    fn final_term(&self) -> Option<&FinalTerm> {
        self.outcome().filter(|outcome| outcome.terminates())?;
        Some(self.result.get_or_init(|| {
            let state = self.head.state.clone();
            FinalTerm::new(async move {
                let (term, memory) = state.whole();
                memory.read_back(&term).await
            })
        }))
    }
}

impl Job for Run {
    fn is_done(&self) -> bool {
        self.outcome().is_some()
    }

    fn work(&mut self, fuel: &mut Fuel) {
        while fuel.is_left() {
            match self.phase {
                Phase::Running => self.run(fuel),
                Phase::Peeking(_) => self.peek(fuel),
                Phase::Checking { .. } => self.check(fuel),
                Phase::Closing { .. } => self.close_loop(fuel),
                Phase::Ended(_) => return,
            }
        }
    }

    fn discard(&mut self, fuel: &mut Fuel) {
        (self.head, self.watched, self.replay) = (Cursor::new(self.start().clone()), self.start().clone(), None);
        (self.phase, self.result, self.repeated) = (Phase::Ended(self.step_limit()), OnceCell::new(), None);
        self.prepared = None;
        self.timeline.discard(fuel);
    }
}
