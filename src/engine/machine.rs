//! What the abstract machines share: a term, its environment and a stack, which read back to a term of the trace.

use std::rc::Rc;

use rpds::List;

use super::memory::Memory;
use super::rule::{Axiom, Frame, Label, Machine};
use super::setup::Setup;
use super::timeline::Advance;
use super::{Outcome, cek, krivine};
use crate::base::locale::Text;
use crate::syntax::grammar::Construct;
use crate::term::Term;
use crate::term::closure::{read_back, read_back_outline};

#[derive(Clone)]
pub struct Configuration {
    pub(crate) setup: Rc<Setup>,
    pub control: Term,
    /// `None` when the control is a value on its way back to the stack.
    pub environment: Option<Term>,
    pub stack: List<StackFrame>,
    pub memory: Memory,
    /// The transitions taken.
    pub count: u64,
    /// How many of them were small steps of the language.
    pub reductions: u64,
}

#[derive(Clone)]
pub struct StackFrame {
    /// The term with a hole for what is being evaluated, and with values for what has been.
    pub term: Term,
    pub(crate) hole: u8,
    /// The environment of the parts that are not evaluated.
    pub environment: Term,
    /// One bit for each child that is a value by now.
    pub(crate) evaluated: u8,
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
    pub(crate) needs: Option<Construct>,
}

/// What one step of a machine used: one of its own transitions, or an axiom of the language.
#[derive(Clone, Copy)]
pub enum Move {
    Transition(&'static Transition),
    Axiom(&'static Axiom),
}

impl Move {
    pub fn label(self) -> Label {
        match self {
            Self::Transition(transition) => transition.label,
            Self::Axiom(axiom) => axiom.label,
        }
    }
}

impl Machine {
    pub(crate) fn transitions(self) -> &'static [&'static Transition] {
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
            Some(Machine::Krivine) => krivine::step(self).map(|transition| (Move::Transition(transition), 4)),
            _ => cek::step(self),
        }?;
        self.count += 1;
        Ok(taken)
    }

    /// The term that the state stands for.
    pub fn read_back(&self) -> Term {
        self.within_stack(read_back(&self.closed_control()), read_back, usize::MAX)
    }

    /// Like `read_back`, but only as much as a window can show, and only so many frames.
    pub(crate) fn outline(&self, frames: usize) -> Term {
        self.within_stack(read_back_outline(&self.closed_control()), read_back_outline, frames)
    }

    /// The term that a machine with no transition is stuck on: a free variable, or its innermost frame once filled.
    pub(crate) fn stuck_on(&self) -> Term {
        let frames = if self.control.as_var().is_some() { 0 } else { 1 };
        self.within_stack(read_back(&self.closed_control()), read_back, frames)
    }

    fn closed_control(&self) -> Term {
        self.environment.as_ref().map_or(self.control.clone(), |environment| Term::closure(&self.control, environment))
    }

    fn within_stack(&self, term: Term, read_back: fn(&Term) -> Term, frames: usize) -> Term {
        let around = |term: Term, frame: &StackFrame| frame.read_back_by(read_back).with_child(frame.hole, &term);
        self.stack.iter().take(frames).fold(term, around)
    }
}

impl StackFrame {
    pub(crate) fn has_evaluated(&self, child: u8) -> bool {
        self.evaluated >> child & 1 == 1
    }

    /// The frame with its environment substituted in the parts that are not evaluated yet.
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
