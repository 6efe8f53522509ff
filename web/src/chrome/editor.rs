//! The editor: a transparent text area over a coloured copy of its text.

use std::ops::Range;

use petitpas::internal::limits::MAX_SOURCE_BYTES;
use petitpas::internal::options::Read;
use petitpas::internal::view::highlight::{Bracket, Stretch, highlight};
use petitpas::internal::{decode, languages};
use petitpas::say;
use wasm_bindgen::closure::Closure;
use web_sys::{ClipboardEvent, File, HtmlTextAreaElement};
use yew::prelude::*;

use super::share::copy_button;
use crate::app::Message;
use crate::browser::{focus, origin, value_of};
use crate::dom::{Action, El, On, cast, el, group};
use crate::draw::text::class_name;
use crate::ui::{Ui, button, to, uncorrected};

/// A browser takes a second or two to lay out a megabyte in a text area. Of a longer text than this, only the start is
/// shown until the reader asks to edit it.
const LONG: usize = 20_000;
const START: usize = 2_000;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub wrong: Option<Range<usize>>,
}

#[function_component]
pub fn Editor(Props { ui, wrong }: &Props) -> Html {
    let (area, caret) = (use_node_ref(), use_state_eq(|| None));
    let (whole, edited, redraw) = (ui.options.text("program"), use_mut_ref(String::new), use_force_update());
    let is_folded = whole.len() > LONG && *edited.borrow() != whole;
    let source = if is_folded { &start_of(whole) } else { whole };
    {
        // Set here rather than as a property, which would be compared with the page's text at every step.
        let area = area.clone();
        use_effect_with(source.to_owned(), move |source| {
            if let Some(area) = area.cast::<HtmlTextAreaElement>().filter(|area| area.value() != *source) {
                area.set_value(source);
            }
        });
    }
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
    let typed = {
        let edited = edited.clone();
        ui.on(move |event| {
            edited.replace(value_of(event));
            Some(Message::Edit(edited.borrow().clone()))
        })
    };
    let field = uncorrected(el("textarea").node_ref(&area).attr("part", "editor").attr("rows", "1"))
        .label(ui.t("Program", "Programme"))
        .attr("placeholder", ui.t("Type a program", "Tapez un programme"))
        .attr_if(is_folded, "readonly", "")
        .on(On::oninput, typed)
        .on(On::onpaste, ui.on(move |event| after_paste(event, is_folded).map(Message::Edit)))
        .on(On::onkeydown, leave)
        .on(On::ondrop, take_file);
    let field = [On::oninput, On::onkeyup, On::onclick, On::onblur]
        .into_iter()
        .fold(field, |field, kind| field.on(kind, follow_caret.clone()));

    let is_coloured = source.len() <= LONG;
    let caret = caret.filter(|_| is_coloured).map(|units| byte_offset(source, units));
    let shown_wrong = wrong.clone().filter(|span| !is_folded || span.end < source.len() - ELIDED.len());
    let stretches = is_coloured.then(|| highlight(source, &ui.options.language().grammar, caret, shown_wrong));
    let copy = el("pre")
        .attr("aria-hidden", "true")
        .children(stretches.iter().flatten().map(|stretch| coloured(stretch, source)));
    let has_error = wrong.as_ref().is_some_and(|span| !span.is_empty());
    let editor = el("div.editor").class_if(!is_coloured, "plain").class_if(has_error, "has-error");
    let editor = editor.class_if(is_folded, "start-only");
    let rest = is_folded.then(|| {
        let (options, area) = (ui.options.clone(), area.clone());
        let unfold = Action::from(move |_| {
            edited.replace(options.text("program").to_owned());
            redraw.force_update();
            focus(area.cast());
        });
        let bytes = ui.locale.number(whole.len() as u64);
        el("p.note.caption")
            .text(&say!(
                ui.locale,
                "This is the start of {bytes} bytes of text.",
                "Voici le début d’un texte de {bytes} octets."
            ))
            .child(button(ui.t("Edit it all", "Tout modifier"), unfold))
            .child(copy_button(whole, ui.t("Program", "Programme"), ui))
    });
    group().child(editor.child(el("div.layers").child(copy.text("\n")).child(field))).maybe(rest).into()
}

const ELIDED: &str = " (* … *)";

fn start_of(text: &str) -> String {
    text.chars().take(START).chain(ELIDED.chars()).collect()
}

/// The text after a paste that is not left to the browser: a long one, or one over the whole of a folded text.
fn after_paste(event: &Event, is_folded: bool) -> Option<String> {
    let pasted = cast::<ClipboardEvent>(event).clipboard_data()?.get_data("text/plain").ok()?;
    let area: HtmlTextAreaElement = event.target_dyn_into().filter(|_| is_folded || pasted.len() > LONG)?;
    let mut text = area.value();
    let selected = byte_offset(&text, area.selection_start().ok()??)..byte_offset(&text, area.selection_end().ok()??);
    if is_folded && selected.len() < text.len() {
        return None;
    }
    // A text area has no other line end, and positions are counted in its text.
    text.replace_range(selected, &pasted.replace("\r\n", "\n").replace('\r', "\n"));
    event.prevent_default();
    Some(text)
}

fn coloured(stretch: &Stretch, source: &str) -> El {
    let bracket = stretch.bracket.map(|bracket| if bracket == Bracket::Matched { "matched" } else { "unmatched" });
    let classes = [stretch.class.and_then(class_name), bracket, stretch.is_wrong.then_some("wrong")];
    let around = if classes == [None; 3] { group() } else { classes.into_iter().flatten().fold(el("span"), El::class) };
    around.text(&source[stretch.span.clone()])
}

/// The browser counts in UTF-16.
fn byte_offset(text: &str, units: u32) -> usize {
    let mut left = units as usize;
    let reaches = |(_, c): &(usize, char)| left.checked_sub(c.len_utf16()).map(|rest| left = rest).is_none();
    text.char_indices().find(reaches).map_or(text.len(), |(offset, _)| offset)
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
        // Clearing first keeps what was in the editor as a draft of its own.
        send.emit(Message::Edit(String::new()));
        if let Some(language) = languages::by_file_name(&name) {
            send.emit(Message::Set(vec![to("language", language.id)]));
        }
        send.emit(Message::Edit(decoded.text));
        if decoded.is_guess {
            send.emit(Message::Notice(decode::guess_note(locale)));
        }
    });
    ui.services.read(&file, 4 * MAX_SOURCE_BYTES, loaded);
}
