//! The tests that look inside the library. Those of the command line and of the page are in `tests/`.

mod abbreviations;
mod boxes;
mod cases;
mod compact;
mod deep;
mod endings;
mod exports;
mod folding;
mod generate;
mod lambda_n_ways;
mod laws;
mod limits;
mod links;
mod long_runs;
mod notations;
mod options;
mod practice;
mod practice_laws;
mod practice_traces;
mod reading;
mod rules;
mod runs;
mod strategies;
mod support;
mod views;
mod workbench;
