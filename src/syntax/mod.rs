//! The way from text to term and back.

mod builder;
mod constructors;
pub mod form;
pub mod grammar;
pub mod legend;
pub mod lexer;
mod parser;
mod pieces;
mod precedence;
pub mod print;
pub mod problem;
pub mod read;
mod spelling;
