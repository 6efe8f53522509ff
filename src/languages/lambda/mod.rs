//! The λ-calculus with pairs and constants, under five strategies.

mod by_name;
mod by_need;
mod by_value;
mod examples;
mod strong;

use super::{Language, Notation, ProofStyle, Variant, common};
use crate::base::locale::Text;
use crate::engine::rule::{Axiom, BigRule, Frame, Label};
use crate::syntax::grammar::{Construct, Dialect, Grammar};
use crate::term::{Const, Op, Term};

pub(crate) static LAMBDA: Language = Language {
    id: "lambda",
    extension: Some("lam"),
    summary: Text(
        "Functions `λx. t` and their application, under the strategy that you choose. Type `\\` for `λ`.",
        "Les fonctions `λx. t` et leur application, selon la stratégie choisie. Tapez `\\` pour `λ`.",
    ),
    grammar: Grammar {
        title: Text("λ-calculus", "λ-calcul"),
        dialect: Dialect::Church,
        constructs: &[Construct::Functions, Construct::Let, Construct::Pairs],
        operators: &[Op::Add, Op::Sub, Op::Mul, Op::Eq],
        constants: &[Const::True, Const::False, Const::Fst, Const::Snd, Const::IfThenElse],
        operators_are_values: false,
        marks_syntax: false,
    },
    productions: &[
        "t ::= x | c | λx.t | t t | ⟨t, t⟩ | let x = t in t | t op t",
        "c ::= k | true | false | fst | snd | ifthenelse",
        "op ::= + | - | * | =",
    ],
    sugar: &[
        ("λx y.t", "λx.λy.t"),
        ("let a = t; b = u in r", "let a = t in let b = u in r"),
        ("Ω", "(λx.x x) (λx.x x)"),
    ],
    notation: Notation { term: "t", substitution: "{x/v}", fill: ("[", "]"), proofs: ProofStyle::Rules },
    variant_option: Some("strategy"),
    variants: &[
        Variant { id: "value", title: Text("by value", "par valeur"), semantics: &by_value::SEMANTICS },
        Variant { id: "name", title: Text("by name", "par nom"), semantics: &by_name::SEMANTICS },
        Variant { id: "need", title: Text("by need", "par nécessité"), semantics: &by_need::SEMANTICS },
        Variant { id: "normal", title: Text("normal order", "ordre normal"), semantics: &strong::NORMAL },
        Variant {
            id: "applicative",
            title: Text("applicative order", "ordre applicatif"),
            semantics: &strong::APPLICATIVE,
        },
    ],
    translates_to: None,
    examples: examples::EXAMPLES,
};

static ARITH: Axiom = Axiom { label: Label::of("Arith").extension(), ..common::ARITH };
static COMPARE: Axiom = Axiom { label: Label::of("Compare").extension(), ..common::COMPARE };

static APP_LEFT: Frame = Frame { schema: "E u", inner: "t", ..common::FUNCTION_FIRST };
static OP_LEFT: Frame =
    Frame { label: Label::of("OpL").extension(), schema: "E op u", inner: "t", ..common::LEFT_FIRST };

static OP_RIGHT: Frame = Frame {
    label: Label::of("OpR").extension(),
    schema: "k op E",
    inner: "t",
    when: |term| term.child(0).and_then(Term::as_int).is_some(),
    ..common::RIGHT_SECOND
};

static BIG_ARITH: BigRule =
    BigRule {
        label: ARITH.label, premises: &["t ⇓ k₁", "u ⇓ k₂"], conclusion: "t op u ⇓ k", ..common::BIG_ARITH
    };

static BIG_COMPARE: BigRule =
    BigRule { label: COMPARE.label, premises: BIG_ARITH.premises, conclusion: "t op u ⇓ b", ..common::BIG_COMPARE };

/// The branch that `ifthenelse ⟨truth, ⟨t, u⟩⟩` takes.
fn branch(redex: &Term, truth: bool) -> Option<Term> {
    let (condition, branches) = redex.argument_of(Const::IfThenElse)?.as_pair()?;
    let (t, u) = branches.as_pair().filter(|_| condition.as_bool() == Some(truth))?;
    Some(if truth { t } else { u }.clone())
}
