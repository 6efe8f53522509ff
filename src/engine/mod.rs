//! Runs the rules that a language states. Nothing here knows a language by name.

pub(crate) mod attempt;
mod cek;
pub(crate) mod context;
mod cycle;
pub(crate) mod derivation;
mod deriver;
pub(crate) mod effects;
pub(crate) mod graph;
mod krivine;
pub(crate) mod machine;
pub(crate) mod machine_run;
pub(crate) mod memory;
pub(crate) mod moment;
pub(crate) mod redex_count;
pub(crate) mod rule;
pub(crate) mod run;
pub(crate) mod setup;
pub(crate) mod step_search;
pub(crate) mod stepper;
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
    pub(crate) fn terminates(self) -> bool {
        matches!(self, Self::Value | Self::Stuck | Self::NormalForm)
    }
}

/// A result that is small in closures or in the heap can be too large once it is read back.
fn unless_too_large(result: Term) -> Option<Term> {
    (u64::from(result.weight()) <= MAX_NODES).then_some(result)
}
