//! mini-ML: pairs, and operators that are values. Its small steps are here.

mod big_steps;
mod examples;

use super::common::{self, BETA, FST, LET, SND};
use super::{Language, Notation, ProofStyle, Variant, fun};
use crate::base::locale::Text;
use crate::engine::rule::{ALWAYS, Arrows, Axiom, Frame, Label, Machine, Order, Reach, Semantics, Storage};
use crate::syntax::grammar::{Construct, Dialect, Grammar};
use crate::term::{Const, Int, Op, Shape, Term};

pub(crate) static MINI_ML: Language = Language {
    id: "mini-ml",
    extension: Some("ml"),
    summary: Text(
        "The heart of ML: functions, `let`, pairs, conditions and recursion.",
        "Le cœur de ML : fonctions, `let`, paires, conditions et récursion.",
    ),
    grammar: Grammar {
        title: Text("mini-ML", "mini-ML"),
        dialect: Dialect::Ml,
        constructs: {
            use Construct::*;
            &[Functions, Let, Pairs, If, Rec, Logic]
        },
        operators: &Op::ALL,
        constants: &[Const::True, Const::False, Const::Fst, Const::Snd, Const::OpIf, Const::OpFix, Const::Random],
        operators_are_values: true,
        marks_syntax: false,
    },
    productions: &[
        "e ::= x | c | op | fun x → e | e e | (e, e) | let x = e in e",
        "c ::= n | true | false",
        "op ::= + | - | * | / | mod | = | <> | < | <= | > | >= | fst | snd | opif | opfix | random",
    ],
    sugar: &[
        ("a + b", "+(a, b)"),
        ("if c then a else b", "opif (c, (fun _ → a, fun _ → b))"),
        ("a && b", "if a then b else false"),
        ("a || b", "if a then true else b"),
        ("rec f x = e", "opfix (fun f → fun x → e)"),
        ("let rec f x = e in b", "let f = rec f x = e in b"),
        fun::CURRYING,
        fun::NAMED_FUNCTION,
    ],
    notation: Notation { term: "e", substitution: "[x ← v]", fill: ("(", ")"), proofs: ProofStyle::Context },
    variant_option: Some("order"),
    variants: &[
        Variant { id: "left", title: Text("left to right", "de gauche à droite"), semantics: &LEFT },
        Variant { id: "right", title: Text("right to left", "de droite à gauche"), semantics: &RIGHT },
    ],
    translates_to: None,
    examples: examples::EXAMPLES,
};

static LEFT: Semantics = Semantics {
    values: "v ::= c | op | fun x → e | (v, v)",
    other_values: None,
    frames: &[
        &common::FUNCTION_FIRST,
        &common::ARGUMENT_SECOND,
        &common::PAIR_LEFT,
        &common::PAIR_RIGHT,
        &common::LET_BOUND,
    ],
    axioms: &[&BETA, &LET, &ARITH, &COMPARE, &FIX, &IF_TRUE, &IF_FALSE, &FST, &SND, &RANDOM],
    big_steps: big_steps::BY_SUBSTITUTION,
    order: Order::LeftToRight,
    reach: Reach::Values,
    storage: Storage::None,
    environments: Some(&big_steps::ENVIRONMENTS),
    machine: Some(Machine::Environment),
    arrows: Arrows { step: "→", head: "→_ε", in_context: "→", big: "↠" },
    with_eta: None,
};

static RIGHT: Semantics = Semantics {
    frames: &[
        &common::ARGUMENT_FIRST,
        &common::FUNCTION_SECOND,
        &Frame { label: Label::of("PairR"), schema: "(e₁, E)", shape: Shape::Pair, ..common::RIGHT_FIRST },
        &Frame { label: Label::of("PairL"), schema: "(E, v)", shape: Shape::Pair, ..common::LEFT_SECOND },
        &common::LET_BOUND,
    ],
    order: Order::RightToLeft,
    ..LEFT
};

