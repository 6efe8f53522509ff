//! Proof search by iterative deepening: depth first, under a bound on the height that rises at each round. Each round
//! is finite, so a rule that recurses for ever cannot keep the others from being tried.

use std::cell::OnceCell;

use super::conditions::Condition;
use super::limit::SearchLimit;
use super::unify::TermStore;
use super::view::Numbering;
use super::warnings::Warnings;
use super::{Pattern, Rule, System, read};
use crate::base::error::Error;
use crate::base::fuel::{Fuel, Job};
use crate::base::limits::{DEFAULT_MAX_ATTEMPTS, MAX_SEARCH_CELLS, MAX_SEARCH_DEPTH};
use crate::base::locale::Text;
use crate::program::options::{Options, Read};
use crate::say;
use crate::term::Name;
use crate::workbench::Source;

/// How many of its ancestors a goal is compared with, to detect a circular derivation.
const MAX_ANCESTORS_COMPARED: usize = 12;
/// An attempt that visits many cells counts as several.
const VISITS_PER_ATTEMPT: u64 = 100;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Outcome {
    Derived,
    /// The search space is exhausted.
    Underivable,
    /// No derivation was found up to this depth.
    Limit {
        depth: usize,
        limit: SearchLimit,
    },
}

pub(crate) struct ProofSearch {
    pub(super) system: System,
    pub(super) goal: Rule,
    pub(super) terms: TermStore,
    /// The first is the root. Once it is derived, they are the derivation.
    pub(super) goals: Vec<Goal>,
    pub outcome: Option<Outcome>,
    /// The bound on the height in this round, and in the last round that was finished.
    pub height: usize,
    finished_height: usize,
    choices: Vec<ChoicePoint>,
    has_met_bound: bool,
    attempts: u64,
    max_attempts: u64,
    pub(super) warnings: Warnings,
    pub(super) numbering: OnceCell<Numbering>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Goal {
    pub judgement: usize,
    pub parent: Option<usize>,
    depth: usize,
    /// The goal to try once this one is derived.
    next: Option<usize>,
    /// The rule last applied to it, the first cell of that rule's metavariables, and the first of its premises.
    pub rule: usize,
    pub frame: usize,
    pub premises: usize,
}

/// A rule to try on a goal. The other fields are the state to backtrack to first.
#[derive(Clone)]
struct ChoicePoint {
    goal: usize,
    rule: usize,
    goals: usize,
    cells: usize,
    trail: usize,
    delayed: Vec<Condition>,
}

impl ProofSearch {
    pub(in crate::workbench) fn new(source: Source, options: &Options) -> Result<Self, Error> {
        let mut system = read::system(source)?;
        let goal = match options.text("goal").trim() {
            "" => system.goal.take().ok_or_else(|| {
                Error::in_call(say!(
                    source.locale,
                    "Give a `goal`: the judgement to derive, such as `Even(4)`.",
                    "Donnez un but : le jugement à dériver, comme `Pair(4)`."
                ))
            })?,
            text => source.option(Text("`goal`", "le but à dériver"), text, read::goal)?,
        };
        Ok(Self {
            warnings: Warnings::new(&system, &goal, source),
            numbering: OnceCell::new(),
            system,
            goal,
            terms: TermStore::default(),
            goals: Vec::new(),
            outcome: None,
            height: 0,
            finished_height: 0,
            choices: Vec::new(),
            has_met_bound: true,
            attempts: 0,
            max_attempts: options.number("max-steps").unwrap_or(DEFAULT_MAX_ATTEMPTS),
        })
    }

    /// The value of `max-steps`, if a higher one would let it go on.
    pub(crate) fn attempt_limit(&self) -> Option<u64> {
        matches!(self.outcome?, Outcome::Limit { limit: SearchLimit::Attempts(_), .. }).then_some(self.max_attempts)
    }

