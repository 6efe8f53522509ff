//! The question, the ways to answer it, and the hints.

use petitpas::internal::Text;
use petitpas::internal::engine::rule::Label;
use petitpas::internal::practice::exercise::{Answer, HINTS};
use petitpas::internal::view::scribe::Scribe;
use web_sys::KeyboardEvent;

use super::desk::{Desk, Handle, Move};
use super::feedback::feedback;
use crate::dom::{Action, El, On, cast, el, group};
use crate::draw::text::{label_name, sentence};
use crate::ui::{button, code_field};

pub fn question(prompt: &str, answers: El, desk: &Desk, handle: &Handle, scribe: &Scribe) -> El {
    let (ui, Some(exercise)) = (&handle.shown.ui, desk.exercise()) else { return group() };
    let (record, is_done) = (&exercise.record, exercise.is_done());
    let hint = match exercise.hints.len() {
        0 => ui.t("Hint", "Indice"),
        HINTS => ui.t("Show the answer", "Montrer la réponse"),
        _ => ui.t("Another hint", "Autre indice"),
    };
    let back = |label, played| button(label, handle.plays(played)).state("aria-disabled", record.answers.is_empty());
    let mistakes = ui.locale.count(record.mistakes, Text("mistake", "erreur"));
    let score = format!("{mistakes} · {}", ui.locale.count(record.hints, Text("hint", "indice")));
    let prompt = el("p.prompt")
        .attr("part", "status")
        .attr("role", "status")
        .attr("tabindex", "-1")
        .class_if(is_done, "solved answers-here")
        .child(sentence(prompt));
    let tools = el("div.switches")
        .maybe((!is_done).then(|| button(hint, handle.plays(Move::Hint))))
        .child(back(ui.t("Undo", "Annuler"), Move::Undo))
        .child(back(ui.t("Start again", "Recommencer"), Move::StartAgain))
        .child(el("span.aside").text(&score));
    el("div.question").child(prompt).child(answers).child(feedback(desk, handle, scribe)).child(tools)
}

pub fn rules(labels: &[Label], handle: &Handle) -> El {
    let rule = |(index, label): (usize, &Label)| {
        let choose = handle.plays(Move::Answer(Answer::Rule(label.id.to_owned())));
        el("button").class_if(index == 0, "answers-here").on_click(choose).child(label_name(*label))
    };
    group().children(labels.iter().enumerate().map(rule))
}

pub fn field(label: &str, desk: &Desk, handle: &Handle) -> El {
    let (ui, submit) = (&handle.shown.ui, handle.plays(Move::Submit));
    let on_enter = submit.clone();
    let on_key = Action::from(move |event| {
        let key = cast::<KeyboardEvent>(&event);
        if key.key() == "Enter" && !key.is_composing() {
            // The focus moves on, and the key must not press what it lands on.
            event.prevent_default();
            on_enter.emit(event);
        }
    });
    let field = code_field(&desk.draft).class("answers-here").label(label);
    group()
        .child(field.on(On::oninput, handle.keeps_draft()).on(On::onkeydown, on_key))
        .child(button(ui.t("Check", "Vérifier"), submit).class("primary"))
}

pub fn claim(label: &str, answer: Answer, handle: &Handle) -> El {
    button(label, handle.plays(Move::Answer(answer)))
}
