//! Lecture mode.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, document_element};
use petitpas::session::{Read, View, WorkbenchKind, to};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::{App, Message};
use crate::browser::{focus_without_scrolling, origin};
use crate::components::Switch;
use crate::loaded::Loaded;
use crate::ui::{Ui, UiProps};

/// A lecture that was started by its button, rather than by a link.
pub(super) struct Lecture {
    /// Whether the reader was already uncovering a derivation bit by bit.
    was_revealing: bool,
    /// The page never sees the Escape that leaves full screen, so it watches for the change instead.
    _full_screen: EventListener,
}

impl App {
    pub(super) fn present(&mut self, is_on: bool, context: &Context<Self>) {
        self.set([to("present", is_on), ("beat", None)]);
        if is_on {
            self.start_lecture(context.link().callback(|()| Message::Present(false)));
        } else {
            self.end_lecture();
        }
        // Space would otherwise press the button that was just clicked.
        self.root.cast().iter().for_each(focus_without_scrolling);
    }

    fn start_lecture(&mut self, end: Callback<()>) {
        // What is otherwise shown whole is uncovered bit by bit in a lecture.
        let is_whole_by_default = match &self.loaded {
            Loaded::Workbench(workbench) => workbench.kind() != WorkbenchKind::Brainfuck,
            _ => self.current_view() == Some(View::Derivation),
        };
        let was_revealing = self.options.get("reveal").is_some();
        if is_whole_by_default && !was_revealing {
            self.set([to("reveal", 0)]);
        }
        let _full_screen = EventListener::new(&document(), "fullscreenchange", move |_| {
            if document().fullscreen_element().is_none() {
                end.emit(());
            }
        });
        self.lecture = Some(Lecture { was_revealing, _full_screen });
        _ = document_element().request_fullscreen();
    }

    fn end_lecture(&mut self) {
        if !self.lecture.take().is_some_and(|lecture| lecture.was_revealing) {
            self.set([("reveal", None)]);
        }
        if document().fullscreen_element().is_some() {
            document().exit_fullscreen();
        }
    }
}

/// In a lecture, what is clicked does not keep the focus, so that Space still goes on.
pub(super) fn keep_keys_after_clicks(root: &NodeRef) -> Option<EventListener> {
    let root = root.cast::<Element>()?;
    Some(EventListener::new_with_options(
        &root.clone(),
        "click",
        EventListenerOptions::run_in_capture_phase(),
        move |event| {
            let is_by_pointer = event.dyn_ref::<MouseEvent>().is_some_and(|click| click.detail() > 0);
            let takes_keys = ".present :not(label, select, option, textarea, input:not([readonly]))";
            if is_by_pointer && origin(event).is_some_and(|clicked| clicked.matches(takes_keys) == Ok(true)) {
                focus_without_scrolling(&root);
            }
        },
    ))
}

pub fn present_button(ui: &Ui) -> Html {
    html! { <button onclick={ui.send.reform(|_| Message::Present(true))}>{ ui.t("Present", "Projeter") }</button> }
}

/// The few buttons of a lecture, which show when the pointer or the keyboard comes to them.
#[function_component]
pub fn LectureTools(UiProps { ui }: &UiProps) -> Html {
    let in_beats = !ui.options.flag("whole-steps");
    html! {
        <div class="lecture-tools switches">
            <Switch is_on={in_beats} onclick={ui.sets([to("whole-steps", in_beats)])}>
                { ui.t("In beats", "En plusieurs temps") }
            </Switch>
            if ui.can_present() {
                <button onclick={ui.send.reform(|_| Message::Present(false))}>{ ui.t("Leave", "Quitter") }</button>
            }
        </div>
    }
}
