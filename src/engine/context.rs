//! Evaluation contexts, as a persistent stack of frames from the hole outwards.
//!
//! The innermost frames are a state's own, and are pushed and popped in place. The others lie in segments that states
//! share, so a copy costs a few frames however deep the context is.

use std::rc::Rc;

use super::effects::Setup;
use super::rule::Frame;
use super::stencil::{DEEP, Fillings};
use crate::syntax::{Path, Sugar, Term, rubble};

#[derive(Clone, Default)]
pub struct Context {
    /// The innermost last. Empty only if the whole context is.
    own: Vec<Link>,
    outer: Option<Rc<Segment>>,
}

struct Segment {
    links: Vec<Link>,
    outer: Option<Rc<Segment>>,
    /// The frames of this segment and of those around it.
    depth: u32,
}

#[derive(Clone)]
pub struct Link {
    pub frame: &'static Frame,
    /// The term that evaluation went into. What it holds at the frame's hole is out of date. It is a stencil if there
    /// are `fillings`.
    pub parent: Term,
    fillings: Fillings,
    /// Twice the nodes of the whole context, plus one if `parent` stands where a function's body was put.
    measure: u32,
}

const SEGMENT: usize = 16;

impl Link {
    #[inline(always)]
    pub fn parent_is_call(&self) -> bool {
        self.measure % 2 == 1
    }

    /// A frame whose hole is not in the term but in the cell that the term names.
    #[inline(always)]
    pub fn enters_cell(&self) -> bool {
        self.frame.hole.is_empty()
    }

    pub fn plug(&self, term: &Term) -> Term {
        match self.frame.hole {
            [] => self.parent.clone(),
            hole if self.fillings.is_empty() => self.parent.with(hole, term),
            hole => self.fillings.fill(&self.parent).with(hole, term),
        }
    }
}

impl Context {
    /// Goes from `focus` into `inner`, its subterm at the frame's hole or the content of its cell.
    #[inline(always)]
    pub fn enter(&mut self, frame: &'static Frame, focus: &mut Term, inner: Term, parent_is_call: bool, setup: &Setup) {
        let around = if frame.hole.is_empty() { 0 } else { focus.size().saturating_sub(inner.size()) };
        let measure = self.size().saturating_add(around).saturating_mul(2) & !1 | u32::from(parent_is_call);
        if self.own.len() == 2 * SEGMENT {
            self.put_segment_aside(setup);
        }
        self.own.push(Link { frame, parent: std::mem::replace(focus, inner), fillings: Fillings::default(), measure });
    }

    /// Plugs `focus` into the innermost frame. What no snapshot shares is changed in place rather than built anew.
    #[inline(always)]
    pub fn leave(&mut self, focus: &mut Term) {
        let Some(mut link) = self.own.pop() else { return };
        if matches!(link.frame.hole, [index] if link.fillings.is_empty() && link.parent.swap_child(*index, focus)) {
            link.parent.refresh();
            *focus = link.parent;
        } else {
            *focus = link.plug(focus);
        }
        if self.own.is_empty() && self.outer.is_some() {
            self.take_segment_back();
        }
    }

    #[inline(never)]
    fn put_segment_aside(&mut self, setup: &Setup) {
        self.share_stencils(SEGMENT, setup);
        let (links, depth) = (self.own.drain(..SEGMENT).collect(), self.outer_depth() + SEGMENT as u32);
        self.outer = Some(Rc::new(Segment { links, outer: self.outer.take(), depth }));
    }

    /// In a deep context, so many of the state's own frames give up their terms, from the outermost on.
    pub(super) fn share_stencils(&mut self, frames: usize, setup: &Setup) {
        let Some(outer) = self.outer.as_ref().filter(|outer| outer.depth as usize >= DEEP) else { return };
        let mut around = outer.links[SEGMENT - 1].parent.origin();
        for link in self.own.iter_mut().take(frames) {
            // A term that something else holds would stay all the same.
            if let ([hole, ..], 1, true) = (link.frame.hole, link.parent.holders(), link.fillings.is_empty()) {
                link.parent = link.parent.with(link.frame.hole, &setup.vacancy);
                link.fillings = setup.stencils.share(&mut link.parent, *hole, around);
            }
            around = link.parent.origin();
        }
    }

    #[inline(never)]
    fn take_segment_back(&mut self) {
        let Some(mut segment) = self.outer.take() else { return };
        self.outer = segment.outer.clone();
        match Rc::get_mut(&mut segment) {
            Some(segment) => self.own.append(&mut segment.links),
            None => self.own.extend_from_slice(&segment.links),
        }
    }

    #[inline(always)]
    pub fn innermost(&self) -> Option<&Link> {
        self.own.last()
    }

    /// From the hole outwards.
    pub fn links(&self) -> impl Iterator<Item = &Link> {
        let (mut links, mut outer) = (&self.own[..], &self.outer);
        std::iter::from_fn(move || {
            if let ([], Some(segment)) = (links, outer) {
                (links, outer) = (&segment.links, &segment.outer);
            }
            links.split_off_last()
        })
    }

    /// About so many links from the hole outwards: one more, rather than cut `a + b` into `+` and a pair.
    pub fn innermost_links(&self, count: usize) -> Vec<&Link> {
        let completes_sugar = |link: &Link| link.parent.as_app().is_some() && link.parent.sugar() != Sugar::None;
        let links = self.links().take(count.saturating_add(1)).enumerate();
        links.filter(|&(index, link)| index < count || completes_sugar(link)).map(|(_, link)| link).collect()
    }

    /// The links inside the innermost cell being forced: all of them, if there is none.
    pub fn local_links(&self) -> impl Iterator<Item = &Link> {
        self.links().take_while(|link| !link.enters_cell())
    }

    #[inline(always)]
    pub fn depth(&self) -> u32 {
        self.outer_depth() + self.own.len() as u32
    }

    #[inline(always)]
    fn outer_depth(&self) -> u32 {
        if let Some(segment) = &self.outer { segment.depth } else { 0 }
    }

    #[inline(always)]
    pub fn size(&self) -> u32 {
        if let Some(link) = self.innermost() { link.measure / 2 } else { 0 }
    }

    /// How many of the outermost frames the two are known to have in common.
    pub fn depth_shared_with(&self, other: &Self) -> u32 {
        let (mut a, mut b) = (&self.outer, &other.outer);
        while let (Some(x), Some(y)) = (a, b) {
            if Rc::ptr_eq(x, y) {
                return x.depth;
            }
            (a, b) = if x.depth >= y.depth { (&x.outer, b) } else { (a, &y.outer) };
        }
        0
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

impl Drop for Segment {
    fn drop(&mut self) {
        const AT_ONCE: usize = 16;
        let (mut outer, mut freed) = (self.outer.take(), 0);
        while let Some(segment) = outer.as_mut().and_then(Rc::get_mut) {
            (outer, freed) = (segment.outer.take(), freed + 1);
            if freed == AT_ONCE {
                rubble::leave(&mut outer);
            }
        }
    }
}
