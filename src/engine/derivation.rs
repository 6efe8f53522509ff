//! A big-step derivation, of which only a part need be in memory.
//!
//! The first pass derives everything, but keeps only the first judgements and those near the root. When the reader
//! unfolds a judgement whose premises were not kept, `explore` derives it again from its recorded state.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::attempt::{Goal, Side};
use super::deriver::{Halt, KeepLimits, Pass};
use super::memory::Memory;
use super::rule::BigRule;
use super::setup::Setup;
use super::{Outcome, unless_too_large};
use crate::base::fuel::{Fuel, Job};
use crate::base::limits::{Limit, MAX_EXPLORED_JUDGEMENTS, MAX_EXPLORED_NODES, MAX_NODES};
use crate::term::Term;
use crate::term::closure::read_back;

/// The index of a judgement in its `Derivation`. The root is 0.
pub(crate) type Id = usize;

pub(crate) struct Derivation {
    setup: Rc<Setup>,
    rules: &'static [&'static BigRule],
    pub(crate) judgements: Vec<Judgement>,
    pass: Option<Pass>,
    /// How many judgements a pass keeps, wherever they are.
    keep: usize,
    /// About how many nodes of values exploring has built again.
    rebuilt: u64,
    /// The nodes that substitution has built for the judgements that are kept.
    substituted: u64,
    pub end: Option<End>,
    result: OnceCell<Option<Term>>,
}

#[derive(Clone)]
pub(crate) struct Judgement {
    pub(crate) goal: Goal,
    pub memory: Memory,
    pub parent: Option<Id>,
    /// Where it is shown among its parent's premises.
    pub place: usize,
    pub opened: Clock,
    /// The rule, and the beat from which no other could apply.
    pub rule: Option<(&'static BigRule, u64)>,
    pub(crate) side: Option<Side>,
    /// In evaluation order. `None` if they were not kept.
    pub premises: Option<Vec<Id>>,
    pub(crate) concluded: Option<Concluded>,
    /// If no rule applies: the term with the values of its premises in place.
    pub(crate) stuck: Option<Term>,
}

#[derive(Clone)]
pub(crate) struct Concluded {
    pub value: Term,
    pub memory: Memory,
    pub at: Clock,
}

/// Counts what has happened so far, in evaluation order.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Clock {
    pub(crate) judgements: u64,
    pub steps: u64,
    /// The moves of the step-by-step display: writing a judgement is one, and filling in the result of a judgement that
    /// has premises is another.
    pub(crate) beats: u64,
}

#[derive(Clone)]
pub(crate) struct End {
    pub outcome: Outcome,
    pub at: Clock,
    pub(crate) cause: Cause,
    pub memory: Memory,
}

#[derive(Clone)]
pub(crate) enum Cause {
    Concluded,
    /// The stuck term, with its closures read back.
    Stuck(Term),
    /// The last judgement is the same as the open one with this number, so no derivation is finite.
    Repeats {
        earlier: u64,
    },
    Limit,
}

