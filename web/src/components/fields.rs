//! Fields and menus.

use petitpas::session::Read;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::ui::Ui;

#[derive(Properties, PartialEq)]
pub struct MenuProps {
    pub label: &'static str,
    /// Each value, with its title.
    pub entries: Vec<(String, String)>,
    pub chosen: AttrValue,
    pub onchange: Callback<Event>,
}

impl Menu {
    pub fn entries<'a>(entries: impl IntoIterator<Item = (&'a str, &'a str)>) -> Vec<(String, String)> {
        entries.into_iter().map(|(value, title)| (value.to_owned(), title.to_owned())).collect()
    }
}

#[function_component]
pub fn Menu(MenuProps { label, entries, chosen, onchange }: &MenuProps) -> Html {
    let option = |(value, title): &(String, String)| {
        let selected = value == chosen.as_str();
        // Once a reader has used a menu, the attribute `selected` no longer moves it. A new element does.
        html! { <option key={format!("{value} {selected}")} value={value.clone()} {selected}>{ title }</option> }
    };
    html! { <select aria-label={*label} {onchange}>{ for entries.iter().map(option) }</select> }
}

#[derive(Properties, PartialEq)]
pub struct CheckboxProps {
    pub ui: Ui,
    /// The option that it turns on and off.
    pub flag: &'static str,
    pub label: &'static str,
}

#[function_component]
pub fn Checkbox(CheckboxProps { ui, flag, label }: &CheckboxProps) -> Html {
    html! {
        <label class="flag">
            <input type="checkbox" checked={ui.options.flag(flag)} onchange={ui.toggles(flag)} />
            { label }
        </label>
    }
}

#[derive(Properties, PartialEq)]
pub struct CodeFieldProps {
    pub value: AttrValue,
    pub oninput: Callback<InputEvent>,
    #[prop_or_default]
    pub onkeydown: Callback<KeyboardEvent>,
    #[prop_or_default]
    pub class: Classes,
    #[prop_or_default]
    pub label: Option<&'static str>,
    #[prop_or_default]
    pub readonly: bool,
}

/// A field for code, which phones should not correct.
#[function_component]
pub fn CodeField(CodeFieldProps { value, oninput, onkeydown, class, label, readonly }: &CodeFieldProps) -> Html {
    html! {
        <input type="text" class={class.clone()} aria-label={*label} readonly={*readonly} {value} {oninput} {onkeydown}
            spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off" />
    }
}

#[derive(Properties, PartialEq)]
pub struct SubmittedFieldProps {
    pub value: AttrValue,
    pub onchange: Callback<Event>,
    #[prop_or_default]
    pub placeholder: Option<AttrValue>,
    #[prop_or_default]
    pub inputmode: Option<AttrValue>,
}

/// A field that is read on Enter or when it is left. Until then, redrawing the page leaves what is typed alone.
#[function_component]
pub fn SubmittedField(SubmittedFieldProps { value, onchange, placeholder, inputmode }: &SubmittedFieldProps) -> Html {
    let input = use_node_ref();
    let show_value = {
        let (input, value) = (input.clone(), value.clone());
        move || input.cast::<HtmlInputElement>().into_iter().for_each(|input| input.set_value(&value))
    };
    let (submit, restore) = (onchange.clone(), show_value.clone());
    use_effect_with(value.clone(), move |_| show_value());
    // An accepted text comes back as the new value. A refused one must not stay in the field.
    let onchange = move |event| {
        submit.emit(event);
        restore();
    };
    html! {
        <input ref={input} type="text" {placeholder} {inputmode} {onchange}
            spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off" />
    }
}
