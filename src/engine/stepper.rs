//! Small steps. The search for the next redex resumes from the last hole, so a step costs what it rewrites.

use std::rc::Rc;

use super::Outcome;
use super::context::Context;
use super::effects::Effects;
use super::memory::Memory;
use super::rule::{Axiom, Frame, Order, Reach, Semantics, Storage};
use super::setup::Setup;
use super::timeline::Advance;
use crate::base::limits::{Limit, MAX_NODES};
use crate::term::substitute::Clash;
use crate::term::{Kind, Shape, Term};

/// The whole term is `focus` in `context`. A copy shares both.
#[derive(Clone)]
pub struct State {
    pub(crate) setup: Rc<Setup>,
    pub context: Context,
    /// After a step, its contractum.
    pub focus: Term,
    pub memory: Memory,
    /// The steps taken.
    pub count: u64,
    /// Whether the focus stands where a function's body was put.
    pub(crate) focus_is_call: bool,
}

/// What a step did. Its context and contractum are those of the state after it.
#[derive(Clone)]
pub struct Fired {
    pub(crate) axiom: &'static Axiom,
    pub redex: Term,
    pub clashes: Vec<Clash>,
    /// The least depth that the search for the redex went through.
    pub(crate) shallowest: u32,
    pub work: u64,
}

impl State {
    pub fn start(setup: Rc<Setup>, term: Term, memory: Memory) -> Self {
        Self { setup, context: Context::default(), focus: term, memory, count: 0, focus_is_call: false }
    }

    /// Takes a step. If there is none, the focus is left on the value or on the subterm that is stuck.
    pub fn step(&mut self) -> Result<Fired, Outcome> {
        let (semantics, shallowest) = (self.setup.semantics, self.context.depth());
        let mut refocusing = Refocusing { state: self, semantics, shallowest, work: 1 };
        let Contraction { axiom, contractum, clashes } = match semantics.reach {
            Reach::Values => refocusing.towards_value(),
            Reach::Everywhere => refocusing.towards_normal_form(),
        }?;
        let Refocusing { shallowest, work, .. } = refocusing;
        if u64::from(self.context.size()) + u64::from(contractum.weight()) > MAX_NODES {
            return Err(Outcome::Limit(Limit::Nodes));
        } else if let Some(limit) = self.memory.integer_limit(&contractum) {
            return Err(Outcome::Limit(limit));
        }
        self.focus_is_call |= is_call(&self.focus);
        self.count += 1;
        Ok(Fired { axiom, redex: std::mem::replace(&mut self.focus, contractum), clashes, shallowest, work })
    }

    /// The whole term, and the memory with the work done so far in the cells being forced. Costs the depth.
    pub fn whole(&self) -> (Term, Memory) {
        self.enclosing(usize::MAX)
    }

    /// Like `whole`, for only so many frames around the focus.
    pub(crate) fn enclosing(&self, frames: usize) -> (Term, Memory) {
        let (mut term, mut memory) = (self.focus.clone(), self.memory.clone());
        for link in self.context.links().take(frames) {
            if link.enters_cell() {
                memory.update(&link.parent, &term);
            }
            term = link.plug(&term);
        }
        (term, memory)
    }

    /// The memory that `enclosing` gives, without building the frames that lie in no cell.
    pub(crate) fn memory_outside(&self, frames: usize) -> Memory {
        let links = self.context.links().take(if self.memory.heap().len() == 0 { 0 } else { frames });
        let outermost_cell = links.enumerate().filter(|(_, link)| link.enters_cell()).last();
        self.enclosing(outermost_cell.map_or(0, |(index, _)| index + 1)).1
    }

    /// The weight of the whole term.
    pub fn size(&self) -> u64 {
        u64::from(self.context.size()) + u64::from(self.focus.weight())
    }

