//! A browser takes a second or two to lay out a megabyte in a text area. So of a long text a field shows only the start,
//! and then one part at a time to edit; and what the browser cannot do with the rest is done here.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use petitpas::internal::decode;
use petitpas::say;
use web_sys::{ClipboardEvent, HtmlTextAreaElement};
use yew::prelude::*;

use super::share::copy_button;
use crate::browser::{byte_offset, focus, later, pasted_text, value_of};
use crate::dom::{Action, El, On, cast, el};
use crate::ui::{Ui, button};

pub const LONG: usize = 20_000;
/// Each line costs as much to lay out as dozens of characters.
const MANY_LINES: usize = 500;
const START: usize = 2_000;
const PART: usize = 4_000;
/// A part ends with a line, unless that line is longer.
const LINE: usize = 200;
pub const ELIDED: &str = " (* … *)";

pub enum Change {
    Typed(String),
    /// In a way that the browser cannot undo.
    Replaced(String),
}

#[derive(Clone)]
pub struct LongText {
    texts: Rc<RefCell<Texts>>,
    area: NodeRef,
    changed: Callback<Change>,
    redraw: UseForceUpdateHandle,
}

#[derive(Default)]
struct Texts {
    drawn: String,
    /// What the reader typed, from the text that was last drawn to the latest.
    typed: Vec<String>,
    is_editing: bool,
    /// The bytes before and after the part that is being edited.
    hidden: (usize, usize),
    /// The byte of the whole text at which the caret is to be put.
    caret: usize,
    /// Whether the area holds what it should.
    is_shown: bool,
    /// Before and after the last change that the browser cannot undo.
    replaced: (String, String),
}

#[hook]
pub fn use_long_text(text: &str, area: &NodeRef, changed: Callback<Change>) -> LongText {
    let long = LongText { texts: use_mut_ref(Texts::default), area: area.clone(), changed, redraw: use_force_update() };
    long.texts.borrow_mut().draw(text);
    // Set here rather than as a property, which would be compared with the page's text at every step.
    let own = long.clone();
    use_effect(move || {
        let is_shown = std::mem::replace(&mut own.texts.borrow_mut().is_shown, true);
        if let Some(area) = own.area.cast::<HtmlTextAreaElement>().filter(|_| !is_shown) {
            let excerpt = own.excerpt();
            area.set_value(excerpt.as_deref().unwrap_or(&own.whole()));
            if let Some(excerpt) = excerpt {
                let Texts { caret, hidden, is_editing, .. } = *own.texts.borrow();
                let before = excerpt.get(..caret.saturating_sub(hidden.0)).unwrap_or_default();
                let units = before.encode_utf16().count() as u32;
                _ = area.set_selection_range(units, units);
                if is_editing {
                    area.set_scroll_top(0);
                    // Only a field that gains the focus scrolls to its caret.
                    _ = area.blur().and_then(|()| area.focus());
                } else {
                    // Scrolling lays the text out, which is enough for one task.
                    later(move || area.set_scroll_top(0));
                }
            }
        }
    });
    long
}

impl Texts {
    fn draw(&mut self, text: &str) {
        if let Some(drawn) = self.typed.iter().rposition(|typed| typed == text) {
            self.typed.drain(..drawn);
        } else if self.drawn != text {
            *self = Self { replaced: std::mem::take(&mut self.replaced), ..Self::default() };
        }
        text.clone_into(&mut self.drawn);
    }

    fn latest(&self) -> &str {
        self.typed.last().unwrap_or(&self.drawn)
    }

    fn part(&self) -> Range<usize> {
        self.hidden.0..self.latest().len() - self.hidden.1
    }
}

fn is_long(text: &str) -> bool {
    text.len() > LONG || text.len() > PART && text.lines().count() > MANY_LINES
}

/// The last place up to `at` where a part may start or end.
fn cut(text: &str, at: usize) -> usize {
    let near = (at.saturating_sub(LINE)..=at.min(text.len())).rev();
    let starts_line = |&at: &usize| at == 0 || at == text.len() || text.as_bytes()[at - 1] == b'\n';
    let splits_nothing = |&at: &usize| text.is_char_boundary(at) && !text[..at].ends_with('\r');
    near.clone().find(starts_line).or_else(|| near.clone().find(splits_nothing)).unwrap_or(text.len())
}

impl LongText {
    fn whole(&self) -> String {
        self.texts.borrow().latest().to_owned()
    }

    pub fn is_folded(&self) -> bool {
        let texts = self.texts.borrow();
        !texts.is_editing && is_long(texts.latest())
    }

    /// What the area holds, if that is not the whole text.
    pub fn excerpt(&self) -> Option<String> {
        let texts = self.texts.borrow();
        match self.is_folded() {
            true => Some(texts.latest().chars().take(START).chain(ELIDED.chars()).collect()),
            false => (texts.hidden != (0, 0)).then(|| texts.latest()[texts.part()].to_owned()),
        }
    }

    pub fn listen(&self, area: El) -> El {
        let on = |listener: fn(&Self, &Event) -> Option<Change>| {
            let own = self.clone();
            Action::from(move |event| {
                if let Some(change) = listener(&own, &event) {
                    own.changed.emit(change);
                    own.redraw.force_update();
                }
            })
        };
        area.node_ref(&self.area)
            .attr_if(self.is_folded(), "readonly", "")
            .attr_if(self.excerpt().is_some(), "data-excerpt", "")
            .on(On::oninput, on(Self::input))
            .on(On::onpaste, on(Self::paste))
            .on(On::oncopy, on(Self::copy))
            .on(On::onkeydown, on(Self::key))
    }

