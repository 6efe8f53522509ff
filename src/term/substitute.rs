//! Substitution, e[x ← v].

use super::rewrite::{Rewrite, Visit, rewrite};
use super::{Kind, Name, SHALLOW, Term};

/// Capture-avoiding e[x ← v].
pub(crate) fn substitute(e: &Term, x: Name, v: &Term) -> Term {
    Substitution::new(x, v, false).apply(e)
}

/// A binder that was in the way of a free name of the argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clash {
    Renamed { from: Name, to: Name },
    Captured(Name),
}

pub(crate) struct Substitution<'a> {
    x: Name,
    v: &'a Term,
    naive: bool,
    pub clashes: Vec<Clash>,
    pub nodes_built: u64,
}

impl<'a> Substitution<'a> {
    pub(crate) fn new(x: Name, v: &'a Term, naive: bool) -> Self {
        Self { x, v, naive, clashes: Vec::new(), nodes_built: 0 }
    }
    pub(crate) fn apply(&mut self, e: &Term) -> Term {
        if !e.free().contains(self.x) {
            e.clone()
        } else if e.size() == 1 {
            self.v.clone()
        } else if e.size() > SHALLOW {
            rewrite(e, self)
        } else {
            self.nodes_built += 1;
            let renamed = self.avoid_capture(e);
            self.rebuild(renamed.as_ref().unwrap_or(e), |substitution, _, child| substitution.apply(child))
        }
    }

    /// The binder of `e`, if going under it would capture something of v.
    pub(crate) fn binder_in_the_way<'e>(&self, e: &'e Term) -> Option<(Name, &'e Term)> {
        let (y, scope) = e.binder()?;
        let body = e.child(scope)?;
        (y != self.x && mentions(self.v, y) && body.free().contains(self.x)).then_some((y, body))
    }

    /// `e` with its binder renamed, if it must be.
    pub(crate) fn avoid_capture(&mut self, e: &Term) -> Option<Term> {
        let (y, body) = self.binder_in_the_way(e)?;
        let fresh = (!self.naive).then(|| first_primed(y, &[body, self.v]));
        let clash = fresh.map_or(Clash::Captured(y), |to| Clash::Renamed { from: y, to });
        if !self.clashes.contains(&clash) {
            self.clashes.push(clash);
        }
        let variable = Term::var(fresh?);
        let mut renaming = Substitution::new(y, &variable, false);
        let renamed = with_binder(e, fresh?, renaming.apply(body));
        self.clashes.append(&mut renaming.clashes);
        self.nodes_built += renaming.nodes_built;
        Some(renamed)
    }
    fn rebuild(&mut self, e: &Term, mut substituted: impl FnMut(&mut Self, u8, &Term) -> Term) -> Term {
        let result = e.map_children(|index, child| {
            if e.binder_over(index) == Some(self.x) { child.clone() } else { substituted(self, index, child) }
        });
        if self.naive { self.capture_constant(e, result) } else { result }
    }

    /// A constant that went under a binder of its name now reads as that variable, so it becomes it.
    fn capture_constant(&self, e: &Term, result: Term) -> Term {
        let captured = || {
            let (y, _) = self.binder_in_the_way(e)?;
            let body = result.child(result.binder()?.1)?;
            let variable = Term::var(y);
            Some(with_binder(&result, y, Substitution::new(y.hidden_constant()?, &variable, true).apply(body)))
        };
        captured().unwrap_or(result)
    }
}

impl Rewrite for Substitution<'_> {
    fn visit(&mut self, e: &Term) -> Visit {
        if e.size() <= SHALLOW || !e.free().contains(self.x) {
            return Visit::Done(self.apply(e));
        }
        let e = self.avoid_capture(e).unwrap_or_else(|| e.clone());
        // A binder's scope is its last child, so leaving it out shifts no other.
        let reached = (0..).zip(e.children()).filter(|&(index, _)| e.binder_over(index) != Some(self.x));
        let parts = reached.map(|(_, child)| child.clone()).collect();
        Visit::Parts(e, parts)
    }

    fn build(&mut self, e: &Term, parts: &[Term]) -> Term {
        // The bookkeeping of a deep term costs a few nodes' worth.
        self.nodes_built += 5;
        self.rebuild(e, |_, index, child| parts.get(usize::from(index)).unwrap_or(child).clone())
    }
}

/// Whether a binder `y` around `term` would capture something.
pub(crate) fn mentions(term: &Term, y: Name) -> bool {
    term.free().contains(y) || y.hidden_constant().is_some_and(|constant| term.free().contains(constant))
}

/// The first of y′, y″, … that is free in none of `terms`.
pub(crate) fn first_primed(y: Name, terms: &[&Term]) -> Name {
    let mut fresh = y.primed();
    while terms.iter().any(|term| term.free().contains(fresh)) {
        fresh = fresh.primed();
    }
    fresh
}

/// The binding node `e` with another binder and scope.
pub(crate) fn with_binder(e: &Term, y: Name, body: Term) -> Term {
    match e.kind() {
        Kind::Let(_, bound, _) => e.rebuilt(Kind::Let(y, bound.clone(), body)),
        _ => e.rebuilt(Kind::Fun(y, body)),
    }
}

/// Substitutes every binding at once, so that none acts on another's value.
pub(crate) fn substitute_all(e: &Term, bindings: &[(Name, Term)]) -> Term {
    let interferes = |v: &Term| v.free().variables().any(|y| bindings.iter().any(|&(x, _)| x == y));
    let mut substitutions = bindings.to_vec();
    if bindings.iter().any(|(_, v)| interferes(v)) {
        for (index, (x, v)) in bindings.iter().enumerate() {
            // No program can spell these names.
            let stand_in = Name::new(&format!("#{x}"));
            substitutions[index].1 = Term::var(stand_in);
            substitutions.push((stand_in, v.clone()));
        }
    }
    substitutions.iter().fold(e.clone(), |e, (x, v)| substitute(&e, *x, v))
}
