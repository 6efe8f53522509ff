//! The language's examples, the reader's drafts, and the way to a file.

use petitpas::internal::languages::Example;
use petitpas::internal::link;
use petitpas::internal::options::Read;
use web_sys::{Event, HtmlInputElement};
use yew::TargetCast;

use super::editor::open_file;
use crate::app::{Message, example_options};
use crate::dom::{Action, El, On, el, group};
use crate::drafts;
use crate::draw::text::sentence;
use crate::ui::Ui;

/// The characters shown of a program, and the most that one of them takes in a link.
const SAMPLE: usize = 90;
const ESCAPED: usize = 12;

pub fn gallery(ui: &Ui) -> El {
    let language = ui.options.language();
    let example = |example: &Example| {
        let line = link::encode(&example_options(language, example));
        entry(Some(example), line, ui)
    };
    let drafts: Vec<_> = drafts::lines().into_iter().map(|line| entry(None, line, ui)).collect();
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

/// `line` is the link to an example, or else to a draft, which may be too long to read until it is opened.
fn entry(example: Option<&Example>, line: String, ui: &Ui) -> El {
    let (settings, program) = line.split_once("&program=").unwrap_or((&line, ""));
    let start = drafts::read(&format!("{settings}&program={}", program.get(..SAMPLE * ESCAPED).unwrap_or(program)));
    let title = example.map_or(start.language().grammar.title, |example| example.title);
    let lesson = example.map_or("", |example| example.lesson.get(ui.locale));
    let sample: String = start.text("program").chars().take(SAMPLE).collect();
    let sheet = ui.options.flag("sheet");
    let open = move |_: &Event| Some(Message::Open(drafts::read(&format!("{line}&sheet={sheet}")), Vec::new()));
    el("li").child(
        el("button.closes")
            .on_click(ui.on(open))
            .child(el("b").text(title.get(ui.locale)))
            .child(el("span").child(sentence(lesson)))
            .child(el("code.sample").text(&sample)),
    )
}
