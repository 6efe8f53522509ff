//! The big-step derivation, as nested boxes.

use petitpas::internal::Program;
use petitpas::internal::engine::rule::Label;
use petitpas::internal::options::Read;
use petitpas::internal::view::boxes::{Boxes, JudgementBox, Request, Status};
use petitpas::internal::view::summary::{JUDGEMENT, explain_derivation, outcome_name};
use petitpas::say;
use yew::prelude::*;

use super::View;
use crate::browser::use_size;
use crate::draw::text::{formula, rule_name, sentence};
use crate::draw::viewport::Viewport;
use crate::session::Session;
use crate::ui::{Change, Shown, Ui, to, to_list};

/// How far a derivation is shrunk before its boxes start folded.
const SHRUNK: f64 = 0.8;
const FOLLOWED: &[&str] = &[
    ".latest > .conclusion",
    ".selected > .conclusion",
    ".fails > .conclusion",
    ".drawing > * > .judgement > .conclusion",
];

fn request(options: &petitpas::Options, columns: usize) -> Request {
    Request {
        root: options.number("root"),
        folded: options.numbers("folded"),
        unfolded: options.numbers("unfolded"),
        reveal: options.number("reveal").map(|stroke| stroke.saturating_add(1)),
        selected: options.number("selected"),
        columns,
    }
}

/// The stroke that concludes the judgement written at `stroke`, or else the next one.
pub fn after_current(session: &Session, stroke: u64) -> u64 {
    let concluded = session
        .derivation_if(View::Derivation)
        .and_then(|derivation| derivation.at_beat(stroke + 1).map(|id| derivation.closed(id).beats - 1));
    concluded.unwrap_or(0).max(stroke + 1)
}

/// The rule of the judgement that is selected, or was last written.
pub fn rule_in_use(Shown { ui, session }: &Shown) -> Option<Label> {
    let derivation = session.derivation_if(View::Derivation).filter(|derivation| derivation.end.is_some())?;
    let request = request(&ui.options, 0);
    let boxes = Boxes::new(&derivation, &request, &ui.scribe(&session.program)).boxes;
    boxes
        .iter()
        .find(|shown| Some(shown.number) == request.selected)
        .or(boxes.iter().find(|shown| shown.is_latest))?
        .rule
}

#[function_component]
pub fn Derivation(Shown { ui, session }: &Shown) -> Html {
    let panel = use_node_ref();
    let request = request(&ui.options, use_size(&panel).columns(SHRUNK));
    let (scribe, program) = (ui.scribe(&session.program), &session.program);
    let Ok(derivation) = session.derivation() else { return Html::default() };
    let end = derivation.borrow().end.clone();
    let boxes = end.as_ref().map(|_| Boxes::new(&derivation.borrow(), &request, &scribe));
    if let Some(id) = boxes.as_ref().and_then(|boxes| boxes.wanted) {
        derivation.borrow_mut().explore(id);
        ui.send.emit(crate::app::Message::Wake);
    }
    let is_full = boxes.as_ref().is_some_and(|boxes| boxes.wanted.is_some()) && derivation.borrow().is_full();
    let failure = explain_derivation(&derivation.borrow(), &scribe).zip(end).filter(|_| request.reveal.is_none());
    let restart = vec![to("reveal", 0), ("selected", None), ("root", None), ("folded", None)];
    html! {
        <section ref={panel} class="panel derivation" aria-label={ui.t("Derivation", "Dérivation")}>
            <div class="panel-head">
                <div class="switches">
                    if request.reveal.is_some() {
                        { ui.button(ui.t("Show all", "Tout montrer"), vec![("reveal", None)]) }
                    } else {
                        { ui.button(ui.t("Reveal one by one", "Dévoiler pas à pas"), restart) }
                    }
                    if Program::option_applies("env", &program.options) { { ui.toggle(ui.t("Environments", "Environnements"), "env") } }
                </div>
            </div>
            if let Some(boxes) = &boxes {
                <Viewport ui={ui.clone()} label={ui.t("Derivation tree", "Arbre de dérivation")} follow={FOLLOWED} is_in_pixels=false>
                    <div part="derivation">{ judgement(0, boxes, &request, ui) }</div>
                </Viewport>
                { for boxes.below.map(|(parent, levels)| way_down(parent, levels, ui)) }
                if !boxes.legend.is_empty() {
                    <ul class="legend" aria-label={ui.t("Environments", "Environnements")}>
                        { for boxes.legend.iter().map(|(name, bindings)| html! { <li>{ formula(&name.clone().then_symbol(" = ").then(bindings.clone())) }</li> }) }
                    </ul>
                }
                { selection(boxes, &request, ui) }
            } else {
                <p class="note">{ ui.t("Deriving…", "Dérivation en cours…") }</p>
            }
            if let Some((explanation, end)) = failure {
                <p class="failure"><b>{ outcome_name(end.outcome).get(ui.locale) }</b>{ " " }{ sentence(&explanation) }</p>
            }
            if is_full {
                <p class="failure">{ ui.t("This is deeper than the page keeps of one derivation.", "C’est plus profond que ce que la page garde d’une dérivation.") }</p>
            }
        </section>
    }
}

