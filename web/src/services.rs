//! What a widget asks of the script that mounted it: see `static/js/services.js`.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[derive(Clone, PartialEq)]
    pub type Services;

    /// The link to the new state, the position shown, and the last one.
    #[wasm_bindgen(method)]
    pub fn changed(this: &Services, fragment: &str, at: f64, last: f64);

    /// The URL of the folder that the script is in.
    #[wasm_bindgen(method)]
    pub fn home(this: &Services) -> String;

    /// Copies `text`, and says so on the button that was clicked.
    #[wasm_bindgen(method)]
    pub fn copy(this: &Services, text: &str, click: &web_sys::Event, done: &str);

    /// Downloads `text`. Under a name that ends in `.png` it is an SVG to draw, and in `.html`, a page that gets the
    /// script put inside it.
    #[wasm_bindgen(method)]
    pub fn save(this: &Services, name: &str, text: &str);
}
