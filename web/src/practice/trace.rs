//! Checking a whole written trace.

use petitpas::session::{Action, Feedback};
use yew::prelude::*;

use super::state::Exercise;
use crate::components::Panel;
use crate::draw::text::sentence;
use crate::editor::large_text::use_large_text;
use crate::ui::Ui;

pub fn panel(feedback: &Feedback, exercise: &Exercise) -> Html {
    let (ui, practice) = (&exercise.ui, exercise.practice());
    let how = ui.t(
        "Write or paste one term a line, after `->` for one step or `->*` for several.",
        "Écrivez ou collez un terme par ligne, après `->` pour un pas ou `->*` pour plusieurs.",
    );
    let ontyped = {
        let exercise = exercise.clone();
        move |text| exercise.set_typed(text)
    };
    html! {
        <Panel title={ui.t("Your trace", "Votre trace")}>
            <p class="note">{ sentence(how) }</p>
            <TraceField {ui} text={practice.typed.clone()} wrong={practice.start_of_wrong_line()} {ontyped} />
            <div class="answers">
                <button class="primary" onclick={exercise.acts(Action::Submit)}>{ ui.t("Check", "Vérifier") }</button>
            </div>
            { super::feedback::feedback(feedback, ui) }
        </Panel>
    }
}

#[derive(Properties, PartialEq)]
struct TraceFieldProps {
    ui: Ui,
    text: AttrValue,
    /// The byte at which the first wrong line starts.
    wrong: usize,
    ontyped: Callback<String>,
}

#[function_component]
fn TraceField(TraceFieldProps { ui, text, wrong, ontyped }: &TraceFieldProps) -> Html {
    let (area, label) = (use_node_ref(), ui.t("Written trace", "Trace écrite"));
    let text = use_large_text(text, &area, *wrong);
    html! {
        <>
            <textarea ref={area} class="written" rows="9" aria-label={label} oninput={text.on_input(ontyped.clone())}
                readonly={text.is_folded} data-excerpt={text.is_folded.then_some("")}
                spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off" />
            { text.question(label, ui) }
        </>
    }
}
