//! The page: components over the library's views. No semantics here.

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
mod ui;
mod views;
mod workbench;

/// A step allocates little else than nodes, and this is quicker at it than the default.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// Widgets are mounted from JavaScript, through `api`.
fn main() {}
