//! What a state holds besides its term. All of it is persistent, so a snapshot is one pointer.

use std::rc::Rc;

use rpds::{RedBlackTreeMap, Vector};

use crate::base::limits::{Limit, MAX_ARITHMETIC};
use crate::syntax::form::cell_text;
use crate::term::rewrite::{Rewrite, Visit, rewrite};
use crate::term::{Kind, Name, NameSet, Term, alpha};

#[derive(Clone, Default)]
pub struct Memory(Rc<Contents>);

#[derive(Clone, Default)]
struct Contents {
    store: RedBlackTreeMap<Name, Term>,
    store_fingerprint: u32,
    heap: Vector<Cell>,
    /// For each stem, the number of its next cell.
    numbers: RedBlackTreeMap<Name, u32>,
    draws: u64,
    /// The cost of the arithmetic so far. Two states that differ only by it are the same.
    arithmetic: u64,
}

#[derive(Clone)]
pub struct Cell {
    pub(crate) reference: Term,
    pub content: Term,
}

/// The names in the program, which a cell's name must avoid.
#[derive(Clone)]
pub(crate) struct Reserved {
    pub(crate) free: NameSet,
    pub bound: NameSet,
}

impl Memory {
    fn contents(&mut self) -> &mut Contents {
        Rc::make_mut(&mut self.0)
    }

    pub fn read(&self, x: Name) -> Option<&Term> {
        self.0.store.get(&x)
    }

    pub fn assign(&mut self, x: Name, v: &Term) {
        let fingerprint = |v: &Term| Term::new(Kind::Assign(x, v.clone())).fingerprint();
        let change = fingerprint(v) ^ self.read(x).map_or(0, fingerprint);
        let contents = self.contents();
        contents.store_fingerprint ^= change;
        contents.store.insert_mut(x, v.clone());
    }

    /// In alphabetical order.
    pub(crate) fn store(&self) -> Vec<(Name, &Term)> {
        let mut store: Vec<_> = self.0.store.iter().map(|(x, v)| (*x, v)).collect();
        store.sort_by_key(|(x, _)| x.text());
        store
    }

    /// A reference to a fresh cell named after `binder`.
    pub(crate) fn allocate(&mut self, binder: Name, content: &Term, reserved: &Reserved) -> Term {
        let stem = if binder == Name::WILDCARD { Name::new("c") } else { binder };
        let is_reserved = |number| match number {
            0 => stem != binder || stem.hidden_constant().is_some() || reserved.free.contains(stem),
            _ => Name::existing(&cell_text(stem, number))
                .is_some_and(|name| reserved.free.contains(name) || reserved.bound.contains(name)),
        };
        let contents = self.contents();
        let mut number = contents.numbers.get(&stem).copied().unwrap_or(0);
        while is_reserved(number) {
            number += 1;
        }
        contents.numbers.insert_mut(stem, number + 1);
        let reference = Term::new(Kind::Cell { name: Name::of_cell(contents.heap.len()), stem, number });
        contents.heap.push_back_mut(Cell { reference: reference.clone(), content: content.clone() });
        reference
    }

    pub fn cell(&self, address: usize) -> Option<&Cell> {
        self.0.heap.get(address)
    }

    pub fn content(&self, reference: &Term) -> Option<&Term> {
        Some(&self.cell(address(reference)?)?.content)
    }

    pub(crate) fn update(&mut self, reference: &Term, content: &Term) {
        if let Some(address) = address(reference)
            && !self.content(reference).is_some_and(|old| old.is(content))
        {
            self.contents().heap.set_mut(address, Cell { reference: reference.clone(), content: content.clone() });
        }
    }

    pub(crate) fn heap(&self) -> impl DoubleEndedIterator<Item = &Cell> + ExactSizeIterator {
        self.0.heap.iter()
    }

    /// About the nodes that the heap holds. Cells share most of their contents.
    pub(crate) fn heap_nodes(&self) -> u64 {
        4 * self.0.heap.len() as u64
    }

    /// How many random numbers have been drawn.
    pub(crate) fn draws(&self) -> u64 {
        self.0.draws
    }

    pub(super) fn count_draw(&mut self) {
        self.contents().draws += 1;
    }

    pub(super) fn count_arithmetic(&mut self, cost: u64) {
        self.contents().arithmetic += cost;
    }

    /// The limit that a step has passed, if its `result` is an integer that is too long or has cost too much.
    pub(super) fn integer_limit(&self, result: &Term) -> Option<Limit> {
        match result.as_int()?.is_too_long() {
            true => Some(Limit::Digits),
            false => (self.0.arithmetic > MAX_ARITHMETIC).then_some(Limit::Arithmetic),
        }
    }

    pub(crate) fn fingerprint(&self) -> (u32, usize, u64) {
        (self.0.store_fingerprint, self.0.heap.len(), self.0.draws)
    }

    /// The number of draws must agree too, so that a run that draws is never taken for a loop.
    pub fn same_as(&self, other: &Self) -> bool {
        let (a, b) = (&self.0, &other.0);
        Rc::ptr_eq(a, b)
            || (self.fingerprint() == other.fingerprint()
                && a.store.size() == b.store.size()
                && a.store.iter().zip(&b.store).all(|((x, v), (y, w))| x == y && alpha::equivalent(v, w))
                && a.heap.iter().zip(&b.heap).all(|(c, d)| alpha::equivalent(&c.content, &d.content)))
    }

    /// The term with each cell replaced by its content.
    pub fn read_back(&self, term: &Term) -> Term {
        rewrite(term, &mut ReadBack(self))
    }
}

pub(crate) fn address(reference: &Term) -> Option<usize> {
    if let Kind::Cell { name, .. } = reference.kind() { name.address() } else { None }
}

/// The addresses of the cells that a term refers to.
pub(crate) fn references(term: &Term) -> impl Iterator<Item = usize> {
    term.free().iter().filter_map(Name::address)
}

struct ReadBack<'a>(&'a Memory);

impl Rewrite for ReadBack<'_> {
    fn parts_are_children(&self) -> bool {
        false
    }

    fn visit(&mut self, term: &Term) -> Visit {
        let content = |address| Some((Name::of_cell(address), self.0.cell(address)?.content.clone()));
        Visit::Substitute(term.clone(), references(term).filter_map(content).collect())
    }
}
