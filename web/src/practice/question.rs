//! The question, the ways to answer it, and the hints.

use petitpas::session::{Action, Answer, Answers, Label, Question, Read, Text};
use yew::prelude::*;

use super::feedback::feedback;
use super::state::Exercise;
use crate::browser::value_of;
use crate::components::CodeField;
use crate::draw::text::{label_name, sentence};

/// `subject` shows what the question is about, where that is not on the screen already.
pub fn question(question: &Question, subject: Html, exercise: &Exercise) -> Html {
    let ui = &exercise.ui;
    let hint = match question.hints {
        0 => ui.t("Hint", "Indice"),
        _ if question.is_out_of_hints => ui.t("Show the answer", "Montrer la réponse"),
        _ => ui.t("Another hint", "Autre indice"),
    };
    let is_at_start = (exercise.practice().answers() == 0).to_string();
    let mistakes = ui.locale.count(question.total_mistakes, Text("mistake", "erreur"));
    let hints = ui.locale.count(question.total_hints, Text("hint", "indice"));
    html! {
        <div class="question">
            <p class={classes!("prompt", question.is_done.then_some("solved answers-here"))} part="status"
                role="status" tabindex="-1">
                { sentence(&question.prompt) }
            </p>
            { subject }
            <div class="answers">{ answers(&question.answers, exercise) }</div>
            { feedback(&question.feedback, ui) }
            <div class="switches">
                if !question.is_done {
                    <button onclick={exercise.acts(Action::Hint)}>{ hint }</button>
                }
                <button aria-disabled={is_at_start.clone()} onclick={exercise.acts(Action::Undo)}>
                    { ui.t("Undo", "Annuler") }
                </button>
                <button aria-disabled={is_at_start} onclick={exercise.acts(Action::StartAgain)}>
                    { ui.t("Start again", "Recommencer") }
                </button>
                <span class="aside">{ format!("{mistakes} · {hints}") }</span>
            </div>
        </div>
    }
}

fn answers(answers: &Answers, exercise: &Exercise) -> Html {
    let ui = &exercise.ui;
    let claim = |label: &str, answer: Answer| {
        html! { <button onclick={exercise.acts(Action::Answer(answer))}>{ label }</button> }
    };
    let no_rule = || claim(ui.t("No rule applies", "Aucune règle ne s’applique"), Answer::Stuck);
    match answers {
        Answers::Redex { has_values } => html! {
            <>
                <p class="aside">
                    { ui.t(
                        "Click it, or use ↑ ↓ and Enter. If there is none:",
                        "Cliquez dessus, ou utilisez ↑ ↓ et Entrée. S’il n’y en a pas :",
                    ) }
                </p>
                if *has_values {
                    { claim(ui.t("It is a value", "C’est une valeur"), Answer::Finished) }
                    { claim(ui.t("It is stuck", "Il est bloqué"), Answer::Stuck) }
                } else {
                    { claim(ui.t("It is a normal form", "C’est une forme normale"), Answer::Finished) }
                }
            </>
        },
        Answers::Axiom(labels) => rules(labels, exercise),
        Answers::NextTerm { current } => html! {
            <>
                { field(ui.t("Next term", "Terme suivant"), exercise) }
                <button onclick={exercise.fills_field(current)}>{ ui.t("Copy the term", "Recopier le terme") }</button>
            </>
        },
        Answers::BigRule(labels) => html! { <>{ rules(labels, exercise) }{ no_rule() }</> },
        Answers::Premise => field(ui.t("Term of the premise", "Terme de la prémisse"), exercise),
        Answers::Result => html! {
            <>
                { field(ui.t("Result", "Résultat"), exercise) }
                { no_rule() }
                if ui.options.flag("env") {
                    <p class="aside">
                        { ui.t("For a closure, write its function.", "Pour une fermeture, écrivez sa fonction.") }
                    </p>
                }
            </>
        },
        Answers::None { why_stuck } => why_stuck.iter().map(|why| html! { <p>{ sentence(why) }</p> }).collect(),
    }
}

fn rules(labels: &[Label], exercise: &Exercise) -> Html {
    html! {
        for (index, &label) in labels.iter().enumerate() {
            <button class={classes!((index == 0).then_some("answers-here"))}
                onclick={exercise.acts(Action::Answer(Answer::Rule(label.id.to_owned())))}>
                { label_name(label, exercise.ui.locale) }
            </button>
        }
    }
}

fn field(label: &'static str, exercise: &Exercise) -> Html {
    let oninput = {
        let exercise = exercise.clone();
        move |event: InputEvent| exercise.set_typed(value_of(&event))
    };
    let onkeydown = {
        let exercise = exercise.clone();
        move |key: KeyboardEvent| {
            if key.key() == "Enter" && !key.is_composing() {
                // The focus moves on, and the key must not press what it lands on.
                key.prevent_default();
                exercise.act(Action::Submit);
            }
        }
    };
    let value = exercise.practice().typed.clone();
    html! {
        <>
            <CodeField class="answers-here" {label} {value} {oninput} {onkeydown} />
            <button class="primary" onclick={exercise.acts(Action::Submit)}>
                { exercise.ui.t("Check", "Vérifier") }
            </button>
        </>
    }
}
