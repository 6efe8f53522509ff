//! The library's view data as HTML and SVG.

pub mod boxes;
pub mod inference;
pub mod text;
pub mod tree;
pub mod viewport;

/// `f64::clamp` would bring in the formatting of floats, for its panic message.
pub fn within(least: f64, value: f64, most: f64) -> f64 {
    value.max(least).min(most)
}
