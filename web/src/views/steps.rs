//! The reduction, with the expression tree beside it.

use std::rc::Rc;

use petitpas::internal::Text;
use petitpas::internal::engine::replay::SHORT_TRACE;
use petitpas::internal::options::Read;
use petitpas::internal::view::formula::{Formula, Marks};
use petitpas::internal::view::message;
use petitpas::internal::view::scribe::Scribe;
use petitpas::internal::view::step::{Next, Room, StepView};
use petitpas::say;
use web_sys::Element;
use yew::prelude::*;

use super::explanation::{detour, explain};
use super::pointing::Pointing;
use super::{memory, trace};
use crate::app::Message;
use crate::browser::{find, scroll_to_show, use_before_paint, use_size};
use crate::dom::{Action, El, el, group};
use crate::draw::text::{Pointed, formula, sentence, tokens};
use crate::draw::tree::{FOCUS, arrivals, first_nodes, glides};
use crate::draw::viewport::viewport;
use crate::stages::{deferred, growing};
use crate::ui::{Shown, Ui, aside, badge, button, panel, unmeasured};

/// Nodes of the term that are shown: at first and on request, then the same as constructors, which take far more text.
const NODES: [[u32; 2]; 2] = [[130, 240], [100, 160]];
const NODES_IN_A_LECTURE: u32 = 38;
/// As many of the earlier lines as show without scrolling.
const LINES_IN_SIGHT: usize = 7;
/// The size of the current term, relative to the panel's text. The style sheet agrees.
const TERM_SCALE: f64 = 1.25;

