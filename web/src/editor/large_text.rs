//! A browser takes a second or two to lay out a megabyte in a text area. So a text area shows only the start of a
//! large text, until the reader asks for all of it. A text that the reader types or pastes there is never folded.

use std::cell::RefCell;
use std::rc::Rc;

use petitpas::say;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::browser::{focus_without_scrolling, value_of};
use crate::components::CopyButton;
use crate::ui::Ui;

const MAX_UNASKED_BYTES: usize = 200_000;
/// The characters shown of a folded text, and what follows them.
const START: usize = 2_000;
pub const ELLIPSIS: &str = " (* … *)";

pub struct LargeText {
    whole: AttrValue,
    /// What the text area holds.
    pub shown: AttrValue,
    pub is_folded: bool,
    /// The text that the reader last opened or typed.
    opened: Rc<RefCell<AttrValue>>,
    open: Callback<MouseEvent>,
}

/// Keeps `text`, or its start, in the text area `area`. Opening it puts the caret at the byte `caret`.
#[hook]
pub fn use_large_text(text: &str, area: &NodeRef, caret: usize) -> LargeText {
    let (opened, was_just_opened, redraw) =
        (use_mut_ref(AttrValue::default), use_mut_ref(|| false), use_force_update());
    let whole = AttrValue::from(text.to_owned());
    let is_folded = text.len() > MAX_UNASKED_BYTES && *opened.borrow() != whole;
    let shown = match is_folded {
        true => text.chars().take(START).chain(ELLIPSIS.chars()).collect::<String>().into(),
        false => whole.clone(),
    };
    let open = {
        let (opened, was_just_opened, whole) = (opened.clone(), was_just_opened.clone(), whole.clone());
        Callback::from(move |_| {
            opened.replace(whole.clone());
            was_just_opened.replace(true);
            redraw.force_update();
        })
    };
    // Yew's `value` would read the whole text back from the browser at every step of a run.
    use_effect_with((area.clone(), shown.clone()), move |(area, shown)| {
        let Some(area) = area.cast::<HtmlTextAreaElement>() else { return };
        if area.value() != shown.as_str() {
            area.set_value(shown);
            forget_edits(&area);
        }
        if was_just_opened.take() {
            // A text area drops the carriage return of each line end.
            let units = shown.get(..caret).unwrap_or_default().replace("\r\n", "\n").encode_utf16().count() as u32;
            // It scrolls to its caret when it gains the focus.
            _ = area.set_selection_range(units, units).and_then(|()| area.blur()).and_then(|()| area.focus());
        }
    });
    LargeText { whole, shown, is_folded, opened, open }
}

/// Undo would apply the edits of the old text to the new one. A browser drops them when the text area leaves the page.
fn forget_edits(area: &HtmlTextAreaElement) {
    let had_focus = area.matches(":focus") == Ok(true);
    _ = area.parent_node().map(|parent| parent.insert_before(area, area.next_sibling().as_ref()));
    if had_focus {
        focus_without_scrolling(area);
    }
}

impl LargeText {
    /// The text area's listener, which gives each new text to `typed`.
    pub fn on_input(&self, typed: Callback<String>) -> Callback<InputEvent> {
        let opened = self.opened.clone();
        typed.reform(move |event: InputEvent| {
            let text = value_of(&event);
            opened.replace(text.clone().into());
            text
        })
    }

    /// While the text is folded, what asks whether to open it. `title` names the text.
    pub fn question(&self, title: &'static str, ui: &Ui) -> Html {
        let bytes = ui.locale.number(self.whole.len() as u64);
        html! {
            if self.is_folded {
                <p class="note caption large-text">
                    { say!(
                        ui.locale,
                        "This is the start of {bytes} bytes of text. Open all of it? The page may slow down.",
                        "Voici le début d’un texte de {bytes} octets. L’ouvrir en entier ? La page peut ralentir.",
                    ) }
                    <button onclick={&self.open}>{ ui.t("Edit", "Modifier") }</button>
                    <CopyButton {ui} {title} text={&self.whole} />
                </p>
            }
        }
    }
}
