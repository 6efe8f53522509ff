//! One pass of big-step evaluation. It uses an explicit stack, since a derivation can be deeper than the call stack
//! allows.

mod known_values;
mod node_count;
mod repeats;

use std::rc::Rc;

use known_values::KnownValues;
use node_count::NodeCount;
use repeats::RepeatDetector;

use crate::base::fuel::Fuel;
use crate::base::limits::{Limit, MAX_EXPORTED_JUDGEMENTS, MAX_NODES};
use crate::engine::attempt::{Conclusion, Decision, Goal, MAX_PREMISES, Next, decide};
use crate::engine::derivation::{Clock, Concluded, Id, Judgement};
use crate::engine::memory::Memory;
use crate::engine::rule::BigRule;
use crate::engine::setup::Setup;
use crate::term::{Name, Term};

/// Judgements this close to the root of a pass are always kept, so that a large derivation still has an outline.
const ALWAYS_KEPT_DEPTH: usize = 6;
/// The most that the long integers of one judgement count for, since environments share theirs many times over.
const MAX_DIGIT_NODES: u32 = 100_000;

pub(super) struct Pass {
    setup: Rc<Setup>,
    rules: &'static [&'static BigRule],
    stack: Vec<OpenJudgement>,
    /// The place and the value of each premise derived so far, for all the judgements of the stack.
    derived: Vec<(u8, Term)>,
    /// The ids of the open judgements that are kept. They are the bottom of the stack.
    kept: Vec<Id>,
    pub memory: Memory,
    pub clock: Clock,
    keep: KeepLimits,
    pub nodes: NodeCount,
    values: KnownValues,
    /// When exploring, the number of judgements at which the first pass stopped. This one must stop there too.
    total: Option<u64>,
    repeats: RepeatDetector,
}

/// A pass stops keeping judgements at the first of these limits.
pub(super) struct KeepLimits {
    /// The judgements of the whole derivation.
    judgements: usize,
    /// The nodes built for the judgements that this pass keeps.
    nodes: u64,
}

impl KeepLimits {
    /// So many judgements more than those that are `known`, and nodes in proportion.
    pub(crate) fn more(known: usize, judgements: usize) -> Self {
        const NODES_EACH: u64 = MAX_NODES / MAX_EXPORTED_JUDGEMENTS as u64;
        const FEWEST_NODES: u64 = 1_000_000;
        Self { judgements: known + judgements, nodes: NODES_EACH.saturating_mul(judgements as u64).max(FEWEST_NODES) }
    }
}

/// A judgement whose value is not known yet.
struct OpenJudgement {
    goal: Goal,
    /// How many ancestors left the stack because they only waited to pass on this one's value.
    tail_calls: u32,
    /// The first rule that may still apply.
    rule: u8,
    place: u8,
    premises_derived: u8,
    steps: u8,
    /// Whether its value is that of its last premise, which is being derived.
    passes_value_on: bool,
}

pub(super) enum Halt {
    Concluded,
    Stuck(Term),
    Limit(Limit),
    Repeats { earlier: Clock, in_same_context: bool },
}

