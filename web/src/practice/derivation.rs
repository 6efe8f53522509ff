//! Building the derivation: the boxes so far, and the question about the open one.

use petitpas::session::{DerivationTask, Read, Request, Session};
use yew::prelude::*;

use super::feedback::cited_rules;
use super::question::question;
use super::state::Exercise;
use crate::components::{Panel, Switch};
use crate::draw::boxes::{boxes, legend};
use crate::draw::text::block;

pub fn panel(task: &DerivationTask, exercise: &Exercise, session: &Session, request: &Request) -> Html {
    let ui = &exercise.ui;
    let tools = html! {
        <div class="switches">
            if session.has_environment_rules() {
                <Switch is_on={ui.options.flag("env")} onclick={ui.toggles("env")}>
                    { ui.t("Environments", "Environnements") }
                </Switch>
            }
        </div>
    };
    let subject = html! {
        if let Some((judgement, rules)) = &task.subject {
            <div class="subject">
                <p>{ block(judgement) }</p>
                if let Some(rules) = rules {
                    { cited_rules(rules, ui) }
                }
            </div>
        }
    };
    html! {
        <Panel title={ui.t("Your derivation", "Votre dérivation")} class="derivation" {tools}>
            { boxes(&task.boxes, request, ui) }
            { legend(&task.legend, ui) }
            { question(&task.question, subject, exercise) }
        </Panel>
    }
}
