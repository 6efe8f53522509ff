//! One pass of big-step evaluation, on a stack of its own.

use std::rc::Rc;

use super::attempt::{Conclusion, Decision, Goal, MAX_PREMISES, Next, decide};
use super::derivation::{Clock, Concluded, Id, Judgement};
use super::memory::Memory;
use super::node_count::NodeCount;
use super::rule::BigRule;
use super::setup::Setup;
use super::values::KnownValues;
use crate::base::fuel::Fuel;
use crate::base::limits::{Limit, MAX_EXPORTED_JUDGEMENTS, MAX_NODES};
use crate::term::{Int, Name, Term};

/// Judgements this close to the root of a pass are kept however many came before, which gives it an outline.
const ALWAYS_KEPT_DEPTH: usize = 6;

pub(super) struct Pass {
    setup: Rc<Setup>,
    rules: &'static [&'static BigRule],
    stack: Vec<Open>,
    /// The values of the premises derived so far, each with its place, for all of the stack.
    derived: Vec<(u8, Term)>,
    /// The ids of the judgements at the bottom of the stack, as far as they are kept.
    kept: Vec<Id>,
    pub memory: Memory,
    pub clock: Clock,
    keep: Keep,
    pub nodes: NodeCount,
    values: KnownValues,
    /// When exploring: the size of the whole derivation, at which the first pass stopped.
    last: Option<u64>,
    watched: Option<Watched>,
    distance: u64,
}

/// How much a pass keeps.
pub(super) struct Keep {
    /// Until the derivation has so many judgements.
    judgements: usize,
    /// Or until so many nodes have been built for its own.
    nodes: u64,
}

impl Keep {
    /// So many judgements more than those that are `known`, and nodes in proportion.
    pub fn more(known: usize, judgements: usize) -> Self {
        const NODES_EACH: u64 = MAX_NODES / MAX_EXPORTED_JUDGEMENTS as u64;
        const FEWEST_NODES: u64 = 1_000_000;
        Self { judgements: known + judgements, nodes: NODES_EACH.saturating_mul(judgements as u64).max(FEWEST_NODES) }
    }
}

/// A judgement whose value is not known yet.
struct Open {
    goal: Goal,
    /// The judgements that only waited for this one's value, and so left the stack.
    merged: u32,
    /// The first rule that may still apply.
    rule: u8,
    place: u8,
    premises_derived: u8,
    steps: u8,
    /// Whether its value is that of the judgement above it.
    passes_value_on: bool,
}

/// Brent's cycle detection, over the judgements that stay open.
struct Watched {
    goal: Goal,
    memory: Memory,
    opened: Clock,
    height: usize,
}

pub(super) enum Halt {
    Concluded,
    Stuck(Term),
    Limit(Limit),
    Repeats { earlier: Clock, in_same_context: bool },
}

