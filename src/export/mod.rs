//! Runs, derivations and machines written out: whole as JSON or text, or typeset as figures.

mod figure;
pub mod json;
mod latex;
mod plain;
mod records;
mod report;
pub mod snippet;
mod split;
mod svg;
mod text;
mod typst;

pub use figure::{Block, Figure, Line};
pub use report::{Command, Format, Report, send_json};
