//! The figures of the Compare view.

use super::of_run::{rules_of, trace_lines};
use super::{Block, COLUMNS, Extent, Figure, FigureKind, Line, Stretch};
use crate::base::error::Error;
use crate::base::limits::MAX_TYPESET_STEPS;
use crate::engine::moment::Moment;
use crate::program::Program;
use crate::program::options::{Options, Read};
use crate::view::alpha;
use crate::view::compare::{Column, Comparison, bookkeeping};
use crate::view::formula::{Class, Formula};
use crate::view::printer::Printer;
use crate::view::step::verdict;

/// The width of a column, and the most lines that stay side by side on a page.
const NARROW: usize = 36;
const MAX_ROWS: usize = 60;

impl Figure {
    /// `printers` has one for each column.
    pub(crate) fn comparison(comparison: &Comparison, options: &Options, printers: &[Printer]) -> Self {
        let (apart, together) = (options.numbers("apart"), options.number("step").unwrap_or(0));
        let figure = Self::along(FigureKind::Compare.extent(options), together, comparison.count(), |all| {
            let stretch = |index: usize, end: u64| {
                let own = apart.get(index).filter(|_| all.extent == Extent::Shown);
                let last = own.copied().unwrap_or(all.last).min(end);
                let earlier = if all.extent == Extent::Series { all.last - all.first } else { MAX_TYPESET_STEPS };
                Stretch { first: last.saturating_sub(earlier), last, ..all }
            };
            let in_columns_of = |width: usize| {
                let column = |(index, (column, printer)): (usize, (&Column, &Printer))| {
                    let lines = column_lines(column, stretch(index, column.run.count()), width, options, printer);
                    (column.title.get(printer.locale).to_owned(), lines)
                };
                comparison.columns.iter().zip(printers).enumerate().map(column).collect::<Vec<_>>()
            };
            let columns = in_columns_of(NARROW);
            let rows = |lines: &[Line]| lines.iter().map(|line| line.body.lines().len()).sum::<usize>();
            if columns.iter().all(|(_, lines)| rows(lines) <= MAX_ROWS) {
                return Self(vec![Block::Columns(columns)]);
            }
            let one_under_another = |(title, lines)| [Block::Heading(title), Block::Lines(lines)];
            Self(in_columns_of(COLUMNS).into_iter().flat_map(one_under_another).collect())
        });
        let Some((first, others)) = printers.split_first() else { return figure };
        others.iter().for_each(|other| first.also_defines(other));
        figure.with_definitions(first)
    }

    /// The program against the term in the option `other`, which may be wrong.
    pub(crate) fn alpha_equivalence(program: &Program, options: &Options, printer: Printer) -> Result<Self, Error> {
        let view = alpha::with_other(program, options, COLUMNS, printer)?;
        let [own, other] = view.terms;
        let sign = Formula::of(if view.are_equivalent { "=" } else { "≠" }, Class::Relation);
        let other = Line { arrow: sign.then(Formula::of("α", Class::Subscript)), ..other.into() };
        Ok(Self(vec![Block::Lines(vec![own.into(), other])]).with_remark(Some(view.explanation)))
    }
}

fn column_lines(column: &Column, stretch: Stretch, width: usize, options: &Options, printer: &Printer) -> Vec<Line> {
    let rules = |moment: &Moment| {
        let redex = moment.fired.as_ref().ok().map(|fired| fired.redex.origin());
        let excess = redex.and_then(|origin| column.excess_at(moment.before.count, origin));
        let mut rules = rules_of(moment, options, printer);
        rules.extend(excess.map(|excess| excess.name().get(printer.locale).into()));
        rules
    };
    let mut lines = trace_lines(&column.run, stretch, width, rules, printer);
    if stretch.tells_the_end(column.run.count()) {
        lines.extend(tally(column, printer).into_iter().map(Line::from));
    }
    lines
}

/// How many steps compute, to what end, and how many of them are extra.
fn tally(column: &Column, printer: &Printer) -> Vec<Formula> {
    let (locale, run, computation) = (printer.locale, &column.run, column.computation());
    let words = |text: String| Formula::of(text, Class::Prose);
    let computing = if computation.is_empty() { run.count() } else { computation.iter().map(|(_, uses)| uses).sum() };
    let end = run.outcome().map(|outcome| verdict(outcome, || run.result(), printer));
    let end = end.map(|(ending, value)| words(format!(" · {ending} ")).then(value)).unwrap_or_default();
    let uses = computation
        .iter()
        .map(|&(label, uses)| words(format!("{} ", locale.number(uses))).then(printer.rule(label).formula()));
    [
        Some(words(locale.steps(computing)).then(end)),
        uses.reduce(|all, uses| all.then(words(", ".to_owned())).then(uses)),
        (computing < run.count()).then(|| words(bookkeeping(run.count() - computing, locale))),
        column.excess().map(|(excess, steps)| words(excess.total(steps, locale))),
    ]
    .into_iter()
    .flatten()
    .collect()
}
