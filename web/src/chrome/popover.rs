//! A button that opens a panel, which Escape or a click elsewhere closes.

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::browser::{find, origin};
use crate::ui::Maybe;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: AttrValue,
    #[prop_or_default]
    pub class: Classes,
    /// Draws the panel, only while it is open. A button of the class `closes` closes it.
    pub content: Callback<(), Html>,
}

#[function_component]
pub fn Popover(Props { label, class, content }: &Props) -> Html {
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
        Callback::from(move |()| {
            setter.set(false);
            let opener = root.cast::<Element>().and_then(|root| find(&root, "button"));
            _ = opener.and_then(|opener| opener.dyn_into::<HtmlElement>().ok()).map(|opener| opener.focus());
        })
    };
    let onkeydown =
        close.reform_some(|event: KeyboardEvent| (event.key() == "Escape").then(|| event.prevent_default()));
    let onclick = close.reform_some(|event: MouseEvent| origin(&event)?.closest(".closes").ok()?.map(drop));
    let toggle = {
        let is_open = is_open.clone();
        move |_| is_open.set(!*is_open)
    };
    html! {
        <div ref={root} class={classes!("popover", class.clone())} {onkeydown}>
            <button class="opener" aria-expanded={is_open.to_string()} onclick={toggle}>{ label }</button>
            if *is_open { <div class="popup" role="group" aria-label={label} {onclick}>{ content.emit(()) }</div> }
        </div>
    }
}
