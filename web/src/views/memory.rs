//! The state, or the heap.

use petitpas::say;
use petitpas::session::{Formula, MemoryRow, MemoryView};
use yew::prelude::*;

use crate::components::Panel;
use crate::draw::text::formula;
use crate::ui::Ui;

pub fn panel(memory: &MemoryView, ui: &Ui) -> Html {
    let title = if memory.is_heap { ui.t("Heap", "Tas") } else { ui.t("State", "État") };
    html! { <Panel {title}>{ table(memory, ui) }</Panel> }
}

pub fn table(memory: &MemoryView, ui: &Ui) -> Html {
    let empty = if memory.is_heap { ui.t("empty heap", "tas vide") } else { ui.t("empty state", "état vide") };
    html! {
        <ul class="memory" tabindex="0">
            { for memory.rows.iter().map(|own| row(own, memory.is_heap, ui)) }
            if memory.rows.is_empty() {
                <li class="aside">{ empty }</li>
            }
            if memory.omitted > 0 {
                <li class="aside">{ and_more(memory.omitted, ui) }</li>
            }
        </ul>
    }
}

fn row(row: &MemoryRow, is_heap: bool, ui: &Ui) -> Html {
    let remark = if row.is_forced {
        Some(("forcing", ui.t("being forced", "en cours de forçage")))
    } else {
        row.changed.then(|| ("changed", ui.t("just written", "vient d’être écrit")))
    };
    let class = classes!(remark.map(|(class, _)| class), (is_heap && row.sharers.is_empty()).then_some("unused"));
    html! {
        <li {class}>
            { formula(&row.name.clone().then_symbol(" ↦ ").then(row.content.clone())) }
            if let Some((class, remark)) = remark {
                <span class={classes!("badge", class)}>{ remark }</span>
            }
            if !row.was.is_empty() {
                <span class="aside">{ ui.t("was ", "valait ") }{ formula(&row.was) }</span>
            }
            if is_heap {
                <span class="aside sharers">{ sharers(&row.sharers, ui) }</span>
            }
        </li>
    }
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
