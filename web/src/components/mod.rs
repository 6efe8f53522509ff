//! The small components that the rest of the page is made of.

mod buttons;
mod fields;
mod panel;
mod popover;

pub use buttons::{CopyButton, SignButton, Switch};
pub use fields::{Checkbox, CodeField, Menu, SubmittedField};
pub use panel::{Panel, Row};
pub use popover::Popover;
