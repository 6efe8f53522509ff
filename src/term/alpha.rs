//! Equality of terms, either up to the names of bound variables or with the same names. Sugar is ignored.

use std::collections::{HashMap, HashSet};

use super::{Kind, Name, Path, Term};

pub(crate) fn equivalent(a: &Term, b: &Term) -> bool {
    a.fingerprint() == b.fingerprint() && difference(a, b).is_none()
}

pub(crate) fn identical(a: &Term, b: &Term) -> bool {
    a.fingerprint() == b.fingerprint() && compare(a, b, true).is_none()
}

/// The leftmost outermost position at which the terms differ by more than a renaming.
pub(crate) fn difference(a: &Term, b: &Term) -> Option<Path> {
    compare(a, b, false)
}

fn compare(a: &Term, b: &Term, literally: bool) -> Option<Path> {
    enum Task<'t> {
        Compare { a: &'t Term, b: &'t Term, depth: usize, index: u8, binders: Option<(Name, Name)> },
        Unbind(Name, Name),
    }
    // For each side and name, the depths of the binders in scope.
    let mut scopes: [HashMap<Name, Vec<usize>>; 2] = Default::default();
    let mut closed_pairs_seen = HashSet::new();
    let mut path = Path::new();
    let mut tasks = vec![Task::Compare { a, b, depth: 0, index: 0, binders: None }];
    while let Some(task) = tasks.pop() {
        let (a, b, depth) = match task {
            Task::Unbind(x, y) => {
                scopes[0].entry(x).or_default().pop();
                scopes[1].entry(y).or_default().pop();
                continue;
            }
            Task::Compare { a, b, depth, index, binders } => {
                path.truncate(depth);
                path.push(index);
                if let Some((x, y)) = binders {
                    scopes[0].entry(x).or_default().push(depth);
                    scopes[1].entry(y).or_default().push(depth);
                    tasks.push(Task::Unbind(x, y));
                }
                (a, b, depth)
            }
        };
        let binder_depth = |side: usize, x: Name| scopes[side].get(&x).and_then(|depths| depths.last());
        let unbound = |side: usize, term: &Term| term.free().variables().all(|x| binder_depth(side, x).is_none());
        if a.size() > 1 && unbound(0, a) && unbound(1, b) {
            // Shared subterms would otherwise be compared once per occurrence.
            if a.is(b) || !closed_pairs_seen.insert((a.identity(), b.identity())) {
                continue;
            }
        }
        let same = match (a.kind(), b.kind()) {
            (Kind::Var(x), Kind::Var(y)) => match (binder_depth(0, *x), binder_depth(1, *y)) {
                (None, None) => x == y,
                (i, j) => i == j,
            },
            (Kind::Int(m), Kind::Int(n)) => m == n,
            (Kind::Const(c), Kind::Const(d)) => c == d,
            (Kind::Op(p, ..), Kind::Op(q, ..)) => p == q,
            (Kind::Assign(x, _), Kind::Assign(y, _))
            | (Kind::Bind(x, ..), Kind::Bind(y, ..))
            | (Kind::Cell { name: x, .. }, Kind::Cell { name: y, .. }) => x == y,
            _ => a.shape() == b.shape() && (!literally || a.binder() == b.binder()),
        };
        if !same {
            return Some(path.split_off(1));
        }
        for index in (0..3).rev() {
            if let (Some(left), Some(right)) = (a.child(index), b.child(index)) {
                let binders = a.binder_over(index).zip(b.binder_over(index));
                tasks.push(Task::Compare { a: left, b: right, depth: depth + 1, index, binders });
            }
        }
    }
    None
}