impl Pass {
    pub fn new(
        setup: Rc<Setup>,
        rules: &'static [&'static BigRule],
        root: &Judgement,
        id: Id,
        keep: Keep,
        last: Option<u64>,
    ) -> Self {
        Self {
            setup,
            rules,
            stack: vec![Open::new(root.goal.clone(), 0)],
            derived: Vec::new(),
            kept: vec![id],
            memory: root.memory.clone(),
            clock: root.opened.after_opening(),
            keep,
            nodes: NodeCount::default(),
            values: KnownValues::default(),
            last,
            watched: None,
            distance: 1,
        }
    }

    pub fn work(&mut self, judgements: &mut Vec<Judgement>, fuel: &mut Fuel) -> Option<Halt> {
        while fuel.is_left() {
            if let Err(halt) = self.advance(judgements, fuel) {
                return Some(halt);
            }
        }
        None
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
        self.nodes.build(decision.work.min(term.size().into()), id.is_some());
        let top = self.stack.last_mut().ok_or(Halt::Concluded)?;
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
        check_size(term)?;
        self.clock.steps = steps;
        match decision.next {
            Next::Premise(place, goal) => self.open(goal, place, false, judgements),
            Next::Conclude(Conclusion::SameAs(place, goal)) => self.open(goal, place, true, judgements),
            Next::Conclude(Conclusion::Value(value)) => self.conclude(&value, judgements),
        }
    }

    fn open(&mut self, goal: Goal, place: usize, is_last: bool, judgements: &mut Vec<Judgement>) -> Result<(), Halt> {
        if self.last == Some(self.clock.judgements) {
            return Err(Halt::Concluded);
        }
        let parent = self.top_id();
        let mut open = Open::new(goal, place as u8);
        if !self.nodes.wait(self.stack.len(), if is_last { 0 } else { self.size_around(&open) }) {
            return Err(Halt::Limit(Limit::Nodes));
        }
        if let Some(top) = self.stack.last_mut().filter(|_| is_last) {
            self.derived.truncate(self.derived.len() - usize::from(std::mem::take(&mut top.premises_derived)));
            top.passes_value_on = true;
            if parent.is_none() {
                (open.place, open.merged) = (top.place, top.merged.saturating_add(1));
                self.stack.pop();
            }
        }
        if let Some(parent) = parent {
            let has_room = (judgements.len() < self.keep.judgements || self.stack.len() <= ALWAYS_KEPT_DEPTH)
                && self.nodes.keeps_under(self.keep.nodes);
            let is_first = self.clock.judgements == judgements[parent].opened.judgements + 1;
            // A judgement keeps all of its premises or none.
            if judgements[parent].premises.is_some() || (is_first && has_room) {
                let id = judgements.len();
                judgements.push(Judgement::open(
                    open.goal.clone(),
                    self.memory.clone(),
                    Some(parent),
                    place,
                    self.clock,
                ));
                judgements[parent].premises.get_or_insert_default().push(id);
                self.kept.push(id);
            }
        }
        let opened = self.clock;
        self.clock = opened.after_opening();
        self.stack.push(open);
        if self.last.is_none() {
            self.watch(opened)?;
        }
        match parent.is_none().then(|| self.skip_known_value()).flatten() {
            Some(value) => self.conclude(&value, judgements),
            None => Ok(()),
        }
    }

    /// The nodes of the other children of the judgement on top, or of their values. Environments build none.
    fn size_around(&self, premise: &Open) -> u64 {
        let Some(top) = self.stack.last().filter(|top| top.goal.environment.is_none()) else { return 0 };
        let term = &top.goal.term;
        if !term.child(premise.place).is_some_and(|child| child.is(&premise.goal.term)) {
            return 0;
        }
        let derived = || self.derived.iter().rev().take(top.premises_derived.into());
        let now = |(place, child)| derived().find(|(own, _)| *own == place).map_or(child, |(_, value)| value);
        let others = (0..).zip(term.children()).filter(|&(place, _)| place != premise.place);
        others.map(now).map(|child: &Term| u64::from(child.size())).sum()
    }

    /// If the judgement on top is of a value that was derived before, moves the clock to its end and gives that value.
    fn skip_known_value(&mut self) -> Option<Term> {
        let Goal { term, environment: None } = &self.stack.last()?.goal else { return None };
        let end = self.values.open(term, self.stack.len(), self.clock)?;
        self.last.is_none_or(|last| end.judgements <= last).then(|| {
            self.clock = end;
            term.clone()
        })
    }

    fn watch(&mut self, opened: Clock) -> Result<(), Halt> {
        let Some(top) = self.stack.last() else { return Ok(()) };
        if let Some(watched) = &self.watched {
            if watched.goal.fingerprint() == top.goal.fingerprint()
                && watched.memory.same_as(&self.memory)
                && watched.goal.same_as(&top.goal, &self.setup)
            {
                let mut between = self.stack.iter().rev().take(self.stack.len() + 1 - watched.height).skip(1);
                let in_same_context = between.all(|open| open.passes_value_on);
                return Err(Halt::Repeats { earlier: watched.opened, in_same_context });
            }
            if opened.judgements - watched.opened.judgements < self.distance {
                return Ok(());
            }
            self.distance *= 2;
        }
        let (goal, memory) = (top.goal.clone(), self.memory.clone());
        self.watched = Some(Watched { goal, memory, opened, height: self.stack.len() });
        Ok(())
    }

    fn conclude(&mut self, value: &Term, judgements: &mut [Judgement]) -> Result<(), Halt> {
        loop {
            let id = self.top_id();
            let done = self.stack.pop().ok_or(Halt::Concluded)?;
            self.derived.truncate(self.derived.len() - usize::from(done.premises_derived));
            self.clock.beats += u64::from(done.premises_derived > 0 || done.passes_value_on);
            self.values.conclude(&done.goal.term, self.stack.len() + 1, self.clock);
            self.clock.beats += u64::from(done.merged);
            if let Some(id) = id {
                self.kept.pop();
                judgements[id].concluded =
                    Some(Concluded { value: value.clone(), memory: self.memory.clone(), at: self.clock });
            }
            self.watched.take_if(|watched| watched.height > self.stack.len());
            let parent = self.stack.last_mut().ok_or(Halt::Concluded)?;
            if !parent.passes_value_on {
                parent.premises_derived += 1;
                self.derived.push((done.place, value.clone()));
                return Ok(());
            }
        }
    }
}

impl Open {
    fn new(goal: Goal, place: u8) -> Self {
        Self { goal, merged: 0, rule: 0, place, premises_derived: 0, steps: 0, passes_value_on: false }
    }
}

fn check_size(term: &Term) -> Result<(), Halt> {
    // The size of a closure counts its whole environment, which is never written out.
    if u64::from(term.size()) > MAX_NODES && !term.free().contains(Name::CLOSURE) {
        Err(Halt::Limit(Limit::Nodes))
    } else if term.as_int().is_some_and(Int::is_too_long) {
        Err(Halt::Limit(Limit::Digits))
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