    /// What is shown of a long text, and the ways to the rest. Editing starts with the caret at the byte `first`.
    pub fn note(&self, title: &str, first: usize, ui: &Ui) -> Option<El> {
        self.excerpt()?;
        let (Range { start, end }, all) = (self.texts.borrow().part(), self.texts.borrow().latest().len());
        let [from, to, bytes] = [end.min(start + 1), end, all].map(|bytes| ui.locale.number(bytes as u64));
        let note = if self.is_folded() {
            let note = say!(
                ui.locale,
                "This is the start of {bytes} bytes of text.",
                "Voici le début d’un texte de {bytes} octets."
            );
            let start = first.saturating_sub(PART / 2);
            el("p").text(&note).child(self.shows(ui.t("Edit", "Modifier"), Some(start..start + PART), first))
        } else {
            let turns = [
                (ui.t("First part", "Première partie"), 0..PART, start == 0),
                (ui.t("Previous", "Précédente"), start.saturating_sub(PART)..start.max(PART), start == 0),
                (ui.t("Next", "Suivante"), end.min(all.saturating_sub(PART))..end + PART, end == all),
                (ui.t("Last part", "Dernière partie"), all.saturating_sub(PART)..all, end == all),
            ];
            let turn = |(label, part, is_there)| self.shows(label, Some(part), 0).state("aria-disabled", is_there);
            el("p")
                .text(&say!(ui.locale, "Bytes {from} to {to} of {bytes}.", "Octets {from} à {to} sur {bytes}."))
                .children(turns.map(turn))
                .child(self.shows(ui.t("Done", "Terminé"), None, 0))
        };
        let own = self.clone();
        Some(note.class("note caption turns").child(copy_button(Box::new(move || own.whole()), title, ui)))
    }

    /// A button that opens about this part, or folds the text.
    fn shows(&self, label: &str, part: Option<Range<usize>>, caret: usize) -> El {
        let own = self.clone();
        let show = move |_| {
            {
                let texts = &mut *own.texts.borrow_mut();
                let text = texts.latest();
                let around = |part: &Range<usize>| (cut(text, part.start), text.len() - cut(text, part.end));
                texts.hidden = part.as_ref().map(around).unwrap_or_default();
                (texts.is_editing, texts.is_shown, texts.caret) = (part.is_some(), false, caret);
            }
            own.redraw.force_update();
            focus(own.area.cast());
        };
        button(label, Action::from(show))
    }

    /// The whole text, if the area held this.
    fn with_part(&self, part: &str) -> String {
        let texts = self.texts.borrow();
        let Range { start, end } = texts.part();
        [&texts.latest()[..start], part, &texts.latest()[end..]].concat()
    }

    fn input(&self, event: &Event) -> Option<Change> {
        let text = self.with_part(&value_of(event));
        let texts = &mut *self.texts.borrow_mut();
        texts.typed.push(text.clone());
        texts.is_editing = true;
        Some(Change::Typed(text))
    }

    /// What comes before and after the selection. In a folded text, only all of it can be selected.
    fn around_selection(&self, event: &Event) -> Option<(String, String)> {
        let area: HtmlTextAreaElement = event.target_unchecked_into();
        let mut before = area.value();
        let after = before.split_off(byte_offset(&before, area.selection_end().ok()??));
        before.truncate(byte_offset(&before, area.selection_start().ok()??));
        (!self.is_folded() || before.is_empty() && after.is_empty()).then_some((before, after))
    }

    fn paste(&self, event: &Event) -> Option<Change> {
        let pasted = pasted_text(cast(event))?;
        let (before, after) = self.around_selection(event)?;
        let part = before + &decode::with_line_feeds(&pasted) + &after;
        (self.is_folded() || pasted.len() > START && is_long(&part)).then(|| {
            event.prevent_default();
            self.replace(self.with_part(&part))
        })
    }

    fn replace(&self, text: String) -> Change {
        let earlier = self.whole();
        self.texts.borrow_mut().replaced = (earlier, text.clone());
        Change::Replaced(text)
    }

    fn copy(&self, event: &Event) -> Option<Change> {
        self.around_selection(event).filter(|_| self.is_folded())?;
        cast::<ClipboardEvent>(event).clipboard_data()?.set_data("text/plain", &self.whole()).ok()?;
        event.prevent_default();
        None
    }

    fn key(&self, event: &Event) -> Option<Change> {
        let key = cast::<KeyboardEvent>(event);
        let name = key.key();
        if self.is_folded() && matches!(&*name, "Delete" | "Backspace") {
            return self.around_selection(event).map(|_| self.replace(String::new()));
        }
        let texts = self.texts.borrow();
        let (before, after) = &texts.replaced;
        let (from, to) = match &*name {
            "z" | "Z" if !key.shift_key() => (after, before),
            "z" | "Z" | "y" => (before, after),
            _ => return None,
        };
        ((key.ctrl_key() || key.meta_key()) && from != to && from == texts.latest()).then(|| {
            event.prevent_default();
            Change::Replaced(to.clone())
        })
    }
}
