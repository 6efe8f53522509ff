//! Building terms and taking them apart, so that the code of a rule reads like the rule.

use super::{Const, Int, Kind, Name, Op, Path, Term};

impl Term {
    pub(crate) fn int(n: Int) -> Self {
        Self::new(Kind::Int(n))
    }

    pub(crate) fn constant(constant: Const) -> Self {
        Self::new(Kind::Const(constant))
    }

    pub(crate) fn boolean(truth: bool) -> Self {
        thread_local!(static BOOLEANS: [Term; 2] = [Const::False, Const::True].map(Term::constant));
        BOOLEANS.with(|booleans| booleans[usize::from(truth)].clone())
    }

    pub(crate) fn var(x: Name) -> Self {
        Self::new(Kind::Var(x))
    }

    pub(crate) fn hole() -> Self {
        Self::new(Kind::Hole)
    }

    pub fn app(function: Self, argument: Self) -> Self {
        Self::new(Kind::App(function, argument))
    }

    pub(crate) fn pair(first: Self, second: Self) -> Self {
        Self::new(Kind::Pair(first, second))
    }

    pub(crate) fn as_int(&self) -> Option<&Int> {
        if let Kind::Int(n) = self.kind() { Some(n) } else { None }
    }

    pub(crate) fn as_const(&self) -> Option<Const> {
        if let Kind::Const(constant) = self.kind() { Some(*constant) } else { None }
    }

    pub(crate) fn as_bool(&self) -> Option<bool> {
        match self.as_const()? {
            Const::True => Some(true),
            Const::False => Some(false),
            _ => None,
        }
    }

    pub(crate) fn as_var(&self) -> Option<Name> {
        if let Kind::Var(x) = self.kind() { Some(*x) } else { None }
    }

    pub(crate) fn as_fun(&self) -> Option<(Name, &Self)> {
        if let Kind::Fun(x, body) = self.kind() { Some((*x, body)) } else { None }
    }

    pub(crate) fn as_app(&self) -> Option<(&Self, &Self)> {
        if let Kind::App(function, argument) = self.kind() { Some((function, argument)) } else { None }
    }

    pub(crate) fn as_pair(&self) -> Option<(&Self, &Self)> {
        if let Kind::Pair(first, second) = self.kind() { Some((first, second)) } else { None }
    }

    pub(crate) fn as_let(&self) -> Option<(Name, &Self, &Self)> {
        if let Kind::Let(x, bound, body) = self.kind() { Some((*x, bound, body)) } else { None }
    }

    pub(crate) fn as_op(&self) -> Option<(Op, &Self, &Self)> {
        if let Kind::Op(op, left, right) = self.kind() { Some((*op, left, right)) } else { None }
    }

    /// The argument, if this is `primitive` applied to one.
    pub(crate) fn argument_of(&self, primitive: Const) -> Option<&Self> {
        let (function, argument) = self.as_app()?;
        (function.as_const() == Some(primitive)).then_some(argument)
    }

    /// This term, if it is a value.
    pub fn value(&self) -> Option<&Self> {
        self.is_value().then_some(self)
    }

    /// Every subterm with its path, parents first, left to right. The cost is quadratic in the depth.
    pub(crate) fn subterms_with_paths(&self) -> impl Iterator<Item = (Path, &Self)> {
        let mut pending = vec![(Path::new(), self)];
        std::iter::from_fn(move || {
            let (path, term) = pending.pop()?;
            let child = |index| Some(([&path[..], &[index]].concat(), term.child(index)?));
            pending.extend((0..3).rev().filter_map(child));
            Some((path, term))
        })
    }

    /// The variables in scope at `path`, each with the node that binds it, outermost first.
    pub(crate) fn binders_above(&self, path: &[u8]) -> Vec<(Name, &Self)> {
        let (mut binders, mut term) = (Vec::new(), self);
        for &index in path {
            binders.extend(term.binder_over(index).map(|x| (x, term)));
            term = term.child(index).unwrap_or(term);
        }
        binders
    }

    pub(crate) fn is_bound_at(&self, path: &[u8], x: Name) -> bool {
        self.binders_above(path).iter().any(|&(y, _)| y == x)
    }
}
