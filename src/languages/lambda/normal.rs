//! Normal order: the leftmost outermost redex of call by name's axioms, wherever it is.

use super::by_name;
use crate::base::locale::Text;
use crate::engine::rule::{Arrows, Frame, Label, Reach, Semantics};
use crate::languages::common;
use crate::term::Shape;

pub(crate) static SEMANTICS: Semantics = Semantics {
    values: "",
    frames: &[
        &Frame {
            why: Text(
                "No redex is further out, so the search goes under the λ",
                "Aucun redex n’est plus extérieur : on cherche sous le λ",
            ),
            ..inside("Lam", "λx.E", Shape::Fun, &[0])
        },
        &inside("AppL", "E u", Shape::App, &[0]),
        &inside("AppR", "u E", Shape::App, &[1]),
        &inside("PairL", "⟨E, u⟩", Shape::Pair, &[0]),
        &inside("PairR", "⟨u, E⟩", Shape::Pair, &[1]),
        &inside("OpL", "E op u", Shape::Op, &[0]),
        &inside("OpR", "u op E", Shape::Op, &[1]),
        &inside("LetL", "let x = E in r", Shape::Let, &[0]),
        &inside("LetR", "let x = u in E", Shape::Let, &[1]),
    ],
    big_steps: &[],
    reach: Reach::Everywhere,
    machine: None,
    arrows: Arrows { step: "→", head: "↦", in_context: "→", big: "⇓" },
    ..by_name::SEMANTICS
};

const fn inside(id: &'static str, schema: &'static str, shape: Shape, hole: &'static [u8]) -> Frame {
    let why = Text("No redex is further out or further left", "Aucun redex n’est plus extérieur ni plus à gauche");
    Frame { label: Label::of(id).extension(), schema, inner: "t", why, shape, hole, when: common::always }
}
