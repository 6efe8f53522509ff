//! Runs, derivations and machines, written out.

pub mod json;
mod records;
pub mod text;
