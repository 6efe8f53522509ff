//! Evaluation contexts, as a persistent stack of frames from the hole outwards.

use std::rc::Rc;

use super::rule::Frame;
use crate::syntax::{Path, Term};

#[derive(Clone, Default)]
pub struct Context(Option<Rc<Link>>);

pub struct Link {
    pub frame: &'static Frame,
    /// The term that evaluation went into. What it holds at the frame's hole is out of date.
    pub parent: Term,
    pub outer: Context,
    /// Whether `parent` stands where a function's body was put.
    pub parent_is_call: bool,
    depth: u32,
    /// The nodes of the whole context.
    size: u32,
}

impl Link {
    /// A frame whose hole is not in the term but in the cell that the term names.
    pub fn enters_cell(&self) -> bool {
        self.frame.hole.is_empty()
    }

    #[inline]
    pub fn plug(&self, term: &Term) -> Term {
        if self.enters_cell() { self.parent.clone() } else { self.parent.with(self.frame.hole, term) }
    }
}

impl Context {
    #[inline]
    pub fn push(&mut self, frame: &'static Frame, parent: Term, parent_is_call: bool) {
        let around = parent.size().saturating_sub(parent.at(frame.hole).map_or(0, Term::size));
        let (depth, size) = (self.depth() + 1, self.size().saturating_add(around));
        let outer = std::mem::take(self);
        self.0 = Some(Rc::new(Link { frame, parent, outer, parent_is_call, depth, size }));
    }

    #[inline]
    pub fn pop(&mut self) {
        if let Some(link) = self.0.take() {
            *self = link.outer.clone();
        }
    }

    #[inline]
    pub fn innermost(&self) -> Option<&Link> {
        self.0.as_deref()
    }

    /// From the hole outwards.
    pub fn links(&self) -> impl Iterator<Item = &Link> {
        std::iter::successors(self.innermost(), |link| link.outer.innermost())
    }

    /// The links inside the innermost cell being forced: all of them, if there is none.
    pub fn local_links(&self) -> impl Iterator<Item = &Link> {
        self.links().take_while(|link| !link.enters_cell())
    }

    #[inline]
    pub fn depth(&self) -> u32 {
        self.innermost().map_or(0, |link| link.depth)
    }

    #[inline]
    pub fn size(&self) -> u32 {
        self.innermost().map_or(0, |link| link.size)
    }

    pub fn is(&self, other: &Self) -> bool {
        self.0.as_ref().map(Rc::as_ptr) == other.0.as_ref().map(Rc::as_ptr)
    }
}

/// Fills `links`, given from the hole outwards.
pub fn plug<'a>(links: impl IntoIterator<Item = &'a Link>, term: &Term) -> Term {
    links.into_iter().fold(term.clone(), |term, link| link.plug(&term))
}

/// The position of the hole of `links`, given from the hole outwards.
pub fn path_to_hole(links: &[&Link]) -> Path {
    links.iter().rev().flat_map(|link| link.frame.hole).copied().collect()
}

impl Drop for Link {
    #[inline]
    fn drop(&mut self) {
        let mut outer = self.outer.0.take();
        while let Some(link) = outer.as_mut().and_then(Rc::get_mut) {
            outer = link.outer.0.take();
        }
    }
}
