//! What the abstract machines share: a term, its environment and a stack, which read back to a term of the trace.

use std::cell::OnceCell;
use std::rc::Rc;

use rpds::List;

use super::effects::Setup;
use super::memory::Memory;
use super::rule::{Axiom, Frame, Label, Machine};
use super::run::Run;
use super::stepper::State;
use super::timeline::{Advance, Timeline};
use super::{Ends, FinalTerm, Fuel, Job, Outcome, cek, krivine};
use crate::limits::Limit;
use crate::locale::Text;
use crate::syntax::Term;
use crate::syntax::closure::{paced_read_back, read_back, read_back_outline};
use crate::syntax::grammar::Construct;

#[derive(Clone)]
pub struct Configuration {
    pub setup: Rc<Setup>,
    pub control: Term,
    /// `None` when the control is a value on its way back to the stack.
    pub environment: Option<Term>,
    pub stack: List<Waiting>,
    pub memory: Memory,
    /// The transitions taken.
    pub count: u64,
    /// How many of them were steps of the trace.
    pub reductions: u64,
}

/// A frame of the stack.
#[derive(Clone)]
pub struct Waiting {
    /// The term with a hole for what is being evaluated, and with values for what has been.
    pub term: Term,
    pub hole: u8,
    /// The environment of the parts that are not evaluated.
    pub environment: Term,
    /// One bit for each child that is a value by now.
    pub evaluated: u8,
    /// The frame of evaluation contexts that it stands for.
    pub frame: Option<&'static Frame>,
}

pub struct Transition {
    pub label: Label,
    pub from: &'static str,
    pub to: &'static str,
    pub condition: Text,
    pub why: Text,
    /// What a language must have for the transition to be of use.
    pub needs: Option<Construct>,
}

/// What a transition did.
#[derive(Clone, Copy)]
pub enum Move {
    Own(&'static Transition),
    /// An axiom of the language.
    Reduces(&'static Axiom),
}

impl Move {
    pub fn label(self) -> Label {
        match self {
            Self::Own(transition) => transition.label,
            Self::Reduces(axiom) => axiom.label,
        }
    }
}

impl Machine {
    pub fn transitions(self) -> &'static [&'static Transition] {
        match self {
            Self::Environment => cek::TRANSITIONS,
            Self::Krivine => krivine::TRANSITIONS,
        }
    }
}

impl Configuration {
    /// Takes a transition, and says how much work it was. On failure nothing has changed.
    pub fn step(&mut self) -> Result<(Move, u64), Outcome> {
        let taken = match self.setup.semantics.machine {
            Some(Machine::Krivine) => krivine::step(self).map(|transition| (Move::Own(transition), 4)),
            _ => cek::step(self),
        }?;
        self.count += 1;
        Ok(taken)
    }

    /// The term that the state stands for.
    pub async fn read_back(&self) -> Term {
        self.within_stack(paced_read_back(&self.closed_control()).await, read_back, usize::MAX)
    }

    /// As much of it as a window can show, within so many frames.
    pub fn outline(&self, frames: usize) -> Term {
        self.within_stack(read_back_outline(&self.closed_control()), read_back_outline, frames)
    }

    fn closed_control(&self) -> Term {
        self.environment.as_ref().map_or(self.control.clone(), |environment| Term::closure(&self.control, environment))
    }

    fn within_stack(&self, term: Term, read_back: fn(&Term) -> Term, frames: usize) -> Term {
        let around = |term: Term, waiting: &Waiting| waiting.read_back_by(read_back).with_child(waiting.hole, &term);
        self.stack.iter().take(frames).fold(term, around)
    }
}

impl Waiting {
    pub fn has_evaluated(&self, child: u8) -> bool {
        self.evaluated >> child & 1 == 1
    }

    /// The frame as substitution would have it.
    fn read_back_by(&self, read_back: fn(&Term) -> Term) -> Term {
        let unevaluated =
            self.term.map_children(|i, child| if self.has_evaluated(i) { Term::hole() } else { child.clone() });
        read_back(&Term::closure(&unevaluated, &self.environment)).map_children(|i, child| match self.term.child(i) {
            Some(value) if self.has_evaluated(i) => read_back(value),
            _ => child.clone(),
        })
    }
}

impl Advance for Configuration {
    fn count(&self) -> u64 {
        self.count
    }