impl Pass {
    pub(crate) fn new(
        setup: Rc<Setup>,
        rules: &'static [&'static BigRule],
        root: &Judgement,
        id: Id,
        keep: KeepLimits,
        total: Option<u64>,
    ) -> Self {
        Self {
            setup,
            rules,
            stack: vec![OpenJudgement::new(root.goal.clone(), 0)],
            derived: Vec::new(),
            kept: vec![id],
            memory: root.memory.clone(),
            clock: root.opened.after_opening(),
            keep,
            nodes: NodeCount::default(),
            values: KnownValues::default(),
            total,
            repeats: RepeatDetector::new(),
        }
    }

    pub(crate) fn work(&mut self, judgements: &mut Vec<Judgement>, fuel: &mut Fuel) -> Option<Halt> {
        while fuel.is_left() {
            if let Err(halt) = self.advance(judgements, fuel) {
                return Some(halt);
            }
        }
        None
    }

    /// About the nodes of the small-step state that it has reached.
    pub(crate) fn held(&self) -> u64 {
        let focus = self.stack.last().filter(|top| top.goal.environment.is_none()).map(|top| top.goal.term.size());
        2 * self.stack.len() as u64 + u64::from(focus.unwrap_or(0)) + self.memory.heap_nodes()
    }

    /// The id of the judgement on top of the stack, if it is kept.
    fn top_id(&self) -> Option<Id> {
        self.kept.get(self.stack.len().checked_sub(1)?).copied()
    }

    fn decide(&mut self, judgements: &mut [Judgement], fuel: &mut Fuel) -> Result<Decision, Halt> {
        let id = self.top_id();
        let top = self.stack.last().ok_or(Halt::Concluded)?;
        let mut derived: [Option<Term>; MAX_PREMISES] = Default::default();
        for (place, value) in self.derived.iter().rev().take(top.premises_derived.into()) {
            derived[usize::from(*place)] = Some(value.clone());
        }
        let memory_before = id.map(|_| self.memory.clone());
        let decide =
            |first: usize, memory: &mut Memory| decide(&self.setup, self.rules, first, &top.goal, &derived, memory);
        let Some(mut decision) = decide(top.rule.into(), &mut self.memory) else {
            let stuck = with_values(&top.goal.term, &derived);
            if let Some(id) = id {
                judgements[id].stuck = Some(stuck.clone());
            }
            return Err(Halt::Stuck(stuck));
        };
        fuel.burn(4 + decision.work);
        if let Some(mut memory) = memory_before {
            decision.is_settled =
                matches!(decision.next, Next::Conclude(_)) || decide(decision.rule + 1, &mut memory).is_none();
            fuel.burn(8);
        }
        Ok(decision)
    }

    fn advance(&mut self, judgements: &mut Vec<Judgement>, fuel: &mut Fuel) -> Result<(), Halt> {
        let decision = self.decide(judgements, fuel)?;
        let (Next::Premise(_, Goal { term, .. })
        | Next::Conclude(Conclusion::SameAs(_, Goal { term, .. }) | Conclusion::Value(term))) = &decision.next;
        let id = self.top_id();
        let top = self.stack.last_mut().ok_or(Halt::Concluded)?;
        // A judgement that is kept writes its integers out in full, even those that it shares.
        let digit_nodes = term.digit_nodes().max(top.goal.environment.as_ref().map_or(0, Term::digit_nodes));
        let nodes = decision.work.min(term.size().into()) + u64::from(digit_nodes.min(MAX_DIGIT_NODES));
        self.nodes.build(nodes, id.is_some());
        let steps = self.clock.steps + decision.steps.saturating_sub(top.steps.into());
        if steps > self.setup.max_steps {
            self.clock.steps = self.setup.max_steps;
            return Err(Halt::Limit(Limit::Steps(self.setup.max_steps)));
        }
        if let Some(id) = id {
            if decision.is_settled {
                judgements[id].rule.get_or_insert((self.rules[decision.rule], self.clock.beats));
            }
            judgements[id].side = decision.side;
        }
        (top.rule, top.steps) = (decision.rule as u8, decision.steps as u8);
        check_size(term, &self.memory)?;
        self.clock.steps = steps;
        match decision.next {
            Next::Premise(place, goal) => self.open(goal, place, false, judgements),
            Next::Conclude(Conclusion::SameAs(place, goal)) => self.open(goal, place, true, judgements),
            Next::Conclude(Conclusion::Value(value)) => self.conclude(&value, judgements),
        }
    }

    fn open(&mut self, goal: Goal, place: usize, is_last: bool, judgements: &mut Vec<Judgement>) -> Result<(), Halt> {
        if self.total == Some(self.clock.judgements) {
            return Err(Halt::Concluded);
        }
        let parent = self.top_id();
        let mut open = OpenJudgement::new(goal, place as u8);
        if !self.nodes.wait(self.stack.len(), if is_last { 0 } else { self.size_around(&open) }) {
            return Err(Halt::Limit(Limit::Nodes));
        }
        if let Some(top) = self.stack.last_mut().filter(|_| is_last) {
            self.derived.truncate(self.derived.len() - usize::from(std::mem::take(&mut top.premises_derived)));
            top.passes_value_on = true;
            if parent.is_none() {
                (open.place, open.tail_calls) = (top.place, top.tail_calls.saturating_add(1));
                self.stack.pop();
            }
        }
        if let Some(parent) = parent {
            self.keep_premise(parent, &open.goal, place, judgements);
        }
        let opened = self.clock;
        self.clock = opened.after_opening();
        self.stack.push(open);
        if self.total.is_none() {
            self.repeats.check(&self.stack, &self.memory, opened, &self.setup)?;
        }
        match parent.is_none().then(|| self.skip_known_value()).flatten() {
            Some(value) => self.conclude(&value, judgements),
            None => Ok(()),
        }
    }

    /// Records a new premise of `parent`, if there is room. A judgement keeps all of its premises or none.
    fn keep_premise(&mut self, parent: Id, goal: &Goal, place: usize, judgements: &mut Vec<Judgement>) {
        let has_room = (judgements.len() < self.keep.judgements || self.stack.len() <= ALWAYS_KEPT_DEPTH)
            && self.nodes.keeps_under(self.keep.nodes);
        let is_first = self.clock.judgements == judgements[parent].opened.judgements + 1;
        if judgements[parent].premises.is_some() || (is_first && has_room) {
            let id = judgements.len();
            judgements.push(Judgement::open(goal.clone(), self.memory.clone(), Some(parent), place, self.clock));
            judgements[parent].premises.get_or_insert_default().push(id);
            self.kept.push(id);
        }
    }

    /// The size of the frame around `premise`: the other children of the judgement on top, or their values. It is 0 with
    /// environments, which build no terms.
    fn size_around(&self, premise: &OpenJudgement) -> u64 {
        let Some(top) = self.stack.last().filter(|top| top.goal.environment.is_none()) else { return 0 };
        let term = &top.goal.term;
        if !term.child(premise.place).is_some_and(|child| child.is(&premise.goal.term)) {
            return 0;
        }
        let derived = || self.derived.iter().rev().take(top.premises_derived.into());
        let now = |(place, child)| derived().find(|(own, _)| *own == place).map_or(child, |(_, value)| value);
        let others = (0..).zip(term.children()).filter(|&(place, _)| place != premise.place);
        others.map(now).map(|child: &Term| u64::from(child.weight())).sum()
    }

    /// If the judgement on top is of a value that was derived before, moves the clock to its end and gives that value.
    fn skip_known_value(&mut self) -> Option<Term> {
        let Goal { term, environment: None } = &self.stack.last()?.goal else { return None };
        let end = self.values.open(term, self.stack.len(), self.clock)?;
        self.total.is_none_or(|total| end.judgements <= total).then(|| {
            self.clock = end;
            term.clone()
        })
    }

    fn conclude(&mut self, value: &Term, judgements: &mut [Judgement]) -> Result<(), Halt> {
        loop {
            let id = self.top_id();
            let done = self.stack.pop().ok_or(Halt::Concluded)?;
            self.derived.truncate(self.derived.len() - usize::from(done.premises_derived));
            self.clock.beats += u64::from(done.premises_derived > 0 || done.passes_value_on);
            self.values.conclude(&done.goal.term, self.stack.len() + 1, self.clock);
            self.clock.beats += u64::from(done.tail_calls);
            if let Some(id) = id {
                self.kept.pop();
                judgements[id].concluded =
                    Some(Concluded { value: value.clone(), memory: self.memory.clone(), at: self.clock });
            }
            self.repeats.forget_above(self.stack.len());
            let parent = self.stack.last_mut().ok_or(Halt::Concluded)?;
            if !parent.passes_value_on {
                parent.premises_derived += 1;
                self.derived.push((done.place, value.clone()));
                return Ok(());
            }
        }
    }
}

impl OpenJudgement {
    fn new(goal: Goal, place: u8) -> Self {
        Self { goal, tail_calls: 0, rule: 0, place, premises_derived: 0, steps: 0, passes_value_on: false }
    }
}

fn check_size(term: &Term, memory: &Memory) -> Result<(), Halt> {
    // The size of a closure counts its whole environment, which is never written out.
    if u64::from(term.weight()) > MAX_NODES && !term.free().contains(Name::CLOSURE) {
        Err(Halt::Limit(Limit::Nodes))
    } else if let Some(limit) = memory.integer_limit(term) {
        Err(Halt::Limit(limit))
    } else {
        Ok(())
    }
}

/// The stuck term that a failed judgement corresponds to. The first two premises of a rule evaluate the term's
/// children; two more, where there are any, evaluate the components of the second.
fn with_values(term: &Term, derived: &[Option<Term>; MAX_PREMISES]) -> Term {
    let places: [&[u8]; 4] = [&[0], &[1], &[1, 0], &[1, 1]];
    let known = places.into_iter().zip(derived).filter_map(|(path, value)| Some((path, value.as_ref()?)));
    known.fold(term.clone(), |term, (path, value)| if term.at(path).is_some() { term.with(path, value) } else { term })
}
