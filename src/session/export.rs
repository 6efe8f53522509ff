//! The figures that the page exports.

use super::options::with_locale;
use super::{Session, View};
use crate::base::fuel::{Fuel, Job};
use crate::base::locale::Locale;
use crate::engine::run::Run;
use crate::export::{Extent, Figure, FigureKind, Format};
use crate::program::options::{Options, Read};
use crate::program::proof_style;
use crate::view::compare::Kind as CompareKind;
use crate::view::graph;
use crate::view::outline::Outline;
use crate::view::printer::Printer;

/// Enough to finish any job whose figure fits on paper.
const FUEL_FOR_A_FIGURE: u64 = 100_000;

impl Session {
    /// The figures that the program has, with that of the current view first.
    pub fn figures(&self, options: &Options) -> Vec<FigureKind> {
        let figures = [
            (FigureKind::Trace, true),
            (FigureKind::Derivation, self.has_big_steps()),
            (FigureKind::Tree, true),
            (FigureKind::Context, true),
            (FigureKind::Proof, true),
            (FigureKind::Machine, self.machine().is_ok()),
            (FigureKind::Compare, self.can_compare(options)),
            (FigureKind::Graph, graph::applies(&self.program)),
            (FigureKind::Rules, true),
        ];
        let mut figures: Vec<_> = figures.into_iter().filter_map(|(kind, exists)| exists.then_some(kind)).collect();
        let view = self.view(options).id();
        figures.sort_by_key(|kind| kind.names().0 != view);
        figures
    }

    fn can_compare(&self, options: &Options) -> bool {
        match CompareKind::chosen(self.language(), options) {
            Some(CompareKind::Alpha) => self.alpha_equivalence(80, options, Locale::En).is_ok(),
            kind => kind.is_some(),
        }
    }

    /// Works a little on the job behind a figure, and says whether it is done. A longer job is left to its own view.
    pub fn finish_for_export(&self, kind: FigureKind, options: &Options) -> bool {
        let view = match kind {
            FigureKind::Trace | FigureKind::Tree | FigureKind::Proof | FigureKind::Context => Some(View::Steps),
            FigureKind::Derivation => Some(View::Derivation),
            FigureKind::Machine => Some(View::Machine),
            FigureKind::Compare => CompareKind::chosen(self.language(), options).map(View::Compare),
            _ => None,
        };
        view.and_then(|view| self.job(view)).is_none_or(|job| {
            job.borrow_mut().work(&mut Fuel(FUEL_FOR_A_FIGURE));
            job.borrow().is_done()
        })
    }

    /// `None` while the job behind the figure goes on. What is on the screen does not wait for its end.
    pub fn export(&self, kind: FigureKind, format: Format, options: &Options, locale: Locale) -> Option<String> {
        let is_ready = |job: &dyn Job| (job.is_done() || kind.extent(options) == Extent::Shown).then_some(());
        let printer = match kind {
            FigureKind::Derivation => self.derivation_printer(options, locale),
            _ => self.printer(options, locale),
        };
        let of_run = |figure: fn(&Run, &Options, &Printer) -> Figure| {
            let run = self.run.borrow();
            is_ready(&*run).map(|()| figure(&run, options, &printer))
        };
        let figure = match kind {
            FigureKind::Trace => of_run(Figure::trace)?,
            FigureKind::Tree => of_run(Figure::tree)?,
            FigureKind::Proof => of_run(Figure::step_proof)?,
            FigureKind::Context => of_run(Figure::context)?,
            FigureKind::Derivation => {
                let (is_compact, derivation) = (self.is_compact(options), self.derivation().ok()?.borrow());
                is_ready(&*derivation)?;
                Figure::derivation(
                    Outline { derivation: &derivation, is_compact },
                    self.screen_columns.get(),
                    options,
                    &printer,
                )
            }
            FigureKind::Machine => {
                let (program, run) = self.machine().ok()?;
                is_ready(&*run.borrow())?;
                Figure::machine(&run.borrow(), options, &Printer::new(program, locale, options.syntax()))
            }
            FigureKind::Compare => match CompareKind::chosen(self.language(), options)? {
                CompareKind::Alpha => {
                    Figure::alpha_equivalence(&self.program, options, self.plain_printer(options, locale)).ok()?
                }
                kind => {
                    let comparison = self.comparison(kind).borrow();
                    is_ready(&*comparison)?;
                    let printer = |program| self.with_names(Printer::new(program, locale, options.syntax()), options);
                    let printers: Vec<_> = comparison.columns.iter().map(|column| printer(&column.program)).collect();
                    Figure::comparison(&comparison, options, &printers)
                }
            },
            FigureKind::Graph => Figure::graph(&self.program, options, &printer),
            FigureKind::Rules => Figure::sheet(&printer, proof_style(options), options),
            FigureKind::Equations | FigureKind::Plot | FigureKind::Translation | FigureKind::Tape => return None,
        };
        Some(figure.with_definitions(&printer).write(format, &with_locale(options, locale)))
    }
}
