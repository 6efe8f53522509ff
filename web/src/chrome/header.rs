//! The app's bar: the language, the examples, and what concerns the whole page.

use std::rc::Rc;

use petitpas::internal::Locale;
use petitpas::internal::languages;
use petitpas::internal::options::Read;
use petitpas::internal::workbench::is_one;

use super::popover::popover;
use super::{export, gallery, settings, share};
use crate::app::Message;
use crate::dom::{El, el};
use crate::ui::{Shown, Ui, button, menu, to};
use crate::workbench::{self, Bench};

pub fn header(ui: &Ui, shown: Option<&Shown>, bench: Option<&Rc<Bench>>) -> El {
    let language = ui.options.language();
    let languages: Vec<_> =
        languages::choices().map(|language| (language.id, language.grammar.title.get(ui.locale))).collect();
    let variants = language.variant_option.map(|option| {
        let label = if option == "order" { ui.t("Order", "Ordre") } else { ui.t("Strategy", "Stratégie") };
        let entries: Vec<_> =
            language.variants.iter().map(|variant| (variant.id, variant.title.get(ui.locale))).collect();
        menu(label, &entries, ui.options.get(option).unwrap_or(language.variants[0].id), ui.reads(option))
    });
    let panel = |label, class, draw: fn(&Ui) -> El| {
        let ui = ui.clone();
        popover(label, class, move || draw(&ui))
    };
    let choices = el("div.choices")
        .child(menu(ui.t("Language", "Langage"), &languages, language.id, ui.reads("language")))
        .maybe(variants)
        .child(panel(ui.t("Examples", "Exemples"), "gallery", gallery::gallery))
        .child(panel(ui.t("Options", "Options"), "settings", settings::settings));
    let other = ui.locale.pick(Locale::Fr, Locale::En);
    let switch_locale = ui.button(other.pick("EN", "FR"), vec![to("locale", other.id())]);
    let page = el("nav")
        .label(ui.t("Page", "Page"))
        .maybe((!is_one(language)).then(|| ui.toggle(ui.t("Rules", "Règles"), "sheet")))
        .child(panel(ui.t("Share", "Partager"), "share", share::share))
        .maybe(shown.cloned().map(|shown| export::button(ui, move |_| export::figures(&shown))))
        .maybe(bench.cloned().map(|bench| export::button(ui, move |ui| workbench::figures(&bench, ui))))
        .child(button(ui.t("Present", "Projeter"), ui.on(|_| Some(Message::Present(true)))))
        .child(switch_locale.attr("lang", other.id()).attr("title", other.pick("English", "Français")));
    el("header").child(el("h1").text("petitpas")).child(choices).child(page)
}