    fn advance(&mut self) -> bool {
        self.step().is_ok()
    }
}

/// The steps that a machine may take before the trace has ended.
const HEAD_START: u64 = 2500;

/// A whole run of a machine. Its states never come back, as environments keep growing, so the trace says whether
/// it loops, and the machine stops where the trace does.
pub struct MachineRun {
    trace: Box<Run>,
    /// How the trace ended, and after how many steps. Its memory is then given back.
    expected: Option<(Outcome, u64)>,
    /// The innermost subterm that has no step, if the trace ends stuck.
    pub stuck_on: Option<Term>,
    timeline: Timeline<Configuration>,
    head: Configuration,
    /// On its way to the state that was last asked for.
    replayed: Configuration,
    outcome: Option<Outcome>,
    result: OnceCell<FinalTerm>,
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
        Self {
            trace: Box::new(Run::new(trace)),
            expected: None,
            stuck_on: None,
            timeline: Timeline::new(head.clone(), 0),
            replayed: head.clone(),
            head,
            outcome: None,
            result: OnceCell::new(),
        }
    }

    pub fn count(&self) -> u64 {
        self.head.count
    }

    pub fn outcome(&self) -> Option<Outcome> {
        self.outcome
    }

    pub fn configuration(&self, count: u64) -> Configuration {
        let mut machine = self.nearest_before(count).clone();
        while machine.count < count.min(self.count()) && machine.advance() {}
        machine
    }

    /// Works towards `configuration(count)`, and says whether that now costs nothing.
    pub fn prepare(&mut self, count: u64, fuel: &mut Fuel) -> bool {
        self.replayed = self.nearest_before(count).clone();
        while self.replayed.count < count.min(self.count()) {
            if !fuel.is_left() {
                return false;
            }
            let Ok((_, work)) = self.replayed.step() else { break };
            fuel.burn(work);
        }
        true
    }

    fn nearest_before(&self, count: u64) -> &Configuration {
        let snapshot = if count >= self.count() { &self.head } else { self.timeline.before(count) };
        if (snapshot.count..=count).contains(&self.replayed.count) { &self.replayed } else { snapshot }
    }

    fn advance(&mut self, (expected, steps): (Outcome, u64), fuel: &mut Fuel) -> Result<(), Outcome> {
        let max_steps = self.head.setup.max_steps;
        let stops_with_trace = matches!(expected, Outcome::Loop { .. } | Outcome::Limit(Limit::Nodes));
        while fuel.is_left() {
            if stops_with_trace && self.head.reductions == steps {
                return Err(expected);
            }
            if self.head.count == max_steps {
                return Err(self.head.clone().step().map_or(expected, |_| Outcome::Limit(Limit::Steps(max_steps))));
            }
            let (_, work) = self.head.step().map_err(|_| expected)?;
            fuel.burn(work);
            let size = self.head.stack.len() as u64;
            self.timeline.record(&mut self.head, work, size);
        }
        Ok(())
    }
}

impl Ends for MachineRun {
    fn final_term(&self) -> Option<&FinalTerm> {
        self.outcome.filter(|outcome| outcome.terminates())?;
        Some(self.result.get_or_init(|| {
            let head = self.head.clone();
            FinalTerm::new(async move { head.read_back().await })
        }))
    }
}

impl Job for MachineRun {
    fn is_done(&self) -> bool {
        self.outcome.is_some()
    }

    fn work(&mut self, fuel: &mut Fuel) {
        if self.expected.is_none() {
            // A reader can step while the trace runs. No loop ends this early, or the trace would have noticed it.
            let steps = (self.trace.count() / 4).min(HEAD_START);
            _ = self.advance((Outcome::Loop { first: 0 }, steps), fuel);
        }
        self.trace.work(fuel);
        if let (None, Some(outcome)) = (self.expected, self.trace.outcome()) {
            (self.expected, self.stuck_on) = (Some((outcome, self.trace.count())), self.trace.stuck_on());
        }
        if let (Some(expected), None) = (self.expected, self.outcome) {
            self.trace.discard(fuel);
            self.outcome = self.advance(expected, fuel).err();
        }
    }

    fn discard(&mut self, fuel: &mut Fuel) {
        (self.head, self.result) = (self.timeline.start().clone(), OnceCell::new());
        self.replayed = self.head.clone();
        self.trace.discard(fuel);
        self.timeline.discard(fuel);
    }
}
