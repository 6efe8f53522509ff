//! Everything that can be tested without a browser, in one binary so that it links once.
#![allow(clippy::unwrap_used, reason = "a test fails by panicking")]

mod cases;
mod command_line;
mod deep;
mod exports;
mod generate;
mod lambda_n_ways;
mod laws;
mod limits;
mod links;
mod practice;
mod practice_laws;
mod practice_traces;
mod reading;
mod rules;
mod runs;
mod slices;
mod support;
mod views;
mod workbench;
