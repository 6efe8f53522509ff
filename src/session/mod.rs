//! All that the page calls. It is no API: any release may change it.
//!
//! A `Session` owns a program and its jobs, a `WorkbenchSession` a workbench, and a `Practice` one exercise. They hand
//! out plain data to draw. Their methods take the page's current options and locale, which say what to show and may
//! have changed since the program was read.

mod compare;
mod derivation;
mod export;
mod feedback;
mod jobs;
mod machine;
mod names;
mod navigation;
mod options;
mod practice;
mod sheet;
mod status;
mod steps;
mod tape;
mod workbench;

pub use compare::ColumnView;
pub use derivation::DerivationPanel;
pub use feedback::{Card, CardKind, Feedback};
pub use jobs::Session;
pub use machine::{Entry, Environment, MachineState};
pub use names::open_name;
pub use navigation::{Move, Position, SearchEnd, SearchFor, View};
pub use options::{Change, changed_options, example_options, set_exercise_program, to, to_list, unset_inapplicable};
pub use practice::{Action, Answers, DerivationTask, Practice, Question, ReductionTask, TaskView};
pub use sheet::rule_sheet;
pub use status::{RunEnd, RunStatus};
pub use steps::{RandomStep, Trace, node_identities};
pub use tape::{CLine, TapeView};
pub use workbench::{
    DenotationView, ImplicationView, Implications, StartState, WorkbenchKind, WorkbenchSession, workbench_json,
};

// View data.
pub use crate::engine::Outcome;
pub use crate::engine::rule::Label;
pub use crate::engine::step_search::Direction;
pub use crate::export::{Extent, FigureKind, Line as EquationLine};
pub use crate::languages::ProofStyle;
pub use crate::practice::exercise::Answer;
pub use crate::view::alpha::AlphaView;
pub use crate::view::boxes::{Boxes, JudgementBox, Request};
pub use crate::view::compare::{Excess, Kind as CompareKind, bookkeeping};
pub use crate::view::formula::{Class, Formula, Marks, Token};
pub use crate::view::graph::{Drawing as Graph, Edge as GraphEdge, Node as GraphNode};
pub use crate::view::highlight::{Bracket, Mark, Stretch, highlight};
pub use crate::view::machine::Line as MachineLine;
pub use crate::view::memory::{MemoryView, Row as MemoryRow};
pub use crate::view::notes::{Note, Offer};
pub use crate::view::printer::relation;
pub use crate::view::proof::{Inference, RuleName, Status};
pub use crate::view::rule_names::rule_title;
pub use crate::view::sheet::{Part as SheetPart, Section};
pub use crate::view::step::{Detail, Ending, Next, Room, StepView, TraceLine};
pub use crate::view::substitution::{Case, Equation, Unfolding};
pub use crate::view::summary::{JUDGEMENT, outcome_name};
pub use crate::view::tree::{NODE_HEIGHT, Rectangle, Tree};
pub use crate::view::window::Window;
pub use crate::workbench::Verdict;
pub use crate::workbench::brainfuck::MEANINGS as BRAINFUCK_MEANINGS;
pub use crate::workbench::denote::{EQUATIONS, PLOTTED};

// Locales, options, links, files, languages and limits.
pub use crate::base::decode::{file as decode_file, guess_note};
pub use crate::base::error::Details;
pub use crate::base::limits::{
    DEFAULT_MAX_STEPS, MAX_EXERCISE_STEPS, MAX_PAGE_BYTES, MAX_SOURCE_BYTES, MAX_UNASKED_GROWTH,
};
pub use crate::base::locale::{Locale, Text};
pub use crate::engine::run::SHORT_TRACE;
pub use crate::export::json::JsonSink;
pub use crate::export::send_json;
pub use crate::export::snippet::{
    code_block as code_block_snippet, element as element_snippet, frame as frame_snippet, link as link_snippet,
    page as page_snippet,
};
pub use crate::languages::{
    Example, Language, by_file_name as language_by_file_name, by_id as language_by_id, choices as languages,
};
pub use crate::practice::generate::DEFAULT_LENGTH as DEFAULT_EXERCISE_LENGTH;
pub use crate::program::link::{decode as decode_link, encode as encode_link};
pub use crate::program::option_applies;
pub use crate::program::option_table::Role as OptionRole;
pub use crate::program::options::{Read, words};
