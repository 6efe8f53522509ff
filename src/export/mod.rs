//! Runs, derivations and machines written out: whole as JSON or text, or typeset as figures.

mod figure;
pub(crate) mod json;
mod latex;
mod plain;
mod records;
pub mod snippet;
mod split;
mod svg;
pub(crate) mod text;
mod typst;

pub use figure::{Block, Figure, Line};
