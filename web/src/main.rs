//! The page: components over the library's views. No semantics here.

mod api;
mod app;
mod browser;
mod chrome;
mod dom;
mod drafts;
mod draw;
mod services;
mod session;
mod ui;
mod views;

/// Widgets are mounted from JavaScript, through `api`.
fn main() {}
