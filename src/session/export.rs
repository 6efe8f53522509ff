//! The figures that the page exports.

use super::options::with_locale;
use super::{Session, View};
use crate::base::fuel::{Fuel, Job};
use crate::base::locale::{Locale, Text};
use crate::export::{Figure, Format};
use crate::program::options::{Options, Read};
use crate::program::proof_style;
use crate::view::outline::Outline;
use crate::view::printer::Printer;

/// Enough to finish any job whose figure fits on paper.
const FUEL_FOR_A_FIGURE: u64 = 100_000;

#[derive(Clone, Copy, PartialEq)]
pub enum FigureKind {
    Trace,
    Tree,
    Derivation,
    Machine,
    Rules,
}

impl FigureKind {
    /// The stem of its file's name, and its title.
    pub fn names(self) -> (&'static str, Text) {
        match self {
            Self::Trace => ("trace", Text("Trace", "Trace")),
            Self::Tree => ("tree", Text("Expression tree", "Arbre de l’expression")),
            Self::Derivation => ("derivation", Text("Derivation", "Dérivation")),
            Self::Machine => ("machine", Text("Machine", "Machine")),
            Self::Rules => ("rules", Text("Rule sheet", "Fiche des règles")),
        }
    }
}

impl Session {
    /// The figures that the program has, with that of `view` first.
    pub fn figures(&self, view: View) -> Vec<FigureKind> {
        let mut figures = vec![FigureKind::Trace, FigureKind::Tree, FigureKind::Rules];
        if self.has_big_steps() {
            figures.insert(usize::from(view != View::Derivation), FigureKind::Derivation);
        }
        if self.machine().is_ok() {
            figures.insert(if view == View::Machine { 0 } else { figures.len() - 1 }, FigureKind::Machine);
        }
        figures
    }

    /// Works a little on the job behind a figure, and says whether it is done. A longer job is left to its own view.
    pub fn finish_for_export(&self, kind: FigureKind) -> bool {
        let finish = |job: &mut dyn Job| {
            job.work(&mut Fuel(FUEL_FOR_A_FIGURE));
            job.is_done()
        };
        match kind {
            FigureKind::Trace | FigureKind::Tree => finish(&mut *self.run.borrow_mut()),
            FigureKind::Derivation => self.derivation().is_ok_and(|job| finish(&mut *job.borrow_mut())),
            FigureKind::Machine => self.machine().is_ok_and(|(_, job)| finish(&mut *job.borrow_mut())),
            FigureKind::Rules => true,
        }
    }

    /// `None` while the job behind the figure goes on. The tree of one step does not wait for the end of the run.
    pub fn export(&self, kind: FigureKind, format: Format, options: &Options, locale: Locale) -> Option<String> {
        let step = options.number("step").unwrap_or(0);
        let printer = match kind {
            FigureKind::Derivation => self.derivation_printer(options, locale),
            _ => self.printer(options, locale),
        };
        let figure = match kind {
            FigureKind::Trace => Figure::trace(done(&*self.run.borrow())?, step, &printer),
            FigureKind::Tree => Figure::tree(&self.run.borrow(), step, &printer),
            FigureKind::Derivation => {
                let (is_compact, derivation) = (self.is_compact(options), self.derivation().ok()?.borrow());
                Figure::derivation(Outline { derivation: done(&*derivation)?, is_compact }, &printer)
            }
            FigureKind::Machine => {
                let (program, run) = self.machine().ok()?;
                Figure::machine(done(&*run.borrow())?, &Printer::new(program, locale, options.syntax()))
            }
            FigureKind::Rules => Figure::sheet(&printer, proof_style(options), options),
        };
        Some(figure.with_definitions(&printer).write(format, &with_locale(options, locale)))
    }
}

fn done<J: Job>(job: &J) -> Option<&J> {
    job.is_done().then_some(job)
}