    /// Whether the whole states are the same. It costs only the frames that they do not share.
    pub fn same_as(&self, other: &Self) -> bool {
        let shared = self.context.depth_shared_with(&other.context);
        let own = |state: &Self| state.enclosing((state.context.depth() - shared) as usize);
        let ((a, memory), (b, other_memory)) = (own(self), own(other));
        self.setup.same_terms(&a, &b) && memory.same_as(&other_memory)
    }

    /// Whether the states are the same and have their focus at the same depth. Nearly always answers at once.
    pub(crate) fn repeats(&self, other: &Self) -> bool {
        self.focus.fingerprint() == other.focus.fingerprint()
            && (self.context.depth(), self.size()) == (other.context.depth(), other.size())
            && self.memory.fingerprint() == other.memory.fingerprint()
            && self.same_as(other)
    }
}

/// The deepest that an axiom looks into its redex: how far above a contractum a new redex can appear.
const AXIOM_DEPTH: usize = 2;

/// The search for the next redex, which moves the focus of a state.
struct Refocusing<'s> {
    state: &'s mut State,
    semantics: &'static Semantics,
    shallowest: u32,
    work: u64,
}

struct Contraction {
    axiom: &'static Axiom,
    contractum: Term,
    clashes: Vec<Clash>,
}

impl Refocusing<'_> {
    /// Decomposes the term into a context of the semantics and a redex.
    fn towards_value(&mut self) -> Result<Contraction, Outcome> {
        let semantics = self.semantics;
        let is_value = |term: &Term| semantics.is_value(term);
        loop {
            if is_value(&self.state.focus) {
                let link = self.state.context.innermost().ok_or(Outcome::Value)?;
                if let (true, Storage::Heap { settle, .. }) = (link.enters_cell(), semantics.storage)
                    && let Some(contraction) = self.fire(&[settle])
                {
                    return Ok(contraction);
                }
                self.leave();
            } else if let Some((frame, inner)) = next_frame(semantics, &self.state.focus, is_value) {
                self.enter(frame, inner.clone());
            } else if let Some(contraction) = self.fire(semantics.axioms) {
                return Ok(contraction);
            } else if let (Storage::Heap { force, .. }, Some(content)) =
                (semantics.storage, self.state.memory.content(&self.state.focus))
            {
                self.enter(force, content.clone());
            } else {
                return Err(Outcome::Stuck);
            }
            self.work += 1;
        }
    }

    /// Finds the leftmost redex, outermost or innermost, unless the reader chose another.
    fn towards_normal_form(&mut self) -> Result<Contraction, Outcome> {
        let State { setup, count, focus, .. } = &*self.state;
        if setup.detours.get(*count).or(setup.detours.get(count.wrapping_sub(1))).is_some() {
            // After a detour there may still be redexes to the left, so the search starts again from the root.
            if let Some(contraction) = self.take_detour() {
                return Ok(contraction);
            }
        } else if self.semantics.order != Order::InnermostFirst {
            // The last contractum may have made a redex of a term around it.
            let levels = match focus.shape() {
                Shape::Fun => 1,
                Shape::Int | Shape::Const | Shape::Pair => AXIOM_DEPTH,
                _ => 0,
            };
            (0..levels).for_each(|_| self.leave());
        }
        loop {
            // η waits for the redexes inside it in any order: a step deep inside a function could else make it apply.
            let waits = self.semantics.order == Order::InnermostFirst || self.state.focus.shape() == Shape::Fun;
            if self.state.focus.is_known_normal() {
                self.state.context.innermost().ok_or(Outcome::NormalForm)?;
                self.leave();
            } else if !waits && let Some(contraction) = self.fire(self.semantics.axioms) {
                return Ok(contraction);
            } else if let Some((frame, inner)) = next_frame(self.semantics, &self.state.focus, Term::is_known_normal) {
                self.enter(frame, inner.clone());
            } else if waits && let Some(contraction) = self.fire(self.semantics.axioms) {
                return Ok(contraction);
            } else {
                self.state.focus.remember_normal();
            }
            self.work += 1;
        }
    }

    /// Fires the redex that the reader chose for this step. If there is none, leaves the focus on the whole term.
    fn take_detour(&mut self) -> Option<Contraction> {
        self.leave_all();
        let path = self.state.setup.detours.get(self.state.count)?.clone();
        let has_arrived = path.into_iter().try_for_each(|index| {
            let focus = &self.state.focus;
            let frame =
                self.semantics.frames.iter().find(|frame| frame.shape == focus.shape() && frame.hole == [index])?;
            self.enter(frame, focus.child(index)?.clone());
            self.work += 1;
            Some(())
        });
        let contraction = has_arrived.and_then(|()| self.fire(self.semantics.axioms));
        if contraction.is_none() {
            self.leave_all();
        }
        contraction
    }

    fn fire(&mut self, axioms: &[&'static Axiom]) -> Option<Contraction> {
        let State { setup, memory, focus, .. } = self.state;
        let mut effects = Effects::new(setup, memory, None);
        let mut candidates = axioms.iter().filter(|axiom| axiom.shape == focus.shape());
        let (axiom, contractum) = candidates.find_map(|&axiom| Some((axiom, (axiom.fire)(focus, &mut effects)?)))?;
        self.work += effects.work;
        Some(Contraction { axiom, contractum, clashes: effects.clashes })
    }

    fn enter(&mut self, frame: &'static Frame, inner: Term) {
        let State { context, focus, focus_is_call, .. } = self.state;
        let parent = std::mem::replace(focus, inner);
        context.push(frame, parent, focus, std::mem::take(focus_is_call));
    }

    fn leave(&mut self) {
        let State { context, focus, focus_is_call, memory, .. } = self.state;
        let Some(link) = context.innermost() else { return };
        if link.enters_cell() {
            memory.update(&link.parent, focus);
        }
        (*focus, *focus_is_call) = (link.plug(focus), link.parent_is_call);
        context.pop();
        self.shallowest = self.shallowest.min(context.depth());
    }

    fn leave_all(&mut self) {
        while self.state.context.innermost().is_some() {
            self.leave();
            self.work += 1;
        }
    }
}

