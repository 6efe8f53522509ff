//! The data of the Compare view.

use super::{Change, Move, RunEnd, Session, View, to_list};
use crate::base::error::Error;
use crate::base::locale::{Locale, Text};
use crate::engine::moment::Moment;
use crate::engine::rule::Label;
use crate::languages::ProofStyle;
use crate::program::options::{Options, Read};
use crate::view::alpha::{self, AlphaView};
use crate::view::compare::{Excess, Kind};
use crate::view::formula::Formula;
use crate::view::printer::Printer;
use crate::view::step::{Room, StepView, TraceLine, dots_width, within_hidden_frames};

/// One of the runs that are compared, up to the step that it is at.
pub struct ColumnView {
    pub title: Text,
    pub arrow: &'static str,
    pub step: StepView,
    /// Each line, and whether the step that leaves it is extra work.
    pub earlier: Vec<(TraceLine, Option<Excess>)>,
    /// Whether the next step is extra work.
    pub excess: Option<Excess>,
    /// The steps of the whole run, and how many of them are extra work.
    pub steps: u64,
    pub total_excess: Option<(Excess, u64)>,
    /// The axioms by which it computes, with their uses, if they are counted. Its other steps are bookkeeping.
    pub computation: Vec<(Label, u64)>,
    pub end: Option<RunEnd>,
}

impl ColumnView {
    /// The current term, in so many columns of text.
    pub fn term(&self, columns: usize) -> Formula {
        let hidden = self.step.hidden_frames;
        within_hidden_frames(self.step.term.lines(columns.saturating_sub(dots_width(hidden))).inert(), hidden)
    }
}

impl Session {
    /// The step that each column is at.
    pub fn column_positions(&self, kind: Kind, options: &Options) -> Vec<u64> {
        let (apart, together) = (options.numbers("apart"), options.number("step").unwrap_or(0));
        let comparison = self.comparison(kind).borrow();
        let columns = comparison.columns.iter().enumerate();
        columns.map(|(index, column)| apart.get(index).copied().unwrap_or(together).min(column.run.count())).collect()
    }

    /// Where Step or Back leads columns that have been stepped apart: each moves by one from where it is.
    pub fn columns_after(&self, movement: Move, options: &Options) -> Option<Change> {
        let View::Compare(kind) = self.view(options) else { return None };
        let by = match movement {
            _ if options.get("apart").is_none() => return None,
            Move::Start | Move::End => return None,
            Move::Step | Move::Over => 1,
            Move::Back => -1,
        };
        Some(to_list("apart", self.column_positions(kind, options).into_iter().map(|at| at.saturating_add_signed(by))))
    }

    pub fn column(&self, kind: Kind, index: usize, room: Room, options: &Options, locale: Locale) -> ColumnView {
        let (at, comparison) = (self.column_positions(kind, options)[index], self.comparison(kind).borrow());
        let column = &comparison.columns[index];
        let (run, printer) =
            (&column.run, self.with_names(Printer::new(&column.program, locale, options.syntax()), options));
        let step = StepView::new(run, at, room, &[], ProofStyle::Rules, &printer);
        let excess = |step: &Moment| column.excess_at(step.before.count, step.fired.as_ref().ok()?.redex.origin());
        ColumnView {
            title: column.title,
            arrow: printer.semantics.arrows.step,
            earlier: step.earlier_lines(&printer).into_iter().zip(step.earlier().iter().map(excess)).collect(),
            excess: excess(&step.moment).filter(|_| at < run.count()),
            steps: run.count(),
            computation: column.computation(),
            total_excess: column.excess(),
            end: run.outcome().map(|outcome| RunEnd::new(outcome, || run.result(), &printer)),
            step,
        }
    }

    /// Compares the program with the term in the option `other`, which may be wrong.
    pub fn alpha_equivalence(&self, columns: usize, options: &Options, locale: Locale) -> Result<AlphaView, Error> {
        alpha::with_other(&self.program, options, columns, self.plain_printer(options, locale))
    }
}
