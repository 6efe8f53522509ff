//! A term as a student writes it, and whether it is the expected one.

use super::finding::{Finding, Mistake, Place};
use super::trace_lines::after_arrow;
use crate::base::locale::Text;
use crate::base::pasted::Pasted;
use crate::base::source::{Span, excerpt};
use crate::engine::memory::{Memory, references};
use crate::engine::rule::Storage;
use crate::say;
use crate::syntax::form::cell_text;
use crate::syntax::problem::{Fault, Problem};
use crate::syntax::read;
use crate::term::rewrite::subterms;
use crate::term::substitute::substitute_all;
use crate::term::{Kind, Name, Term, alpha};
use crate::view::printer::Printer;

const CARRY_IT_OUT: Text = Text(
    "Carry the substitution out, and write the term that it gives.",
    "Effectuez la substitution, et écrivez le terme qu’elle donne.",
);

pub(crate) struct Written {
    pub term: Term,
    /// The state, if it is written before the term: `{x = 1}, x + 1`.
    pub store: Option<Memory>,
}

/// What the student calls each cell. A new cell may take any name that is not in use, and then keeps it.
#[derive(Clone, Default)]
pub(crate) struct CellNames(Vec<(Name, Term)>);

impl Written {
    pub(crate) fn read(text: &str, cells: &CellNames, printer: &Printer) -> Result<Self, Finding> {
        let grammar = &printer.language.grammar;
        let pasted = Pasted::new(text);
        let (store, source) =
            split_store(after_arrow(&pasted.text).map_or(text, |rest| pasted.rest_of_source(rest)), printer);
        let offset = text.len() - source.len();
        let given: Vec<_> = printer.free.variables().chain(cells.0.iter().map(|&(name, _)| name)).collect();
        let refuse = |span: &Span, message| Finding {
            place: Some(Place::Text(span.start + offset..span.end + offset)),
            ..Finding::new(Mistake::Syntax, message)
        };
        let reading = read::program(source, grammar, &given);
        let reading = reading.map_err(|problem| refuse(&problem.span, syntax_message(&problem, source, printer)))?;
        // The reader would carry it out, but that is the exercise.
        if let Some(brackets) = &reading.substitution {
            return Err(refuse(brackets, CARRY_IT_OUT.get(printer.locale).to_owned()));
        }
        let store = store.map(|entries| read_store(entries, printer)).transpose()?;
        Ok(Self { term: reading.term, store })
    }

    /// If this is `term` in `memory`, gives `cells` extended with the names that it introduces.
    pub(crate) fn matches(&self, term: &Term, memory: &Memory, cells: &CellNames) -> Option<CellNames> {
        if self.term.size() != term.size() || !self.has_store_of(memory) {
            return None;
        }
        let (resolved, cells) = cells.resolve(&self.term, term);
        alpha::equivalent(&resolved, term).then_some(cells)
    }

    pub(crate) fn has_store_of(&self, memory: &Memory) -> bool {
        self.store.as_ref().is_none_or(|store| store.same_as(memory))
    }
}

impl CellNames {
    /// The names under which the page shows the heap.
    pub(crate) fn as_shown(memory: &Memory) -> Self {
        let named = |reference: &Term| match reference.kind() {
            Kind::Cell { stem, number, .. } => Some((Name::new(&cell_text(*stem, *number)), reference.clone())),
            _ => None,
        };
        Self(memory.heap().filter_map(|cell| named(&cell.reference)).collect())
    }

    /// `written` with cells in place of their names. Where `expected` has a cell with no name yet, it gets one.
    pub(crate) fn resolve(&self, written: &Term, expected: &Term) -> (Term, Self) {
        let mut cells = self.clone();
        if references(expected).next().is_some() {
            for (own, cell) in subterms(written).zip(subterms(expected)) {
                if let (Some(name), Kind::Cell { .. }) = (own.as_var(), cell.kind())
                    && !expected.free().contains(name)
                    && !cells.0.iter().any(|(taken, named)| *taken == name || named.is(cell))
                {
                    cells.0.push((name, cell.clone()));
                }
            }
        }
        (substitute_all(written, &cells.0), cells)
    }
}

/// The message for a syntax error, with better ones for the errors that are typical of a written reduction.
fn syntax_message(problem: &Problem, source: &str, printer: &Printer) -> String {
    let (before, rest) = source.split_at_checked(problem.span.start).unwrap_or_default();
    let is_arrow = problem.fault == Fault::Unexpected && after_arrow(rest).is_some();
    if problem.fault == Fault::NoLists && rest.contains(['/', '←', '=', '<']) {
        CARRY_IT_OUT.get(printer.locale).to_owned()
    } else if is_arrow || (before.trim().is_empty() && rest.starts_with('=')) {
        say!(
            printer.locale,
            "Write one term a line. The arrow `->` goes at the start of the line.",
            "Écrivez un terme par ligne. La flèche `->` va au début de la ligne."
        )
    } else {
        problem.text(source, &printer.language.grammar, printer.locale)
    }
}

/// The entries of a leading `{…},` or `∅,`, where the language has a state, and the rest.
pub(crate) fn split_store<'t>(text: &'t str, printer: &Printer) -> (Option<&'t str>, &'t str) {
    let split = || {
        let start = text.trim_start();
        let (entries, rest) = match start.strip_prefix('∅') {
            Some(rest) => ("", rest),
            None => start.strip_prefix('{')?.split_once('}')?,
        };
        Some((Some(entries), rest.trim_start().strip_prefix(',')?))
    };
    split().filter(|_| matches!(printer.semantics.storage, Storage::Store)).unwrap_or((None, text))
}

fn read_store(entries: &str, printer: &Printer) -> Result<Memory, Finding> {
    let mut store = Memory::default();
    for entry in entries.split(',').filter(|entry| !entry.trim().is_empty()) {
        let term = |text: &str| read::term(text, &printer.language.grammar).ok();
        let binding = || {
            let (x, v) = ["↦", "->", "→", "="].iter().find_map(|sign| entry.split_once(sign))?;
            Some((term(x)?.as_var()?, term(v).filter(Term::is_value)?))
        };
        let Some((x, v)) = binding() else {
            let entry = excerpt(entry.trim());
            let message = say!(
                printer.locale,
                "In the state, `{entry}` is not a name with its value, as in `{{x = 1, y = 2}}`.",
                "Dans l’état, `{entry}` n’est pas un nom avec sa valeur, comme dans `{{x = 1, y = 2}}`."
            );
            return Err(Finding::new(Mistake::Syntax, message));
        };
        store.assign(x, &v);
    }
    Ok(store)
}
