//! The rules that several languages share, in mini-ML's notation.

use crate::base::locale::Text;
use crate::engine::attempt::{Attempt, Conclusion};
use crate::engine::effects::Effects;
use crate::engine::rule::{ALWAYS, Axiom, BigRule, Frame, Label, Order};
use crate::term::{Const, Int, Kind, Op, Shape, Sugar, Term};

pub(crate) const BETA: Axiom = Axiom {
    label: Label::of("Beta"),
    redex: "(fun x → e) v",
    contractum: "e[x ← v]",
    condition: ALWAYS,
    why: Text("a function is applied to a value", "une fonction est appliquée à une valeur"),
    shape: Shape::App,
    replaces: Some((&[0], &[1])),
    fire: |redex, step| {
        let (function, v) = redex.as_app()?;
        let (x, e) = function.as_fun()?;
        Some(step.substitute(e, x, v.value()?))
    },
};

pub(crate) const LET: Axiom = Axiom {
    label: Label::of("Let"),
    redex: "let x = v in e",
    contractum: "e[x ← v]",
    condition: ALWAYS,
    why: Text("a `let` binds a value", "un `let` lie une valeur"),
    shape: Shape::Let,
    replaces: Some((&[], &[0])),
    fire: |redex, step| {
        let (x, v, e) = redex.as_let()?;
        Some(step.substitute(e, x, v.value()?))
    },
};

pub(crate) const ARITH: Axiom = Axiom {
    label: Label::of("Arith"),
    redex: "k₁ op k₂",
    contractum: "k",
    condition: Text("`k` is the result of `op` on `k₁` and `k₂`", "`k` est le résultat de `op` sur `k₁` et `k₂`"),
    why: Text("both operands are integers", "les deux opérandes sont des entiers"),
    shape: Shape::Op,
    replaces: None,
    fire: |redex, step| {
        let (op, k1, k2) = redex.as_op()?;
        arithmetic(op, k1.as_int()?, k2.as_int()?, step)
    },
};

pub(crate) const COMPARE: Axiom = Axiom {
    label: Label::of("Compare"),
    contractum: "b",
    condition: Text("`b` is the truth of `k₁ op k₂`", "`b` est la valeur de vérité de `k₁ op k₂`"),
    fire: |redex, _| {
        let (op, k1, k2) = redex.as_op()?;
        op.compare(k1.as_int()?, k2.as_int()?).map(Term::boolean)
    },
    ..ARITH
};

pub(crate) const FST: Axiom = Axiom {
    label: Label::of("Fst"),
    redex: "fst (v₁, v₂)",
    contractum: "v₁",
    condition: ALWAYS,
    why: Text("a projection is applied to a pair of values", "une projection est appliquée à une paire de valeurs"),
    shape: Shape::App,
    replaces: None,
    fire: |redex, _| Some(redex.argument_of(Const::Fst)?.value()?.as_pair()?.0.clone()),
};

pub(crate) const SND: Axiom = Axiom {
    label: Label::of("Snd"),
    redex: "snd (v₁, v₂)",
    contractum: "v₂",
    fire: |redex, _| Some(redex.argument_of(Const::Snd)?.value()?.as_pair()?.1.clone()),
    ..FST
};

pub(crate) const TRUE_CONDITION: Text = Text("the condition is `true`", "la condition vaut `true`");
pub(crate) const FALSE_CONDITION: Text = Text("the condition is `false`", "la condition vaut `false`");

pub(crate) fn arithmetic(op: Op, a: &Int, b: &Int, step: &mut Effects) -> Option<Term> {
    step.compute(op, a, b).map(Term::int)
}

pub(crate) fn always(_: &Term) -> bool {
    true
}

pub(crate) fn left_is_value(term: &Term) -> bool {
    term.child(0).is_some_and(Term::is_value)
}

pub(crate) fn right_is_value(term: &Term) -> bool {
    term.child(1).is_some_and(Term::is_value)
}

pub(crate) const FUNCTION_FIRST: Frame = Frame {
    label: Label::of("AppL"),
    schema: "E e₂",
    inner: "e₁",
    why: Text(
        "The function is evaluated first, and is not ready yet",
        "La fonction s’évalue d’abord, et n’est pas encore prête",
    ),
    shape: Shape::App,
    hole: &[0],
    when: always,
};

