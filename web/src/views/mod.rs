//! The tabs, and the view behind each.

mod alpha;
mod compare;
mod derivation;
mod explanation;
mod graph;
mod machine;
pub mod memory;
mod sheet;
mod slide;
mod steps;
pub mod trace;

use petitpas::session::{View, to};
use yew::prelude::*;

use crate::draw::text::sentence;
use crate::practice::PracticeView;
use crate::ui::SessionProps;
pub use sheet::RuleSheet;

#[function_component]
pub fn Tabs(SessionProps { ui, session }: &SessionProps) -> Html {
    let current = session.view(&ui.options);
    let tab = |view: View| {
        let (title, sign) = match view {
            View::Steps => (ui.t("Steps", "Petits pas"), " →"),
            View::Derivation => (ui.t("Derivation", "Dérivation"), " ⇓"),
            View::Machine => ("Machine", ""),
            View::Compare(_) => (ui.t("Compare", "Comparer"), ""),
            View::Graph => (ui.t("Graph", "Graphe"), ""),
            View::Practice => (ui.t("Practice", "Exercices"), ""),
        };
        html! {
            <button role="tab" aria-selected={(view == current).to_string()} onclick={ui.sets([to("view", view.id())])}>
                { title }<span aria-hidden="true">{ sign }</span>
            </button>
        }
    };
    html! {
        <div class="tabs" role="tablist" aria-label={ui.t("Views", "Vues")}>
            { for session.views(&ui.options).into_iter().map(tab) }
        </div>
    }
}

#[function_component]
pub fn CurrentView(SessionProps { ui, session }: &SessionProps) -> Html {
    let view = session.view(&ui.options);
    if let Some(reason) = session.refusal(view) {
        return refusal(&reason.to_string());
    }
    match view {
        View::Steps => html! { <steps::Steps {ui} {session} /> },
        View::Derivation => html! { <derivation::Derivation {ui} {session} /> },
        View::Machine => html! { <machine::Machine {ui} {session} /> },
        View::Compare(kind) => html! { <compare::Compare {ui} {session} {kind} /> },
        View::Graph => html! { <graph::ReductionGraph {ui} {session} /> },
        View::Practice => html! { <PracticeView {ui} {session} /> },
    }
}

/// In place of a view that the program cannot be shown in.
pub fn refusal(reason: &str) -> Html {
    html! { <section class="panel"><p class="note">{ sentence(reason) }</p></section> }
}
