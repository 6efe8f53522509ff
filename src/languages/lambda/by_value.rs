//! Call by value, from left to right.

use super::{APP_LEFT, ARITH, BIG_ARITH, BIG_COMPARE, COMPARE, OP_LEFT, OP_RIGHT, branch};
use crate::engine::rule::{ALWAYS, Arrows, Axiom, BigRule, Frame, Label, Order, Reach, Semantics, Storage};
use crate::languages::common::{self, apply_primitive};
use crate::term::{Const, Shape};

pub(crate) static SEMANTICS: Semantics = Semantics {
    values: "V ::= c | ⟨V, V⟩ | λx.t",
    other_values: None,
    frames: &[
        &APP_LEFT,
        &Frame { schema: "V E", inner: "t", ..common::ARGUMENT_SECOND },
        &Frame { schema: "⟨E, u⟩", inner: "t", ..common::PAIR_LEFT },
        &Frame { schema: "⟨V, E⟩", inner: "t", ..common::PAIR_RIGHT },
        &Frame { schema: "let x = E in r", inner: "t", ..common::LET_BOUND },
        &OP_LEFT,
        &OP_RIGHT,
    ],
    axioms: &[&BETA, &LET, &FST, &SND, &IF_TRUE, &IF_FALSE, &ARITH, &COMPARE],
    big_steps: &[
        &VAL,
        &PAIR,
        &BIG_LET,
        &APP,
        &BIG_FST,
        &BIG_SND,
        &BIG_IF_TRUE,
        &BIG_IF_FALSE,
        &BIG_ARITH,
        &BIG_COMPARE,
    ],
    order: Order::LeftToRight,
    reach: Reach::Values,
    storage: Storage::None,
    environments: None,
    machine: None,
    arrows: Arrows { step: "⇝_v", head: "↦_v", in_context: "⇝_v", big: "⇓_v" },
    with_eta: None,
};

static BETA: Axiom = Axiom { redex: "(λx.t) V", contractum: "t{x/V}", ..common::BETA };
static LET: Axiom = Axiom { redex: "let x = V in r", contractum: "r{x/V}", ..common::LET };
static FST: Axiom = Axiom { redex: "fst ⟨V₁, V₂⟩", contractum: "V₁", ..common::FST };
static SND: Axiom = Axiom { redex: "snd ⟨V₁, V₂⟩", contractum: "V₂", ..common::SND };

pub(crate) static IF_TRUE: Axiom = Axiom {
    label: Label::of("IfTrue"),
    redex: "ifthenelse ⟨true, ⟨V₁, V₂⟩⟩",
    contractum: "V₁",
    condition: ALWAYS,
    why: common::TRUE_CONDITION,
    shape: Shape::App,
    replaces: None,
    fire: |redex, _| branch(redex, true).filter(|_| common::right_is_value(redex)),
};

pub(crate) static IF_FALSE: Axiom = Axiom {
    label: Label::of("IfFalse"),
    redex: "ifthenelse ⟨false, ⟨V₁, V₂⟩⟩",
    contractum: "V₂",
    why: common::FALSE_CONDITION,
    fire: |redex, _| branch(redex, false).filter(|_| common::right_is_value(redex)),
    ..IF_TRUE
};

static VAL: BigRule = BigRule { conclusion: "V ⇓ V", ..common::BIG_VAL };
static PAIR: BigRule = BigRule {
    premises: &["t ⇓ V₁", "u ⇓ V₂"], conclusion: "⟨t, u⟩ ⇓ ⟨V₁, V₂⟩", ..common::BIG_PAIR
};

static BIG_LET: BigRule =
    BigRule { premises: &["u ⇓ V₁", "r{x/V₁} ⇓ V"], conclusion: "let x = u in r ⇓ V", ..common::BIG_LET };

static APP: BigRule =
    BigRule { premises: &["t ⇓ λx.r", "u ⇓ V₁", "r{x/V₁} ⇓ V"], conclusion: "t u ⇓ V", ..common::BIG_APP };

static BIG_FST: BigRule = BigRule {
    label: FST.label,
    premises: &["t ⇓ fst", "u ⇓ ⟨V₁, V₂⟩"],
    conclusion: "t u ⇓ V₁",
    condition: ALWAYS,
    derive: |term, d| apply_primitive(term, d, Const::Fst, &FST),
};

static BIG_SND: BigRule = BigRule {
    label: SND.label,
    premises: &["t ⇓ snd", "u ⇓ ⟨V₁, V₂⟩"],
    conclusion: "t u ⇓ V₂",
    condition: ALWAYS,
    derive: |term, d| apply_primitive(term, d, Const::Snd, &SND),
};

static BIG_IF_TRUE: BigRule = BigRule {
    label: IF_TRUE.label,
    premises: &["t ⇓ ifthenelse", "u ⇓ ⟨true, ⟨V₁, V₂⟩⟩"],
    derive: |term, d| apply_primitive(term, d, Const::IfThenElse, &IF_TRUE),
    ..BIG_FST
};

static BIG_IF_FALSE: BigRule = BigRule {
    label: IF_FALSE.label,
    premises: &["t ⇓ ifthenelse", "u ⇓ ⟨false, ⟨V₁, V₂⟩⟩"],
    derive: |term, d| apply_primitive(term, d, Const::IfThenElse, &IF_FALSE),
    ..BIG_SND
};
