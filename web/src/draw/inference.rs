//! Premises over a bar over a conclusion.

use petitpas::internal::view::proof::Inference;
use yew::prelude::*;

use super::text::{formula, rule_name};

pub fn inference(rule: &Inference) -> Html {
    html! {
        <div class={classes!("inference", rule.label.is_some().then_some("named"))}>
            if !rule.premises.is_empty() { <div class="premises">{ for rule.premises.iter().map(inference) }</div> }
            if let Some(label) = &rule.label {
                <div class="bar"></div>
                <div class="name">{ rule_name(label.clone()) }{ if label.extension { "†" } else { "" } }</div>
            }
            <div class="conclusion">{ formula(&rule.conclusion) }</div>
        </div>
    }
}
