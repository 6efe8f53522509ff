//! Exercises: the student takes each step, and is told what went wrong. They run on the same rules as the stepper.

mod configuration;
pub mod derivation;
mod diagnose;
pub mod exercise;
pub mod finding;
pub mod generate;
mod hint;
mod many_steps;
pub mod progress;
pub mod reduction;
pub mod trace;
mod trace_lines;
mod view;
mod written;
