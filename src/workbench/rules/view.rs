//! What a search found, as formulas and sentences.

use std::ops::Range;

use super::Pattern;
use super::search::{Goal, Outcome, ProofSearch};
use super::unify::Cell;
use crate::base::index_or_push;
use crate::base::limits::MAX_PROOF_DEPTH;
use crate::base::locale::{Locale, Text};
use crate::base::source::excerpt;
use crate::export::{Block, Figure};
use crate::say;
use crate::syntax::form::Level;
use crate::view::boxes::{Boxes, Request};
use crate::view::formula::{Class, Formula, Token, subscript};
use crate::view::numbered_proof::NumberedProof;
use crate::view::proof::Inference;
use crate::workbench::Verdict;

/// A long name or number counts as several words.
const LETTERS_PER_WORD: usize = 8;

/// How much of a derivation is written. The rest is folded.
#[derive(Clone, Copy)]
pub(crate) struct WriteLimits {
    has_display_forms: bool,
    /// The nodes of one term, how deep they go, and the words of all judgements.
    nodes: usize,
    depth: usize,
    words: usize,
}

impl WriteLimits {
    pub(crate) const SHOWN: Self = Self { has_display_forms: true, nodes: 120, depth: 60, words: 30_000 };
    /// In the syntax of the rules, which can be read back as a goal.
    pub(crate) const PLAIN: Self = Self { has_display_forms: false, nodes: 100_000, depth: 1000, words: 3_000_000 };
}

impl ProofSearch {
    pub(crate) fn size(&self) -> usize {
        if self.outcome == Some(Outcome::Derived) { self.goals.len() } else { 0 }
    }

    pub(crate) fn proof(&self, limits: WriteLimits) -> Option<Inference> {
        (self.size() > 0).then(|| Writer::new(self, limits).inference(0, 1, &self.sizes()))
    }

    /// A window on the derivation. Only the judgements in it are written, so it can go to any depth.
    pub(crate) fn boxes(&self, request: &Request) -> Option<Boxes> {
        let numbering = (self.size() > 0).then(|| self.numbering.get_or_init(|| Numbering::new(self)))?;
        let write = |number: usize| {
            let mut writer = Writer { unknowns: numbering.unknowns.take(), ..Writer::new(self, WriteLimits::SHOWN) };
            let judgement = writer.judgement(numbering.goals[number]);
            numbering.unknowns.set(writer.unknowns);
            judgement
        };
        Some(NumberedProof { sizes: &numbering.sizes, failure: None, write: &write }.boxes(request))
    }

    /// For each goal, the size of its derivation.
    fn sizes(&self) -> Vec<u64> {
        let mut sizes = vec![1; self.size()];
        for goal in (1..sizes.len()).rev() {
            sizes[self.goals[goal].parent.unwrap_or(0)] += sizes[goal];
        }
        sizes
    }

    fn premises(&self, goal: usize) -> Range<usize> {
        let Goal { rule, premises, .. } = self.goals[goal];
        premises..premises + self.system.rules[rule].premises.len()
    }

    pub(crate) fn notes(&self) -> Vec<String> {
        let has_failed = self.outcome.is_some_and(|outcome| outcome != Outcome::Derived);
        self.warnings.always.iter().chain(self.warnings.on_failure.iter().filter(|_| has_failed)).cloned().collect()
    }

    /// What each unknown of the goal turned out to be.
    pub(crate) fn answers(&self, limits: WriteLimits) -> Vec<(String, String)> {
        if self.size() == 0 {
            return Vec::new();
        }
        let mut writer = Writer::new(self, limits);
        // The root is written first, so that unbound unknowns get the same names as in the derivation.
        writer.term(self.goals[0].judgement);
        self.goal.metavariables.iter().enumerate().map(|(cell, x)| (x.to_string(), writer.term(cell).text())).collect()
    }

