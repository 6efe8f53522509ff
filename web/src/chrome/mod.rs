//! What surrounds the views.

pub mod controls;
pub mod editor;
mod gallery;
mod go_to;
pub mod header;
pub mod popover;
mod settings;
mod status;
