//! Exercises: the student takes the step, and is told what went wrong. They run on the rules that the stepper uses.

pub mod derivation;
mod diagnose;
pub mod exercise;
pub mod finding;
pub mod fresh;
mod hint;
mod lines;
pub mod position;
pub mod progress;
mod reach;
pub mod reduction;
mod substitution;
pub mod trace;
mod view;
mod written;
