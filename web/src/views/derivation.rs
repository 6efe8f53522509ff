//! The big-step derivation.

use petitpas::say;
use petitpas::session::{Boxes, Read, Request, Session, View, to};
use yew::prelude::*;

use crate::app::Message;
use crate::components::Switch;
use crate::draw::abbreviation::names_switch;
use crate::draw::boxes::{boxes, legend, unfold_all};
use crate::draw::slide::use_fitted;
use crate::draw::text::{rule_name, sentence};
use crate::draw::viewport::SHRUNK;
use crate::hooks::use_width;
use crate::ui::{SessionProps, Ui};

#[function_component]
pub fn Derivation(SessionProps { ui, session }: &SessionProps) -> Html {
    let root = use_node_ref();
    let request = session.derivation_request(&ui.options, use_width(&root).columns(SHRUNK));
    let draw = |request: &Request| session.derivation_view(request, &ui.options, ui.locale);
    let derivation = use_fitted(&root, &request, ui, draw, |derivation| &derivation.boxes);
    let Some(derivation) = derivation else { return Html::default() };
    if derivation.needs_work {
        ui.send.emit(Message::WorkAdded);
    }
    let latest = derivation.boxes.boxes.iter().find(|shown| shown.written.is_latest);
    let reveal = ui.sets([to("reveal", 0), ("selected", None), ("root", None), ("folded", None)]);
    let other_form = if request.is_compact { "off" } else { "on" };
    html! {
        <section ref={root} class="panel derivation" role="group" aria-label={ui.t("Derivation", "Dérivation")}>
            <div class="panel-head">
                <div class="switches">
                    if request.reveal.is_some() {
                        <button onclick={ui.sets([("reveal", None)])}>{ ui.t("Show all", "Tout montrer") }</button>
                    } else {
                        <button onclick={reveal}>{ ui.t("Reveal one by one", "Dévoiler pas à pas") }</button>
                    }
                    <Switch is_on={request.is_compact} onclick={ui.sets([to("compact", other_form)])}>
                        { ui.t("Compact", "Compacte") }
                    </Switch>
                    if !ui.options.flag("env") {
                        { names_switch(session, ui) }
                    }
                    if session.has_environment_rules() {
                        <Switch is_on={ui.options.flag("env")} onclick={ui.toggles("env")}>
                            { ui.t("Environments", "Environnements") }
                        </Switch>
                    }
                    { unfold_all(&derivation.boxes, &request, ui) }
                </div>
            </div>
            { boxes(&derivation.boxes, &request, ui) }
            { legend(&derivation.legend, ui) }
            { selection(&derivation.boxes, &request, ui) }
            <p class="unseen" aria-live="polite">
                { latest.map(|shown| shown.written.inference.conclusion.text()).unwrap_or_default() }
            </p>
            if !derivation.is_finished {
                <p class="caption">{ ui.t("This is the derivation so far.", "Voici la dérivation pour l’instant.") }</p>
            }
            if let Some((ending, why)) = derivation.failure.as_ref().filter(|_| request.reveal.is_none()) {
                <p class="failure"><b>{ ending.get(ui.locale) }</b>{ " " }{ sentence(why) }</p>
            }
            if derivation.is_too_deep {
                <p class="failure">
                    { ui.t(
                        "This is deeper than the page keeps of one derivation.",
                        "C’est plus profond que ce que la page garde d’une dérivation.",
                    ) }
                </p>
            }
        </section>
    }
}

/// In the Steps view, the way back to the judgement that is selected.
pub fn way_back(session: &Session, ui: &Ui) -> Html {
    html! {
        if ui.options.get("selected").is_some() && session.views(&ui.options).contains(&View::Derivation) {
            <button class="way-back" onclick={ui.sets([to("view", "derivation")])}>
                { ui.t("← Back to the judgement", "← Retour au jugement") }
            </button>
        }
    }
}

/// Says which small steps the selected judgement covers.
fn selection(window: &Boxes, request: &Request, ui: &Ui) -> Html {
    let selected = window.boxes.iter().find(|shown| request.selected == Some(shown.number));
    let Some((shown, (first, last))) = selected.and_then(|shown| Some((shown, shown.written.steps?))) else {
        let hint = ui.t(
            "Select a judgement to see which small steps it covers.",
            "Choisissez un jugement pour voir quels petits pas il couvre.",
        );
        let left_out =
            ui.t("Premises that are values are left out. ", "Les prémisses qui sont des valeurs sont omises. ");
        return html! { <p class="caption hint">{ if request.is_compact { left_out } else { "" } }{ hint }</p> };
    };
    let (from, until) = (ui.locale.number(first), ui.locale.number(last));
    let covers = match last - first {
        0 => say!(
            ui.locale,
            " takes no small step; it is met at step {from}. ",
            " ne fait aucun petit pas ; on le rencontre au pas {from}. "
        ),
        1 => say!(
            ui.locale,
            " is step {from} → {until} of the reduction. ",
            " est le pas {from} → {until} de la réduction. "
        ),
        _ => say!(
            ui.locale,
            " covers steps {from} → {until} of the reduction. ",
            " couvre les pas {from} → {until} de la réduction. "
        ),
    };
    let inference = &shown.written.inference;
    html! {
        <p class="caption selection" role="status">
            if let Some(name) = &inference.label {
                { rule_name(name) }
            } else {
                { ui.t("This judgement", "Ce jugement") }
            }
            { covers }
            <button onclick={ui.sets([to("view", "steps"), to("step", first)])}>
                { ui.t("Show these steps", "Montrer ces pas") }
            </button>
            if shown.depth > 0 && inference.folded > 0 {
                <button onclick={ui.sets([to("root", shown.number)])}>
                    { ui.t("Show it alone", "Le montrer seul") }
                </button>
            }
        </p>
    }
}
