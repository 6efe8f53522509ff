//! A state together with the step that leaves it: all that a view needs to show one step.

use super::Outcome;
use super::stepper::{Fired, State};

#[derive(Clone)]
pub struct Moment {
    pub before: State,
    /// The state after the step. If there is no step, the same term with its focus on what stops it.
    pub after: State,
    pub(crate) fired: Result<Fired, Outcome>,
}

impl Moment {
    pub fn of(before: State) -> Self {
        let mut after = before.clone();
        let fired = after.step();
        Self { before, after, fired }
    }

    /// The ids of the step's rules, from the outermost frame down to the axiom.
    pub fn rules(&self) -> Vec<&'static str> {
        let mut rules: Vec<_> = self.innermost_rules(usize::MAX).collect();
        rules.reverse();
        rules
    }

    /// The id of the axiom, then those of so many frames around it.
    pub(crate) fn innermost_rules(&self, frames: usize) -> impl Iterator<Item = &'static str> {
        let frames = self.after.context.links().take(frames).map(|link| link.frame.label.id);
        self.fired.iter().map(|fired| fired.axiom.label.id).chain(frames)
    }

    /// The state before the step, with its focus on the redex.
    pub(crate) fn decomposed(&self) -> State {
        let mut state = self.after.clone();
        if let Ok(fired) = &self.fired {
            state.focus = fired.redex.clone();
            state.count -= 1;
            // Leaving a cell writes to it, so the memory must include the cells that the search for the redex left.
            state.memory = self.before.memory_outside((self.before.context.depth() - fired.shallowest) as usize);
        }
        state
    }
}
