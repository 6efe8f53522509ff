//! Lecture mode.

use gloo::events::EventListener;
use gloo::utils::{document, document_element};
use petitpas::session::{Read, View, WorkbenchKind, to};
use yew::prelude::*;

use super::{App, Message};
use crate::browser::focus;
use crate::components::Switch;
use crate::loaded::Loaded;
use crate::ui::UiProps;

impl App {
    pub(super) fn present(&mut self, is_on: bool) {
        self.set([to("present", is_on), ("beat", None)]);
        // What is otherwise shown whole is uncovered bit by bit in a lecture.
        let is_whole_by_default = match &self.loaded {
            Loaded::Workbench(workbench) => workbench.kind() != WorkbenchKind::Brainfuck,
            _ => self.current_view() == Some(View::Derivation),
        };
        if is_on && is_whole_by_default && self.options.get("reveal").is_none() {
            self.set([to("reveal", 0)]);
        }
        if is_on {
            _ = document_element().request_fullscreen();
        } else if document().fullscreen_element().is_some() {
            document().exit_fullscreen();
        }
        // Space would otherwise press the button that was just clicked.
        focus(self.root.cast());
    }
}

/// The page never sees the Escape that leaves full screen, so it watches for the change instead.
pub fn end_with_full_screen(send: Callback<Message>) -> EventListener {
    EventListener::new(&document(), "fullscreenchange", move |_| {
        if document().fullscreen_element().is_none() {
            send.emit(Message::Present(false));
        }
    })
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
            if ui.is_app {
                <button onclick={ui.send.reform(|_| Message::Present(false))}>{ ui.t("Leave", "Quitter") }</button>
            }
        </div>
    }
}
