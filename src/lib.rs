//! Small-step and big-step semantics of the languages of a first course: LEA, FUN, mini-ML, the λ-calculus and IMP.
//!
//! ```
//! use petitpas::{Command, Format, Options, Report};
//!
//! let mut options = Options::default();
//! options.set("language", "fun")?;
//! options.set("program", "(fun x -> x + x) (7 + 7)")?;
//! let json = Report::new(Command::Run, &options)?.to_string(Format::Json)?;
//! assert!(json.contains(r#""result":"28""#));
//! # Ok::<(), petitpas::Error>(())
//! ```

#![warn(unreachable_pub)]
// What only the command line uses is dead in the page.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

// The layers. Each imports only those before it, which `tests/layers.rs` checks.
mod base;

mod term;

mod syntax;

mod engine;

mod languages;

mod program;

mod view;

mod export;

mod practice;
mod workbench;

#[doc(hidden)]
pub mod session;

/// The program `petitpas`. It is no API: any release may change it.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

#[cfg(test)]
mod tests;

pub use base::error::Error;
pub use export::{Command, Format, Report};
pub use program::options::Options;
