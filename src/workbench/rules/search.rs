//! The search for a derivation: depth first, under a bound on the height that rises round after round. Each round is
//! finite, so no rule can keep another from its turn.

use super::conditions::Condition;
use super::unify::Terms;
use super::{Pattern, Rule, System, read};
use crate::base::error::Error;
use crate::base::fuel::{Fuel, Job};
use crate::base::limits::{DEFAULT_MAX_ATTEMPTS, MAX_SEARCH_CELLS, MAX_SEARCH_DEPTH};
use crate::program::options::{Options, Read};
use crate::say;
use crate::term::Name;
use crate::workbench::Source;

/// How many of the judgements below it a goal is compared with.
const ANCESTORS: usize = 12;
/// An attempt that visits many cells counts as several.
const VISITS_AN_ATTEMPT: u64 = 100;

#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Derived,
    /// Every way was tried to its end.
    Underivable,
    /// No derivation was found up to this height.
    Limit(usize),
}

pub struct ProofSearch {
    pub(super) system: System,
    pub(super) goal: Rule,
    pub(super) terms: Terms,
    /// The first is the root. Once it is derived, they are the derivation.
    pub(super) goals: Vec<Goal>,
    pub outcome: Option<Outcome>,
    /// The bound of this round, and of the last that was finished.
    pub height: usize,
    searched: usize,
    choices: Vec<Choice>,
    has_met_bound: bool,
    attempts: u64,
    pub max_attempts: u64,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Goal {
    pub judgement: usize,
    pub parent: Option<usize>,
    depth: usize,
    /// The goal to take up once this one is derived.
    next: Option<usize>,
    /// The rule last applied to it, the first cell of that rule's metavariables, and the first of its premises.
    pub rule: usize,
    pub frame: usize,
    pub premises: usize,
}

/// A rule to try on a goal, and the state to try it from.
#[derive(Clone)]
struct Choice {
    goal: usize,
    rule: usize,
    goals: usize,
    cells: usize,
    trail: usize,
    waiting: Vec<Condition>,
}

impl ProofSearch {
    pub(in crate::workbench) fn new(source: Source, options: &Options) -> Result<Self, Error> {
        let mut system = read::system(source)?;
        let goal = match options.text("goal").trim() {
            "" => system.goal.take().ok_or_else(|| {
                Error::in_call(say!(
                    source.locale,
                    "Give a `goal`: the judgement to derive, such as `Even(4)`.",
                    "Donnez un but (`goal`) : le jugement à dériver, comme `Pair(4)`."
                ))
            })?,
            text => source.option("goal", text, read::goal)?,
        };
        Ok(Self {
            system,
            goal,
            terms: Terms::default(),
            goals: Vec::new(),
            outcome: None,
            height: 0,
            searched: 0,
            choices: Vec::new(),
            has_met_bound: true,
            attempts: 0,
            max_attempts: options.number("max-steps").unwrap_or(DEFAULT_MAX_ATTEMPTS),
        })
    }

    /// Whether a higher `max-steps` would let it go on.
    pub fn is_out_of_attempts(&self) -> bool {
        matches!(self.outcome, Some(Outcome::Limit(_))) && self.attempts >= self.max_attempts
    }

    fn next_round(&mut self) {
        self.searched = self.height;
        if !self.has_met_bound || self.height == MAX_SEARCH_DEPTH {
            let is_exhausted = !self.has_met_bound && !self.terms.has_given_up;
            self.outcome = Some(if is_exhausted { Outcome::Underivable } else { Outcome::Limit(self.height) });
            return;
        }
        // One by one at first, where a level more can cost many times the work; faster once that has not happened.
        self.height = MAX_SEARCH_DEPTH.min(self.height + 1 + self.height / 16);
        (self.terms, self.has_met_bound) = (Terms::default(), false);
        let frame = self.terms.unknowns(self.goal.metavariables.len());
        let judgement = self.terms.instance(&self.goal.conclusion, frame);
        self.goals = vec![Goal { judgement, depth: 1, ..Goal::default() }];
        self.take_up(0, self.rule_for(self.goal.conclusion.head(), 0));
    }

