//! A link to this very step, and each way to put it in a page.

use petitpas::internal::export::snippet;

use crate::dom::{Action, El, el, group};
use crate::ui::{Ui, button};

/// A longer text is copied whole, but shown cut.
const MAX_SHOWN: usize = 2000;

pub fn share(ui: &Ui) -> El {
    let home = ui.services.home();
    let ways = [
        (ui.t("Link to this step", "Lien vers ce pas"), snippet::link(&ui.options, &home)),
        (ui.t("Element, for any page", "Élément, pour toute page"), snippet::element(&ui.options, &home)),
        (
            ui.t("Code block, readable without scripts", "Bloc de code, lisible sans scripts"),
            snippet::code_block(&ui.options, &home),
        ),
        (
            ui.t("Frame, where scripts are not allowed", "Cadre, là où les scripts sont interdits"),
            snippet::frame(&ui.options, &home),
        ),
    ];
    let page = {
        let ui = ui.clone();
        Action::from(move |_| ui.services.save("petitpas.html", &snippet::page(&ui.options)))
    };
    group()
        .children(ways.map(|(title, text)| {
            el("div.way").child(el("h2").text(title)).child(copy_button(&text, title, ui)).child(preview(&text, title))
        }))
        .child(button(
            ui.t(
                "Download as one HTML file that works offline",
                "Télécharger en un fichier HTML utilisable hors ligne",
            ),
            page,
        ))
}

pub fn copy_button(text: &str, title: &str, ui: &Ui) -> El {
    let (text, owner, label) = (text.to_owned(), ui.clone(), ui.t("Copy", "Copier"));
    let copy = Action::from(move |click| owner.services.copy(&text, &click, owner.t("Copied", "Copié")));
    button(label, copy).class("copy").label(&format!("{label} — {title}"))
}

pub fn preview(text: &str, title: &str) -> El {
    let shown: String = text.chars().take(MAX_SHOWN).collect();
    el("pre.preview").scrolls(title).text(&shown).text(if shown.len() < text.len() { "…" } else { "" })
}
