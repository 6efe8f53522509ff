//! The reduction, with the expression tree beside it.

use std::rc::Rc;

use petitpas::internal::Text;
use petitpas::internal::options::Read;
use petitpas::internal::view::formula::Marks;
use petitpas::internal::view::message;
use petitpas::internal::view::step::{Next, Room, StepView};
use petitpas::internal::view::window::Window;
use petitpas::say;
use web_sys::Element;
use yew::prelude::*;

use super::{explanation, memory, trace};
use crate::app::Message;
use crate::browser::{find, number_at, scroll_to_show, use_size};
use crate::draw::text::{Pointed, formula, sentence, tokens};
use crate::draw::tree::tree;
use crate::draw::viewport::Viewport;
use crate::ui::{Change, Maybe, Shown, Ui, button, to};

/// Nodes of the term that are shown at first, and after the reader has asked for more.
const NODES: [u32; 2] = [130, 420];
const EARLIER_LINES: u64 = 24;
/// The size of the current term, relative to the panel's text. The style sheet agrees.
const TERM_SCALE: f64 = 1.25;

#[function_component]
pub fn Steps(shown: &Shown) -> Html {
    let Shown { ui, session } = shown;
    let (panel, pointed, shows_more) =
        (use_node_ref(), use_state_eq(|| (0, Pointed::default())), use_state_eq(|| false));
    let size = use_size(&panel);
    let margins = if size.width < 30.0 * size.font { 6 } else { 15 };
    let room = Room {
        lines: EARLIER_LINES,
        nodes: NODES[usize::from(*shows_more)],
        columns: size.columns(1.0).saturating_sub(margins + 2),
    };
    let scribe = ui.scribe(&session.program);
    let view = use_memo((ui.revision, room), |_| {
        StepView::new(
            &session.run(),
            ui.options.number("step").unwrap_or(0),
            room,
            ui.proofs(&session.program),
            &scribe,
        )
    });
    let columns = size.columns(TERM_SCALE).saturating_sub(margins);
    let lines = use_memo((ui.revision, room, columns), |_| view.innermost().lines(columns));
    trace::use_scrolled_to_end(&panel, (view.count, columns));
    {
        let panel = panel.clone();
        use_effect_with((ui.revision, columns), move |_| {
            let term = panel.cast::<Element>().and_then(|panel| find(&panel, ".current .scroll"));
            term.and_then(|term| find(&term, "mark").map(|redex| scroll_to_show(&term, &redex)));
        });
    }

    // What was pointed at in another term means nothing in this one.
    let point = {
        let (pointed, count) = (pointed.setter(), view.count);
        Callback::from(move |at: Pointed| pointed.set((count, at)))
    };
    let pointed = if pointed.0 == view.count { pointed.1.clone() } else { Pointed::default() };
    let Pointing { onpointerover, onpointerleave, onclick, onkeydown } =
        Pointing::new(&view, &pointed, &point, shows_more.setter(), ui);
    let arrow = scribe.semantics.arrows.step;
    let same_as = if let Next::End(end) = &view.next { end.same_as.as_ref().map(|line| line.count) } else { None };
    let earlier = view.earlier.iter().map(|line| {
        let remark = (Some(line.count) == same_as).then_some(("same", ui.t("same", "identique")));
        let count = line.count;
        trace::earlier(line, arrow, remark, ui.send.reform(move |_| Message::GoTo(count)), ui)
    });
    let has_context = view.innermost().nodes.iter().skip(1).any(|node| node.marks.has(Marks::REDEX))
        && !view.innermost().nodes[0].marks.has(Marks::REDEX);
    let live = html! {
        <div class="scroll" tabindex="0" role="group" aria-label={ui.t("Current term", "Terme courant")}>
            <div
                class={classes!("formula", "live", (has_context || view.hidden_frames > 0).then_some("context"), (!view.redexes.is_empty()).then_some("choosable"))}
                part={view.forced.is_none().then_some("term")}
                onpointerover={onpointerover.clone()} onpointerleave={onpointerleave.clone()} onclick={onclick.clone()}
            >
                { tokens(&lines, Some(&pointed)) }
            </div>
        </div>
    };
    let term = html! {
        <div class="term">
            if view.hidden_frames > 0 { <p class="aside">{ hidden_frames(view.hidden_frames, ui) }</p> }
            if let Some((cell, _)) = &view.forced {
                <div class="formula outer" part="term">{ tokens(&view.term.lines(columns).inert(), None) }</div>
                <p class="aside">{ ui.t("inside the cell ", "dans la cellule ") }{ formula(cell) }</p>
            }
            { live }
            { for same_as.map(|_| trace::badge(("same", ui.t("same", "identique")))) }
        </div>
    };
    let pointed_term = view
        .innermost()
        .nodes
        .get(pointed.nodes.start)
        .filter(|_| !pointed.nodes.is_empty())
        .unwrap_or(&view.innermost().nodes[0]);
    let more = (view.innermost().has_folds() || view.hidden_frames > 0 || *shows_more).then(|| {
        let (setter, more) = (shows_more.setter(), !*shows_more);
        button(
            if more { ui.t("Show more", "Montrer plus") } else { ui.t("Show less", "Montrer moins") },
            Callback::from(move |_| setter.set(more)),
        )
    });
    html! {
        <div class="steps">
            <section ref={panel} class="panel reduction" aria-label={ui.t("Reduction", "Réduction")}>
                <div class="panel-head"><h2>{ ui.t("Reduction", "Réduction") }</h2><div class="switches">{ for more }{ switches(shown) }</div></div>
                <div class="trace">
                    <div class="earlier">{ for before_the_lines(&view, ui) }{ for earlier }</div>
                    <div class="trace-line current">{ trace::line(view.count, arrow, view.arrived_by, term, ui) }</div>
                </div>
                if ui.options.flag("free") && !session.program.has_store() {
                    <p class="note free-variables">{ sentence(&message::free_variables(&pointed_term.term, &scribe)) }</p>
                }
                { explanation::explain(&view, &scribe, shown) }
            </section>
            <div class="beside">
                { for view.memory.as_ref().map(|memory| memory::panel(memory, ui)) }
                <section class="panel tree-panel" aria-label={ui.t("Expression tree", "Arbre de l’expression")} {onkeydown}>
                    <div class="panel-head"><h2>{ ui.t("Expression tree", "Arbre de l’expression") }</h2></div>
                    <Viewport ui={ui.clone()} label={ui.t("Tree: up and down arrows walk it", "Arbre : les flèches haut et bas le parcourent")} follow={&[".around"][..]}>
                        <div {onpointerover} {onpointerleave} {onclick}>{ tree(view.innermost(), &pointed, &view.redexes, ui.locale) }</div>
                    </Viewport>
                    <p class="unseen" aria-live="polite">{ for describe(view.innermost(), &pointed, ui) }</p>
                </section>
            </div>
        </div>
    }
}

