//! Checks each answer of a derivation exercise against the key, and explains a wrong one.

use super::{DerivationExercise, Question, accepts_rule, answer_key, rules, without_environments};
use crate::base::fuel::{Fuel, Job};
use crate::base::limits::MAX_SEEDS_TRIED;
use crate::base::locale::Text;
use crate::engine::attempt::Side;
use crate::engine::derivation::{Derivation, Id, Judgement};
use crate::engine::graph::drawn_below;
use crate::engine::memory::Memory;
use crate::engine::rule::BigRule;
use crate::engine::setup::Setup;
use crate::practice::configuration::{Configuration, may_draw};
use crate::practice::diagnose::{check_step, miscalculation};
use crate::practice::exercise::wrong_kind_of_answer;
use crate::practice::finding::{Cited, Finding, Mistake};
use crate::practice::written::{CellNames, Written};
use crate::say;
use crate::syntax::{print, read};
use crate::term::closure::read_back;
use crate::term::{Term, alpha};
use crate::view::printer::Printer;
use crate::view::rule_names::rule_title;

impl DerivationExercise {
    pub(super) fn check_stuck(&mut self, id: Id, printer: &Printer) -> Result<(), Finding> {
        let judgement = &self.key.judgements[id];
        let text = match (&judgement.stuck, &judgement.concluded) {
            (Some(_), _) => {
                self.question = Question::Done(Some(id));
                return Ok(());
            }
            (_, Some(_)) => Text("This judgement does have a derivation.", "Ce jugement a bien une dérivation."),
            _ => Text(
                "A rule still fits here. Go on up to the judgement that no rule concludes.",
                "Une règle convient encore ici. Continuez jusqu’au jugement qu’aucune règle ne conclut.",
            ),
        };
        Err(Finding::other(text.get(printer.locale)))
    }

