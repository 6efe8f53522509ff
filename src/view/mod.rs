//! Plain data for any screen. Every view has a bounded size: it holds what fits, and folds the rest behind "…".

pub mod alpha;
pub mod boxes;
pub mod compare;
pub mod decomposition;
pub mod formula;
pub mod graph;
pub mod highlight;
pub mod judgement;
pub mod legend;
pub mod machine;
pub mod memory;
pub mod message;
pub mod plot;
pub mod printer;
pub mod proof;
pub mod schema;
pub mod sheet;
pub mod step;
pub mod substitution;
pub mod summary;
pub mod tree;
pub mod window;