#[function_component]
pub fn Steps(shown: &Shown) -> Html {
    let Shown { ui, session } = shown;
    let (root, pointed, shows_more) =
        (use_node_ref(), use_state_eq(|| (0, Pointed::default())), use_state_eq(|| false));
    let is_presenting = ui.options.flag("present");
    let size = use_size(&root, is_presenting);
    let has_own_row = size.columns(1.0) < trace::PHONE || is_presenting;
    let margins = if has_own_row { 4 } else { 15 };
    let overhang = trace::overhang(ui.options.number("step").unwrap_or(0).min(session.run().count()), ui);
    let is_verbose = ui.options.text("syntax") == "constructors";
    let is_extended = *shows_more;
    let mut room = Room {
        lines: if is_presenting { 2 } else { SHORT_TRACE },
        nodes: if is_presenting && !is_extended {
            NODES_IN_A_LECTURE
        } else {
            NODES[usize::from(is_verbose)][usize::from(is_extended)]
        },
        columns: size.columns(1.0).saturating_sub(margins.max(8) + 5 + overhang),
    };
    if size.is_unknown() {
        (room.lines, room.nodes) = (0, 1);
    }
    let columns = size.columns(TERM_SCALE).saturating_sub(margins + if has_own_row { 0 } else { overhang });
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
    trace::use_scrolled_to_end(&root, (view.count, columns + size.height as usize));
    {
        let root = root.clone();
        let show_redex = move || {
            let term = root.cast::<Element>().and_then(|root| find(&root, ".current .scroll"));
            term.and_then(|term| find(&term, "mark").map(|redex| scroll_to_show(&term, &redex)));
        };
        use_before_paint([ui.revision, columns as u64, 0, 0], Box::new(show_redex));
    }

    // Nodes glide from one step to the next. After a jump, that would show nothing and slow scrubbing down.
    let last_move = use_mut_ref(|| (view.count, false));
    if last_move.borrow().0 != view.count {
        last_move.replace_with(|&mut (from, _)| (view.count, from.abs_diff(view.count) > 1));
    }

    let has_drawn = use_mut_ref(|| false);
    if size.is_unknown() {
        // The panel is the same element as below.
        return el("div.steps").node(unmeasured("section.panel.reduction", &root)).child(el("div.beside")).into();
    }

    // What was pointed at in another term means nothing in this one.
    let (setter, count) = (pointed.setter(), view.count);
    let pointed = if pointed.0 == count { pointed.1.clone() } else { Pointed::default() };
    let choose = {
        let (view, ui, shows_more) = (view.clone(), ui.clone(), shows_more.setter());
        Callback::from(move |node: usize| match view.redex_around(node) {
            _ if view.innermost().nodes.get(node).is_some_and(|node| node.is_folded) => shows_more.set(true),
            Some(redex) => ui.send.emit(Message::Set(detour(&view, redex, &ui))),
            None => {}
        })
    };
    let pointing = Pointing::new(&view, &pointed, Callback::from(move |at| setter.set((count, at))), choose);

    let more = (view.innermost().has_folds() || view.hidden_frames > 0 || *shows_more).then(|| {
        let label = if *shows_more { ui.t("Show less", "Montrer moins") } else { ui.t("Show more", "Montrer plus") };
        button(label, Action::from(move |_| shows_more.set(!*shows_more)))
    });
    let nodes = &view.innermost().nodes;
    let free_variables = (ui.options.flag("free") && !session.program.has_store()).then(|| {
        let subterm = pointed.nodes.clone().next().and_then(|node| nodes.get(node)).unwrap_or(&nodes[0]);
        el("p.note.free-variables").child(sentence(&message::free_variables(&subterm.term, &scribe)))
    });
    // A large term is drawn first, then its earlier lines and its explanation, then its tree. So is the first.
    let (has_jumped, is_staged) = (last_move.borrow().1, !has_drawn.replace(true) || trace::is_crowded(&view));
    let explanation = {
        let (view, shown) = (view.clone(), shown.clone());
        // A lecture fits its type to all of the panel at once.
        deferred(usize::from((has_jumped || is_staged) && !is_presenting), move || explain(&view, &shown))
    };
    let (arrow, term) = (scribe.semantics.arrows.step, current_term(&view, columns, &pointed, &pointing, ui));
    let reduction = panel(ui.t("Reduction", "Réduction"), switches(shown).maybe(more))
        .class("reduction")
        .node_ref(&root)
        .child(el("div.trace").child(earlier_lines(&view, scribe, room.columns, ui)).child(trace::line(
            el("div.current"),
            count,
            arrow,
            view.arrived_by,
            term,
            ui,
        )))
        .maybe(free_variables)
        .child(explanation)
        .child(el("p.unseen").attr("aria-live", "polite").attr("aria-atomic", "true").text(&announcement(&view, ui)));

    let title = ui.t("Expression tree", "Arbre de l’expression");
    let drawing = {
        let (view, ui) = (view.clone(), ui.clone());
        let growing = Html::from(growing(arrivals(view.innermost()).last().unwrap_or(1), move |frames| {
            let drawn = arrivals(view.innermost()).take_while(|&frame| frame <= frames).count();
            let tree = first_nodes(drawn, view.innermost(), &pointed, &view.redexes, ui.locale);
            // The frame fits the tree again at each revision, and showing more of it counts as one.
            let ui = Ui { revision: ui.revision << 16 | drawn as u64, ..ui.clone() };
            viewport(&ui, title, FOCUS, true, pointing.listen(tree))
        }));
        deferred(if is_staged { 2 } else { 0 }, move || group().node(growing.clone()))
    };
    let is_still = has_jumped || !glides(view.innermost());
    let beside = el("div.beside")
        .maybe(view.memory.as_ref().map(|memory| memory::beside(memory, ui)))
        .child(panel(title, group()).class("tree-panel").class_if(is_still, "still").child(drawing));
    let steps = el("div.steps").class_if(!ui.is_app && !ui.options.flag("explain"), "brief");
    let beat = ui.beat().filter(|_| matches!(view.next, Next::Step(_))).map(|beat| format!("beat-{beat}"));
    steps.class(&beat.unwrap_or_default()).child(reduction).child(beside).into()
}

/// The earlier step that this one repeats.
fn repeated(view: &StepView) -> Option<u64> {
    if let Next::End(end) = &view.next { end.same_as.as_ref().map(|line| line.count) } else { None }
}

