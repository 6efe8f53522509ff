//! Finding a step in a run: the end of the current call, a use of a rule, a call of a function.

use super::moment::Moment;
use super::run::Run;
use super::stepper::{Fired, State, is_call};
use crate::base::fuel::Fuel;

#[derive(Clone)]
pub(crate) enum Target {
    /// A step that uses the axiom or frame with this id. For a frame, as the innermost one.
    Rule(&'static str),
    /// A call of a function with one of these origins.
    Call(Vec<u32>),
    /// The first state in which the subterm at this depth is a value.
    ValueAt(u32),
}

impl Target {
    /// The end of the innermost call around the redex, or of the redex itself if there is none.
    pub(crate) fn end_of_call(moment: &Moment) -> Self {
        let state = &moment.after;
        let mut call = state.focus_is_call.then_some(state.context.depth());
        let mut depth = state.context.depth();
        for link in state.context.links() {
            depth -= 1;
            let applies_the_call = link.frame.hole == [0] && is_call(&link.parent);
            match call {
                None if link.parent_is_call || is_call(&link.parent) => call = Some(depth),
                None => {}
                // `f a b` is one call.
                Some(_) if applies_the_call => call = Some(depth),
                Some(_) => break,
            }
        }
        Self::ValueAt(call.unwrap_or(state.context.depth()))
    }

    fn is_met(&self, fired: &Fired, after: &State) -> bool {
        match self {
            Self::Rule(id) => {
                fired.axiom.label.id == *id || after.context.innermost().is_some_and(|link| link.frame.label.id == *id)
            }
            Self::Call(origins) => {
                fired.redex.as_app().is_some_and(|(function, _)| origins.contains(&function.origin()))
            }
            Self::ValueAt(depth) => fired.shallowest < *depth,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

/// Looks for the nearest state, other than the one it starts from, whose step meets the target.
pub(crate) struct StepSearch {
    target: Target,
    state: State,
    /// A backward search replays the run one segment between snapshots at a time. This is the start and the end of the
    /// current one.
    segment: Option<(u64, u64)>,
    from: u64,
    found: Option<u64>,
}

pub(crate) enum SearchProgress {
    Searching,
    Found(u64),
    NotFound,
}

impl StepSearch {
    pub(crate) fn new(run: &Run, from: u64, target: Target, direction: Direction) -> Self {
        let (state, segment) = match direction {
            Direction::Forward => (run.snapshot_before(from), None),
            Direction::Backward => {
                let state = run.snapshot_before(from.saturating_sub(1));
                let segment = (state.count, from);
                (state, Some(segment))
            }
        };
        Self { target, state, segment, from, found: None }
    }

    pub(crate) fn work(&mut self, run: &Run, fuel: &mut Fuel) -> SearchProgress {
        while fuel.is_left() {
            let step = self.state.count;
            let end = self.segment.map_or(run.count(), |(_, end)| end);
            if step < end {
                let Ok(fired) = self.state.step() else { return SearchProgress::NotFound };
                fuel.burn(fired.work);
                let is_on_the_way = self.segment.is_some() || step > self.from;
                if is_on_the_way && self.target.is_met(&fired, &self.state) {
                    self.found = Some(step);
                    if self.segment.is_none() {
                        return SearchProgress::Found(step);
                    }
                }
                continue;
            }
            match (self.found, self.segment, &self.target) {
                (Some(step), ..) => return SearchProgress::Found(step),
                (_, Some((start @ 1.., _)), _) => {
                    self.state = run.snapshot_before(start - 1);
                    self.segment = Some((self.state.count, start));
                }
                (_, None, _) if run.outcome().is_none() => return SearchProgress::Searching,
                (_, None, Target::ValueAt(_)) => return SearchProgress::Found(run.count()),
                _ => return SearchProgress::NotFound,
            }
        }
        SearchProgress::Searching
    }
}
