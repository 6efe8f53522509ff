//! An abstract machine: its term, environment and stack at each transition.

use std::rc::Rc;

use petitpas::internal::options::Read;
use petitpas::internal::syntax::Term;
use petitpas::internal::view::formula::Formula;
use petitpas::internal::view::machine::{Held, Line, MachineView, bindings};
use petitpas::internal::view::scribe::Scribe;
use petitpas::internal::view::summary::machine_note;
use petitpas::say;
use yew::prelude::*;

use super::{row, trace};
use crate::app::Message;
use crate::browser::use_size;
use crate::draw::text::{formula, rule_name, sentence};
use crate::ui::{Shown, Ui};

/// A closure starts open if it is not inside another and its environment has at most this many nodes.
const OPEN_SIZE: u32 = 16;

#[function_component]
pub fn Machine(Shown { ui, session }: &Shown) -> Html {
    let panel = use_node_ref();
    let columns = use_size(&panel).columns(1.0).saturating_sub(16);
    let count = ui.options.number("transition").unwrap_or(0);
    trace::use_scrolled_to_end(&panel, (ui.revision, columns));
    let Ok((program, run)) = session.machine() else { return Html::default() };
    let scribe = Rc::new(ui.scribe(program));
    let view = MachineView::new(&run.borrow(), count, columns, &scribe);
    let note = machine_note(program, ui.locale).filter(|_| program.variant.id != session.program.variant.id);
    let titles = [ui.t("Term", "Terme"), ui.t("Environment", "Environnement"), ui.t("Stack", "Pile")];
    let earlier = |line: &Line| {
        let count = line.count;
        html! { <button key={count} class="machine-line" onclick={ui.send.reform(move |_| Message::GoTo(count))}>{ cells(line, ui) }</button> }
    };
    let boxes = |entries: &[Held]| held_list(entries, 0, &scribe, ui);
    let environment = match &view.environment {
        Some(environment) => environment_list(environment, 0, &scribe, ui),
        None => {
            html! { <p class="aside">{ ui.t("none: a value is going back to the stack", "aucun : une valeur retourne à la pile") }</p> }
        }
    };
    let next = match &view.next {
        Ok(rule) => html! {
            <>
                { row(ui.t("next", "ensuite"), "rule-row", html! {
                    <>{ rule_name(rule.label) }{ formula(&rule.schema) }if !rule.condition.is_empty() { <p class="where">{ formula(&rule.condition) }</p> }</>
                }) }
                { row(ui.t("why", "pourquoi"), "why-row", html! { <p>{ sentence(&rule.why) }</p> }) }
            </>
        },
        Err(halt) => row(ui.t("halt", "arrêt"), "outcome", html! { <p>{ sentence(halt) }</p> }),
    };
    let in_trace =
        say!(ui.locale, "step {} of the reduction", "pas {} de la réduction", ui.locale.number(view.reductions));
    html! {
        <section ref={panel} class="panel machine" aria-label={ui.t("Machine", "Machine")}>
            { for note.map(|note| html! { <p class="note">{ note }</p> }) }
            <div class="machine-line titles" aria-hidden="true"><span></span><span></span>{ for titles.map(|title| html! { <span>{ title }</span> }) }</div>
            <div class="earlier">{ for view.earlier.iter().map(earlier) }</div>
            <div class="machine-line current">
                <span class="count">{ ui.locale.number(view.count) }</span>
                <span class="by">{ for view.current.arrived_by.map(rule_name) }</span>
                <div class="register"><h2>{ titles[0] }</h2><div class="control" part="term">{ formula(&view.control) }</div></div>
                <div class="register environment"><h2>{ titles[1] }</h2>{ environment }</div>
                <div class="register stack">
                    <h2>{ titles[2] }</h2>
                    { boxes(&view.stack) }
                    if view.hidden_frames > 0 { <p class="aside">{ say!(ui.locale, "⋮ and {} more", "⋮ et {} de plus", ui.locale.number(view.hidden_frames)) }</p> }
                </div>
            </div>
            <dl class="explanation">
                { next }
                { row(ui.t("stack as E", "la pile en E"), "context-row", html! {
                    <>{ formula(&Formula::symbol("E = ")) }<span class="block context" part="context">{ formula(&view.context) }</span></>
                }) }
                { row(ui.t("reads back", "se relit"), "read-back-row", html! {
                    <><span class="block">{ formula(&view.read_back) }</span><span class="aside">{ in_trace }</span></>
                }) }
            </dl>
        </section>
    }
}

fn cells(line: &Line, ui: &Ui) -> Html {
    html! {
        <>
            <span class="count">{ ui.locale.number(line.count) }</span>
            <span class="by">{ for line.arrived_by.map(rule_name) }</span>
            { for [&line.control, &line.environment, &line.stack].map(|cell| html! { <span class="register">{ formula(cell) }</span> }) }
        </>
    }
}

fn environment_list(environment: &Term, depth: usize, scribe: &Rc<Scribe>, ui: &Ui) -> Html {
    let (entries, has_more) = bindings(environment, scribe);
    html! { <>{ held_list(&entries, depth, scribe, ui) }if has_more { <p class="aside">{ "⋮" }</p> }</> }
}

fn held_list(entries: &[Held], depth: usize, scribe: &Rc<Scribe>, ui: &Ui) -> Html {
    let entry = |held: &Held| {
        let content = match held.environment.clone() {
            None => formula(&held.term),
            Some(environment) => {
                let (scribe, owner) = (scribe.clone(), ui.clone());
                let (is_empty, starts_open) = (environment.size() == 1, depth == 0 && environment.size() <= OPEN_SIZE);
                let inside = Callback::from(move |()| environment_list(&environment, depth + 1, &scribe, &owner));
                html! { <Closure term={held.term.clone()} {inside} {is_empty} {starts_open} /> }
            }
        };
        html! { <li>if !held.name.is_empty() { <span class="key">{ formula(&held.name) }</span> }{ content }</li> }
    };
    html! { if entries.is_empty() { <p class="aside">{ ui.t("empty", "vide") }</p> } else { <ul class="held">{ for entries.iter().map(entry) }</ul> } }
}

#[derive(Properties, PartialEq)]
struct ClosureProps {
    term: Formula,
    /// Draws its environment, only while it is open.
    inside: Callback<(), Html>,
    is_empty: bool,
    starts_open: bool,
}

#[function_component]
fn Closure(ClosureProps { term, inside, is_empty, starts_open }: &ClosureProps) -> Html {
    let chosen = use_state(|| None);
    let is_open = chosen.unwrap_or(*starts_open);
    let onclick = move |_| chosen.set(Some(!is_open));
    html! {
        <div class="closure">
            if *is_empty {
                <div class="head">{ formula(term) }<span class="aside">{ "∅" }</span></div>
            } else {
                <button class="head" aria-expanded={is_open.to_string()} {onclick}>{ formula(term) }</button>
                if is_open { <div class="inside">{ inside.emit(()) }</div> }
            }
        </div>
    }
}
