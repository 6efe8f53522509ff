//! Evaluation contexts, as a persistent stack of frames from the hole outwards.

use std::rc::Rc;

use super::rule::Frame;
use crate::syntax::{Path, Sugar, Term};

#[derive(Clone, Default)]
pub struct Context(Option<Rc<Link>>);

pub struct Link {
    pub frame: &'static Frame,
    /// The term that evaluation went into. What it holds at the frame's hole is out of date.
    pub parent: Term,
    pub outer: Context,
    /// Twice the depth, plus one if `parent` stands where a function's body was put. One word less is a third less memory.
    place: u32,
    /// The nodes of the whole context.
    size: u32,
}

/// Links that were left, kept to be used again. A copy of a state starts with none.
#[derive(Default)]
pub struct Spare(Context);

const MAX_SPARE: u32 = 32;
/// From this depth on, a frame shares its term with a like one among so many frames around it.
const DEEP: u32 = 1000;
const NEARBY: usize = 4;

impl Clone for Spare {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Link {
    #[inline(always)]
    pub fn parent_is_call(&self) -> bool {
        self.place % 2 == 1
    }

    /// A frame whose hole is not in the term but in the cell that the term names.
    pub fn enters_cell(&self) -> bool {
        self.frame.hole.is_empty()
    }

    pub fn plug(&self, term: &Term) -> Term {
        if self.enters_cell() { self.parent.clone() } else { self.parent.with(self.frame.hole, term) }
    }
}

impl Context {
    /// Goes from `focus` into `inner`, its subterm at the frame's hole or the content of its cell.
    #[inline(always)]
    pub fn enter(
        &mut self,
        frame: &'static Frame,
        focus: &mut Term,
        mut inner: Term,
        parent_is_call: bool,
        spare: &mut Spare,
    ) {
        let around = if frame.hole.is_empty() { 0 } else { focus.size().saturating_sub(inner.size()) };
        let (place, size) = (2 * (self.depth() + 1) + u32::from(parent_is_call), self.size().saturating_add(around));
        std::mem::swap(focus, &mut inner);
        if self.depth() >= DEEP {
            inner = self.shared(inner);
        }
        let outer = std::mem::take(self);
        self.0 = spare.0.0.take();
        if let Some(link) = self.0.as_mut().and_then(Rc::get_mut) {
            spare.0 = std::mem::replace(&mut link.outer, outer);
            (link.frame, link.parent, link.place, link.size) = (frame, inner, place, size);
        } else {
            self.0 = Some(Rc::new(Link { frame, parent: inner, outer, place, size }));
        }
    }

    /// `parent`, or the same term from a frame nearby. A recursion puts `+ □` around itself at every level.
    #[inline(never)]
    fn shared(&self, parent: Term) -> Term {
        let Some(twin) = self.links().take(NEARBY).find(|link| link.parent.is_twin_of(&parent)) else { return parent };
        parent.recycle();
        twin.parent.clone()
    }

    /// Plugs `focus` into the innermost frame. What no snapshot shares is changed in place rather than built anew.
    #[inline(always)]
    pub fn leave(&mut self, focus: &mut Term, spare: &mut Spare) {
        let Some(mut shared) = self.0.take() else { return };
        let Some(link) = Rc::get_mut(&mut shared) else {
            (*focus, *self) = (shared.plug(focus), shared.outer.clone());
            return;
        };
        self.0 = link.outer.0.take();
        match link.frame.hole {
            [index] if link.parent.swap_child(*index, focus) => {
                link.parent.refresh();
                std::mem::swap(focus, &mut link.parent);
                link.place = 2 * (spare.0.depth() + 1);
                if spare.0.depth() < MAX_SPARE {
                    std::mem::swap(&mut link.outer, &mut spare.0);
                    spare.0.0 = Some(shared);
                }
            }
            _ => *focus = link.plug(focus),
        }
    }

    #[inline(always)]
    pub fn innermost(&self) -> Option<&Link> {
        self.0.as_deref()
    }

    /// From the hole outwards.
    pub fn links(&self) -> impl Iterator<Item = &Link> {
        std::iter::successors(self.innermost(), |link| link.outer.innermost())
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
        if let Some(link) = &self.0 { link.place / 2 } else { 0 }
    }

    #[inline(always)]
    pub fn size(&self) -> u32 {
        if let Some(link) = &self.0 { link.size } else { 0 }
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
        if self.outer.0.is_none() {
            return;
        }
        let mut outer = self.outer.0.take();
        while let Some(link) = outer.as_mut().and_then(Rc::get_mut) {
            outer = link.outer.0.take();
        }
    }
}