    pub(super) fn check_rule(&mut self, id: Id, name: &str, printer: &Printer) -> Result<&'static BigRule, Finding> {
        let named = |index: &usize| rules(&self.program)[*index].label.id == name;
        let mut namesakes = (0..rules(&self.program).len()).filter(named);
        let first = namesakes.clone().next().ok_or_else(|| wrong_kind_of_answer(printer))?;
        let fitting = namesakes.find(|&index| self.matches_rule(id, index));
        let rule = rules(&self.program)[fitting.unwrap_or(first)];
        let is_right = |key: &Derivation| key.judgements.get(id).is_some_and(|own| accepts_rule(own, rule));
        if fitting.is_some() && (is_right(&self.key) || self.change_draws(Setup::clone(&self.program.setup), is_right))
        {
            return Ok(rule);
        }
        let (locale, it) = (printer.locale, printer.quote(&self.key.judgements[id].goal.term));
        let name = rule_title(name, locale);
        let message = match fitting {
            None => say!(
                locale,
                "`{name}` cannot conclude anything about `{it}`.",
                "`{name}` ne peut rien conclure sur `{it}`."
            ),
            Some(_) if self.key.size(id) == 1 => say!(
                locale,
                "`{it}` is a result already, so a rule with no premise comes before `{name}`.",
                "`{it}` est déjà un résultat : une règle sans prémisse passe avant `{name}`."
            ),
            Some(_) => say!(
                locale,
                "`{it}` has the right form for `{name}`, but a premise would fail. Work out what its parts give.",
                "`{it}` a la forme voulue par `{name}`, mais une prémisse échouerait. Cherchez ce que donnent ses parties."
            ),
        };
        Err(Finding::other(&message).citing(Cited::BigStep(rule.label.id)))
    }

    /// Whether the rule with this index matches the judgement, even if one of its premises would fail later.
    pub(super) fn matches_rule(&self, id: Id, index: usize) -> bool {
        let (Judgement { goal, memory, .. }, only) = (&self.key.judgements[id], &rules(&self.program)[index..=index]);
        let mut trial = Derivation::new(self.program.setup.clone(), only, goal.clone(), memory.clone(), 2);
        trial.work(&mut Fuel(1));
        trial.judgements[0].stuck.is_none()
    }

    /// With `random`, several derivations are right. Tries other seeds until the key agrees with the rules chosen so
    /// far and satisfies `wanted`. False if none does.
    fn change_draws(&mut self, setup: Setup, wanted: impl Fn(&Derivation) -> bool) -> bool {
        if self.key.end.as_ref().is_none_or(|end| end.memory.draws() == 0) {
            return false;
        }
        for seed in 0..MAX_SEEDS_TRIED {
            let program = self.program.with_setup(Setup { seed, ..setup.clone() });
            let keeps_choices =
                |key: &Derivation| self.chosen.iter().zip(&key.judgements).all(|(rule, own)| accepts_rule(own, rule));
            if let Some(key) = answer_key(&program).ok().filter(|key| keeps_choices(key) && wanted(key)) {
                (self.program, self.key) = (program, key);
                return true;
            }
        }
        false
    }

    pub(super) fn check_premise(&self, id: Id, text: &str, printer: &Printer) -> Result<(), Finding> {
        let (Judgement { goal, memory, .. }, parent) = (&self.key.judgements[id], self.parent_of(id));
        let cells = CellNames::as_shown(memory);
        let written = Written::read(text, &cells, printer)?;
        if is_written_form(&goal.term, memory, &written, printer) {
            return Ok(());
        }
        let cited = Cited::BigStep(self.chosen[parent].label.id);
        let usual = self.substitution_mistake(parent, id, &written, printer);
        let (locale, premise) = (printer.locale, self.premise_schema(id));
        let finding = usual.unwrap_or_else(|| {
            let message = say!(
                locale,
                "That is not what the premise `{premise}` evaluates here.",
                "Ce n’est pas ce que la prémisse `{premise}` évalue ici."
            );
            at_first_difference(&message, &goal.term, &written, &cells)
        });
        Err(finding.citing(cited))
    }

    /// Diagnoses a wrong substitution as a wrong small step, from the parent's term with its earlier premises
    /// evaluated.
    fn substitution_mistake(&self, parent: Id, id: Id, written: &Written, printer: &Printer) -> Option<Finding> {
        let below = &self.key.judgements[parent];
        let premises = below.premises.as_ref().filter(|premises| premises.last() == Some(&id))?;
        let Some(Side::Substitutes(..)) = below.side else { return None };
        let mut from = Configuration {
            setup: self.program.setup.clone(),
            term: below.goal.term.clone(),
            memory: below.memory.clone(),
        };
        let mut unevaluated = from.term.clone();
        for earlier in premises.iter().filter(|&&own| own != id).map(|&own| &self.key.judgements[own]) {
            let concluded = earlier.concluded.as_ref()?;
            from.term = from.term.with_child(earlier.place as u8, &concluded.value);
            from.memory = concluded.memory.clone();
            if earlier.place == 0 && unevaluated.as_app().is_some() {
                unevaluated = unevaluated.with_child(0, &concluded.value);
            }
        }
        let cells = CellNames::as_shown(&from.memory);
        let mistake = |from: &Configuration| check_step(from, written, &cells, printer).err();
        let by_name = mistake(&from.with_term(&unevaluated)).filter(|finding| finding.mistake == Mistake::Strategy);
        mistake(&from).filter(|finding| finding.mistake != Mistake::Other).or(by_name)
    }

    pub(super) fn check_result(&mut self, id: Id, text: &str, printer: &Printer) -> Result<(), Finding> {
        let (judgement, locale, rule) = (self.key.judgements[id].clone(), printer.locale, self.chosen[id].label.id);
        let wrong = |text: Text| Finding::other(text.get(locale)).citing(Cited::BigStep(rule));
        let concluded = judgement.concluded.ok_or_else(|| {
            wrong(Text(
                "The premises do not give what the rule needs, so it has no result.",
                "Les prémisses ne donnent pas ce que la règle demande : elle n’a pas de résultat.",
            ))
        })?;
        let cells = CellNames::as_shown(&concluded.memory);
        let written = Written::read(text, &cells, printer)?;
        if let Some(Side::Computes { redex, result }) = &judgement.side {
            let bound = drawn_below(redex, &judgement.memory, &concluded.memory);
            if let Some(drawn) = written.term.as_int().filter(|_| bound.is_some_and(|n| may_draw(&written.term, n))) {
                let mut setup = Setup::clone(&self.program.setup);
                setup.choices.0.insert(0, (concluded.memory.draws() - 1, drawn.clone()));
                return self.change_draws(setup, |_| true).then_some(()).ok_or_else(|| {
                    wrong(Text(
                        "That may be drawn, but a rule chosen below would then fail.",
                        "Ce tirage est possible, mais une règle choisie plus bas échouerait alors.",
                    ))
                });
            }
            let slip = miscalculation(redex, result, &written.term, printer);
            if let Some(slip) = slip.filter(|_| !alpha::equivalent(result, &written.term)) {
                return Err(slip.citing(Cited::BigStep(rule)));
            }
        }
        if is_written_form(&concluded.value, &concluded.memory, &written, printer) {
            Ok(())
        } else if !printer.semantics.is_value(&written.term) {
            let text = Text(
                "A result is a value, and this term is not one.",
                "Un résultat est une valeur, et ce terme n’en est pas une.",
            );
            Err(wrong(text).citing(Cited::Values))
        } else if !written.has_store_of(&concluded.memory) {
            Err(wrong(Text("That is not the state after this judgement.", "Ce n’est pas l’état après ce jugement.")))
        } else {
            let name = rule_title(rule, locale);
            let message =
                say!(locale, "`{name}` does not give that result here.", "`{name}` ne donne pas ce résultat ici.");
            Err(at_first_difference(&message, &concluded.value, &written, &cells).citing(Cited::BigStep(rule)))
        }
    }
}

/// Whether the student wrote `term`. A closure is written as its function, with or without its environment substituted.
fn is_written_form(term: &Term, memory: &Memory, written: &Written, printer: &Printer) -> bool {
    let cells = CellNames::as_shown(memory);
    let is = |term: Term| written.matches(&term, memory, &cells).is_some();
    // Outside its binder, a variable named like a constant reads back as that constant, so that is accepted too.
    let grammar = printer.style.grammar;
    let as_read = || read::term(&print::plain(&without_environments(term), grammar), grammar);
    is(without_environments(term)) || is(read_back(term)) || as_read().is_ok_and(is)
}

fn at_first_difference(message: &str, expected: &Term, written: &Written, cells: &CellNames) -> Finding {
    let term = cells.resolve(&written.term, expected).0;
    Finding::other(message).at(&term, &alpha::difference(&without_environments(expected), &term).unwrap_or_default())
}
