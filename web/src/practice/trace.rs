//! Checking a whole written trace.

use petitpas::internal::view::scribe::Scribe;

use super::desk::{Desk, Handle, Move};
use super::feedback::feedback;
use crate::dom::{El, On, el, group};
use crate::draw::text::sentence;
use crate::ui::{self, button, uncorrected};

pub fn panel(desk: &Desk, handle: &Handle, scribe: &Scribe) -> El {
    let ui = &handle.shown.ui;
    let title = ui.t("Your trace", "Votre trace");
    let how = ui.t(
        "Write or paste one term a line, after `->` for one step or `->*` for several.",
        "Écrivez ou collez un terme par ligne, après `->` pour un pas ou `->*` pour plusieurs.",
    );
    let text = uncorrected(el("textarea.written")).label(ui.t("Written trace", "Trace écrite")).attr("rows", "9");
    let check = button(ui.t("Check", "Vérifier"), handle.plays(Move::Submit)).class("primary");
    ui::panel(title, group())
        .child(el("p.note").child(sentence(how)))
        .child(text.value(&desk.draft).on(On::oninput, handle.keeps_draft()))
        .child(el("div.answers").child(check))
        .child(feedback(desk, handle, scribe))
}
