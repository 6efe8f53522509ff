//! Where the free variables of a term are.

use super::{Name, NameSet, Term};

/// Each free occurrence of a variable, from left to right.
pub(crate) fn free_occurrences(root: &Term) -> impl Iterator<Item = (Name, &Term)> {
    // Each subterm to visit, with the names that are bound around it.
    let mut pending = vec![(root, NameSet::EMPTY)];
    std::iter::from_fn(move || {
        while let Some((term, bound)) = pending.pop() {
            if let Some(x) = term.as_var().filter(|&x| !bound.contains(x)) {
                return Some((x, term));
            }
            for index in (0..3).rev() {
                let inside = || term.binder_over(index).map_or(bound.clone(), |x| bound.union(&NameSet::of(x)));
                pending.extend(term.child(index).map(|child| (child, inside())));
            }
        }
        None
    })
}
