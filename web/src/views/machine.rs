//! An abstract machine: its term, environment and stack at each transition.

use petitpas::say;
use petitpas::session::{Entry, Environment, Formula, Locale, MachineLine, MachineState};
use yew::prelude::*;

use super::explanation::context;
use super::memory::and_more;
use super::trace::use_scrolled_to_end;
use crate::components::Row;
use crate::draw::inference::side_condition;
use crate::draw::text::{block, formula, label_name, sentence, tokens};
use crate::hooks::use_width;
use crate::ui::{SessionProps, Ui};

/// A closure starts open if it is not inside another and its environment has at most this many nodes.
const OPEN_SIZE: u32 = 16;

#[function_component]
pub fn Machine(SessionProps { ui, session }: &SessionProps) -> Html {
    let root = use_node_ref();
    let columns = use_width(&root).columns(1.0).saturating_sub(16).max(28);
    use_scrolled_to_end(&root, (ui.revision, columns));
    let Some(state) = session.machine_state(columns, &ui.options, ui.locale) else { return Html::default() };
    let view = &state.view;
    let [term, environment, stack] =
        [ui.t("Term", "Terme"), ui.t("Environment", "Environnement"), ui.t("Stack", "Pile")];
    let number_and_rule = |line: &MachineLine| {
        html! {
            <>
                <span class="count">{ ui.locale.number(line.count) }</span>
                <span class="by">{ line.arrived_by.map(|label| label_name(label, ui.locale)) }</span>
            </>
        }
    };
    html! {
        <section ref={root} class="panel machine" role="group" aria-label="Machine">
            if let Some(note) = &state.note {
                <p class="note">{ note }</p>
            }
            <div class="machine-line titles" aria-hidden="true">
                for title in ["", "", term, environment, stack] {
                    <span>{ title }</span>
                }
            </div>
            <div class="earlier">
                <div>
                    for line in &view.earlier {
                        <button class="machine-line" onclick={ui.goes_to(line.count)}>
                            { number_and_rule(line) }
                            <span class="register">{ formula(&line.control) }</span>
                            <span class="register">{ formula(&line.environment) }</span>
                            <span class="register">{ formula(&line.stack) }</span>
                        </button>
                    }
                </div>
            </div>
            <div class="current machine-line">
                { number_and_rule(&view.current) }
                <div class="register">
                    <h2>{ term }</h2>
                    <div class="control" part="term" aria-live="polite">{ formula(&view.control) }</div>
                </div>
                <div class="register environment">
                    <h2>{ environment }</h2>
                    if let Some(environment) = &state.environment {
                        { bindings(environment, false, ui.locale) }
                    } else {
                        <p class="aside">
                            { ui.t("none: a value is going back to the stack", "aucun : une valeur retourne à la pile") }
                        </p>
                    }
                </div>
                <div class="register stack">
                    <h2>{ stack }</h2>
                    { entries(&state.stack, false, ui.locale) }
                    if view.hidden_frames > 0 {
                        <p class="aside">{ and_more(view.hidden_frames, ui) }</p>
                    }
                </div>
            </div>
            { explanation(&state, ui) }
        </section>
    }
}

fn explanation(MachineState { view, .. }: &MachineState, ui: &Ui) -> Html {
    let step = ui.locale.number(view.reductions);
    html! {
        <dl class="explanation">
            if let Ok(rule) = &view.next {
                <Row title={ui.t("next", "ensuite")} class="rule-row">
                    { label_name(rule.label, ui.locale) }
                    { formula(&rule.schema) }
                    { side_condition(&rule.condition) }
                </Row>
                <Row title={ui.t("why", "pourquoi")} class="why-row">{ sentence(&rule.why) }</Row>
            }
            if let Some(halt) = view.next.as_ref().err().filter(|halt| !halt.is_empty()) {
                <Row title={ui.t("halt", "arrêt")} class="outcome">{ sentence(halt) }</Row>
            }
            <Row title={ui.t("stack as E", "pile vue comme E")} class="context-row">{ context(&view.context) }</Row>
            <Row title={ui.t("reads back", "relecture")} class="read-back-row">
                { block(&view.read_back) }
                <p class="aside">{ say!(ui.locale, "step {step} of the reduction", "pas {step} de la réduction") }</p>
            </Row>
        </dl>
    }
}

fn bindings(environment: &Environment, is_nested: bool, locale: Locale) -> Html {
    let (newest, has_more) = environment.bindings();
    html! {
        <>
            { entries(&newest, is_nested, locale) }
            if has_more {
                <p class="aside">{ "⋮" }</p>
            }
        </>
    }
}

fn entries(entries: &[Entry], is_nested: bool, locale: Locale) -> Html {
    let content = |entry: &Entry| match entry.environment.clone() {
        None => formula(&entry.term),
        Some(environment) if environment.is_empty() => html! {
            <div class="closure">
                <div class="head">{ formula(&entry.term) }<span class="aside">{ "∅" }</span></div>
            </div>
        },
        Some(environment) => {
            let starts_open = !is_nested && environment.nodes() <= OPEN_SIZE;
            html! { <Closure term={entry.term.clone()} {environment} {starts_open} {locale} /> }
        }
    };
    html! {
        if entries.is_empty() {
            <p class="aside">{ locale.pick("empty", "vide") }</p>
        } else {
            <ul class="held">
                for entry in entries {
                    <li>
                        if !entry.name.is_empty() {
                            <span class="formula key">{ tokens(&entry.name) }</span>
                        }
                        { content(entry) }
                    </li>
                }
            </ul>
        }
    }
}

#[derive(Properties, PartialEq)]
struct ClosureProps {
    term: Formula,
    environment: Environment,
    starts_open: bool,
    locale: Locale,
}

#[function_component]
fn Closure(ClosureProps { term, environment, starts_open, locale }: &ClosureProps) -> Html {
    let is_toggled = use_state_eq(|| false);
    let is_open = *starts_open != *is_toggled;
    html! {
        <div class="closure">
            <button class="head" aria-expanded={is_open.to_string()} onclick={move |_| is_toggled.set(!*is_toggled)}>
                { formula(term) }
            </button>
            if is_open {
                <div class="inside">{ bindings(environment, true, *locale) }</div>
            }
        </div>
    }
}
