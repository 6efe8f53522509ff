//! A frame around a drawing, with fit, zoom and pan.

use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::browser::{find, scroll_to_show, set_style, use_before_paint, use_size};
use crate::component::component;
use crate::dom::{Action, El, On, cast, el};
use crate::draw::within;
use crate::ui::{Ui, button, sign_button};

/// Left to itself, a drawing shrinks no further than can be read, and scrolls instead.
const LEGIBLE: f64 = 0.68;
/// How far a drawing made of text is shrunk before it wraps.
pub const SHRUNK: f64 = 0.8;
/// How far it is shrunk in a lecture, whose type is large.
const TINY: f64 = 0.55;
/// The pixels that a drawing has on a sheet of A4.
const PAPER: (f64, f64) = (660.0, 860.0);
const ZOOM_STEP: f64 = 1.25;
/// A press that moves further than this many pixels is a drag, not a click.
const DRAG: i32 = 4;

#[derive(Clone, Copy, PartialEq)]
enum Zoom {
    Legible,
    Fit,
    By(f64),
}

#[derive(Properties, PartialEq)]
struct Props {
    pub ui: Ui,
    pub label: &'static str,
    /// Selectors for what to keep in view, the first that matches.
    pub follow: &'static [&'static str],
    /// Whether its lengths are pixels. Otherwise it is text, which follows the font and can wrap.
    pub is_in_pixels: bool,
    pub children: Html,
}

#[function_component]
fn Viewport(Props { ui, label, follow, is_in_pixels, children }: &Props) -> Html {
    let (frame, zoom, scale) = (use_node_ref(), use_state_eq(|| Zoom::Legible), use_mut_ref(|| 1.0));
    let size = use_size(&frame, true);
    {
        let (frame, scale, follow) = (frame.clone(), scale.clone(), *follow);
        let pixel = is_in_pixels.then_some(size.font / 14.5);
        let zoom = *zoom;
        let adjust = move || {
            if let Some(frame) = frame.cast::<Element>() {
                *scale.borrow_mut() = fit(&frame, zoom, pixel).unwrap_or(1.0);
                // Of a target that is larger than the frame, a corner may be empty: its pivot is shown last.
                let target = follow.iter().find_map(|selector| find(&frame, selector));
                target.into_iter().chain(find(&frame, ".pivot")).for_each(|target| scroll_to_show(&frame, &target));
            }
        };
        let zoom = if let Zoom::By(scale) = zoom { scale.to_bits() } else { u64::from(zoom == Zoom::Fit) };
        let area = (size.width as u64) << 32 | size.height as u64;
        use_before_paint([ui.revision, area, size.font.to_bits(), zoom], Box::new(adjust));
    }
    let zoom_by = {
        let zoom = zoom.setter();
        Callback::from(move |factor: f64| zoom.set(Zoom::By(within(0.05, *scale.borrow() * factor, 6.0))))
    };
    {
        // Yew's own wheel listener is passive, and could not stop the browser from zooming the page.
        let (frame, zoom_by) = (frame.clone(), zoom_by.clone());
        use_effect_with((), move |()| {
            let options = gloo::events::EventListenerOptions::enable_prevent_default();
            let listener = frame.get().map(|frame| {
                gloo::events::EventListener::new_with_options(&frame, "wheel", options, move |event| {
                    let wheel: &WheelEvent = cast(event);
                    if wheel.ctrl_key() || wheel.meta_key() {
                        event.prevent_default();
                        zoom_by.emit(1.0 - within(-25.0, wheel.delta_y(), 25.0) / 150.0);
                    }
                })
            });
            move || drop(listener)
        });
    }
    let dragged = use_mut_ref(|| 0);
    let press = {
        let dragged = dragged.clone();
        Action::from(move |_| *dragged.borrow_mut() = 0)
    };
    let drag = {
        let frame = frame.clone();
        Action::from(move |event| {
            let event: &PointerEvent = cast(&event);
            let Some(frame) =
                frame.cast::<Element>().filter(|_| event.buttons() == 1 && event.pointer_type() == "mouse")
            else {
                return;
            };
            *dragged.borrow_mut() += event.movement_x().abs() + event.movement_y().abs();
            if *dragged.borrow() > DRAG {
                // The frame then gets the click that ends the drag, and what is under the pointer does not.
                _ = frame.set_pointer_capture(event.pointer_id());
                frame.scroll_by_with_x_and_y(-f64::from(event.movement_x()), -f64::from(event.movement_y()));
            }
        })
    };
    let buttons = el("div.zoom")
        .child(sign_button("−", ui.t("Zoom out", "Réduire"), zoom_by.reform(|_| 1.0 / ZOOM_STEP)))
        .child(sign_button("+", ui.t("Zoom in", "Agrandir"), zoom_by.reform(|_| ZOOM_STEP)))
        .child(button(ui.t("Fit", "Ajuster"), Action::from(move |_| zoom.set(Zoom::Fit))));
    let frame =
        el("div.frame").node_ref(&frame).scrolls(label).on(On::onpointerdown, press).on(On::onpointermove, drag);
    el("div.viewport")
        .child(buttons)
        .child(frame.child(el("div.sizer").child(el("div.drawing").node(children.clone()))))
        .into()
}

