//! FUN, and FUN with `let`: functions, by value, from right to left.

use super::{Example, Language, Notation, ProofStyle, Variant, common, environments, example, lea};
use crate::base::locale::Text;
use crate::engine::rule::{
    Arrows, Axiom, BigRule, Environments, Frame, Label, Machine, Order, Reach, Semantics, Storage,
};
use crate::syntax::grammar::{Construct, Grammar};

pub(crate) static FUN: Language = Language {
    id: "fun",
    extension: None,
    summary: Text(
        "Integers, addition and functions, called by value.",
        "Les entiers, l’addition et les fonctions, en appel par valeur.",
    ),
    grammar: GRAMMAR,
    productions: &["e ::= k | e + e | fun x → e | e e | x"],
    sugar: &[CURRYING],
    notation: NOTATION,
    variant_option: None,
    variants: &[Variant::only(&SEMANTICS)],
    translates_to: None,
    examples: EXAMPLES,
};

pub(crate) static FUN_LET: Language = Language {
    id: "fun-let",
    extension: Some("fun"),
    summary: Text(
        "Integers, addition, functions called by value, and `let`.",
        "Les entiers, l’addition, les fonctions en appel par valeur, et `let`.",
    ),
    grammar: Grammar {
        title: Text("FUN+let", "FUN+let"),
        constructs: &[Construct::Functions, Construct::Let],
        ..GRAMMAR
    },
    productions: &["e ::= k | e + e | fun x → e | e e | x | let x = e in e"],
    sugar: &[CURRYING, NAMED_FUNCTION],
    notation: NOTATION,
    variant_option: None,
    variants: &[Variant::only(&WITH_LET)],
    translates_to: Some(&FUN),
    examples: EXAMPLES_WITH_LET,
};

pub(crate) const CURRYING: (&str, &str) = ("fun x y → e", "fun x → fun y → e");
pub(crate) const NAMED_FUNCTION: (&str, &str) = ("let f x = e in b", "let f = fun x → e in b");

const GRAMMAR: Grammar =
    Grammar { title: Text("FUN", "FUN"), constructs: &[Construct::Functions], marks_syntax: false, ..lea::GRAMMAR };
const NOTATION: Notation = Notation { term: "e", substitution: "[v/x]", fill: ("[", "]"), proofs: ProofStyle::Rules };

static SEMANTICS: Semantics = Semantics {
    values: "v ::= k | fun x → e",
    other_values: None,
    frames: &[&RPD, &RPG, &RAD, &RAG],
    axioms: &[&RPK, &RBETA],
    big_steps: &[&common::BIG_VAL, &ADD, &APP],
    order: Order::RightToLeft,
    reach: Reach::Values,
    storage: Storage::None,
    environments: Some(&Environments {
        big_steps: &[&VAL, &VAR, &CLOSURE, &ADD, &APP_OF_CLOSURE],
        entering: &[&environments::CALL],
        primitives: &[&RPK],
    }),
    machine: Some(Machine::Environment),
    arrows: Arrows { head: "↦_e", ..lea::ARROWS },
    with_eta: None,
};

static WITH_LET: Semantics = Semantics {
    frames: &[&RPD, &RPG, &RAD, &RAG, &RLG],
    axioms: &[&RPK, &RBETA, &RLV],
    big_steps: &[&common::BIG_VAL, &ADD, &APP, &LET],
    environments: Some(&Environments {
        big_steps: &[&VAL, &VAR, &CLOSURE, &ADD, &APP_OF_CLOSURE, &LET_IN_ENVIRONMENT],
        entering: &[&environments::CALL, &environments::BIND],
        primitives: &[&RPK],
    }),
    ..SEMANTICS
};

static RPK: Axiom = Axiom { label: Label::of("Rpk").typeset("ℛ_pk"), redex: "k₁ + k₂", ..lea::A };
static RBETA: Axiom = Axiom { label: Label::of("Rbeta").typeset("ℛ_β"), contractum: "e[v/x]", ..common::BETA };
static RLV: Axiom = Axiom { label: Label::of("Rlv").typeset("ℛ_lv"), contractum: "e[v/x]", ..common::LET };

static RPD: Frame = Frame { label: Label::of("Rpd").typeset("ℛ_pd"), schema: "e₁ + E", ..common::RIGHT_FIRST };
static RPG: Frame = Frame { label: Label::of("Rpg").typeset("ℛ_pg"), schema: "E + k", inner: "e", ..lea::CG };
static RAD: Frame = Frame { label: Label::of("Rad").typeset("ℛ_ad"), ..common::ARGUMENT_FIRST };
static RAG: Frame = Frame { label: Label::of("Rag").typeset("ℛ_ag"), ..common::FUNCTION_SECOND };
static RLG: Frame = Frame { label: Label::of("Rlg").typeset("ℛ_lg"), ..common::LET_BOUND };

