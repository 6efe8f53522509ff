//! The options that are seldom changed.

use petitpas::internal::Program;
use petitpas::internal::limits::DEFAULT_MAX_STEPS;
use petitpas::internal::options::Read;
use yew::prelude::*;

use crate::app::Message;
use crate::browser::value_of;
use crate::ui::{Ui, menu, to};

pub fn settings(ui: &Ui) -> Html {
    let applies = |name| Program::option_applies(name, &ui.options);
    let flag = |name: &'static str, label: &'static str| {
        let checked = ui.options.flag(name);
        html! { if applies(name) { <label class="flag"><input type="checkbox" {checked} onchange={ui.sets(name, !checked)} />{ label }</label> } }
    };
    let field = |name: &'static str, label: &'static str, placeholder: String| {
        let onchange = ui.send.reform(move |event: Event| {
            Message::Set(vec![(name, Some(value_of(&event)).filter(|value| !value.trim().is_empty()))])
        });
        let value = ui.options.text(name).to_owned();
        html! { if applies(name) { <label>{ label }<input type="text" spellcheck="false" autocapitalize="off" {value} {placeholder} {onchange} /></label> } }
    };
    let themes = [
        ("auto", ui.t("as the system", "comme le système")),
        ("light", ui.t("light", "clair")),
        ("dark", ui.t("dark", "sombre")),
    ];
    let choose_theme = ui.send.reform(|theme: String| Message::Set(vec![to("theme", theme)]));
    html! {
        <>
            { flag("naive", ui.t("Naive substitution, which captures", "Substitution naïve, qui capture")) }
            { flag("env", ui.t("Derive with environments", "Dériver avec des environnements")) }
            { field("bindings", ui.t("First bindings", "Liaisons initiales"), "x=3, y=2".to_owned()) }
            { field("seed", ui.t("Seed of random", "Graine de random"), "0".to_owned()) }
            { field("max-steps", ui.t("Step limit", "Limite de pas"), DEFAULT_MAX_STEPS.to_string()) }
            <label>{ ui.t("Theme", "Thème") }{ menu(ui.t("Theme", "Thème"), themes.into_iter(), ui.options.text("theme"), choose_theme) }</label>
        </>
    }
}
