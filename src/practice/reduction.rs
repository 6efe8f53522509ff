//! Small steps by hand: find the redex, name its rule, write the next term, and so on to the end.

use super::configuration::{Configuration, Step};
use super::diagnose::{Diagnosis, check_step};
use super::exercise::{Answer, wrong_kind_of_answer};
use super::finding::{Cited, Finding};
use super::trace::ending;
use super::written::{CellNames, Written};
use crate::base::error::Error;
use crate::base::limits::{Limit, MAX_PRACTISED_NODES};
use crate::base::locale::{Locale, Text};
use crate::engine::Outcome;
use crate::engine::rule::{Label, Reach};
use crate::program::Program;
use crate::say;
use crate::syntax::grammar::Grammar;
use crate::syntax::print;
use crate::term::Term;
use crate::view::printer::Printer;
use crate::view::rule_names::rule_title;

pub(crate) struct ReductionExercise {
    /// Each earlier configuration, with the axiom of the step that was taken from it.
    pub earlier: Vec<(Configuration, Label)>,
    pub current: Configuration,
    pub step: Result<Step, Outcome>,
    pub stage: Stage,
    /// By need, how many cells the search for the redex has gone into.
    pub(super) cells_entered: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    Find,
    Name,
    Write,
    Done(Outcome),
}

impl ReductionExercise {
    pub(super) fn new(program: &Program) -> Result<Self, Error> {
        let (configuration, locale) = (Configuration::start(program), program.locale());
        if configuration.term.size() > MAX_PRACTISED_NODES {
            let most = locale.number(MAX_PRACTISED_NODES.into());
            return Err(Error::in_call(say!(
                locale,
                "This term is too large to reduce by hand: the limit is {most} nodes.",
                "Ce terme est trop grand pour être réduit à la main : la limite est de {most} nœuds."
            )));
        }
        let step = configuration.step();
        let stage = if let Err(limit @ Outcome::Limit(_)) = step { Stage::Done(limit) } else { Stage::Find };
        Ok(Self { earlier: Vec::new(), step, current: configuration, stage, cells_entered: 0 })
    }

    /// The term to work on, and by need the cell that holds it.
    pub(crate) fn shown(&self) -> (Option<&Term>, &Term) {
        let layer = self.step.as_ref().ok().and_then(|step| step.layers.iter().rev().nth(self.cells_entered));
        layer.map_or((None, &self.current.term), |layer| (layer.cell.as_ref(), &layer.term))
    }

    /// The path, in the term that is shown, to the redex or to the cell that contains it.
    pub(crate) fn target(&self) -> Option<&[u8]> {
        Some(&self.step.as_ref().ok()?.layers.iter().rev().nth(self.cells_entered)?.hole)
    }

