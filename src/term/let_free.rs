//! ⟦·⟧: `let x = e₁ in e₂` becomes `(fun x → ⟦e₂⟧) ⟦e₁⟧`. The Krivine machine and the translation start from that.

use super::rewrite::map_bottom_up;
use super::{Kind, Sugar, Term};

pub(crate) fn without_let(term: &Term) -> Term {
    map_bottom_up(term, |node| match node.as_let() {
        Some((x, e1, e2)) => {
            Term::written(Kind::App(Term::new(Kind::Fun(x, e2.clone())), e1.clone()), Sugar::None, node.origin())
        }
        None => node,
    })
}