    pub(crate) fn verdict(&self, locale: Locale) -> Option<Verdict> {
        let (outcome, title, mut explanation) = match self.outcome? {
            Outcome::Derived => {
                let answers: Vec<_> = self
                    .answers(WriteLimits::SHOWN)
                    .iter()
                    .map(|(x, v)| format!("`{x} = {}`", v.replace('`', "'")))
                    .collect();
                let explanation = match answers.join(", ") {
                    none if none.is_empty() => {
                        say!(locale, "The goal follows from the rules.", "Le but découle des règles.")
                    }
                    answers => say!(locale, "The goal holds with {answers}.", "Le but est vrai avec {answers}."),
                };
                ("derived", Text("Derived", "Dérivé"), explanation)
            }
            Outcome::Underivable => (
                "underivable",
                Text("Not derivable", "Non dérivable"),
                say!(
                    locale,
                    "The search was exhausted: every way to apply the rules fails.",
                    "La recherche est épuisée : toutes les façons d’appliquer les règles échouent."
                ),
            ),
            Outcome::Limit { depth, limit } => (
                "limit",
                Text("None found", "Aucune dérivation trouvée"),
                say!(
                    locale,
                    "No derivation was found up to depth {}. This does not prove that there is none. {}",
                    "Aucune dérivation n’a été trouvée jusqu’à la profondeur {}. Cela ne prouve pas qu’il n’y en a pas. {}",
                    locale.number(depth as u64),
                    limit.text(locale)
                ),
            ),
        };
        let rules = &self.system.rules;
        let needed = std::iter::once(&self.goal.conclusion).chain(rules.iter().flat_map(|rule| &rule.premises));
        let is_undefined = |head: &_| rules.iter().all(|rule| rule.conclusion.head() != Some(*head));
        if let Some((name, arity)) = needed.filter(|_| self.size() == 0).filter_map(Pattern::head).find(is_undefined) {
            let (name, arguments) = (excerpt(&name.text()), locale.count(arity as u64, Text("argument", "argument")));
            explanation += &say!(
                locale,
                " No rule concludes `{name}` with {arguments}.",
                " Aucune règle ne conclut `{name}` avec {arguments}."
            );
        }
        Some(Verdict { outcome, title, explanation })
    }

    pub(in crate::workbench) fn figure(&self) -> Figure {
        Figure(self.proof(WriteLimits::SHOWN).into_iter().map(Block::Proof).collect())
    }
}

/// The goals of a derivation, parents first and left to right, each with its size.
pub(super) struct Numbering {
    goals: Vec<usize>,
    sizes: Vec<u64>,
    /// The unknowns that have been shown, so that each keeps its name from one window to the next.
    unknowns: std::cell::Cell<Vec<usize>>,
}

impl Numbering {
    fn new(search: &ProofSearch) -> Self {
        let (mut goals, mut pending) = (Vec::new(), vec![0]);
        while let Some(goal) = pending.pop() {
            goals.push(goal);
            pending.extend(search.premises(goal).rev());
        }
        // The root is written first, so that its unknowns have the same names as in the answers.
        let (mut writer, sizes) = (Writer::new(search, WriteLimits::SHOWN), search.sizes());
        writer.judgement(0);
        Self { sizes: goals.iter().map(|&goal| sizes[goal]).collect(), goals, unknowns: writer.unknowns.into() }
    }
}

struct Writer<'a> {
    search: &'a ProofSearch,
    /// Its `words` count down as they are written.
    limits: WriteLimits,
    nodes: usize,
    /// The cells that stay unknown, numbered as they are met.
    unknowns: Vec<usize>,
    out: Vec<Token>,
}

impl<'a> Writer<'a> {
    fn new(search: &'a ProofSearch, limits: WriteLimits) -> Self {
        Self { search, limits, nodes: 0, unknowns: Vec::new(), out: Vec::new() }
    }

    fn inference(&mut self, goal: usize, depth: usize, sizes: &[u64]) -> Inference {
        let mut inference = self.judgement(goal);
        for premise in self.search.premises(goal) {
            if depth == MAX_PROOF_DEPTH || self.limits.words == 0 {
                inference.folded += sizes[premise];
            } else {
                inference.premises.push(self.inference(premise, depth + 1, sizes));
            }
        }
        inference
    }

