//! A link to this very step, and each way to put it in a page.

use petitpas::Options;
use petitpas::internal::export::snippet;
use petitpas::internal::options::Read;

use crate::dom::{Action, El, el, group};
use crate::ui::{Ui, button};

/// A longer text is copied whole, but shown cut.
const MAX_SHOWN: usize = 2000;

/// Writes options for the folder at a URL.
type Snippet = fn(&Options, &str) -> String;

pub fn share(ui: &Ui) -> El {
    let ways: [(_, Snippet); 4] = [
        (ui.t("Link to this step", "Lien vers ce pas"), snippet::link),
        (ui.t("Element, for any page", "Élément, pour toute page"), snippet::element),
        (ui.t("Code block, readable without scripts", "Bloc de code, lisible sans scripts"), snippet::code_block),
        (ui.t("Frame, where scripts are not allowed", "Cadre, là où les scripts sont interdits"), snippet::frame),
    ];
    // The whole of a long program is only written out to be copied.
    let mut start = Options::clone(&ui.options);
    _ = start.set("program", &ui.options.text("program").chars().take(MAX_SHOWN).collect::<String>());
    let way = |(title, snippet): (&str, Snippet)| {
        let owner = ui.clone();
        let copy = copy_button(Box::new(move || snippet(&owner.options, &owner.services.home())), title, ui);
        el("div.way")
            .child(el("h2").text(title))
            .child(copy)
            .child(preview(&snippet(&start, &ui.services.home()), title))
    };
    let page = {
        let ui = ui.clone();
        Action::from(move |_| ui.services.save("petitpas.html", &snippet::page(&ui.options)))
    };
    group().children(ways.map(way)).child(button(
        ui.t("Download as one HTML file that works offline", "Télécharger en un fichier HTML utilisable hors ligne"),
        page,
    ))
}

pub fn copy_button(text: Box<dyn Fn() -> String>, title: &str, ui: &Ui) -> El {
    let (owner, label) = (ui.clone(), ui.t("Copy", "Copier"));
    let copy = Action::from(move |click| owner.services.copy(&text(), &click, owner.t("Copied", "Copié")));
    button(label, copy).class("copy").label(&format!("{label} — {title}"))
}

pub fn preview(text: &str, title: &str) -> El {
    let shown: String = text.chars().take(MAX_SHOWN).collect();
    el("pre.preview").scrolls(title).text(&shown).text(if shown.len() < text.len() { "…" } else { "" })
}
