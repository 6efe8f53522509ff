//! A refuted implication may only show that an invariant is badly chosen. What shows a triple false is a run, so one
//! is looked for, with IMP's own evaluator.

use super::read::Triple;
use crate::base::fuel::{Fuel, Job};
use crate::base::limits::{MAX_TRIAL_RUNS, MAX_TRIAL_STEPS};
use crate::engine::Outcome;
use crate::engine::run::Run;
use crate::program::Program;
use crate::term::Term;
use crate::workbench::arithmetic::{Values, nearby, truth};

/// A run from a state where the precondition holds to one where the postcondition does not.
pub struct Witness {
    pub start: Values,
    pub end: Values,
}

pub struct Trials {
    program: Option<Program>,
    /// The states around which to look.
    seeds: Vec<Values>,
    tried: u64,
    /// All runs together do no more work than this, since some may not end.
    allowance: Fuel,
    running: Option<(Values, Run)>,
    pub witness: Option<Witness>,
}

impl Trials {
    pub fn new(triple: &Triple, seeds: Vec<Values>) -> Self {
        let mut options = triple.run_from(&Values::new());
        _ = options.set("max-steps", &MAX_TRIAL_STEPS.to_string());
        let program = Program::new(&options).ok().filter(|_| !seeds.is_empty());
        Self { program, seeds, tried: 0, allowance: Fuel(40 * MAX_TRIAL_STEPS), running: None, witness: None }
    }

    pub fn is_done(&self) -> bool {
        let is_spent = !self.allowance.is_left() || (self.tried == MAX_TRIAL_RUNS && self.running.is_none());
        self.program.is_none() || self.witness.is_some() || is_spent
    }

    pub fn advance(&mut self, triple: &Triple, fuel: &mut Fuel) -> Option<()> {
        let Some((_, run)) = &mut self.running else {
            let seeds = self.seeds.len() as u64;
            let start = nearby(&self.seeds[(self.tried % seeds) as usize], self.tried / seeds);
            self.tried += 1;
            fuel.burn(triple.pre.size().into());
            let program = self.program.as_mut().filter(|_| truth(&triple.pre, &start) == Some(true))?;
            program.bindings = start.iter().map(|(x, n)| (*x, Term::int(n.clone()))).collect();
            self.running = Some((start, program.run()));
            return None;
        };
        let before = fuel.0;
        run.work(fuel);
        self.allowance.burn(before - fuel.0);
        let (start, run) = self.running.take_if(|(_, run)| run.is_done())?;
        let memory = (run.outcome() == Some(Outcome::Value)).then(|| run.state(run.count()).memory)?;
        let end = start.iter().map(|(x, _)| Some((*x, memory.read(*x)?.as_int()?.clone()))).collect::<Option<_>>()?;
        self.witness = (truth(&triple.post, &end) == Some(false)).then_some(Witness { start, end });
        Some(())
    }
}
