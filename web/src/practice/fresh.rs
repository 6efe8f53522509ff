//! Asking for a fresh exercise.

use petitpas::session::{
    DEFAULT_EXERCISE_LENGTH, Label, MAX_EXERCISE_STEPS, Read, Session, set_exercise_program, to, words,
};
use yew::prelude::*;

use crate::app::Message;
use crate::components::{Popover, Switch};
use crate::draw::text::label_name;
use crate::ui::{SessionProps, Ui};

/// A seed that the page draws is short enough to write on a blackboard.
const SEEDS: f64 = 10_000.0;

#[function_component]
pub fn FreshExercise(SessionProps { ui, session }: &SessionProps) -> Html {
    html! {
        <div class="fresh-tools">
            <button onclick={generates(true, session, ui)}>{ ui.t("New exercise", "Nouvel exercice") }</button>
            <Popover label={ui.t("Customise", "Personnaliser")} class="wishes"><Customise {ui} {session} /></Popover>
        </div>
    }
}

/// The ids of the rules that are asked for. The option may hold others, left from another language or task.
fn wanted_rules(session: &Session, ui: &Ui) -> Vec<&'static str> {
    let known = session.exercise_rules(&ui.options).into_iter().map(|label| label.id);
    known.filter(|id| words(ui.options.text("rules")).any(|wanted| wanted == *id)).collect()
}

fn generates(draws_seed: bool, session: &Session, ui: &Ui) -> Callback<MouseEvent> {
    let (locale, rules) = (ui.locale, wanted_rules(session, ui).join(","));
    ui.send.reform(move |_| {
        let rules = rules.clone();
        Message::Update(Box::new(move |options| {
            if draws_seed || options.get("exercise").is_none() {
                _ = options.set("exercise", &((js_sys::Math::random() * SEEDS) as u64).to_string());
            }
            if rules.is_empty() {
                options.unset("rules");
            } else {
                _ = options.set("rules", &rules);
            }
            set_exercise_program(options, locale).err().into_iter().collect()
        }))
    })
}

#[function_component]
fn Customise(SessionProps { ui, session }: &SessionProps) -> Html {
    let wanted = wanted_rules(session, ui);
    let rule = |label: Label| {
        let is_on = wanted.contains(&label.id);
        let toggled = wanted.iter().copied().filter(|id| *id != label.id).chain((!is_on).then_some(label.id));
        let onclick = ui.sets([to("rules", toggled.collect::<Vec<_>>().join(","))]);
        html! { <Switch {is_on} {onclick}>{ label_name(label, ui.locale) }</Switch> }
    };
    let length = ui.options.number("length").unwrap_or(DEFAULT_EXERCISE_LENGTH);
    let is_stuck = ui.options.text("ending") == "stuck";
    let uses = ui.t("Rules that it must use", "Règles à utiliser");
    html! {
        <div class="wish-list">
            <label>
                { ui.t("Seed", "Graine") }
                <input type="number" min="0" placeholder={ui.t("any", "au hasard")}
                    value={ui.options.text("exercise").to_owned()} onchange={ui.sets_to_value("exercise")} />
            </label>
            <label>
                { ui.t("Number of steps", "Nombre de pas") }
                <input type="number" min="1" max={MAX_EXERCISE_STEPS.to_string()}
                    value={length.to_string()} onchange={ui.sets_to_value("length")} />
            </label>
            <Switch is_on={is_stuck} onclick={ui.sets([("ending", (!is_stuck).then(|| "stuck".to_owned()))])}>
                { ui.t("Ends stuck", "Finit bloqué") }
            </Switch>
            <p class="aside">{ uses }</p>
            <div class="switches" role="group" aria-label={uses}>
                { for session.exercise_rules(&ui.options).into_iter().map(rule) }
            </div>
            <button class="primary closes" onclick={generates(false, session, ui)}>
                { ui.t("Generate", "Générer") }
            </button>
            <p class="aside">
                { ui.t(
                    "The link to this page gives everyone the same exercise.",
                    "Le lien de cette page donne à tous le même exercice.",
                ) }
            </p>
        </div>
    }
}
