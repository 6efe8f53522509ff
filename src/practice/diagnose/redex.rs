//! The mistake of reducing the wrong redex: under a binder, by another strategy, or out of turn.

use super::Diagnosis;
use crate::base::locale::Text;
use crate::engine::rule::{Axiom, Order, Reach, Semantics};
use crate::engine::stepper::contract;
use crate::practice::configuration::Configuration;
use crate::practice::finding::{Cited, Finding, Mistake};
use crate::say;
use crate::term::rewrite::map_bottom_up;
use crate::term::{Kind, Name, Shape, Term, alpha};
use crate::view::rule_names::rule_title;

impl Diagnosis<'_> {
    pub(super) fn other_redex(&self, written: &Term) -> Option<Finding> {
        let term = &self.from.term;
        term.subterms_with_paths().find_map(|(path, _)| {
            let (axiom, contractum, skips_evaluation) = self.contract_at(&path)?;
            let explains = alpha::equivalent(&term.with(&path, &contractum), written);
            explains.then(|| self.why_not_next(&path, axiom, skips_evaluation))
        })
    }

    /// The axiom that rewrites the subterm at `path`, and its contractum. The flag is set if the axiom only applies
    /// when an unevaluated argument is treated as a value.
    pub(crate) fn contract_at(&self, path: &[u8]) -> Option<(&'static Axiom, Term, bool)> {
        let (Configuration { setup, memory, .. }, redex) = (self.from, self.from.term.at(path)?);
        if let Some((axiom, contractum)) = contract(setup, redex, memory) {
            return Some((axiom, contractum, false));
        }
        let operand = match redex.shape() {
            Shape::App => 1,
            Shape::Let => 0,
            _ => return None,
        };
        let (axiom, contractum) =
            contract(setup, &redex.with_child(operand, &disguised_as_value(redex.child(operand)?, 2)), memory)?;
        (!is_lazy(setup.semantics)).then(|| (axiom, undisguised(&contractum), true))
    }

    /// Why the subterm at `path`, which `axiom` can rewrite, is not the one to reduce.
    pub(crate) fn why_not_next(&self, path: &[u8], axiom: &Axiom, skips_evaluation: bool) -> Finding {
        let (term, locale, semantics) = (&self.from.term, self.printer.locale, self.from.setup.semantics);
        let it = self.printer.quote(term.at(path).unwrap_or(term));
        let binder = term.binders_above(path).first().copied().filter(|_| semantics.reach == Reach::Values);
        let (mistake, message, cited) = if let Some((_, binder)) = binder {
            let body = match binder.as_fun() {
                Some((Name::WILDCARD, _)) => Text(
                    "a function, or a branch that stands for one",
                    "une fonction, ou une branche qui en tient lieu",
                ),
                Some(_) => Text("the body of a function", "le corps d’une fonction"),
                None => Text("the body of a `let`", "le corps d’un `let`"),
            };
            let message = say!(
                locale,
                "`{it}` is in {}. No evaluation context goes under a binder, so nothing reduces there yet.",
                "`{it}` est dans {}. Aucun contexte d’évaluation ne passe sous un lieur : rien ne s’y réduit encore.",
                body.get(locale)
            );
            (Mistake::UnderBinder, message, Cited::Contexts)
        } else if skips_evaluation {
            let message = say!(
                locale,
                "Reducing `{it}` now is call by name. By value, `{}` waits until what it is given is a value.",
                "Réduire `{it}` maintenant, c’est l’appel par nom. Par valeur, `{}` attend qu’on lui donne une valeur.",
                rule_title(axiom.label.id, locale)
            );
            (Mistake::Strategy, message, Cited::SmallStep(axiom.label.id))
        } else if self.is_in_delayed_part(path) {
            let message = say!(
                locale,
                "Reducing `{it}` now is call by value. Here arguments and components wait until they are needed.",
                "Réduire `{it}` maintenant, c’est l’appel par valeur. Ici, arguments et composantes attendent qu’on \
                 en ait besoin."
            );
            (Mistake::Strategy, message, self.step.map_or(Cited::Values, |step| Cited::SmallStep(step.axiom.label.id)))
        } else {
            let (why, cited) = self.what_comes_first(path);
            let message = say!(
                locale,
                "`{it}` is a redex, but it is not its turn. {}.",
                "`{it}` est un redex, mais ce n’est pas son tour. {}.",
                why.get(locale)
            );
            (Mistake::Order, message, cited)
        };
        Finding::new(mistake, message).at(term, path).citing(cited)
    }

    /// Whether `path` is inside an argument or a component that this strategy leaves unevaluated.
    fn is_in_delayed_part(&self, path: &[u8]) -> bool {
        let (term, semantics) = (&self.from.term, self.from.setup.semantics);
        let is_passed_on = |depth: usize| {
            term.at(&path[..depth]).is_some_and(|above| match (above.kind(), path[depth]) {
                (Kind::Let(..), 0) => true,
                (Kind::App(function, _), 1) => semantics.reach == Reach::Values || function.as_fun().is_some(),
                (Kind::Pair(..), _) => semantics.reach == Reach::Values,
                _ => false,
            })
        };
        // The part of `path` that leads towards the redex is evaluated, so it is skipped.
        is_lazy(semantics)
            && semantics.order != Order::InnermostFirst
            && (self.shared_depth(path)..path.len()).any(is_passed_on)
    }

    /// The length of the common prefix of `path` and the path to the redex.
    fn shared_depth(&self, path: &[u8]) -> usize {
        let way = self.step.and_then(|step| step.layers.last()).map_or(&[][..], |layer| &layer.hole);
        way.iter().zip(path).take_while(|(a, b)| a == b).count()
    }

    /// The rule that applies where `path` branches off from the path to the redex, and its explanation.
    fn what_comes_first(&self, path: &[u8]) -> (Text, Cited) {
        let Some(step) = self.step else {
            return (
                Text("No evaluation context reaches it", "Aucun contexte d’évaluation ne l’atteint"),
                Cited::Contexts,
            );
        };
        let (shared, mut depth) = (self.shared_depth(path), 0);
        for frame in &step.frames {
            depth += frame.hole.len();
            if depth > shared || frame.hole.is_empty() {
                return (frame.why, Cited::SmallStep(frame.label.id));
            }
        }
        (
            Text("A redex around it comes first", "Un redex qui l’entoure passe avant"),
            Cited::SmallStep(step.axiom.label.id),
        )
    }
}

/// Whether the strategy delays evaluation. Exactly those strategies take a pair for a result whatever its components.
fn is_lazy(semantics: &Semantics) -> bool {
    semantics.is_value(&Term::pair(Term::hole(), Term::hole()))
}

/// The parameter of the functions that `disguised_as_value` adds. No program can spell it.
const DISGUISE: &str = "#";

/// Wraps `term` in a function, so that a by-value axiom accepts it. The outer `pair_levels` of pairs are kept, since
/// an axiom may have to look inside them.
fn disguised_as_value(term: &Term, pair_levels: u8) -> Term {
    match term.shape() {
        _ if term.is_value() => term.clone(),
        Shape::Pair if pair_levels > 0 => term.map_children(|_, part| disguised_as_value(part, pair_levels - 1)),
        _ => Term::new(Kind::Fun(Name::new(DISGUISE), term.clone())),
    }
}

fn undisguised(term: &Term) -> Term {
    map_bottom_up(term, |node| match node.as_fun() {
        Some((x, body)) if x == Name::new(DISGUISE) => body.clone(),
        _ => node,
    })
}
