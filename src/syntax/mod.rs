//! From text to terms and back.
//!
//! Reading goes through `normalise`, `lexer`, `parser` with its `actions`, and `precedence`; `read` runs them all.
//! Printing goes through `form`, which `print` turns into plain text.

mod actions;
mod builder;
pub(crate) mod form;
pub(crate) mod grammar;
pub(crate) mod legend;
pub(crate) mod lexer;
mod normalise;
mod parser;
mod precedence;
pub(crate) mod print;
pub(crate) mod problem;
pub(crate) mod read;
