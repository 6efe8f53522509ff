//! Ways to get about in a long run.

use petitpas::internal::Sort;
use petitpas::internal::engine::search::{Direction, Target};
use yew::prelude::*;

use crate::app::Message;
use crate::browser::value_of;
use crate::dom::{Action, On, el, group};
use crate::ui::{Shown, menu, sign_button};

/// A menu holds no more names.
const MAX_FUNCTIONS: usize = 100;

#[function_component]
pub fn GoTo(Shown { ui, session }: &Shown) -> Html {
    let (program, semantics) = (&session.program, session.program.semantics());
    let rules: Vec<_> = semantics
        .all_axioms()
        .map(|rule| rule.label.id)
        .chain(semantics.all_frames().map(|rule| rule.label.id))
        .collect();
    let mut functions: Vec<_> =
        program.functions.iter().take(MAX_FUNCTIONS).map(|(name, _)| name.to_string()).collect();
    functions.arrange(Ord::cmp);
    functions.dedup();
    let functions: Vec<_> = functions.iter().map(String::as_str).collect();
    let (rule, function) = (use_state(String::new), use_state(String::new));

    let finder = |[title, previous, next]: [&str; 3],
                  names: &[&str],
                  state: UseStateHandle<String>,
                  target: &dyn Fn(usize) -> Target| {
        let chosen = names.iter().position(|name| *name == *state).unwrap_or(0);
        let seek = |direction| {
            let target = target(chosen);
            ui.on(move |_| Some(Message::Seek(target.clone(), direction)))
        };
        let entries: Vec<_> = names.iter().map(|&name| (name, name)).collect();
        el("div")
            .child(el("span").text(title))
            .child(menu(title, &entries, names[chosen], Action::from(move |event| state.set(value_of(&event)))))
            .child(sign_button("←", previous, seek(Direction::Backward)))
            .child(sign_button("→", next, seek(Direction::Forward)))
    };
    let uses = ui.locale.pick(
        ["Use of the rule", "Previous use", "Next use"],
        ["Usage de la règle", "Usage précédent", "Usage suivant"],
    );
    let calls =
        ui.locale.pick(["Call of", "Previous call", "Next call"], ["Appel de", "Appel précédent", "Appel suivant"]);
    let number = el("input")
        .attr("type", "number")
        .attr("min", "0")
        .on(On::onchange, ui.on(|event| value_of(event).parse().ok().map(Message::GoTo)));
    group()
        .child(el("label").text(ui.t("Step number", "Numéro du pas")).child(number))
        .child(finder(uses, &rules, rule, &|index| Target::Rule(rules[index])))
        .maybe(
            (!functions.is_empty()).then(|| {
                finder(calls, &functions, function, &|index| Target::Call(program.origins_of(functions[index])))
            }),
        )
        .into()
}
