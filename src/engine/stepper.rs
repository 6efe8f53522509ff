//! Small steps. The search for the next redex resumes from the last hole, so a step costs what it rewrites.

use std::rc::Rc;

use super::Outcome;
use super::context::Context;
use super::effects::{Effects, Setup, Substituting};
use super::memory::Memory;
use super::rule::{Axiom, Frame, Reach, Semantics, Storage};
use super::timeline::Advance;
use crate::limits::{Limit, MAX_NODES};
use crate::pace::{at_once, spend};
use crate::syntax::substitute::Clash;
use crate::syntax::{Int, Kind, Shape, Term, alpha};

/// The whole term is `focus` in `context`. Cloning costs a few frames.
#[derive(Clone)]
pub struct State {
    pub setup: Rc<Setup>,
    pub context: Context,
    /// After a step, its contractum.
    pub focus: Term,
    pub memory: Memory,
    /// The steps taken.
    pub count: u64,
    /// Whether the focus stands where a function's body was put.
    pub focus_is_call: bool,
}

/// What a step did. Its context and contractum are those of the state after it.
#[derive(Clone)]
pub struct Fired {
    pub axiom: &'static Axiom,
    pub redex: Term,
    pub clashes: Vec<Clash>,
    /// The least depth that the search for the redex went through.
    pub shallowest: u32,
    pub work: u64,
}

/// What is noted on the way to a redex.
pub(super) struct Search {
    pub clashes: Vec<Clash>,
    shallowest: u32,
    pub work: u64,
    /// The work after which it pauses, if it is one that can.
    pub pause_at: Option<u64>,
    pub put_off: Option<Substituting>,
    /// Where any redex may fire: whether the focus has reached the place from which the strategy looks for its own.
    has_set_out: bool,
}

impl From<&State> for Search {
    #[inline(always)]
    fn from(state: &State) -> Self {
        let shallowest = state.context.depth();
        Self { clashes: Vec::new(), shallowest, work: 1, pause_at: None, put_off: None, has_set_out: false }
    }
}

impl Search {
    /// Counts one move of the focus.
    #[inline(always)]
    fn go_on(&mut self) -> Result<(), Option<Outcome>> {
        self.work += 1;
        if matches!(self.pause_at, Some(work) if self.work >= work) { Err(None) } else { Ok(()) }
    }
}

