//! ⟦·⟧: `let x = e₁ in e₂` becomes `(fun x → ⟦e₂⟧) ⟦e₁⟧`. The Krivine machine and the translation start from that.

use super::rewrite::{Rewrite, Visit, paced_rewrite, with_children};
use super::{Kind, Shape, Sugar, Term};
use crate::pace::at_once;

pub fn without_let(term: &Term) -> Term {
    at_once(LetFree::of(term)).term
}

#[derive(Clone)]
pub struct LetFree {
    pub term: Term,
    /// Whether it has no pair and no operator either.
    pub is_pure: bool,
}

impl LetFree {
    pub async fn of(term: &Term) -> Self {
        let mut translation = Self { term: term.clone(), is_pure: true };
        translation.term = paced_rewrite(term, &mut translation).await;
        translation
    }
}

impl Rewrite for LetFree {
    fn visit(&mut self, term: &Term) -> Visit {
        self.is_pure &= !matches!(term.shape(), Shape::Pair | Shape::Op);
        Visit::children_of(term)
    }

    fn build(&mut self, whole: &Term, parts: &[Term]) -> Term {
        match (whole.kind(), parts) {
            (Kind::Let(x, ..), [e1, e2]) => {
                Term::written(Kind::App(Term::new(Kind::Fun(*x, e2.clone())), e1.clone()), Sugar::None, whole.origin())
            }
            // What has no `let` is shared with the program.
            _ if whole.children().zip(parts).all(|(child, part)| child.is(part)) => whole.clone(),
            _ => with_children(whole, parts),
        }
    }
}