    /// With its rule and side conditions, and without its premises.
    fn judgement(&mut self, goal: usize) -> Inference {
        let goal = self.search.goals[goal];
        let rule = &self.search.system.rules[goal.rule];
        let mut inference = Inference::by(rule.name.as_str(), Vec::new(), self.term(goal.judgement));
        self.limits.words = self.limits.words.saturating_sub(rule.name.len() / LETTERS_PER_WORD);
        for (place, condition) in rule.conditions.iter().enumerate() {
            self.word(if place > 0 { ", " } else { "" }, Class::Symbol);
            if self.out.len() > self.limits.nodes {
                self.word("…", Class::Folded);
                break;
            }
            self.nodes = self.limits.nodes;
            self.pattern(condition, goal.frame, Level::ANY);
        }
        inference.condition = self.take_formula();
        inference
    }

    fn term(&mut self, cell: usize) -> Formula {
        self.nodes = self.limits.nodes;
        self.cell(cell, 0, false);
        self.take_formula()
    }

    fn take_formula(&mut self) -> Formula {
        let words = self.out.iter().map(|word| 1 + word.text.len() / LETTERS_PER_WORD).sum();
        self.limits.words = self.limits.words.saturating_sub(words);
        Formula(std::mem::take(&mut self.out)).inert()
    }

    fn word(&mut self, text: &str, class: Class) {
        if !text.is_empty() {
            self.out.push(Token::new(text, class));
        }
    }

    /// `is_operand` if it stands in the display form of a constructor, where it may need parentheses.
    fn cell(&mut self, cell: usize, depth: usize, is_operand: bool) {
        let (search, cell) = (self.search, self.search.terms.resolved(cell));
        if self.nodes == 0 || depth > self.limits.depth {
            return self.word("…", Class::Folded);
        }
        self.nodes -= 1;
        let (name, first, arity) = match &search.terms.cells[cell] {
            Cell::Int(n) => return self.word(&n.to_string(), Class::Number),
            &Cell::Apply(name, first, arity) => (name, first, arity),
            Cell::Unknown | Cell::SameAs(_) => {
                let place = index_or_push(&mut self.unknowns, cell);
                return self.word(&format!("α{}", subscript(place + 1)), Class::Meta);
            }
        };
        let mut displays = search.system.displays.iter().filter(|_| self.limits.has_display_forms);
        let Some(display) = displays.find(|display| display.head == Some((name, arity))) else {
            return self.applied(&name.text(), arity, |writer, place| writer.cell(first + place, depth + 1, false));
        };
        let is_relation = search.system.rules.iter().any(|rule| rule.conclusion.head() == display.head) && depth == 0;
        let is_open = matches!(&display.pieces[..], [.., (before, Some(_))] if !before.is_empty());
        let (open, close) = if is_operand && is_open { ("(", ")") } else { ("", "") };
        self.word(open, Class::Symbol);
        for (text, argument) in &display.pieces {
            self.word(text, Class::Symbol);
            if let Some(place) = argument {
                self.cell(first + place, depth + 1, !is_relation);
            }
        }
        self.word(close, Class::Symbol);
    }

    fn applied(&mut self, name: &str, arity: usize, argument: impl Fn(&mut Self, usize)) {
        self.word(name, Class::Constant);
        for place in 0..arity {
            self.word(if place == 0 { "(" } else { ", " }, Class::Symbol);
            argument(self, place);
        }
        self.word(if arity > 0 { ")" } else { "" }, Class::Symbol);
    }

    /// A side condition with the values of its metavariables, and its operations still to do.
    fn pattern(&mut self, pattern: &Pattern, frame: usize, loosest: Level) {
        match pattern {
            Pattern::Int(n) => self.word(&n.to_string(), Class::Number),
            Pattern::Meta(x) => self.cell(frame + x, 1, false),
            Pattern::Apply(name, arguments) => self.applied(&name.text(), arguments.len(), |writer, place| {
                writer.pattern(&arguments[place], frame, Level::ANY);
            }),
            Pattern::Op(op, sides) => {
                let level = Level::of(*op);
                let (open, close) = if level < loosest { ("(", ")") } else { ("", "") };
                self.word(open, Class::Symbol);
                self.pattern(&sides[0], frame, level);
                self.word(&format!(" {} ", op.text()), Class::Symbol);
                self.pattern(&sides[1], frame, level.tighter());
                self.word(close, Class::Symbol);
            }
        }
    }
}
