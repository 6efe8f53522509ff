//! The options that are seldom changed.

use petitpas::session::{DEFAULT_MAX_STEPS, Read, option_applies};
use yew::prelude::*;

use crate::components::{Checkbox, Menu, SubmittedField};
use crate::ui::UiProps;

#[function_component]
pub fn Settings(UiProps { ui }: &UiProps) -> Html {
    let flag = |flag: &'static str, label: &'static str| {
        html! {
            if option_applies(flag, &ui.options) {
                <Checkbox {ui} {flag} {label} />
            }
        }
    };
    let field = |name: &'static str, label: &'static str, placeholder: &str| {
        html! {
            if option_applies(name, &ui.options) {
                <label>
                    { label }
                    <SubmittedField value={ui.options.text(name).to_owned()} placeholder={placeholder.to_owned()}
                        onchange={ui.sets_to_value(name)} />
                </label>
            }
        }
    };
    let theme = ui.t("Theme", "Thème");
    let themes = Menu::entries([
        ("auto", ui.t("as the system", "comme le système")),
        ("light", ui.t("light", "clair")),
        ("dark", ui.t("dark", "sombre")),
    ]);
    html! {
        <>
            { flag("naive", ui.t("Naive substitution, which captures", "Substitution naïve, qui capture")) }
            { flag("env", ui.t("Derive with environments", "Dériver avec des environnements")) }
            { field("bindings", ui.t("First bindings", "Liaisons initiales"), "x=3, y=2") }
            { field("seed", ui.t("Seed of random", "Graine de random"), "0") }
            { field("max-steps", ui.t("Step limit", "Limite de pas"), &DEFAULT_MAX_STEPS.to_string()) }
            <label>
                { theme }
                <Menu label={theme} entries={themes} chosen={ui.options.text("theme").to_owned()}
                    onchange={ui.sets_to_value("theme")} />
            </label>
        </>
    }
}
