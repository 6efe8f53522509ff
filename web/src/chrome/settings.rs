//! The options that are seldom changed.

use petitpas::internal::Program;
use petitpas::internal::limits::DEFAULT_MAX_STEPS;
use petitpas::internal::options::Read;

use super::patient_field::patient_field;
use crate::dom::{El, On, el, group};
use crate::ui::{Ui, menu};

pub fn settings(ui: &Ui) -> El {
    let applies = |name| Program::option_applies(name, &ui.options);
    let flag = |name, label| applies(name).then(|| checkbox(label, name, ui));
    let field = |name, label, placeholder: &str| {
        let field = patient_field(ui.options.text(name), ("placeholder", placeholder), ui.reads(name));
        applies(name).then(|| el("label").text(label).child(field))
    };
    let themes = [
        ("auto", ui.t("as the system", "comme le système")),
        ("light", ui.t("light", "clair")),
        ("dark", ui.t("dark", "sombre")),
    ];
    let theme = ui.t("Theme", "Thème");
    group()
        .maybe(flag("naive", ui.t("Naive substitution, which captures", "Substitution naïve, qui capture")))
        .maybe(flag("env", ui.t("Derive with environments", "Dériver avec des environnements")))
        .maybe(field("bindings", ui.t("First bindings", "Liaisons initiales"), "x=3, y=2"))
        .maybe(field("seed", ui.t("Seed of random", "Graine de random"), "0"))
        .maybe(field("max-steps", ui.t("Step limit", "Limite de pas"), &DEFAULT_MAX_STEPS.to_string()))
        .child(el("label").text(theme).child(menu(theme, &themes, ui.options.text("theme"), ui.reads("theme"))))
}

pub fn checkbox(label: &str, name: &'static str, ui: &Ui) -> El {
    let is_on = ui.options.flag(name);
    el("label.flag")
        .child(el("input").attr("type", "checkbox").checked(is_on).on(On::onchange, ui.sets(name, !is_on)))
        .text(label)
}
