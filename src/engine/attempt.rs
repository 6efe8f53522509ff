//! What a big-step rule is written against.
//!
//! A rule reads in direct style, `let v = d.premise(0, e)?;`, yet nothing recurses. Asking for a premise that is not
//! yet derived notes the wish and gives `None`; the deriver derives it and runs the rule again. A `None` with no
//! wish means that the rule does not apply. So a rule may change the memory only after its last `premise`.

use super::effects::Effects;
use super::memory::Memory;
use super::rule::BigRule;
use super::rule::{Axiom, Order};
use super::setup::Setup;
use crate::term::closure::read_back;
use crate::term::{Name, Term};

pub(crate) const MAX_PREMISES: usize = 5;

/// A term to evaluate, with its environment if the rules use one.
#[derive(Clone)]
pub(crate) struct Goal {
    pub term: Term,
    pub environment: Option<Term>,
}

impl Goal {
    pub(super) fn fingerprint(&self) -> (u32, u32) {
        (self.term.fingerprint(), self.environment.as_ref().map_or(0, Term::fingerprint))
    }

    pub(super) fn same_as(&self, other: &Self, setup: &Setup) -> bool {
        let closed = |goal: &Self| match &goal.environment {
            Some(environment) => read_back(&Term::closure(&goal.term, environment)),
            None => goal.term.clone(),
        };
        setup.same_terms(&closed(self), &closed(other))
    }
}

pub(crate) enum Conclusion {
    Value(Term),
    /// The value is that of a last premise, shown at this place.
    SameAs(usize, Goal),
}

/// What a judgement checks or computes besides its premises.
#[derive(Clone)]
pub(crate) enum Side {
    Computes { redex: Term, result: Term },
    Substitutes(Name, Term),
    Reads(Name, Term),
    Updates { cell: Term, content: Term },
}

pub(crate) struct Attempt<'a> {
    pub(crate) effects: Effects<'a>,
    derived: &'a [Option<Term>; MAX_PREMISES],
    wanted: Option<(usize, Goal)>,
    /// The small steps that this rule has accounted for so far.
    steps: u64,
    side: Option<Side>,
}

impl<'a> Attempt<'a> {
    /// The value of the premise shown at `place`, which evaluates `term` in the current environment.
    pub(crate) fn premise(&mut self, place: usize, term: &Term) -> Option<&'a Term> {
        let value = self.derived[place].as_ref();
        if value.is_none() {
            self.wanted = Some((place, self.goal(term)));
        }
        value
    }

    /// The first two premises, attempted in the language's order. The first fails at once unless `fits`.
    pub(crate) fn operands<T>(
        &mut self,
        first: &Term,
        fits: impl FnOnce(&'a Term) -> Option<T>,
        second: &Term,
    ) -> Option<(T, &'a Term)> {
        if self.effects.setup.semantics.order == Order::RightToLeft {
            self.premise(1, second)?;
        }
        Some((fits(self.premise(0, first)?)?, self.premise(1, second)?))
    }

    /// Accounts for one small step.
    pub(crate) fn step(&mut self) {
        self.steps += 1;
    }

    /// Takes a small step, so that the big-step rule computes exactly what the axiom does.
    pub(crate) fn fire(&mut self, axiom: &Axiom, redex: &Term) -> Option<Term> {
        let result = (axiom.fire)(redex, &mut self.effects)?;
        self.step();
        self.side = axiom.substitution(redex, self.effects.memory).map(|(_, x, v)| Side::Substitutes(x, v));
        Some(result)
    }

    /// Concludes with what `axiom` makes of `redex`, and shows that as the side condition.
    pub(crate) fn compute(&mut self, axiom: &Axiom, redex: Term) -> Option<Conclusion> {
        let result = self.fire(axiom, &redex)?;
        self.side = Some(Side::Computes { redex, result: result.clone() });
        self.gives(result)
    }

    pub(crate) fn note(&mut self, side: Side) {
        self.side = Some(side);
    }

    pub(crate) fn gives(&self, value: Term) -> Option<Conclusion> {
        Some(Conclusion::Value(value))
    }

    /// Concludes with the value of `term`. With environments, a closure says in which one to evaluate it.
    pub(crate) fn same_as(&self, place: usize, term: &Term) -> Option<Conclusion> {
        Some(Conclusion::SameAs(place, self.goal(term)))
    }

    fn goal(&self, term: &Term) -> Goal {
        match term.as_closure() {
            Some((term, environment)) => Goal { term: term.clone(), environment: Some(environment.clone()) },
            None => Goal { term: term.clone(), environment: self.effects.environment.cloned() },
        }
    }
}

pub(super) enum Next {
    Premise(usize, Goal),
    Conclude(Conclusion),
}

/// What a rule does next with a judgement.
pub(super) struct Decision {
    pub rule: usize,
    pub next: Next,
    pub steps: u64,
    pub side: Option<Side>,
    pub work: u64,
    /// Whether no later rule could apply. Only known for a judgement that is kept.
    pub is_settled: bool,
}

/// What the first rule that still applies, from `first` on, does next.
pub(super) fn decide(
    setup: &Setup,
    rules: &[&BigRule],
    first: usize,
    goal: &Goal,
    derived: &[Option<Term>; MAX_PREMISES],
    memory: &mut Memory,
) -> Option<Decision> {
    let effects = Effects::new(setup, memory, goal.environment.as_ref());
    let mut attempt = Attempt { effects, derived, wanted: None, steps: 0, side: None };
    for (rule, entry) in rules.iter().enumerate().skip(first) {
        attempt.steps = 0;
        let concluded = (entry.derive)(&goal.term, &mut attempt).map(Next::Conclude);
        if let Some(next) = concluded.or_else(|| attempt.wanted.take().map(|(place, goal)| Next::Premise(place, goal)))
        {
            let Attempt { effects: Effects { work, .. }, steps, side, .. } = attempt;
            return Some(Decision { rule, next, steps, side, work, is_settled: false });
        }
    }
    None
}
