//! Which part of the common syntax a language has, and how its course writes it.

use crate::base::locale::Text;
use crate::term::{Const, Op};

pub struct Grammar {
    /// The language's name, as messages give it.
    pub title: Text,
    pub(crate) dialect: Dialect,
    pub(crate) constructs: &'static [Construct],
    pub(crate) operators: &'static [Op],
    /// The constants that are written as names.
    pub(crate) constants: &'static [Const],
    /// `a + b` and `if` are then sugar for applications.
    pub(crate) operators_are_values: bool,
    /// Whether to write ⊕ and underline constants, to distinguish syntax from mathematics.
    pub(crate) marks_syntax: bool,
}

/// What decides the keywords and the punctuation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    Ml,
    /// λ, ⟨t, u⟩, `--` comments, `;` between definitions; `if` is a name.
    Church,
    /// `while`, `not`, and an optional `else`.
    Statements,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Construct {
    Functions,
    Let,
    Pairs,
    If,
    Rec,
    /// `&&` and `||`.
    Logic,
    Assignment,
    Sequence,
    Loop,
    Booleans,
    Operator(Op),
}

impl Grammar {
    pub fn has(&self, construct: Construct) -> bool {
        match construct {
            Construct::Operator(op) => self.operators.contains(&op),
            Construct::Booleans => self.constants.contains(&Const::True),
            _ => self.constructs.contains(&construct),
        }
    }
}