/// The frame by which evaluation goes into `term`, and the subterm in its hole.
fn next_frame<'t>(
    semantics: &Semantics,
    term: &'t Term,
    is_done: impl Fn(&Term) -> bool,
) -> Option<(&'static Frame, &'t Term)> {
    let mut candidates = semantics.frames.iter().filter(|frame| frame.shape == term.shape());
    candidates
        .find_map(|&frame| Some((frame, term.at(frame.hole).filter(|inner| !is_done(inner) && (frame.when)(term))?)))
}

impl Advance for State {
    fn count(&self) -> u64 {
        self.count
    }

    fn advance(&mut self) -> bool {
        self.step().is_ok()
    }
}

/// An application of anything but a primitive.
pub(crate) fn is_call(term: &Term) -> bool {
    matches!(term.kind(), Kind::App(function, _) if !matches!(function.kind(), Kind::Const(_)))
}

/// Whether an axiom applies at the root of `term`.
pub(crate) fn is_redex(setup: &Setup, term: &Term, memory: &Memory) -> bool {
    let mut memory = memory.clone();
    let mut effects = Effects { only_matching: true, ..Effects::new(setup, &mut memory, None) };
    setup.semantics.axioms.iter().any(|axiom| (axiom.fire)(term, &mut effects).is_some())
}

/// The axiom that applies at the root of `term`, and what it gives.
pub(crate) fn contract(setup: &Setup, term: &Term, memory: &Memory) -> Option<(&'static Axiom, Term)> {
    let mut memory = memory.clone();
    let mut effects = Effects::new(setup, &mut memory, None);
    setup.semantics.axioms.iter().find_map(|&axiom| Some((axiom, (axiom.fire)(term, &mut effects)?)))
}