    pub(crate) fn question(&self, locale: Locale) -> &'static str {
        match (self.stage, self.shown().0) {
            (Stage::Find, None) => Text("Which redex is reduced next?", "Quel redex est réduit maintenant ?"),
            (Stage::Find, _) => {
                Text("Which redex is reduced in this cell?", "Quel redex est réduit dans cette cellule ?")
            }
            (Stage::Name, _) => Text("Which rule reduces it?", "Quelle règle le réduit ?"),
            (Stage::Write, None) => Text("Write the whole next term.", "Écrivez le terme suivant en entier."),
            (Stage::Write, _) => Text("Write what the cell holds next.", "Écrivez ce que la cellule contient ensuite."),
            (Stage::Done(outcome), _) => ending(outcome),
        }
        .get(locale)
    }

    pub(super) fn answer(&mut self, answer: &Answer, printer: &Printer) -> Result<(), Finding> {
        match (self.stage, answer, &self.step) {
            (Stage::Find, Answer::Redex(path), Ok(step)) if self.target() == Some(path) => {
                if self.cells_entered + 1 < step.layers.len() {
                    self.cells_entered += 1;
                } else {
                    self.stage = Stage::Name;
                }
            }
            (Stage::Find, Answer::Redex(path), _) => return Err(self.wrong_redex(path, printer)),
            (Stage::Find, Answer::Finished, &Err(outcome @ (Outcome::Value | Outcome::NormalForm)))
            | (Stage::Find, Answer::Stuck, &Err(outcome @ Outcome::Stuck)) => self.stage = Stage::Done(outcome),
            (Stage::Find, Answer::Finished | Answer::Stuck, _) => return Err(self.wrong_claim(answer, printer)),
            (Stage::Name, Answer::Rule(id), Ok(step)) if step.axiom.label.id == id => self.stage = Stage::Write,
            (Stage::Name, Answer::Rule(id), Ok(step)) => return Err(wrong_rule(id, step, printer)),
            (Stage::Write, Answer::Term(text), Ok(step)) => {
                let next = self.check_term(text, step, printer)?;
                self.advance_to(next, step.axiom.label);
            }
            _ => return Err(wrong_kind_of_answer(printer)),
        }
        Ok(())
    }

    fn check_term(&self, text: &str, step: &Step, printer: &Printer) -> Result<Configuration, Finding> {
        let cells = CellNames::as_shown(&self.current.memory);
        let written = Written::read(text, &cells, printer)?;
        if !step.is_in_a_cell() {
            return Ok(check_step(&self.current, &written, &cells, printer)?.0);
        }
        let content = self.shown().1;
        if written.matches(&content.with(step.hole(), &step.contractum), &step.after.memory, &cells).is_none() {
            check_step(&self.current.with_term(content), &written, &cells, printer).map_err(|finding| {
                // Outside its cell the content may be a value, which takes no step.
                if finding.cited == Some(Cited::Values) { wrong_contractum(step, printer) } else { finding }
            })?;
        }
        Ok(step.after.clone())
    }

    fn advance_to(&mut self, next: Configuration, by: Label) {
        self.earlier.push((std::mem::replace(&mut self.current, next), by));
        (self.step, self.cells_entered) = (self.current.step(), 0);
        let first = self.earlier.iter().position(|(earlier, _)| earlier.repeats(&self.current));
        self.stage = match (&self.step, first) {
            (_, Some(first)) => Stage::Done(Outcome::Loop { first: first as u64 }),
            (Err(Outcome::Limit(limit)), _) => Stage::Done(Outcome::Limit(*limit)),
            (Ok(step), _) if step.after.term.size() > MAX_PRACTISED_NODES => Stage::Done(Outcome::Limit(Limit::Nodes)),
            _ => Stage::Find,
        };
    }

    fn wrong_redex(&self, path: &[u8], printer: &Printer) -> Finding {
        let (term, locale) = (self.shown().1, printer.locale);
        let from = self.current.with_term(term);
        let step = from.step().ok();
        let diagnosis = Diagnosis { from: &from, step: step.as_ref(), printer };
        if let Some((axiom, _, skips_evaluation)) = diagnosis.contract_at(path) {
            return diagnosis.why_not_next(path, axiom, skips_evaluation);
        }
        let Some(chosen) = term.at(path) else { return wrong_kind_of_answer(printer) };
        let it = printer.quote(chosen);
        let message = if self.target().is_some_and(|target| target.starts_with(path)) {
            say!(
                locale,
                "No rule rewrites `{it}` as a whole yet: something inside it comes first.",
                "Aucune règle ne réécrit encore `{it}` en entier : quelque chose à l’intérieur passe avant."
            )
        } else if self.target().is_some_and(|target| path.starts_with(target)) {
            say!(
                locale,
                "`{it}` is only a part of the redex. Take all that the rule rewrites.",
                "`{it}` n’est qu’une partie du redex. Prenez tout ce que la règle réécrit."
            )
        } else {
            say!(
                locale,
                "`{it}` is not a redex: it is the left side of no rule.",
                "`{it}` n’est pas un redex : ce n’est le membre gauche d’aucune règle."
            )
        };
        Finding::other(&message).at(term, path)
    }

    fn wrong_claim(&self, claim: &Answer, printer: &Printer) -> Finding {
        let has_values = printer.semantics.reach == Reach::Values;
        let (text, cited) = match (claim, &self.step) {
            (Answer::Finished, _) if has_values => (
                Text("This term does not have the form of a value.", "Ce terme n’a pas la forme d’une valeur."),
                Cited::Values,
            ),
            (_, Ok(_)) => {
                (Text("A rule still applies somewhere.", "Une règle s’applique encore quelque part."), Cited::Contexts)
            }
            _ => (
                Text(
                    "It takes no step, but only a term that is not a result is called stuck.",
                    "Il ne fait aucun pas, mais on ne dit bloqué qu’un terme qui n’est pas un résultat.",
                ),
                Cited::Values,
            ),
        };
        Finding::other(text.get(printer.locale)).citing(cited)
    }

    pub(super) fn solution(&self, grammar: &Grammar) -> Option<Answer> {
        Some(match (self.stage, &self.step) {
            (Stage::Done(_), _) | (_, Err(Outcome::Limit(_))) => return None,
            (_, Err(Outcome::Stuck)) => Answer::Stuck,
            (_, Err(_)) => Answer::Finished,
            (Stage::Find, _) => Answer::Redex(self.target()?.to_vec()),
            (Stage::Name, Ok(step)) => Answer::Rule(step.axiom.label.id.to_owned()),
            (Stage::Write, Ok(step)) => {
                Answer::Term(print::plain(&self.shown().1.with(step.hole(), &step.contractum), grammar))
            }
        })
    }
}

fn wrong_rule(id: &str, step: &Step, printer: &Printer) -> Finding {
    let Some(axiom) = printer.semantics.all_axioms().find(|axiom| axiom.label.id == id) else {
        return wrong_kind_of_answer(printer);
    };
    let (rule, it) = (rule_title(id, printer.locale), printer.quote(&step.redex));
    let message = say!(printer.locale, "`{rule}` does not apply to `{it}`.", "`{rule}` ne s’applique pas à `{it}`.");
    Finding::other(&message).citing(Cited::SmallStep(axiom.label.id))
}

fn wrong_contractum(step: &Step, printer: &Printer) -> Finding {
    let rule = rule_title(step.axiom.label.id, printer.locale);
    let message = say!(printer.locale, "That is not what `{rule}` gives.", "Ce n’est pas ce que donne `{rule}`.");
    Finding::other(&message).citing(Cited::SmallStep(step.axiom.label.id))
}
