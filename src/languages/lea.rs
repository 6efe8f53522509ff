//! LEA: arithmetic with local declarations. The right operand goes first.

use super::{Language, Notation, ProofStyle, Variant, common, environments, example};
use crate::base::locale::Text;
use crate::engine::rule::{
    Arrows, Axiom, BigRule, Environments, Frame, Label, Machine, Order, Reach, Semantics, Storage,
};
use crate::syntax::grammar::{Construct, Dialect, Grammar};
use crate::term::{Op, Term};

pub(crate) static LEA: Language = Language {
    id: "lea",
    extension: Some("lea"),
    summary: Text(
        "A language of arithmetic expressions: integers, addition and `let`.",
        "Un langage d’expressions arithmétiques : les entiers, l’addition et `let`.",
    ),
    grammar: GRAMMAR,
    productions: &["a ::= k | a ⊕ a | let x = a in a | x"],
    sugar: &[],
    notation: Notation { term: "a", substitution: "[v/x]", fill: ("[", "]"), proofs: ProofStyle::Rules },
    variant_option: None,
    variants: &[Variant::only(&SEMANTICS)],
    translates_to: None,
    examples: EXAMPLES,
};

pub(crate) const GRAMMAR: Grammar = Grammar {
    title: Text("LEA", "LEA"),
    dialect: Dialect::Ml,
    constructs: &[Construct::Let],
    operators: &[Op::Add],
    constants: &[],
    operators_are_values: false,
    marks_syntax: true,
};

pub(crate) const ARROWS: Arrows = Arrows { step: "→", head: "↦_a", in_context: "↦", big: "⇓" };

static SEMANTICS: Semantics = Semantics {
    values: "v ::= k",
    other_values: None,
    frames: &[&CD, &CG, &CL],
    axioms: &[&A, &L],
    big_steps: &[&CONST, &ADD, &LET],
    order: Order::RightToLeft,
    reach: Reach::Values,
    storage: Storage::None,
    environments: Some(&Environments {
        big_steps: &[&CONST, &environments::VAR, &ADD, &LET_IN_ENVIRONMENT],
        entering: &[&BIND],
        primitives: &[&A],
    }),
    machine: Some(Machine::Environment),
    arrows: ARROWS,
    with_eta: None,
};

pub(crate) static A: Axiom = Axiom {
    label: Label::of("A").typeset("𝒜"),
    redex: "k₁ ⊕ k₂",
    contractum: "k",
    condition: Text("`k` is the sum of `k₁` and `k₂`", "`k` est la somme de `k₁` et `k₂`"),
    ..common::ARITH
};

static L: Axiom =
    Axiom { label: Label::of("L").typeset("ℒ"), redex: "let x = k in a", contractum: "a[k/x]", ..common::LET };

static CD: Frame =
    Frame { label: Label::of("Cd").typeset("𝒞_d"), schema: "a₁ ⊕ E", inner: "a₂", ..common::RIGHT_FIRST };

pub(crate) static CG: Frame = Frame {
    label: Label::of("Cg").typeset("𝒞_g"),
    schema: "E ⊕ k",
    inner: "a",
    when: |term| term.child(1).and_then(Term::as_int).is_some(),
    ..common::LEFT_SECOND
};

static CL: Frame =
    Frame { label: Label::of("Cl").typeset("𝒞_l"), schema: "let x = E in a₂", inner: "a₁", ..common::LET_BOUND };

pub(crate) static CONST: BigRule = BigRule { conclusion: "k ⇓ k", ..common::BIG_CONST };

pub(crate) static ADD: BigRule = BigRule {
    label: Label::of("Add"),
    premises: &["a₁ ⇓ k₁", "a₂ ⇓ k₂"],
    conclusion: "a₁ ⊕ a₂ ⇓ k",
    condition: A.condition,
    ..common::BIG_ARITH
};

static LET: BigRule =
    BigRule {
        premises: &["a₁ ⇓ k₁", "a₂[k₁/x] ⇓ k₂"], conclusion: "let x = a₁ in a₂ ⇓ k₂", ..common::BIG_LET
    };

static LET_IN_ENVIRONMENT: BigRule =
    BigRule {
        premises: &["a₁ ⇓ k₁", "a₂, ℰ[x ↦ k₁] ⇓ k₂"], conclusion: LET.conclusion, ..environments::LET
    };

static BIND: Axiom = Axiom { redex: L.redex, contractum: "a | ℰ[x ↦ k]", ..environments::BIND };

const EXAMPLES: &[super::Example] = &[
    example(
        Text("Nested bindings", "Déclarations imbriquées"),
        Text(
            "Each `let` waits for a constant, then substitutes it.",
            "Chaque `let` attend une constante, puis la substitue.",
        ),
        "let x = 2 in let y = x + 2 in x + y",
    ),
    example(
        Text("One binding", "Une déclaration"),
        Text(
            "A substitution replaces every occurrence in one step.",
            "Une substitution remplace toutes les occurrences en un pas.",
        ),
        "let x = 3 in x + x",
    ),
    example(
        Text("Right operand first", "L’opérande droit d’abord"),
        Text(
            "The rules fix the order, even where it cannot change the result.",
            "Les règles fixent l’ordre, même s’il ne change pas le résultat.",
        ),
        "(1 + 2) + (3 + 4)",
    ),
    example(
        Text("A binding inside a binding", "Une déclaration dans une déclaration"),
        Text("The context says where the next step happens.", "Le contexte dit où a lieu le prochain pas."),
        "let x = (let y = 5 in y + y) in (let z = 6 in z + 2) + x",
    ),
    example(
        Text("Shadowing", "Masquage"),
        Text(
            "The inner `x` is another variable, so substitution leaves it alone.",
            "Le `x` intérieur est une autre variable : la substitution n’y touche pas.",
        ),
        "let x = 7 + 2 in (let x = 5 in x + x) + x",
    ),
    example(
        Text("A free variable", "Une variable libre"),
        Text(
            "An open term runs until it needs the variable, and is then stuck.",
            "Un terme ouvert avance jusqu’à avoir besoin de la variable, puis il est bloqué.",
        ),
        "let x = 3 in let y = x + 2 in y + (z + 15)",
    ),
    example(
        Text("Unbounded integers", "Entiers non bornés"),
        Text(
            "Constants are mathematical integers: nothing overflows.",
            "Les constantes sont des entiers mathématiques : rien ne déborde.",
        ),
        "9223372036854775807 + 9223372036854775807",
    ),
    example(
        Text("One dictionary is not enough", "Un seul dictionnaire ne suffit pas"),
        Text(
            "Each frame keeps its own environment. Overwriting `x` would give 4, not 3.",
            "Chaque cadre garde son environnement. Écraser `x` donnerait 4, et non 3.",
        ),
        "let x = 1 in x + (let x = 2 in x)",
    )
    .with(&[("view", "machine")]),
];