static ARITH: Axiom = Axiom {
    redex: "op (n₁, n₂)",
    contractum: "n",
    condition: Text("`n` is the result of `op` on `n₁` and `n₂`", "`n` est le résultat de `op` sur `n₁` et `n₂`"),
    shape: Shape::App,
    fire: |redex, step| {
        let (op, n1, n2) = on_integers(redex)?;
        common::arithmetic(op, n1, n2, step)
    },
    ..common::ARITH
};

static COMPARE: Axiom = Axiom {
    redex: ARITH.redex,
    condition: Text("`b` is the truth of `n₁ op n₂`", "`b` est la valeur de vérité de `n₁ op n₂`"),
    shape: Shape::App,
    fire: |redex, _| {
        let (op, n1, n2) = on_integers(redex)?;
        op.compare(n1, n2).map(Term::boolean)
    },
    ..common::COMPARE
};

static FIX: Axiom = Axiom {
    label: Label::of("Fix"),
    redex: "opfix (fun f → e)",
    contractum: "e[f ← opfix (fun f → e)]",
    condition: ALWAYS,
    why: Text("a recursive definition is unfolded once", "une définition récursive est dépliée une fois"),
    shape: Shape::App,
    replaces: Some((&[1], &[])),
    fire: |redex, step| {
        let (f, e) = redex.argument_of(Const::OpFix)?.as_fun()?;
        Some(step.unfold(e, f, redex))
    },
};

static IF_TRUE: Axiom = Axiom {
    label: Label::of("IfTrue"),
    redex: "opif (true, (fun _ → e₁, fun _ → e₂))",
    contractum: "e₁",
    condition: ALWAYS,
    why: common::TRUE_CONDITION,
    shape: Shape::App,
    replaces: None,
    fire: |redex, _| branch(redex, true),
};

static IF_FALSE: Axiom = Axiom {
    label: Label::of("IfFalse"),
    redex: "opif (false, (fun _ → e₁, fun _ → e₂))",
    contractum: "e₂",
    why: common::FALSE_CONDITION,
    fire: |redex, _| branch(redex, false),
    ..IF_TRUE
};

static RANDOM: Axiom = Axiom {
    label: Label::of("Random").extension(),
    redex: "random n",
    contractum: "m",
    condition: Text("any `m` with `0 ≤ m < n`", "tout `m` tel que `0 ≤ m < n`"),
    why: Text("a number is drawn", "un nombre est tiré au hasard"),
    shape: Shape::App,
    replaces: None,
    fire: |redex, step| step.draw(redex.argument_of(Const::Random)?.as_int()?).map(Term::int),
};

/// `op (n₁, n₂)`.
fn on_integers(redex: &Term) -> Option<(Op, &Int, &Int)> {
    let (operator, operands) = redex.as_app()?;
    let Const::Op(op) = operator.as_const()? else { return None };
    let (n1, n2) = operands.as_pair()?;
    Some((op, n1.as_int()?, n2.as_int()?))
}

/// The branch that `opif` takes, if its condition is `truth`.
fn branch(redex: &Term, truth: bool) -> Option<Term> {
    let (condition, branches) = redex.argument_of(Const::OpIf)?.as_pair()?;
    let (yes, no) = if condition.as_bool()? == truth { branches.as_pair()? } else { return None };
    let (e1, e2) = (delayed(yes)?, delayed(no)?);
    Some(if truth { e1 } else { e2 })
}

/// The `e` of `fun _ → e`, where any unused binder counts as `_`. For a closure, it is `e` in the same environment.
pub(super) fn delayed(branch: &Term) -> Option<Term> {
    if let Some((function, environment)) = branch.as_closure() {
        return Some(Term::closure(&delayed(function)?, environment));
    }
    let (x, e) = branch.as_fun()?;
    if e.free().contains(x) { None } else { Some(e.clone()) }
}
