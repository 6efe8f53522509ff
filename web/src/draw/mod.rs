//! The library's view data as HTML and SVG.

pub mod abbreviation;
mod anchor;
pub mod boxes;
pub mod inference;
pub mod pointing;
pub mod slide;
pub mod svg;
pub mod text;
pub mod tree;
pub mod viewport;
