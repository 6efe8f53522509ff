//! A frame around a drawing, with fit, zoom and pan.

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::anchor::use_anchor;
use crate::browser::{computed_style, find, scroll_to_show, set_style};
use crate::components::SignButton;
use crate::hooks::{use_before_paint, use_size};
use crate::ui::Ui;

/// Left to itself, a drawing shrinks no further than can be read, and scrolls instead.
const LEGIBLE: f64 = 0.68;
/// How far a drawing made of text is shrunk before it wraps.
pub const SHRUNK: f64 = 0.8;
/// How far text, and a drawing in pixels, shrink from a lecture's type while the back row can still read them.
const BACK_ROW: (f64, f64) = (0.6, 0.5);
/// A slide is shown whole, even if it must shrink this far.
const TINY: f64 = 0.2;
/// The font size at which a drawing in pixels has its own size.
const BASE_FONT: f64 = 14.5;
/// The pixels that a drawing has on a sheet of A4.
const PAPER: (f64, f64) = (660.0, 860.0);
const ZOOM_STEP: f64 = 1.25;
/// A press that moves further than this many pixels is a drag, not a click.
const DRAG: i32 = 4;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Zoom {
    Legible,
    Fit,
    By(f64),
}

#[derive(Properties, PartialEq)]
pub struct ViewportProps {
    pub ui: Ui,
    pub label: &'static str,
    /// Selectors for what to keep in view, the first that matches.
    pub follow: &'static [&'static str],
    /// Whether the drawing is text, which follows the font and can wrap. Otherwise its lengths are pixels.
    #[prop_or_default]
    pub is_text: bool,
    /// The number of nodes or boxes that are drawn, if that can change while the options stay the same.
    #[prop_or_default]
    pub nodes: usize,
    /// Called with the frame once the drawing has its size.
    #[prop_or_default]
    pub on_layout: Callback<HtmlElement>,
    pub children: Html,
}

#[function_component]
pub fn Viewport(ViewportProps { ui, label, follow, is_text, nodes, on_layout, children }: &ViewportProps) -> Html {
    let (frame, zoom, scale) = (use_node_ref(), use_state_eq(|| Zoom::Legible), use_mut_ref(|| 1.0));
    let (size, anchor) = (use_size(&frame, true), use_anchor(&frame));
    {
        let (frame, scale, follow, zoom) = (frame.clone(), scale.clone(), *follow, *zoom);
        let pixel = (!is_text).then_some(size.font / BASE_FONT);
        let (options, on_layout) = (ui.options.clone(), on_layout.clone());
        // A slide, or a drawing that the reader asked to fit, must stay whole instead.
        let may_hold = !ui.is_presenting() && zoom != Zoom::Fit;
        use_before_paint((ui.revision, *nodes, size, zoom), move || {
            let Some(frame) = frame.cast::<HtmlElement>() else { return };
            if may_hold && anchor.hold(&frame, &options, zoom, &on_layout) {
                return;
            }
            anchor.release(&frame);
            *scale.borrow_mut() = fit(&frame, zoom, pixel).unwrap_or(1.0);
            on_layout.emit(frame.clone());
            show(&frame, follow);
        });
    }
    let zoom_by = {
        let zoom = zoom.setter();
        Callback::from(move |factor: f64| zoom.set(Zoom::By((*scale.borrow() * factor).clamp(0.05, 6.0))))
    };
    use_wheel_zoom(&frame, zoom_by.clone());
    let (onpointerdown, onpointermove) = use_drag_to_scroll(&frame);
    html! {
        <div class="viewport">
            <div class="zoom">
                <SignButton sign="−" label={ui.t("Zoom out", "Réduire")} onclick={zoom_by.reform(|_| 1.0 / ZOOM_STEP)} />
                <SignButton sign="+" label={ui.t("Zoom in", "Agrandir")} onclick={zoom_by.reform(|_| ZOOM_STEP)} />
                <button onclick={move |_| zoom.set(Zoom::Fit)}>{ ui.t("Fit", "Ajuster") }</button>
            </div>
            <div ref={frame} class="frame" tabindex="0" role="group" aria-label={*label}
                {onpointerdown} {onpointermove}>
                <div class="sizer">
                    <div class="drawing">{ children.clone() }</div>
                </div>
            </div>
        </div>
    }
}

/// Yew's own wheel listener is passive, and could not stop the browser from zooming the page.
#[hook]
fn use_wheel_zoom(frame: &NodeRef, zoom_by: Callback<f64>) {
    use_effect_with(frame.clone(), move |frame| {
        let on_wheel = move |event: &Event| {
            let wheel: &WheelEvent = event.unchecked_ref();
            if wheel.ctrl_key() || wheel.meta_key() {
                event.prevent_default();
                zoom_by.emit(1.0 - wheel.delta_y().clamp(-25.0, 25.0) / 150.0);
            }
        };
        let options = EventListenerOptions::enable_prevent_default();
        let listener = frame.get().map(|frame| EventListener::new_with_options(&frame, "wheel", options, on_wheel));
        move || drop(listener)
    });
}

