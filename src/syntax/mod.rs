//! From text to terms and back.
//!
//! Reading goes through `spelling`, `lexer`, `parser` with its `actions`, and `precedence`; `read` runs them all. If
//! that gives no closed term, it tries `notation` and `letters`, and then looks for the `cause`.
//! Printing goes through `form`, which `print` turns into plain text.

mod actions;
pub(crate) mod bindings;
mod builder;
mod cause;
pub(crate) mod form;
pub(crate) mod grammar;
mod lack;
mod layout;
pub(crate) mod legend;
pub(crate) mod letters;
pub(crate) mod lexer;
mod notation;
mod parser;
mod precedence;
pub(crate) mod print;
pub(crate) mod problem;
pub(crate) mod read;
mod spelling;
