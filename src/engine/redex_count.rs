//! Counts how often a run uses each axiom and contracts the copies of each redex of the source, and compares the latter
//! with a baseline run.

use std::collections::HashMap;

use super::rule::Label;
use super::stepper::State;
use crate::base::fuel::{Fuel, Job};

pub(crate) struct RedexCount {
    state: State,
    steps: u64,
    /// For each origin, how many of its copies were contracted.
    firings: HashMap<u32, u64>,
    baseline_firings: Option<HashMap<u32, u64>>,
    /// For each origin, the first step that contracts it more often than the baseline does.
    first_excess: HashMap<u32, u64>,
    pub excess: u64,
    /// The uses of each axiom that computes, in the order of the rule sheet.
    pub by_axiom: Vec<(Label, u64)>,
}

impl RedexCount {
    /// Counts the first `steps` steps from `start`.
    pub(crate) fn new(start: State, steps: u64, baseline: Option<&Self>) -> Self {
        let baseline_firings = baseline.map(|tally| tally.firings.clone());
        let semantics = start.setup.semantics;
        let computing = semantics.all_axioms().filter(|axiom| !semantics.is_bookkeeping(axiom));
        let by_axiom = computing.map(|axiom| (axiom.label, 0)).collect();
        Self {
            by_axiom,
            state: start,
            steps,
            firings: HashMap::new(),
            baseline_firings,
            first_excess: HashMap::new(),
            excess: 0,
        }
    }

    pub(crate) fn is_excess(&self, step: u64, origin: u32) -> bool {
        self.first_excess.get(&origin).is_some_and(|&first| first <= step)
    }
}

impl Job for RedexCount {
    fn is_done(&self) -> bool {
        self.state.count >= self.steps
    }

    fn work(&mut self, fuel: &mut Fuel) {
        while fuel.is_left() && !self.is_done() {
            let step = self.state.count;
            let Ok(fired) = self.state.step() else {
                self.steps = step;
                return;
            };
            fuel.burn(fired.work);
            if let Some((_, uses)) = self.by_axiom.iter_mut().find(|(label, _)| label.id == fired.axiom.label.id) {
                *uses += 1;
            }
            let origin = fired.redex.origin();
            let firings = self.firings.entry(origin).or_default();
            *firings += 1;
            if self
                .baseline_firings
                .as_ref()
                .is_some_and(|allowed| *firings > allowed.get(&origin).copied().unwrap_or(0))
            {
                self.first_excess.entry(origin).or_insert(step);
                self.excess += 1;
            }
        }
    }
}
