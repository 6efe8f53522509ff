//! The language's examples, the reader's drafts, and the way to a file.

use petitpas::Options;
use petitpas::internal::languages::Example;
use petitpas::internal::options::Read;
use web_sys::{Event, HtmlInputElement};
use yew::TargetCast;

use super::editor::open_file;
use crate::app::{Message, example_options};
use crate::dom::{Action, El, On, el, group};
use crate::drafts;
use crate::draw::text::sentence;
use crate::ui::Ui;

pub fn gallery(ui: &Ui) -> El {
    let language = ui.options.language();
    let example = |example: &Example| {
        entry(example.title.get(ui.locale), example.lesson.get(ui.locale), example_options(language, example), ui)
    };
    let drafts: Vec<_> =
        drafts::all().map(|draft| entry(draft.language().grammar.title.get(ui.locale), "", draft, ui)).collect();
    let drafts = (!drafts.is_empty()).then(|| {
        group().child(el("h2").text(ui.t("Your drafts", "Vos brouillons"))).child(el("ul.drafts").children(drafts))
    });
    let owner = ui.clone();
    let take_file = Action::from(move |event: Event| {
        if let Some(file) = event.target_unchecked_into::<HtmlInputElement>().files().and_then(|files| files.get(0)) {
            open_file(file, &owner);
        }
    });
    let file = el("input").attr("type", "file").on(On::onchange, take_file);
    group()
        .child(el("ul").children(language.examples.iter().map(example)))
        .maybe(drafts)
        .child(el("label.file").text(ui.t("Open a file", "Ouvrir un fichier")).child(file))
}

fn entry(title: &str, lesson: &str, mut options: Options, ui: &Ui) -> El {
    let program: String = options.text("program").chars().take(90).collect();
    _ = options.set("sheet", &ui.options.flag("sheet").to_string());
    let open = el("button.closes").on_click(ui.on(move |_| Some(Message::Open(options.clone(), Vec::new()))));
    el("li").child(
        open.child(el("b").text(title))
            .child(el("span").child(sentence(lesson)))
            .child(el("code.sample").text(&program)),
    )
}
