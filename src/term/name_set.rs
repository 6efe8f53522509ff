//! Persistent sets of names: a Patricia tree with 64 names to a leaf.
//!
//! Every node of every term holds one. A usual program fits in one leaf, where a union is an `or` and nothing is
//! allocated; a program with thousands of names shares most of each set with its neighbours.

use std::rc::Rc;

use super::Name;

#[derive(Clone)]
pub(crate) enum NameSet {
    Leaf { block: u32, bits: u64 },
    Branch(Rc<Branch>),
}

/// The blocks that agree with `prefix` above the bit `mask`, parted by that bit. Neither half is empty.
pub(crate) struct Branch {
    prefix: u32,
    mask: u32,
    halves: [NameSet; 2],
}

use NameSet::Leaf;

impl NameSet {
    pub(crate) const EMPTY: Self = Leaf { block: 0, bits: 0 };
    pub(crate) fn of(name: Name) -> Self {
        Leaf { block: name.0 / 64, bits: 1 << (name.0 % 64) }
    }
    pub(crate) fn contains(&self, name: Name) -> bool {
        match self {
            Leaf { block, bits } => *block == name.0 / 64 && *bits >> (name.0 % 64) & 1 == 1,
            Self::Branch(branch) => branch.contains(name),
        }
    }
    pub(crate) fn union(&self, other: &Self) -> Self {
        match (self, other) {
            (Leaf { block, bits: a }, Leaf { block: same, bits: b }) if *block == *same => {
                Leaf { block: *block, bits: *a | *b }
            }
            _ => self.merge(other),
        }
    }
    fn merge(&self, other: &Self) -> Self {
        let ((p, m), (q, n)) = (self.extent(), other.extent());
        match (self, other) {
            (Leaf { bits: 0, .. }, set) | (set, Leaf { bits: 0, .. }) => set.clone(),
            (Self::Branch(a), Self::Branch(b)) if Rc::ptr_eq(a, b) => self.clone(),
            (Self::Branch(a), Self::Branch(b)) if (p, m) == (q, n) => {
                a.with([a.halves[0].union(&b.halves[0]), a.halves[1].union(&b.halves[1])])
            }
            (Self::Branch(a), _) if m > n && above(q, m) == p => a.change(q, |half| half.union(other)),
            (_, Self::Branch(b)) if n > m && above(p, n) == q => b.change(p, |half| half.union(self)),
            _ => {
                let mask = 1 << (p ^ q).ilog2();
                let halves = if p & mask == 0 { [self.clone(), other.clone()] } else { [other.clone(), self.clone()] };
                Self::Branch(Rc::new(Branch { prefix: above(p, mask), mask, halves }))
            }
        }
    }

    pub(crate) fn without(&self, name: Name) -> Self {
        match self {
            _ if !self.contains(name) => self.clone(),
            Leaf { block, bits } => match bits & !(1 << (name.0 % 64)) {
                0 => Self::EMPTY,
                bits => Leaf { block: *block, bits },
            },
            Self::Branch(branch) => branch.change(name.0 / 64, |half| half.without(name)),
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Name> {
        let (mut next, mut later, mut block, mut bits) = (Some(self), Vec::new(), 0, 0u64);
        std::iter::from_fn(move || {
            while bits == 0 {
                match next.take().or_else(|| later.pop())? {
                    Leaf { block: b, bits: set } => (block, bits) = (*b, *set),
                    Self::Branch(branch) => later.extend(branch.halves.iter().rev()),
                }
            }
            let bit = bits.trailing_zeros();
            bits &= bits - 1;
            Some(Name(block * 64 + bit))
        })
    }

    pub(crate) fn variables(&self) -> impl Iterator<Item = Name> {
        self.iter().filter(|name| name.is_variable())
    }

    fn extent(&self) -> (u32, u32) {
        match self {
            Leaf { block, .. } => (*block, 0),
            Self::Branch(branch) => (branch.prefix, branch.mask),
        }
    }
}

fn above(block: u32, mask: u32) -> u32 {
    block & !(mask | (mask - 1))
}

impl Branch {
    fn side(&self, block: u32) -> usize {
        usize::from(block & self.mask != 0)
    }
    fn contains(&self, name: Name) -> bool {
        self.halves[self.side(name.0 / 64)].contains(name)
    }

    fn change(&self, block: u32, change: impl FnOnce(&NameSet) -> NameSet) -> NameSet {
        let (mut halves, side) = (self.halves.clone(), self.side(block));
        halves[side] = change(&halves[side]);
        self.with(halves)
    }

    fn with(&self, halves: [NameSet; 2]) -> NameSet {
        match halves {
            [Leaf { bits: 0, .. }, half] | [half, Leaf { bits: 0, .. }] => half,
            halves => NameSet::Branch(Rc::new(Self { halves, ..*self })),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    fn set(ids: &BTreeSet<u32>) -> NameSet {
        ids.iter().fold(NameSet::EMPTY, |set, &id| set.union(&NameSet::of(Name(id))))
    }

    fn ids() -> impl Strategy<Value = BTreeSet<u32>> {
        prop::collection::btree_set(prop_oneof![0..70u32, 0..600u32, any::<u32>()], 0..12)
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn behaves_as_a_set(a in ids(), b in ids(), removed in ids()) {
            let mut actual = set(&a).union(&set(&b));
            let removed: BTreeSet<u32> = removed.iter().chain(a.iter().step_by(2)).copied().collect();
            for &id in &removed {
                actual = actual.without(Name(id));
            }
            let expected = &(&a | &b) - &removed;
            prop_assert!(actual.iter().map(|name| name.0).eq(expected.iter().copied()));
            for id in a.iter().chain(&b).chain(&removed) {
                prop_assert_eq!(actual.contains(Name(*id)), expected.contains(id));
            }
        }
    }
}
