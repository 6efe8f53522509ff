//! Runs the rules that a language states. Nothing here knows a language by name.

pub mod attempt;
mod cek;
pub mod context;
pub mod cursor;
pub mod derivation;
mod deriver;
pub mod effects;
mod final_term;
pub mod graph;
mod holdings;
mod krivine;
pub mod machine;
pub mod memory;
mod pile;
pub mod replay;
pub mod rule;
pub mod run;
pub mod search;
pub mod stencil;
pub mod stepper;
pub mod tally;
mod timeline;
mod values;

pub use final_term::{Ends, FinalTerm};

use crate::limits::Limit;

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

    /// Whether the last term is a result.
    pub fn terminates(self) -> bool {
        matches!(self, Self::Value | Self::Stuck | Self::NormalForm)
    }
}

/// An allowance of work. One unit is about the cost of building one node.
pub struct Fuel(pub u64);

impl Fuel {
    pub fn is_left(&self) -> bool {
        self.0 > 0
    }

    #[inline(always)]
    pub fn burn(&mut self, work: u64) {
        self.0 = self.0.saturating_sub(work);
    }
}

/// Work that comes in slices, so that a page can stay responsive.
pub trait Job {
    fn is_done(&self) -> bool;

    /// Works until done or out of fuel.
    fn work(&mut self, fuel: &mut Fuel);

    /// Gives up, and frees memory until done or out of fuel: dropping a million frames at once would stall a page.
    fn discard(&mut self, _: &mut Fuel) {}

    fn finished(mut self) -> Self
    where
        Self: Sized,
    {
        self.work(&mut Fuel(u64::MAX));
        self
    }
}
