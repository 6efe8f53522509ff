//! Terms: immutable, shared, and with what a step needs to know about them cached in each node.
//!
//! The wasm is compiled for size, which inlines nothing unless told to: hence `inline(always)` on a step's path.

mod spare;
mod words;

use std::cell::Cell;
use std::fmt;
use std::rc::Rc;

use super::summary::Summary;
use super::{Kind, Name, NameSet, Shape, Sugar};

#[derive(Clone)]
pub struct Term(Rc<Node>);

/// A position in a term: the child to take at each level.
pub type Path = Vec<u8>;

/// The fields of a `Summary` are spread out here, which saves a fifth of the memory of a deep run in wasm.
struct Node {
    kind: Kind,
    free: NameSet,
    size: u32,
    hash: u32,
    is_value: bool,
    origin: u32,
    sugar: Sugar,
    known_normal: Cell<bool>,
}

/// A term of at most this size is at most this deep, so it is safe to recurse over.
pub const SHALLOW: u32 = 256;

impl Term {
    pub fn new(kind: Kind) -> Self {
        Self::written(kind, Sugar::None, 0)
    }

    /// Drops this node but not its large children, if it was their last holder.
    pub(super) fn abandon_children(mut self, orphans: &mut Vec<Self>) {
        if let Some(node) = Rc::get_mut(&mut self.0) {
            node.abandon_children(orphans);
        }
    }

    /// This node with other contents.
    #[inline(always)]
    pub fn rebuilt(&self, kind: Kind) -> Self {
        Self::written(kind, self.0.sugar, self.0.origin)
    }

    #[inline(always)]
    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    #[inline(always)]
    pub fn shape(&self) -> Shape {
        self.0.kind.shape()
    }

    #[inline(always)]
    pub fn free(&self) -> &NameSet {
        &self.0.free
    }

    /// Nodes, counting shared ones each time. Saturates.
    #[inline(always)]
    pub fn size(&self) -> u32 {
        self.0.size
    }

    /// Ignores the names of variables, so α-equivalent terms have the same.
    #[inline(always)]
    pub fn fingerprint(&self) -> u32 {
        self.0.hash
    }

    pub fn sugar(&self) -> Sugar {
        self.0.sugar
    }

    /// The number of the source node that this is a copy of, or 0.
    pub fn origin(&self) -> u32 {
        self.0.origin
    }

    /// A constant, a function, or a pair of such.
    #[inline(always)]
    pub fn is_value(&self) -> bool {
        self.0.is_value
    }

    /// Whether a search under binders has already found no redex here.
    #[inline(always)]
    pub fn is_known_normal(&self) -> bool {
        self.size() == 1 || self.0.known_normal.get()
    }

    pub fn remember_normal(&self) {
        self.0.known_normal.set(true);
    }

    #[inline(always)]
    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// Whether both have children, and differ in nothing else.
    pub fn is_like(&self, other: &Self) -> bool {
        let is_same_kind = match (self.kind(), other.kind()) {
            (Kind::Op(p, ..), Kind::Op(q, ..)) => p == q,
            (Kind::Assign(x, _), Kind::Assign(y, _)) | (Kind::Bind(x, ..), Kind::Bind(y, ..)) => x == y,
            _ => self.size() > 1 && self.shape() == other.shape() && self.binder() == other.binder(),
        };
        is_same_kind && (self.sugar(), self.origin()) == (other.sugar(), other.origin())
    }

    pub fn holders(&self) -> usize {
        Rc::strong_count(&self.0)
    }

