//! First-order unification. All terms live in one array, as in a Prolog machine, so backtracking truncates it and no
//! operation recurses.

use super::Pattern;
use super::conditions::Condition;
use super::limit::{MAX_VISITS, SearchLimit};
use crate::term::{Int, Name};

/// `are_clearly_identical` gives up after this many pairs of cells.
const MAX_QUICK_COMPARISONS: usize = 48;

#[derive(Clone)]
pub(crate) enum Cell {
    Unknown,
    SameAs(usize),
    Int(Int),
    /// A name, the first of its arguments, which are consecutive cells, and their number.
    Apply(Name, usize, usize),
}

#[derive(Default)]
pub(crate) struct TermStore {
    pub cells: Vec<Cell>,
    /// The unknowns that have been bound, oldest first.
    pub trail: Vec<usize>,
    /// The side conditions that wait for their unknowns.
    pub delayed: Vec<Condition>,
    /// The cells visited in the current attempt at a rule.
    pub visits: u64,
    /// The first limit that cut a branch short. A failure then proves nothing.
    pub limit: Option<SearchLimit>,
}

impl TermStore {
    pub(crate) fn add(&mut self, cell: Cell) -> usize {
        self.visits += 1;
        self.cells.push(cell);
        self.cells.len() - 1
    }

    /// Adds `count` unknowns, and gives the index of the first.
    pub(crate) fn unknowns(&mut self, count: usize) -> usize {
        let first = self.cells.len();
        self.cells.resize(first + count, Cell::Unknown);
        first
    }

    /// A copy of `pattern` whose metavariables are the cells from `frame` on. An operation becomes an unknown and a
    /// condition on it, so that `n + 2` can meet `4`.
    pub(super) fn instantiate(&mut self, pattern: &Pattern, frame: usize) -> usize {
        match pattern {
            Pattern::Int(n) => self.add(Cell::Int(n.clone())),
            Pattern::Meta(x) => frame + x,
            Pattern::Apply(name, arguments) => {
                let first = self.unknowns(arguments.len());
                for (place, argument) in (first..).zip(arguments) {
                    self.cells[place] = Cell::SameAs(self.instantiate(argument, frame));
                }
                self.add(Cell::Apply(*name, first, arguments.len()))
            }
            Pattern::Op(op, sides) => {
                let (left, right) = (self.instantiate(&sides[0], frame), self.instantiate(&sides[1], frame));
                let result = self.add(Cell::Unknown);
                self.delayed.push(Condition { op: *op, left, right, result });
                result
            }
        }
    }

    pub(crate) fn resolved(&self, mut cell: usize) -> usize {
        while let Cell::SameAs(other) = self.cells[cell] {
            cell = other;
        }
        cell
    }

    /// The name and the arity of its relation or constructor.
    pub(crate) fn head(&self, cell: usize) -> Option<(Name, usize)> {
        if let Cell::Apply(name, _, arity) = self.cells[self.resolved(cell)] { Some((name, arity)) } else { None }
    }

    /// A failure may leave some unknowns bound. The caller backtracks.
    pub(crate) fn unify(&mut self, a: usize, b: usize) -> bool {
        let mut pairs = vec![(a, b)];
        while let Some((a, b)) = pairs.pop() {
            let (a, b) = (self.resolved(a), self.resolved(b));
            // The newer unknown points to the older, which keeps chains short.
            let (old, new) = (a.min(b), a.max(b));
            let agree = match (&self.cells[old], &self.cells[new]) {
                _ if old == new => true,
                (_, Cell::Unknown) => self.bind(new, old),
                (Cell::Unknown, _) => self.bind(old, new),
                _ => self.same_head(a, b, &mut pairs),
            };
            if !agree || !self.count_visit() {
                return false;
            }
        }
        true
    }

    /// Whether a bounded comparison finds the two terms identical, unknowns included.
    pub(crate) fn are_clearly_identical(&self, a: usize, b: usize) -> bool {
        let mut pairs = vec![(a, b)];
        for _ in 0..MAX_QUICK_COMPARISONS {
            let Some((a, b)) = pairs.pop() else { return true };
            let (a, b) = (self.resolved(a), self.resolved(b));
            if a != b && !self.same_head(a, b, &mut pairs) {
                break;
            }
        }
        false
    }

    fn same_head(&self, a: usize, b: usize, arguments: &mut Vec<(usize, usize)>) -> bool {
        match (&self.cells[a], &self.cells[b]) {
            (Cell::Int(m), Cell::Int(n)) => m == n,
            (&Cell::Apply(f, xs, arity), &Cell::Apply(g, ys, other)) if (f, arity) == (g, other) => {
                arguments.extend((0..arity).rev().map(|place| (xs + place, ys + place)));
                true
            }
            _ => false,
        }
    }

    /// Binds `unknown` to `term`, with the occurs check.
    fn bind(&mut self, unknown: usize, term: usize) -> bool {
        let mut parts = vec![term];
        while let Some(part) = parts.pop().map(|part| self.resolved(part)) {
            if part == unknown || !self.count_visit() {
                return false;
            } else if let Cell::Apply(_, first, arity) = self.cells[part] {
                parts.extend(first..first + arity);
            }
        }
        self.cells[unknown] = Cell::SameAs(term);
        self.trail.push(unknown);
        true
    }

    /// Undoes all but the first `length` bindings of the trail.
    pub(crate) fn undo_bindings(&mut self, length: usize) {
        for unknown in self.trail.drain(length..) {
            self.cells[unknown] = Cell::Unknown;
        }
    }

    /// `false` once this attempt has visited too many cells.
    pub(crate) fn count_visit(&mut self) -> bool {
        self.visits += 1;
        self.visits <= MAX_VISITS || self.give_up(SearchLimit::Visits)
    }

    /// Always `false`, so that the branch fails.
    pub(crate) fn give_up(&mut self, limit: SearchLimit) -> bool {
        self.limit.get_or_insert(limit);
        false
    }
}
