//! IMP: variables that live in a state.

use super::common::{self, BIG_ARITH, BIG_COMPARE};
use super::{Example, Language, Notation, ProofStyle, Variant, example};
use crate::base::locale::Text;
use crate::engine::attempt::{Attempt, Conclusion, Side};
use crate::engine::rule::{ALWAYS, Arrows, Axiom, BigRule, Frame, Label, Order, Reach, Semantics, Storage};
use crate::syntax::grammar::{Construct, Dialect, Grammar};
use crate::term::{Const, Kind, Op, Shape, Term};

pub(crate) static IMP: Language = Language {
    id: "imp",
    extension: Some("imp"),
    summary: Text(
        "An imperative language: assignments, sequences and loops, which change a state.",
        "Un langage impératif : affectations, séquences et boucles, qui modifient un état.",
    ),
    grammar: Grammar {
        title: Text("IMP", "IMP"),
        dialect: Dialect::Statements,
        constructs: &[Construct::If, Construct::Logic, Construct::Assignment, Construct::Sequence, Construct::Loop],
        operators: &Op::ALL,
        constants: &[Const::True, Const::False],
        operators_are_values: false,
        marks_syntax: false,
    },
    productions: &[
        "e ::= k | true | false | void | x | e op e | not e | x := e | e; e | if e then e else e | while e do e done",
        "op ::= + | - | * | / | mod | = | <> | < | <= | > | >=",
    ],
    sugar: &[
        ("skip", "void"),
        ("if c then a", "if c then a else void"),
        ("a && b", "if a then b else false"),
        ("a || b", "if a then true else b"),
    ],
    notation: Notation { term: "e", substitution: "[x ← v]", fill: ("[", "]"), proofs: ProofStyle::Rules },
    variant_option: None,
    variants: &[Variant::only(&SEMANTICS)],
    translates_to: None,
    examples: EXAMPLES,
};

static SEMANTICS: Semantics = Semantics {
    values: "v ::= k | true | false | void",
    other_values: None,
    frames: &[
        &Frame { label: extension_label("OpL"), ..common::LEFT_FIRST },
        &Frame { label: extension_label("OpR"), ..common::RIGHT_SECOND },
        &first_child_frame(
            "AssignR",
            "x := E",
            Shape::Assign,
            Text("The assignment waits for its value", "L’affectation attend sa valeur"),
        ),
        &first_child_frame(
            "SeqL",
            "E; e₂",
            Shape::Seq,
            Text("The first statement runs first", "La première instruction s’exécute d’abord"),
        ),
        &first_child_frame(
            "IfCond",
            "if E then e₁ else e₂",
            Shape::If,
            Text("The `if` waits for its condition", "Le `if` attend sa condition"),
        ),
        &first_child_frame(
            "NotArg",
            "not E",
            Shape::Not,
            Text("`not` waits for its operand", "`not` attend son opérande"),
        ),
    ],
    axioms: &[
        &VAR,
        &ASSIGN,
        &SEQ,
        &NOT,
        &Axiom { label: extension_label("Arith"), ..common::ARITH },
        &Axiom { label: extension_label("Compare"), ..common::COMPARE },
        &IF_TRUE,
        &IF_FALSE,
        &WHILE,
    ],
    big_steps: &[
        &BigRule { label: extension_label("Const"), conclusion: "S, v ⇓ S, v", ..common::BIG_VAL },
        &BIG_VAR,
        &BIG_ASSIGN,
        &BIG_SEQ,
        &BIG_NOT,
        &BigRule {
            label: extension_label("Arith"),
            premises: OPERANDS,
            conclusion: "S, e₁ op e₂ ⇓ S₂, k",
            ..BIG_ARITH
        },
        &BigRule {
            label: extension_label("Compare"),
            premises: OPERANDS,
            conclusion: "S, e₁ op e₂ ⇓ S₂, b",
            ..BIG_COMPARE
        },
        &BIG_IF_TRUE,
        &BIG_IF_FALSE,
        &WHILE_TRUE,
        &WHILE_FALSE,
    ],
    order: Order::LeftToRight,
    reach: Reach::Values,
    storage: Storage::Store,
    environments: None,
    machine: None,
    arrows: Arrows { step: "→", head: "↦", in_context: "→", big: "⇓" },
    with_eta: None,
};

/// The course only gives the judgements and the big-step `Assign`. Every other rule is marked as an extension.
const fn extension_label(id: &'static str) -> Label {
    Label::of(id).extension()
}

