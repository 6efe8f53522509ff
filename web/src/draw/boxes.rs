//! A proof as nested boxes that fold, in a frame that zooms. What is folded and selected is kept in the options.

use petitpas::say;
use petitpas::session::{Boxes, Formula, JUDGEMENT, Request, Status, to};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::text::{formula, rule_name, tokens};
use super::viewport::{SHRUNK, Viewport};
use crate::components::Switch;
use crate::hooks::Size;
use crate::ui::Ui;

const FOLLOWED: &[&str] = &[".latest > .conclusion", ".selected > .conclusion", ".fails > .conclusion", ".conclusion"];

/// What the options ask to see, in a panel of this size.
pub fn request(ui: &Ui, panel: Size) -> Request {
    Request::from_options(&ui.options, panel.columns(SHRUNK))
}

pub fn boxes(boxes: &Boxes, request: &Request, ui: &Ui) -> Html {
    let and = ui.t("and", "et");
    html! {
        <>
            <Viewport {ui} label={ui.t("Derivation tree", "Arbre de dérivation")} follow={FOLLOWED} is_text=true
                nodes={boxes.boxes.len()} on_layout={move |frame: HtmlElement| mark_rows(&frame, and)}>
                <div part="derivation" class={classes!(request.is_compact.then_some("compact"))}>
                    { judgement(0, boxes, request, ui) }
                </div>
            </Viewport>
            if let Some((parent, levels)) = boxes.below {
                { way_down(parent, levels, request, ui) }
            }
        </>
    }
}

/// The switch that unfolds every box, if there is anything for it to do.
pub fn unfold_all(boxes: &Boxes, request: &Request, ui: &Ui) -> Html {
    let has_folds = boxes.boxes.iter().any(|shown| shown.premises.is_empty() && shown.written.inference.folded > 0);
    let is_on = request.unfolds_all && request.folded.is_empty();
    html! {
        if has_folds || is_on {
            <Switch {is_on} onclick={ui.sets(Request::unfold_all(!is_on))}>{ ui.t("Unfold all", "Tout déplier") }</Switch>
        }
    }
}

/// Marks the premises that the browser has put on several rows, so that a row does not look like a premise of the next.
fn mark_rows(frame: &Element, and: &str) {
    let Ok(lists) = frame.query_selector_all(".premises") else { return };
    let bottom = |premise: &Element| premise.get_bounding_client_rect().bottom();
    let mut marks = Vec::new();
    for list in (0..lists.length()).filter_map(|index| lists.get(index)?.dyn_into::<Element>().ok()) {
        let premises: Vec<_> =
            std::iter::successors(list.first_element_child(), Element::next_element_sibling).collect();
        let rows: Vec<_> = premises.chunk_by(|left, right| (bottom(left) - bottom(right)).abs() < 1.0).collect();
        for (number, row) in (1..).zip(&rows) {
            let is_joined = |place| place == 0 && number < rows.len();
            marks.extend((0..).zip(*row).map(|(place, premise)| (premise.clone(), "data-and", is_joined(place))));
        }
        marks.push((list, "data-rows", rows.len() > 1));
    }
    // Only now, since a measure after a change would lay the page out again.
    for (element, name, is_set) in marks {
        _ = if is_set { element.set_attribute(name, and) } else { element.remove_attribute(name) };
    }
}

/// The definitions of the environments that a proof names.
pub fn legend(definitions: &[Formula], ui: &Ui) -> Html {
    html! {
        if !definitions.is_empty() {
            <ul class="legend" aria-label={ui.t("Environments", "Environnements")}>
                for definition in definitions {
                    <li>{ formula(definition) }</li>
                }
            </ul>
        }
    }
}

fn judgement(index: usize, boxes: &Boxes, request: &Request, ui: &Ui) -> Html {
    let shown = &boxes.boxes[index];
    let (inference, is_selected) = (&shown.written.inference, request.selected == Some(shown.number));
    let (status, remark) = match inference.status {
        Status::Concluded => (None, None),
        Status::Open => (Some("open"), None),
        Status::Fails if inference.label.is_some() => (Some("fails"), None),
        Status::Fails => (Some("fails"), Some(ui.t("no rule applies", "aucune règle ne s’applique"))),
        Status::Repeats => (Some("repeats"), Some(ui.t("same judgement", "même jugement"))),
    };
    let class = classes!(
        "judgement",
        status,
        (shown.depth % 2 == 1).then_some("odd"),
        (inference.folded > 0).then_some("foldable"),
        is_selected.then_some("selected"),
        shown.written.is_latest.then_some("latest"),
    );
    let (is_open, level) = (!shown.premises.is_empty(), shown.depth + 1);
    let select = ui.sets([("selected", (!is_selected).then(|| shown.number.to_string()))]);
    let fold = ui.sets(request.toggle(shown));
    let (sign, action) = if is_open { ("−", ui.t("Fold", "Replier")) } else { ("+", ui.t("Unfold", "Déplier")) };
    let number = shown.number.to_string();
    html! {
        <div {class} part="judgement" role="group" aria-label={say!(ui.locale, "level {level}", "niveau {level}")}
            data-anchor={number.clone()}>
            <button class="conclusion" aria-pressed={is_selected.to_string()} onclick={select}>
                { formula(&inference.conclusion) }
            </button>
            if inference.folded > 0 {
                <button class="fold" aria-expanded={is_open.to_string()} aria-label={action} data-anchor={number}
                    onclick={&fold}>
                    { sign }
                </button>
            }
            <div class="bar">
                <i></i>
                if let Some(name) = &inference.label {
                    { rule_name(name) }
                }
                if !inference.condition.is_empty() {
                    <span class="formula condition">{ tokens(&inference.condition) }</span>
                }
                if let Some(remark) = remark {
                    <b>{ remark }</b>
                }
            </div>
            if is_open {
                <div class="premises">
                    { for shown.premises.iter().map(|&premise| judgement(premise, boxes, request, ui)) }
                    if shown.more_premises > 0 {
                        <span class="caption">
                            { say!(ui.locale, "… and {} more", "… et {} de plus", ui.locale.number(shown.more_premises as u64)) }
                        </span>
                    }
                </div>
            } else if inference.folded > 0 {
                <button class="folded-count" tabindex="-1" onclick={&fold}>
                    { say!(ui.locale, "⋮ {} folded", "⋮ {} repliés", ui.locale.number(inference.folded)) }
                </button>
            }
        </div>
    }
}

/// Under a window that does not start at the root.
fn way_down(parent: u64, levels: usize, request: &Request, ui: &Ui) -> Html {
    let below = ui.locale.count(levels as u64, JUDGEMENT);
    // A window that follows the latest judgement would come straight back.
    let can_go_down = request.reveal.is_none() || request.root.is_some();
    html! {
        <p class="caption">
            { say!(ui.locale, "⋮ {below} from here down to the root ", "⋮ {below} d’ici à la racine ") }
            if can_go_down {
                <button onclick={ui.sets([to("root", parent)])}>{ ui.t("One down", "Descendre d’un") }</button>
                <button onclick={ui.sets([to("root", 0)])}>{ ui.t("To the root", "À la racine") }</button>
            }
        </p>
    }
}
