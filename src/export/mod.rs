//! Runs, derivations and machines written out: whole as JSON or text, or typeset as figures.

pub(crate) mod figure;
pub(crate) mod json;
mod records;
mod report;
pub(crate) mod snippet;
mod text;

pub(crate) use figure::{Block, Figure, SCREEN_COLUMNS, Stretch};
pub use figure::{Extent, FigureKind, Line};
pub use report::{Command, Format, Report, send_json};
