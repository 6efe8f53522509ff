//! Call by need: call by name, with each argument in a cell that keeps its result.

use super::by_name::{self, BIG_FST, BIG_IF_FALSE, BIG_IF_TRUE, BIG_SND, FST, IF_FALSE, IF_TRUE, LAZY, SND};
use super::{ARITH, BIG_ARITH, BIG_COMPARE, COMPARE};
use crate::base::locale::Text;
use crate::engine::attempt::Side;
use crate::engine::rule::{Arrows, Axiom, BigRule, Frame, Label, Semantics, Storage};
use crate::languages::common;
use crate::term::{Name, Shape, Term};

pub(crate) static SEMANTICS: Semantics = Semantics {
    axioms: &[&BETA, &LET, &COPY, &FST, &SND, &IF_TRUE, &IF_FALSE, &ARITH, &COMPARE],
    big_steps: &[
        &LAZY,
        &VAR,
        &BIG_LET,
        &APP,
        &BIG_FST,
        &BIG_SND,
        &BIG_IF_TRUE,
        &BIG_IF_FALSE,
        &BIG_ARITH,
        &BIG_COMPARE,
    ],
    storage: Storage::Heap { force: &FORCE, settle: &SHARE },
    machine: None,
    arrows: Arrows { step: "⇝", head: "↦", in_context: "⇝", big: "⇓" },
    ..by_name::SEMANTICS
};

const FRESH_CELL: Text = Text("`a` is a fresh cell that holds `u`", "`a` est une nouvelle cellule qui contient `u`");

static BETA: Axiom = Axiom {
    label: Label::of("Beta").extension(),
    contractum: "t{x/a}",
    condition: FRESH_CELL,
    why: Text(
        "a function is applied, and its argument goes into a cell",
        "une fonction est appliquée, et son argument va dans une cellule",
    ),
    fire: |redex, step| {
        let (function, u) = redex.as_app()?;
        let (x, t) = function.as_fun()?;
        let a = step.allocate(x, u);
        Some(step.substitute(t, x, &a))
    },
    ..by_name::BETA
};

static LET: Axiom = Axiom {
    label: Label::of("Let").extension(),
    contractum: "r{x/a}",
    condition: FRESH_CELL,
    why: Text("a `let` puts its term into a cell", "un `let` place son terme dans une cellule"),
    fire: |redex, step| {
        let (x, u, r) = redex.as_let()?;
        let a = step.allocate(x, u);
        Some(step.substitute(r, x, &a))
    },
    ..by_name::LET
};

static COPY: Axiom = Axiom {
    label: Label::of("Copy").extension(),
    redex: "a",
    contractum: "P",
    condition: Text(
        "the cell `a` holds `P`: a constant, a λ or a pair of variables",
        "la cellule `a` contient `P` : une constante, un λ ou une paire de variables",
    ),
    why: Text(
        "a cell is needed, and already holds its result",
        "on a besoin d’une cellule, qui contient déjà son résultat",
    ),
    shape: Shape::Cell,
    replaces: None,
    fire: |redex, step| step.memory.content(redex).filter(|content| is_copyable(content)).cloned(),
};

static SHARE: Axiom = Axiom {
    label: Label::of("Share").extension(),
    redex: "⟨t₁, t₂⟩",
    contractum: "⟨a₁, a₂⟩",
    condition: Text(
        "in a forced cell; each component that is not a variable moves to a fresh cell",
        "dans une cellule forcée ; chaque composante qui n’est pas une variable va dans une nouvelle cellule",
    ),
    why: Text(
        "a pair is about to be copied, so its components get cells of their own",
        "une paire va être copiée : ses composantes reçoivent leurs propres cellules",
    ),
    shape: Shape::Pair,
    replaces: None,
    fire: |redex, step| {
        redex.as_pair().filter(|_| !is_copyable(redex))?;
        Some(redex.map_children(|_, t| if is_variable(t) { t.clone() } else { step.allocate(Name::WILDCARD, t) }))
    },
};

static FORCE: Frame = Frame {
    label: Label::of("Force").extension(),
    schema: "a ↦ E",
    inner: "t",
    why: Text(
        "A cell is needed, so the step happens inside it, and it keeps the result",
        "On a besoin d’une cellule : le pas a lieu dedans, et elle garde le résultat",
    ),
    shape: Shape::Cell,
    hole: &[],
    when: common::always,
};

fn is_variable(term: &Term) -> bool {
    matches!(term.shape(), Shape::Var | Shape::Cell)
}

/// Whether copying it duplicates no work.
fn is_copyable(term: &Term) -> bool {
    term.as_pair().map_or(term.is_value(), |(t1, t2)| is_variable(t1) && is_variable(t2))
}

static VAR: BigRule = BigRule {
    label: Label::of("Var").extension(),
    premises: &["H : t ⇓ H′ : P"],
    conclusion: "H : a ⇓ H′[a ↦ P] : P",
    condition: Text(
        "`H(a) = t`; the components of a pair `P` first move to cells",
        "`H(a) = t` ; les composantes d’une paire `P` vont d’abord dans des cellules",
    ),
    derive: |a, d| {
        let t = d.effects.memory.content(a)?.clone();
        let p = d.premise(0, &t)?;
        let p = d.fire(&SHARE, p).unwrap_or_else(|| p.clone());
        d.effects.memory.update(a, &p);
        d.step();
        d.note(Side::Updates { cell: a.clone(), content: p.clone() });
        d.gives(p)
    },
};

static BIG_LET: BigRule = BigRule {
    label: LET.label,
    premises: &["H[a ↦ u] : r{x/a} ⇓ H′ : P"],
    conclusion: "H : let x = u in r ⇓ H′ : P",
    condition: FRESH_CELL,
    derive: |term, d| by_name::bind(term, d, &LET),
};

static APP: BigRule = BigRule {
    label: Label::of("App").extension(),
    premises: &["H : t ⇓ H₁ : λx.r", "H₁[a ↦ u] : r{x/a} ⇓ H′ : P"],
    conclusion: "H : t u ⇓ H′ : P",
    condition: FRESH_CELL,
    derive: |term, d| by_name::call(term, d, &BETA),
};
