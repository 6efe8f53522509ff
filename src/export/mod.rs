//! Runs, derivations and machines written out: whole as JSON or text, or typeset as figures.

mod figure;
pub(crate) mod json;
mod records;
mod report;
pub(crate) mod snippet;
mod text;

pub use figure::Line;
pub(crate) use figure::{Block, Figure};
pub use report::{Command, Format, Report, send_json};
