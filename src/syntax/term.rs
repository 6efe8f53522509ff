//! Terms: immutable, shared, and with what a step needs to know about them cached in each node.
//!
//! The wasm is compiled for size, which inlines nothing unless told to: hence `inline(always)` on a step's path.

use std::cell::Cell;
use std::fmt;
use std::rc::Rc;

use super::summary::Summary;
use super::{Const, Int, Name, NameSet, Op, Sugar};

#[derive(Clone)]
pub struct Term(Rc<Node>);

#[derive(Clone)]
pub enum Kind {
    Int(Int),
    Const(Const),
    Var(Name),
    Fun(Name, Term),
    App(Term, Term),
    Pair(Term, Term),
    Let(Name, Term, Term),
    /// An infix operation, where operators are not values.
    Op(Op, Term, Term),
    Not(Term),
    Assign(Name, Term),
    Seq(Term, Term),
    If(Term, Term, Term),
    While(Term, Term),
    /// The hole of a context.
    Hole,
    /// A reference to the heap, written as `stem` followed by `number` unless that is 0.
    Cell {
        name: Name,
        stem: Name,
        number: u32,
    },
    /// A term with an environment: a value if the term is a function, else a suspended computation.
    Closure(Term, Term),
    /// The empty environment.
    Empty,
    /// An environment: a name, its value, and the older bindings.
    Bind(Name, Term, Term),
}

/// A `Kind` without its contents, by which the engine picks the rules to try.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Int,
    Const,
    Var,
    Fun,
    App,
    Pair,
    Let,
    Op,
    Not,
    Assign,
    Seq,
    If,
    While,
    Hole,
    Cell,
    Closure,
    Empty,
    Bind,
}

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
    pub fn new(kind: Kind) -> Self {
        Self::written(kind, Sugar::None, 0)
    }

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

    /// Whether both are one application, pair or operation of the source, whatever their children.
    pub fn is_like(&self, other: &Self) -> bool {
        let is_same_kind = match (self.kind(), other.kind()) {
            (Kind::App(..), Kind::App(..)) | (Kind::Pair(..), Kind::Pair(..)) => true,
            (Kind::Op(p, ..), Kind::Op(q, ..)) => p == q,
            _ => false,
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

/// Building terms and taking them apart, in the words that rules use.
impl Term {
    pub fn int(n: Int) -> Self {
        Self::new(Kind::Int(n))
    }

    pub fn constant(constant: Const) -> Self {
        Self::new(Kind::Const(constant))
    }

    pub fn boolean(truth: bool) -> Self {
        thread_local!(static BOOLEANS: [Term; 2] = [Const::False, Const::True].map(Term::constant));
        BOOLEANS.with(|booleans| booleans[usize::from(truth)].clone())
    }

    pub fn var(x: Name) -> Self {
        Self::new(Kind::Var(x))
    }

    pub fn hole() -> Self {
        Self::new(Kind::Hole)
    }

    pub fn app(function: Self, argument: Self) -> Self {
        Self::new(Kind::App(function, argument))
    }

    pub fn pair(first: Self, second: Self) -> Self {
        Self::new(Kind::Pair(first, second))
    }

    #[inline(always)]
    pub fn as_int(&self) -> Option<&Int> {
        if let Kind::Int(n) = self.kind() { Some(n) } else { None }
    }

    #[inline(always)]
    pub fn as_const(&self) -> Option<Const> {
        if let Kind::Const(constant) = self.kind() { Some(*constant) } else { None }
    }

    #[inline(always)]
    pub fn as_bool(&self) -> Option<bool> {
        match self.as_const()? {
            Const::True => Some(true),
            Const::False => Some(false),
            _ => None,
        }
    }

    pub fn as_var(&self) -> Option<Name> {
        if let Kind::Var(x) = self.kind() { Some(*x) } else { None }
    }

    #[inline(always)]
    pub fn as_fun(&self) -> Option<(Name, &Self)> {
        if let Kind::Fun(x, body) = self.kind() { Some((*x, body)) } else { None }
    }

    #[inline(always)]
    pub fn as_app(&self) -> Option<(&Self, &Self)> {
        if let Kind::App(function, argument) = self.kind() { Some((function, argument)) } else { None }
    }

    #[inline(always)]
    pub fn as_pair(&self) -> Option<(&Self, &Self)> {
        if let Kind::Pair(first, second) = self.kind() { Some((first, second)) } else { None }
    }

    pub fn as_let(&self) -> Option<(Name, &Self, &Self)> {
        if let Kind::Let(x, bound, body) = self.kind() { Some((*x, bound, body)) } else { None }
    }

    pub fn as_op(&self) -> Option<(Op, &Self, &Self)> {
        if let Kind::Op(op, left, right) = self.kind() { Some((*op, left, right)) } else { None }
    }

    /// The argument, if this is `primitive` applied to one.
    #[inline(always)]
    pub fn argument_of(&self, primitive: Const) -> Option<&Self> {
        let (function, argument) = self.as_app()?;
        if matches!(function.kind(), Kind::Const(found) if *found == primitive) { Some(argument) } else { None }
    }

    /// This term, if it is a value.
    #[inline(always)]
    pub fn value(&self) -> Option<&Self> {
        if self.is_value() { Some(self) } else { None }
    }
}

impl Kind {
    #[inline(always)]
    pub(super) fn shape(&self) -> Shape {
        match self {
            Self::Int(_) => Shape::Int,
            Self::Const(_) => Shape::Const,
            Self::Var(_) => Shape::Var,
            Self::Fun(..) => Shape::Fun,
            Self::App(..) => Shape::App,
            Self::Pair(..) => Shape::Pair,
            Self::Let(..) => Shape::Let,
            Self::Op(..) => Shape::Op,
            Self::Not(_) => Shape::Not,
            Self::Assign(..) => Shape::Assign,
            Self::Seq(..) => Shape::Seq,
            Self::If(..) => Shape::If,
            Self::While(..) => Shape::While,
            Self::Hole => Shape::Hole,
            Self::Cell { .. } => Shape::Cell,
            Self::Closure(..) => Shape::Closure,
            Self::Empty => Shape::Empty,
            Self::Bind(..) => Shape::Bind,
        }
    }

    pub(super) fn children(&self) -> [Option<&Term>; 3] {
        match self {
            Self::Int(_) | Self::Const(_) | Self::Var(_) | Self::Hole | Self::Cell { .. } | Self::Empty => [None; 3],
            Self::Fun(_, a) | Self::Not(a) | Self::Assign(_, a) => [Some(a), None, None],
            Self::App(a, b)
            | Self::Pair(a, b)
            | Self::Let(_, a, b)
            | Self::Op(_, a, b)
            | Self::Seq(a, b)
            | Self::While(a, b)
            | Self::Closure(a, b)
            | Self::Bind(_, a, b) => [Some(a), Some(b), None],
            Self::If(a, b, c) => [Some(a), Some(b), Some(c)],
        }
    }

    #[inline(always)]
    fn child_mut(&mut self, index: u8) -> Option<&mut Term> {
        match (self, index) {
            (Self::App(a, _) | Self::Pair(a, _) | Self::Op(_, a, _) | Self::Let(_, a, _) | Self::Seq(a, _), 0) => {
                Some(a)
            }
            (Self::App(_, b) | Self::Pair(_, b) | Self::Op(_, _, b), 1) => Some(b),
            _ => None,
        }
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
        (self.size, self.hash, self.is_value) = (size, hash, is_value);
        if let NameSet::Branch(branch) = std::mem::replace(&mut self.free, free) {
            drop(branch);
        }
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
