//! Stepping by keyboard.

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::EventTarget;
use yew::prelude::*;

use super::{Message, Move};
use crate::browser::origin;

/// The app takes the keys of the whole page. A widget takes only those typed in it.
pub fn listen(root: &NodeRef, is_app: bool, send: Callback<Message>) -> Option<EventListener> {
    let target: EventTarget = if is_app { gloo::utils::document().into() } else { root.get()?.get_root_node().into() };
    Some(EventListener::new_with_options(
        &target,
        "keydown",
        EventListenerOptions::enable_prevent_default(),
        move |event| {
            let Some(key) = event.dyn_ref::<KeyboardEvent>() else { return };
            let is_for_a_field = origin(event)
                .is_some_and(|element| element.matches("textarea, select, input:not([type=checkbox])") == Ok(true));
            let movement = match key.key().as_str() {
                _ if is_for_a_field
                    || event.default_prevented()
                    || key.alt_key()
                    || key.ctrl_key()
                    || key.meta_key() =>
                {
                    None
                }
                "ArrowRight" if key.shift_key() => Some(Move::Over),
                "ArrowRight" => Some(Move::Step),
                "ArrowLeft" => Some(Move::Back),
                "Home" => Some(Move::Start),
                "End" => Some(Move::End),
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
