//! What each node caches about the term below it, worked out from its children alone.

use super::{Kind, Name, NameSet, Shape, Term};

pub(super) struct Summary {
    pub free: NameSet,
    pub size: u32,
    /// Ignores the names of variables.
    pub hash: u32,
    pub is_value: bool,
}

impl Summary {
    /// Nearly all that a step builds is of the first three kinds.
    #[inline(always)]
    pub fn of(kind: &Kind) -> Self {
        match kind {
            Kind::App(a, b) => Self::binary(Shape::App, a, b, false),
            Kind::Pair(a, b) => Self::binary(Shape::Pair, a, b, a.is_value() && b.is_value()),
            Kind::Fun(x, body) => Self {
                free: body.free().without(*x),
                size: body.size().saturating_add(1),
                hash: mix(Shape::Fun as u32, body.fingerprint()),
                is_value: true,
            },
            _ => Self::of_any(kind),
        }
    }

    #[inline(never)]
    fn of_any(kind: &Kind) -> Self {
        let leaf = |free, own: u64, is_value| Self {
            free,
            size: 1,
            hash: mix(kind.shape() as u32, (own ^ own >> 32) as u32),
            is_value,
        };
        match kind {
            Kind::App(..) | Kind::Pair(..) | Kind::Fun(..) => Self::of(kind),
            Kind::Int(n) => leaf(NameSet::EMPTY, n.fingerprint(), true),
            Kind::Const(c) => leaf(Name::of_constant(*c).map_or(NameSet::EMPTY, NameSet::of), c.fingerprint(), true),
            Kind::Var(x) => leaf(NameSet::of(*x), 0, false),
            Kind::Cell { name, .. } => leaf(NameSet::of(*name), name.0.into(), false),
            Kind::Op(op, ..) => leaf(NameSet::EMPTY, *op as u64, false).over(kind),
            Kind::Assign(x, _) => leaf(NameSet::EMPTY, x.0.into(), false).over(kind),
            Kind::Let(x, bound, body) => Self {
                free: bound.free().union(&body.free().without(*x)),
                ..leaf(NameSet::EMPTY, 0, false).count(kind)
            },
            Kind::Closure(body, _) => leaf(NameSet::of(Name::CLOSURE), 0, body.shape() == Shape::Fun).count(kind),
            Kind::Bind(..) | Kind::Empty | Kind::Hole => leaf(NameSet::EMPTY, 0, false).count(kind),
            Kind::Not(_) | Kind::Seq(..) | Kind::If(..) | Kind::While(..) => leaf(NameSet::EMPTY, 0, false).over(kind),
        }
    }

    #[inline(always)]
    fn binary(shape: Shape, a: &Term, b: &Term, is_value: bool) -> Self {
        let size = a.size().saturating_add(b.size()).saturating_add(1);
        Self {
            free: a.free().union(b.free()),
            size,
            hash: mix(mix(shape as u32, a.fingerprint()), b.fingerprint()),
            is_value,
        }
    }

    /// Adds the children's sizes and hashes.
    fn count(mut self, kind: &Kind) -> Self {
        for child in kind.children().into_iter().flatten() {
            (self.size, self.hash) = (self.size.saturating_add(child.size()), mix(self.hash, child.fingerprint()));
        }
        self
    }

    /// Adds their free names too.
    fn over(mut self, kind: &Kind) -> Self {
        for child in kind.children().into_iter().flatten() {
            self.free = self.free.union(child.free());
        }
        self.count(kind)
    }
}

#[inline(always)]
fn mix(hash: u32, word: u32) -> u32 {
    (hash.rotate_left(13) ^ word).wrapping_add(0x7f4a_7c15).wrapping_mul(0x9e37_79b1)
}
