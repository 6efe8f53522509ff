//! A term as a context and a redex, for display. Only the innermost frames are rebuilt.

use super::formula::Marks;
use super::printer::Printer;
use super::window::Window;
use crate::engine::Outcome;
use crate::engine::context::{Link, path_to_hole, plug};
use crate::engine::memory::Memory;
use crate::engine::moment::Moment;
use crate::languages::stuck::diagnose;
use crate::term::substitute::Clash;
use crate::term::{Path, Term};

pub(crate) struct Decomposition<'m> {
    moment: &'m Moment,
    /// Whether the run takes the moment's step. At a loop's end or a limit it does not.
    takes_step: bool,
    /// From the redex outwards: the content of each cell being forced, and last the term itself.
    pub layers: Vec<Layer>,
    /// The frames around the last layer that are left out.
    pub hidden_frames: u32,
    pub memory: Memory,
    /// The positions in the innermost layer that the reader has unfolded.
    opened: &'m [Path],
}

pub(crate) struct Layer {
    /// The cell that holds `term`.
    pub cell: Option<Term>,
    pub term: Term,
    /// The path to the redex, or to the reference to the cell of the previous layer.
    pub hole: Path,
}

impl<'m> Decomposition<'m> {
    pub(crate) fn new(moment: &'m Moment, takes_step: bool, frames: usize) -> Self {
        let state = moment.decomposed();
        let links: Vec<&Link> = state.context.innermost_links(frames);
        let (mut layers, mut inner) = (Vec::new(), state.focus.clone());
        let mut rest = &links[..];
        loop {
            let (local, outer) = rest.split_at(rest.iter().take_while(|link| !link.enters_cell()).count());
            let cell = outer.first().map(|link| link.parent.clone());
            layers.push(Layer {
                cell: cell.clone(),
                term: plug(local.iter().copied(), &inner),
                hole: path_to_hole(local),
            });
            let Some(cell) = cell else { break };
            (inner, rest) = (cell, &outer[1..]);
        }
        let hidden_frames = state.context.depth() - links.len() as u32;
        Self { moment, takes_step, layers, hidden_frames, memory: state.memory_outside(links.len()), opened: &[] }
    }

    pub(crate) fn opening(self, opened: &'m [Path]) -> Self {
        Self { opened, ..self }
    }

    pub(crate) fn outermost(&self) -> usize {
        self.layers.len() - 1
    }

    /// A layer with the redex, or what is stuck, marked.
    pub(crate) fn window(&self, layer: usize, budget: u32, printer: &Printer) -> Window {
        let Layer { term, hole, .. } = &self.layers[layer];
        let has_focus = self.takes_step || self.moment.fired.as_ref().is_err_and(|end| *end == Outcome::Stuck);
        let focus = Some(&hole[..]).filter(|hole| has_focus || !hole.is_empty());
        let mut window = printer.opened_window(term, budget, focus, if layer == 0 { self.opened } else { &[] });
        match &self.moment.fired {
            _ if !has_focus => None,
            _ if layer > 0 => window.mark(hole, Marks::FORCED),
            Ok(_) => window.mark(hole, Marks::REDEX),
            Err(_) => {
                let culprit = diagnose(&self.moment.after.focus, printer.semantics).culprit;
                window.mark(&[&hole[..], &culprit].concat(), Marks::CULPRIT);
                window.mark(hole, Marks::STUCK)
            }
        };
        window
    }

    /// Like `window`, and also marks what the step before produced and what this one will replace.
    pub(crate) fn detailed_window(
        &self,
        layer: usize,
        budget: u32,
        previous: Option<&Moment>,
        printer: &Printer,
    ) -> Window {
        let mut window = self.window(layer, budget, printer);
        if let (0, true, Ok(fired)) = (layer, self.takes_step, &self.moment.fired)
            && let Some((binder, _)) = fired.axiom.replaces
        {
            window.mark_uses(&[&self.layers[0].hole, binder].concat(), Marks::REPLACED);
        }
        if let Some(previous) = previous {
            if let Some(path) = self.path_to_last_result(layer) {
                let holds_redex = self.takes_step && self.layers[layer].hole.starts_with(&path);
                window.mark(&path, if holds_redex { Marks::PRODUCED } else { Marks::FRESH });
            }
            mark_captures(&mut window, previous);
        }
        window
    }

    /// Where the contractum of the step before is, if in this layer.
    fn path_to_last_result(&self, layer: usize) -> Option<Path> {
        const MAX_FRAMES: u32 = 200;
        let before = &self.moment.before.context;
        let kept = self.moment.fired.as_ref().map_or(self.moment.after.context.depth(), |fired| fired.shallowest);
        let frames = before.depth().checked_sub(self.hidden_frames).filter(|&frames| frames <= MAX_FRAMES)?;
        let links: Vec<_> = before.links().take(frames as usize).collect();
        let cells: Vec<_> = links.iter().filter(|link| link.enters_cell()).collect();
        let is_same_cell = match (cells.first(), &self.layers[layer].cell) {
            (Some(link), Some(cell)) => link.parent.is(cell),
            (link, cell) => link.is_none() && cell.is_none(),
        };
        let local = links.iter().take_while(|link| !link.enters_cell()).count();
        (is_same_cell && kept >= self.hidden_frames).then(|| path_to_hole(&links[..local]))
    }
}

/// Marks, in a window on what `step` gave, the variables that it captured.
pub(crate) fn mark_captures(window: &mut Window, step: &Moment) {
    let Ok(fired) = &step.fired else { return };
    for clash in &fired.clashes {
        if let (Clash::Captured(y), Some((_, _, argument))) =
            (clash, fired.axiom.substitution(&fired.redex, &step.after.memory))
        {
            window.mark_captured(&argument, *y);
        }
    }
}