fn same_badge(ui: &Ui) -> El {
    badge("same", ui.t("same", "identique"))
}

fn earlier_lines(view: &Rc<StepView>, scribe: Scribe, width: usize, ui: &Ui) -> El {
    let before = view.earlier().first().map(|step| step.before.count).filter(|&first| first > 0).map(|first| {
        button(&say!(ui.locale, "⋮ {} before", "⋮ {} avant", ui.locale.steps(first)), ui.goes_to(first - 1))
            .class("before")
    });
    let line = {
        let (view, ui) = (view.clone(), ui.clone());
        Callback::from(move |index| {
            let line = view.line(index, &scribe);
            let badge = (Some(line.count) == repeated(&view)).then(|| same_badge(&ui));
            trace::earlier(&line, scribe.semantics.arrows.step, badge, ui.goes_to(line.count), &ui)
        })
    };
    let lines = trace::Lines { view: view.clone(), line, in_sight: LINES_IN_SIGHT };
    trace::history(el("div").maybe(before).child(lines.draw(width, ui)))
}

fn current_term(view: &StepView, columns: usize, pointed: &Pointed, pointing: &Pointing, ui: &Ui) -> El {
    let window = view.innermost();
    let has_context = window.nodes.iter().position(|node| node.marks.has(Marks::REDEX)).is_some_and(|redex| redex > 0);
    let live = pointing
        .listen(el("div.formula.live"))
        .class_if(has_context || view.hidden_frames > 0, "context")
        .class_if(!view.redexes.is_empty(), "choosable")
        .attr_if(view.forced.is_none(), "part", "term")
        .child(tokens(&window.lines(columns), Some(pointed)));
    let hidden = (view.hidden_frames > 0).then(|| {
        let frames = ui.locale.count(view.hidden_frames.into(), Text("frame", "cadre"));
        aside(&say!(ui.locale, "… inside {frames} of context, folded", "… dans {frames} de contexte, repliés"))
    });
    let outside_cell = view.forced.as_ref().map(|(cell, _): &(Formula, _)| {
        let term = el("div.formula.outer").attr("part", "term").child(tokens(&view.term.lines(columns).inert(), None));
        group().child(term).child(aside(ui.t("inside the cell ", "dans la cellule ")).child(formula(cell)))
    });
    el("div")
        .maybe(hidden)
        .maybe(outside_cell)
        .child(el("div.scroll").scrolls(ui.t("Current term", "Terme courant")).child(live))
        .maybe(repeated(view).map(|_| same_badge(ui)))
}

fn switches(Shown { ui, session }: &Shown) -> El {
    let syntax = |label, value: &'static str| {
        let is_on = ui.options.text("syntax") == value;
        ui.pressed(label, is_on, vec![("syntax", (!is_on).then(|| value.to_owned()))]).class("detail")
    };
    el("div.switches")
        .maybe((!session.program.language.sugar.is_empty()).then(|| syntax(ui.t("Core", "Sans sucre"), "core")))
        .child(syntax(ui.t("Constructors", "Constructeurs"), "constructors"))
        .maybe(
            (!session.program.has_store())
                .then(|| ui.toggle(ui.t("Free variables", "Variables libres"), "free").class("detail")),
        )
        .maybe((!ui.is_app).then(|| ui.toggle(ui.t("Explain", "Expliquer"), "explain")))
}

/// What a screen reader says at each step.
fn announcement(view: &StepView, ui: &Ui) -> String {
    let term = view.term.line().text();
    match &view.next {
        Next::Step(step) if ui.beat() != Some(0) => {
            say!(
                ui.locale,
                "{term}. Next redex: {}, by {}.",
                "{term}. Prochain redex : {}, par {}.",
                step.redex.text(),
                step.label.id
            )
        }
        Next::End(end) => format!("{term}. {}", end.explanation.replace('`', "")),
        _ => term,
    }
}
