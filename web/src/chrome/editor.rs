//! The editor: a transparent text area over a coloured copy of its text.

use std::ops::Range;

use petitpas::internal::limits::MAX_SOURCE_BYTES;
use petitpas::internal::options::Read;
use petitpas::internal::{decode, languages};
use petitpas::say;
use wasm_bindgen::closure::Closure;
use web_sys::{File, HtmlTextAreaElement};
use yew::prelude::*;

use super::coloured_copy::coloured_copy;
use super::long_text::{Change, ELIDED, LONG, use_long_text};
use crate::app::Message;
use crate::browser::{byte_offset, focus, origin};
use crate::dom::{Action, On, cast, el, group};
use crate::ui::{Ui, uncorrected};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub wrong: Option<Range<usize>>,
}

#[function_component]
pub fn Editor(Props { ui, wrong }: &Props) -> Html {
    let (area, caret) = (use_node_ref(), use_state_eq(|| None));
    let (whole, title, send) = (ui.options.text("program"), ui.t("Program", "Programme"), ui.send.clone());
    let changed = move |change| match change {
        Change::Typed(text) => send.emit(Message::Edit(text)),
        Change::Replaced(text) => send.emit(Message::Replace(text, None)),
    };
    let long = use_long_text(whole, &area, Callback::from(changed));
    let (excerpt, is_folded) = (long.excerpt(), long.is_folded());
    let source = excerpt.as_deref().unwrap_or(whole);
    let follow_caret = {
        let (area, caret) = (area.clone(), caret.setter());
        Action::from(move |event: Event| {
            let area = area.cast::<HtmlTextAreaElement>().filter(|_| event.type_() != "blur");
            caret.set(area.and_then(|area| area.selection_start().ok()?));
        })
    };
    // Escape hands the arrow keys back to the stepper.
    let leave = Action::from(|event: Event| {
        if cast::<KeyboardEvent>(&event).key() == "Escape" {
            focus(origin(&event).and_then(|area| area.closest(".petitpas").ok()?));
        }
    });
    let owner = ui.clone();
    let take_file = Action::from(move |event: Event| {
        let files = cast::<DragEvent>(&event).data_transfer().and_then(|transfer| transfer.files());
        if let Some(file) = files.and_then(|files| files.get(0)) {
            event.prevent_default();
            open_file(file, &owner);
        }
    });
    let field = uncorrected(el("textarea").attr("part", "editor").attr("rows", "1"))
        .label(title)
        .attr_if(excerpt.is_none(), "placeholder", ui.t("Type a program", "Tapez un programme"))
        .on(On::onkeydown, leave)
        .on(On::ondrop, take_file);
    let field = [On::oninput, On::onkeyup, On::onclick, On::onblur]
        .into_iter()
        .fold(long.listen(field), |field, kind| field.on(kind, follow_caret.clone()));

    let is_coloured = source.len() <= LONG && (is_folded || excerpt.is_none());
    let caret = caret.filter(|_| is_coloured).map(|units| byte_offset(source, units));
    let shown_wrong = wrong.clone().filter(|span| !is_folded || span.end < source.len() - ELIDED.len());
    let copy = coloured_copy(if is_coloured { source } else { "" }, ui.options.language(), caret, shown_wrong);
    let has_error = wrong.as_ref().is_some_and(|span| !span.is_empty());
    let editor = el("div.editor").class_if(!is_coloured, "plain").class_if(has_error, "has-error");
    let editor = editor.class_if(is_folded, "start-only");
    let editor = editor.child(el("div.layers").child(copy).child(field));
    group().child(editor).maybe(long.note(title, wrong.as_ref().map_or(0, |span| span.start), ui)).into()
}

/// Puts a file in the editor, in the language that its name ends for.
pub fn open_file(file: File, ui: &Ui) {
    let (name, Ui { send, locale, .. }) = (file.name().replace('`', "'"), ui.clone());
    let loaded = Closure::once_into_js(move |bytes: Option<Vec<u8>>| {
        let Some(bytes) = bytes else {
            return send.emit(Message::Notice(say!(
                locale,
                "`{name}` cannot be read, or is longer than the limit of {} bytes.",
                "`{name}` est illisible, ou dépasse la limite de {} octets.",
                locale.number(MAX_SOURCE_BYTES as u64)
            )));
        };
        let decoded = decode::file(&bytes);
        send.emit(Message::Replace(decoded.text, languages::by_file_name(&name).map(|language| language.id)));
        if decoded.is_guess {
            send.emit(Message::Notice(decode::guess_note(locale)));
        }
    });
    ui.services.read(&file, 4 * MAX_SOURCE_BYTES, loaded);
}
