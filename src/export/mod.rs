//! Runs, derivations and machines written out: whole as JSON or text, or typeset as figures.

mod figure;
pub mod json;
mod records;
mod report;
pub mod snippet;
mod text;

pub use figure::{Block, Figure, Line};
pub use report::{Command, Format, Report, send_json};
