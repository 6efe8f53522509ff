//! The state, or the heap.

use petitpas::internal::view::formula::Formula;
use petitpas::internal::view::memory::{MemoryView, Row};
use petitpas::say;

use crate::dom::{El, el, group};
use crate::draw::text::formula;
use crate::ui::{Ui, badge, panel};

pub fn beside(memory: &MemoryView, ui: &Ui) -> El {
    panel(if memory.is_heap { ui.t("Heap", "Tas") } else { ui.t("State", "État") }, group()).child(table(memory, ui))
}

pub fn table(memory: &MemoryView, ui: &Ui) -> El {
    let row = |row: &Row| {
        let (class, remark) = match () {
            () if row.is_forced => ("forcing", ui.t("being forced", "en cours de forçage")),
            () if row.changed => ("changed", ui.t("just written", "vient d’être écrit")),
            () => ("", ""),
        };
        el("li")
            .class(class)
            .class_if(memory.is_heap && row.sharers.is_empty(), "unused")
            .child(formula(&row.name.clone().then_symbol(" ↦ ").then(row.content.clone())))
            .maybe((!remark.is_empty()).then(|| badge(class, remark)))
            .maybe(
                (!row.was.is_empty()).then(|| el("span.aside").text(ui.t("was ", "valait ")).child(formula(&row.was))),
            )
            .maybe(memory.is_heap.then(|| el("span.aside.sharers").text(&sharers(&row.sharers, ui))))
    };
    let empty = if memory.is_heap { ui.t("empty heap", "tas vide") } else { ui.t("empty state", "état vide") };
    el("ul.memory")
        .attr("tabindex", "0")
        .children(memory.rows.iter().map(row))
        .maybe(memory.rows.is_empty().then(|| el("li.aside").text(empty)))
        .maybe((memory.omitted > 0).then(|| el("li.aside").text(&and_more(memory.omitted, ui))))
}

pub fn and_more(count: u64, ui: &Ui) -> String {
    say!(ui.locale, "⋮ and {} more", "⋮ et {} de plus", ui.locale.number(count))
}

fn sharers(sharers: &[(Option<Formula>, usize)], ui: &Ui) -> String {
    let sharer = |(holder, times): &(Option<Formula>, usize)| {
        let holder = holder.as_ref().map_or_else(|| ui.t("the term", "le terme").to_owned(), Formula::text);
        if *times > 1 { format!("{holder} ×{times}") } else { holder }
    };
    let listed = sharers.iter().map(sharer).collect::<Vec<_>>().join(", ");
    match sharers.iter().map(|(_, times)| times).sum::<usize>() {
        0 => say!(ui.locale, "not in use here", "inutilisée ici"),
        1 => say!(ui.locale, "used by {listed}", "utilisée par {listed}"),
        _ => say!(ui.locale, "shared by {listed}", "partagée par {listed}"),
    }
}