/// `follow` and `is_in_pixels` are as in `Props`.
pub fn viewport(ui: &Ui, label: &'static str, follow: &'static [&'static str], is_in_pixels: bool, drawing: El) -> El {
    component::<Viewport>(Props { ui: ui.clone(), label, follow, is_in_pixels, children: drawing.into() })
}

/// Scales the drawing, and gives the scale. `pixel` is the natural scale of one that is in pixels.
fn fit(frame: &Element, zoom: Zoom, pixel: Option<f64>) -> Option<f64> {
    let part = |selector| find(frame, selector).map(wasm_bindgen::JsCast::unchecked_into::<HtmlElement>);
    let (sizer, drawing) = (part(".sizer")?, part(".drawing")?);
    let outer: &HtmlElement = wasm_bindgen::JsCast::unchecked_ref(frame);
    // A frame grows with its drawing up to its `max-height`, unless it has a height of its own.
    let most = gloo::utils::window().get_computed_style(frame).ok()??.get_property_value("max-height").ok()?;
    let room = most.split(['.', 'p']).next()?.parse::<i32>().unwrap_or(outer.offset_height());
    let (across, down, natural) = (f64::from(outer.offset_width() - 2), f64::from(room - 2), pixel.unwrap_or(1.0));
    let least = if frame.closest(".present :is(.tree-panel, .bench)").ok()?.is_some() { 0.3 } else { LEGIBLE };
    let fits_at = |scale: f64| {
        set_style(&drawing, "max-width", &format!("{}px", (across / scale) as i32));
        f64::from(drawing.offset_height()) * scale <= down
    };
    // Text that is too tall at one scale gets longer lines at the next. Each try is a layout, so the smallest comes
    // first: what is slow to lay out fits at none.
    let smallest = if least < LEGIBLE { TINY } else { LEGIBLE };
    if pixel.is_none() && fits_at(smallest) {
        _ = [SHRUNK, LEGIBLE, smallest].into_iter().any(fits_at);
    }
    let (width, height) = (f64::from(drawing.offset_width()), f64::from(drawing.offset_height()));
    let fitting = (across / width).min(down / height).min(natural);
    let scale = match zoom {
        Zoom::Legible => fitting.max(least * natural),
        Zoom::Fit => fitting,
        Zoom::By(scale) => scale,
    };
    let percent = (scale * 100.0).floor().max(1.0);
    set_style(&sizer, "width", &format!("{}px", (width * percent / 100.0).ceil() as i32));
    set_style(&sizer, "height", &format!("{}px", (height * percent / 100.0).ceil() as i32));
    set_style(&drawing, "scale", &format!("{}%", percent as i32));
    let on_paper = (PAPER.0 / width).min(PAPER.1 / height).min(0.8);
    // Not a CSS variable, which every node would inherit and be restyled for.
    set_style(&drawing, "zoom", &format!("{}%", (on_paper * 100.0) as i32));
    Some(scale)
}
