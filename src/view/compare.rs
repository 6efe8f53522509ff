//! One program evaluated in several ways, side by side.

use crate::base::fuel::{Fuel, Job};
use crate::base::locale::{Locale, Text};
use crate::engine::Outcome;
use crate::engine::redex_count::RedexCount;
use crate::engine::rule::{Label, Order, Reach, Storage};
use crate::engine::run::Run;
use crate::languages::Language;
use crate::program::options::{Options, Read};
use crate::program::{Program, variant};
use crate::say;
use crate::syntax::grammar::Construct;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Strategies, or orders.
    Variants,
    Translation,
    Substitution,
    /// Compares two terms rather than two runs.
    Alpha,
    /// The strategies that go on to a normal form.
    Strong,
}

impl Kind {
    pub fn available(language: &Language) -> Vec<Self> {
        let (variants, grammar) = (language.variants, &language.grammar);
        let kinds = [
            (Self::Variants, variants.len() > 1),
            (Self::Strong, variants.iter().any(|variant| variant.semantics.reach == Reach::Everywhere)),
            (Self::Translation, language.translates_to.is_some()),
            (Self::Substitution, grammar.has(Construct::Functions)),
            (Self::Alpha, !matches!(variants[0].semantics.storage, Storage::Store)),
        ];
        kinds.into_iter().filter_map(|(kind, applies)| applies.then_some(kind)).collect()
    }

    /// The one that the option `compare` names, or else the first that the language has. Applicative order is only
    /// among the strong strategies, so those are its default.
    pub(crate) fn chosen(language: &Language, options: &Options) -> Option<Self> {
        let kinds = Self::available(language);
        let is_innermost = variant(options).semantics.order == Order::InnermostFirst;
        let default = is_innermost.then_some(&Self::Strong).or(kinds.first());
        kinds.iter().find(|kind| kind.id() == options.text("compare")).or(default).copied()
    }

    /// The value of the option `compare`.
    pub fn id(self) -> &'static str {
        ["variants", "translation", "substitution", "alpha", "strong"][self as usize]
    }

    pub fn title(self, language: &Language) -> Text {
        match self {
            Self::Variants if language.variant_option == Some("order") => Text("Orders", "Ordres"),
            Self::Variants => Text("Strategies", "Stratégies"),
            Self::Strong => Text("Under λ", "Sous λ"),
            Self::Translation => Text("Translation", "Traduction"),
            Self::Substitution => Text("Substitutions", "Substitutions"),
            Self::Alpha => Text("α-equivalence", "α-équivalence"),
        }
    }
}

pub(crate) struct Comparison {
    pub columns: Vec<Column>,
    /// The by-need column, if there is one. It does each piece of needed work exactly once.
    baseline: Option<usize>,
    /// The column that was given fuel last.
    turn: usize,
}

pub(crate) struct Column {
    pub title: Text,
    pub program: Program,
    pub run: Run,
    counts: Option<RedexCount>,
}

/// Work that evaluation by need does not do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Excess {
    /// By value: the result is never used.
    Wasted,
    /// By name: it has been done already.
    Duplicated,
}

impl Excess {
    pub fn name(self) -> Text {
        match self {
            Self::Wasted => Text("wasted", "inutile"),
            Self::Duplicated => Text("duplicated", "dupliqué"),
        }
    }

    /// So many steps of it, in words.
    pub fn total(self, steps: u64, locale: Locale) -> String {
        let (steps, name) = (locale.steps(steps), self.name().get(locale));
        say!(locale, "{steps} of {name} work", "{steps} de travail {name}")
    }
}

/// The steps that do not compute, in words that follow the count of those that do.
pub fn bookkeeping(steps: u64, locale: Locale) -> String {
    say!(locale, "and {} more of bookkeeping in the heap", "et {} de plus pour gérer le tas", locale.number(steps))
}

