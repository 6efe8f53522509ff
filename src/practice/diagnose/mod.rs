//! Diagnoses a wrong step: works out what each common mistake would have produced, and compares that with the answer.

mod redex;
mod substitution;

use std::rc::Rc;

use super::configuration::{Configuration, Step};
use super::finding::{Cited, Finding, Mistake};
use super::written::{CellNames, Written};
use crate::base::limits::{MAX_DIAGNOSED_NODES, MAX_SKIPPED_STEPS};
use crate::base::locale::Text;
use crate::engine::Outcome;
use crate::engine::rule::{Reach, Storage};
use crate::engine::setup::Setup;
use crate::say;
use crate::term::{Const, Shape, Term, alpha};
use crate::view::printer::Printer;
use crate::view::rule_names::rule_title;

/// Checks that `written` is one step from `from`.
pub(crate) fn check_step(
    from: &Configuration,
    written: &Written,
    cells: &CellNames,
    printer: &Printer,
) -> Result<(Configuration, CellNames), Finding> {
    let mut step = from.step();
    if let Ok(step) = &mut step {
        step.adopt_draw(&written.term);
        if let Some(cells) = written.matches(&step.after.term, &step.after.memory, cells) {
            return Ok((with_student_names(&step.after, written), cells));
        }
    }
    let expected = step.as_ref().map_or(&from.term, |step| &step.after.term);
    let term = cells.resolve(&written.term, expected).0;
    let diagnosis = Diagnosis { from, step: step.as_ref().ok(), printer };
    let is_small = from.term.size().max(term.size()) <= MAX_DIAGNOSED_NODES;
    let usual = is_small.then(|| diagnosis.usual_mistake(written, &term, cells)).flatten();
    Err(match (usual, &step) {
        (Some(usual), _) => usual,
        (_, Ok(step)) => diagnosis.unexplained(step, &term),
        (_, Err(outcome)) => no_step(*outcome, printer),
    })
}

/// Continues from the student's term, since whether the next step captures depends on its names. Keeps the engine's
/// term where substitution is naive or cells are named after binders, as other names would change the run.
pub(crate) fn with_student_names(configuration: &Configuration, written: &Written) -> Configuration {
    let names_matter =
        configuration.setup.naive || matches!(configuration.setup.semantics.storage, Storage::Heap { .. });
    if names_matter { configuration.clone() } else { configuration.with_term(&written.term) }
}

fn no_step(outcome: Outcome, printer: &Printer) -> Finding {
    let locale = printer.locale;
    let (text, cited) = match outcome {
        Outcome::Limit(limit) => return Finding::other(&limit.text(locale)),
        Outcome::Value => (
            Text(
                "A value takes no step, and this term is one.",
                "Une valeur ne fait aucun pas, et ce terme en est une.",
            ),
            Cited::Values,
        ),
        _ => (
            Text(
                "No rule applies to this term, so it takes no step.",
                "Aucune règle ne s’applique à ce terme : il ne fait aucun pas.",
            ),
            Cited::Contexts,
        ),
    };
    Finding::other(text.get(locale)).citing(cited)
}

pub(crate) struct Diagnosis<'a> {
    pub from: &'a Configuration,
    pub step: Option<&'a Step>,
    pub printer: &'a Printer,
}

