//! Where nodes come from: a step builds most of its own in those that the step before left.

use std::cell::Cell;
use std::rc::Rc;

use super::{Node, SHALLOW, Term};
use crate::syntax::summary::Summary;
use crate::syntax::{Kind, Sugar};

const MAX_SPARE: u32 = 64;

thread_local! {
    /// Dead nodes, each holding the next. Reusing one costs less than freeing it and allocating another.
    static SPARE: Cell<Option<Term>> = const { Cell::new(None) };
}

/// `LocalKey::set` is not inlined when compiling for size.
#[inline(always)]
fn set_spare(first: Option<Term>) {
    SPARE.with(|spare| spare.set(first));
}

impl Term {
    /// A term that remembers how it was typed, and which node of the source it descends from.
    pub fn written(kind: Kind, sugar: Sugar, origin: u32) -> Self {
        let summary = Summary::of(&kind);
        let mut spare = SPARE.take();
        match spare.as_mut().and_then(|term| Rc::get_mut(&mut term.0)) {
            Some(node) => {
                if let Kind::Not(next) = std::mem::replace(&mut node.kind, kind) {
                    set_spare(Some(next));
                }
                node.summarise(summary);
                (node.origin, node.sugar, node.known_normal) = (origin, sugar, Cell::new(false));
                spare.unwrap_or_else(Self::hole)
            }
            None => {
                let Summary { free, size, hash, is_value } = summary;
                Self(Rc::new(Node { kind, free, size, hash, is_value, origin, sugar, known_normal: Cell::new(false) }))
            }
        }
    }

    /// Drops a small term, and keeps the nodes that nothing else holds for the next ones to be built.
    #[inline(always)]
    pub fn recycle(self) {
        if Rc::strong_count(&self.0) == 1 {
            self.keep_spare();
        }
    }

    fn keep_spare(mut self) {
        let Some(node) = Rc::get_mut(&mut self.0).filter(|node| node.size <= SHALLOW) else { return };
        // A spare node's size is how many there are from it on.
        let next = SPARE.take();
        node.size = if let Some(next) = &next { next.size() + 1 } else { 1 };
        if node.size > MAX_SPARE {
            return set_spare(next);
        }
        let kind = std::mem::replace(&mut node.kind, next.map_or(Kind::Hole, Kind::Not));
        set_spare(Some(self));
        match kind {
            Kind::App(a, b) | Kind::Pair(a, b) => {
                a.recycle();
                b.recycle();
            }
            Kind::Fun(_, body) => body.recycle(),
            _ => {}
        }
    }
}
