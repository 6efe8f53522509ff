//! A derivation by hand, in evaluation order: choose the rule, write each premise and derive it, give the result.
//!
//! The engine's derivation is the key. Its judgements are numbered in the order in which the student meets them.

use super::diagnose::{check_step, miscalculation};
use super::exercise::{Answer, not_asked};
use super::finding::{Cited, Finding, Mistake};
use super::position::{Position, may_draw};
use super::written::{CellNames, Written};
use crate::base::error::Error;
use crate::base::fuel::{Fuel, Job};
use crate::base::limits::{MAX_PRACTISED_JUDGEMENTS, MAX_PRACTISED_NODES, MAX_SEEDS_TRIED};
use crate::base::locale::{Locale, Text};
use crate::engine::Outcome;
use crate::engine::attempt::Side;
use crate::engine::derivation::{Derivation, Id, Judgement};
use crate::engine::graph::drawn_below;
use crate::engine::memory::Memory;
use crate::engine::rule::{BigRule, Label};
use crate::engine::setup::Setup;
use crate::program::Program;
use crate::program::options::Read;
use crate::say;
use crate::syntax::form::Syntax;
use crate::syntax::{print, read};
use crate::term::closure::read_back;
use crate::term::rewrite::map_bottom_up;
use crate::term::{Sugar, Term, alpha};
use crate::view::printer::Printer;

/// Ample for `MAX_PRACTISED_JUDGEMENTS` judgements of `MAX_PRACTISED_NODES` nodes.
const WORK: u64 = 1_000_000;
/// A derivation that has grown too large is given up within this much work.
const PART: u64 = 2000;

pub struct DerivationExercise {
    program: Program,
    pub key: Derivation,
    /// The rule chosen for each judgement so far.
    pub chosen: Vec<&'static BigRule>,
    /// For each judgement whose term is written, whether its result is too.
    pub is_concluded: Vec<bool>,
    pub question: Question,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Rule(Id),
    /// The term of this judgement, as a premise of its parent.
    Premise(Id),
    Result(Id),
    /// With the judgement that fails, if one does.
    Done(Option<Id>),
}

/// The big-step rules that `program` is derived with.
fn rules(program: &Program) -> &'static [&'static BigRule] {
    let semantics = program.semantics();
    semantics.environments.filter(|_| program.options.flag("env")).map_or(semantics.big_steps, |own| own.big_steps)
}

/// Their names. Two rules may share one.
pub(super) fn labels(program: &Program) -> Vec<Label> {
    let mut labels: Vec<_> = rules(program).iter().map(|rule| rule.label).collect();
    labels.dedup_by_key(|label| label.id);
    labels
}

impl DerivationExercise {
    pub(super) fn new(program: &Program) -> Result<Self, Error> {
        let key = derive(program)?;
        Ok(Self {
            program: program.clone(),
            key,
            chosen: Vec::new(),
            is_concluded: vec![false],
            question: Question::Rule(0),
        })
    }

    /// The rules to choose from.
    pub fn labels(&self) -> Vec<Label> {
        labels(&self.program)
    }

    pub fn prompt(&self, locale: Locale) -> String {
        let text = match self.question {
            Question::Rule(_) => Text("Which rule concludes this judgement?", "Quelle règle conclut ce jugement ?"),
            Question::Premise(id) => {
                let (premise, core) = (self.schema_of(id), self.without_sugar(id, locale));
                return say!(
                    locale,
                    "Which term does the premise `{premise}` evaluate?{core}",
                    "Quel terme la prémisse `{premise}` évalue-t-elle ?{core}"
                );
            }
            Question::Result(_) => {
                Text("What is the result of this judgement?", "Quel est le résultat de ce jugement ?")
            }
            Question::Done(None) => Text("The derivation is complete.", "La dérivation est complète."),
            Question::Done(_) => Text(
                "No rule concludes this judgement, so the program has no derivation.",
                "Aucune règle ne conclut ce jugement : le programme n’a pas de dérivation.",
            ),
        };
        text.get(locale).to_owned()
    }

    /// How the rule chosen for its parent writes the premise `id`.
    fn schema_of(&self, id: Id) -> String {
        let Judgement { parent, place, .. } = self.key.judgements[id];
        let schema = parent.and_then(|parent| self.chosen[parent].premises.get(place)).unwrap_or(&"e ⇓ v");
        schema.replace('⇓', self.program.semantics().arrows.big)
    }

    /// A rule for applications does not look as if it fits `1 + 2` or an `if`.
    fn without_sugar(&self, premise: Id, locale: Locale) -> String {
        let term = &self.key.judgements[self.key.judgements[premise].parent.unwrap_or(0)].goal.term;
        if term.as_app().is_none() || term.sugar() == Sugar::None {
            return String::new();
        }
        let core = Printer::new(&self.program, locale, Syntax::Core).quote(term);
        say!(locale, " Without sugar, the term is `{core}`.", " Sans sucre, le terme est `{core}`.")
    }

