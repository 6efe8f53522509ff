//! Buttons.

use yew::prelude::*;

use crate::ui::Ui;

#[derive(Properties, PartialEq)]
pub struct SwitchProps {
    pub is_on: bool,
    pub onclick: Callback<MouseEvent>,
    #[prop_or_default]
    pub class: Classes,
    /// What it does, if its name does not say.
    #[prop_or_default]
    pub title: Option<&'static str>,
    pub children: Html,
}

/// A button that stays pressed.
#[function_component]
pub fn Switch(SwitchProps { is_on, onclick, class, title, children }: &SwitchProps) -> Html {
    html! {
        <button class={classes!("switch", class.clone())} aria-pressed={is_on.to_string()} title={*title} {onclick}>
            { children.clone() }
        </button>
    }
}

#[derive(Properties, PartialEq)]
pub struct SignButtonProps {
    pub sign: &'static str,
    pub label: AttrValue,
    pub onclick: Callback<MouseEvent>,
}

/// A button that shows a sign, and is named by its label.
#[function_component]
pub fn SignButton(SignButtonProps { sign, label, onclick }: &SignButtonProps) -> Html {
    html! { <button class="sign" aria-label={label} title={label} {onclick}>{ sign }</button> }
}

#[derive(Properties, PartialEq)]
pub struct CopyButtonProps {
    pub ui: Ui,
    /// The name of what is copied.
    pub title: &'static str,
    pub text: AttrValue,
}

#[function_component]
pub fn CopyButton(CopyButtonProps { ui, title, text }: &CopyButtonProps) -> Html {
    let (label, done) = (ui.t("Copy", "Copier"), ui.t("Copied", "Copié"));
    let (services, text) = (ui.services.clone(), text.clone());
    let onclick = move |click: MouseEvent| services.copy(&text, &click, done);
    html! { <button class="copy" aria-label={format!("{label} — {title}")} {onclick}>{ label }</button> }
}
