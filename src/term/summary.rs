//! What each node caches about the term below it, worked out from its children alone.

use super::{Kind, Name, NameSet, Shape};
use crate::base::limits::{DIGITS_IN_FIRST_NODE, DIGITS_PER_NODE};

pub(super) struct Summary {
    pub free: NameSet,
    pub size: u32,
    /// What its long integers count for, in nodes.
    pub digit_nodes: u32,
    /// Ignores the names of variables.
    pub hash: u32,
    pub is_value: bool,
}

impl Summary {
    pub(crate) fn of(kind: &Kind) -> Self {
        let (free, own_hash, is_value) = match kind {
            Kind::Int(n) => (NameSet::EMPTY, n.fingerprint(), true),
            Kind::Const(c) => (Name::of_constant(*c).map_or(NameSet::EMPTY, NameSet::of), c.fingerprint(), true),
            Kind::Var(x) => (NameSet::of(*x), 0, false),
            Kind::Cell { name, .. } => (NameSet::of(*name), name.0.into(), false),
            Kind::Fun(x, body) => (body.free().without(*x), 0, true),
            Kind::Let(x, bound, body) => (bound.free().union(&body.free().without(*x)), 0, false),
            Kind::Pair(a, b) => (a.free().union(b.free()), 0, a.is_value() && b.is_value()),
            Kind::App(a, b) | Kind::Seq(a, b) | Kind::While(a, b) => (a.free().union(b.free()), 0, false),
            Kind::Op(op, a, b) => (a.free().union(b.free()), *op as u64, false),
            Kind::If(a, b, c) => (a.free().union(b.free()).union(c.free()), 0, false),
            Kind::Not(a) => (a.free().clone(), 0, false),
            Kind::Assign(x, a) => (a.free().clone(), x.0.into(), false),
            Kind::Closure(body, _) => (NameSet::of(Name::CLOSURE), 0, body.shape() == Shape::Fun),
            Kind::Bind(..) | Kind::Empty | Kind::Hole => (NameSet::EMPTY, 0, false),
        };
        let (mut size, mut hash) = (1u32, mix(kind.shape() as u32, (own_hash ^ own_hash >> 32) as u32));
        let mut digit_nodes = match kind {
            Kind::Int(n) => (n.long_digits().saturating_sub(DIGITS_IN_FIRST_NODE) / DIGITS_PER_NODE) as u32,
            _ => 0,
        };
        for child in kind.children().into_iter().flatten() {
            (size, hash) = (size.saturating_add(child.size()), mix(hash, child.fingerprint()));
            digit_nodes = digit_nodes.saturating_add(child.digit_nodes());
        }
        Self { free, size, digit_nodes, hash, is_value }
    }
}

fn mix(hash: u32, word: u32) -> u32 {
    (hash.rotate_left(13) ^ word).wrapping_add(0x7f4a_7c15).wrapping_mul(0x9e37_79b1)
}
