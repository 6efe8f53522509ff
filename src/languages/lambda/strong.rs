//! Normal order and applicative order: call by name's axioms, and η if asked for, fire anywhere in the term.

use super::by_name::{self, BETA, FST, IF_FALSE, IF_TRUE, LET, SND};
use super::{ARITH, COMPARE};
use crate::base::locale::Text;
use crate::engine::rule::{Arrows, Axiom, Frame, Label, Order, Reach, Semantics};
use crate::languages::common;
use crate::term::Shape;

/// Every position of a term, from left to right, with the reasons to look under a λ and to look elsewhere.
macro_rules! everywhere {
    ($under_lambda:expr, $elsewhere:expr) => {
        &[
            &inside("Lam", "λx.E", Shape::Fun, &[0], $under_lambda),
            &inside("AppL", "E u", Shape::App, &[0], $elsewhere),
            &inside("AppR", "u E", Shape::App, &[1], $elsewhere),
            &inside("PairL", "⟨E, u⟩", Shape::Pair, &[0], $elsewhere),
            &inside("PairR", "⟨u, E⟩", Shape::Pair, &[1], $elsewhere),
            &inside("OpL", "E op u", Shape::Op, &[0], $elsewhere),
            &inside("OpR", "u op E", Shape::Op, &[1], $elsewhere),
            &inside("LetL", "let x = E in r", Shape::Let, &[0], $elsewhere),
            &inside("LetR", "let x = u in E", Shape::Let, &[1], $elsewhere),
        ]
    };
}

/// The leftmost outermost redex.
pub(crate) static NORMAL: Semantics = Semantics {
    values: "",
    frames: everywhere!(
        Text(
            "No redex is further out, so the search goes under the λ",
            "Aucun redex n’est plus extérieur : on cherche sous le λ",
        ),
        Text("No redex is further out or further left", "Aucun redex n’est plus extérieur ni plus à gauche")
    ),
    big_steps: &[],
    reach: Reach::Everywhere,
    machine: None,
    arrows: Arrows { step: "→", head: "↦", in_context: "→", big: "⇓" },
    with_eta: Some(&NORMAL_WITH_ETA),
    ..by_name::SEMANTICS
};

/// The leftmost innermost redex.
pub(crate) static APPLICATIVE: Semantics = Semantics {
    frames: everywhere!(
        Text("Inner redexes come first, even under a λ", "Les redex intérieurs passent d’abord, même sous un λ"),
        Text(
            "Inner redexes come first, from left to right",
            "Les redex intérieurs passent d’abord, de gauche à droite"
        )
    ),
    axioms: &[&INNER_BETA, &INNER_LET, &FST, &SND, &IF_TRUE, &IF_FALSE, &ARITH, &COMPARE],
    order: Order::InnermostFirst,
    with_eta: Some(&APPLICATIVE_WITH_ETA),
    ..NORMAL
};

static NORMAL_WITH_ETA: Semantics = Semantics {
    axioms: &[&BETA, &ETA, &LET, &FST, &SND, &IF_TRUE, &IF_FALSE, &ARITH, &COMPARE],
    with_eta: None,
    ..NORMAL
};

static APPLICATIVE_WITH_ETA: Semantics = Semantics {
    axioms: &[&INNER_BETA, &ETA, &INNER_LET, &FST, &SND, &IF_TRUE, &IF_FALSE, &ARITH, &COMPARE],
    with_eta: None,
    ..APPLICATIVE
};

static INNER_BETA: Axiom = Axiom {
    why: Text(
        "a function is applied, and both it and its argument are in normal form",
        "une fonction est appliquée, et elle est en forme normale, comme son argument",
    ),
    ..BETA
};

static INNER_LET: Axiom =
    Axiom { why: Text("a `let` binds a term in normal form", "un `let` lie un terme en forme normale"), ..LET };

static ETA: Axiom = Axiom {
    label: Label::of("Eta").extension(),
    redex: "λx.t x",
    contractum: "t",
    condition: Text("`x` is not free in `t`", "`x` n’est pas libre dans `t`"),
    why: Text("a function only hands its argument on", "une fonction ne fait que transmettre son argument"),
    shape: Shape::Fun,
    replaces: None,
    fire: |redex, _| {
        let (x, body) = redex.as_fun()?;
        let (t, argument) = body.as_app()?;
        (argument.as_var() == Some(x) && !t.free().contains(x)).then(|| t.clone())
    },
};

const fn inside(id: &'static str, schema: &'static str, shape: Shape, hole: &'static [u8], why: Text) -> Frame {
    Frame { label: Label::of(id).extension(), schema, inner: "t", why, shape, hole, when: common::always }
}
