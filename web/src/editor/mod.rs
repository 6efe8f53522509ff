//! The editor: a transparent text area over a coloured copy of its text.

mod coloured_copy;
pub mod large_text;
pub mod note;

use std::ops::Range;

use petitpas::session::{Mark, Read};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::app::Message;
use crate::browser::{find, focus_without_scrolling, origin};
use crate::ui::Ui;
use coloured_copy::ColouredCopy;
use large_text::{ELLIPSIS, use_large_text};

/// A longer text is shown plain, in a text area that scrolls.
const MAX_COLOURED_BYTES: usize = 20_000;

#[derive(Properties, PartialEq)]
pub struct EditorProps {
    pub ui: Ui,
    /// The bytes of the program that are at fault.
    pub wrong: Option<Range<usize>>,
    /// What to mark in a program that could be read.
    pub marks: Vec<(Range<usize>, Mark)>,
}

#[function_component]
pub fn Editor(EditorProps { ui, wrong, marks }: &EditorProps) -> Html {
    let (area, caret) = (use_node_ref(), use_state_eq(|| None));
    let text = use_large_text(ui.options.text("program"), &area, wrong.as_ref().map_or(0, |span| span.start));
    let follow_caret = {
        let (area, caret) = (area.clone(), caret.setter());
        Callback::from(move |()| {
            caret.set(area.cast::<HtmlTextAreaElement>().and_then(|area| area.selection_start().ok()?))
        })
    };
    let oninput = {
        let (typed, follow_caret) = (text.on_input(ui.send.reform(Message::Edit)), follow_caret.clone());
        move |event| {
            typed.emit(event);
            follow_caret.emit(());
        }
    };
    let onblur = {
        let caret = caret.setter();
        move |_| caret.set(None)
    };
    // Escape hands the arrow keys back to the stepper, and Tab goes on from there.
    let onkeydown = |key: KeyboardEvent| {
        if key.key() == "Escape"
            && let Some(root) = origin(&key).and_then(|area| area.closest(".petitpas").ok()?)
        {
            focus_without_scrolling(&find(&root, ".views").unwrap_or(root));
        }
    };
    let send = ui.send.clone();
    let ondrop = move |drop: DragEvent| {
        if let Some(file) = drop.data_transfer().and_then(|transfer| transfer.files()?.get(0)) {
            drop.prevent_default();
            send.emit(Message::OpenFile(file));
        }
    };

    let is_coloured = text.shown.len() <= MAX_COLOURED_BYTES;
    let coloured = if is_coloured { text.shown.clone() } else { AttrValue::default() };
    let caret = caret.map(|units| byte_offset(&coloured, units));
    let mut marks: Vec<_> = wrong.iter().map(|span| (span.clone(), Mark::Wrong)).chain(marks.clone()).collect();
    marks.retain(|(span, _)| !text.is_folded || span.end < text.shown.len() - ELLIPSIS.len());
    let class = classes!(
        "editor",
        (!is_coloured).then_some("plain"),
        wrong.as_ref().is_some_and(|span| !span.is_empty()).then_some("has-error"),
        text.is_folded.then_some("start-only"),
    );
    let title = ui.t("Program", "Programme");
    html! {
        <>
            <div {class}>
                <div class="layers">
                    <ColouredCopy source={coloured} language={ui.options.language()} {caret} {marks} />
                    <textarea ref={area} part="editor" rows="1" aria-label={title}
                        placeholder={(!text.is_folded).then(|| ui.t("Type a program", "Tapez un programme"))}
                        readonly={text.is_folded} data-excerpt={text.is_folded.then_some("")}
                        spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off"
                        onkeyup={follow_caret.reform(|_| ())} onclick={follow_caret.reform(|_| ())}
                        {oninput} {onblur} {onkeydown} {ondrop} />
                </div>
            </div>
            { text.question(title, ui) }
        </>
    }
}

/// The browser counts in units of UTF-16.
fn byte_offset(text: &str, units: u32) -> usize {
    let mut counted = 0;
    let is_past = |(_, c): &(usize, char)| {
        counted += c.len_utf16();
        counted > units as usize
    };
    text.char_indices().find(is_past).map_or(text.len(), |(offset, _)| offset)
}
