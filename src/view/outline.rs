//! Which judgements of a derivation are written: all of them, or those of its compact form.
//!
//! The compact form uses the derived rules of a course. A value needs no premise, and an operator or an `if` takes its
//! operands directly rather than through a pair. It only leaves judgements out, so the others keep their numbers.

use crate::engine::derivation::{Cause, Derivation, Id};
use crate::program::options::{Options, Read};
use crate::term::{Const, Shape, Term};

/// A larger derivation is not searched to count its compact form.
const MAX_COUNTED: u64 = 1000;

#[derive(Clone, Copy)]
pub(crate) struct Outline<'a> {
    pub derivation: &'a Derivation,
    pub is_compact: bool,
}

impl<'a> Outline<'a> {
    pub(crate) fn exact(derivation: &'a Derivation) -> Self {
        Self { derivation, is_compact: false }
    }

    /// Outside the page, a derivation is compact only on request.
    pub(crate) fn asked(derivation: &'a Derivation, options: &Options) -> Self {
        Self { derivation, is_compact: options.text("compact") == "on" }
    }

    /// In the order in which the rule writes them. The error is the judgement that must be derived again first.
    pub(crate) fn premises(self, id: Id) -> Result<Vec<Id>, Id> {
        if self.is_compact && self.is_axiom(id) {
            return Ok(Vec::new());
        }
        let mut premises = self.exact_premises(id)?;
        if self.is_compact {
            if let Some(place) = premises.iter().position(|&premise| self.is_pair_of_operands(premise, id)) {
                let mut operands = self.exact_premises(premises[place])?;
                // The branches of an `if` wait in a pair of functions.
                operands.retain(|&operand| !self.term(operand).is_value() || !self.is_concluded(operand));
                premises.splice(place..=place, operands);
            }
            premises.retain(|&premise| !self.goes_without_saying(premise));
        }
        Ok(premises)
    }

    /// The judgements that are written of the derivation of `id`. Of a large one, those of the exact form.
    pub(crate) fn size(self, id: Id) -> u64 {
        let exact = self.derivation.size(id);
        if !self.is_compact || exact > MAX_COUNTED {
            return if self.premises(id).is_ok_and(|premises| premises.is_empty()) { 1 } else { exact };
        }
        let (mut size, mut pending) = (0, vec![id]);
        while let Some(id) = pending.pop() {
            size += self.premises(id).map(|premises| pending.extend(premises)).map_or(self.derivation.size(id), |()| 1);
        }
        size
    }

    /// The strokes before and after `at` that write something. Strokes are numbered as in the exact form.
    pub(crate) fn strokes_around(self, at: u64) -> (u64, u64) {
        let last = self.derivation.clock().beats - 1;
        let (mut strokes, mut inner) = (vec![0, last], Some(0));
        while let Some(id) = inner {
            let Ok(premises) = self.premises(id) else {
                strokes.extend([at.saturating_sub(1), at + 1]);
                break;
            };
            for &premise in &premises {
                let (first, last) = self.span(premise);
                let is_one_stroke =
                    self.is_concluded(premise) && self.premises(premise).is_ok_and(|own| own.is_empty());
                strokes.extend([if is_one_stroke { last } else { first }, last]);
            }
            inner = premises.into_iter().find(|&premise| (self.span(premise).0..=self.span(premise).1).contains(&at));
        }
        let before = strokes.iter().copied().filter(|&stroke| stroke < at).max();
        (before.unwrap_or(0), strokes.into_iter().filter(|&stroke| stroke > at).min().unwrap_or(last))
    }

    /// The stroke that writes a judgement, and the one that writes its result.
    fn span(self, id: Id) -> (u64, u64) {
        (self.derivation.judgements[id].opened.beats, self.derivation.closed(id).beats - 1)
    }

    fn exact_premises(self, id: Id) -> Result<Vec<Id>, Id> {
        if self.derivation.needs_exploring(id) { Err(id) } else { Ok(self.derivation.premises(id)) }
    }

    fn term(&self, id: Id) -> &Term {
        &self.derivation.judgements[id].goal.term
    }

    fn is_concluded(self, id: Id) -> bool {
        self.derivation.judgements[id].concluded.is_some()
    }

    fn has_environment(self, id: Id) -> bool {
        self.derivation.judgements[id].goal.environment.is_some()
    }

    /// `v ⇓ v`, where a recursive function counts as a value. With environments a function gives a closure, which is news.
    fn goes_without_saying(self, id: Id) -> bool {
        let term = self.term(id);
        let Some(concluded) = &self.derivation.judgements[id].concluded else { return false };
        concluded.value.is(term) || (is_recursive_function(term) && !self.has_environment(id))
    }

    /// A value, an operation on values, a recursive function, or a variable that an environment gives one for.
    fn is_axiom(self, id: Id) -> bool {
        let term = self.term(id);
        let unfolds_a_function = || match self.derivation.premises(id)[..] {
            [definition] => is_recursive_function(self.term(definition)),
            _ => false,
        };
        let computes = |(operator, operands): (&Term, &Term)| {
            matches!(operator.as_const(), Some(Const::Op(_))) && operands.is_value()
        };
        self.is_concluded(id)
            && (self.goes_without_saying(id)
                || term.as_app().is_some_and(computes)
                || is_recursive_function(term)
                || (term.shape() == Shape::Var && unfolds_a_function()))
    }

    /// Whether `premise` evaluates the `(e₁, e₂)` of `op (e₁, e₂)`, and is not where the derivation stops.
    fn is_pair_of_operands(self, premise: Id, conclusion: Id) -> bool {
        let Some((operator, operands)) = self.term(conclusion).as_app() else { return false };
        let number = self.derivation.judgements[premise].opened.judgements;
        let is_repeated = matches!(self.derivation.end.as_ref().map(|end| &end.cause),
            Some(Cause::Repeats { earlier }) if *earlier == number || self.derivation.size(premise) == 1);
        matches!(operator.as_const(), Some(Const::Op(_) | Const::OpIf))
            && operands.shape() == Shape::Pair
            && operands.is(self.term(premise))
            && !is_repeated
    }
}

fn is_recursive_function(term: &Term) -> bool {
    term.argument_of(Const::OpFix).and_then(Term::as_fun).is_some_and(|(_, body)| body.shape() == Shape::Fun)
}
