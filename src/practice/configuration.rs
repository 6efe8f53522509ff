//! A configuration, which is a whole term with its memory, and the step that the rules take from it.

use std::rc::Rc;

use crate::engine::Outcome;
use crate::engine::graph::drawn_below;
use crate::engine::memory::Memory;
use crate::engine::moment::Moment;
use crate::engine::rule::{Axiom, Frame};
use crate::engine::setup::{Numbered, Setup};
use crate::engine::stepper::State;
use crate::program::Program;
use crate::term::{Int, Term};
use crate::view::decomposition::{Decomposition, Layer};

#[derive(Clone)]
pub(crate) struct Configuration {
    pub setup: Rc<Setup>,
    pub term: Term,
    pub memory: Memory,
}

pub(crate) struct Step {
    pub axiom: &'static Axiom,
    /// From the outermost down to the redex.
    pub frames: Vec<&'static Frame>,
    /// From the redex outwards: the content of each cell being forced, and last the term itself.
    pub layers: Vec<Layer>,
    pub redex: Term,
    pub contractum: Term,
    /// For a random step, the bound on what may be drawn.
    pub drawn_below: Option<Int>,
    pub after: Configuration,
}

impl Configuration {
    /// Ignores the redexes that the reader chose in the Steps view, since an exercise follows the strategy.
    pub(crate) fn start(program: &Program) -> Self {
        let setup = Rc::new(Setup { detours: Numbered::default(), ..Setup::clone(&program.setup) });
        Self { setup, ..Self::of(&program.start()) }
    }

    pub(super) fn of(state: &State) -> Self {
        let (term, memory) = state.whole();
        Self { setup: state.setup.clone(), term, memory }
    }

    pub(super) fn with_term(&self, term: &Term) -> Self {
        Self { term: term.clone(), ..self.clone() }
    }

    pub(super) fn state(&self) -> State {
        State::start(self.setup.clone(), self.term.clone(), self.memory.clone())
    }

    pub(crate) fn step(&self) -> Result<Step, Outcome> {
        let moment = Moment::of(self.state());
        let fired = moment.fired.clone()?;
        let mut frames: Vec<_> = moment.after.context.links().map(|link| link.frame).collect();
        frames.reverse();
        let layers = Decomposition::new(&moment, true, usize::MAX).layers;
        let after = Self::of(&moment.after);
        Ok(Step {
            axiom: fired.axiom,
            frames,
            layers,
            drawn_below: drawn_below(&fired.redex, &self.memory, &moment.after.memory).cloned(),
            redex: fired.redex,
            contractum: moment.after.focus.clone(),
            after,
        })
    }

    /// Whether the two are the same, so that a run that passes through both loops.
    pub(super) fn repeats(&self, other: &Self) -> bool {
        self.setup.same_terms(&self.term, &other.term) && self.memory.same_as(&other.memory)
    }
}

impl Step {
    /// The path to the redex, in the term or in the cell that holds it.
    pub(crate) fn hole(&self) -> &[u8] {
        self.layers.first().map_or(&[], |layer| &layer.hole)
    }

    pub(super) fn is_in_a_cell(&self) -> bool {
        self.layers.len() > 1
    }

    /// If this step draws a number, adopts the one that the student wrote, provided that it is within bounds.
    pub(super) fn adopt_draw(&mut self, written: &Term) {
        if let (Some(bound), Some(drawn)) = (&self.drawn_below, written.at(self.hole()))
            && may_draw(drawn, bound)
        {
            self.after.term = self.after.term.with(self.hole(), drawn);
            self.contractum = drawn.clone();
        }
    }
}

pub(super) fn may_draw(drawn: &Term, bound: &Int) -> bool {
    drawn.as_int().is_some_and(|m| Int::ZERO <= *m && m < bound)
}
