//! Side conditions, solved as constraints: each is delayed until enough of its unknowns have values.

use super::limit::{MAX_DELAYED, SearchLimit};
use super::unify::{Cell, TermStore};
use crate::base::fuel::Fuel;
use crate::base::index_or_push;
use crate::term::{Int, Kind, Name, Op, Term};
use crate::workbench::arithmetic::solver::{Satisfiability, satisfy};
use crate::workbench::arithmetic::{and, is_huge};

/// `left op right = result`, or for a comparison just `left op right`.
#[derive(Clone, Copy)]
pub(crate) struct Condition {
    pub op: Op,
    pub left: usize,
    pub right: usize,
    pub result: usize,
}

impl TermStore {
    /// Checks the delayed conditions again until none binds a new unknown. `false` if one of them fails.
    pub(crate) fn propagate(&mut self) -> bool {
        loop {
            let known = self.trail.len();
            for condition in std::mem::take(&mut self.delayed) {
                match self.check(condition) {
                    _ if !self.count_visit() => return false,
                    Some(true) => {}
                    Some(false) => return false,
                    None => self.delayed.push(condition),
                }
            }
            if self.trail.len() == known {
                return self.delayed.len() <= MAX_DELAYED || self.give_up(SearchLimit::Delayed);
            }
        }
    }

    /// `None` if it is too early to tell.
    fn check(&mut self, Condition { op, left, right, result }: Condition) -> Option<bool> {
        match op {
            Op::Eq => return Some(self.unify(left, right)),
            Op::Ne => return self.differ(left, right),
            _ if [left, right, result].iter().any(|&cell| self.is_constructed(cell)) => return Some(false),
            _ => {}
        }
        let known = [left, right, result].map(|cell| self.integer(cell));
        self.visits += known.iter().flatten().map(|n| n.bits() / 64).sum::<u64>();
        if known.iter().flatten().any(is_huge) {
            return Some(self.give_up(SearchLimit::Bits));
        }
        let exactly = |r: &Int, k: &Int| r.quotient(k).filter(|quotient| quotient.times(k) == *r);
        let (unknown, value) = match (op, &known) {
            (_, [Some(a), Some(b), _]) if !op.is_arithmetic() => return op.compare(a, b),
            (_, [Some(a), Some(b), _]) => (result, op.compute(a, b)),
            (Op::Add, [Some(a), None, Some(r)]) => (right, Some(r.minus(a))),
            (Op::Add, [None, Some(b), Some(r)]) => (left, Some(r.minus(b))),
            (Op::Sub, [Some(a), None, Some(r)]) => (right, Some(a.minus(r))),
            (Op::Sub, [None, Some(b), Some(r)]) => (left, Some(r.plus(b))),
            (Op::Mul, [Some(a), None, Some(r)]) if *a != Int::ZERO => (right, exactly(r, a)),
            (Op::Mul, [None, Some(b), Some(r)]) if *b != Int::ZERO => (left, exactly(r, b)),
            _ => return None,
        };
        Some(value.is_some_and(|value| self.unify_with_int(unknown, value)))
    }

    /// `a <> b`. It is decided once the two cannot unify, or are identical.
    fn differ(&mut self, a: usize, b: usize) -> Option<bool> {
        let known = self.trail.len();
        let (can_agree, are_identical) = (self.unify(a, b), self.trail.len() == known);
        self.undo_bindings(known);
        (!can_agree || are_identical).then_some(!can_agree)
    }

    /// At the end of a derivation, finds integers for the unknowns that conditions still wait for.
    pub(crate) fn solve_delayed(&mut self) -> bool {
        let (mut unknowns, mut all) = (Vec::new(), Term::boolean(true));
        let name = |place: usize| Name::new(&format!("n{place}"));
        for &Condition { op, left, right, result } in &self.delayed {
            // This is a `<>` between terms that are not yet identical. It holds for almost any values of their
            // unknowns.
            if self.is_constructed(left) || self.is_constructed(right) {
                continue;
            }
            let mut term = |cell: usize| {
                let cell = self.resolved(cell);
                self.integer(cell).map_or_else(|| Term::var(name(index_or_push(&mut unknowns, cell))), Term::int)
            };
            let mut claim = Term::new(Kind::Op(op, term(left), term(right)));
            if op.is_arithmetic() {
                claim = Term::new(Kind::Op(Op::Eq, claim, term(result)));
            }
            all = and(&claim, &all);
        }
        let (names, mut fuel) = ((0..unknowns.len()).map(name).collect::<Vec<_>>(), Fuel(u64::MAX));
        let answer = satisfy(&all, &names, &mut fuel);
        let is_impossible = matches!(answer, Satisfiability::Impossible);
        let is_solved = match answer {
            Satisfiability::TrueAt(values) => {
                unknowns.into_iter().zip(values).all(|(cell, (_, n))| self.unify_with_int(cell, n)) && self.propagate()
            }
            _ => false,
        };
        self.visits += 4 * (u64::MAX - fuel.0);
        if !is_solved && !is_impossible {
            return self.give_up(SearchLimit::Solver);
        }
        is_solved
    }

    fn unify_with_int(&mut self, cell: usize, value: Int) -> bool {
        let value = self.add(Cell::Int(value));
        self.unify(cell, value)
    }

    fn integer(&self, cell: usize) -> Option<Int> {
        if let Cell::Int(n) = &self.cells[self.resolved(cell)] { Some(n.clone()) } else { None }
    }

    fn is_constructed(&self, cell: usize) -> bool {
        self.head(cell).is_some()
    }
}
