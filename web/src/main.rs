//! The page: Yew components over the data of `petitpas::session`. No semantics here.

mod api;
mod app;
mod browser;
mod components;
mod controls;
mod drafts;
mod draw;
mod editor;
mod fit;
mod header;
mod help;
mod hooks;
mod js_options;
mod js_results;
mod loaded;
mod mount;
mod practice;
mod preferences;
mod services;
mod storage;
mod ui;
mod views;
mod workbench;

/// Widgets are mounted from JavaScript, through `api`.
fn main() {}
