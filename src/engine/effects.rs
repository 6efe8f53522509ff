//! What a rule may do besides matching: substitute, use the memory, draw a number.

use std::cell::RefCell;

use num_bigint::{BigInt, BigUint};

use super::memory::{Memory, Reserved};
use super::rule::Semantics;
use super::stencil::Stencils;
use crate::pace::Paced;
use crate::syntax::rewrite::paced_rewrite;
use crate::syntax::substitute::{Clash, Substitution};
use crate::syntax::{Int, Name, Path, Term};

/// All that stays fixed during a run.
#[derive(Clone)]
pub struct Setup {
    pub semantics: &'static Semantics,
    pub naive: bool,
    pub seed: u64,
    pub max_steps: u64,
    /// The reader's own result for the n-th draw.
    pub choices: Numbered<Int>,
    /// The reader's own redex for the n-th step.
    pub detours: Numbered<Path>,
    pub reserved: Reserved,
    /// Stands in a frame for the subterm that evaluation has taken out.
    pub vacancy: Term,
    pub unfoldings: Unfoldings,
    pub stencils: Stencils,
}

/// The latest terms that were substituted into a part of themselves, each with the result.
#[derive(Clone, Default)]
pub struct Unfoldings(RefCell<Vec<(Term, Term)>>);

/// A few values, each for one number.
#[derive(Clone, Default)]
pub struct Numbered<T>(pub Vec<(u64, T)>);

impl<T> Numbered<T> {
    #[inline]
    pub fn get(&self, number: u64) -> Option<&T> {
        self.0.iter().find(|(own, _)| *own == number).map(|(_, value)| value)
    }

    pub fn last_number(&self) -> Option<u64> {
        self.0.iter().map(|&(number, _)| number).max()
    }
}

pub struct Effects<'a> {
    pub setup: &'a Setup,
    pub memory: &'a mut Memory,
    /// The environment of the term, where evaluation has one.
    pub environment: Option<&'a Term>,
    pub clashes: Vec<Clash>,
    pub work: u64,
    /// Whether a substitution in a large term may be put off. Its result is always the axiom's, so the caller only has
    /// to put the real one in its place.
    pub may_put_off: bool,
    pub put_off: Option<Substituting>,
}

/// Gives the result, the clashes and the work.
pub type Substituting = Paced<(Term, Vec<Clash>, u64)>;

const LARGE: u32 = 2000;

impl<'a> Effects<'a> {
    #[inline(always)]
    pub fn new(setup: &'a Setup, memory: &'a mut Memory, environment: Option<&'a Term>) -> Self {
        Self { setup, memory, environment, clashes: Vec::new(), work: 0, may_put_off: false, put_off: None }
    }

    /// e[x ← v].
    #[inline]
    pub fn substitute(&mut self, e: &Term, x: Name, v: &Term) -> Term {
        if e.size() > LARGE && self.may_put_off && e.free().contains(x) {
            return self.put_off(e.clone(), x, v.clone());
        }
        let mut substitution = Substitution::new(x, v, self.setup.naive);
        let result = substitution.apply(e);
        self.work += substitution.nodes_built;
        self.clashes = substitution.clashes;
        result
    }

    #[inline(never)]
    fn put_off(&mut self, e: Term, x: Name, v: Term) -> Term {
        let naive = self.setup.naive;
        self.put_off = Some(Paced::new(async move {
            let mut substitution = Substitution::new(x, &v, naive);
            (paced_rewrite(&e, &mut substitution).await, substitution.clashes, substitution.nodes_built)
        }));
        self.setup.vacancy.clone()
    }

    /// e[f ← whole], where e and f are parts of `whole`. Each call of a recursive function asks for the same one.
    pub fn unfold(&mut self, e: &Term, f: Name, whole: &Term) -> Term {
        const REMEMBERED: usize = 4;
        let mut known = self.setup.unfoldings.0.borrow_mut();
        if let Some((_, result)) = known.iter().find(|(earlier, _)| earlier.is(whole)) {
            return result.clone();
        }
        let result = self.substitute(e, f, whole);
        // A clash is reported each time, and depends on whether substitution is naive.
        if self.clashes.is_empty() && self.put_off.is_none() {
            known.truncate(REMEMBERED - 1);
            known.insert(0, (whole.clone(), result.clone()));
        }
        result
    }

    pub fn allocate(&mut self, binder: Name, content: &Term) -> Term {
        self.work += 8;
        self.memory.allocate(binder, content, &self.setup.reserved)
    }

    /// Accounts for arithmetic, which is at worst quadratic in the length of its operands.
    #[inline]
    pub fn compute(&mut self, a: &Int, b: &Int) {
        if !matches!((a, b), (Int::Small(_), Int::Small(_))) {
            self.work += a.bits().max(b.bits()) * a.bits().min(b.bits()).max(1000) / 200_000;
        }
    }

    /// Some m with 0 ≤ m < n. It depends only on the seed and on how many draws came before, so a derivation
    /// makes the same choices as the trace.
    pub fn draw(&mut self, n: &Int) -> Option<Int> {
        if *n <= Int::ZERO {
            return None;
        }
        let draw = self.memory.draws();
        self.memory.count_draw();
        self.compute(n, n);
        if let Some(choice) = self.setup.choices.get(draw).filter(|&m| Int::ZERO <= *m && m < n) {
            return Some(choice.clone());
        }
        let mut random = SplitMix(SplitMix(self.setup.seed).next() ^ SplitMix(!draw).next());
        let digits = (0..n.bits() / 32 + 3).map(|_| random.next() as u32).collect();
        Int::from(BigInt::from(BigUint::new(digits))).remainder(n)
    }
}

/// SplitMix64. Links depend on its exact output, so it is fixed here rather than taken from a library.
pub struct SplitMix(pub u64);

impl SplitMix {
    #[expect(clippy::should_implement_trait, reason = "it never ends, so it gives no `Option`")]
    pub fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    }
}
