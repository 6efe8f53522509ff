//! The implications that a Hoare derivation rests on.

use petitpas::say;
use petitpas::session::{ImplicationView, Implications, StartState, WorkbenchSession, link_snippet};
use yew::prelude::*;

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

fn link_to_run(label: &str, start: &StartState, ui: &Ui) -> Html {
    html! {
        <a href={link_snippet(&start.options, &ui.services.home())} target="_blank">
            { label }<code>{ format!("{{{}}}", start.values) }</code>
        </a>
    }
}
