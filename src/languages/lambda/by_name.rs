//! Call by name: arguments and components wait until they are needed.

use super::{APP_LEFT, ARITH, BIG_ARITH, BIG_COMPARE, COMPARE, OP_LEFT, OP_RIGHT, branch, by_value};
use crate::base::locale::Text;
use crate::engine::attempt::{Attempt, Conclusion};
use crate::engine::rule::{ALWAYS, Arrows, Axiom, BigRule, Frame, Label, Machine, Semantics};
use crate::languages::common::{self, primitive_redex};
use crate::term::{Const, Shape, Term};

pub(crate) static SEMANTICS: Semantics = Semantics {
    values: "P ::= c | ⟨t, u⟩ | λx.t",
    other_values: Some(is_lazy_form),
    frames: &[&APP_LEFT, &PROJ, &IF_ARG, &IF_COND, &IF_BRANCHES, &OP_LEFT, &OP_RIGHT],
    axioms: &[&BETA, &LET, &FST, &SND, &IF_TRUE, &IF_FALSE, &ARITH, &COMPARE],
    big_steps: &[&LAZY, &BIG_LET, &APP, &BIG_FST, &BIG_SND, &BIG_IF_TRUE, &BIG_IF_FALSE, &BIG_ARITH, &BIG_COMPARE],
    machine: Some(Machine::Krivine),
    arrows: Arrows { step: "⇝_n", head: "↦_n", in_context: "⇝_n", big: "⇓_n" },
    ..by_value::SEMANTICS
};

fn is_lazy_form(term: &Term) -> bool {
    term.is_value() || term.shape() == Shape::Pair
}

pub(crate) static BETA: Axiom = Axiom {
    redex: "(λx.t) u",
    contractum: "t{x/u}",
    why: Text(
        "a function is applied, to an argument that need not be evaluated",
        "une fonction est appliquée, à un argument qu’on n’a pas à évaluer",
    ),
    fire: |redex, step| {
        let (function, u) = redex.as_app()?;
        let (x, t) = function.as_fun()?;
        Some(step.substitute(t, x, u))
    },
    ..common::BETA
};

pub(crate) static LET: Axiom = Axiom {
    redex: "let x = u in r",
    contractum: "r{x/u}",
    why: Text("a `let` binds a term that need not be evaluated", "un `let` lie un terme qu’on n’a pas à évaluer"),
    fire: |redex, step| {
        let (x, u, r) = redex.as_let()?;
        Some(step.substitute(r, x, u))
    },
    ..common::LET
};

pub(crate) static FST: Axiom = Axiom {
    redex: "fst ⟨t₁, t₂⟩",
    contractum: "t₁",
    why: Text("a projection is applied to a pair", "une projection est appliquée à une paire"),
    fire: |redex, _| Some(redex.argument_of(Const::Fst)?.as_pair()?.0.clone()),
    ..common::FST
};

pub(crate) static SND: Axiom = Axiom {
    redex: "snd ⟨t₁, t₂⟩",
    contractum: "t₂",
    why: FST.why,
    fire: |redex, _| Some(redex.argument_of(Const::Snd)?.as_pair()?.1.clone()),
    ..common::SND
};

pub(crate) static IF_TRUE: Axiom = Axiom {
    label: Label::of("IfTrue").extension(),
    redex: "ifthenelse ⟨true, ⟨t₁, t₂⟩⟩",
    contractum: "t₁",
    fire: |redex, _| branch(redex, true),
    ..by_value::IF_TRUE
};

pub(crate) static IF_FALSE: Axiom = Axiom {
    label: Label::of("IfFalse").extension(),
    redex: "ifthenelse ⟨false, ⟨t₁, t₂⟩⟩",
    contractum: "t₂",
    fire: |redex, _| branch(redex, false),
    ..by_value::IF_FALSE
};

static PROJ: Frame = Frame {
    label: Label::of("Proj"),
    schema: "fst E | snd E",
    inner: "t",
    why: Text("A projection needs to see a pair", "Une projection a besoin de voir une paire"),
    shape: Shape::App,
    hole: &[1],
    when: |term| term.argument_of(Const::Fst).or(term.argument_of(Const::Snd)).is_some(),
};

static IF_ARG: Frame = Frame {
    label: Label::of("IfArg").extension(),
    schema: "ifthenelse E",
    why: Text("`ifthenelse` needs to see a pair", "`ifthenelse` a besoin de voir une paire"),
    when: |term| term.argument_of(Const::IfThenElse).is_some(),
    ..PROJ
};

