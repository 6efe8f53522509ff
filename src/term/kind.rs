//! What a node of a term can be, in any of the languages.

use super::{Const, Int, Name, Op, Term};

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
pub(crate) enum Shape {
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

/// How a node was written in the source. The parser builds the core term, and the printer shows the sugar again for as
/// long as the term keeps its shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sugar {
    None,
    /// `a + b` for `+ (a, b)`.
    Infix,
    /// `if` for `opif`.
    If,
    /// `if c then a` for `if c then a else void`.
    NoElse,
    And,
    Or,
    /// `rec f x = e` for `opfix`.
    Rec,
    /// The copy of a `rec` that a big step substitutes. Views write it as `rec`; plain text and JSON, with `opfix`.
    RecCopy,
    /// This function and the one that is its body share one `fun`.
    Curried,
    /// `top_level` is `let x = e;; b`.
    Let {
        head: LetHead,
        top_level: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LetHead {
    Plain,
    /// `let f x = e`.
    Function,
    /// `let rec f x = e`.
    Recursive,
}

impl Kind {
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
}