    pub(super) fn answer(&mut self, answer: &Answer, printer: &Printer) -> Result<(), Finding> {
        match (self.question, answer) {
            (Question::Rule(id), Answer::Rule(name)) => {
                let rule = self.check_rule(id, name, printer)?;
                self.chosen.push(rule);
                self.question = self.next_in(id);
            }
            (Question::Premise(id), Answer::Term(text)) => {
                self.check_premise(id, text, printer)?;
                self.is_concluded.push(false);
                self.question = Question::Rule(id);
            }
            (Question::Result(id), Answer::Term(text)) => {
                self.check_result(id, text, printer)?;
                self.is_concluded[id] = true;
                self.question =
                    self.key.judgements[id].parent.map_or(Question::Done(None), |parent| self.next_in(parent));
            }
            (Question::Rule(id) | Question::Result(id), Answer::Stuck) => self.give_up(id, printer)?,
            (Question::Premise(id), Answer::Stuck) => {
                self.give_up(self.key.judgements[id].parent.unwrap_or(0), printer)?
            }
            _ => return Err(not_asked(printer)),
        }
        Ok(())
    }

    fn next_in(&self, id: Id) -> Question {
        let next = self.is_concluded.len();
        let is_premise = self.key.judgements.get(next).is_some_and(|judgement| judgement.parent == Some(id));
        if is_premise { Question::Premise(next) } else { Question::Result(id) }
    }

