//! Checking a whole written trace.

use petitpas::internal::view::scribe::Scribe;
use yew::prelude::*;

use super::desk::{Desk, Handle, Move};
use super::feedback::feedback;
use crate::browser::later;
use crate::chrome::long_text::{Change, use_long_text};
use crate::component::component;
use crate::dom::{El, el, group};
use crate::draw::text::sentence;
use crate::ui::{self, button, uncorrected};

pub fn panel(desk: &Desk, handle: &Handle, scribe: &Scribe) -> El {
    let ui = &handle.shown.ui;
    let title = ui.t("Your trace", "Votre trace");
    let how = ui.t(
        "Write or paste one term a line, after `->` for one step or `->*` for several.",
        "Écrivez ou collez un terme par ligne, après `->` pour un pas ou `->*` pour plusieurs.",
    );
    let check = button(ui.t("Check", "Vérifier"), handle.plays(Move::Submit)).class("primary");
    ui::panel(title, group())
        .child(el("p.note").child(sentence(how)))
        .child(component::<Field>(handle.clone()))
        .child(el("div.answers").child(check))
        .child(feedback(desk, handle, scribe))
}

#[function_component]
fn Field(Handle { desk, shown }: &Handle) -> Html {
    let (area, owner) = (use_node_ref(), desk.clone());
    let keep = move |(Change::Typed(text) | Change::Replaced(text))| {
        owner.borrow_mut().draft = text;
        // A long paste has taken enough of this task.
        let owner = owner.clone();
        later(move || owner.borrow_mut().save_trace(false));
    };
    let long = use_long_text(&desk.borrow().draft, &area, Callback::from(keep));
    let label = shown.ui.t("Written trace", "Trace écrite");
    let field = uncorrected(el("textarea.written")).label(label).attr("rows", "9");
    group().child(long.listen(field)).maybe(long.note(label, desk.borrow().start_of_wrong_line(), &shown.ui)).into()
}
