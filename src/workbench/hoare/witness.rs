//! Searches for a run that contradicts the triple, using IMP's own evaluator. A refuted implication is not enough to
//! show that the triple is false, since the invariant may just be badly chosen.

use super::read::Triple;
use crate::base::fuel::{Fuel, Job};
use crate::base::limits::{MAX_TRIAL_RUNS, MAX_TRIAL_STEPS};
use crate::engine::Outcome;
use crate::engine::run::Run;
use crate::program::Program;
use crate::term::Term;
use crate::workbench::arithmetic::{Values, perturbed, truth};

/// A run from a state where the precondition holds to one where the postcondition does not.
pub(crate) struct Witness {
    pub start: Values,
    pub end: Values,
}

pub(crate) struct WitnessSearch {
    program: Option<Program>,
    /// Start states are tried at growing distances from these.
    centres: Vec<Values>,
    tried: u64,
    /// Shared by all the runs, since some may not end.
    fuel_left: Fuel,
    running: Option<(Values, Run)>,
    pub witness: Option<Witness>,
}

impl WitnessSearch {
    pub(crate) fn new(triple: &Triple, centres: Vec<Values>) -> Self {
        let mut options = triple.run_from(&Values::new());
        _ = options.set("max-steps", &MAX_TRIAL_STEPS.to_string());
        let program = Program::new(&options).ok().filter(|_| !centres.is_empty());
        Self { program, centres, tried: 0, fuel_left: Fuel(40 * MAX_TRIAL_STEPS), running: None, witness: None }
    }

    pub(crate) fn is_done(&self) -> bool {
        let is_spent = !self.fuel_left.is_left() || (self.tried == MAX_TRIAL_RUNS && self.running.is_none());
        self.program.is_none() || self.witness.is_some() || is_spent
    }

    pub(crate) fn advance(&mut self, triple: &Triple, fuel: &mut Fuel) {
        let Some((_, run)) = &mut self.running else { return self.start_next_run(triple, fuel) };
        let before = fuel.0;
        run.work(fuel);
        self.fuel_left.burn(before - fuel.0);
        if let Some((start, run)) = self.running.take_if(|(_, run)| run.is_done())
            && let Some(end) = final_values(&run, &start)
            && truth(&triple.post, &end) == Some(false)
        {
            self.witness = Some(Witness { start, end });
        }
    }

    /// Tries the next start state. It is skipped unless it satisfies the precondition.
    fn start_next_run(&mut self, triple: &Triple, fuel: &mut Fuel) {
        let centres = self.centres.len() as u64;
        let start = perturbed(&self.centres[(self.tried % centres) as usize], self.tried / centres);
        self.tried += 1;
        fuel.burn(triple.pre.size().into());
        if let Some(program) = &mut self.program
            && truth(&triple.pre, &start) == Some(true)
        {
            program.bindings = start.iter().map(|(x, n)| (*x, Term::int(n.clone()))).collect();
            self.running = Some((start, program.run()));
        }
    }
}

/// The values that the variables of `start` have at the end of `run`, if it ends normally.
fn final_values(run: &Run, start: &Values) -> Option<Values> {
    let memory = (run.outcome() == Some(Outcome::Value)).then(|| run.state(run.count()).memory)?;
    start.iter().map(|(x, _)| Some((*x, memory.read(*x)?.as_int()?.clone()))).collect()
}