impl Comparison {
    pub(crate) fn new(program: &Program, kind: Kind) -> Self {
        let (variant, naive) = (program.variant, program.setup.naive);
        let variants = |reach: Reach| {
            let alike = program.language.variants.iter().filter(|variant| variant.semantics.reach == reach);
            alike.map(|variant| (variant.title, program.with_variant(variant, naive))).collect()
        };
        let programs: Vec<(Text, Program)> = match kind {
            Kind::Variants => variants(Reach::Values),
            Kind::Strong => variants(Reach::Everywhere),
            Kind::Translation => std::iter::once(program.clone())
                .chain(program.translated())
                .map(|side| (side.language.grammar.title, side))
                .collect(),
            Kind::Substitution => vec![
                (Text("avoiding capture", "sans capture"), program.with_variant(variant, false)),
                (Text("naive", "naïve"), program.with_variant(variant, true)),
            ],
            Kind::Alpha => Vec::new(),
        };
        let shares = |(_, program): &(Text, Program)| matches!(program.semantics().storage, Storage::Heap { .. });
        let baseline = programs.iter().position(shares).filter(|_| kind == Kind::Variants);
        let column = |(title, program): (Text, Program)| Column { title, run: program.run(), program, counts: None };
        Self { columns: programs.into_iter().map(column).collect(), baseline, turn: 0 }
    }

    /// The steps of the longest run.
    pub(crate) fn count(&self) -> u64 {
        self.columns.iter().map(|column| column.run.count()).max().unwrap_or(0)
    }

    /// The columns whose redexes are counted, the baseline first: those that terminate, if there is a baseline.
    fn counted_columns(&self) -> Vec<usize> {
        let Some(baseline) = self.baseline.filter(|&index| self.columns[index].run.is_done()) else {
            return Vec::new();
        };
        let all = std::iter::once(baseline).chain((0..self.columns.len()).filter(|&index| index != baseline));
        let has_baseline = self.needed_work().is_some();
        all.filter(|&index| has_baseline || self.columns[index].run.outcome().is_some_and(Outcome::terminates))
            .collect()
    }

    /// The baseline, if it gives a value. Nothing else says which work is needed.
    fn needed_work(&self) -> Option<&Column> {
        self.baseline
            .map(|baseline| &self.columns[baseline])
            .filter(|column| column.run.outcome() == Some(Outcome::Value))
    }
}

impl Job for Comparison {
    fn is_done(&self) -> bool {
        self.columns.iter().all(|column| column.run.is_done())
            && self
                .counted_columns()
                .into_iter()
                .all(|index| self.columns[index].counts.as_ref().is_some_and(Job::is_done))
    }

    fn growth(&self) -> u64 {
        let running = self.columns.iter().filter(|column| !column.run.is_done());
        running.map(|column| column.run.growth()).max().unwrap_or(0)
    }

    fn work(&mut self, fuel: &mut Fuel) {
        const FUEL_PER_TURN: u64 = 2000;
        // They take turns, so that a column that diverges does not hold up the others.
        while fuel.is_left() && self.columns.iter().any(|column| !column.run.is_done()) {
            self.turn = (self.turn + 1) % self.columns.len();
            let mut own = Fuel(FUEL_PER_TURN);
            self.columns[self.turn].run.work(&mut own);
            fuel.burn(FUEL_PER_TURN - own.0);
        }
        for index in self.counted_columns() {
            let run = &self.columns[index].run;
            if self.columns[index].counts.is_none() && run.is_done() {
                let baseline = self.needed_work().and_then(|baseline| baseline.counts.as_ref());
                self.columns[index].counts = Some(RedexCount::new(run.start().clone(), run.count(), baseline));
            }
            let Some(counts) = &mut self.columns[index].counts else { continue };
            counts.work(fuel);
            if !counts.is_done() {
                return;
            }
        }
    }
}

impl Column {
    /// The axioms by which the run computes, with their uses. Its other steps are bookkeeping.
    pub(crate) fn computation(&self) -> Vec<(Label, u64)> {
        let counts = self.counts.iter().filter(|counts| counts.is_done());
        counts.flat_map(|counts| &counts.by_axiom).copied().filter(|&(_, uses)| uses > 0).collect()
    }

    /// What kind of extra work this column does, and in how many steps.
    pub(crate) fn excess(&self) -> Option<(Excess, u64)> {
        let evaluates_arguments = self.program.semantics().frames.iter().any(|frame| frame.label.id == "AppR");
        let steps = self.counts.as_ref().filter(|counts| counts.is_done() && counts.excess > 0)?.excess;
        Some((if evaluates_arguments { Excess::Wasted } else { Excess::Duplicated }, steps))
    }

    /// Whether the step from the state `count`, whose redex has this origin, is extra work.
    pub(crate) fn excess_at(&self, count: u64, origin: u32) -> Option<Excess> {
        let (kind, _) = self.excess()?;
        self.counts.as_ref()?.is_excess(count, origin).then_some(kind)
    }
}
