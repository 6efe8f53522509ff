//! The state or the heap, to draw beside the term.

use std::collections::VecDeque;

use super::decomposition::Decomposition;
use super::formula::{Formula, Marks};
use super::printer::{BRIEF, LINE, Printer};
use crate::engine::memory::{Cell, Memory, address, references};
use crate::engine::moment::Moment;
use crate::engine::rule::Storage;
use crate::term::{Kind, Name, Term};

const MAX_ROWS: usize = 24;
/// The most variables that a judgement lists of its state.
const MAX_INLINE: usize = 6;

pub struct MemoryView {
    pub is_heap: bool,
    pub rows: Vec<Row>,
    pub omitted: u64,
}

#[derive(Default)]
pub struct Row {
    pub name: Formula,
    pub content: Formula,
    /// The last step wrote it.
    pub changed: bool,
    /// What it held until then.
    pub was: Formula,
    pub is_forced: bool,
    /// What refers to this cell, and how many times. `None` is the term itself.
    pub sharers: Vec<(Option<Formula>, usize)>,
}

pub(crate) fn view(decomposition: &Decomposition, previous: Option<&Moment>, printer: &Printer) -> Option<MemoryView> {
    match printer.semantics.storage {
        Storage::None => None,
        Storage::Store => Some(store_view(&decomposition.memory, previous, printer)),
        Storage::Heap { .. } => Some(heap_view(decomposition, previous, printer)),
    }
}

fn store_view(memory: &Memory, previous: Option<&Moment>, printer: &Printer) -> MemoryView {
    let written = previous.and_then(|step| match step.fired.as_ref().ok()?.redex.kind() {
        Kind::Assign(x, _) => Some((*x, step.before.memory.read(*x))),
        _ => None,
    });
    let store = memory.store();
    let last_shown =
        store.iter().position(|&(x, _)| written.is_some_and(|(y, _)| x == y)).unwrap_or(0).max(MAX_ROWS - 1);
    let row = |&(x, v): &(Name, &Term)| {
        let written = written.filter(|&(y, _)| x == y);
        let was = written.and_then(|(_, old)| old).map(|old| printer.term(old, 1)).unwrap_or_default();
        Row { name: printer.name(x), content: printer.term(v, 1), changed: written.is_some(), was, ..Row::default() }
    };
    let rows: Vec<_> = store.iter().skip(last_shown + 1 - MAX_ROWS).take(MAX_ROWS).map(row).collect();
    MemoryView { is_heap: false, omitted: (store.len() - rows.len()) as u64, rows }
}

fn heap_view(decomposition: &Decomposition, previous: Option<&Moment>, printer: &Printer) -> MemoryView {
    let (memory, term) = (&decomposition.memory, &decomposition.layers[decomposition.outermost()].term);
    let length = memory.heap().len();
    // A small heap is shown whole. Of a large one, only the cells nearest to the redex are.
    let mut shown: Vec<usize> = if length <= MAX_ROWS { (0..length).collect() } else { Vec::new() };
    let near = decomposition
        .layers
        .iter()
        .flat_map(|layer| layer.cell.iter().filter_map(address).chain(references(&layer.term).take(MAX_ROWS)));
    let mut pending: VecDeque<usize> = near.collect();
    while let Some(next) = pending.pop_front().filter(|_| shown.len() < MAX_ROWS) {
        if !shown.contains(&next) {
            shown.push(next);
            pending.extend(memory.cell(next).into_iter().flat_map(|cell| references(&cell.content).take(MAX_ROWS)));
        }
    }
    shown.sort_unstable();
    let cells: Vec<(usize, &Cell)> =
        shown.into_iter().filter_map(|address| Some((address, memory.cell(address)?))).collect();
    let written_into = previous.and_then(|step| step.after.context.links().take(200).find(|link| link.enters_cell()));
    let row = |&(at, cell): &(usize, &Cell)| {
        let layer = decomposition.layers.iter().position(|layer| layer.cell.as_ref().and_then(address) == Some(at));
        let referrers = cells.iter().map(|(_, referrer)| (Some(&referrer.reference), &referrer.content));
        let uses = std::iter::once((None, term))
            .chain(referrers)
            .map(|(referrer, content)| (referrer, occurrences(content, at)));
        let is_new = previous.is_some_and(|step| at >= step.before.memory.heap().len());
        Row {
            name: printer.term(&cell.reference, 1).marked(if layer.is_some() { Marks::FORCED } else { Marks::NONE }),
            content: layer.map_or_else(
                || printer.term(&cell.content, LINE),
                |layer| decomposition.window(layer, LINE, printer).line().inert(),
            ),
            changed: is_new || written_into.is_some_and(|link| address(&link.parent) == Some(at)),
            was: Formula::default(),
            is_forced: layer.is_some(),
            sharers: uses
                .filter(|&(_, n)| n > 0)
                .map(|(referrer, n)| (referrer.map(|cell| printer.term(cell, 1)), n))
                .collect(),
        }
    };
    MemoryView { is_heap: true, rows: cells.iter().map(row).collect(), omitted: (length - cells.len()) as u64 }
}

/// How often `term` names a cell, up to 99.
fn occurrences(term: &Term, address: usize) -> usize {
    let (mut pending, mut found) = (vec![term], 0);
    while let Some(term) = pending.pop().filter(|_| found < 99) {
        if term.free().contains(Name::of_cell(address)) {
            found += usize::from(term.size() == 1);
            pending.extend(term.children());
        }
    }
    found
}

/// The state as a judgement writes it.
pub(crate) fn store(memory: &Memory, printer: &Printer) -> Formula {
    let store = memory.store();
    let entries = store.iter().take(MAX_INLINE).map(|&(x, v)| printer.maps_to(printer.name(x), v));
    printer.map(entries.chain((store.len() > MAX_INLINE).then(|| Formula::symbol("…"))))
}

/// The newest cells of the heap, as a judgement writes them.
pub(crate) fn heap(memory: &Memory, printer: &Printer) -> Formula {
    const CELLS: usize = 3;
    let length = memory.heap().len();
    let newest = (length.saturating_sub(CELLS)..length).filter_map(|address| memory.cell(address));
    some_cells(newest.map(|cell| (&cell.reference, printer.term(&cell.content, BRIEF / 2))), memory, printer)
}

/// The heap with only these cells and their contents written, and `…` for any others.
pub(crate) fn some_cells<'t>(
    cells: impl Iterator<Item = (&'t Term, Formula)>,
    memory: &Memory,
    printer: &Printer,
) -> Formula {
    let entries: Vec<_> = cells.map(|(cell, content)| printer.term(cell, 1).then_symbol(" ↦ ").then(content)).collect();
    printer.map((memory.heap().len() > entries.len()).then(|| Formula::symbol("…")).into_iter().chain(entries))
}
