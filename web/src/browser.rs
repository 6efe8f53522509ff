//! Small helpers over the DOM.

use gloo::render::request_animation_frame;
use gloo::timers::callback::Timeout;
use gloo::utils::window;
use wasm_bindgen::prelude::*;
use web_sys::{ClipboardEvent, Element, Event, HtmlElement, ResizeObserver};
use yew::prelude::*;

/// Milliseconds.
pub fn now() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now())
}

/// The size of the wasm's memory, which never shrinks.
pub fn memory_bytes() -> usize {
    #[cfg(target_family = "wasm")]
    return core::arch::wasm32::memory_size(0) * 65_536;
    #[cfg(not(target_family = "wasm"))]
    0
}

/// The element that an event started on, even inside a shadow root.
pub fn origin(event: &Event) -> Option<Element> {
    event.composed_path().get(0).dyn_into().ok()
}

/// The number in the attribute `name` of the nearest element that has one, from where the event started.
pub fn number_at(event: &Event, name: &str) -> Option<usize> {
    origin(event)?.closest(&format!("[{name}]")).ok()??.get_attribute(name)?.parse().ok()
}

/// The `value` of the field or menu that an event came from.
pub fn value_of(event: &Event) -> String {
    event.target().map(|target| text_property(&target, "value")).unwrap_or_default()
}

#[wasm_bindgen]
extern "C" {
    type TextEncoder;
    #[wasm_bindgen(constructor)]
    fn new() -> TextEncoder;
    #[wasm_bindgen(method)]
    fn encode(encoder: &TextEncoder, text: &JsValue) -> Vec<u8>;

    type Clipboard;
    #[wasm_bindgen(method, js_name = getData)]
    fn get_data(clipboard: &Clipboard, format: &str) -> JsValue;
}

/// wasm-bindgen would copy a text a character at a time, at some 25 ms a megabyte.
fn long_text(text: JsValue) -> Option<String> {
    text.is_string().then(|| String::from_utf8(TextEncoder::new().encode(&text)).ok())?
}

/// A property that may be a long text.
pub fn text_property(object: &JsValue, name: &str) -> String {
    js_sys::Reflect::get(object, &name.into()).ok().and_then(long_text).unwrap_or_default()
}

pub fn pasted_text(event: &ClipboardEvent) -> Option<String> {
    long_text(event.clipboard_data()?.unchecked_into::<Clipboard>().get_data("text/plain"))
}

/// The browser counts in UTF-16.
pub fn byte_offset(text: &str, units: u32) -> usize {
    let mut left = units as usize;
    let reaches = |(_, c): &(usize, char)| left.checked_sub(c.len_utf16()).map(|rest| left = rest).is_none();
    text.char_indices().find(reaches).map_or(text.len(), |(offset, _)| offset)
}

/// A `style` attribute would be blocked by a strict content security policy; this is not.
pub fn set_style(element: &HtmlElement, property: &str, value: &str) {
    _ = element.style().set_property(property, value);
}

/// In a task of its own.
pub fn later(task: impl FnOnce() + 'static) {
    // One type of timer for all tasks keeps the wasm small.
    Timeout::new(0, Box::new(task) as Box<dyn FnOnce()>).forget();
}

pub fn focus(element: Option<Element>) {
    _ = element.map(|element| element.unchecked_into::<HtmlElement>().focus());
}

pub fn find(within: &Element, selector: &str) -> Option<Element> {
    within.query_selector(selector).ok().flatten()
}

/// Scrolls `scroller`, and nothing else, as little as brings `target` into view. The start of a large one wins.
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

/// Calls `adjust` before the page is next painted, whenever `key` has changed. It reads the layout, which would
/// otherwise be worked out in the task that draws, and double its length.
#[hook]
pub fn use_before_paint(key: [u64; 4], adjust: Box<dyn FnOnce()>) {
    use_effect_with(key, move |_| {
        let frame = request_animation_frame(move |_| adjust());
        move || drop(frame)
    });
}

/// The size of an element, and of its font, in pixels.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Size {
    pub width: f64,
    pub height: f64,
    pub font: f64,
}

impl Size {
    /// A view is measured between its first two drawings, in one task. So the first should hold next to nothing.
    pub fn is_unknown(self) -> bool {
        self.font == 0.0
    }

    /// How many characters of the monospaced font fit across, at `scale` times the element's font size.
    pub fn columns(self, scale: f64) -> usize {
        if self.width == 0.0 { 80 } else { ((self.width / (0.6 * scale * self.font)) as usize).max(16) }
    }
}

/// For a view, whose height follows what it draws: it would otherwise draw everything twice.
#[hook]
pub fn use_width(element: &NodeRef) -> Size {
    use_size(element, false)
}

/// Follows the size of an element, which is zero while it is hidden.
#[hook]
pub fn use_size(element: &NodeRef, with_height: bool) -> Size {
    let size = use_state_eq(Size::default);
    let setter = size.setter();
    use_effect_with((element.clone(), with_height), move |(element, _)| {
        let element = element.cast::<Element>();
        let observed = element.clone();
        let measure = move || {
            let Some(element) = &observed else { return };
            let font = window()
                .get_computed_style(element)
                .ok()
                .flatten()
                .and_then(|style| style.get_property_value("font-size").ok());
            let font = font.map_or(16.0, |font| js_sys::parse_float(&font));
            let height = if with_height { element.client_height().into() } else { 0.0 };
            setter.set(Size { width: element.client_width().into(), height, font });
        };
        measure();
        // The frame that resizes an element is long enough without drawing it again.
        let listener = Closure::<dyn Fn()>::new(move || later(measure.clone()));
        let observer = ResizeObserver::new(listener.as_ref().unchecked_ref()).ok();
        observer.iter().zip(&element).for_each(|(observer, element)| observer.observe(element));
        move || {
            observer.iter().for_each(ResizeObserver::disconnect);
            drop(listener);
        }
    });
    *size
}
