//! The page: components over the library's views. No semantics here.

#[cfg(target_family = "wasm")]
mod allocator;
mod api;
mod app;
mod browser;
mod chrome;
mod component;
mod dom;
mod drafts;
mod draw;
mod practice;
mod services;
mod session;
mod slices;
mod stages;
mod ui;
mod views;
mod workbench;

/// Widgets are mounted from JavaScript, through `api`.
fn main() {}