/// An axiom and its contractum.
type Contraction = (&'static Axiom, Term);

/// The deepest that an axiom looks into its redex: how far above a contractum a new redex can appear.
const AXIOM_DEPTH: usize = 2;

impl State {
    pub fn start(setup: Rc<Setup>, term: Term, memory: Memory) -> Self {
        Self { setup, context: Context::default(), focus: term, memory, count: 0, focus_is_call: false }
    }

    /// Takes a step. If there is none, the focus is left on the value or on the subterm that is stuck.
    pub fn step(&mut self) -> Result<Fired, Outcome> {
        let mut search = Search::from(&*self);
        loop {
            match self.reduce(&mut search) {
                Ok((axiom, contractum)) => return self.conclude(axiom, contractum, search),
                Err(outcome) => outcome.map_or(Ok(()), Err)?,
            }
        }
    }

    /// Moves the focus to the redex. Fails with the outcome if there is none, and with nothing to pause.
    pub(super) fn reduce(&mut self, search: &mut Search) -> Result<Contraction, Option<Outcome>> {
        match self.setup.semantics.reach {
            Reach::Values => self.reduce_towards_value(search),
            Reach::Everywhere => self.reduce_outermost(search),
        }
    }

    #[inline(always)]
    pub(super) fn conclude(
        &mut self,
        axiom: &'static Axiom,
        contractum: Term,
        search: Search,
    ) -> Result<Fired, Outcome> {
        if u64::from(self.context.size()) + u64::from(contractum.size()) > MAX_NODES {
            return Err(Outcome::Limit(Limit::Nodes));
        } else if matches!(contractum.kind(), Kind::Int(n @ Int::Big(_)) if n.is_too_long()) {
            return Err(Outcome::Limit(Limit::Digits));
        }
        self.focus_is_call |= is_call(&self.focus);
        self.count += 1;
        let (redex, Search { clashes, shallowest, work, .. }) =
            (std::mem::replace(&mut self.focus, contractum), search);
        Ok(Fired { axiom, redex, clashes, shallowest, work })
    }

    #[inline(always)]
    fn reduce_towards_value(&mut self, search: &mut Search) -> Result<Contraction, Option<Outcome>> {
        let semantics = self.setup.semantics;
        let is_value = |term: &Term| semantics.is_value(term);
        loop {
            if is_value(&self.focus) {
                let Some(link) = self.context.innermost() else { return Err(Some(Outcome::Value)) };
                if let (true, Storage::Heap { settle, .. }) = (link.enters_cell(), semantics.storage)
                    && let Some(contraction) = self.fire(&[settle], search)
                {
                    return Ok(contraction);
                }
                self.leave(search);
            } else if let Some(frame) = next_frame(semantics, &self.focus, is_value) {
                self.enter(frame);
            } else if let Some(contraction) = self.fire(semantics.axioms, search) {
                return Ok(contraction);
            } else if let (Storage::Heap { force, .. }, Some(content)) =
                (semantics.storage, self.memory.content(&self.focus))
            {
                let is_call = std::mem::take(&mut self.focus_is_call);
                self.context.enter(force, &mut self.focus, content.clone(), is_call, &self.setup);
            } else {
                return Err(Some(Outcome::Stuck));
            }
            search.go_on()?;
        }
    }

    fn reduce_outermost(&mut self, search: &mut Search) -> Result<Contraction, Option<Outcome>> {
        let semantics = self.setup.semantics;
        let detours = &self.setup.detours;
        if search.has_set_out {
            // It goes on after a pause.
        } else if detours.get(self.count).or(detours.get(self.count.wrapping_sub(1))).is_some() {
            // Off the strategy's path, the redexes to the left are not known to be gone.
            if let Some(contraction) = self.take_detour(search)? {
                return Ok(contraction);
            }
        } else if matches!(self.focus.shape(), Shape::Fun | Shape::Int | Shape::Const | Shape::Pair) {
            for _ in 0..if self.focus.shape() == Shape::Fun { 1 } else { AXIOM_DEPTH } {
                self.leave(search);
            }
        }
        search.has_set_out = true;
        loop {
            if self.focus.is_known_normal() {
                self.context.innermost().ok_or(Outcome::NormalForm)?;
                self.leave(search);
            } else if let Some(contraction) = self.fire(semantics.axioms, search) {
                return Ok(contraction);
            } else if let Some(frame) = next_frame(semantics, &self.focus, Term::is_known_normal) {
                self.enter(frame);
            } else {
                self.focus.remember_normal();
            }
            search.go_on()?;
        }
    }

    /// Fires the redex that the reader chose for this step. If there is none, leaves the focus on the whole term.
    fn take_detour(&mut self, search: &mut Search) -> Result<Option<Contraction>, Option<Outcome>> {
        while search.shallowest > 0 {
            self.leave(search);
            search.go_on()?;
        }
        let setup = self.setup.clone();
        let Some(path) = setup.detours.get(self.count) else { return Ok(None) };
        // Each of these frames is one level deep, so after a pause the depth says how much of the path is behind.
        let frame_towards = |state: &Self| {
            let index = *path.get(state.context.depth() as usize)?;
            setup.semantics.frames.iter().find(|frame| frame.shape == state.focus.shape() && frame.hole == [index])
        };
        while let Some(frame) = frame_towards(self) {
            self.enter(frame);
            search.go_on()?;
        }
        let has_arrived = self.context.depth() as usize == path.len();
        let contraction = has_arrived.then(|| self.fire(setup.semantics.axioms, search)).flatten();
        while contraction.is_none() && self.context.innermost().is_some() {
            self.leave(search);
        }
        Ok(contraction)
    }

    #[inline(always)]
    fn fire(&mut self, axioms: &[&'static Axiom], search: &mut Search) -> Option<Contraction> {
        let shape = self.focus.shape();
        let mut effects = Effects::new(&self.setup, &mut self.memory, None);
        effects.may_put_off = search.pause_at.is_some();
        for &axiom in axioms {
            if axiom.shape as u8 == shape as u8
                && let Some(contractum) = (axiom.fire)(&self.focus, &mut effects)
            {
                (search.clashes, search.put_off) = (effects.clashes, effects.put_off);
                search.work += effects.work;
                return Some((axiom, contractum));
            }
        }
        None
    }

    #[inline(always)]
    fn enter(&mut self, frame: &'static Frame) {
        // Taking the child out of a node that nothing else holds lets it be changed in place in its turn.
        let mut inner = self.setup.vacancy.clone();
        if !matches!(frame.hole, [index] if self.focus.swap_child(*index, &mut inner)) {
            inner = self.focus.at(frame.hole).unwrap_or(&inner).clone();
        }
        self.context.enter(frame, &mut self.focus, inner, std::mem::take(&mut self.focus_is_call), &self.setup);
    }

    #[inline(always)]
    fn leave(&mut self, search: &mut Search) {
        let Some(link) = self.context.innermost() else { return };
        if link.enters_cell() {
            self.memory.update(&link.parent, &self.focus);
        }
        self.focus_is_call = link.parent_is_call();
        self.context.leave(&mut self.focus);
        if self.context.depth() < search.shallowest {
            search.shallowest = self.context.depth();
        }
    }

    /// The whole term, and the memory with the work done so far in the cells being forced. Costs the depth.
    pub fn whole(&self) -> (Term, Memory) {
        at_once(self.enclosing(usize::MAX))
    }

    /// Like `whole`, for only so many frames around the focus.
    pub async fn enclosing(&self, frames: usize) -> (Term, Memory) {
        let (mut term, mut memory) = (self.focus.clone(), self.memory.clone());
        for link in self.context.links().take(frames) {
            if link.enters_cell() {
                memory.update(&link.parent, &term);
            }
            term = link.plug(&term);
            spend(2).await;
        }
        (term, memory)
    }

    /// The memory that `enclosing` gives, without building the frames that lie in no cell.
    pub async fn memory_outside(&self, frames: usize) -> Memory {
        let links = self.context.links().take(if self.memory.heap().len() == 0 { 0 } else { frames });
        let outermost_cell = links.enumerate().filter(|(_, link)| link.enters_cell()).last();
        self.enclosing(outermost_cell.map_or(0, |(index, _)| index + 1)).await.1
    }

    #[inline(always)]
    pub fn size(&self) -> u64 {
        u64::from(self.context.size()) + u64::from(self.focus.size())
    }

    /// Whether the whole states are the same. It costs only the frames that they do not share.
    pub fn same_as(&self, other: &Self) -> bool {
        let shared = self.context.depth_shared_with(&other.context);
        let own = |state: &Self| at_once(state.enclosing((state.context.depth() - shared) as usize));
        let ((a, memory), (b, other_memory)) = (own(self), own(other));
        self.same_terms(&a, &b) && memory.same_as(&other_memory)
    }

    /// Whether the states are the same and have their focus at the same depth. Nearly always answers at once.
    #[inline(always)]
    pub fn repeats(&self, other: &Self) -> bool {
        self.focus.fingerprint() == other.focus.fingerprint()
            && (self.context.depth(), self.size()) == (other.context.depth(), other.size())
            && self.memory.fingerprint() == other.memory.fingerprint()
            && self.same_as(other)
    }

    fn same_terms(&self, a: &Term, b: &Term) -> bool {
        if self.setup.naive { alpha::identical(a, b) } else { alpha::equivalent(a, b) }
    }
}

impl Advance for State {
    fn count(&self) -> u64 {
        self.count
    }

    fn advance(&mut self) -> bool {
        self.step().is_ok()
    }

    fn compact(&mut self) {
        self.context.share_stencils(usize::MAX, &self.setup);
    }
}

/// The frame by which evaluation goes into `term`.
#[inline(always)]
pub fn next_frame(semantics: &Semantics, term: &Term, is_done: impl Fn(&Term) -> bool) -> Option<&'static Frame> {
    let shape = term.shape();
    for &frame in semantics.frames {
        if frame.shape as u8 == shape as u8
            && let Some(inner) = term.at(frame.hole)
            && !is_done(inner)
            && (frame.when)(term)
        {
            return Some(frame);
        }
    }
    None
}

/// An application of anything but a primitive.
#[inline(always)]
pub fn is_call(term: &Term) -> bool {
    matches!(term.kind(), Kind::App(function, _) if !matches!(function.kind(), Kind::Const(_)))
}

/// Whether an axiom applies at the root of `term`. A large contractum is not built.
pub fn is_redex(setup: &Setup, term: &Term, memory: &Memory) -> bool {
    let mut memory = memory.clone();
    let mut effects = Effects { may_put_off: true, ..Effects::new(setup, &mut memory, None) };
    setup.semantics.axioms.iter().any(|axiom| (axiom.fire)(term, &mut effects).is_some())
}

/// The axiom that applies at the root of `term`, and what it gives.
pub fn contract(setup: &Setup, term: &Term, memory: &Memory) -> Option<(&'static Axiom, Term)> {
    let mut memory = memory.clone();
    let mut effects = Effects::new(setup, &mut memory, None);
    setup.semantics.axioms.iter().find_map(|&axiom| Some((axiom, (axiom.fire)(term, &mut effects)?)))
}
