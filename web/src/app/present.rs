//! Lecture mode.

use gloo::events::EventListener;
use gloo::utils::document;
use petitpas::internal::options::Read;
use yew::prelude::*;

use super::{App, Message};
use crate::browser::focus;
use crate::dom::{El, el};
use crate::ui::{Ui, button, to};
use crate::views::View;

impl App {
    pub(super) fn present(&mut self, is_on: bool) {
        self.set(vec![to("present", is_on), ("beat", None)]);
        let grows = self.bench.as_ref().map_or(self.current_view() == View::Derivation, |bench| bench.is_revealed());
        if is_on && grows && self.options.get("reveal").is_none() {
            self.set(vec![to("reveal", 0)]);
        }
        if is_on {
            _ = gloo::utils::document_element().request_fullscreen();
        } else if document().fullscreen_element().is_some() {
            document().exit_fullscreen();
        }
        // Space would otherwise press the button that was just clicked.
        focus(self.root.cast());
    }
}

/// The browser keeps for itself the Escape that leaves full screen.
pub fn end_with_full_screen(send: Callback<Message>) -> EventListener {
    EventListener::new(&document(), "fullscreenchange", move |_| {
        if document().fullscreen_element().is_none() {
            send.emit(Message::Present(false));
        }
    })
}

/// The few buttons of a lecture, which show when the pointer or the keyboard comes to them.
pub fn tools(ui: &Ui) -> El {
    let in_beats = !ui.options.flag("whole-steps");
    el("div.lecture-tools.switches")
        .child(ui.pressed(ui.t("In beats", "En plusieurs temps"), in_beats, vec![to("whole-steps", in_beats)]))
        .maybe(ui.is_app.then(|| button(ui.t("Leave", "Quitter"), ui.on(|_| Some(Message::Present(false))))))
}
