//! What every component is given: the state to draw, and the way to change it.

use std::rc::Rc;

use petitpas::Options;
use petitpas::session::{Change, Locale, Read, Session, to};
use yew::html::ImplicitClone;
use yew::prelude::*;

use crate::app::Message;
use crate::browser::value_of;
use crate::loaded::Shared;
use crate::services::Services;

#[derive(Clone)]
pub struct Ui {
    pub options: Rc<Options>,
    pub locale: Locale,
    pub is_app: bool,
    pub services: Services,
    pub send: Callback<Message>,
    /// Changes whenever the options or the work may have.
    pub revision: u64,
}

impl ImplicitClone for Ui {}

impl PartialEq for Ui {
    fn eq(&self, other: &Self) -> bool {
        self.revision == other.revision
    }
}

#[derive(Properties, PartialEq)]
pub struct UiProps {
    pub ui: Ui,
}

#[derive(Properties, PartialEq)]
pub struct SessionProps {
    pub ui: Ui,
    pub session: Shared<Session>,
}

pub const LAST_BEAT: u64 = 3;

/// In a lecture, how much of the next step is shown: nothing, then its redex, its rule and its result.
pub fn beat(options: &Options) -> Option<u64> {
    (options.flag("present") && !options.flag("whole-steps"))
        .then(|| options.number("beat").unwrap_or(0).min(LAST_BEAT))
}

impl Ui {
    /// A text in the reader's language.
    pub fn t(&self, en: &'static str, fr: &'static str) -> &'static str {
        self.locale.pick(en, fr)
    }

    pub fn is_presenting(&self) -> bool {
        self.options.flag("present")
    }

    /// Whether a lecture takes the whole screen, and the reader starts and ends it.
    pub fn can_present(&self) -> bool {
        self.is_app || self.options.flag("present-button")
    }

    /// A listener that makes these changes.
    pub fn sets<E>(&self, changes: impl Into<Vec<Change>>) -> Callback<E> {
        let changes = changes.into();
        self.send.reform(move |_| Message::Set(changes.clone()))
    }

    /// A listener that turns a flag on or off.
    pub fn toggles<E>(&self, flag: &'static str) -> Callback<E> {
        self.sets([to(flag, !self.options.flag(flag))])
    }

    /// A listener that sets an option to the value of a field or a menu, or unsets it if that is empty.
    pub fn sets_to_value<E: AsRef<Event>>(&self, name: &'static str) -> Callback<E> {
        self.send.reform(move |event: E| {
            Message::Set(vec![(name, Some(value_of(event.as_ref())).filter(|value| !value.is_empty()))])
        })
    }

    pub fn goes_to(&self, position: u64) -> Callback<MouseEvent> {
        self.send.reform(move |_| Message::GoTo(position))
    }

    /// A listener that goes to the position in a field or a slider.
    pub fn goes_to_value<E: AsRef<Event>>(&self) -> Callback<E> {
        let send = self.send.clone();
        Callback::from(move |event: E| {
            if let Ok(position) = value_of(event.as_ref()).parse() {
                send.emit(Message::GoTo(position));
            }
        })
    }
}
