//! Finding a step of a long run: by its number, its rule, or the function that it calls.

use petitpas::session::{Direction, SearchFor, rule_title};
use yew::prelude::*;

use crate::app::Message;
use crate::browser::value_of;
use crate::components::{Menu, SignButton};
use crate::ui::{SessionProps, Ui};

#[function_component]
pub fn GoTo(SessionProps { ui, session }: &SessionProps) -> Html {
    let named = |id| (rule_title(id, ui.locale).to_owned(), SearchFor::Rule(id));
    let rules: Vec<_> = session.rule_ids().into_iter().map(named).collect();
    let calls: Vec<_> =
        session.function_names().into_iter().map(|name| (name.clone(), SearchFor::Call(name))).collect();
    html! {
        <>
            <label>
                { ui.t("Step number", "Numéro du pas") }
                <input type="number" min="0" onchange={ui.goes_to_value()} />
            </label>
            <Finder {ui} targets={rules} title={ui.t("Use of the rule", "Usage de la règle")}
                previous={ui.t("Previous use", "Usage précédent")} next={ui.t("Next use", "Usage suivant")} />
            if !calls.is_empty() {
                <Finder {ui} targets={calls} title={ui.t("Call of", "Appel de")}
                    previous={ui.t("Previous call", "Appel précédent")} next={ui.t("Next call", "Appel suivant")} />
            }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct FinderProps {
    ui: Ui,
    /// With their names. There is at least one.
    targets: Vec<(String, SearchFor)>,
    title: &'static str,
    previous: &'static str,
    next: &'static str,
}

#[function_component]
fn Finder(FinderProps { ui, targets, title, previous, next }: &FinderProps) -> Html {
    let chosen = use_state(String::new);
    let (name, target) = targets.iter().find(|(name, _)| *name == *chosen).unwrap_or(&targets[0]);
    let search = |direction| {
        let target = target.clone();
        ui.send.reform(move |_| Message::Search(target.clone(), direction))
    };
    html! {
        <div>
            <span>{ title }</span>
            <Menu label={*title} entries={Menu::entries(targets.iter().map(|(name, _)| (&**name, &**name)))}
                chosen={name.clone()} onchange={move |event| chosen.set(value_of(&event))} />
            <SignButton sign="←" label={*previous} onclick={search(Direction::Backward)} />
            <SignButton sign="→" label={*next} onclick={search(Direction::Forward)} />
        </div>
    }
}
