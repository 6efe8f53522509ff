//! Stepping by keyboard.

use gloo::events::{EventListener, EventListenerOptions};
use petitpas::session::Move;
use wasm_bindgen::JsCast;
use web_sys::{Element, EventTarget};
use yew::prelude::*;

use super::Message;
use crate::browser::origin;

/// The app takes the keys of the whole page. A widget takes only those typed in it.
pub fn listen(root: &NodeRef, is_app: bool, send: Callback<Message>) -> Option<EventListener> {
    let target: EventTarget = if is_app { gloo::utils::document().into() } else { root.get()?.get_root_node().into() };
    let root = root.clone();
    Some(EventListener::new_with_options(
        &target,
        "keydown",
        EventListenerOptions::enable_prevent_default(),
        move |event| {
            let Some(key) = event.dyn_ref::<KeyboardEvent>() else { return };
            let is_on = |selector| origin(event).is_some_and(|element| element.matches(selector) == Ok(true));
            let is_for_a_field = is_on("textarea, select, input:not([type=checkbox])");
            let is = |class| root.cast::<Element>().is_some_and(|root| root.matches(class) == Ok(true));
            let is_presenting = is(".present");
            let has_modifier = key.alt_key() || key.ctrl_key() || key.meta_key();
            let movement = match key.key().as_str() {
                _ if is_for_a_field || has_modifier || event.default_prevented() => None,
                "ArrowRight" if key.shift_key() => Some(Move::Over),
                "ArrowRight" => Some(Move::Step),
                "ArrowLeft" => Some(Move::Back),
                "Home" => Some(Move::Start),
                "End" => Some(Move::End),
                "PageDown" | "ArrowDown" if is_presenting => Some(Move::Step),
                "PageUp" | "ArrowUp" if is_presenting => Some(Move::Back),
                " " if is_presenting && !is_on("button") => Some(if key.shift_key() { Move::Back } else { Move::Step }),
                "Escape" if is(".projected") => return send.emit(Message::Present(false)),
                _ => None,
            };
            if let Some(movement) = movement {
                event.prevent_default();
                send.emit(Message::Move(movement));
            }
            // Slide shows and documentation sites would turn the page on these keys, or search on a letter.
            if !is_app && (event.default_prevented() || is_for_a_field || matches!(key.key().as_str(), " " | "Enter")) {
                event.stop_propagation();
            }
        },
    ))
}
