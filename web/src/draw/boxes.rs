//! A proof as nested boxes that fold, in a frame that zooms. What is folded and selected is kept in the options.

use petitpas::say;
use petitpas::session::{Boxes, Change, Formula, JUDGEMENT, JudgementBox, Request, Status, to, to_list};
use yew::prelude::*;

use super::text::{formula, rule_name, tokens};
use super::viewport::{SHRUNK, Viewport};
use crate::hooks::Size;
use crate::ui::Ui;

const FOLLOWED: &[&str] = &[".latest > .conclusion", ".selected > .conclusion", ".fails > .conclusion", ".conclusion"];

/// What the options ask to see, in a panel of this size.
pub fn request(ui: &Ui, panel: Size) -> Request {
    Request::from_options(&ui.options, panel.columns(SHRUNK))
}

pub fn boxes(boxes: &Boxes, request: &Request, ui: &Ui) -> Html {
    html! {
        <>
            <Viewport {ui} label={ui.t("Derivation tree", "Arbre de dérivation")} follow={FOLLOWED} is_text=true>
                <div part="derivation">{ judgement(0, boxes, request, ui) }</div>
            </Viewport>
            if let Some((parent, levels)) = boxes.below {
                { way_down(parent, levels, request, ui) }
            }
        </>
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
        is_selected.then_some("selected"),
        shown.written.is_latest.then_some("latest"),
    );
    let (is_open, level) = (!shown.premises.is_empty(), shown.depth + 1);
    let select = ui.sets([("selected", (!is_selected).then(|| shown.number.to_string()))]);
    let fold = ui.sets(fold_or_unfold(shown, request));
    html! {
        <div {class} part="judgement" role="group" aria-label={say!(ui.locale, "level {level}", "niveau {level}")}>
            <button class="conclusion" aria-pressed={is_selected.to_string()} onclick={select}>
                { formula(&inference.conclusion) }
            </button>
            <div class="bar">
                if is_open {
                    <button class="fold" aria-expanded="true" aria-label={ui.t("Fold", "Replier")} onclick={&fold}>
                        { "−" }
                    </button>
                }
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
                <button class="fold" aria-expanded="false" onclick={&fold}>
                    { say!(ui.locale, "⋮ {} folded", "⋮ {} repliés", ui.locale.number(inference.folded)) }
                </button>
            }
        </div>
    }
}

fn fold_or_unfold(shown: &JudgementBox, request: &Request) -> Vec<Change> {
    let (number, is_open) = (shown.number, !shown.premises.is_empty());
    let list = |name, numbers: &[u64], holds: bool| {
        to_list(name, numbers.iter().copied().filter(|&other| other != number).chain(holds.then_some(number)))
    };
    let mut changes = vec![list("folded", &request.folded, is_open), list("unfolded", &request.unfolded, !is_open)];
    changes.extend(shown.is_cramped.then(|| to("root", number)));
    changes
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
