//! mini-ML's big steps, by substitution and with environments.

use super::{ARITH, COMPARE, FIX, IF_FALSE, IF_TRUE, RANDOM};
use crate::base::locale::Text;
use crate::engine::attempt::{Attempt, Conclusion};
use crate::engine::rule::{ALWAYS, Axiom, BigRule, Environments, Label};
use crate::languages::common::{
    BIG_APP, BIG_CONST, BIG_LET, BIG_PAIR, BIG_VAL, FST, SND, apply_primitive, primitive_redex,
};
use crate::languages::environments::{self, BIND, CALL};
use crate::term::{Const, Term};

pub(crate) static BY_SUBSTITUTION: &[&BigRule] = &[
    &BIG_CONST,
    &OP,
    &FUN,
    &BIG_PAIR,
    &BIG_LET,
    &BIG_APP,
    &BIG_ARITH,
    &BIG_COMPARE,
    &BIG_FIX,
    &BIG_IF_TRUE,
    &BIG_IF_FALSE,
    &BIG_FST,
    &BIG_SND,
    &BIG_RANDOM,
];

pub(crate) static ENVIRONMENTS: Environments = Environments {
    big_steps: &[
        &BIG_CONST,
        &OP,
        &environments::VAR,
        &RECURSIVE_VAR,
        &environments::FUN,
        &BIG_PAIR,
        &environments::LET,
        &environments::APP,
        &BIG_ARITH,
        &BIG_COMPARE,
        &BIG_FIX_CLOSURE,
        &IF_TRUE_CLOSURE,
        &IF_FALSE_CLOSURE,
        &BIG_FST,
        &BIG_SND,
        &BIG_RANDOM,
    ],
    entering: &[
        &CALL,
        &BIND,
        &FIX_CLOSURE,
        &Axiom { redex: "opif (true, (⟨fun _ → e₁ | ℰ′⟩, v))", contractum: "e₁ | ℰ′", ..IF_TRUE },
        &Axiom { redex: "opif (false, (v, ⟨fun _ → e₂ | ℰ′⟩))", contractum: "e₂ | ℰ′", ..IF_FALSE },
    ],
    primitives: &[&ARITH, &COMPARE, &FST, &SND, &RANDOM],
};

static OP: BigRule = BigRule {
    label: Label::of("Op"),
    conclusion: "op ⇓ op",
    derive: |term, d| d.gives(term.as_const()?.is_primitive().then(|| term.clone())?),
    ..BIG_VAL
};

static FUN: BigRule = BigRule {
    label: Label::of("Fun"),
    conclusion: "fun x → e ⇓ fun x → e",
    derive: |term, d| d.gives(term.as_fun().map(|_| term.clone())?),
    ..BIG_VAL
};

static BIG_ARITH: BigRule = BigRule {
    label: ARITH.label,
    premises: &["e₁ ⇓ op", "e₂ ⇓ (n₁, n₂)"],
    conclusion: "e₁ e₂ ⇓ n",
    condition: ARITH.condition,
    derive: |term, d| {
        let redex = primitive_redex(term, d, |c| matches!(c, Const::Op(op) if op.is_arithmetic()))?;
        d.compute(&ARITH, redex)
    },
};

static BIG_COMPARE: BigRule = BigRule {
    label: COMPARE.label,
    conclusion: "e₁ e₂ ⇓ b",
    condition: COMPARE.condition,
    derive: |term, d| {
        let redex = primitive_redex(term, d, |c| matches!(c, Const::Op(op) if !op.is_arithmetic()))?;
        d.compute(&COMPARE, redex)
    },
    ..BIG_ARITH
};

static BIG_RANDOM: BigRule = BigRule {
    label: RANDOM.label,
    premises: &["e₁ ⇓ random", "e₂ ⇓ n"],
    conclusion: "e₁ e₂ ⇓ m",
    condition: RANDOM.condition,
    derive: |term, d| {
        let redex = primitive_redex(term, d, |c| c == Const::Random)?;
        d.compute(&RANDOM, redex)
    },
};

static BIG_FST: BigRule = BigRule {
    label: FST.label,
    premises: &["e₁ ⇓ fst", "e₂ ⇓ (v₁, v₂)"],
    conclusion: "e₁ e₂ ⇓ v₁",
    condition: ALWAYS,
    derive: |term, d| apply_primitive(term, d, Const::Fst, &FST),
};