fn judgement(index: usize, boxes: &Boxes, request: &Request, ui: &Ui) -> Html {
    let shown = &boxes.boxes[index];
    let is_selected = request.selected == Some(shown.number);
    let (status, remark) = match shown.status {
        Status::Concluded => ("", ""),
        Status::Open => ("open", ""),
        Status::Fails => ("fails", ui.t("no rule applies", "aucune règle ne s’applique")),
        Status::Repeats => ("repeats", ui.t("same judgement", "même jugement")),
    };
    let class = classes!(
        "judgement",
        status,
        (shown.depth % 2 == 1).then_some("odd"),
        is_selected.then_some("selected"),
        shown.is_latest.then_some("latest")
    );
    let (is_open, is_foldable) = (!shown.premises.is_empty(), !shown.premises.is_empty() || shown.folded > 0);
    let face = if is_open {
        "−".to_owned()
    } else {
        say!(ui.locale, "⋮ {} folded", "⋮ {} repliés", ui.locale.number(shown.folded))
    };
    let fold = html! {
        <button class="fold" aria-expanded={is_open.to_string()} aria-label={is_open.then(|| ui.t("Fold", "Replier"))} onclick={ui.changes(folding(shown, request))}>
            { face }
        </button>
    };
    html! {
        <div {class} part="judgement" role="group">
            <button class="conclusion" aria-pressed={is_selected.to_string()} onclick={ui.changes(vec![("selected", (!is_selected).then(|| shown.number.to_string()))])}>
                { formula(&shown.judgement) }
            </button>
            <div class="bar">
                if is_open { { fold.clone() } }
                <i></i>
                { for shown.rule.map(rule_name) }
                if !shown.condition.is_empty() { <span class="condition">{ formula(&shown.condition) }</span> }
                if !remark.is_empty() { <b>{ remark }</b> }
            </div>
            if is_open {
                <div class="premises">{ for shown.premises.iter().map(|&premise| judgement(premise, boxes, request, ui)) }</div>
            } else if is_foldable {
                { fold }
            }
        </div>
    }
}

fn folding(shown: &JudgementBox, request: &Request) -> Vec<Change> {
    let (number, is_open) = (shown.number, !shown.premises.is_empty());
    let list = |name, numbers: &[u64], holds: bool| {
        to_list(name, numbers.iter().copied().filter(|&other| other != number).chain(holds.then_some(number)))
    };
    let mut changes = vec![list("folded", &request.folded, is_open), list("unfolded", &request.unfolded, !is_open)];
    changes.extend(shown.is_cramped.then(|| to("root", number)));
    changes
}

fn way_down(parent: u64, levels: usize, ui: &Ui) -> Html {
    let below = ui.locale.count(levels as u64, JUDGEMENT);
    html! {
        <p class="caption">
            { say!(ui.locale, "⋮ {below} from here down to the root ", "⋮ {below} d’ici à la racine ") }
            { ui.button(ui.t("One down", "Descendre d’un"), vec![to("root", parent)]) }
            { ui.button(ui.t("To the root", "À la racine"), vec![to("root", 0)]) }
        </p>
    }
}

fn selection(boxes: &Boxes, request: &Request, ui: &Ui) -> Html {
    let Some(shown) = boxes.boxes.iter().find(|shown| request.selected == Some(shown.number)) else {
        let hint = ui.t(
            "Select a judgement to see which small steps it covers.",
            "Choisissez un jugement pour voir quels petits pas il couvre.",
        );
        return html! { <p class="caption">{ hint }</p> };
    };
    let (from, to_step) = (ui.locale.number(shown.steps.0), ui.locale.number(shown.steps.1));
    let covers = match shown.steps.1 - shown.steps.0 {
        0 => say!(
            ui.locale,
            "takes no small step; it is met at step {from}. ",
            "ne fait aucun petit pas ; on le rencontre au pas {from}. "
        ),
        1 => say!(
            ui.locale,
            "is step {from} → {to_step} of the reduction. ",
            "est le pas {from} → {to_step} de la réduction. "
        ),
        _ => say!(
            ui.locale,
            "covers steps {from} → {to_step} of the reduction. ",
            "couvre les pas {from} → {to_step} de la réduction. "
        ),
    };
    html! {
        <p class="caption selection" role="status">
            { shown.rule.map_or_else(|| ui.t("This judgement", "Ce jugement").into(), rule_name) }{ " " }{ covers }
            { ui.button(ui.t("Show these steps", "Montrer ces pas"), vec![to("view", "steps"), to("step", shown.steps.0)]) }
            if shown.number != boxes.boxes[0].number && (shown.folded > 0 || !shown.premises.is_empty()) {
                { ui.button(ui.t("Show it alone", "Le montrer seul"), vec![to("root", shown.number)]) }
            }
        </p>
    }
}
