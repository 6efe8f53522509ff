//! What surrounds the views.

mod coloured_copy;
pub mod controls;
pub mod editor;
pub mod export;
mod gallery;
mod go_to;
pub mod header;
pub mod long_text;
pub mod patient_field;
pub mod popover;
mod settings;
mod share;
mod status;
