//! A note on how the editor's text was read, with the other reading on offer.

use petitpas::say;
use petitpas::session::{Language, Note, Offer, to};
use yew::prelude::*;

use crate::app::Message;
use crate::draw::text::sentence;
use crate::ui::Ui;

pub fn note(Note { text, offer }: &Note, is_editable: bool, ui: &Ui) -> Html {
    let button = offer.as_ref().filter(|_| is_editable).map(|offer| match offer {
        Offer::Language(language) => switch_button(language, ui),
        Offer::Spelling { label, program } => {
            let program = program.clone();
            html! { <button onclick={ui.send.reform(move |_| Message::Edit(program.clone()))}>{ sentence(label) }</button> }
        }
    });
    html! { <p class="note caption">{ sentence(text) }{ button }</p> }
}

pub fn switch_button(language: &Language, ui: &Ui) -> Html {
    html! {
        <button onclick={ui.sets([to("language", language.id)])}>
            { say!(ui.locale, "Switch to {}", "Passer à {}", language.grammar.title.get(ui.locale)) }
        </button>
    }
}
