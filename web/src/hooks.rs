//! Hooks that read the page's layout.

use gloo::render::request_animation_frame;
use gloo::timers::callback::Timeout;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use crate::browser::computed_style;

/// Calls `adjust` before the page is next painted, whenever `dependencies` have changed. By then every component has
/// been drawn, so the layout that it reads is the one that the reader will see.
#[hook]
pub fn use_before_paint<D, F>(dependencies: D, adjust: F)
where
    D: PartialEq + 'static,
    F: FnOnce() + 'static,
{
    use_effect_with(dependencies, move |_| {
        let frame = request_animation_frame(move |_| adjust());
        move || drop(frame)
    });
}

/// A state and the way to set it. It goes back to its default whenever `key` changes.
#[hook]
pub fn use_state_for<K, T>(key: K) -> (T, Callback<T>)
where
    K: Clone + PartialEq + 'static,
    T: Clone + Default + PartialEq + 'static,
{
    let state = use_state_eq(|| (key.clone(), T::default()));
    let value = if state.0 == key { state.1.clone() } else { T::default() };
    (value, Callback::from(move |value| state.set((key.clone(), value))))
}

/// The size of an element, and of its font, in pixels.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Size {
    pub width: f64,
    pub height: f64,
    pub font: f64,
}

impl Size {
    /// How many characters of the monospaced font fit across, at `scale` times the element's font size.
    pub fn columns(self, scale: f64) -> usize {
        if self.width == 0.0 { 80 } else { ((self.width / (0.6 * scale * self.font)) as usize).max(16) }
    }
}

/// `use_size` without the height. A view's height follows what it draws, so it would draw everything twice.
#[hook]
pub fn use_width(element: &NodeRef) -> Size {
    use_size(element, false)
}

/// Follows the size of an element, which is zero until it is first drawn and while it is hidden.
#[hook]
pub fn use_size(element: &NodeRef, with_height: bool) -> Size {
    let size = use_state_eq(Size::default);
    let setter = size.setter();
    use_effect_with((element.clone(), with_height), move |(element, _)| {
        let element = element.cast::<Element>();
        let observed = element.clone();
        let measure = move || {
            let Some(element) = &observed else { return };
            let font = computed_style(element, "font-size").map_or(16.0, |font| js_sys::parse_float(&font));
            let height = if with_height { element.client_height().into() } else { 0.0 };
            setter.set(Size { width: element.client_width().into(), height, font });
        };
        measure();
        // To redraw from inside the observer would resize the element again, which the browser reports as an error.
        let listener = Closure::<dyn Fn()>::new(move || _ = Timeout::new(0, measure.clone()).forget());
        let observer = ResizeObserver::new(listener.as_ref().unchecked_ref()).ok();
        observer.iter().zip(&element).for_each(|(observer, element)| observer.observe(element));
        move || {
            observer.iter().for_each(ResizeObserver::disconnect);
            drop(listener);
        }
    });
    *size
}
