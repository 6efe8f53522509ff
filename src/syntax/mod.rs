//! From text to terms and back.
//!
//! Reading goes through `normalise`, `lexer`, `parser` with its `actions`, and `precedence`; `read` runs them all.
//! Printing goes through `form`, which `print` turns into plain text.

mod actions;
mod builder;
pub mod form;
pub mod grammar;
pub mod legend;
pub mod lexer;
mod normalise;
mod parser;
mod precedence;
pub mod print;
pub mod problem;
pub mod read;
