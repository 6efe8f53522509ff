//! A browser takes a second or two to lay out a megabyte in a text area. So of a long text the editor shows only the
//! start, until the reader asks to edit it; and what the browser then cannot do with the text is done here.

use std::cell::RefCell;
use std::rc::Rc;

use petitpas::internal::decode;
use petitpas::internal::options::Read;
use petitpas::say;
use web_sys::{ClipboardEvent, HtmlTextAreaElement};
use yew::prelude::*;

use super::share::copy_button;
use crate::app::Message;
use crate::browser::{byte_offset, focus, value_of};
use crate::dom::{Action, El, On, cast, el};
use crate::ui::{Ui, button};

pub const LONG: usize = 20_000;
const START: usize = 2_000;
pub const ELIDED: &str = " (* … *)";

#[derive(Clone)]
pub struct LongText {
    ui: Ui,
    texts: Rc<RefCell<Texts>>,
    redraw: UseForceUpdateHandle,
}

#[derive(Default)]
struct Texts {
    /// What the reader typed, from the text that was last drawn to the latest.
    typed: Vec<String>,
    /// The last one that was drawn whole.
    unfolded: String,
    /// Before and after the last paste that the browser cannot undo.
    pasted: (String, String),
}

#[hook]
pub fn use_long_text(ui: &Ui) -> LongText {
    let (texts, redraw) = (use_mut_ref(Texts::default), use_force_update());
    {
        let (mut texts, program) = (texts.borrow_mut(), ui.options.text("program"));
        if let Some(drawn) = texts.typed.iter().rposition(|typed| typed == program) {
            texts.typed.drain(..drawn);
            program.clone_into(&mut texts.unfolded);
        }
    }
    LongText { ui: ui.clone(), texts, redraw }
}

pub fn start_of(text: &str) -> String {
    text.chars().take(START).chain(ELIDED.chars()).collect()
}

impl LongText {
    fn whole(&self) -> &str {
        self.ui.options.text("program")
    }

    pub fn is_folded(&self) -> bool {
        self.whole().len() > LONG && self.texts.borrow().unfolded != self.whole()
    }

    /// Puts a text in the area, unless it came from there: keys may have been pressed since.
    pub fn show(&self, text: &str, area: &HtmlTextAreaElement) {
        let typed = &mut self.texts.borrow_mut().typed;
        if !typed.iter().any(|typed| typed == text) {
            typed.clear();
            area.set_value(text);
        }
    }

    pub fn listen(&self, area: El) -> El {
        let on = |listener: fn(&Self, &Event) -> Option<Message>| {
            let own = self.clone();
            self.ui.on(move |event| listener(&own, event))
        };
        area.attr_if(self.is_folded(), "readonly", "")
            .on(On::oninput, on(Self::input))
            .on(On::onpaste, on(Self::paste))
            .on(On::oncopy, on(Self::copy))
            .on(On::onkeydown, on(Self::undo))
    }

    pub fn note(&self, area: &NodeRef) -> El {
        let (ui, own, area) = (&self.ui, self.clone(), area.clone());
        let unfold = Action::from(move |_| {
            own.whole().clone_into(&mut own.texts.borrow_mut().unfolded);
            own.redraw.force_update();
            focus(area.cast());
        });
        let bytes = ui.locale.number(self.whole().len() as u64);
        let note = say!(
            ui.locale,
            "This is the start of {bytes} bytes of text.",
            "Voici le début d’un texte de {bytes} octets."
        );
        let own = self.clone();
        let copy = copy_button(Box::new(move || own.whole().to_owned()), ui.t("Program", "Programme"), ui);
        el("p.note.caption").text(&note).child(button(ui.t("Edit it all", "Tout modifier"), unfold)).child(copy)
    }

    fn input(&self, event: &Event) -> Option<Message> {
        let text = value_of(event);
        self.texts.borrow_mut().typed.push(text.clone());
        Some(Message::Edit(text))
    }

    /// What comes before and after the selection. In a folded text, only all of it can be selected.
    fn around_selection(&self, event: &Event) -> Option<(String, String)> {
        let area: HtmlTextAreaElement = event.target_unchecked_into();
        let mut before = area.value();
        let after = before.split_off(byte_offset(&before, area.selection_end().ok()??));
        before.truncate(byte_offset(&before, area.selection_start().ok()??));
        (!self.is_folded() || before.is_empty() && after.is_empty()).then_some((before, after))
    }

    fn paste(&self, event: &Event) -> Option<Message> {
        let pasted = cast::<ClipboardEvent>(event).clipboard_data()?.get_data("text/plain").ok()?;
        let (before, after) = self.around_selection(event).filter(|_| self.is_folded() || pasted.len() > LONG)?;
        event.prevent_default();
        let text = before + &decode::with_line_feeds(&pasted) + &after;
        let earlier = if self.is_folded() { self.whole().to_owned() } else { value_of(event) };
        self.texts.borrow_mut().pasted = (earlier, text.clone());
        Some(Message::Replace(text, None))
    }

    fn copy(&self, event: &Event) -> Option<Message> {
        self.around_selection(event).filter(|_| self.is_folded())?;
        cast::<ClipboardEvent>(event).clipboard_data()?.set_data("text/plain", self.whole()).ok()?;
        event.prevent_default();
        None
    }

    fn undo(&self, event: &Event) -> Option<Message> {
        let (key, texts) = (cast::<KeyboardEvent>(event), self.texts.borrow());
        let is_undo = (key.ctrl_key() || key.meta_key()) && key.key() == "z";
        (is_undo && !texts.pasted.1.is_empty() && texts.pasted.1 == self.whole()).then(|| {
            event.prevent_default();
            Message::Edit(texts.pasted.0.clone())
        })
    }
}
