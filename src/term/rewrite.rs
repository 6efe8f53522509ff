//! Bottom-up rewriting without recursion, which visits a shared node once.

use std::collections::HashMap;

use super::substitute::substitute_all;
use super::{Name, Term};

pub(crate) trait Rewrite {
    fn visit(&mut self, term: &Term) -> Visit;
    /// Whether the parts of a term are always its children. One that nothing else holds is then met only once.
    fn parts_are_children(&self) -> bool {
        true
    }
    /// Puts together what `visit` took apart, from the rewritten parts.
    fn build(&mut self, whole: &Term, parts: &[Term]) -> Term {
        with_children(whole, parts)
    }
}

pub(crate) enum Visit {
    Done(Term),
    /// The term to hand to `build`, and the parts to rewrite first.
    Parts(Term, Vec<Term>),
    /// A term, and what to substitute in it once that is rewritten.
    Substitute(Term, Vec<(Name, Term)>),
}

impl Visit {
    pub(crate) fn children_of(term: &Term) -> Self {
        Self::Parts(term.clone(), term.children().cloned().collect())
    }
}

pub(crate) fn rewrite(root: &Term, how: &mut dyn Rewrite) -> Term {
    enum Task {
        Visit(Term),
        /// `original` if it may be met again.
        Build {
            original: Option<Term>,
            whole: Term,
            parts: usize,
            /// If the parts are to be substituted.
            names: Option<Vec<Name>>,
        },
    }
    // Holding the original keeps its identity from being reused.
    let mut rewritten: HashMap<usize, (Term, Term)> = HashMap::new();
    let mut results: Vec<Term> = Vec::new();
    let mut tasks = vec![Task::Visit(root.clone())];
    while let Some(task) = tasks.pop() {
        match task {
            Task::Visit(original) => {
                // Its parent and this task are two holders. With no other, this is the only way to it.
                let may_recur = original.holders() > 2 || !how.parts_are_children();
                let known = if may_recur { rewritten.get(&original.identity()) } else { None };
                let visit = known.map_or_else(|| how.visit(&original), |(_, result)| Visit::Done(result.clone()));
                let (whole, parts, names) = match visit {
                    Visit::Done(result) => {
                        results.push(result);
                        continue;
                    }
                    Visit::Parts(whole, parts) => (whole, parts, None),
                    Visit::Substitute(whole, bindings) => {
                        let (names, parts) = bindings.into_iter().unzip();
                        (whole, parts, Some(names))
                    }
                };
                tasks.push(Task::Build { original: may_recur.then_some(original), whole, parts: parts.len(), names });
                tasks.extend(parts.into_iter().rev().map(Task::Visit));
            }
            Task::Build { original, whole, parts, names } => {
                let first = results.len() - parts;
                let result = match names {
                    Some(names) => {
                        let bindings: Vec<_> = names.into_iter().zip(results.drain(first..)).collect();
                        substitute_all(&whole, &bindings)
                    }
                    None => how.build(&whole, &results[first..]),
                };
                results.truncate(first);
                rewritten.extend(original.map(|original| (original.identity(), (original, result.clone()))));
                results.push(result);
            }
        }
    }
    results.pop().unwrap_or_else(|| root.clone())
}

/// Applies `f` to every node, once its children have been mapped.
pub(crate) fn map_bottom_up(root: &Term, f: impl FnMut(Term) -> Term) -> Term {
    struct Map<F>(F);
    impl<F: FnMut(Term) -> Term> Rewrite for Map<F> {
        fn visit(&mut self, term: &Term) -> Visit {
            Visit::children_of(term)
        }

        fn build(&mut self, whole: &Term, parts: &[Term]) -> Term {
            self.0(with_children(whole, parts))
        }
    }
    rewrite(root, &mut Map(f))
}

fn with_children(term: &Term, children: &[Term]) -> Term {
    term.map_children(|index, old| children.get(usize::from(index)).unwrap_or(old).clone())
}

/// Every node, parents first, left to right. Shared nodes come as often as they occur.
pub(crate) fn subterms(root: &Term) -> impl Iterator<Item = &Term> {
    let mut pending = vec![root];
    std::iter::from_fn(move || {
        let term = pending.pop()?;
        pending.extend((0..3).rev().filter_map(|index| term.child(index)));
        Some(term)
    })
}
