//! Evaluation contexts, as a persistent stack of frames from the hole outwards.
//!
//! The innermost frames are a state's own, and are pushed and popped in place. The others lie in segments that states
//! share, so a copy costs a few frames however deep the context is.

use std::rc::Rc;

use super::rule::Frame;
use super::stepper::is_call;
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
    /// The term that evaluation went into. What it holds at the frame's hole is out of date, and so is its other child
    /// if there is a `sibling`.
    pub parent: Term,
    sibling: Option<Term>,
    /// Twice the nodes of the whole context, plus one if `parent` stands where a function's body was put.
    measure: u32,
}

const SEGMENT: usize = 16;
/// From this depth on, a frame shares its term with a like one among so many frames around it.
pub(super) const DEEP: usize = 1000;
pub(super) const NEARBY: usize = 6;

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
        match (self.frame.hole, &self.sibling) {
            ([], _) => self.parent.clone(),
            (&[hole], Some(sibling)) => {
                self.parent.map_children(|index, _| if index == hole { term } else { sibling }.clone())
            }
            (hole, _) => self.parent.with(hole, term),
        }
    }

    /// The parent's child that is not the hole, where it has just the two.
    fn other_child(&self) -> Option<&Term> {
        let &[hole @ (0 | 1)] = self.frame.hole else { return None };
        self.sibling.as_ref().or_else(|| self.parent.child(1 - hole))
    }

    /// Gives up its own term for that of a like frame. A recursion puts `n + □` around itself at every level.
    fn share_with(&mut self, like: &Self) -> Option<()> {
        let is_like = std::ptr::eq(self.frame, like.frame) && self.parent.is_like(&like.parent);
        let own = self.other_child().filter(|_| is_like && is_call(&self.parent) == is_call(&like.parent))?.clone();
        self.sibling = Some(own).filter(|own| like.parent.child(1 - self.frame.hole[0]).is_none_or(|its| !its.is(own)));
        std::mem::replace(&mut self.parent, like.parent.clone()).recycle();
        Some(())
    }
}

impl Context {
    /// Goes from `focus` into `inner`, its subterm at the frame's hole or the content of its cell.
    #[inline(always)]
    pub fn enter(&mut self, frame: &'static Frame, focus: &mut Term, inner: Term, parent_is_call: bool) {
        let around = if frame.hole.is_empty() { 0 } else { focus.size().saturating_sub(inner.size()) };
        let measure = self.size().saturating_add(around).saturating_mul(2) & !1 | u32::from(parent_is_call);
        if self.own.len() == 2 * SEGMENT {
            self.put_segment_aside();
        }
        self.own.push(Link { frame, parent: std::mem::replace(focus, inner), sibling: None, measure });
    }

    /// Plugs `focus` into the innermost frame. What no snapshot shares is changed in place rather than built anew.
    #[inline(always)]
    pub fn leave(&mut self, focus: &mut Term) {
        let Some(mut link) = self.own.pop() else { return };
        if matches!(link.frame.hole, [index] if link.sibling.is_none() && link.parent.swap_child(*index, focus)) {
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
    fn put_segment_aside(&mut self) {
        let (mut links, depth) = (Vec::with_capacity(SEGMENT), self.outer_depth());
        for mut link in self.own.drain(..SEGMENT) {
            if depth as usize >= DEEP {
                let around = self.outer.iter().flat_map(|segment| &segment.links).chain(&links);
                around.rev().take(NEARBY).find_map(|like| link.share_with(like));
            }
            links.push(link);
        }
        self.outer = Some(Rc::new(Segment { links, outer: self.outer.take(), depth: depth + SEGMENT as u32 }));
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
