//! A whole run of an abstract machine: its outcome, and any of its states on demand.

use std::cell::OnceCell;

use rpds::List;

use super::machine::Configuration;
use super::run::Run;
use super::stepper::State;
use super::timeline::Timeline;
use super::{Outcome, unless_too_large};
use crate::base::fuel::{Fuel, Job};
use crate::base::limits::Limit;
use crate::term::{Term, alpha};

/// The fuel that the trace gets at each turn.
const TRACE_SHARE: u64 = 1000;

pub struct MachineRun {
    timeline: Timeline<Configuration>,
    head: Configuration,
    /// The same program in small steps, to detect loops. The states of a machine that loops never repeat, since its
    /// environments grow, and reading each one back would cost too much. The trace tells which two to compare.
    trace: Box<Run>,
    outcome: Option<Outcome>,
    result: OnceCell<Option<Term>>,
}

impl MachineRun {
    /// `trace` is the same program with `environment` substituted.
    pub fn new(term: Term, environment: Term, trace: State) -> Self {
        let head = Configuration {
            setup: trace.setup.clone(),
            control: term,
            environment: Some(environment),
            stack: List::new(),
            memory: trace.memory.clone(),
            count: 0,
            reductions: 0,
        };
        let (timeline, trace) = (Timeline::new(head.clone(), 0), Box::new(Run::new(trace)));
        Self { timeline, head, trace, outcome: None, result: OnceCell::new() }
    }

    /// The transitions known so far.
    pub fn count(&self) -> u64 {
        self.head.count
    }

    pub fn outcome(&self) -> Option<Outcome> {
        self.outcome
    }

    /// The last state, read back, if the machine halts.
    pub(crate) fn result(&self) -> Option<Term> {
        self.outcome.filter(|outcome| outcome.terminates())?;
        self.result.get_or_init(|| unless_too_large(self.head.read_back())).clone()
    }

    pub(crate) fn stuck_on(&self) -> Option<Term> {
        (self.outcome == Some(Outcome::Stuck)).then(|| self.head.stuck_on())
    }

    pub(crate) fn configuration(&self, count: u64) -> Configuration {
        if count >= self.count() { self.head.clone() } else { self.timeline.at(count) }
    }

    /// Takes one transition, and gives its work.
    fn step(&mut self) -> Result<u64, Outcome> {
        match self.trace.outcome().filter(|_| self.head.reductions == self.trace.count()) {
            Some(Outcome::Loop { first }) if self.repeats(first) => return Err(Outcome::Loop { first }),
            // The machine never builds the whole term, so only the trace can reach this limit.
            Some(limit @ Outcome::Limit(Limit::Nodes)) => return Err(limit),
            _ => {}
        }
        if self.count() == self.head.setup.max_steps {
            self.head.clone().step()?;
            return Err(Outcome::Limit(Limit::Steps(self.count())));
        }
        let (_, work) = self.head.step()?;
        self.timeline.record(&self.head, work, self.head.stack.len() as u64);
        Ok(work)
    }

    /// Whether the last state reads back to the same term as the one after so many reductions.
    fn repeats(&self, reductions: u64) -> bool {
        let mut earlier = self.timeline.last_where(|state| state.reductions <= reductions).clone();
        while earlier.reductions < reductions && earlier.step().is_ok() {}
        alpha::equivalent(&earlier.read_back(), &self.head.read_back())
    }
}

impl Job for MachineRun {
    fn is_done(&self) -> bool {
        self.outcome.is_some()
    }

    fn growth(&self) -> u64 {
        self.trace.growth()
    }

    fn work(&mut self, fuel: &mut Fuel) {
        while fuel.is_left() && !self.is_done() {
            // The trace notices a loop late, so it must stay well ahead.
            if !self.trace.is_done() && self.trace.count() <= 4 * (self.head.reductions + 1) {
                self.trace.work(&mut Fuel(TRACE_SHARE));
                fuel.burn(TRACE_SHARE);
                continue;
            }
            match self.step() {
                Ok(work) => fuel.burn(work),
                Err(outcome) => self.outcome = Some(outcome),
            }
        }
    }
}
