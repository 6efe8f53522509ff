//! What a rule may do besides matching: substitute, use the memory, compute, draw a number.

use std::cell::RefCell;

use num_bigint::{BigInt, BigUint};

use super::memory::Memory;
use super::setup::Setup;
use crate::base::random::SplitMix;
use crate::term::substitute::{Clash, Substitution};
use crate::term::{Int, Name, Op, Term};

/// A small cache of the latest unfoldings of recursive definitions, so that all calls of a function share one.
#[derive(Clone, Default)]
pub(crate) struct Unfoldings(RefCell<Vec<(Term, Term)>>);

pub struct Effects<'a> {
    pub(crate) setup: &'a Setup,
    pub memory: &'a mut Memory,
    /// The environment of the term, where evaluation has one.
    pub environment: Option<&'a Term>,
    pub clashes: Vec<Clash>,
    pub work: u64,
    /// The caller only asks whether a rule applies, so substitutions are skipped.
    pub(crate) only_matching: bool,
}

impl<'a> Effects<'a> {
    pub fn new(setup: &'a Setup, memory: &'a mut Memory, environment: Option<&'a Term>) -> Self {
        Self { setup, memory, environment, clashes: Vec::new(), work: 0, only_matching: false }
    }

    /// e[x ← v].
    pub(crate) fn substitute(&mut self, e: &Term, x: Name, v: &Term) -> Term {
        if self.only_matching {
            return e.clone();
        }
        let mut substitution = Substitution::new(x, v, self.setup.naive);
        let result = substitution.apply(e);
        self.work += substitution.nodes_built;
        self.clashes = substitution.clashes;
        result
    }

    /// e[f ← whole], where e and f are parts of `whole`. Each call of a recursive function asks for the same one.
    pub(crate) fn unfold(&mut self, e: &Term, f: Name, whole: &Term) -> Term {
        const REMEMBERED: usize = 4;
        let mut known = self.setup.unfoldings.0.borrow_mut();
        if let Some((_, result)) = known.iter().find(|(earlier, _)| earlier.is(whole)) {
            return result.clone();
        }
        let result = self.substitute(e, f, whole);
        // An unfolding with a clash is not cached: the clash must be reported each time.
        if self.clashes.is_empty() && !self.only_matching {
            known.truncate(REMEMBERED - 1);
            known.insert(0, (whole.clone(), result.clone()));
        }
        result
    }

    pub(crate) fn allocate(&mut self, binder: Name, content: &Term) -> Term {
        self.work += 8;
        self.memory.allocate(binder, content, &self.setup.reserved)
    }

    /// `a op b`, counted towards the limit on arithmetic. `None` for a comparison, or a division by zero.
    pub(crate) fn compute(&mut self, op: Op, a: &Int, b: &Int) -> Option<Int> {
        const COST_OF_A_NODE: u64 = 200;
        let (result, cost) = (op.compute(a, b)?, op.cost(a, b));
        if cost > 0 {
            self.memory.count_arithmetic(cost);
            self.work += cost / COST_OF_A_NODE;
        }
        Some(result)
    }

    /// Some m with 0 ≤ m < n. It depends only on the seed and on how many draws came before, so a derivation
    /// makes the same choices as the trace.
    pub fn draw(&mut self, n: &Int) -> Option<Int> {
        if *n <= Int::ZERO {
            return None;
        }
        let draw = self.memory.draws();
        self.memory.count_draw();
        if let Some(choice) = self.setup.choices.get(draw).filter(|&m| Int::ZERO <= *m && m < n) {
            return Some(choice.clone());
        }
        let mut random = SplitMix(SplitMix(self.setup.seed).next() ^ SplitMix(!draw).next());
        let digits = (0..n.bits() / 32 + 3).map(|_| random.next() as u32).collect();
        self.compute(Op::Mod, &BigInt::from(BigUint::new(digits)).into(), n)
    }
}
