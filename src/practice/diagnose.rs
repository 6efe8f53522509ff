//! Names a wrong step, by working out what each usual mistake would have produced.

use std::rc::Rc;

use super::finding::{Cited, Finding, Mistake};
use super::position::{Position, Step, binders_above, places};
use super::substitution;
use super::written::{CellNames, Written};
use crate::base::limits::{MAX_DIAGNOSED_NODES, MAX_SKIPPED_STEPS};
use crate::base::locale::Text;
use crate::engine::Outcome;
use crate::engine::rule::{Axiom, Reach, Semantics, Storage};
use crate::engine::setup::Setup;
use crate::engine::stepper::contract;
use crate::say;
use crate::term::rewrite::map_bottom_up;
use crate::term::{Const, Kind, Name, Shape, Term, alpha};
use crate::view::printer::Printer;

/// Checks that `written` is one step from `from`.
pub fn check_step(
    from: &Position,
    written: &Written,
    cells: &CellNames,
    printer: &Printer,
) -> Result<(Position, CellNames), Finding> {
    let mut step = from.step();
    if let Ok(step) = &mut step {
        step.follow_draw(&written.term);
        if let Some(cells) = written.matches(&step.after.term, &step.after.memory, cells) {
            return Ok((as_written(&step.after, written), cells));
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

/// Goes on with the student's own names, on which the next capture depends. Naive substitution depends on the
/// engine's, and so do the names of cells.
pub fn as_written(position: &Position, written: &Written) -> Position {
    let names_matter = position.setup.naive || matches!(position.setup.semantics.storage, Storage::Heap { .. });
    if names_matter { position.clone() } else { position.with_term(&written.term) }
}

pub fn no_step(outcome: Outcome, printer: &Printer) -> Finding {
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

pub struct Diagnosis<'a> {
    pub from: &'a Position,
    pub step: Option<&'a Step>,
    pub printer: &'a Printer,
}

impl Diagnosis<'_> {
    /// An explanation by one step comes before one by several.
    fn usual_mistake(&self, written: &Written, term: &Term, cells: &CellNames) -> Option<Finding> {
        let at_the_redex = |step: &Step| {
            let slip =
                term.at(step.hole()).filter(|own| alpha::equivalent(&step.after.term.with(step.hole(), own), term));
            let slip = slip.and_then(|own| miscalculation(&step.redex, &step.contractum, own, self.printer));
            let slip = slip.map(|slip| slip.at(term, step.hole()).citing(Cited::SmallStep(step.axiom.label.id)));
            slip.or_else(|| substitution::diagnose(step, &step.after.term, term, self.printer))
        };
        if self.step.is_some_and(|step| !step.is_in_a_cell() && alpha::equivalent(&step.after.term, term)) {
            let text = Text("The term is right, but the state is not.", "Le terme est juste, mais pas l’état.");
            return Some(Finding::other(text.get(self.printer.locale)));
        }
        (self.step.filter(|step| !step.is_in_a_cell()).and_then(at_the_redex))
            .or_else(|| self.other_redex(term))
            .or_else(|| self.several_steps(written, cells))
            .or_else(|| self.other_variant(written, cells))
    }

    fn other_redex(&self, written: &Term) -> Option<Finding> {
        let term = &self.from.term;
        places(term).iter().find_map(|(path, _)| {
            let (axiom, contractum, is_early) = self.contract_at(path)?;
            alpha::equivalent(&term.with(path, &contractum), written).then(|| self.misplaced(path, axiom, is_early))
        })
    }

    /// What an axiom makes of the subterm at `path`, and whether it had to take a term for a value to do so.
    pub fn contract_at(&self, path: &[u8]) -> Option<(&'static Axiom, Term, bool)> {
        let (Position { setup, memory, .. }, redex) = (self.from, self.from.term.at(path)?);
        if let Some((axiom, contractum)) = contract(setup, redex, memory) {
            return Some((axiom, contractum, false));
        }
        let operand = match redex.shape() {
            Shape::App => 1,
            Shape::Let => 0,
            _ => return None,
        };
        let (axiom, contractum) =
            contract(setup, &redex.with_child(operand, &frozen(redex.child(operand)?, 2)), memory)?;
        let thaw = |node: Term| node.as_fun().filter(|&(x, _)| x == ice()).map_or(node.clone(), |(_, e)| e.clone());
        let is_by_value = !waits(setup.semantics);
        is_by_value.then(|| (axiom, map_bottom_up(&contractum, thaw), true))
    }

    /// Why the subterm at `path`, which `axiom` can rewrite, is not the one to reduce.
    pub fn misplaced(&self, path: &[u8], axiom: &Axiom, is_early: bool) -> Finding {
        let (term, locale, semantics) = (&self.from.term, self.printer.locale, self.from.setup.semantics);
        let it = self.printer.quote(term.at(path).unwrap_or(term));
        let binder = binders_above(term, path).first().copied().filter(|_| semantics.reach == Reach::Values);
        let (mistake, message, cited) = if let Some(binder) = binder {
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
        } else if is_early {
            let message = say!(
                locale,
                "Reducing `{it}` now is call by name. By value, `{}` waits until what it is given is a value.",
                "Réduire `{it}` maintenant, c’est l’appel par nom. Par valeur, `{}` attend qu’on lui donne une valeur.",
                axiom.label.id
            );
            (Mistake::Strategy, message, Cited::SmallStep(axiom.label.id))
        } else if self.is_eager(path) {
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

    /// Whether `path` is in something that this strategy passes on unevaluated.
    fn is_eager(&self, path: &[u8]) -> bool {
        let (term, semantics) = (&self.from.term, self.from.setup.semantics);
        let is_passed_on = |depth: usize| {
            term.at(&path[..depth]).is_some_and(|above| match (above.kind(), path[depth]) {
                (Kind::Let(..), 0) => true,
                (Kind::App(function, _), 1) => semantics.reach == Reach::Values || function.as_fun().is_some(),
                (Kind::Pair(..), _) => semantics.reach == Reach::Values,
                _ => false,
            })
        };
        // The way that evaluation does take passes nothing on.
        waits(semantics) && (self.shared_depth(path)..path.len()).any(is_passed_on)
    }

    /// How far `path` follows the way to the redex.
    fn shared_depth(&self, path: &[u8]) -> usize {
        let way = self.step.and_then(|step| step.layers.last()).map_or(&[][..], |layer| &layer.hole);
        way.iter().zip(path).take_while(|(a, b)| a == b).count()
    }

    /// The rule that applies where `path` leaves the way to the redex.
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

    fn several_steps(&self, written: &Written, cells: &CellNames) -> Option<Finding> {
        let (step, count) = (self.step?, steps_to(self.from, written, cells)?);
        let message = say!(
            self.printer.locale,
            "That term comes {count} steps later. A step rewrites one redex, and nothing else.",
            "Ce terme vient {count} pas plus loin. Un pas réécrit un seul redex, et rien d’autre."
        );
        let finding = Finding::new(Mistake::Skipped, message).citing(Cited::SmallStep(step.axiom.label.id));
        Some(finding.at(&self.from.term, &step.layers.last()?.hole))
    }

    fn other_variant(&self, written: &Written, cells: &CellNames) -> Option<Finding> {
        let (own, locale, step) = (self.from.setup.semantics, self.printer.locale, self.step?);
        let variant = self.printer.language.variants.iter().find(|variant| {
            let semantics = variant.semantics;
            let setup = Rc::new(Setup { semantics, ..Setup::clone(&self.from.setup) });
            semantics.reach == Reach::Values
                && matches!(semantics.storage, Storage::None)
                && steps_to(&Position { setup, ..self.from.clone() }, written, cells).is_some()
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

    fn unexplained(&self, step: &Step, written: &Term) -> Finding {
        let (locale, rule) = (self.printer.locale, step.axiom.label.id);
        let path = alpha::difference(&step.after.term, written).unwrap_or_default();
        let it = self.printer.quote(written.at(&path).unwrap_or(written));
        let message = if step.is_in_a_cell() {
            Text(
                "This step happens inside a cell, so the term stays as it is.",
                "Ce pas a lieu dans une cellule : le terme reste tel quel.",
            )
            .get(locale)
            .to_owned()
        } else if alpha::equivalent(&self.from.term, written) {
            Text(
                "That is the same term. Renaming a binder or unfolding sugar is not a step.",
                "C’est le même terme. Renommer un lieur ou déplier du sucre n’est pas un pas.",
            )
            .get(locale)
            .to_owned()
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

/// An operation whose result is of the right sort, but wrong.
pub fn miscalculation(redex: &Term, result: &Term, written: &Term, printer: &Printer) -> Option<Finding> {
    let is_operation = redex.shape() == Shape::Op || matches!(redex.child(0)?.as_const(), Some(Const::Op(_)));
    let sort = |term: &Term| (term.as_int().is_some(), term.as_bool().is_some());
    (is_operation && sort(result) == sort(written)).then(|| {
        let (redex, written) = (printer.quote(redex), printer.quote(written));
        let message = say!(printer.locale, "`{redex}` is not `{written}`.", "`{redex}` ne vaut pas `{written}`.");
        Finding::new(Mistake::Arithmetic, message)
    })
}

fn steps_to(from: &Position, written: &Written, cells: &CellNames) -> Option<u64> {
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

/// Whether a pair is a result before its components are: the mark of the strategies that put evaluation off.
fn waits(semantics: &Semantics) -> bool {
    semantics.is_value(&Term::pair(Term::hole(), Term::hole()))
}

/// A name that no program can spell.
fn ice() -> Name {
    Name::new("#")
}

/// `term` disguised as a value, so that an axiom that waits for one fires. So many levels of pairs stay in sight.
fn frozen(term: &Term, levels: u8) -> Term {
    match term.shape() {
        _ if term.is_value() => term.clone(),
        Shape::Pair if levels > 0 => term.map_children(|_, component| frozen(component, levels - 1)),
        _ => Term::new(Kind::Fun(ice(), term.clone())),
    }
}