/// The listeners for a press and for a move of the pointer.
#[hook]
fn use_drag_to_scroll(frame: &NodeRef) -> (Callback<PointerEvent>, Callback<PointerEvent>) {
    let dragged = use_mut_ref(|| 0);
    let (distance, frame) = (dragged.clone(), frame.clone());
    let drag = move |event: PointerEvent| {
        let is_pressed = event.buttons() == 1 && event.pointer_type() == "mouse";
        let Some(frame) = frame.cast::<Element>().filter(|_| is_pressed) else { return };
        *distance.borrow_mut() += event.movement_x().abs() + event.movement_y().abs();
        if *distance.borrow() > DRAG {
            // The frame then gets the click that ends the drag, and what is under the pointer does not.
            _ = frame.set_pointer_capture(event.pointer_id());
            frame.scroll_by_with_x_and_y(-f64::from(event.movement_x()), -f64::from(event.movement_y()));
        }
    };
    (Callback::from(move |_| *dragged.borrow_mut() = 0), Callback::from(drag))
}

/// Scrolls to the first of `targets` that is there.
fn show(frame: &HtmlElement, targets: &[&str]) {
    let Some(target) = targets.iter().find_map(|selector| find(frame, selector)) else { return };
    scroll_to_show(frame, &target);
    // A target that is larger than the frame may have an empty corner, so its top node is shown last. A tree's root
    // matters more than the target's leaves, if it is near.
    let Some(pivot) = find(frame, ".pivot") else { return };
    let top = |element: &Element| element.get_bounding_client_rect().top();
    let is_near = |apex: &Element| top(&pivot) - top(apex) < 0.6 * f64::from(frame.client_height());
    find(frame, ".apex").filter(is_near).iter().chain([&pivot]).for_each(|node| scroll_to_show(frame, node));
}

/// In a lecture, whether the drawing in `panel` is whole in type that the back row reads.
pub fn is_legible(panel: &Element, is_text: bool) -> bool {
    let measure = || {
        let frame: HtmlElement = find(panel, ".frame").filter(|frame| frame.client_width() > 0)?.unchecked_into();
        let font = js_sys::parse_float(&computed_style(&frame, "font-size")?);
        let least = if is_text { BACK_ROW.0 } else { BACK_ROW.1 * font / BASE_FONT };
        Some(whole_scale(&frame, find(&frame, ".drawing")?.unchecked_ref(), is_text, BACK_ROW.0)? >= least)
    };
    measure().unwrap_or(true)
}

/// The scale at which all of a drawing is in its frame. Text wraps for a scale of `smallest` or more.
fn whole_scale(frame: &HtmlElement, drawing: &HtmlElement, is_text: bool, smallest: f64) -> Option<f64> {
    // A frame grows with its drawing up to its `max-height`, unless it has a height of its own.
    let max_height = computed_style(frame, "max-height")?;
    let room = max_height.split(['.', 'p']).next()?.parse::<i32>().unwrap_or(frame.offset_height());
    let (across, down) = (f64::from(frame.offset_width() - 2), f64::from(room - 2));
    let fits_at = |scale: f64| {
        set_style(drawing, "max-width", &format!("{}px", (across / scale) as i32));
        f64::from(drawing.offset_height()) * scale <= down
    };
    // Text that is too tall at one scale gets longer lines at the next. Each try costs a layout, and a large drawing
    // fits at no scale, so the smallest is tried first.
    if is_text && fits_at(smallest) {
        _ = [SHRUNK, LEGIBLE, smallest].into_iter().any(fits_at);
    }
    Some((across / f64::from(drawing.offset_width())).min(down / f64::from(drawing.offset_height())))
}

/// Scales the drawing, and gives the scale. `pixel` is the natural scale of one that is in pixels.
fn fit(frame: &HtmlElement, zoom: Zoom, pixel: Option<f64>) -> Option<f64> {
    let part = |selector| find(frame, selector).map(JsCast::unchecked_into::<HtmlElement>);
    let (sizer, drawing, natural) = (part(".sizer")?, part(".drawing")?, pixel.unwrap_or(1.0));
    let (wrapped, least) = if frame.matches(".present *").ok()? { (BACK_ROW.0, TINY) } else { (LEGIBLE, LEGIBLE) };
    let fitting = whole_scale(frame, &drawing, pixel.is_none(), wrapped)?.min(natural);
    let (width, height) = (f64::from(drawing.offset_width()), f64::from(drawing.offset_height()));
    let scale = match zoom {
        Zoom::Legible => fitting.max(least * natural),
        Zoom::Fit => fitting,
        Zoom::By(scale) => scale,
    };
    let percent = (scale * 100.0).floor().max(1.0);
    set_style(&sizer, "width", &format!("{}px", (width * percent / 100.0).ceil() as i32));
    set_style(&sizer, "height", &format!("{}px", (height * percent / 100.0).ceil() as i32));
    set_style(&drawing, "scale", &format!("{}%", percent as i32));
    // The style sheet lets `zoom` apply only in print. A CSS variable would make the browser restyle every node.
    let on_paper = (PAPER.0 / width).min(PAPER.1 / height).min(0.8);
    set_style(&drawing, "zoom", &format!("{}%", (on_paper * 100.0) as i32));
    Some(scale)
}
