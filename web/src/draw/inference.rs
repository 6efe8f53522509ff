//! Premises over a bar over a conclusion.

use petitpas::internal::view::proof::Inference;

use super::text::{formula, rule_name};
use crate::dom::{El, el, group};

pub fn inference(rule: &Inference) -> El {
    let premises =
        (!rule.premises.is_empty()).then(|| el("div.premises").children(rule.premises.iter().map(inference)));
    let bar = rule.label.as_ref().map(|name| {
        group().child(el("div.bar")).child(el("div.name").child(rule_name(name)).text(if name.extension {
            "†"
        } else {
            ""
        }))
    });
    el("div.inference").maybe(premises).maybe(bar).child(el("div.conclusion").child(formula(&rule.conclusion)))
}
