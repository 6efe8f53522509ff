//! The big-step derivation.

use petitpas::internal::Program;
use petitpas::internal::view::boxes::{Boxes, Request};
use petitpas::internal::view::judgement::{Blackboard, legend};
use petitpas::internal::view::summary::{explain_derivation, outcome_name};
use petitpas::say;
use yew::prelude::*;

use super::View;
use crate::app::Message;
use crate::browser::{Size, use_width};
use crate::dom::{El, el, group};
use crate::draw::boxes::{boxes, request};
use crate::draw::text::{formula, rule_name, sentence};
use crate::session::Session;
use crate::ui::{Shown, Ui, to, unmeasured};

const MAX_LEGEND: usize = 24;

#[function_component]
pub fn Derivation(Shown { ui, session }: &Shown) -> Html {
    let root = use_node_ref();
    let size = use_width(&root);
    if size.is_unknown() {
        return unmeasured("section.panel.derivation", &root);
    }
    let request = request(&ui.options, size);
    let (scribe, program) = (ui.scribe(&session.program), &session.program);
    let Ok(derivation) = session.derivation() else { return Html::default() };
    let outcome = derivation.borrow().end.as_ref().map(|end| end.outcome);
    let window = &Blackboard::boxes(&derivation.borrow(), &request, &scribe);
    let wanted = window.wanted.filter(|_| outcome.is_some());
    if let Some(id) = wanted {
        derivation.borrow_mut().explore(id);
        ui.send.emit(Message::Wake);
    }

    let reveal = match request.reveal {
        Some(_) => ui.button(ui.t("Show all", "Tout montrer"), vec![("reveal", None)]),
        None => ui.button(
            ui.t("Reveal one by one", "Dévoiler pas à pas"),
            vec![to("reveal", 0), ("selected", None), ("root", None), ("folded", None)],
        ),
    };
    let environments = ui.t("Environments", "Environnements");
    let switches = el("div.switches")
        .child(reveal)
        .maybe(Program::option_applies("env", &program.options).then(|| ui.toggle(environments, "env")));
    let content = {
        let legend = legend(window.boxes.iter().map(|shown| &shown.written.inference.conclusion), MAX_LEGEND, &scribe);
        let legend = (!legend.is_empty()).then(|| {
            el("ul.legend").label(environments).children(legend.iter().map(|line| el("li").child(formula(line))))
        });
        let latest = window
            .boxes
            .iter()
            .find(|shown| shown.written.is_latest)
            .map(|shown| shown.written.inference.conclusion.text());
        let announcement = el("p.unseen").attr("aria-live", "polite").text(&latest.unwrap_or_default());
        group()
            .child(boxes(window, &request, ui))
            .maybe(legend)
            .child(selection(window, &request, ui))
            .child(announcement)
    };
    let unfinished = ui.t("This is the derivation so far.", "Voici la dérivation pour l’instant.");
    let failure = explain_derivation(&derivation.borrow(), &scribe).zip(outcome).filter(|_| request.reveal.is_none());
    let too_deep = ui.t(
        "This is deeper than the page keeps of one derivation.",
        "C’est plus profond que ce que la page garde d’une dérivation.",
    );
    el("section.panel.derivation")
        .node_ref(&root)
        .label(ui.t("Derivation", "Dérivation"))
        .child(el("div.panel-head").child(switches))
        .child(content)
        .maybe(outcome.is_none().then(|| el("p.caption").text(unfinished)))
        .maybe(failure.map(|(why, outcome)| {
            el("p.failure").child(el("b").text(outcome_name(outcome).get(ui.locale))).text(" ").child(sentence(&why))
        }))
        .maybe((wanted.is_some() && derivation.borrow().is_full()).then(|| el("p.failure").text(too_deep)))
        .into()
}

fn selection(window: &Boxes, request: &Request, ui: &Ui) -> El {
    let selected = window.boxes.iter().find(|shown| request.selected == Some(shown.number));
    let Some((shown, (first, last))) = selected.and_then(|shown| Some((shown, shown.written.steps?))) else {
        let hint = ui.t(
            "Select a judgement to see which small steps it covers.",
            "Choisissez un jugement pour voir quels petits pas il couvre.",
        );
        return el("p.caption.hint").text(hint);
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
    let alone = (shown.depth > 0 && inference.folded > 0)
        .then(|| ui.button(ui.t("Show it alone", "Le montrer seul"), vec![to("root", shown.number)]));
    el("p.caption.selection")
        .attr("role", "status")
        .child(inference.label.as_ref().map_or_else(|| group().text(ui.t("This judgement", "Ce jugement")), rule_name))
        .text(&covers)
        .child(ui.button(ui.t("Show these steps", "Montrer ces pas"), vec![to("view", "steps"), to("step", first)]))
        .maybe(alone)
}

/// The stroke that concludes the judgement that is open at `stroke`.
pub fn after_current(session: &Session, stroke: u64) -> u64 {
    let derivation = session.derivation_if(View::Derivation);
    let concluded =
        derivation.and_then(|derivation| derivation.at_beat(stroke + 1).map(|id| derivation.closed(id).beats - 1));
    concluded.unwrap_or(0).max(stroke + 1)
}

/// The id of the rule of the judgement that is selected, or was last written.
pub fn rule_in_use(Shown { ui, session }: &Shown) -> Option<&'static str> {
    let derivation = session.derivation_if(View::Derivation).filter(|derivation| derivation.end.is_some())?;
    let request = request(&ui.options, Size::default());
    let boxes = Blackboard::boxes(&derivation, &request, &ui.scribe(&session.program)).boxes;
    let shown = boxes
        .iter()
        .find(|shown| Some(shown.number) == request.selected)
        .or(boxes.iter().find(|shown| shown.written.is_latest))?;
    shown.written.inference.label.as_ref().and(derivation.judgements[shown.id].rule).map(|(rule, _)| rule.label.id)
}