    /// Tells this node from every other live one.
    pub fn identity(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    #[inline(always)]
    pub fn child(&self, index: u8) -> Option<&Self> {
        match (self.kind(), index) {
            (Kind::App(a, _) | Kind::Pair(a, _), 0) | (Kind::App(_, a) | Kind::Pair(_, a), 1) => Some(a),
            _ => self.children().nth(index.into()),
        }
    }

    pub fn children(&self) -> impl Iterator<Item = &Self> {
        self.0.kind.children().into_iter().flatten()
    }

    #[inline(always)]
    pub fn at(&self, path: &[u8]) -> Option<&Self> {
        match path {
            [index] => self.child(*index),
            _ => path.iter().try_fold(self, |term, &index| term.child(index)),
        }
    }

    /// The variable that this node binds, and the child in which it does.
    #[inline(always)]
    pub fn binder(&self) -> Option<(Name, u8)> {
        match self.kind() {
            Kind::Fun(x, _) => Some((*x, 0)),
            Kind::Let(x, ..) => Some((*x, 1)),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn binder_over(&self, child: u8) -> Option<Name> {
        self.binder().filter(|&(_, scope)| scope == child).map(|(x, _)| x)
    }

    pub fn map_children(&self, mut f: impl FnMut(u8, &Self) -> Self) -> Self {
        self.rebuilt(match self.kind() {
            Kind::Fun(x, a) => Kind::Fun(*x, f(0, a)),
            Kind::App(a, b) => Kind::App(f(0, a), f(1, b)),
            Kind::Pair(a, b) => Kind::Pair(f(0, a), f(1, b)),
            Kind::Let(x, a, b) => Kind::Let(*x, f(0, a), f(1, b)),
            Kind::Op(op, a, b) => Kind::Op(*op, f(0, a), f(1, b)),
            Kind::Not(a) => Kind::Not(f(0, a)),
            Kind::Assign(x, a) => Kind::Assign(*x, f(0, a)),
            Kind::Seq(a, b) => Kind::Seq(f(0, a), f(1, b)),
            Kind::If(a, b, c) => Kind::If(f(0, a), f(1, b), f(2, c)),
            Kind::While(a, b) => Kind::While(f(0, a), f(1, b)),
            Kind::Closure(a, b) => Kind::Closure(f(0, a), f(1, b)),
            Kind::Bind(x, a, b) => Kind::Bind(*x, f(0, a), f(1, b)),
            _ => return self.clone(),
        })
    }

    pub fn with_child(&self, index: u8, new: &Self) -> Self {
        match self.child(index) {
            Some(old) if !old.is(new) => self.map_children(|i, child| if i == index { new } else { child }.clone()),
            _ => self.clone(),
        }
    }

    /// Exchanges a child with `other` in place, if nothing else holds this node. Its summary is then out of date, until
    /// `refresh`.
    #[inline(always)]
    pub fn swap_child(&mut self, index: u8, other: &mut Self) -> bool {
        let Some(node) = Rc::get_mut(&mut self.0) else { return false };
        let Some(child) = node.kind.child_mut(index) else { return false };
        std::mem::swap(child, other);
        true
    }

    #[inline(always)]
    pub fn refresh(&mut self) {
        if let Some(node) = Rc::get_mut(&mut self.0) {
            node.summarise(Summary::of(&node.kind));
        }
    }

    /// This term with `new` at `path`. Binders on the way capture, as they do when a context is filled.
    pub fn with(&self, path: &[u8], new: &Self) -> Self {
        if let [index] = path {
            return self.with_child(*index, new);
        }
        let mut above = Vec::with_capacity(path.len());
        let mut term = Some(self);
        for &index in path {
            above.extend(term.map(|parent| (parent, index)));
            term = term.and_then(|parent| parent.child(index));
        }
        above.iter().rev().fold(new.clone(), |new, (parent, index)| parent.with_child(*index, &new))
    }
}

impl Drop for Node {
    #[inline(always)]
    fn drop(&mut self) {
        if self.size > SHALLOW {
            self.dismantle();
        }
    }
}

impl Node {
    #[inline(always)]
    fn summarise(&mut self, Summary { free, size, hash, is_value }: Summary) {
        (self.free, self.size, self.hash, self.is_value) = (free, size, hash, is_value);
    }

    #[inline(never)]
    fn dismantle(&mut self) {
        let mut orphans = Vec::new();
        self.abandon_children(&mut orphans);
        super::rubble::free(orphans);
    }

    fn abandon_children(&mut self, orphans: &mut Vec<Term>) {
        self.size = 1;
        let kind = std::mem::replace(&mut self.kind, Kind::Hole);
        orphans.extend(kind.children().into_iter().flatten().filter(|child| child.size() > SHALLOW).cloned());
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&super::print::debug(self))
    }
}
