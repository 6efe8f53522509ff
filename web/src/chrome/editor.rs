//! The editor: a transparent text area over a coloured copy of its text.

use std::ops::Range;

use js_sys::Uint8Array;
use petitpas::internal::limits::MAX_SOURCE_BYTES;
use petitpas::internal::options::Read;
use petitpas::internal::view::highlight::{Bracket, Stretch, highlight};
use petitpas::internal::{decode, languages};
use petitpas::say;
use web_sys::{FileList, HtmlTextAreaElement};
use yew::prelude::*;

use crate::app::Message;
use crate::browser::value_of;
use crate::draw::text::class_name;
use crate::ui::{Ui, to};

/// A longer text is not laid out a second time to be coloured.
const MAX_COLOURED_BYTES: usize = 50_000;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub wrong: Option<Range<usize>>,
}

#[function_component]
pub fn Editor(Props { ui, wrong }: &Props) -> Html {
    let (area, caret) = (use_node_ref(), use_state_eq(|| None));
    let source = use_memo(ui.options.text("program").to_owned(), |source| AttrValue::from(source.clone()));
    {
        // Set here rather than as a property, which would be compared with the page's text at every step.
        let area = area.clone();
        use_effect_with(AttrValue::clone(&source), move |source| {
            if let Some(area) = area.cast::<HtmlTextAreaElement>().filter(|area| area.value() != source.as_str()) {
                area.set_value(source);
            }
        });
    }
    let follow_caret = {
        let (area, caret) = (area.clone(), caret.setter());
        Callback::from(move |()| {
            caret.set(area.cast::<HtmlTextAreaElement>().and_then(|area| area.selection_start().ok()?))
        })
    };
    let oninput = {
        let (follow_caret, send) = (follow_caret.clone(), ui.send.clone());
        move |event: InputEvent| {
            send.emit(Message::Edit(value_of(&event)));
            follow_caret.emit(());
        }
    };
    let onblur = {
        let caret = caret.setter();
        move |_| caret.set(None)
    };
    // Escape hands the arrow keys back to the stepper.
    let onkeydown = |event: KeyboardEvent| {
        let root = event.target_unchecked_into::<web_sys::Element>().closest(".petitpas").ok().flatten();
        if let Some(root) = root.filter(|_| event.key() == "Escape") {
            _ = wasm_bindgen::JsCast::unchecked_into::<web_sys::HtmlElement>(root).focus();
        }
    };
    let ondrop = {
        let ui = ui.clone();
        move |event: DragEvent| {
            let files = event.data_transfer().and_then(|transfer| transfer.files()).filter(|files| files.length() > 0);
            if files.is_some() {
                event.prevent_default();
                open_file(files, &ui);
            }
        }
    };
    let is_coloured = source.len() <= MAX_COLOURED_BYTES;
    let caret = caret.filter(|_| is_coloured).map(|units| byte_offset(&source, units));
    let stretches = is_coloured.then(|| highlight(&source, &ui.options.language().grammar, caret, wrong.clone()));
    html! {
        <div class={classes!("editor", (!is_coloured).then_some("plain"), wrong.as_ref().is_some_and(|span| !span.is_empty()).then_some("has-error"))}>
            <div class="layers">
                <pre aria-hidden="true">{ for stretches.iter().flatten().map(|stretch| coloured(stretch, &source)) }{ "\n" }</pre>
                <textarea
                    ref={area} part="editor" aria-label={ui.t("Program", "Programme")} rows="1"
                    placeholder={ui.t("Type a program", "Tapez un programme")}
                    spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off"
                    {oninput} {onblur} {onkeydown} {ondrop}
                    onkeyup={follow_caret.reform(drop)} onclick={follow_caret.reform(drop)}
                />
            </div>
        </div>
    }
}

fn coloured(stretch: &Stretch, source: &str) -> Html {
    let bracket = stretch.bracket.map(|bracket| if bracket == Bracket::Matched { "matched" } else { "unmatched" });
    let class = classes!(stretch.class.and_then(class_name), bracket, stretch.is_wrong.then_some("wrong"));
    let text = &source[stretch.span.clone()];
    if class.is_empty() {
        text.into()
    } else {
        html! { <span {class}>{ text }</span> }
    }
}

/// The browser counts in UTF-16.
fn byte_offset(text: &str, units: u32) -> usize {
    let mut left = units as usize;
    let reaches = |(_, c): &(usize, char)| left.checked_sub(c.len_utf16()).map(|rest| left = rest).is_none();
    text.char_indices().find(reaches).map_or(text.len(), |(offset, _)| offset)
}

/// Puts the first file in the editor, in the language that its name ends for.
pub fn open_file(files: Option<FileList>, ui: &Ui) {
    let (Some(file), Ui { send, locale, .. }) = (files.and_then(|files| files.get(0)), ui.clone()) else { return };
    yew::platform::spawn_local(async move {
        let name = file.name().replace('`', "'");
        let fits = file.size() <= 4.0 * MAX_SOURCE_BYTES as f64;
        let content = if fits { wasm_bindgen_futures::JsFuture::from(file.array_buffer()).await.ok() } else { None };
        let Some(content) = content else {
            return send.emit(Message::Notice(say!(
                locale,
                "`{name}` cannot be read, or is longer than the limit of {} bytes.",
                "`{name}` est illisible, ou dépasse la limite de {} octets.",
                locale.number(MAX_SOURCE_BYTES as u64)
            )));
        };
        let decoded = decode::file(&Uint8Array::new(&content).to_vec());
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
}
