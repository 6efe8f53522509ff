//! A proof as nested boxes that fold, in a frame that zooms. What is folded and selected is kept in the options.

use petitpas::Options;
use petitpas::internal::options::Read;
use petitpas::internal::view::boxes::{Boxes, JudgementBox, Request};
use petitpas::internal::view::proof::Status;
use petitpas::internal::view::summary::JUDGEMENT;
use petitpas::say;

use super::text::{formula, rule_name};
use super::viewport::{SHRUNK, viewport};
use crate::browser::Size;
use crate::dom::{El, el, group};
use crate::ui::{Change, Ui, to, to_list};

const FOLLOWED: &[&str] = &[".latest > .conclusion", ".selected > .conclusion", ".fails > .conclusion", ".conclusion"];

/// What the options ask to see, in a panel of this size.
pub fn request(options: &Options, panel: Size) -> Request {
    Request {
        root: options.number("root"),
        folded: options.numbers("folded"),
        unfolded: options.numbers("unfolded"),
        reveal: options.number("reveal").map(|stroke| stroke.saturating_add(1)),
        selected: options.number("selected"),
        columns: panel.columns(SHRUNK),
    }
}

/// It goes in a panel, after the panel's head.
pub fn boxes(boxes: &Boxes, request: &Request, ui: &Ui) -> El {
    let proof = el("div").attr("part", "derivation").child(judgement(0, boxes, request, ui));
    group()
        .child(viewport(ui, ui.t("Derivation tree", "Arbre de dérivation"), FOLLOWED, false, proof))
        .maybe(boxes.below.map(|(parent, levels)| way_down(parent, levels, request, ui)))
}

fn judgement(index: usize, boxes: &Boxes, request: &Request, ui: &Ui) -> El {
    let shown = &boxes.boxes[index];
    let (inference, is_selected) = (&shown.written.inference, request.selected == Some(shown.number));
    let (status, remark) = match inference.status {
        Status::Concluded => ("", None),
        Status::Open => ("open", None),
        Status::Fails => {
            ("fails", inference.label.is_none().then(|| ui.t("no rule applies", "aucune règle ne s’applique")))
        }
        Status::Repeats => ("repeats", Some(ui.t("same judgement", "même jugement"))),
    };
    let is_open = !shown.premises.is_empty();
    let fold = |face: &str| ui.button(face, folding(shown, request)).class("fold").state("aria-expanded", is_open);
    let select = ui.changes(vec![("selected", (!is_selected).then(|| shown.number.to_string()))]);
    let bar = el("div.bar")
        .maybe(is_open.then(|| fold("−").label(ui.t("Fold", "Replier"))))
        .child(el("i"))
        .maybe(inference.label.as_ref().map(rule_name))
        .maybe((!inference.condition.is_empty()).then(|| formula(&inference.condition).class("condition")))
        .maybe(remark.map(|remark| el("b").text(remark)));
    let above = match inference.folded {
        _ if is_open => {
            el("div.premises").children(shown.premises.iter().map(|&premise| judgement(premise, boxes, request, ui)))
        }
        0 => group(),
        folded => fold(&say!(ui.locale, "⋮ {} folded", "⋮ {} repliés", ui.locale.number(folded))),
    };
    el("div.judgement")
        .class(status)
        .class_if(shown.depth % 2 == 1, "odd")
        .class_if(is_selected, "selected")
        .class_if(shown.written.is_latest, "latest")
        .attr("part", "judgement")
        .attr("role", "group")
        .label(&say!(ui.locale, "level {}", "niveau {}", shown.depth + 1))
        .child(
            el("button.conclusion")
                .state("aria-pressed", is_selected)
                .on_click(select)
                .child(formula(&inference.conclusion)),
        )
        .child(bar)
        .child(above)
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

fn way_down(parent: u64, levels: usize, request: &Request, ui: &Ui) -> El {
    let below = ui.locale.count(levels as u64, JUDGEMENT);
    // A window that follows the latest judgement would come straight back.
    let buttons = (request.reveal.is_none() || request.root.is_some()).then(|| {
        group()
            .child(ui.button(ui.t("One down", "Descendre d’un"), vec![to("root", parent)]))
            .child(ui.button(ui.t("To the root", "À la racine"), vec![to("root", 0)]))
    });
    el("p.caption")
        .text(&say!(ui.locale, "⋮ {below} from here down to the root ", "⋮ {below} d’ici à la racine "))
        .maybe(buttons)
}
