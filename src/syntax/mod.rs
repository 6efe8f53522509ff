//! Terms, and the way from text to term and back. One abstract syntax serves every language.

pub mod alpha;
pub mod closure;
pub mod constant;
mod constructors;
pub mod form;
pub mod grammar;
pub mod int;
mod kind;
pub mod legend;
pub mod let_free;
pub mod lexer;
pub mod name;
mod name_set;
mod parser;
mod precedence;
pub mod print;
pub mod problem;
pub mod read;
pub mod rewrite;
pub mod rubble;
mod spelling;
pub mod substitute;
mod sugar;
mod summary;
pub mod term;

pub use constant::{Const, Op};
pub use int::Int;
pub use kind::{Kind, Shape};
pub use name::Name;
pub use name_set::NameSet;
pub use sugar::{Sugar, without_sugar};
pub use term::{Path, SHALLOW, Term};
