//! What `static/` calls. The public JavaScript API is a thin layer over this.

use js_sys::{Function, JSON, Object};
use petitpas::internal::Sort;
use petitpas::internal::engine::Job;
use petitpas::internal::languages::{DEFAULT, ProofStyle};
use petitpas::internal::syntax::form::Syntax;
use petitpas::internal::syntax::rubble;
use petitpas::internal::view::scribe::Scribe;
use petitpas::internal::view::step::{Room, StepView};
use petitpas::internal::view::tree::Tree;
use petitpas::internal::{Details, Locale, Program, link};
use petitpas::{Command, Error, Options, Report};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::AppHandle;

use crate::app::{App, Host, Message, example_options};
use crate::services::Services;

#[derive(Serialize)]
struct Place {
    line: Option<usize>,
    column: Option<usize>,
}

/// Lets the page know when the wasm can no longer be trusted.
#[wasm_bindgen(js_name = onPanic)]
pub fn on_panic(report: Function) {
    thread_local!(static REPORT: std::cell::RefCell<Option<Function>> = const { std::cell::RefCell::new(None) });
    REPORT.set(Some(report));
    yew::set_custom_panic_hook(Box::new(|panic| {
        _ = REPORT.take().map(|report| report.call1(&JsValue::NULL, &panic.to_string().into()));
    }));
}

/// Reads and runs an example, and drops the result.
#[wasm_bindgen]
pub fn rehearse(with_view: bool) {
    let Ok(program) = Program::new(&example_options(DEFAULT, &DEFAULT.examples[0])) else { return };
    let (run, scribe) = (program.run().finished(), Scribe::new(&program, Locale::En, Syntax::AsTyped));
    if with_view {
        let view = StepView::new(&run, 1, Room { lines: 1, nodes: 40, columns: 40 }, ProofStyle::Context, &scribe);
        std::hint::black_box(Tree::new(&view.term));
    }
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
    let mut options = Options::default();
    let mistakes = apply(given, &mut options);
    // No slice comes after this call to free what it leaves.
    let may_wait = rubble::allow(false);
    let report = mistakes.into_iter().next().map_or_else(|| Report::new(command, &options), Err);
    let json = report.and_then(|report| report.to_json());
    rubble::allow(may_wait);
    // A derivation can be deeper than serde could recurse, and the browser's parser has no such limit.
    JSON::parse(&json.map_err(|error| thrown(&error))?)
}

#[wasm_bindgen]
pub struct Widget(AppHandle<App>);

#[wasm_bindgen]
impl Widget {
    /// Starts from the options in `fragment`, then those `given`.
    #[wasm_bindgen(constructor)]
    pub fn new(root: Element, fragment: &str, given: &Object, is_app: bool, services: Services) -> Self {
        let mut options = Options::default();
        let mut mistakes = link::decode(fragment, &mut options);
        mistakes.extend(apply(given, &mut options));
        Self(yew::Renderer::with_root_and_props(root, Host { options, mistakes, is_app, services }).render())
    }

    /// Replaces the whole state by that of a link.
    pub fn open(&self, fragment: &str) {
        let mut options = Options::default();
        let mistakes = link::decode(fragment, &mut options);
        self.0.send_message(Message::Open(options, mistakes));
    }

    pub fn update(&self, given: Object) {
        self.0.send_message(Message::Update(Box::new(move |options| apply(&given, options))));
    }

    #[wasm_bindgen(js_name = goTo)]
    pub fn go_to(&self, step: f64) {
        self.0.send_message(Message::GoTo(step as u64));
    }

    pub fn destroy(self) {
        self.0.destroy();
    }
}

/// Throws if an option or a value is unknown.
#[wasm_bindgen]
pub fn check(given: &Object) -> Result<(), JsValue> {
    apply(given, &mut Options::default()).first().map_or(Ok(()), |error| Err(thrown(error)))
}

/// Sets options named in camel case or kebab case, and gives what is wrong with them. `null` unsets one.
fn apply(given: &Object, options: &mut Options) -> Vec<Error> {
    let mut entries: Vec<(String, Option<String>)> =
        (Object::entries(given).iter().map(entry)).map(|(name, value)| (kebab_case(&name), text(value))).collect();
    entries.arrange_by(|(name, _)| name != "locale");
    let set = |(name, value): (String, Option<String>)| match value {
        Some(value) => options.set(&name, &value).err(),
        None => {
            options.unset(&name);
            None
        }
    };
    entries.into_iter().filter_map(set).collect()
}

fn text(value: JsValue) -> Option<String> {
    if value.is_null() || value.is_undefined() {
        return None;
    } else if !value.is_object() || js_sys::Array::is_array(&value) {
        return Some(scalar(&value));
    }
    // `{x: 3, y: 2}` for `bindings`.
    let binding = |(name, value): (String, JsValue)| format!("{name}={}", scalar(&value));
    Some(Object::entries(value.unchecked_ref()).iter().map(entry).map(binding).collect::<Vec<_>>().join(", "))
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = String)]
    fn scalar(value: &JsValue) -> String;
}

fn entry(pair: JsValue) -> (String, JsValue) {
    let pair: js_sys::Array = pair.unchecked_into();
    (pair.get(0).as_string().unwrap_or_default(), pair.get(1))
}

fn kebab_case(name: &str) -> String {
    name.chars()
        .flat_map(|c| c.is_ascii_uppercase().then_some('-').into_iter().chain([c.to_ascii_lowercase()]))
        .collect()
}

/// An `Error` with the `line` and `column` of the fault, which are null if the call is at fault.
fn thrown(error: &Error) -> JsValue {
    let (line, column) = Details::of(error).position.unzip();
    let place =
        Place { line, column }.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or_default();
    Object::assign(js_sys::Error::new(&error.to_string()).unchecked_ref::<Object>(), place.unchecked_ref()).into()
}