const fn first_child_frame(id: &'static str, schema: &'static str, shape: Shape, why: Text) -> Frame {
    Frame { label: extension_label(id), schema, inner: "e", why, shape, hole: &[0], when: common::always }
}

fn void() -> Term {
    Term::constant(Const::Void)
}

static VAR: Axiom = Axiom {
    label: extension_label("Var"),
    redex: "x",
    contractum: "S(x)",
    condition: ALWAYS,
    why: Text("a variable is read from the state", "une variable est lue dans l’état"),
    shape: Shape::Var,
    replaces: None,
    fire: |redex, step| step.memory.read(redex.as_var()?).cloned(),
};

static ASSIGN: Axiom = Axiom {
    label: extension_label("Assign"),
    redex: "x := v",
    contractum: "S ⊕ {x ↦ v}, void",
    why: Text("a value is written to the state", "une valeur est écrite dans l’état"),
    shape: Shape::Assign,
    fire: |redex, step| {
        let Kind::Assign(x, v) = redex.kind() else { return None };
        step.memory.assign(*x, v.value()?);
        Some(void())
    },
    ..VAR
};

static SEQ: Axiom = Axiom {
    label: extension_label("Seq"),
    redex: "v; e",
    contractum: "e",
    why: Text("the first statement has finished", "la première instruction est terminée"),
    shape: Shape::Seq,
    fire: |redex, _| {
        let Kind::Seq(v, e) = redex.kind() else { return None };
        v.value().map(|_| e.clone())
    },
    ..VAR
};

static NOT: Axiom = Axiom {
    label: extension_label("Not"),
    redex: "not b",
    contractum: "¬b",
    why: Text("`not` has a boolean", "`not` a reçu un booléen"),
    shape: Shape::Not,
    fire: |redex, _| {
        let Kind::Not(b) = redex.kind() else { return None };
        Some(Term::boolean(!b.as_bool()?))
    },
    ..VAR
};

static IF_TRUE: Axiom = Axiom {
    label: extension_label("IfTrue"),
    redex: "if true then e₁ else e₂",
    contractum: "e₁",
    why: common::TRUE_CONDITION,
    shape: Shape::If,
    fire: |redex, _| {
        let Kind::If(b, e1, _) = redex.kind() else { return None };
        b.as_bool()?.then(|| e1.clone())
    },
    ..VAR
};

static IF_FALSE: Axiom = Axiom {
    label: extension_label("IfFalse"),
    redex: "if false then e₁ else e₂",
    contractum: "e₂",
    why: common::FALSE_CONDITION,
    fire: |redex, _| {
        let Kind::If(b, _, e2) = redex.kind() else { return None };
        (!b.as_bool()?).then(|| e2.clone())
    },
    ..IF_TRUE
};

static WHILE: Axiom = Axiom {
    label: extension_label("While"),
    redex: "while c do b done",
    contractum: "if c then (b; while c do b done) else void",
    why: Text("a loop is unrolled once", "une boucle est déroulée une fois"),
    shape: Shape::While,
    fire: |redex, _| {
        let Kind::While(c, b) = redex.kind() else { return None };
        Some(Term::new(Kind::If(c.clone(), Term::new(Kind::Seq(b.clone(), redex.clone())), void())))
    },
    ..VAR
};

const OPERANDS: &[&str] = &["S, e₁ ⇓ S₁, k₁", "S₁, e₂ ⇓ S₂, k₂"];

static BIG_VAR: BigRule = BigRule {
    label: VAR.label,
    premises: &[],
    conclusion: "S, x ⇓ S, S(x)",
    condition: ALWAYS,
    derive: |term, d| {
        let v = d.fire(&VAR, term)?;
        d.note(Side::Reads(term.as_var()?, v.clone()));
        d.gives(v)
    },
};

static BIG_ASSIGN: BigRule = BigRule {
    label: Label::of("Assign"),
    premises: &["S, e ⇓ S′, v"],
    conclusion: "S, x := e ⇓ S′ ⊕ {x ↦ v}, void",
    condition: ALWAYS,
    derive: |term, d| {
        let void = fire_after_first_child(term, d, &ASSIGN)?;
        d.gives(void)
    },
};

static BIG_SEQ: BigRule = BigRule {
    label: SEQ.label,
    premises: &["S, e₁ ⇓ S₁, v₁", "S₁, e₂ ⇓ S₂, v₂"],
    conclusion: "S, e₁; e₂ ⇓ S₂, v₂",
    condition: ALWAYS,
    derive: |term, d| continue_with(term, d, &SEQ),
};

