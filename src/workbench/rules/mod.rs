//! Inference rules that the reader writes, and the search for a derivation by them.

mod conditions;
mod examples;
mod read;
mod search;
mod unify;
mod write;

pub use search::{Outcome, Search};
pub use write::Detail;

use crate::languages::Language;
use crate::languages::imp::IMP;
use crate::locale::Text;
use crate::syntax::grammar::{Dialect, Grammar};
use crate::syntax::{Int, Name, Op};

pub static RULES: Language = super::language(
    "rules",
    "rules",
    Grammar {
        title: Text("Your own rules", "Vos propres règles"),
        dialect: Dialect::Ml,
        constants: &[],
        ..IMP.grammar
    },
    examples::EXAMPLES,
);

/// A judgement, a term or a side condition. Reading bounds its size, so it is safe to recurse over.
enum Pattern {
    Int(Int),
    /// By its place among the metavariables of its rule.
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
}

/// How a relation or a constructor is shown: `display Eval(e, v) as e ⇓ v`.
struct Display {
    head: Option<(Name, usize)>,
    /// Each stretch of text, and the argument that follows it.
    pieces: Vec<(String, Option<usize>)>,
}

#[derive(Default)]
struct System {
    rules: Vec<Rule>,
    displays: Vec<Display>,
    /// From a line `goal …`.
    goal: Option<Rule>,
}

impl Pattern {
    /// The name and the arity of its relation or constructor.
    fn head(&self) -> Option<(Name, usize)> {
        if let Self::Apply(name, arguments) = self { Some((*name, arguments.len())) } else { None }
    }
}