impl Diagnosis<'_> {
    /// Tries the explanations from the simplest: a mistake at the right redex, then another redex, then several steps.
    fn usual_mistake(&self, written: &Written, term: &Term, cells: &CellNames) -> Option<Finding> {
        let step = self.step.filter(|step| !step.is_in_a_cell());
        if step.is_some_and(|step| alpha::equivalent(&step.after.term, term)) {
            let text = Text("The term is right, but the state is not.", "Le terme est juste, mais pas l’état.");
            return Some(Finding::other(text.get(self.printer.locale)));
        }
        step.and_then(|step| self.arithmetic(step, term).or_else(|| substitution::diagnose(step, term, self.printer)))
            .or_else(|| self.other_redex(term))
            .or_else(|| self.several_steps(written, cells))
            .or_else(|| self.other_variant(written, cells))
    }

    /// The context is right, and the redex is an operation that was miscalculated.
    fn arithmetic(&self, step: &Step, written: &Term) -> Option<Finding> {
        let hole = step.hole();
        let result =
            written.at(hole).filter(|result| alpha::equivalent(&step.after.term.with(hole, result), written))?;
        let finding = miscalculation(&step.redex, &step.contractum, result, self.printer)?;
        Some(finding.at(written, hole).citing(Cited::SmallStep(step.axiom.label.id)))
    }

    fn several_steps(&self, written: &Written, cells: &CellNames) -> Option<Finding> {
        let (step, count) = (self.step?, steps_between(self.from, written, cells)?);
        let message = say!(
            self.printer.locale,
            "That term comes {count} steps later. A step rewrites one redex, and nothing else.",
            "Ce terme vient {count} pas plus loin. Un pas réécrit un seul redex, et rien d’autre."
        );
        let finding = Finding::new(Mistake::Skipped, message).citing(Cited::SmallStep(step.axiom.label.id));
        Some(finding.at(&self.from.term, &step.layers.last()?.hole))
    }

    /// The answer is where another strategy or order would lead.
    fn other_variant(&self, written: &Written, cells: &CellNames) -> Option<Finding> {
        let (own, locale, step) = (self.from.setup.semantics, self.printer.locale, self.step?);
        let variant = self.printer.language.variants.iter().find(|variant| {
            let semantics = variant.semantics;
            let setup = Rc::new(Setup { semantics, ..Setup::clone(&self.from.setup) });
            semantics.reach == Reach::Values
                && matches!(semantics.storage, Storage::None)
                && steps_between(&Configuration { setup, ..self.from.clone() }, written, cells).is_some()
        })?;
        let message = say!(
            locale,
            "That is where evaluating {} leads, and evaluation goes otherwise here.",
            "C’est là que mène l’évaluation {}, qui n’est pas celle en vigueur ici.",
            variant.title.get(locale)
        );
        let (mistake, rule) = match variant.semantics.order == own.order {
            true => (Mistake::Strategy, step.axiom.label),
            false => (Mistake::Order, step.frames.first().map_or(step.axiom.label, |frame| frame.label)),
        };
        let finding = Finding::new(mistake, message).citing(Cited::SmallStep(rule.id));
        Some(finding.at(&self.from.term, &step.layers.last()?.hole))
    }

    /// No common mistake explains the answer, so this only says where it goes wrong.
    fn unexplained(&self, step: &Step, written: &Term) -> Finding {
        let (locale, rule) = (self.printer.locale, rule_title(step.axiom.label.id, self.printer.locale));
        let path = alpha::difference(&step.after.term, written).unwrap_or_default();
        let it = self.printer.quote(written.at(&path).unwrap_or(written));
        let message = if step.is_in_a_cell() {
            say!(
                locale,
                "This step happens inside a cell, so the term stays as it is.",
                "Ce pas a lieu dans une cellule : le terme reste tel quel."
            )
        } else if alpha::equivalent(&self.from.term, written) {
            say!(
                locale,
                "That is the same term. Renaming a binder or unfolding sugar is not a step.",
                "C’est le même terme. Renommer un lieur ou déplier du sucre n’est pas un pas."
            )
        } else if !step.hole().is_empty() && alpha::equivalent(&step.contractum, written) {
            say!(
                locale,
                "That is right for the redex. Now write the whole term, with it in the redex’s place.",
                "C’est juste pour le redex. Écrivez maintenant le terme entier, avec ce résultat à la place du redex."
            )
        } else if path.starts_with(step.hole()) {
            say!(locale, "`{rule}` does not give `{it}` here.", "`{rule}` ne donne pas `{it}` ici.")
        } else {
            say!(
                locale,
                "At `{it}`, the term has changed outside the redex. A step copies its context as it is.",
                "En `{it}`, le terme a changé hors du redex. Un pas recopie son contexte tel quel."
            )
        };
        Finding::other(&message).at(written, &path).citing(Cited::SmallStep(rule))
    }
}

/// An arithmetic mistake: the answer has the sort of the operation's result.
pub(crate) fn miscalculation(redex: &Term, result: &Term, written: &Term, printer: &Printer) -> Option<Finding> {
    let is_operation = redex.shape() == Shape::Op || matches!(redex.child(0)?.as_const(), Some(Const::Op(_)));
    let sort = |term: &Term| (term.as_int().is_some(), term.as_bool().is_some());
    (is_operation && sort(result) == sort(written)).then(|| {
        let (redex, written) = (printer.quote(redex), printer.quote(written));
        let message = say!(printer.locale, "`{redex}` is not `{written}`.", "`{redex}` ne vaut pas `{written}`.");
        Finding::new(Mistake::Arithmetic, message)
    })
}

/// How many steps lead from `from` to `written`, within the limits of a diagnosis.
fn steps_between(from: &Configuration, written: &Written, cells: &CellNames) -> Option<u64> {
    let mut state = from.state();
    while state.count < MAX_SKIPPED_STEPS && state.size() <= 10 * u64::from(MAX_DIAGNOSED_NODES) {
        state.step().ok()?;
        let (term, memory) = state.whole();
        if written.matches(&term, &memory, cells).is_some() {
            return Some(state.count);
        }
    }
    None
}