static IF_COND: Frame = Frame {
    label: Label::of("IfCond").extension(),
    schema: "ifthenelse ⟨E, u⟩",
    why: Text("`ifthenelse` needs its condition", "`ifthenelse` a besoin de sa condition"),
    hole: &[1, 0],
    when: |term| condition(term).is_some(),
    ..PROJ
};

static IF_BRANCHES: Frame = Frame {
    label: Label::of("IfBranches").extension(),
    schema: "ifthenelse ⟨true, E⟩ | ifthenelse ⟨false, E⟩",
    why: Text(
        "`ifthenelse` needs to see the pair of its branches",
        "`ifthenelse` a besoin de voir la paire de ses branches",
    ),
    hole: &[1, 1],
    when: |term| condition(term).and_then(Term::as_bool).is_some(),
    ..PROJ
};

fn condition(term: &Term) -> Option<&Term> {
    Some(term.argument_of(Const::IfThenElse)?.as_pair()?.0)
}

pub(crate) static LAZY: BigRule = BigRule {
    label: Label::of("Lazy"),
    conclusion: "P ⇓ P",
    derive: |term, d| d.gives(is_lazy_form(term).then(|| term.clone())?),
    ..common::BIG_VAL
};

pub(crate) static BIG_LET: BigRule = BigRule {
    label: LET.label,
    premises: &["r{x/u} ⇓ P"],
    conclusion: "let x = u in r ⇓ P",
    condition: ALWAYS,
    derive: |term, d| bind(term, d, &LET),
};

pub(crate) static APP: BigRule = BigRule {
    label: Label::of("App"),
    premises: &["t ⇓ λx.r", "r{x/u} ⇓ P"],
    conclusion: "t u ⇓ P",
    condition: ALWAYS,
    derive: |term, d| call(term, d, &BETA),
};

pub(crate) static BIG_FST: BigRule = BigRule {
    label: FST.label,
    premises: &["t ⇓ fst", "u ⇓ ⟨t₁, t₂⟩", "t₁ ⇓ P"],
    derive: |term, d| project(term, d, Const::Fst, &FST),
    ..APP
};

pub(crate) static BIG_SND: BigRule = BigRule {
    label: SND.label,
    premises: &["t ⇓ snd", "u ⇓ ⟨t₁, t₂⟩", "t₂ ⇓ P"],
    derive: |term, d| project(term, d, Const::Snd, &SND),
    ..APP
};

pub(crate) static BIG_IF_TRUE: BigRule = BigRule {
    label: Label::of("IfTrue"),
    premises: &["t ⇓ ifthenelse", "u ⇓ ⟨u₁, u₂⟩", "u₁ ⇓ true", "u₂ ⇓ ⟨m₁, m₂⟩", "m₁ ⇓ P"],
    derive: |term, d| choose(term, d, true),
    ..APP
};

pub(crate) static BIG_IF_FALSE: BigRule = BigRule {
    label: Label::of("IfFalse"),
    premises: &["t ⇓ ifthenelse", "u ⇓ ⟨u₁, u₂⟩", "u₁ ⇓ false", "u₂ ⇓ ⟨m₁, m₂⟩", "m₂ ⇓ P"],
    derive: |term, d| choose(term, d, false),
    ..APP
};

pub(crate) fn bind(term: &Term, d: &mut Attempt, axiom: &Axiom) -> Option<Conclusion> {
    let body = d.fire(axiom, term)?;
    d.same_as(0, &body)
}

pub(crate) fn call(term: &Term, d: &mut Attempt, axiom: &Axiom) -> Option<Conclusion> {
    let (t, _) = term.as_app()?;
    let function = d.premise(0, t)?;
    let body = d.fire(axiom, &term.with_child(0, function))?;
    d.same_as(1, &body)
}

fn project(term: &Term, d: &mut Attempt, projection: Const, axiom: &Axiom) -> Option<Conclusion> {
    let redex = primitive_redex(term, d, |c| c == projection)?;
    let component = d.fire(axiom, &redex)?;
    d.same_as(2, &component)
}

fn choose(term: &Term, d: &mut Attempt, truth: bool) -> Option<Conclusion> {
    let applied = primitive_redex(term, d, |c| c == Const::IfThenElse)?;
    let (u1, u2) = applied.child(1)?.as_pair()?;
    d.premise(2, u1)?.as_bool().filter(|&b| b == truth)?;
    let (m1, m2) = d.premise(3, u2)?.as_pair()?;
    d.step();
    d.same_as(4, if truth { m1 } else { m2 })
}
