//! What `static/js` calls. The public JavaScript API is a thin layer over this.

use std::cell::RefCell;

use js_sys::{Function, JSON, Object};
use petitpas::session::{decode_link, send_json, workbench_json};
use petitpas::{Command, Error, Options, Report};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::Node;

use crate::app::{AppProps, Message};
use crate::js_options::apply;
use crate::js_results::JsObjects;
use crate::mount::Mounted;
use crate::services::Services;

/// Calls `report` at a panic, after which the wasm can no longer be trusted.
#[wasm_bindgen(js_name = onPanic)]
pub fn on_panic(report: Function) {
    thread_local!(static REPORT: RefCell<Option<Function>> = const { RefCell::new(None) });
    REPORT.set(Some(report));
    yew::set_custom_panic_hook(Box::new(|panic| {
        _ = REPORT.take().map(|report| report.call1(&JsValue::NULL, &panic.to_string().into()));
    }));
}

/// The JSON of the command line, as an object.
#[wasm_bindgen]
pub fn report(command: &str, given: &Object) -> Result<JsValue, JsValue> {
    let command = match command {
        "steps" => Command::Steps,
        "derive" => Command::Derive,
        "machine" => Command::Machine,
        _ => Command::Run,
    };
    let mut objects = JsObjects::default();
    let sent = Report::new(command, &checked(given)?).and_then(|report| send_json(&report, &mut objects));
    sent.map(|()| objects.root).map_err(|error| thrown(&error))
}

/// The same for the workbench that the option `language` names.
#[wasm_bindgen]
pub fn workbench(given: &Object) -> Result<JsValue, JsValue> {
    JSON::parse(&workbench_json(&checked(given)?).map_err(|error| thrown(&error))?)
}

/// Throws if an option or a value is unknown.
#[wasm_bindgen]
pub fn check(given: &Object) -> Result<(), JsValue> {
    checked(given).map(drop)
}

fn checked(given: &Object) -> Result<Options, JsValue> {
    let mut options = Options::default();
    apply(given, &mut options).first().map_or(Ok(options), |error| Err(thrown(error)))
}

#[wasm_bindgen]
pub struct Widget(Mounted);

#[wasm_bindgen]
impl Widget {
    /// Starts from the options in `fragment`, then those `given`.
    #[wasm_bindgen(constructor)]
    pub fn new(shadow: &Node, fragment: &str, given: &Object, is_app: bool, services: Services) -> Self {
        let mut options = Options::default();
        let mut mistakes = decode_link(fragment, &mut options);
        mistakes.extend(apply(given, &mut options));
        Self(Mounted::new(shadow, |on_create| AppProps { options, mistakes, is_app, services, on_create }))
    }

    /// Replaces the whole state by that of a link.
    pub fn open(&self, fragment: &str) {
        let mut options = Options::default();
        let mistakes = decode_link(fragment, &mut options);
        self.0.send(Message::Open(options, mistakes));
    }

    pub fn update(&self, given: Object) {
        self.0.send(Message::Update(Box::new(move |options| apply(&given, options))));
    }

    #[wasm_bindgen(js_name = goTo)]
    pub fn go_to(&self, step: f64) {
        self.0.send(Message::GoTo(step as u64));
    }

    pub fn destroy(self) {
        self.0.destroy();
    }
}

#[derive(Serialize)]
struct Place {
    line: Option<usize>,
    column: Option<usize>,
}

/// An `Error` with the `line` and `column` of the fault, which are null if the call is at fault.
fn thrown(error: &Error) -> JsValue {
    let (line, column) = error.position().unzip();
    let place =
        Place { line, column }.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or_default();
    Object::assign(js_sys::Error::new(&error.to_string()).unchecked_ref::<Object>(), place.unchecked_ref()).into()
}
