//! A button that opens a panel, which Escape or a click elsewhere closes.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::document;
use web_sys::Element;
use yew::prelude::*;

use crate::browser::{Layer, escape_listener, find, focus, origin};

#[derive(Properties, PartialEq)]
pub struct PopoverProps {
    pub label: &'static str,
    pub class: &'static str,
    /// A button of the class `closes` among them closes the panel, and so does choosing a file.
    pub children: Html,
}

#[function_component]
pub fn Popover(PopoverProps { label, class, children }: &PopoverProps) -> Html {
    let (is_open, root) = (use_state_eq(|| false), use_node_ref());
    let close = {
        let (setter, root) = (is_open.setter(), root.clone());
        Callback::from(move |()| {
            setter.set(false);
            focus(root.cast::<Element>().and_then(|root| find(&root, "button")));
        })
    };
    {
        let (setter, root, close) = (is_open.setter(), root.clone(), close.clone());
        use_effect_with(*is_open, move |&is_open| {
            let close_if_outside = move |event: &Event| {
                if root.get().is_some_and(|root| !event.composed_path().includes(&root, 0)) {
                    setter.set(false);
                }
            };
            let options = EventListenerOptions::run_in_capture_phase();
            let listeners = is_open.then(|| {
                let clicks = EventListener::new_with_options(&document(), "pointerdown", options, close_if_outside);
                [clicks, escape_listener(Layer::Popup, close)]
            });
            move || drop(listeners)
        });
    }
    let onchange = {
        let close = close.clone();
        move |change: Event| {
            if origin(&change).is_some_and(|field| field.matches("[type=file]") == Ok(true)) {
                close.emit(());
            }
        }
    };
    let onclick = move |click: MouseEvent| {
        if origin(&click).is_some_and(|clicked| matches!(clicked.closest(".closes"), Ok(Some(_)))) {
            close.emit(());
        }
    };
    let (setter, is_open) = (is_open.setter(), *is_open);
    html! {
        <div ref={root} class={classes!("popover", *class)}>
            <button class="opener" aria-expanded={is_open.to_string()} onclick={move |_| setter.set(!is_open)}>
                { label }
            </button>
            if is_open {
                <div class="popup" role="group" aria-label={*label} {onclick} {onchange}>{ children.clone() }</div>
            }
        </div>
    }
}
