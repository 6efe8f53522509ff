//! A derivation by hand, in evaluation order: choose the rule, write each premise and derive it, give the result.
//!
//! The engine's own derivation serves as the answer key. Its judgements are numbered in the order in which the student
//! meets them.

mod check;

use super::exercise::{Answer, wrong_kind_of_answer};
use super::finding::Finding;
use crate::base::error::Error;
use crate::base::fuel::{Fuel, Job};
use crate::base::limits::{MAX_PRACTISED_JUDGEMENTS, MAX_PRACTISED_NODES};
use crate::base::locale::{Locale, Text};
use crate::engine::Outcome;
use crate::engine::derivation::{Derivation, Id, Judgement};
use crate::engine::rule::{BigRule, Label};
use crate::program::Program;
use crate::program::options::Read;
use crate::say;
use crate::syntax::form::Syntax;
use crate::syntax::print;
use crate::term::rewrite::map_bottom_up;
use crate::term::{Sugar, Term};
use crate::view::printer::Printer;

pub(crate) struct DerivationExercise {
    program: Program,
    pub key: Derivation,
    /// The rule chosen for each judgement so far.
    pub chosen: Vec<&'static BigRule>,
    /// For each judgement whose term is written, whether its result is too.
    pub is_concluded: Vec<bool>,
    pub question: Question,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Question {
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

/// The names of those rules. Two rules may share a name, which is then listed once.
pub(super) fn labels(program: &Program) -> Vec<Label> {
    let mut labels: Vec<_> = rules(program).iter().map(|rule| rule.label).collect();
    labels.dedup_by_key(|label| label.id);
    labels
}

impl DerivationExercise {
    pub(super) fn new(program: &Program) -> Result<Self, Error> {
        let key = answer_key(program)?;
        Ok(Self {
            program: program.clone(),
            key,
            chosen: Vec::new(),
            is_concluded: vec![false],
            question: Question::Rule(0),
        })
    }

    /// The rules to choose from.
    pub(crate) fn labels(&self) -> Vec<Label> {
        labels(&self.program)
    }

    pub(crate) fn prompt(&self, locale: Locale) -> String {
        let text = match self.question {
            Question::Rule(_) => Text("Which rule concludes this judgement?", "Quelle règle conclut ce jugement ?"),
            Question::Premise(id) => {
                let (premise, core) = (self.premise_schema(id), self.sugar_note(id, locale));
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

    pub(super) fn parent_of(&self, premise: Id) -> Id {
        self.key.judgements[premise].parent.unwrap_or(0)
    }

    /// The premise `id` as the rule chosen for its parent states it, such as `e₁ ⇓ v₁`.
    fn premise_schema(&self, id: Id) -> String {
        let Judgement { parent, place, .. } = self.key.judgements[id];
        let schema = parent.and_then(|parent| self.chosen[parent].premises.get(place)).unwrap_or(&"e ⇓ v");
        schema.replace('⇓', self.program.semantics().arrows.big)
    }

    /// Shows the core term under `1 + 2` or an `if`. Otherwise the student cannot see why a rule for applications fits.
    fn sugar_note(&self, premise: Id, locale: Locale) -> String {
        let term = &self.key.judgements[self.parent_of(premise)].goal.term;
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
                self.question = self.next_question(id);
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
                    self.key.judgements[id].parent.map_or(Question::Done(None), |parent| self.next_question(parent));
            }
            (Question::Rule(id) | Question::Result(id), Answer::Stuck) => self.check_stuck(id, printer)?,
            (Question::Premise(id), Answer::Stuck) => self.check_stuck(self.parent_of(id), printer)?,
            _ => return Err(wrong_kind_of_answer(printer)),
        }
        Ok(())
    }

    /// Asks for the next premise of the judgement `id`, or for its result if no premise is left.
    fn next_question(&self, id: Id) -> Question {
        let next = self.is_concluded.len();
        let is_premise = self.key.judgements.get(next).is_some_and(|judgement| judgement.parent == Some(id));
        if is_premise { Question::Premise(next) } else { Question::Result(id) }
    }

    pub(super) fn right_rule(&self, id: Id) -> Option<&'static BigRule> {
        let rules = rules(&self.program);
        (0..rules.len())
            .find(|&index| accepts_rule(&self.key.judgements[id], rules[index]) && self.matches_rule(id, index))
            .map(|index| rules[index])
    }

    pub(super) fn solution(&self) -> Option<Answer> {
        let written =
            |term: &Term| Answer::Term(print::plain(&without_environments(term), &self.program.language.grammar));
        let answer = match self.question {
            Question::Rule(id) => self.right_rule(id).map(|rule| Answer::Rule(rule.label.id.to_owned())),
            Question::Premise(id) => Some(written(&self.key.judgements[id].goal.term)),
            Question::Result(id) => self.key.judgements[id].concluded.as_ref().map(|done| written(&done.value)),
            Question::Done(_) => return None,
        };
        answer.or(Some(Answer::Stuck))
    }
}

/// The engine's derivation of `program`, if it is small enough to build by hand.
fn answer_key(program: &Program) -> Result<Derivation, Error> {
    // The size is checked after each round of work, so that a large derivation is given up early.
    const ROUNDS: usize = 500;
    const FUEL_PER_ROUND: u64 = 2000;
    let mut key = program.derivation(MAX_PRACTISED_JUDGEMENTS + 1)?;
    let is_small = |term: &Term| without_environments(term).size() <= MAX_PRACTISED_NODES;
    let may_be_small = |key: &Derivation| {
        key.judgements[0].goal.term.size() <= MAX_PRACTISED_NODES && key.size(0) <= MAX_PRACTISED_JUDGEMENTS as u64
    };
    for _ in 0..ROUNDS {
        if key.is_done() || !may_be_small(&key) {
            break;
        }
        key.work(&mut Fuel(FUEL_PER_ROUND));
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

/// Any rule is accepted if the derivation fails before a single rule is settled on.
fn accepts_rule(judgement: &Judgement, rule: &BigRule) -> bool {
    judgement.rule.is_none_or(|(own, _)| own.label.id == rule.label.id)
}

/// Each closure becomes its bare function.
pub(super) fn without_environments(term: &Term) -> Term {
    map_bottom_up(term, |node| node.as_closure().map_or(node.clone(), |(function, _)| function.clone()))
}
