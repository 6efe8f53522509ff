//! Small helpers over the DOM.

use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, FocusOptions, HtmlElement, KeyboardEvent};
use yew::Callback;

/// Milliseconds.
pub fn now() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now())
}

/// The size of the wasm's memory, which never shrinks.
pub fn memory_bytes() -> usize {
    #[cfg(target_family = "wasm")]
    return core::arch::wasm32::memory_size(0).saturating_mul(65_536);
    #[cfg(not(target_family = "wasm"))]
    0
}

/// The element that an event started on, even inside a shadow root.
pub fn origin(event: &Event) -> Option<Element> {
    event.composed_path().get(0).dyn_into().ok()
}

/// One press of Escape closes one thing: a popup first, then a text area gives up the keyboard, then a panel closes.
#[derive(Clone, Copy, PartialEq)]
pub enum Layer {
    Popup,
    Page,
}

/// Calls `close` at Escape, wherever the focus is.
pub fn escape_listener(layer: Layer, close: Callback<()>) -> EventListener {
    let phase = if layer == Layer::Popup { EventListenerPhase::Capture } else { EventListenerPhase::Bubble };
    let options = EventListenerOptions { phase, passive: false };
    EventListener::new_with_options(&document(), "keydown", options, move |event| {
        let is_escape = event.dyn_ref::<KeyboardEvent>().is_some_and(|key| key.key() == "Escape");
        let leaves_text = layer == Layer::Page && origin(event).is_some_and(|on| on.local_name() == "textarea");
        if is_escape && !leaves_text {
            event.stop_propagation();
            close.emit(());
        }
    })
}

/// The number in the attribute `name` of the nearest element that has one, from where the event started.
pub fn number_at(event: &Event, name: &str) -> Option<usize> {
    origin(event)?.closest(&format!("[{name}]")).ok()??.get_attribute(name)?.parse().ok()
}

/// The `value` of the field, text area or menu that an event came from.
pub fn value_of(event: &Event) -> String {
    let value = event.target().and_then(|target| js_sys::Reflect::get(&target, &"value".into()).ok());
    value.and_then(|value| value.as_string()).unwrap_or_default()
}

/// A `style` attribute would be blocked by a strict content security policy; this is not.
pub fn set_style(element: &HtmlElement, property: &str, value: &str) {
    _ = element.style().set_property(property, value);
}

pub fn computed_style(element: &Element, property: &str) -> Option<String> {
    window().get_computed_style(element).ok()??.get_property_value(property).ok()
}

pub fn focus(element: Option<Element>) {
    _ = element.map(|element| element.unchecked_into::<HtmlElement>().focus());
}

pub fn focus_without_scrolling(element: &Element) {
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    _ = element.unchecked_ref::<HtmlElement>().focus_with_options(&options);
}

pub fn find(within: &Element, selector: &str) -> Option<Element> {
    within.query_selector(selector).ok().flatten()
}

pub fn find_all(within: &Element, selector: &str) -> Vec<HtmlElement> {
    let Ok(found) = within.query_selector_all(selector) else { return Vec::new() };
    (0..found.length()).filter_map(|index| found.get(index)).map(JsCast::unchecked_into).collect()
}

/// Scrolls `scroller`, and nothing else, just enough to show `target`, or its start if it is too large.
pub fn scroll_to_show(scroller: &Element, target: &Element) {
    const MARGIN: f64 = 16.0;
    let (frame, inner) = (scroller.get_bounding_client_rect(), target.get_bounding_client_rect());
    let shift = |from: f64, to: f64, start: f64, length: i32| {
        (to + MARGIN - start - f64::from(length)).max(0.0).min(from - MARGIN - start).round()
    };
    scroller.scroll_by_with_x_and_y(
        shift(inner.left(), inner.right(), frame.left(), scroller.client_width()),
        shift(inner.top(), inner.bottom(), frame.top(), scroller.client_height()),
    );
}
