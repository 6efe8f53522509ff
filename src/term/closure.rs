//! Environments and closures. Both are terms, so they are shared, compared and freed like any other.

use super::rewrite::{Rewrite, Visit, rewrite};
use super::{Kind, Name, NameSet, Term};

impl Term {
    pub(crate) fn empty_environment() -> Self {
        Self::new(Kind::Empty)
    }

    pub(crate) fn closure(term: &Self, environment: &Self) -> Self {
        Self::new(Kind::Closure(term.clone(), environment.clone()))
    }

    pub(crate) fn as_closure(&self) -> Option<(&Self, &Self)> {
        if let Kind::Closure(term, environment) = self.kind() { Some((term, environment)) } else { None }
    }

    /// ℰ[x ↦ v].
    pub(crate) fn extended(&self, x: Name, v: &Self) -> Self {
        if x == Name::WILDCARD { self.clone() } else { Self::new(Kind::Bind(x, v.clone(), self.clone())) }
    }

    /// ℰ(x).
    pub(crate) fn lookup(&self, x: Name) -> Option<&Self> {
        self.all_bindings().find(|&(name, _)| name == x).map(|(_, v)| v)
    }

    /// The bindings of an environment that no newer one hides, newest first.
    pub fn bindings(&self) -> impl Iterator<Item = (Name, &Self)> {
        let mut seen = NameSet::EMPTY;
        self.all_bindings().filter(move |&(name, _)| {
            let is_new = !seen.contains(name);
            seen = seen.union(&NameSet::of(name));
            is_new
        })
    }

    pub(crate) fn all_bindings(&self) -> impl Iterator<Item = (Name, &Self)> {
        let mut environment = self;
        std::iter::from_fn(move || {
            let Kind::Bind(name, v, older) = environment.kind() else { return None };
            environment = older;
            Some((*name, v))
        })
    }
}

/// The term that substitution would have made: each closure becomes its term, with its environment substituted.
pub(crate) fn read_back(term: &Term) -> Term {
    rewrite(term, &mut ReadBack { closures_left: None })
}

/// Like `read_back`, at a bounded cost: what is too far in for a window to show may be replaced by `…`.
pub(crate) fn read_back_outline(term: &Term) -> Term {
    rewrite(term, &mut ReadBack { closures_left: Some(OUTLINE_BUDGET) })
}

/// An outline reads back this many closures, and keeps this many nodes of each.
const OUTLINE_BUDGET: u32 = 500;

struct ReadBack {
    closures_left: Option<u32>,
}

fn ellipsis() -> Term {
    Term::var(Name::new("…"))
}

/// The top of a term, in about `budget` nodes. Its large children share the budget.
fn outline(term: &Term, budget: u32) -> Term {
    let is_large = |term: &Term| term.size() > budget.max(16);
    match budget {
        _ if !is_large(term) => term.clone(),
        0 => ellipsis(),
        _ => {
            let share = (budget - 1) / term.children().filter(|child| is_large(child)).count().max(1) as u32;
            term.map_children(|_, child| if is_large(child) { outline(child, share) } else { child.clone() })
        }
    }
}

impl Rewrite for ReadBack {
    fn parts_are_children(&self) -> bool {
        false
    }

    fn visit(&mut self, term: &Term) -> Visit {
        match term.as_closure() {
            Some(_) if self.closures_left == Some(0) => Visit::Done(ellipsis()),
            Some((body, environment)) => {
                self.closures_left = self.closures_left.map(|left| left - 1);
                let body = if self.closures_left.is_some() { &outline(body, OUTLINE_BUDGET) } else { body };
                let used = body.free().variables().filter_map(|x| Some((x, environment.lookup(x)?.clone())));
                Visit::Substitute(body.clone(), used.collect())
            }
            None if term.free().contains(Name::CLOSURE) => Visit::children_of(term),
            None => Visit::Done(term.clone()),
        }
    }
}
