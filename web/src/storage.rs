//! Texts kept in the browser's local storage.
//!
//! gloo-storage does not fit: it writes JSON, and it throws where storage is refused, as in a sandboxed frame.

use gloo::utils::window;

/// Empty if there is none, or if storage is refused.
pub fn read(key: &str) -> String {
    let storage = window().local_storage().ok().flatten();
    storage.and_then(|storage| storage.get_item(key).ok()?).unwrap_or_default()
}

/// Says whether the browser accepted it.
pub fn write(key: &str, text: &str) -> bool {
    let storage = window().local_storage().ok().flatten();
    storage.is_some_and(|storage| storage.set_item(key, text).is_ok())
}