    fn give_up(&mut self, id: Id, printer: &Printer) -> Result<(), Finding> {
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

    fn check_rule(&mut self, id: Id, name: &str, printer: &Printer) -> Result<&'static BigRule, Finding> {
        let named = |index: &usize| rules(&self.program)[*index].label.id == name;
        let mut namesakes = (0..rules(&self.program).len()).filter(named);
        let first = namesakes.clone().next().ok_or_else(|| not_asked(printer))?;
        let fitting = namesakes.find(|&index| self.fits(id, index));
        let rule = rules(&self.program)[fitting.unwrap_or(first)];
        let is_right = |key: &Derivation| key.judgements.get(id).is_some_and(|own| allows(own, rule));
        if fitting.is_some() && (is_right(&self.key) || self.redraw(Setup::clone(&self.program.setup), &is_right)) {
            return Ok(rule);
        }
        let (locale, it) = (printer.locale, printer.quote(&self.key.judgements[id].goal.term));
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

    /// Whether the rule with this index gets as far as a first premise, or a conclusion.
    fn fits(&self, id: Id, index: usize) -> bool {
        let (Judgement { goal, memory, .. }, only) = (&self.key.judgements[id], &rules(&self.program)[index..=index]);
        let mut trial = Derivation::new(self.program.setup.clone(), only, goal.clone(), memory.clone(), 2);
        trial.work(&mut Fuel(1));
        trial.judgements[0].stuck.is_none()
    }

    /// Looks for draws still to come under which the work so far stands and `wanted` holds, and makes that the key.
    fn redraw(&mut self, setup: Setup, wanted: &dyn Fn(&Derivation) -> bool) -> bool {
        let has_draws = self.key.end.as_ref().is_some_and(|end| end.memory.draws() > 0);
        for seed in (0..MAX_SEEDS_TRIED).filter(|_| has_draws) {
            let program = self.program.with_setup(Setup { seed, ..setup.clone() });
            let stands =
                |key: &Derivation| self.chosen.iter().zip(&key.judgements).all(|(rule, own)| allows(own, rule));
            if let Some(key) = derive(&program).ok().filter(|key| stands(key) && wanted(key)) {
                (self.program, self.key) = (program, key);
                return true;
            }
        }
        false
    }

    fn check_premise(&self, id: Id, text: &str, printer: &Printer) -> Result<(), Finding> {
        let Judgement { goal, memory, parent, .. } = &self.key.judgements[id];
        let parent = parent.unwrap_or(0);
        let cells = CellNames::as_shown(memory);
        let written = Written::read(text, &cells, printer)?;
        if is_written(&goal.term, memory, &written, printer) {
            return Ok(());
        }
        let cited = Cited::BigStep(self.chosen[parent].label.id);
        let usual = self.substitution_mistake(parent, id, &written, printer);
        let (locale, premise) = (printer.locale, self.schema_of(id));
        let finding = usual.unwrap_or_else(|| {
            let message = say!(
                locale,
                "That is not what the premise `{premise}` evaluates here.",
                "Ce n’est pas ce que la prémisse `{premise}` évalue ici."
            );
            differing(&message, &goal.term, &written, &cells)
        });
        Err(finding.citing(cited))
    }

    /// A premise that substitutes is one small step from the parent's term with the earlier results in place.
    fn substitution_mistake(&self, parent: Id, id: Id, written: &Written, printer: &Printer) -> Option<Finding> {
        let below = &self.key.judgements[parent];
        let premises = below.premises.as_ref().filter(|premises| premises.last() == Some(&id))?;
        let Some(Side::Substitutes(..)) = below.side else { return None };
        let mut from =
            Position { setup: self.program.setup.clone(), term: below.goal.term.clone(), memory: below.memory.clone() };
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
        let mistake = |from: &Position| check_step(from, written, &cells, printer).err();
        let by_name = mistake(&from.with_term(&unevaluated)).filter(|finding| finding.mistake == Mistake::Strategy);
        mistake(&from).filter(|finding| finding.mistake != Mistake::Other).or(by_name)
    }

    fn check_result(&mut self, id: Id, text: &str, printer: &Printer) -> Result<(), Finding> {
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
                return self.redraw(setup, &|_| true).then_some(()).ok_or_else(|| {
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
        if is_written(&concluded.value, &concluded.memory, &written, printer) {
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
            let message =
                say!(locale, "`{rule}` does not give that result here.", "`{rule}` ne donne pas ce résultat ici.");
            Err(differing(&message, &concluded.value, &written, &cells).citing(Cited::BigStep(rule)))
        }
    }

    pub(super) fn right_rule(&self, id: Id) -> Option<&'static BigRule> {
        let rules = rules(&self.program);
        (0..rules.len())
            .find(|&index| allows(&self.key.judgements[id], rules[index]) && self.fits(id, index))
            .map(|index| rules[index])
    }

    pub(super) fn solution(&self) -> Option<Answer> {
        let written = |term: &Term| Answer::Term(print::plain(&code(term), &self.program.language.grammar));
        let answer = match self.question {
            Question::Rule(id) => self.right_rule(id).map(|rule| Answer::Rule(rule.label.id.to_owned())),
            Question::Premise(id) => Some(written(&self.key.judgements[id].goal.term)),
            Question::Result(id) => self.key.judgements[id].concluded.as_ref().map(|done| written(&done.value)),
            Question::Done(_) => return None,
        };
        answer.or(Some(Answer::Stuck))
    }
}

fn derive(program: &Program) -> Result<Derivation, Error> {
    let mut key = program.derivation(MAX_PRACTISED_JUDGEMENTS + 1)?;
    let is_small = |term: &Term| code(term).size() <= MAX_PRACTISED_NODES;
    // A root has no closure, so its size is that of its code.
    let may_be_small = |key: &Derivation| {
        key.judgements[0].goal.term.size() <= MAX_PRACTISED_NODES && key.size(0) <= MAX_PRACTISED_JUDGEMENTS as u64
    };
    for _ in 0..WORK / PART {
        if key.is_done() || !may_be_small(&key) {
            break;
        }
        key.work(&mut Fuel(PART));
    }
    let is_writable =
        |own: &Judgement| is_small(&own.goal.term) && own.concluded.iter().all(|done| is_small(&done.value));
    if key.end.as_ref().is_some_and(|end| matches!(end.outcome, Outcome::Value | Outcome::Stuck))
        && may_be_small(&key)
        && key.judgements.iter().all(is_writable)
    {
        return Ok(key);
    }
    Err(Error::in_call(say!(
        program.locale(),
        "This derivation is too large to build by hand: the limit is {MAX_PRACTISED_JUDGEMENTS} judgements of \
         {MAX_PRACTISED_NODES} nodes.",
        "Cette dérivation est trop grande pour être construite à la main : la limite est de \
         {MAX_PRACTISED_JUDGEMENTS} jugements de {MAX_PRACTISED_NODES} nœuds."
    )))
}

/// Where the derivation fails before one rule stands out, any will do.
fn allows(judgement: &Judgement, rule: &BigRule) -> bool {
    judgement.rule.is_none_or(|(own, _)| own.label.id == rule.label.id)
}

/// A closure is written as its function, with or without its environment substituted.
fn is_written(term: &Term, memory: &Memory, written: &Written, printer: &Printer) -> bool {
    let cells = CellNames::as_shown(memory);
    let is = |term: Term| written.matches(&term, memory, &cells).is_some();
    // Away from its binder, a variable named like a constant can only be read as that constant.
    let grammar = printer.style.grammar;
    let as_read = || read::term(&print::plain(&code(term), grammar), grammar);
    is(code(term)) || is(read_back(term)) || as_read().is_ok_and(is)
}

/// The term without the environments of its closures.
pub(super) fn code(term: &Term) -> Term {
    map_bottom_up(term, |node| node.as_closure().map_or(node.clone(), |(function, _)| function.clone()))
}

fn differing(message: &str, expected: &Term, written: &Written, cells: &CellNames) -> Finding {
    let term = cells.resolve(&written.term, expected).0;
    Finding::other(message).at(&term, &alpha::difference(&code(expected), &term).unwrap_or_default())
}
