//! Premises over a bar over a conclusion.

use petitpas::session::{Formula, Inference};
use yew::prelude::*;

use super::text::{formula, rule_name};

pub fn inference(rule: &Inference) -> Html {
    html! {
        <div class="inference">
            if !rule.premises.is_empty() {
                <div class="premises">{ for rule.premises.iter().map(inference) }</div>
            }
            if let Some(name) = &rule.label {
                <div class="bar"></div>
                <div class="name">{ rule_name(name) }{ if name.extension { "†" } else { "" } }</div>
            }
            <div class="conclusion">{ formula(&rule.conclusion) }</div>
        </div>
    }
}

/// The line under a rule, if it has a condition.
pub fn side_condition(condition: &Formula) -> Html {
    html! {
        if !condition.is_empty() {
            <p class="where">{ formula(condition) }</p>
        }
    }
}