pub(crate) const ARGUMENT_SECOND: Frame = Frame {
    label: Label::of("AppR"),
    schema: "v E",
    inner: "e",
    why: Text(
        "The function is ready, but its argument is not a value yet",
        "La fonction est prête, mais son argument n’est pas encore une valeur",
    ),
    shape: Shape::App,
    hole: &[1],
    when: left_is_value,
};

pub(crate) const ARGUMENT_FIRST: Frame = Frame {
    schema: "e₁ E",
    inner: "e₂",
    why: Text(
        "The argument is evaluated first, and is not a value yet",
        "L’argument s’évalue d’abord, et n’est pas encore une valeur",
    ),
    when: always,
    ..ARGUMENT_SECOND
};

pub(crate) const FUNCTION_SECOND: Frame = Frame {
    schema: "E v",
    inner: "e",
    why: Text(
        "The argument is a value, so the function is next",
        "L’argument est une valeur : c’est au tour de la fonction",
    ),
    when: right_is_value,
    ..FUNCTION_FIRST
};

pub(crate) const LEFT_FIRST: Frame = Frame {
    label: Label::of("OpL"),
    schema: "E op e₂",
    inner: "e₁",
    why: Text(
        "The left side is evaluated first, and is not a value yet",
        "Le côté gauche s’évalue d’abord, et n’est pas encore une valeur",
    ),
    shape: Shape::Op,
    hole: &[0],
    when: always,
};

pub(crate) const RIGHT_SECOND: Frame = Frame {
    label: Label::of("OpR"),
    schema: "v op E",
    inner: "e",
    why: Text(
        "The left side is a value, so the right one is next",
        "Le côté gauche est une valeur : c’est au tour du droit",
    ),
    shape: Shape::Op,
    hole: &[1],
    when: left_is_value,
};

pub(crate) const RIGHT_FIRST: Frame = Frame {
    schema: "e₁ op E",
    inner: "e₂",
    why: Text(
        "The right side is evaluated first, and is not a value yet",
        "Le côté droit s’évalue d’abord, et n’est pas encore une valeur",
    ),
    when: always,
    ..RIGHT_SECOND
};

pub(crate) const LEFT_SECOND: Frame = Frame {
    schema: "E op v",
    inner: "e",
    why: Text(
        "The right side is a value, so the left one is next",
        "Le côté droit est une valeur : c’est au tour du gauche",
    ),
    when: right_is_value,
    ..LEFT_FIRST
};

pub(crate) const PAIR_LEFT: Frame =
    Frame { label: Label::of("PairL"), schema: "(E, e₂)", shape: Shape::Pair, ..LEFT_FIRST };
pub(crate) const PAIR_RIGHT: Frame =
    Frame { label: Label::of("PairR"), schema: "(v, E)", shape: Shape::Pair, ..RIGHT_SECOND };

pub(crate) const LET_BOUND: Frame = Frame {
    label: Label::of("LetL"),
    schema: "let x = E in e₂",
    inner: "e₁",
    why: Text(
        "The `let` waits, as what it binds is not a value yet",
        "Le `let` attend, car ce qu’il lie n’est pas encore une valeur",
    ),
    shape: Shape::Let,
    hole: &[0],
    when: always,
};

pub(crate) const BIG_VAL: BigRule = BigRule {
    label: Label::of("Val"),
    premises: &[],
    conclusion: "v ⇓ v",
    condition: ALWAYS,
    derive: |term, d| d.gives(term.value()?.clone()),
};

pub(crate) const BIG_CONST: BigRule = BigRule {
    label: Label::of("Const"),
    conclusion: "c ⇓ c",
    derive: |term, d| {
        let is_data = term.as_int().is_some() || !term.as_const()?.is_primitive();
        d.gives(is_data.then(|| term.clone())?)
    },
    ..BIG_VAL
};

pub(crate) const BIG_PAIR: BigRule = BigRule {
    label: Label::of("Pair"),
    premises: &["e₁ ⇓ v₁", "e₂ ⇓ v₂"],
    conclusion: "(e₁, e₂) ⇓ (v₁, v₂)",
    condition: ALWAYS,
    derive: |term, d| {
        let (e1, e2) = term.as_pair()?;
        let (v1, v2) = d.operands(e1, Some, e2)?;
        // A pair that was a value already stays the one that its copies share.
        d.gives(if v1.is(e1) && v2.is(e2) { term.clone() } else { Term::pair(v1.clone(), v2.clone()) })
    },
};