    fn rule_for(&self, head: Option<(Name, usize)>, from: usize) -> Option<usize> {
        (from..self.system.rules.len()).find(|&rule| self.system.rules[rule].conclusion.head() == head)
    }

    fn take_up(&mut self, goal: usize, rule: Option<usize>) {
        let Terms { cells, trail, waiting, .. } = &self.terms;
        let (goals, cells, trail) = (self.goals.len(), cells.len(), trail.len());
        self.choices.extend(rule.map(|rule| Choice { goal, rule, goals, cells, trail, waiting: waiting.clone() }));
    }

    fn attempt(&mut self, choice: Choice) {
        self.terms.unbind(choice.trail);
        self.terms.cells.truncate(choice.cells);
        self.terms.waiting = choice.waiting;
        self.goals.truncate(choice.goals);
        self.take_up(choice.goal, self.rule_for(self.system.rules[choice.rule].conclusion.head(), choice.rule + 1));
        match self.apply(choice.rule, choice.goal) {
            Some(Some(next)) if !self.repeats(next) => {
                self.take_up(next, self.rule_for(self.terms.head(self.goals[next].judgement), 0));
            }
            Some(None) if self.terms.settle() => self.outcome = Some(Outcome::Derived),
            _ => {}
        }
    }

    /// If the rule applies, the goal that comes next, unless none is left.
    fn apply(&mut self, number: usize, index: usize) -> Option<Option<usize>> {
        let (rules, goal, terms) = (&self.system.rules, self.goals[index], &mut self.terms);
        let rule = &rules[number];
        let frame = terms.unknowns(rule.metavariables.len());
        let conclusion = terms.instance(&rule.conclusion, frame);
        terms.unify(conclusion, goal.judgement).then_some(())?;
        let premises = self.goals.len();
        for premise in &rule.premises {
            let judgement = terms.instance(premise, frame);
            self.goals.push(Goal { judgement, parent: Some(index), depth: goal.depth + 1, ..goal });
        }
        for condition in &rule.conditions {
            terms.instance(condition, frame);
        }
        terms.propagate().then_some(())?;
        if terms.cells.len() + self.choices.len() * terms.waiting.len() > MAX_SEARCH_CELLS {
            terms.has_given_up = true;
            return None;
        } else if goal.depth == self.height && !rule.premises.is_empty() {
            self.has_met_bound = true;
            return None;
        }
        self.goals[index] = Goal { rule: number, frame, premises, ..goal };

        // Left to right, but what only axioms conclude goes first: it ends at once, and tells the rest its unknowns.
        terms.visits += (rules.len() * rule.premises.len() / 4) as u64;
        let is_fact = |premise: &Pattern| {
            rules.iter().all(|rule| rule.premises.is_empty() || rule.conclusion.head() != premise.head())
        };
        let mut next = goal.next;
        for facts in [false, true] {
            for (place, _) in rule.premises.iter().enumerate().rev().filter(|(_, premise)| is_fact(premise) == facts) {
                self.goals[premises + place].next = next.replace(premises + place);
            }
        }
        Some(next)
    }

    /// A judgement that is needed for itself leads to no derivation that could not do without the detour.
    fn repeats(&self, goal: usize) -> bool {
        let below = std::iter::successors(self.goals[goal].parent, |&goal| self.goals[goal].parent);
        let mut judgements = below.take(ANCESTORS).map(|below| self.goals[below].judgement);
        judgements.any(|judgement| self.terms.look_identical(judgement, self.goals[goal].judgement))
    }
}

impl Job for ProofSearch {
    fn is_done(&self) -> bool {
        self.outcome.is_some()
    }

    fn work(&mut self, fuel: &mut Fuel) {
        while self.outcome.is_none() && fuel.is_left() {
            match self.choices.pop() {
                None => self.next_round(),
                Some(_) if self.attempts >= self.max_attempts => self.outcome = Some(Outcome::Limit(self.searched)),
                Some(choice) => self.attempt(choice),
            }
            let visits = std::mem::take(&mut self.terms.visits);
            self.attempts += 1 + visits / VISITS_AN_ATTEMPT;
            fuel.burn(10 + visits / 4);
        }
    }
}