    fn next_round(&mut self) {
        self.finished_height = self.height;
        if !self.has_met_bound || self.height == MAX_SEARCH_DEPTH {
            let limit = if self.has_met_bound { Some(SearchLimit::Depth) } else { self.terms.limit };
            self.outcome =
                Some(limit.map_or(Outcome::Underivable, |limit| Outcome::Limit { depth: self.height, limit }));
            return;
        }
        // The bound rises by one at first, since one more level can multiply the work. A search that gets deep must be
        // narrow, so the bound then rises faster.
        self.height = MAX_SEARCH_DEPTH.min(self.height + 1 + self.height / 16);
        (self.terms, self.has_met_bound) = (TermStore::default(), false);
        let frame = self.terms.unknowns(self.goal.metavariables.len());
        let judgement = self.terms.instantiate(&self.goal.conclusion, frame);
        self.goals = vec![Goal { judgement, depth: 1, ..Goal::default() }];
        self.push_choice(0, self.next_rule_for(self.goal.conclusion.head(), 0));
    }

    fn next_rule_for(&self, head: Option<(Name, usize)>, from: usize) -> Option<usize> {
        (from..self.system.rules.len()).find(|&rule| self.system.rules[rule].conclusion.head() == head)
    }

    fn push_choice(&mut self, goal: usize, rule: Option<usize>) {
        let TermStore { cells, trail, delayed, .. } = &self.terms;
        let (goals, cells, trail) = (self.goals.len(), cells.len(), trail.len());
        self.choices.extend(rule.map(|rule| ChoicePoint { goal, rule, goals, cells, trail, delayed: delayed.clone() }));
    }

    fn attempt(&mut self, choice: ChoicePoint) {
        self.terms.undo_bindings(choice.trail);
        self.terms.cells.truncate(choice.cells);
        self.terms.delayed = choice.delayed;
        self.goals.truncate(choice.goals);
        self.push_choice(
            choice.goal,
            self.next_rule_for(self.system.rules[choice.rule].conclusion.head(), choice.rule + 1),
        );
        match self.apply(choice.rule, choice.goal) {
            Some(Some(next)) if !self.repeats(next) => {
                self.push_choice(next, self.next_rule_for(self.terms.head(self.goals[next].judgement), 0));
            }
            Some(None) if self.terms.solve_delayed() => self.outcome = Some(Outcome::Derived),
            _ => {}
        }
    }

    /// `None` if the rule fails. Otherwise the next goal, or `Some(None)` if all are derived.
    fn apply(&mut self, number: usize, index: usize) -> Option<Option<usize>> {
        let (rules, goal, terms) = (&self.system.rules, self.goals[index], &mut self.terms);
        let rule = &rules[number];
        let frame = terms.unknowns(rule.metavariables.len());
        let conclusion = terms.instantiate(&rule.conclusion, frame);
        if !terms.unify(conclusion, goal.judgement) {
            return None;
        }
        let premises = self.goals.len();
        for premise in &rule.premises {
            let judgement = terms.instantiate(premise, frame);
            self.goals.push(Goal { judgement, parent: Some(index), depth: goal.depth + 1, ..goal });
        }
        for condition in &rule.conditions {
            terms.instantiate(condition, frame);
        }
        if !terms.propagate() {
            return None;
        } else if terms.cells.len() + self.choices.len() * terms.delayed.len() > MAX_SEARCH_CELLS {
            terms.give_up(SearchLimit::Cells);
            return None;
        } else if goal.depth == self.height && !rule.premises.is_empty() {
            self.has_met_bound = true;
            return None;
        }
        self.goals[index] = Goal { rule: number, frame, premises, ..goal };

        // Premises go from left to right, but those that only axioms conclude go first: they end at once, and bind
        // unknowns for the others.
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

    /// Whether the goal is one of its own ancestors. Any derivation through it has a shorter one without it.
    fn repeats(&self, goal: usize) -> bool {
        let below = std::iter::successors(self.goals[goal].parent, |&goal| self.goals[goal].parent);
        let mut judgements = below.take(MAX_ANCESTORS_COMPARED).map(|below| self.goals[below].judgement);
        judgements.any(|judgement| self.terms.are_clearly_identical(judgement, self.goals[goal].judgement))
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
                Some(_) if self.attempts >= self.max_attempts => {
                    let limit = SearchLimit::Attempts(self.max_attempts);
                    self.outcome = Some(Outcome::Limit { depth: self.finished_height, limit });
                }
                Some(choice) => self.attempt(choice),
            }
            let visits = std::mem::take(&mut self.terms.visits);
            self.attempts += 1 + visits / VISITS_PER_ATTEMPT;
            fuel.burn(10 + visits / 4);
        }
    }
}