/// The listeners that the term and its tree share.
struct Pointing {
    onpointerover: Callback<PointerEvent>,
    onpointerleave: Callback<PointerEvent>,
    onclick: Callback<MouseEvent>,
    onkeydown: Callback<KeyboardEvent>,
}

impl Pointing {
    fn new(
        view: &Rc<StepView>,
        pointed: &Pointed,
        point: &Callback<Pointed>,
        shows_more: UseStateSetter<bool>,
        ui: &Ui,
    ) -> Self {
        let choose = {
            let (view, ui) = (view.clone(), ui.clone());
            Callback::from(move |node: usize| match view.redex_around(node) {
                _ if view.innermost().nodes.get(node).is_some_and(|node| node.is_folded) => shows_more.set(true),
                Some(redex) => ui.send.emit(Message::Set(detour(&view, redex, &ui))),
                None => {}
            })
        };
        let onpointerover = {
            let view = view.clone();
            point.reform(move |event: PointerEvent| {
                let pointed = Pointed::at(&event, view.innermost());
                // Where a click would fire a redex, that redex is what lights up.
                let redex = number_at(&event, "data-node").and_then(|node| view.redex_around(node));
                redex.map_or(pointed.clone(), |redex| Pointed {
                    variable: pointed.variable,
                    ..Pointed::node(view.innermost(), redex)
                })
            })
        };
        let onkeydown = {
            let (view, point, choose, nodes) = (view.clone(), point.clone(), choose.clone(), pointed.nodes.clone());
            Callback::from(move |event: KeyboardEvent| {
                let (window, current) = (view.innermost(), Some(nodes.start).filter(|_| !nodes.is_empty()));
                let is_on_frame =
                    crate::browser::origin(&event).is_some_and(|element| element.matches(".frame") == Ok(true));
                match (event.key().as_str(), current) {
                    _ if !is_on_frame => return,
                    ("ArrowDown", _) => point
                        .emit(Pointed::node(window, current.map_or(0, |node| (node + 1).min(window.nodes.len() - 1)))),
                    ("ArrowUp", _) => point.emit(Pointed::node(window, current.unwrap_or(0).saturating_sub(1))),
                    ("Enter", Some(node)) => choose.emit(node),
                    _ => return,
                }
                event.prevent_default();
            })
        };
        Self {
            onpointerover,
            // A finger leaves as it lifts, and what it touched should stay marked.
            onpointerleave: point
                .reform_some(|event: PointerEvent| (event.pointer_type() == "mouse").then(Pointed::default)),
            onclick: choose.reform_some(|event: MouseEvent| number_at(&event, "data-node")),
            onkeydown,
        }
    }
}

