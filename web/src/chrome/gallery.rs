//! The language's examples, the reader's drafts, and the way to a file.

use petitpas::Options;
use petitpas::internal::options::Read;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::editor::open_file;
use crate::app::{Message, example_options};
use crate::drafts;
use crate::draw::text::sentence;
use crate::ui::Ui;

pub fn gallery(ui: &Ui) -> Html {
    let language = ui.options.language();
    let entry = |title: &str, lesson: &str, mut options: Options| {
        let program: String = options.text("program").chars().take(90).collect();
        _ = options.set("sheet", &ui.options.flag("sheet").to_string());
        html! {
            <li>
                <button class="closes" onclick={ui.send.reform(move |_| Message::Open(options.clone(), Vec::new()))}>
                    <b>{ title }</b><span>{ sentence(lesson) }</span><code class="sample">{ program }</code>
                </button>
            </li>
        }
    };
    let examples = language.examples.iter();
    let drafts: Vec<_> =
        drafts::all().map(|draft| entry(draft.language().grammar.title.get(ui.locale), "", draft.clone())).collect();
    let onchange = {
        let ui = ui.clone();
        move |event: Event| open_file(event.target_unchecked_into::<HtmlInputElement>().files(), &ui)
    };
    html! {
        <>
            <ul>
                { for examples.map(|example| entry(example.title.get(ui.locale), example.lesson.get(ui.locale), example_options(language, example))) }
            </ul>
            if !drafts.is_empty() {
                <h2>{ ui.t("Your drafts", "Vos brouillons") }</h2>
                <ul class="drafts">{ for drafts }</ul>
            }
            <label class="file">{ ui.t("Open a file", "Ouvrir un fichier") }<input type="file" {onchange} /></label>
        </>
    }
}
