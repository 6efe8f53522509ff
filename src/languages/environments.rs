//! The rules that change when environments take the place of substitution.
//!
//! An axiom here gives a closure: the term to evaluate next, with the environment to do it in.

use super::common::{self, BIG_VAL};
use crate::base::locale::Text;
use crate::engine::attempt::Side;
use crate::engine::rule::{ALWAYS, Axiom, BigRule, Label};
use crate::term::Term;

pub(crate) static CALL: Axiom = Axiom {
    label: Label::of("Call").extension(),
    redex: "⟨fun x → e | ℰ′⟩ v",
    contractum: "e | ℰ′[x ↦ v]",
    why: Text(
        "a closure is applied: its body runs in the closure’s own environment, plus the argument",
        "une fermeture est appliquée : son corps s’évalue dans l’environnement de la fermeture, plus l’argument",
    ),
    replaces: None,
    fire: |redex, _| {
        let (closure, v) = redex.as_app()?;
        let (function, environment) = closure.as_closure()?;
        let (x, e) = function.as_fun()?;
        Some(Term::closure(e, &environment.extended(x, v)))
    },
    ..common::BETA
};

pub(crate) static BIND: Axiom = Axiom {
    label: Label::of("Bind").extension(),
    contractum: "e | ℰ[x ↦ v]",
    why: Text(
        "a `let` binds a value: its body runs in an extended copy of the environment",
        "un `let` lie une valeur : son corps s’évalue dans une copie étendue de l’environnement",
    ),
    replaces: None,
    fire: |redex, step| {
        let (x, v, e) = redex.as_let()?;
        Some(Term::closure(e, &step.environment?.extended(x, v)))
    },
    ..common::LET
};

pub(crate) static VAR: BigRule = BigRule {
    label: Label::of("Var"),
    premises: &[],
    conclusion: "x ⇓ ℰ(x)",
    condition: ALWAYS,
    derive: |term, d| {
        let x = term.as_var()?;
        let v = d.effects.environment?.lookup(x)?.value()?;
        d.note(Side::Reads(x, v.clone()));
        d.gives(v.clone())
    },
};

pub(crate) const FUN: BigRule = BigRule {
    label: Label::of("Fun"),
    conclusion: "fun x → e ⇓ ⟨fun x → e | ℰ⟩",
    derive: |term, d| {
        term.as_fun()?;
        d.gives(Term::closure(term, d.effects.environment?))
    },
    ..BIG_VAL
};

pub(crate) const LET: BigRule = BigRule {
    premises: &["e₁ ⇓ v₁", "e₂, ℰ[x ↦ v₁] ⇓ v"],
    derive: |term, d| common::bind(term, d, &BIND),
    ..common::BIG_LET
};

pub(crate) const APP: BigRule = BigRule {
    premises: &["e₁ ⇓ ⟨fun x → e | ℰ′⟩", "e₂ ⇓ v₂", "e, ℰ′[x ↦ v₂] ⇓ v"],
    derive: |term, d| common::call(term, d, &CALL),
    ..common::BIG_APP
};