static BIG_NOT: BigRule = BigRule {
    label: NOT.label,
    premises: &["S, e ⇓ S′, b"],
    conclusion: "S, not e ⇓ S′, ¬b",
    condition: ALWAYS,
    derive: |term, d| {
        let negation = fire_after_first_child(term, d, &NOT)?;
        d.gives(negation)
    },
};

static BIG_IF_TRUE: BigRule = BigRule {
    label: IF_TRUE.label,
    premises: &["S, e ⇓ S₁, true", "S₁, e₁ ⇓ S₂, v"],
    conclusion: "S, if e then e₁ else e₂ ⇓ S₂, v",
    condition: ALWAYS,
    derive: |term, d| continue_with(term, d, &IF_TRUE),
};

static BIG_IF_FALSE: BigRule = BigRule {
    label: IF_FALSE.label,
    premises: &["S, e ⇓ S₁, false", "S₁, e₂ ⇓ S₂, v"],
    derive: |term, d| continue_with(term, d, &IF_FALSE),
    ..BIG_IF_TRUE
};

static WHILE_TRUE: BigRule = BigRule {
    label: extension_label("WhileTrue"),
    premises: &["S, c ⇓ S₁, true", "S₁, b ⇓ S₂, v", "S₂, while c do b done ⇓ S₃, void"],
    conclusion: "S, while c do b done ⇓ S₃, void",
    condition: ALWAYS,
    derive: |term, d| {
        let b = loop_body_if(term, d, true)?;
        d.premise(1, b)?;
        d.step(); // Seq
        d.same_as(2, term)
    },
};

static WHILE_FALSE: BigRule = BigRule {
    label: extension_label("WhileFalse"),
    premises: &["S, c ⇓ S₁, false"],
    conclusion: "S, while c do b done ⇓ S₁, void",
    condition: ALWAYS,
    derive: |term, d| {
        loop_body_if(term, d, false)?;
        d.gives(void())
    },
};

/// What `axiom` makes of `term` once its first child is evaluated.
fn fire_after_first_child(term: &Term, d: &mut Attempt, axiom: &Axiom) -> Option<Term> {
    let v = d.premise(0, term.child(0).filter(|_| term.shape() == axiom.shape)?)?;
    d.fire(axiom, &term.with_child(0, v))
}

/// Evaluates the first child, then the term that `axiom` leaves.
fn continue_with(term: &Term, d: &mut Attempt, axiom: &Axiom) -> Option<Conclusion> {
    let rest = fire_after_first_child(term, d, axiom)?;
    d.same_as(1, &rest)
}

/// The body of a loop whose condition evaluates to `truth`.
fn loop_body_if<'t>(term: &'t Term, d: &mut Attempt, truth: bool) -> Option<&'t Term> {
    let Kind::While(c, b) = term.kind() else { return None };
    d.step(); // While
    d.premise(0, c)?.as_bool().filter(|&found| found == truth)?;
    d.step(); // IfTrue or IfFalse
    Some(b)
}

const EXAMPLES: &[Example] = &[
    example(
        Text("Assignment", "Affectation"),
        Text("A step can change the state as well as the term.", "Un pas peut changer l’état en plus du terme."),
        "x := 1; y := x + 1",
    ),
    example(
        Text("A loop", "Une boucle"),
        Text(
            "`while` unrolls into an `if` that holds the loop again.",
            "`while` se déroule en un `if` qui contient de nouveau la boucle.",
        ),
        "n := 2; s := 0;\nwhile 0 < n do\n  s := s + n;\n  n := n - 1\ndone;\ns",
    ),
    example(
        Text("Euclid", "Euclide"),
        Text("The run starts from a given state.", "L’exécution part d’un état donné."),
        "while a <> b do\n  if a > b then a := a - b else b := b - a\ndone;\na",
    )
    .with(&[("bindings", "a=12, b=18")]),
    example(
        Text("An unset variable", "Une variable non définie"),
        Text("Reading what was never written is stuck.", "Lire ce qui n’a jamais été écrit bloque."),
        "x := y + 1",
    ),
    example(
        Text("A state that comes back", "Un état qui revient"),
        Text(
            "The same term in the same state: the program loops for ever.",
            "Le même terme dans le même état : le programme boucle sans fin.",
        ),
        "b := true; while true do b := not b done",
    ),
];