static BIG_SND: BigRule = BigRule {
    label: SND.label,
    premises: &["e₁ ⇓ snd", "e₂ ⇓ (v₁, v₂)"],
    conclusion: "e₁ e₂ ⇓ v₂",
    condition: ALWAYS,
    derive: |term, d| apply_primitive(term, d, Const::Snd, &SND),
};

static BIG_IF_TRUE: BigRule = BigRule {
    label: IF_TRUE.label,
    premises: &["e₁ ⇓ opif", "e₂ ⇓ (true, (fun _ → e₃, fun _ → e₄))", "e₃ ⇓ v"],
    derive: |term, d| continue_after(term, d, Const::OpIf, &IF_TRUE),
    ..BIG_APP
};

static BIG_IF_FALSE: BigRule = BigRule {
    label: IF_FALSE.label,
    premises: &["e₁ ⇓ opif", "e₂ ⇓ (false, (fun _ → e₃, fun _ → e₄))", "e₄ ⇓ v"],
    derive: |term, d| continue_after(term, d, Const::OpIf, &IF_FALSE),
    ..BIG_APP
};

static BIG_FIX: BigRule = BigRule {
    label: FIX.label,
    premises: &["e₁ ⇓ opfix", "e₂ ⇓ fun f → e", "e[f ← opfix (fun f → e)] ⇓ v"],
    derive: |term, d| continue_after(term, d, Const::OpFix, &FIX),
    ..BIG_APP
};

/// The two premises of a primitive, and a third that evaluates what `axiom` gives.
fn continue_after(term: &Term, d: &mut Attempt, constant: Const, axiom: &Axiom) -> Option<Conclusion> {
    let redex = primitive_redex(term, d, |c| c == constant)?;
    let e = d.fire(axiom, &redex)?;
    d.same_as(2, &e)
}

static IF_TRUE_CLOSURE: BigRule = BigRule {
    premises: &["e₁ ⇓ opif", "e₂ ⇓ (true, (⟨fun _ → e₃ | ℰ′⟩, v₄))", "e₃, ℰ′ ⇓ v"],
    ..BIG_IF_TRUE
};

static IF_FALSE_CLOSURE: BigRule = BigRule {
    premises: &["e₁ ⇓ opif", "e₂ ⇓ (false, (v₃, ⟨fun _ → e₄ | ℰ′⟩))", "e₄, ℰ′ ⇓ v"],
    ..BIG_IF_FALSE
};

static FIX_CLOSURE: Axiom = Axiom {
    label: FIX.label.extension(),
    redex: "opfix ⟨fun f → e | ℰ′⟩",
    contractum: "e | ℰ′[f ↦ ⟨opfix (fun f → e) | ℰ′⟩]",
    why: Text(
        "a recursive name is bound to its own definition, suspended until it is looked up",
        "un nom récursif est lié à sa propre définition, suspendue jusqu’à ce qu’on le cherche",
    ),
    replaces: None,
    fire: |redex, _| {
        let (function, environment) = redex.argument_of(Const::OpFix)?.as_closure()?;
        let (f, e) = function.as_fun()?;
        let suspended = Term::closure(&redex.with_child(1, function), environment);
        Some(Term::closure(e, &environment.extended(f, &suspended)))
    },
    ..FIX
};

static BIG_FIX_CLOSURE: BigRule = BigRule {
    label: FIX_CLOSURE.label,
    premises: &["e₁ ⇓ opfix", "e₂ ⇓ ⟨fun f → e | ℰ′⟩", "e, ℰ′[f ↦ ⟨opfix (fun f → e) | ℰ′⟩] ⇓ v"],
    derive: |term, d| continue_after(term, d, Const::OpFix, &FIX_CLOSURE),
    ..BIG_APP
};

static RECURSIVE_VAR: BigRule = BigRule {
    label: Label::of("Var").extension(),
    premises: &["opfix e, ℰ′ ⇓ v"],
    conclusion: "x ⇓ v",
    condition: Text("`ℰ(x) = ⟨opfix e | ℰ′⟩`", "`ℰ(x) = ⟨opfix e | ℰ′⟩`"),
    derive: |term, d| {
        let suspended = d.effects.environment?.lookup(term.as_var()?).filter(|found| !found.is_value())?;
        d.same_as(0, suspended)
    },
};
