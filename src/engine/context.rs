//! Evaluation contexts, as a persistent stack of frames from the hole outwards. A copy shares all of it.

use rpds::List;

use super::rule::Frame;
use crate::term::{Path, Sugar, Term};

/// Deeper frames let go of what was in their hole, which halves the memory of a runaway recursion. Doing so at every
/// depth would slow down the usual step.
const KEEPS_HOLE_UP_TO_DEPTH: u32 = 100;

thread_local!(static HOLE: Term = Term::hole());

#[derive(Clone, Default)]
pub struct Context(List<Link>);

/// One frame of a context, with the term that it stands in.
#[derive(Clone)]
pub struct Link {
    pub frame: &'static Frame,
    /// The term that evaluation entered. Its subterm at the frame's hole is stale, and `plug` replaces it.
    pub parent: Term,
    /// Whether `parent` is what a function call has reduced to. Stepping over a call needs to know.
    pub(crate) parent_is_call: bool,
    /// The weight of this frame and those outside it.
    size: u32,
}

impl Link {
    /// A frame whose hole is not in the term but in the cell that the term names.
    pub(crate) fn enters_cell(&self) -> bool {
        self.frame.hole.is_empty()
    }

    pub(crate) fn plug(&self, term: &Term) -> Term {
        if self.enters_cell() { self.parent.clone() } else { self.parent.with(self.frame.hole, term) }
    }
}

impl Context {
    /// The position of its hole in the whole term.
    pub(crate) fn path(&self) -> Path {
        path_to_hole(&self.links().collect::<Vec<_>>())
    }

    /// Goes from `parent` into `inner`, its subterm at the frame's hole or the content of its cell.
    pub fn push(&mut self, frame: &'static Frame, parent: Term, inner: &Term, parent_is_call: bool) {
        let around = if frame.hole.is_empty() { 0 } else { parent.weight().saturating_sub(inner.weight()) };
        let lets_go = self.depth() > KEEPS_HOLE_UP_TO_DEPTH && !frame.hole.is_empty();
        let parent = if lets_go { HOLE.with(|hole| parent.with(frame.hole, hole)) } else { parent };
        self.0.push_front_mut(Link { frame, parent, parent_is_call, size: self.size().saturating_add(around) });
    }

    pub fn pop(&mut self) {
        self.0.drop_first_mut();
    }

    pub fn innermost(&self) -> Option<&Link> {
        self.0.first()
    }

    /// From the hole outwards.
    pub(crate) fn links(&self) -> impl Iterator<Item = &Link> {
        self.0.iter()
    }

    /// The innermost `count` links, and one more if that avoids cutting `a + b` into `+` and a pair.
    pub(crate) fn innermost_links(&self, count: usize) -> Vec<&Link> {
        let completes_sugar = |link: &Link| link.parent.as_app().is_some() && link.parent.sugar() != Sugar::None;
        let links = self.links().take(count.saturating_add(1)).enumerate();
        links.filter(|&(index, link)| index < count || completes_sugar(link)).map(|(_, link)| link).collect()
    }

    /// The links inside the innermost cell being forced: all of them, if there is none.
    pub(crate) fn local_links(&self) -> impl Iterator<Item = &Link> {
        self.links().take_while(|link| !link.enters_cell())
    }

    pub fn depth(&self) -> u32 {
        self.0.len() as u32
    }

    pub fn size(&self) -> u32 {
        self.innermost().map_or(0, |link| link.size)
    }

    /// How many of the outermost frames the two share in memory.
    pub(crate) fn depth_shared_with(&self, other: &Self) -> u32 {
        let depth = self.depth().min(other.depth());
        let [a, b] = [self, other].map(|context| context.links().skip((context.depth() - depth) as usize));
        depth - a.zip(b).take_while(|&(a, b)| !std::ptr::eq(a, b)).count() as u32
    }
}

/// Fills `links`, given from the hole outwards.
pub(crate) fn plug<'a>(links: impl IntoIterator<Item = &'a Link>, term: &Term) -> Term {
    links.into_iter().fold(term.clone(), |term, link| link.plug(&term))
}

/// The position of the hole of `links`, given from the hole outwards.
pub(crate) fn path_to_hole(links: &[&Link]) -> Path {
    links.iter().rev().flat_map(|link| link.frame.hole).copied().collect()
}
