//! What every component is given: the state to draw, and the way to change it.

use std::rc::Rc;

use petitpas::Options;
use petitpas::internal::languages::ProofStyle;
use petitpas::internal::options::Read;
use petitpas::internal::syntax::form::Syntax;
use petitpas::internal::view::scribe::Scribe;
use petitpas::internal::{Locale, Program};
use yew::prelude::*;

use crate::app::Message;
use crate::session::Session;

#[derive(Clone)]
pub struct Ui {
    pub options: Rc<Options>,
    pub locale: Locale,
    pub is_app: bool,
    pub send: Callback<Message>,
    /// Changes whenever anything may have.
    pub revision: u64,
}

impl PartialEq for Ui {
    fn eq(&self, other: &Self) -> bool {
        self.revision == other.revision
    }
}

/// The properties of a view of a program.
#[derive(Clone, Properties)]
pub struct Shown {
    pub ui: Ui,
    pub session: Rc<Session>,
}

impl PartialEq for Shown {
    fn eq(&self, other: &Self) -> bool {
        self.ui == other.ui
    }
}

/// An option's new value, or `None` for its default.
pub type Change = (&'static str, Option<String>);

pub fn to(name: &'static str, value: impl ToString) -> Change {
    (name, Some(value.to_string()))
}

/// A list of numbers, unset when it is empty.
pub fn to_list(name: &'static str, numbers: impl IntoIterator<Item = u64>) -> Change {
    let list = numbers.into_iter().map(|number| number.to_string()).collect::<Vec<_>>().join(",");
    (name, Some(list).filter(|list| !list.is_empty()))
}

impl Ui {
    pub fn t(&self, en: &'static str, fr: &'static str) -> &'static str {
        self.locale.pick(en, fr)
    }

    /// A listener that makes these changes.
    pub fn changes<E: 'static>(&self, changes: Vec<Change>) -> Callback<E> {
        self.send.reform(move |_| Message::Set(changes.clone()))
    }

    pub fn sets<E: 'static>(&self, name: &'static str, value: impl ToString) -> Callback<E> {
        self.changes(vec![to(name, value)])
    }

    pub fn button(&self, label: impl Into<AttrValue>, changes: Vec<Change>) -> Html {
        button(label, self.changes(changes))
    }

    /// A button that stays pressed while the flag `name` is on.
    pub fn toggle(&self, label: &'static str, name: &'static str) -> Html {
        let is_on = self.options.flag(name);
        self.pressed(label, is_on, vec![to(name, !is_on)])
    }

    pub fn pressed(&self, label: impl Into<AttrValue>, is_on: bool, changes: Vec<Change>) -> Html {
        html! { <button class="switch" aria-pressed={is_on.to_string()} onclick={self.changes(changes)}>{ label.into() }</button> }
    }

    pub fn scribe(&self, program: &Program) -> Scribe {
        let syntax = match self.options.text("syntax") {
            "core" => Syntax::Core,
            "constructors" => Syntax::Constructors,
            _ => Syntax::AsTyped,
        };
        Scribe::new(program, self.locale, syntax)
    }

    pub fn proofs(&self, program: &Program) -> ProofStyle {
        match self.options.text("proof") {
            "rules" => ProofStyle::Rules,
            "context" => ProofStyle::Context,
            _ => program.language.notation.proofs,
        }
    }
}

pub trait Maybe<T> {
    /// A listener that passes on only what `convert` makes something of.
    fn reform_some<E>(&self, convert: impl Fn(E) -> Option<T> + 'static) -> Callback<E>;
}

impl<T: 'static> Maybe<T> for Callback<T> {
    fn reform_some<E>(&self, convert: impl Fn(E) -> Option<T> + 'static) -> Callback<E> {
        let callback = self.clone();
        Callback::from(move |event| convert(event).into_iter().for_each(|value| callback.emit(value)))
    }
}

pub fn button(label: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Html {
    html! { <button {onclick}>{ label.into() }</button> }
}

/// A button whose face is a sign, and whose name is `label`.
pub fn sign_button(sign: &'static str, label: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Html {
    let label = label.into();
    html! { <button class="sign" aria-label={label.clone()} title={label} {onclick}>{ sign }</button> }
}

/// A menu of values with their titles.
pub fn menu<'a>(
    label: &'static str,
    entries: impl Iterator<Item = (&'a str, &'a str)>,
    chosen: &str,
    onchange: Callback<String>,
) -> Html {
    // Once a reader has used a menu, the attribute `selected` no longer moves it; a new option element does.
    let option = |(value, title): (&str, &str)| {
        let selected = value == chosen;
        html! { <option key={format!("{value} {selected}")} value={value.to_owned()} {selected}>{ title }</option> }
    };
    html! {
        <select aria-label={label} onchange={onchange.reform(|event: Event| crate::browser::value_of(&event))}>
            { for entries.map(option) }
        </select>
    }
}
