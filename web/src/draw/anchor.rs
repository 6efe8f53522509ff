//! Keeps what the reader clicked in a drawing where it was on the screen, while the drawing changes around it.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::document;
use petitpas::Options;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::viewport::Zoom;
use crate::browser::{computed_style, find, origin, set_style};

/// An element with this attribute can be held. The value says what it shows, since elements are reused.
const ATTRIBUTE: &str = "data-anchor";

#[derive(Clone, Default)]
pub struct Anchor(Rc<RefCell<Option<Held>>>);

struct Held {
    element: Element,
    key: Option<String>,
    /// Where it is in the frame.
    place: (f64, f64),
    /// Whether the drawing wraps. One that does not yet grows wider instead, and so keeps its shape.
    wraps: bool,
    /// The options, the zoom and the frame's width once the click has had its effect. It is held while they last.
    during: Option<(Rc<Options>, Zoom, i32)>,
}

#[hook]
pub fn use_anchor(frame: &NodeRef) -> Anchor {
    let anchor = (*use_memo((), |()| Anchor::default())).clone();
    let held = anchor.0.clone();
    use_effect_with(frame.clone(), move |frame| {
        let listeners = frame.cast::<Element>().map(|frame| {
            let (clicked, within, scrolled) = (held.clone(), frame.clone(), frame.clone());
            let on_click = move |event: &Event| {
                if let Some(target) = origin(event).filter(|target| within.contains(Some(target))) {
                    let earlier = clicked.take();
                    clicked.replace(Held::at(&target, &within, earlier));
                }
            };
            let on_scroll = move |_: &Event| {
                if let Some(held) = held.borrow_mut().as_mut().filter(|held| held.during.is_some()) {
                    held.place = place(&held.element, &scrolled);
                }
            };
            // Yew has redrawn by the time that a click gets down to the frame.
            let early = EventListenerOptions::run_in_capture_phase();
            [
                EventListener::new_with_options(&document(), "click", early, on_click),
                EventListener::new(&frame, "scroll", on_scroll),
            ]
        });
        move || drop(listeners)
    });
    anchor
}

impl Held {
    fn at(target: &Element, frame: &Element, earlier: Option<Self>) -> Option<Self> {
        let element = target.closest("button").ok()??.closest(&format!("[{ATTRIBUTE}]")).ok()??;
        let (key, drawing) = (element.get_attribute(ATTRIBUTE), part(frame, ".drawing")?);
        let wraps = pixels(&drawing, "max-width").is_some_and(|most| f64::from(drawing.offset_width()) >= most - 1.0);
        let wraps = earlier.map_or(wraps, |earlier| earlier.wraps);
        Some(Self { place: place(&element, frame), element, key, wraps, during: None })
    }
}

impl Anchor {
    /// Lays the drawing out at the scale that it has, with what was clicked in its place. `false` if nothing is held.
    pub(super) fn hold(
        &self,
        frame: &HtmlElement,
        options: &Rc<Options>,
        zoom: Zoom,
        on_layout: &Callback<HtmlElement>,
    ) -> bool {
        let (mut held, now) = (self.0.borrow_mut(), (options.clone(), zoom, frame.offset_width()));
        let (Some(held), Some(sizer), Some(drawing)) = (held.as_mut(), part(frame, ".sizer"), part(frame, ".drawing"))
        else {
            return false;
        };
        let is_there = held.element.is_connected() && held.element.get_attribute(ATTRIBUTE) == held.key;
        if !is_there || *held.during.get_or_insert_with(|| now.clone()) != now {
            return false;
        }
        let across = f64::from(frame.client_width());
        let down = pixels(frame, "max-height").unwrap_or(frame.client_height().into());
        if !held.wraps {
            set_style(&drawing, "max-width", "none");
        }
        on_layout.emit(frame.clone());
        let (whole, inside) = (drawing.get_bounding_client_rect(), place(&held.element, &drawing));
        // A drawing that fits is not pushed out of the frame for this, nor is one that wraps to the frame's width.
        let within = |start: f64, spare: f64| start.clamp(spare.min(0.0), spare.max(0.0));
        let (spare_across, spare_down) = (across - whole.width().ceil(), down - whole.height().ceil());
        let (x, y) = (held.place.0 - inside.0, held.place.1 - inside.1);
        let x = if held.wraps || spare_across >= 0.0 { within(x, spare_across) } else { x };
        let y = if spare_down >= 0.0 { within(y, spare_down) } else { y };
        // Margins make up for what scrolling cannot.
        let lay = |[length, before, after]: [&str; 3], size: f64, spare: f64, start: f64| {
            let scroll = (-start).max(0.0);
            set_pixels(&sizer, length, size.ceil());
            set_pixels(&sizer, before, start.max(0.0));
            set_pixels(&sizer, after, if scroll > 0.0 { (scroll + spare).max(0.0) } else { 0.0 });
            scroll
        };
        let left = lay(["width", "margin-left", "margin-right"], whole.width(), spare_across, x);
        let top = lay(["height", "margin-top", "margin-bottom"], whole.height(), spare_down, y);
        frame.scroll_to_with_x_and_y(left, top);
        held.place = place(&held.element, frame);
        true
    }

    pub(super) fn release(&self, frame: &Element) {
        self.0.take();
        part(frame, ".sizer").iter().for_each(|sizer| set_style(sizer, "margin", ""));
    }
}

/// The middle of the lower edge of `element`, from the corner of `outer`. A proof grows upwards and to both sides.
fn place(element: &Element, outer: &Element) -> (f64, f64) {
    let (inner, outer) = (element.get_bounding_client_rect(), outer.get_bounding_client_rect());
    (inner.left() + inner.width() / 2.0 - outer.left(), inner.bottom() - outer.top())
}

fn part(frame: &Element, selector: &str) -> Option<HtmlElement> {
    find(frame, selector).map(JsCast::unchecked_into)
}

fn pixels(element: &Element, property: &str) -> Option<f64> {
    computed_style(element, property).map(|length| js_sys::parse_float(&length)).filter(|length| length.is_finite())
}

fn set_pixels(element: &HtmlElement, property: &str, pixels: f64) {
    set_style(element, property, &format!("{}px", pixels.round() as i32));
}
