//! Terms: one abstract syntax for every language, with binding, substitution and α-equivalence.
//!
//! A term is immutable and shared. Each node caches a summary of what is below it, so a step need not look there.

pub(crate) mod alpha;
pub(crate) mod closure;
mod constant;
pub(crate) mod free;
mod kind;
pub(crate) mod let_free;
mod name;
mod name_set;
mod patterns;
pub(crate) mod rewrite;
pub(crate) mod substitute;
mod summary;

use std::cell::Cell;
use std::rc::Rc;

pub(crate) use constant::{Const, Op};
pub(crate) use kind::{Kind, LetHead, Shape, Sugar};
pub(crate) use name::Name;
pub(crate) use name_set::NameSet;
use summary::Summary;

pub(crate) use crate::base::int::Int;

#[derive(Clone)]
pub struct Term(Rc<Node>);

/// A position in a term: the child to take at each level.
pub(crate) type Path = Vec<u8>;

struct Node {
    kind: Kind,
    summary: Summary,
    origin: u32,
    sugar: Sugar,
    has_parentheses: bool,
    known_normal: Cell<bool>,
}

/// A term of at most this size is at most this deep, so it is safe to recurse over.
pub(crate) const SHALLOW: u32 = 256;

impl Term {
    pub fn new(kind: Kind) -> Self {
        Self::written(kind, Sugar::None, 0)
    }

    /// A term that remembers how it was typed, and which node of the source it descends from.
    pub fn written(kind: Kind, sugar: Sugar, origin: u32) -> Self {
        Self::with_node(kind, sugar, origin, false)
    }

    fn with_node(kind: Kind, sugar: Sugar, origin: u32, has_parentheses: bool) -> Self {
        let (summary, known_normal) = (Summary::of(&kind), Cell::new(false));
        Self(Rc::new(Node { summary, kind, origin, sugar, has_parentheses, known_normal }))
    }

    /// This term, remembering that it was typed in parentheses.
    pub(crate) fn in_parentheses(&self) -> Self {
        Self::with_node(self.kind().clone(), self.0.sugar, self.0.origin, true)
    }

    pub(crate) fn has_parentheses(&self) -> bool {
        self.0.has_parentheses
    }

    /// This node with other contents.
    pub(crate) fn rebuilt(&self, kind: Kind) -> Self {
        Self::with_node(kind, self.0.sugar, self.0.origin, self.0.has_parentheses)
    }
    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }
    pub(crate) fn shape(&self) -> Shape {
        self.0.kind.shape()
    }
    pub(crate) fn free(&self) -> &NameSet {
        &self.0.summary.free
    }

    /// Nodes, counting shared ones each time. Saturates.
    pub fn size(&self) -> u32 {
        self.0.summary.size
    }

    /// The further nodes that its long integers count for.
    pub(crate) fn digit_nodes(&self) -> u32 {
        self.0.summary.digit_nodes
    }

    /// Its size as the limit on nodes counts it.
    pub(crate) fn weight(&self) -> u32 {
        self.size().saturating_add(self.digit_nodes())
    }

    /// Ignores the names of variables, so α-equivalent terms have the same.
    pub(crate) fn fingerprint(&self) -> u32 {
        self.0.summary.hash
    }

    pub fn sugar(&self) -> Sugar {
        self.0.sugar
    }

    /// The number of the source node that this is a copy of, or 0.
    pub fn origin(&self) -> u32 {
        self.0.origin
    }

    /// A constant, a function, or a pair of such.
    pub(crate) fn is_value(&self) -> bool {
        self.0.summary.is_value
    }

    /// Whether a search under binders has already found no redex here.
    pub(crate) fn is_known_normal(&self) -> bool {
        self.size() == 1 || self.0.known_normal.get()
    }

    pub(crate) fn remember_normal(&self) {
        self.0.known_normal.set(true);
    }
    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// How many terms and variables refer to this node.
    pub(crate) fn holders(&self) -> usize {
        Rc::strong_count(&self.0)
    }

    /// Tells this node from every other live one.
    pub(crate) fn identity(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
    pub(crate) fn child(&self, index: u8) -> Option<&Self> {
        *self.0.kind.children().get(usize::from(index))?
    }

    pub fn children(&self) -> impl Iterator<Item = &Self> {
        self.0.kind.children().into_iter().flatten()
    }
    pub fn at(&self, path: &[u8]) -> Option<&Self> {
        path.iter().try_fold(self, |term, &index| term.child(index))
    }

    /// The variable that this node binds, and the child in which it does.
    pub(crate) fn binder(&self) -> Option<(Name, u8)> {
        match self.kind() {
            Kind::Fun(x, _) => Some((*x, 0)),
            Kind::Let(x, ..) => Some((*x, 1)),
            _ => None,
        }
    }
    pub(crate) fn binder_over(&self, child: u8) -> Option<Name> {
        self.binder().filter(|&(_, scope)| scope == child).map(|(x, _)| x)
    }

    pub(crate) fn map_children(&self, mut f: impl FnMut(u8, &Self) -> Self) -> Self {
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

    pub(crate) fn with_child(&self, index: u8, new: &Self) -> Self {
        match self.child(index) {
            Some(old) if !old.is(new) => self.map_children(|i, child| if i == index { new } else { child }.clone()),
            _ => self.clone(),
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

/// Frees a deep term with a loop, since recursion would overflow the stack.
impl Drop for Node {
    fn drop(&mut self) {
        if self.summary.size > SHALLOW {
            let mut deep = Vec::new();
            self.detach_deep_children(&mut deep);
            while let Some(mut term) = deep.pop() {
                if let Some(node) = Rc::get_mut(&mut term.0) {
                    node.detach_deep_children(&mut deep);
                }
            }
        }
    }
}

impl Node {
    /// Turns this node into a leaf.
    fn detach_deep_children(&mut self, deep: &mut Vec<Term>) {
        self.summary.size = 1;
        let kind = std::mem::replace(&mut self.kind, Kind::Hole);
        deep.extend(kind.children().into_iter().flatten().filter(|child| child.size() > SHALLOW).cloned());
    }
}
