//! Ways to get about in a long run.

use petitpas::internal::Sort;
use petitpas::internal::engine::search::{Direction, Target};
use yew::prelude::*;

use crate::app::Message;
use crate::browser::value_of;
use crate::ui::{Maybe, Shown, menu, sign_button};

/// A menu holds no more names.
const MAX_FUNCTIONS: usize = 100;

#[function_component]
pub fn GoTo(Shown { ui, session }: &Shown) -> Html {
    let program = &session.program;
    let rules: Vec<_> = program
        .semantics()
        .all_axioms()
        .map(|rule| rule.label.id)
        .chain(program.semantics().all_frames().map(|rule| rule.label.id))
        .collect();
    let mut functions: Vec<_> =
        program.functions.iter().take(MAX_FUNCTIONS).map(|(name, _)| name.to_string()).collect();
    functions.arrange(Ord::cmp);
    functions.dedup();
    let (rule, function) = (use_state(String::new), use_state(String::new));
    let chosen_rule = rules.iter().find(|id| **id == *rule).unwrap_or(&rules[0]);
    let chosen_function = functions.iter().find(|name| **name == *function).or(functions.first());

    let both_ways = |target: Target, previous: &'static str, next: &'static str| {
        let seek = |direction| {
            let target = target.clone();
            ui.send.reform(move |_| Message::Seek(target.clone(), direction))
        };
        html! { <>{ sign_button("←", previous, seek(Direction::Backward)) }{ sign_button("→", next, seek(Direction::Forward)) }</> }
    };
    let remember = |state: &UseStateHandle<String>| {
        let setter = state.setter();
        Callback::from(move |value| setter.set(value))
    };
    let onchange = ui.send.reform_some(|event: Event| value_of(&event).parse().ok().map(Message::GoTo));
    html! {
        <>
            <label>
                { ui.t("Step number", "Numéro du pas") }
                <input type="number" min="0" max={session.run().count().to_string()} {onchange} />
            </label>
            <div>
                <span>{ ui.t("Use of the rule", "Usage de la règle") }</span>
                { menu(ui.t("Rule", "Règle"), rules.iter().map(|&id| (id, id)), chosen_rule, remember(&rule)) }
                { both_ways(Target::Rule(chosen_rule), ui.t("Previous use", "Usage précédent"), ui.t("Next use", "Usage suivant")) }
            </div>
            if let Some(chosen) = chosen_function {
                <div>
                    <span>{ ui.t("Call of", "Appel de") }</span>
                    { menu(ui.t("Function", "Fonction"), functions.iter().map(|name| (&**name, &**name)), chosen, remember(&function)) }
                    { both_ways(Target::Call(program.origins_of(chosen)), ui.t("Previous call", "Appel précédent"), ui.t("Next call", "Appel suivant")) }
                </div>
            }
        </>
    }
}
