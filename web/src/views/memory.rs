//! The state, or the heap.

use petitpas::internal::view::formula::Formula;
use petitpas::internal::view::memory::{MemoryView, Row};
use petitpas::say;
use yew::prelude::*;

use super::trace::badge;
use crate::draw::text::formula;
use crate::ui::Ui;

pub fn panel(memory: &MemoryView, ui: &Ui) -> Html {
    let title = if memory.is_heap { ui.t("Heap", "Tas") } else { ui.t("State", "État") };
    html! {
        <section class="panel" aria-label={title}>
            <div class="panel-head"><h2>{ title }</h2></div>
            { table(memory, ui) }
        </section>
    }
}

pub fn table(memory: &MemoryView, ui: &Ui) -> Html {
    let row = |row: &Row| {
        let remark = match () {
            () if row.is_forced => Some(("forcing", ui.t("being forced", "en cours de forçage"))),
            () if row.changed => Some(("changed", ui.t("just written", "vient d’être écrit"))),
            () => None,
        };
        html! {
            <li class={classes!(remark.map(|(class, _)| class), (memory.is_heap && row.sharers.is_empty()).then_some("unused"))}>
                { formula(&row.name.clone().then_symbol(" ↦ ").then(row.content.clone())) }
                { for remark.map(badge) }
                if !row.was.is_empty() { <span class="aside">{ ui.t("was ", "valait ") }{ formula(&row.was) }</span> }
                if memory.is_heap { <span class="aside sharers">{ sharers(&row.sharers, ui) }</span> }
            </li>
        }
    };
    html! {
        <ul class="memory" tabindex="0">
            { for memory.rows.iter().map(row) }
            if memory.rows.is_empty() { <li class="aside">{ ui.t("empty", "vide") }</li> }
            if memory.omitted > 0 { <li class="aside">{ say!(ui.locale, "⋮ and {} more", "⋮ et {} de plus", ui.locale.number(memory.omitted)) }</li> }
        </ul>
    }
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
