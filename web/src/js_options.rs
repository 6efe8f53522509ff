//! Reads options from a JavaScript object.

use indexmap::IndexMap;
use js_sys::{Array, Object};
use petitpas::{Error, Options};
use serde::Deserialize;
use serde_wasm_bindgen::{from_value, preserve};
use wasm_bindgen::prelude::*;

/// A string, number, bigint, boolean, array or object. It stays a JavaScript value until it is written out, since
/// serde has no integer of more than 128 bits.
#[derive(Deserialize)]
struct Value(#[serde(with = "preserve")] JsValue);

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = String)]
    fn to_js_string(value: &JsValue) -> String;
}

impl Value {
    /// As it would be written in a link. An array becomes `a,b`, and an object `x=3, y=2`.
    fn text(&self) -> String {
        let is_record = self.0.is_object() && !Array::is_array(&self.0);
        match is_record.then(|| from_value::<IndexMap<String, Self>>(self.0.clone())) {
            Some(Ok(bindings)) => {
                let binding = |(name, value): (&String, &Self)| format!("{name}={}", to_js_string(&value.0));
                bindings.iter().map(binding).collect::<Vec<_>>().join(", ")
            }
            _ => to_js_string(&self.0),
        }
    }
}

/// Sets options named in camel case or kebab case, and gives what is wrong with them. `null` unsets one.
pub fn apply(given: &Object, options: &mut Options) -> Vec<Error> {
    let mut given: IndexMap<String, Option<Value>> = from_value(given.into()).unwrap_or_default();
    // The locale goes first, so that the other options' errors are in it.
    given.sort_by_key(|name, _| name != "locale");
    let mut mistakes = Vec::new();
    for (name, value) in given {
        match value {
            Some(value) => mistakes.extend(options.set(&kebab_case(&name), &value.text()).err()),
            None => options.unset(&kebab_case(&name)),
        }
    }
    mistakes
}

fn kebab_case(name: &str) -> String {
    name.chars()
        .flat_map(|c| c.is_ascii_uppercase().then_some('-').into_iter().chain([c.to_ascii_lowercase()]))
        .collect()
}
