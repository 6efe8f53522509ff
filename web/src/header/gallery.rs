//! The language's examples, the reader's drafts, and the way to a file.

use petitpas::Options;
use petitpas::session::{Example, Read};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::app::Message;
use crate::drafts;
use crate::draw::text::sentence;
use crate::preferences;
use crate::ui::{Ui, UiProps};

/// The characters shown of a program.
const SAMPLE: usize = 90;

#[function_component]
pub fn Gallery(UiProps { ui }: &UiProps) -> Html {
    let (language, drafts) = (ui.options.language(), drafts::all().collect::<Vec<_>>());
    let send = ui.send.clone();
    let open_file = move |event: Event| {
        if let Some(file) = event.target_unchecked_into::<HtmlInputElement>().files().and_then(|files| files.get(0)) {
            send.emit(Message::OpenFile(file));
        }
    };
    html! {
        <>
            if !drafts.is_empty() {
                <h2>{ ui.t("Your drafts", "Vos brouillons") }</h2>
                <ul class="drafts">{ for drafts.into_iter().map(|draft| entry(draft, None, ui)) }</ul>
                <h2>{ ui.t("Examples", "Exemples") }</h2>
            }
            <ul class="examples">
                for example in language.examples {
                    { entry(preferences::example(language, example, ui.locale), Some(example), ui) }
                }
            </ul>
            <label class="file">
                // The browser's own button speaks the browser's language rather than the page's.
                <input type="file" class="unseen" onchange={open_file} />
                <span>{ ui.t("Open a file…", "Ouvrir un fichier…") }</span>
            </label>
        </>
    }
}

/// A button that opens an example, or else a draft.
fn entry(mut options: Options, example: Option<&Example>, ui: &Ui) -> Html {
    let title = example.map_or(options.language().grammar.title, |example| example.title);
    let lesson = example.map_or("", |example| example.lesson.get(ui.locale));
    let sample: String = options.text("program").chars().take(SAMPLE).collect();
    _ = options.set("sheet", &ui.options.flag("sheet").to_string());
    html! {
        <li>
            <button class="closes" onclick={ui.send.reform(move |_| Message::Open(options.clone(), Vec::new()))}>
                <b>{ title.get(ui.locale) }</b>
                <span>{ sentence(lesson) }</span>
                <code class="sample">{ sample }</code>
            </button>
        </li>
    }
}