pub(crate) const BIG_LET: BigRule = BigRule {
    label: Label::of("Let"),
    premises: &["e₁ ⇓ v₁", "e₂[x ← v₁] ⇓ v"],
    conclusion: "let x = e₁ in e₂ ⇓ v",
    condition: ALWAYS,
    derive: |term, d| bind(term, d, &LET),
};

pub(crate) const BIG_APP: BigRule = BigRule {
    label: Label::of("App"),
    premises: &["e₁ ⇓ fun x → e", "e₂ ⇓ v₂", "e[x ← v₂] ⇓ v"],
    conclusion: "e₁ e₂ ⇓ v",
    condition: ALWAYS,
    derive: |term, d| call(term, d, &BETA),
};

pub(crate) const BIG_ARITH: BigRule = BigRule {
    label: ARITH.label,
    premises: &["e₁ ⇓ k₁", "e₂ ⇓ k₂"],
    conclusion: "e₁ op e₂ ⇓ k",
    condition: ARITH.condition,
    derive: |term, d| binary_operation(term, d, true, &ARITH),
};

pub(crate) const BIG_COMPARE: BigRule = BigRule {
    label: COMPARE.label,
    conclusion: "e₁ op e₂ ⇓ b",
    condition: COMPARE.condition,
    derive: |term, d| binary_operation(term, d, false, &COMPARE),
    ..BIG_ARITH
};

/// e₁ ⇓ v₁, then what `axiom` makes of `let x = v₁ in e₂`.
pub(crate) fn bind(term: &Term, d: &mut Attempt, axiom: &Axiom) -> Option<Conclusion> {
    let (_, e1, _) = term.as_let()?;
    let v1 = d.premise(0, e1)?;
    let body = d.fire(axiom, &term.with_child(0, v1))?;
    d.same_as(1, &body)
}

/// e₁ ⇓ a function and e₂ ⇓ v₂, then what `axiom` makes of their application.
pub(crate) fn call(term: &Term, d: &mut Attempt, axiom: &Axiom) -> Option<Conclusion> {
    let (e1, e2) = term.as_app()?;
    let (function, v2) = d.operands(e1, |v1| matches!(v1.shape(), Shape::Fun | Shape::Closure).then_some(v1), e2)?;
    let body = d.fire(axiom, &Term::app(function.clone(), v2.clone()))?;
    d.same_as(2, &body)
}

/// Evaluates e₁ to a primitive that is `wanted` and e₂ to its argument, and gives the redex that they make.
pub(crate) fn primitive_redex(term: &Term, d: &mut Attempt, wanted: impl Fn(Const) -> bool) -> Option<Term> {
    let (e1, e2) = term.as_app()?;
    let (op, v) = d.operands(e1, |v1| wanted(v1.as_const()?).then_some(v1), e2)?;
    let sugar = if matches!(term.sugar(), Sugar::Rec | Sugar::RecCopy) { Sugar::RecCopy } else { Sugar::None };
    Some(Term::written(Kind::App(op.clone(), v.clone()), sugar, term.origin()))
}

/// The two premises of `primitive_redex`, then the value that `axiom` gives.
pub(crate) fn apply_primitive(term: &Term, d: &mut Attempt, constant: Const, axiom: &Axiom) -> Option<Conclusion> {
    let redex = primitive_redex(term, d, |c| c == constant)?;
    let v = d.fire(axiom, &redex)?;
    d.gives(v)
}

/// e₁ ⇓ k₁ and e₂ ⇓ k₂, for an arithmetic operator or else for a comparison.
fn binary_operation(term: &Term, d: &mut Attempt, arithmetic: bool, axiom: &Axiom) -> Option<Conclusion> {
    let (op, e1, e2) = term.as_op().filter(|&(op, ..)| op.is_arithmetic() == arithmetic)?;
    if d.effects.setup.semantics.order == Order::RightToLeft {
        d.premise(1, e2)?.as_int()?;
    }
    let (k1, k2) = d.operands(e1, |k1| k1.as_int().map(|_| k1), e2)?;
    d.compute(axiom, Term::new(Kind::Op(op, k1.clone(), k2.clone())))
}
