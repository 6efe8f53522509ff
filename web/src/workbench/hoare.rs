//! The implications that a Hoare derivation rests on.

use petitpas::session::{ImplicationView, Implications, Read, StartState, WorkbenchSession, link_snippet};
use petitpas::{Options, say};
use yew::prelude::*;
use yew::virtual_dom::VTag;

use crate::components::Panel;
use crate::draw::text::formula;
use crate::ui::Ui;

pub fn panel(workbench: &WorkbenchSession, ui: &Ui) -> Option<Html> {
    let Implications { list, witness } = workbench.implications(ui.locale)?;
    let contradicts =
        ui.t("See the run that contradicts the triple, from ", "Voir l’exécution qui contredit le triplet, depuis ");
    Some(html! {
        <Panel title="Implications">
            if list.is_empty() {
                <p class="aside">{ ui.t("None is needed.", "Aucune n’est nécessaire.") }</p>
            } else {
                <ol class="implications">{ for list.iter().map(|own| implication(own, ui)) }</ol>
            }
            if let Some(start) = &witness {
                <p>{ link_to_run(contradicts, start, ui) }</p>
            }
        </Panel>
    })
}

fn implication(implication: &ImplicationView, ui: &Ui) -> Html {
    // The decision's English name is also its class.
    let decision = implication.decision;
    html! {
        <li>
            <span class={classes!("badge", decision.0)}>{ decision.get(ui.locale) }</span>
            { formula(&implication.formula) }
            <p class="aside">
                { say!(ui.locale, "To show: {}. ", "À montrer : {}. ", implication.role.get(ui.locale)) }
                if let Some(start) = &implication.counterexample {
                    { link_to_run(ui.t("Run the program from ", "Exécuter le programme depuis "), start, ui) }
                }
            </p>
        </li>
    }
}

fn link_to_run(label: &'static str, start: &StartState, ui: &Ui) -> Html {
    html! { <RunLink {ui} {label} values={start.values.clone()} options={start.options.clone()} /> }
}

#[derive(Properties, PartialEq)]
struct RunLinkProps {
    ui: Ui,
    label: &'static str,
    values: String,
    options: Options,
}

/// The app opens the run in a new tab. A widget may have no app beside it, so it shows the run in place.
#[function_component]
fn RunLink(RunLinkProps { ui, label, values, options }: &RunLinkProps) -> Html {
    let is_open = use_state(|| false);
    let text = html! { <>{ *label }<code>{ format!("{{{values}}}") }</code></> };
    if ui.is_app {
        return html! { <a href={link_snippet(options, &ui.services.home())} target="_blank">{ text }</a> };
    }
    let (setter, is_open) = (is_open.setter(), *is_open);
    html! {
        <>
            <button class="run-link" aria-expanded={is_open.to_string()} onclick={move |_| setter.set(!is_open)}>
                { text }
            </button>
            if is_open {
                { widget(options, ui) }
            }
        </>
    }
}

fn widget(options: &Options, ui: &Ui) -> Html {
    let mut element = VTag::new("petit-pas");
    let look = [("views", "steps"), ("readonly", ""), ("theme", ui.options.text("theme"))];
    for (name, value) in options.pairs().into_iter().chain(look) {
        element.add_attribute(name, value.to_owned());
    }
    element.into()
}
