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

use super::explanation::context;
use super::memory::and_more;
use super::trace;
use crate::browser::use_width;
use crate::component::component;
use crate::dom::{Action, El, el, group};
use crate::draw::text::{block, formula, label_name, sentence};
use crate::ui::{Shown, Ui, aside, row, unmeasured};

/// A closure starts open if it is not inside another and its environment has at most this many nodes.
const OPEN_SIZE: u32 = 16;

#[function_component]
pub fn Machine(Shown { ui, session }: &Shown) -> Html {
    let root = use_node_ref();
    let size = use_width(&root);
    let columns = size.columns(1.0).saturating_sub(16).max(28);
    trace::use_scrolled_to_end(&root, (ui.revision, columns));
    if size.is_unknown() {
        return unmeasured("section.panel.machine", &root);
    }
    let Ok((program, run)) = session.machine() else { return Html::default() };
    let scribe = Rc::new(ui.scribe(program));
    let view = MachineView::new(&run.borrow(), ui.options.number("transition").unwrap_or(0), columns, &scribe);
    let note = machine_note(program, ui.locale).filter(|_| program.variant.id != session.program.variant.id);
    let titles = [ui.t("Term", "Terme"), ui.t("Environment", "Environnement"), ui.t("Stack", "Pile")];
    let numbered = |line: El, state: &Line| {
        line.class("machine-line")
            .child(el("span.count").text(&ui.locale.number(state.count)))
            .child(el("span.by").maybe(state.arrived_by.map(label_name)))
    };
    let earlier = |state: &Line| {
        let registers = [&state.control, &state.environment, &state.stack]
            .map(|content| el("span.register").child(formula(content)));
        numbered(el("button").on_click(ui.goes_to(state.count)), state).children(registers)
    };
    let register = |index: usize, class| el("div.register").class(class).child(el("h2").text(titles[index]));
    let environment = match &view.environment {
        Some(environment) => environment_list(environment, 0, &scribe, ui),
        None => aside(ui.t("none: a value is going back to the stack", "aucun : une valeur retourne à la pile")),
    };
    let hidden = (view.hidden_frames > 0).then(|| aside(&and_more(view.hidden_frames, ui)));
    let current =
        numbered(el("div.current"), &view.current)
            .child(register(0, "").child(
                el("div.control").attr("part", "term").attr("aria-live", "polite").child(formula(&view.control)),
            ))
            .child(register(1, "environment").child(environment))
            .child(register(2, "stack").child(held_list(&view.stack, 0, &scribe, ui)).maybe(hidden));
    let heads = ["", ""].into_iter().chain(titles).map(|title| el("span").text(title));
    el("section.panel.machine")
        .node_ref(&root)
        .label(ui.t("Machine", "Machine"))
        .maybe(note.map(|note| el("p.note").text(&note)))
        .child(el("div.machine-line.titles").attr("aria-hidden", "true").children(heads))
        .child(trace::history(el("div").children(view.earlier.iter().map(earlier))))
        .child(current)
        .child(explanation(&view, ui))
        .into()
}

fn explanation(view: &MachineView, ui: &Ui) -> El {
    let next = match &view.next {
        Ok(rule) => {
            let condition = (!rule.condition.is_empty()).then(|| el("p.where").child(formula(&rule.condition)));
            let schema = group().child(label_name(rule.label)).child(formula(&rule.schema)).maybe(condition);
            group().child(row(ui.t("next", "ensuite"), "rule-row", schema)).child(row(
                ui.t("why", "pourquoi"),
                "why-row",
                sentence(&rule.why),
            ))
        }
        Err(halt) if halt.is_empty() => group(),
        Err(halt) => row(ui.t("halt", "arrêt"), "outcome", sentence(halt)),
    };
    let in_trace =
        say!(ui.locale, "step {} of the reduction", "pas {} de la réduction", ui.locale.number(view.reductions));
    el("dl.explanation")
        .child(next)
        .child(row(ui.t("stack as E", "pile vue comme E"), "context-row", context(&view.context)))
        .child(row(
            ui.t("reads back", "relecture"),
            "read-back-row",
            group().child(block(&view.read_back)).child(aside(&in_trace)),
        ))
}

fn environment_list(environment: &Term, depth: usize, scribe: &Rc<Scribe>, ui: &Ui) -> El {
    let (entries, has_more) = bindings(environment, scribe);
    group().child(held_list(&entries, depth, scribe, ui)).maybe(has_more.then(|| aside("⋮")))
}

fn held_list(entries: &[Held], depth: usize, scribe: &Rc<Scribe>, ui: &Ui) -> El {
    let entry = |held: &Held| {
        let content = match held.environment.clone() {
            None => formula(&held.term),
            Some(environment) if environment.size() == 1 => {
                el("div.closure").child(el("div.head").child(formula(&held.term)).child(el("span.aside").text("∅")))
            }
            Some(environment) => {
                let (scribe, owner, starts_open) =
                    (scribe.clone(), ui.clone(), depth == 0 && environment.size() <= OPEN_SIZE);
                let inside = Callback::from(move |()| environment_list(&environment, depth + 1, &scribe, &owner));
                component::<Closure>(ClosureProps { term: held.term.clone(), inside, starts_open })
            }
        };
        el("li").maybe((!held.name.is_empty()).then(|| formula(&held.name).class("key"))).child(content)
    };
    if entries.is_empty() { aside(ui.t("empty", "vide")) } else { el("ul.held").children(entries.iter().map(entry)) }
}

#[derive(Properties, PartialEq)]
struct ClosureProps {
    term: Formula,
    /// Draws its environment, only while it is open.
    inside: Callback<(), El>,
    starts_open: bool,
}

#[function_component]
fn Closure(ClosureProps { term, inside, starts_open }: &ClosureProps) -> Html {
    let is_toggled = use_state_eq(|| false);
    let is_open = *starts_open != *is_toggled;
    let head =
        el("button.head").state("aria-expanded", is_open).on_click(Action::from(move |_| is_toggled.set(!*is_toggled)));
    el("div.closure")
        .child(head.child(formula(term)))
        .maybe(is_open.then(|| el("div.inside").child(inside.emit(()))))
        .into()
}
