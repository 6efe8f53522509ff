//! The way back to an exercise that was left half done.

use petitpas::Options;
use petitpas::session::Read;
use yew::prelude::*;

use crate::app::Message;
use crate::components::Popover;
use crate::ui::Ui;

/// The characters shown of a program.
const SAMPLE: usize = 90;

pub fn menu(exercises: &[Options], ui: &Ui) -> Html {
    html! {
        if !exercises.is_empty() {
            <Popover label={ui.t("Unfinished", "À terminer")} class="gallery wishes">
                <ul>{ for exercises.iter().map(|exercise| entry(exercise.clone(), ui)) }</ul>
            </Popover>
        }
    }
}

fn entry(mut exercise: Options, ui: &Ui) -> Html {
    let language = exercise.language().grammar.title.get(ui.locale);
    let task = match exercise.text("task") {
        "derivation" => ui.t("derivation", "dérivation"),
        "trace" => ui.t("written trace", "trace écrite"),
        _ => ui.t("steps", "petits pas"),
    };
    let sample: String = exercise.text("program").chars().take(SAMPLE).collect();
    _ = exercise.set("view", "practice");
    html! {
        <li>
            <button class="closes" onclick={ui.send.reform(move |_| Message::Open(exercise.clone(), Vec::new()))}>
                <span>{ format!("{language} · {task}") }</span>
                <code class="sample">{ sample }</code>
            </button>
        </li>
    }
}
