//! Runs the rules that a language states. Nothing here knows a language by name.

pub mod attempt;
mod cek;
pub mod context;
mod cycle;
pub mod derivation;
mod deriver;
pub mod effects;
pub mod graph;
mod krivine;
pub mod machine;
pub mod machine_run;
pub mod memory;
pub mod moment;
pub mod redex_count;
pub mod rule;
pub mod run;
pub mod setup;
pub mod step_search;
pub mod stepper;
mod timeline;

use crate::base::limits::{Limit, MAX_NODES};
use crate::term::Term;

/// How a run ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Value,
    Stuck,
    NormalForm,
    /// The last state is the one after `first` steps.
    Loop {
        first: u64,
    },
    Limit(Limit),
}

impl Outcome {
    pub fn id(self) -> &'static str {
        match self {
            Self::Value => "value",
            Self::Stuck => "stuck",
            Self::NormalForm => "normal-form",
            Self::Loop { .. } => "loop",
            Self::Limit(_) => "limit",
        }
    }

    /// Whether the run stops by itself, so that it has a last term.
    pub fn terminates(self) -> bool {
        matches!(self, Self::Value | Self::Stuck | Self::NormalForm)
    }
}

/// A result that is small in closures or in the heap can be too large once it is read back.
fn unless_too_large(result: Term) -> Option<Term> {
    (u64::from(result.size()) <= MAX_NODES).then_some(result)
}
