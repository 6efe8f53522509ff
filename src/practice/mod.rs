//! Exercises: the student takes each step, and is told what went wrong. They run on the same rules as the stepper.

mod configuration;
pub(crate) mod derivation;
mod diagnose;
pub(crate) mod exercise;
pub(crate) mod finding;
pub(crate) mod generate;
mod hint;
mod many_steps;
pub(crate) mod progress;
pub(crate) mod reduction;
pub(crate) mod trace;
mod trace_lines;
mod view;
mod written;
