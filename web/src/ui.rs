//! What every component is given: the state to draw, and the way to change it.

use std::rc::Rc;

use petitpas::Options;
use petitpas::internal::languages::ProofStyle;
use petitpas::internal::options::Read;
use petitpas::internal::view::scribe::Scribe;
use petitpas::internal::{Locale, Program};
use yew::prelude::*;

use crate::app::Message;
use crate::browser::value_of;
use crate::dom::{Action, El, On, el};
use crate::services::Services;
use crate::session::Session;

#[derive(Clone)]
pub struct Ui {
    pub options: Rc<Options>,
    pub locale: Locale,
    pub is_app: bool,
    pub services: Services,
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

pub const LAST_BEAT: u64 = 3;

pub fn beat(options: &Options) -> Option<u64> {
    (options.flag("present") && !options.flag("whole-steps"))
        .then(|| options.number("beat").unwrap_or(0).min(LAST_BEAT))
}

impl Ui {
    pub fn t(&self, en: &'static str, fr: &'static str) -> &'static str {
        self.locale.pick(en, fr)
    }

    /// A listener that sends what `message` makes of the event, if anything.
    pub fn on(&self, message: impl Fn(&Event) -> Option<Message> + 'static) -> Action {
        let send = self.send.clone();
        Action::from(move |event| message(&event).into_iter().for_each(|message| send.emit(message)))
    }

    /// A listener that makes these changes.
    pub fn changes(&self, changes: Vec<Change>) -> Action {
        self.on(move |_| Some(Message::Set(changes.clone())))
    }

    pub fn sets(&self, name: &'static str, value: impl ToString) -> Action {
        self.changes(vec![to(name, value)])
    }

    /// A listener that sets an option to the value of a field or a menu.
    pub fn reads(&self, name: &'static str) -> Action {
        self.on(move |event| Some(Message::Set(vec![(name, Some(value_of(event)).filter(|value| !value.is_empty()))])))
    }

    pub fn goes_to(&self, position: u64) -> Action {
        self.on(move |_| Some(Message::GoTo(position)))
    }

    pub fn button(&self, label: &str, changes: Vec<Change>) -> El {
        button(label, self.changes(changes))
    }

    /// A button that stays pressed while the flag `name` is on.
    pub fn toggle(&self, label: &str, name: &'static str) -> El {
        let is_on = self.options.flag(name);
        self.pressed(label, is_on, vec![to(name, !is_on)])
    }

    pub fn pressed(&self, label: &str, is_on: bool, changes: Vec<Change>) -> El {
        self.button(label, changes).class("switch").state("aria-pressed", is_on)
    }

    /// In a lecture, how much of the next step is shown: nothing, then its redex, its rule and its result.
    pub fn beat(&self) -> Option<u64> {
        beat(&self.options)
    }

    pub fn scribe(&self, program: &Program) -> Scribe {
        Scribe::new(program, self.locale, self.options.syntax())
    }

    pub fn proofs(&self, program: &Program) -> ProofStyle {
        program.proof_style(&self.options)
    }
}

pub fn button(label: &str, action: Action) -> El {
    el("button").on_click(action).text(label)
}

/// A button whose face is a sign, and whose name is `label`.
pub fn sign_button(sign: &str, label: &str, action: Action) -> El {
    button(sign, action).class("sign").label(label).attr("title", label)
}

/// A menu of values with their titles.
pub fn menu(label: &str, entries: &[(&str, &str)], chosen: &str, changed: Action) -> El {
    // Once a reader has used a menu, the attribute `selected` no longer moves it; a new option element does.
    let option = |&(value, title): &(&str, &str)| {
        let option = el("option").key(&format!("{value} {}", value == chosen)).attr("value", value);
        option.attr_if(value == chosen, "selected", "").text(title)
    };
    el("select").label(label).on(On::onchange, changed).children(entries.iter().map(option))
}

/// A field for code, which phones should not correct.
pub fn code_field(value: &str) -> El {
    uncorrected(el("input").attr("type", "text").value(value))
}

pub fn uncorrected(field: El) -> El {
    let off = ["autocapitalize", "autocomplete", "autocorrect"];
    off.into_iter().fold(field.attr("spellcheck", "false"), |field, name| field.attr(name, "off"))
}

/// A titled panel. `tools` go beside the title.
pub fn panel(title: &str, tools: El) -> El {
    el("section.panel").label(title).child(el("div.panel-head").child(el("h2").text(title)).child(tools))
}

/// The element of a view, empty, for it to be measured.
pub fn unmeasured(selector: &'static str, root: &NodeRef) -> Html {
    el(selector).class("unmeasured").node_ref(root).into()
}

/// A row of an explanation: what it is about, and what there is to say.
pub fn row(title: &str, class: &str, content: El) -> El {
    el("div").class(class).child(el("dt").text(title)).child(el("dd").child(content))
}

pub fn aside(text: &str) -> El {
    el("p.aside").text(text)
}

pub fn badge(class: &str, text: &str) -> El {
    el("span.badge").class(class).text(text)
}
