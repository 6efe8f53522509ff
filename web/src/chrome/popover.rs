//! A button that opens a panel, which Escape or a click elsewhere closes.

use gloo::events::{EventListener, EventListenerOptions};
use web_sys::Element;
use yew::prelude::*;

use crate::browser::{find, focus, origin};
use crate::component::component;
use crate::dom::{Action, El, On, cast, el};
use crate::ui::button;

/// `content` draws the panel, only while it is open. A button of the class `closes` in it closes it.
pub fn popover(label: &'static str, class: &'static str, content: impl Fn() -> El + 'static) -> El {
    component::<Popover>(Props { label, class, content: Callback::from(move |()| content()) })
}

#[derive(Properties, PartialEq)]
struct Props {
    label: &'static str,
    class: &'static str,
    content: Callback<(), El>,
}

#[function_component]
fn Popover(Props { label, class, content }: &Props) -> Html {
    let (is_open, root) = (use_state_eq(|| false), use_node_ref());
    {
        let (setter, root) = (is_open.setter(), root.clone());
        use_effect_with(*is_open, move |&is_open| {
            let on_press = move |event: &Event| {
                if root.get().is_some_and(|root| !event.composed_path().includes(&root, 0)) {
                    setter.set(false);
                }
            };
            let options = EventListenerOptions::run_in_capture_phase();
            let listener = is_open
                .then(|| EventListener::new_with_options(&gloo::utils::document(), "pointerdown", options, on_press));
            move || drop(listener)
        });
    }
    let close = {
        let (setter, root) = (is_open.setter(), root.clone());
        Action::from(move |event: Event| {
            let is_asked = match event.type_().as_str() {
                "keydown" => cast::<KeyboardEvent>(&event).key() == "Escape",
                _ => origin(&event).is_some_and(|element| matches!(element.closest(".closes"), Ok(Some(_)))),
            };
            if is_asked {
                setter.set(false);
                focus(root.cast::<Element>().and_then(|root| find(&root, "button")));
            }
        })
    };
    let (setter, is_open) = (is_open.setter(), *is_open);
    let opener =
        button(label, Action::from(move |_| setter.set(!is_open))).class("opener").state("aria-expanded", is_open);
    let popup = is_open
        .then(|| el("div.popup").attr("role", "group").label(label).on_click(close.clone()).child(content.emit(())));
    el("div.popover").class(class).node_ref(&root).on(On::onkeydown, close).child(opener).maybe(popup).into()
}
