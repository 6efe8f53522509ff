//! Plain data for any screen. Every view has a bounded size: it holds what fits, and folds the rest behind "…".

pub(crate) mod abbreviations;
pub(crate) mod alpha;
pub(crate) mod boxes;
mod church;
pub(crate) mod compare;
pub(crate) mod decomposition;
pub(crate) mod formula;
pub(crate) mod graph;
pub(crate) mod highlight;
pub(crate) mod judgement;
pub(crate) mod legend;
pub(crate) mod machine;
pub(crate) mod memory;
pub(crate) mod message;
pub(crate) mod numbered_proof;
pub(crate) mod plot;
pub(crate) mod printer;
pub(crate) mod proof;
pub(crate) mod rule_names;
pub(crate) mod schema;
pub(crate) mod sheet;
pub(crate) mod step;
pub(crate) mod substitution;
pub(crate) mod summary;
pub(crate) mod tree;
pub(crate) mod window;