impl Derivation {
    pub(crate) fn new(
        setup: Rc<Setup>,
        rules: &'static [&'static BigRule],
        goal: Goal,
        memory: Memory,
        keep: usize,
    ) -> Self {
        let opened = Clock::default();
        let root = Judgement::open(goal, memory, None, 0, opened);
        let pass = Pass::new(setup.clone(), rules, &root, 0, KeepLimits::more(0, keep), None);
        Self {
            setup,
            rules,
            judgements: vec![root],
            pass: Some(pass),
            keep,
            rebuilt: 0,
            substituted: 0,
            end: None,
            result: OnceCell::new(),
        }
    }

    /// The value of the root, read back through closures and the heap.
    pub(crate) fn result(&self) -> Option<Term> {
        let Concluded { value, memory, .. } = self.judgements[0].concluded.as_ref()?;
        self.result.get_or_init(|| unless_too_large(memory.read_back(&read_back(value)))).clone()
    }

    /// How far the derivation has got.
    pub(crate) fn clock(&self) -> Clock {
        self.end.as_ref().map(|end| end.at).or(self.pass.as_ref().map(|pass| pass.clock)).unwrap_or_default()
    }

    /// The clock when the judgement was concluded, or when the derivation gave up.
    pub(crate) fn closed(&self, id: Id) -> Clock {
        self.judgements[id].concluded.as_ref().map_or(self.clock(), |concluded| concluded.at)
    }

    pub(crate) fn size(&self, id: Id) -> u64 {
        self.closed(id).judgements - self.judgements[id].opened.judgements
    }

    /// In the order in which the rule writes them.
    pub(crate) fn premises(&self, id: Id) -> Vec<Id> {
        let mut premises = self.judgements[id].premises.clone().unwrap_or_default();
        premises.sort_by_key(|&premise| self.judgements[premise].place);
        premises
    }

    /// The innermost judgement that was kept and is open at this beat.
    pub(crate) fn at_beat(&self, beat: u64) -> Option<Id> {
        let is_open = |&id: &Id| self.judgements[id].opened.beats < beat && beat < self.closed(id).beats;
        let open_premise = |&id: &Id| self.judgements[id].premises.iter().flatten().copied().find(is_open);
        std::iter::successors(Some(0).filter(is_open), open_premise).last()
    }

    pub(crate) fn needs_exploring(&self, id: Id) -> bool {
        self.judgements[id].premises.is_none() && self.size(id) > 1
    }

    /// Whether exploring has kept as much as it may.
    pub(crate) fn is_full(&self) -> bool {
        self.judgements.len() >= MAX_EXPLORED_JUDGEMENTS
            || self.rebuilt >= MAX_EXPLORED_NODES
            || self.substituted >= MAX_NODES
    }

    /// Starts to derive the premises of `id` again, unless other work is under way.
    pub(crate) fn explore(&mut self, id: Id) {
        if self.pass.is_none() && self.needs_exploring(id) && !self.is_full() {
            let last = Some(self.clock().judgements);
            let root = &self.judgements[id];
            let size_of = |done: &Concluded| u64::from(done.value.size()).min(done.at.steps - root.opened.steps);
            self.rebuilt += root.concluded.as_ref().map_or(0, size_of);
            let keep = KeepLimits::more(self.judgements.len(), self.keep);
            self.pass = Some(Pass::new(self.setup.clone(), self.rules, root, id, keep, last));
        }
    }

    fn finish(&mut self, halt: Halt, at: Clock, memory: Memory) {
        let (outcome, at, cause) = match halt {
            Halt::Concluded => (Outcome::Value, at, Cause::Concluded),
            Halt::Stuck(term) => (Outcome::Stuck, at, Cause::Stuck(read_back(&term))),
            Halt::Limit(limit) => (Outcome::Limit(limit), at, Cause::Limit),
            Halt::Repeats { earlier, in_same_context } => {
                let (earlier, at) = self.cut_at_first_repeat().unwrap_or((earlier, at));
                // If the repeated judgement has work waiting for it, the small-step term grows instead of repeating, so
                // the run ends at the step limit.
                let limit = Outcome::Limit(Limit::Steps(self.setup.max_steps));
                let outcome = if in_same_context { Outcome::Loop { first: earlier.steps } } else { limit };
                (outcome, at, Cause::Repeats { earlier: earlier.judgements })
            }
        };
        self.end = Some(End { outcome, at, cause, memory });
    }

    /// A pass notices a repetition late. This finds the first one among the open judgements that were kept, and drops
    /// what follows it.
    fn cut_at_first_repeat(&mut self) -> Option<(Clock, Clock)> {
        let mut open: HashMap<_, Vec<Id>> = HashMap::new();
        let mut id = 0;
        loop {
            let judgement = &self.judgements[id];
            let alike = open.entry((judgement.goal.fingerprint(), judgement.memory.fingerprint())).or_default();
            let same = |other: &Judgement| {
                other.goal.same_as(&judgement.goal, &self.setup) && other.memory.same_as(&judgement.memory)
            };
            if let Some(earlier) = alike.iter().map(|&other| &self.judgements[other]).find(|other| same(other)) {
                let (earlier, opened) = (earlier.opened, judgement.opened);
                let repeated = &mut self.judgements[id];
                (repeated.premises, repeated.rule, repeated.side) = (Some(Vec::new()), None, None);
                self.judgements.truncate(id + 1);
                return Some((earlier, opened.after_opening()));
            }
            alike.push(id);
            id = *judgement.premises.as_ref()?.last()?;
        }
    }
}

impl Job for Derivation {
    fn is_done(&self) -> bool {
        self.pass.is_none()
    }

    /// Only of the first pass: the later ones are known to end.
    fn growth(&self) -> u64 {
        let held = self.pass.as_ref().filter(|_| self.end.is_none()).map_or(0, Pass::held);
        held.saturating_sub(2 * u64::from(self.judgements[0].goal.term.size()))
    }

    fn work(&mut self, fuel: &mut Fuel) {
        let Some(halt) = self.pass.as_mut().and_then(|pass| pass.work(&mut self.judgements, fuel)) else { return };
        let Some(Pass { clock, memory, nodes, .. }) = self.pass.take() else { return };
        self.substituted += nodes.kept;
        if self.end.is_none() {
            self.finish(halt, clock, memory);
        }
    }
}

impl Judgement {
    pub(super) fn open(goal: Goal, memory: Memory, parent: Option<Id>, place: usize, opened: Clock) -> Self {
        Self {
            goal,
            memory,
            parent,
            place,
            opened,
            rule: None,
            side: None,
            premises: None,
            concluded: None,
            stuck: None,
        }
    }
}

impl End {
    /// Whether a judgement repeats while the small-step term only grows. The outcome is then that of the small steps,
    /// their limit, but the derivation has met no limit and a higher one would change nothing.
    pub(crate) fn repeats_without_looping(&self) -> bool {
        matches!((&self.cause, self.outcome), (Cause::Repeats { .. }, Outcome::Limit(_)))
    }
}

impl Clock {
    pub(super) fn after_opening(self) -> Self {
        Self { judgements: self.judgements + 1, beats: self.beats + 1, ..self }
    }
}
