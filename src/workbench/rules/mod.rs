//! Inference rules that the reader writes, and the search for a derivation by them.

mod conditions;
mod limit;
mod lines;
mod read;
mod search;
mod unify;
mod view;
mod warnings;

pub(crate) use search::{Outcome, ProofSearch};
pub(crate) use view::WriteLimits;

use crate::term::{Int, Name, Op};

/// A judgement, a term or a side condition. Reading bounds its size, so it is safe to recurse over.
#[derive(Clone)]
enum Pattern {
    Int(Int),
    /// An index into the metavariables of its rule.
    Meta(usize),
    /// A relation or a constructor, with its arguments.
    Apply(Name, Vec<Pattern>),
    Op(Op, Box<[Pattern; 2]>),
}

/// A goal is read as a rule with nothing but a conclusion.
struct Rule {
    name: String,
    premises: Vec<Pattern>,
    conditions: Vec<Pattern>,
    conclusion: Pattern,
    metavariables: Vec<Name>,
    /// Where its conclusion starts in the text.
    offset: usize,
}

/// How a relation or a constructor is shown: `display Eval(e, v) as e ⇓ v`.
struct DisplayForm {
    head: Option<(Name, usize)>,
    /// Each piece of literal text, and the index of the argument that follows it.
    pieces: Vec<(String, Option<usize>)>,
}

#[derive(Default)]
struct System {
    rules: Vec<Rule>,
    displays: Vec<DisplayForm>,
    /// From a line `goal …`.
    goal: Option<Rule>,
}

impl Pattern {
    /// The name and the arity of its relation or constructor.
    fn head(&self) -> Option<(Name, usize)> {
        if let Self::Apply(name, arguments) = self { Some((*name, arguments.len())) } else { None }
    }

    /// A judgement or a side condition.
    fn is_premise(&self) -> bool {
        matches!(self, Self::Apply(..)) || matches!(self, Self::Op(op, _) if !op.is_arithmetic())
    }

    fn children(&self) -> &[Self] {
        match self {
            Self::Int(_) | Self::Meta(_) => &[],
            Self::Apply(_, arguments) => arguments,
            Self::Op(_, sides) => &sides[..],
        }
    }
}