static ADD: BigRule =
    BigRule { premises: &["e₁ ⇓ k₁", "e₂ ⇓ k₂"], conclusion: "e₁ + e₂ ⇓ k", ..lea::ADD };
static APP: BigRule =
    BigRule { premises: &["e₁ ⇓ fun x → e", "e₂ ⇓ v₂", "e[v₂/x] ⇓ v"], ..common::BIG_APP };
static LET: BigRule = BigRule { premises: &["e₁ ⇓ v₁", "e₂[v₁/x] ⇓ v"], ..common::BIG_LET };

static VAL: BigRule = BigRule { label: Label::of("Val").extension(), ..lea::CONST };
static VAR: BigRule = beyond_the_course(environments::VAR);
static CLOSURE: BigRule = beyond_the_course(environments::FUN);
static APP_OF_CLOSURE: BigRule = beyond_the_course(environments::APP);
static LET_IN_ENVIRONMENT: BigRule = beyond_the_course(environments::LET);

const fn beyond_the_course(rule: BigRule) -> BigRule {
    BigRule { label: rule.label.extension(), ..rule }
}

const EXAMPLES: &[Example] = &[
    example(
        Text("Argument first", "L’argument d’abord"),
        Text(
            "By value, the argument is computed once, before the call.",
            "Par valeur, l’argument est calculé une fois, avant l’appel.",
        ),
        "(fun x -> x + x) (7 + 7)",
    ),
    example(
        Text("No reduction under fun", "Pas de réduction sous fun"),
        Text(
            "A function is a value, whatever its body holds.",
            "Une fonction est une valeur, quel que soit son corps.",
        ),
        "(fun f -> fun x -> x + f x) (fun y -> y + y) 7",
    ),
    example(
        Text("A step, then stuck", "Un pas, puis bloqué"),
        Text(
            "A term can take steps and still have no derivation.",
            "Un terme peut faire des pas sans avoir de dérivation.",
        ),
        "3 (5 + 7)",
    ),
    example(
        Text("Stuck at once", "Bloqué d’emblée"),
        Text("The left operand only steps beside an integer.", "L’opérande gauche ne se réduit qu’à côté d’un entier."),
        "(1 + 2) + (fun x -> x)",
    ),
    example(
        Text("A term that steps to itself", "Un terme qui se réduit en lui-même"),
        Text("Divergence needs no recursion, only self-application.", "Pour diverger, l’auto-application suffit."),
        "(fun x -> x x) (fun x -> x x)",
    ),
    example(
        Text("Capture avoided", "Capture évitée"),
        Text("The binder is renamed, so the free `x` stays free.", "Le lieur est renommé : le `x` libre reste libre."),
        "(fun f -> fun x -> f 3 + x) (fun t -> x + 7) 5",
    ),
    example(
        Text("Capture shown", "Capture montrée"),
        Text(
            "Without renaming, the free `x` is captured and the result is wrong.",
            "Sans renommage, le `x` libre est capturé et le résultat est faux.",
        ),
        "(fun f -> fun x -> f 3 + x) (fun t -> x + 7) 5",
    )
    .with(&[("naive", "true")]),
    example(
        Text("An open argument", "Un argument ouvert"),
        Text(
            "`x + 7` is no value and cannot become one, so the call never happens.",
            "`x + 7` n’est pas une valeur et ne peut le devenir : l’appel n’a jamais lieu.",
        ),
        "(fun y -> fun x -> x + y) (x + 7) 5",
    ),
];

const EXAMPLES_WITH_LET: &[Example] = &[
    example(
        Text("The bound expression first", "L’expression liée d’abord"),
        Text(
            "Nothing reduces in the body until the `let` has its value.",
            "Rien ne se réduit dans le corps avant que le `let` ait sa valeur.",
        ),
        "let f = (fun x y -> x + y) (1 + 2) in f (f 4)",
    ),
    example(
        Text("Twice", "Deux fois"),
        Text(
            "Functions are substituted like any other value.",
            "Les fonctions se substituent comme toute autre valeur.",
        ),
        "let twice f x = f (f x) in\nlet double n = n + n in\ntwice double 5",
    ),
    example(
        Text("Static scope", "Portée statique"),
        Text(
            "`f` keeps the `x` that was there when it was written.",
            "`f` garde le `x` qui existait quand on l’a écrite.",
        ),
        "let x = 1 in let f y = x + y in let x = 100 in f x",
    ),
    example(
        Text("let is an application", "let est une application"),
        Text(
            "The program and its translation to FUN run in lock step.",
            "Le programme et sa traduction en FUN avancent pas à pas ensemble.",
        ),
        "let x = 1 + 2 in let y = x + x in y + x",
    )
    .with(&[("view", "compare"), ("compare", "translation")]),
];
