//! A verification as formulas and sentences.

use super::derive::{Derivation, Premise};
use super::{Decision, Implication, Role, Verification, Witness};
use crate::base::fuel::Job;
use crate::base::locale::{Locale, Text};
use crate::engine::rule::Label;
use crate::export::{Block, Figure, Line};
use crate::languages::workbenches::HOARE;
use crate::say;
use crate::term::Term;
use crate::view::formula::{Class, Formula};
use crate::view::printer::{LINE, related};
use crate::view::proof::{Inference, RuleName, Status};
use crate::workbench::arithmetic::{Values, written};
use crate::workbench::{Verdict, printer};

/// The nodes that are shown of a command in the derivation, and of each side of a listed implication.
const COMMAND: u32 = 16;
const LISTED: u32 = 100;

/// Writes a term, in about so many nodes.
type WriteTerm<'a> = &'a dyn Fn(&Term, u32) -> Formula;

impl Verification {
    pub(crate) fn proof(&self, locale: Locale) -> Inference {
        let printer = printer(&HOARE, locale);
        self.proof_with(&|term, nodes| printer.term(term, nodes), locale)
    }

    pub(in crate::workbench) fn proof_with(&self, write: WriteTerm, locale: Locale) -> Inference {
        self.inference(&self.derivation, &mut 0, write, locale)
    }

    fn inference(&self, derivation: &Derivation, listed: &mut usize, write: WriteTerm, locale: Locale) -> Inference {
        let premise = |premise: &Premise| match premise {
            Premise::Triple(derivation) => self.inference(derivation, listed, write, locale),
            Premise::Implication(implication) => {
                let decision = self.decisions.get(*listed).unwrap_or(&Decision::Undecided);
                *listed += 1;
                let status = match decision {
                    Decision::Proved => Status::Concluded,
                    Decision::Refuted(_) => Status::Fails,
                    Decision::Undecided => Status::Open,
                };
                let stated = Inference::by(decision.text().get(locale), Vec::new(), implication.with(write, LINE));
                Inference { status, condition: Formula::symbol(&format!("({listed})")), ..stated }
            }
        };
        let Derivation { rule, pre, command, post, premises } = derivation;
        let braced = |assertion| Formula::symbol("{").then(write(assertion, LINE)).then_symbol("}");
        let triple = braced(pre).then_symbol(" ").then(write(command, COMMAND)).then_symbol(" ").then(braced(post));
        Inference::by(RuleName::new(Label::of(rule), locale), premises.iter().map(premise).collect(), triple)
    }

    pub(crate) fn verdict(&self, locale: Locale) -> Option<Verdict> {
        let refuted = self.decisions.iter().position(|decision| decision.values().is_some());
        let outcome = match refuted {
            _ if !self.is_done() => return None,
            Some(_) => "refuted",
            None if self.decisions.contains(&Decision::Undecided) => "undecided",
            None => "proved",
        };
        let (title, explanation) = match (self.witness(), refuted) {
            (Some(Witness { start, end }), _) => (
                Text("The triple is false", "Le triplet est faux"),
                say!(
                    locale,
                    "The precondition holds in `{}`. From there the program ends in `{}`, where the postcondition does not.",
                    "La précondition est vraie dans `{}`. De là, le programme termine dans `{}`, où la postcondition est fausse.",
                    state(start),
                    state(end)
                ),
            ),
            (None, Some(index)) if !self.triple.invariants.is_empty() => {
                let title = match self.implications[index].role {
                    Role::Exit => Text("The invariant is too weak", "L’invariant est trop faible"),
                    Role::Preservation => Text("The invariant is not preserved", "L’invariant n’est pas préservé"),
                    _ => Text("The invariant is not established", "L’invariant n’est pas établi"),
                };
                let explanation = say!(
                    locale,
                    "Implication ({}) is refuted, so this proof fails. No run that was tried contradicts the triple, which may still hold with another invariant.",
                    "L’implication ({}) est réfutée : cette preuve échoue. Aucune exécution essayée ne contredit le triplet, qui peut être vrai avec un autre invariant.",
                    index + 1
                );
                (title, explanation)
            }
            (None, Some(_)) => (
                Text("The proof fails", "La preuve échoue"),
                say!(
                    locale,
                    "An implication is refuted, but no run that was tried ends against the postcondition: a division by zero may stop it.",
                    "Une implication est réfutée, mais aucune exécution essayée ne contredit la postcondition : une division par zéro peut la bloquer."
                ),
            ),
            _ if outcome == "undecided" => (
                Text("Undecided", "Indécis"),
                say!(
                    locale,
                    "An implication is neither proved nor refuted: it is not linear, or too large. Finding no counterexample proves nothing.",
                    "Une implication n’est ni prouvée ni réfutée : elle est non linéaire, ou trop grande. Ne pas trouver de contre-exemple ne prouve rien."
                ),
            ),
            _ => (
                Text("Proved", "Prouvé"),
                say!(
                    locale,
                    "If the program starts in the precondition and ends, the postcondition holds.",
                    "Si le programme part de la précondition et termine, la postcondition est vraie."
                ),
            ),
        };
        Some(Verdict { outcome, title, explanation })
    }

    pub(in crate::workbench) fn figure(&self, locale: Locale) -> Figure {
        let line = |(index, (implication, decision)): (usize, (&Implication, &Decision))| {
            let values = decision.values().map(|values| Formula::symbol(" ").then_symbol(&state(values)));
            let decision = Formula::of(format!(" — {}", decision.text().get(locale)), Class::Prose);
            let numbered = Formula::symbol(&format!("({}) ", index + 1)).then(implication.formula(locale));
            Line::from(numbered.then(decision).then(values.unwrap_or_default()))
        };
        let lines = self.implications.iter().zip(&self.decisions).enumerate().map(line).collect();
        Figure(vec![Block::Proof(self.proof(locale)), Block::Lines(lines)])
    }
}

impl Implication {
    pub(crate) fn formula(&self, locale: Locale) -> Formula {
        let printer = printer(&HOARE, locale);
        self.with(&|term, nodes| printer.term(term, nodes), LISTED)
    }

    fn with(&self, write: WriteTerm, nodes: u32) -> Formula {
        related(write(&self.hypothesis, nodes), "⇒", write(&self.conclusion, nodes))
    }
}

fn state(values: &Values) -> String {
    format!("{{{}}}", written(values))
}
