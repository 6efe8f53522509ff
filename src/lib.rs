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

mod decode;
mod engine;
mod error;
mod export;
mod languages;
mod limits;
mod link;
mod locale;
mod options;
mod pace;
mod practice;
mod program;
mod report;
mod sort;
mod syntax;
mod view;
mod workbench;

pub use error::Error;
pub use options::Options;
pub use report::{Command, Format, Report};

/// What the page, the command line and the tests of this repository use. It is no API: any release may change it.
#[doc(hidden)]
pub mod internal {
    macro_rules! expose {
        ($($module:ident),*) => { $(pub mod $module { pub use crate::$module::*; })* };
    }
    expose!(decode, engine, export, languages, limits, link, options, pace, practice, syntax, view, workbench);

    pub use crate::error::Details;
    pub use crate::locale::{Locale, Text};
    pub use crate::program::Program;
    pub use crate::sort::Sort;
}