/// Fires the redex at `node` in place of the strategy's, and forgets the choices made after this step.
pub fn detour(view: &StepView, node: usize, ui: &Ui) -> Vec<Change> {
    let is_the_strategys = view.redexes.first() == Some(&node) && view.hidden_frames == 0;
    let path: String = view.path_to(node).iter().map(u8::to_string).collect();
    vec![with_choice("detours", view.count, (!is_the_strategys).then_some(path), ui), to("step", view.count + 1)]
}

/// An option of the form `number:value,…`, up to a new entry for `number`.
pub fn with_choice(name: &'static str, number: u64, value: Option<String>, ui: &Ui) -> Change {
    let is_earlier = |entry: &&str| {
        entry.split(':').next().and_then(|own| own.trim().parse::<u64>().ok()).is_some_and(|own| own < number)
    };
    let earlier = ui.options.text(name).split(',').filter(is_earlier).map(String::from);
    let all = earlier.chain(value.map(|value| format!("{number}:{value}"))).collect::<Vec<_>>().join(",");
    (name, Some(all).filter(|all| !all.is_empty()))
}

fn switches(Shown { ui, session }: &Shown) -> Html {
    let syntax = |label, value: &'static str| {
        let is_on = ui.options.text("syntax") == value;
        ui.pressed(label, is_on, vec![("syntax", (!is_on).then(|| value.to_owned()))])
    };
    html! {
        <>
            if !session.program.language.sugar.is_empty() { { syntax(ui.t("Core", "Sans sucre"), "core") } }
            { syntax(ui.t("Constructors", "Constructeurs"), "constructors") }
            if !session.program.has_store() { { ui.toggle(ui.t("Free variables", "Variables libres"), "free") } }
        </>
    }
}

fn before_the_lines(view: &StepView, ui: &Ui) -> Option<Html> {
    let first = view.earlier.first().map(|line| line.count).filter(|&first| first > 0)?;
    let label = say!(ui.locale, "⋮ {} before", "⋮ {} avant", ui.locale.steps(first));
    Some(
        html! { <button key="before" class="before" onclick={ui.send.reform(move |_| Message::GoTo(first - 1))}>{ label }</button> },
    )
}

fn hidden_frames(frames: u32, ui: &Ui) -> String {
    let frames = ui.locale.count(frames.into(), Text("frame", "cadre"));
    say!(ui.locale, "… inside {frames} of context, folded", "… dans {frames} de contexte, repliés")
}

/// The pointed node, for a screen reader.
fn describe(window: &Window, pointed: &Pointed, ui: &Ui) -> Option<String> {
    let node = window.nodes.get(pointed.nodes.start).filter(|_| !pointed.nodes.is_empty())?;
    let (label, level, children) =
        (node.label.text(), window.ancestry(pointed.nodes.start).count(), node.children.len());
    let zone = if node.marks.has(Marks::REDEX) { ui.t(", in the redex", ", dans le redex") } else { "" };
    Some(say!(
        ui.locale,
        "{label}, level {level}, children: {children}{zone}",
        "{label}, niveau {level}, fils : {children}{zone}"
    ))
}
