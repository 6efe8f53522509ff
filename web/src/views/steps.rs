//! The reduction, with the expression tree beside it.

use petitpas::say;
use petitpas::session::{
    Marks, Next, Read, Room, SHORT_TRACE, Session, StepView, Text, Trace, View, open_name, rule_title,
};
use web_sys::HtmlElement;
use yew::prelude::*;

use super::derivation::way_back;
use super::explanation::{Explanation, TraceProps};
use super::slide::Slide;
use super::{memory, trace};
use crate::app::Message;
use crate::browser::{find, scroll_to_show};
use crate::components::{Panel, Switch};
use crate::draw::abbreviation::names_switch;
use crate::draw::pointing::{Pointed, Pointing};
use crate::draw::text::{pointable_tokens, sentence};
use crate::draw::tree::{ExpressionTree, FOCUS, glides, tree};
use crate::draw::viewport::Viewport;
use crate::fit::give_way;
use crate::help::{CONSTRUCTORS, CORE, colour_key};
use crate::hooks::{Size, use_before_paint, use_size, use_state_for};
use crate::loaded::Shared;
use crate::ui::{SessionProps, Ui, beat};

/// The size of the current term, relative to the panel's text. The style sheet agrees.
const TERM_SCALE: f64 = 1.25;
const TERM_SCALE_ON_A_PHONE: f64 = 1.07;

#[function_component]
pub fn Steps(SessionProps { ui, session }: &SessionProps) -> Html {
    let (root, shows_more) = (use_node_ref(), use_state_eq(|| false));
    let size = use_size(&root, ui.is_app || ui.is_presenting());
    let slide = use_slide(&root, size, ui);
    let count = session.position(View::Steps, &ui.options).unwrap_or_default().at;
    let (room, columns) = room(size, count, slide, *shows_more, ui);
    let (opened, open) = use_opened((count, *shows_more, session.clone()));
    let trace = Shared(use_memo((ui.revision, room, opened), |(_, _, opened)| {
        session.trace(room, opened, &ui.options, ui.locale)
    }));
    let (step, window) = (&trace.step, trace.step.innermost());

    // In the app the panel has the height that the screen leaves it, and scrolls by itself.
    let is_stage = ui.is_app && !ui.is_presenting();
    use_current_step_in_sight(&root, is_stage, (ui.revision, size, *shows_more));
    // Nodes glide from one step to the next. After a jump, that would show nothing and slow the slider down.
    let is_still = use_has_jumped(count) || !glides(window);

    let (pointed, point) = use_state_for::<_, Pointed>(count);
    let choose = {
        let (trace, ui) = (trace.clone(), ui.clone());
        Callback::from(move |node: usize| {
            let window = trace.step.innermost();
            let Some(chosen) = window.nodes.get(node) else { return };
            if chosen.is_folded {
                open.emit(window.path_to(node));
            } else if let Some(name) = chosen.abbreviation() {
                ui.send.emit(Message::Set(vec![open_name(name, &ui.options)]));
            } else if let Some(redex) = trace.step.redex_around(node) {
                ui.send.emit(Message::Set(trace.fire(redex, &ui.options)));
            }
        })
    };
    let pointing = Pointing::new(step, &pointed, point, choose);
    let subterm = pointed.root().and_then(|node| window.nodes.get(node)).unwrap_or(&window.nodes[0]);

    let class = classes!(
        "steps",
        is_stage.then_some("stage"),
        (!ui.is_app && !ui.options.flag("explain")).then_some("brief"),
        beat(&ui.options).filter(|_| matches!(step.next, Next::Step(_))).map(|beat| format!("beat-{beat}")),
    );
    let term = current_term(&trace, columns, &pointed, &pointing, ui);
    let tools = switches(session, step, shows_more, ui);
    let tree_title = ui.t("Expression tree", "Arbre de l’expression");
    let rule = if let Next::Step(next) = &step.next { Some(next.label) } else { None };
    let mut drawing =
        ExpressionTree { window, pointed: &pointed, pointing: &pointing, candidates: &step.redexes, rule, label: None };
    // A slide's tree that is folded further than its text has other nodes, so it is only for show.
    let smaller = slide.map(Slide::tree_nodes).filter(|&nodes| nodes < room.nodes);
    let smaller = smaller.map(|nodes| session.trace(Room { nodes, lines: 0, ..room }, &[], &ui.options, ui.locale));
    let (nothing, inert) = (Pointed::default(), Pointing::default());
    if let Some(window) = smaller.as_ref().map(|trace| trace.step.innermost()) {
        drawing = ExpressionTree { window, pointed: &nothing, pointing: &inert, candidates: &[], ..drawing };
    }
    html! {
        <div {class}>
            <Panel title={ui.t("Reduction", "Réduction")} class="reduction" {tools} node_ref={root}>
                <div class="reading">
                    <div class="trace">
                        <EarlierLines {ui} trace={&trace} />
                        { trace::current_line(step, trace.arrow, term, ui) }
                    </div>
                    if ui.options.flag("free") && !session.has_store() {
                        <p class="note free-variables">
                            { sentence(&session.free_variables(subterm, &ui.options, ui.locale)) }
                        </p>
                    }
                    <Explanation {ui} trace={&trace} />
                </div>
                <p class="unseen" aria-live="polite" aria-atomic="true">{ announcement(step, ui) }</p>
            </Panel>
            <div class="beside">
                if let Some(memory) = &step.memory {
                    { memory::panel(memory, ui) }
                }
                <Panel title={tree_title} class={classes!("tree-panel", is_still.then_some("still"))}>
                    <Viewport {ui} label={tree_title} follow={FOCUS} nodes={drawing.window.nodes.len()}>
                        { tree(drawing, ui.locale) }
                    </Viewport>
                    if is_stage {
                        { colour_key(window.nodes.iter().any(|node| node.label.text() == "@"), ui) }
                    }
                </Panel>
            </div>
        </div>
    }
}

/// What fits in a panel of this size at the step `count`, and the columns of text that the current term has.
fn room(size: Size, count: u64, slide: Option<Slide>, shows_more: bool, ui: &Ui) -> (Room, usize) {
    let overhang = trace::overhang(count, ui);
    if let Some(slide) = slide {
        let columns = |scale: f64, margins: usize| size.columns(scale * slide.scale()).saturating_sub(margins);
        let room = Room { lines: slide.lines(), nodes: slide.nodes(), columns: columns(1.0, 13 + overhang) };
        return (room, columns(TERM_SCALE, 8 + overhang));
    }
    // Constructors take far more text for each node.
    let nodes = match (shows_more, ui.options.text("syntax") == "constructors") {
        (false, false) => 130,
        (true, false) => 240,
        (false, true) => 100,
        (true, true) => 160,
    };
    let is_phone = size.columns(1.0) < trace::PHONE;
    let (line, term, scale) = if is_phone { (12, 5, TERM_SCALE_ON_A_PHONE) } else { (19, 13 + overhang, TERM_SCALE) };
    let room = Room { lines: SHORT_TRACE, nodes, columns: size.columns(1.0).saturating_sub(line + overhang) };
    (room, size.columns(scale).saturating_sub(term))
}

/// In a lecture, how the step is set. Each drawing that is too full leads to a tighter one.
#[hook]
fn use_slide(panel: &NodeRef, size: Size, ui: &Ui) -> Option<Slide> {
    let (slide, tighten) = use_state_for::<_, Slide>((ui.revision, size));
    let (slide, panel) = (ui.is_presenting().then_some(slide), panel.clone());
    use_effect(move || {
        if let Some(tighter) = slide.zip(panel.cast()).and_then(|(slide, panel)| slide.tighter(&panel)) {
            tighten.emit(tighter);
        }
    });
    slide
}

/// Scrolls the parts of the panel to the newest line and to the redex. The page stays where it is.
#[hook]
fn use_current_step_in_sight<D>(panel: &NodeRef, is_stage: bool, dependencies: D)
where
    D: PartialEq + 'static,
{
    let panel = panel.clone();
    use_before_paint(dependencies, move || {
        let Some(panel) = panel.cast::<HtmlElement>() else { return };
        find(&panel, ".reading").filter(|_| is_stage).and_then(|reading| give_way(&reading));
        trace::scroll_to_newest(&panel);
        let term = find(&panel, ".current .scroll");
        term.and_then(|term| find(&term, "mark").map(|redex| scroll_to_show(&term, &redex)));
    });
}

/// The positions of the folds that the reader has opened, and the way to open another. They close when `term`, which
/// tells the terms apart, changes.
#[hook]
fn use_opened<T>(term: T) -> (Vec<Vec<u8>>, Callback<Vec<u8>>)
where
    T: Clone + PartialEq + 'static,
{
    let (opened, set) = use_state_for::<_, Vec<Vec<u8>>>(term);
    (opened.clone(), set.reform(move |path| [opened.clone(), vec![path]].concat()))
}

/// Whether the reader came to the step `count` from further away than the next one.
#[hook]
fn use_has_jumped(count: u64) -> bool {
    let last_move = use_mut_ref(|| (count, count));
    let (from, to) = &mut *last_move.borrow_mut();
    if *to != count {
        (*from, *to) = (*to, count);
    }
    from.abs_diff(*to) > 1
}

fn same_badge(is_shown: bool, ui: &Ui) -> Html {
    html! {
        if is_shown {
            <span class="badge same">{ ui.t("same", "identique") }</span>
        }
    }
}

#[function_component]
fn EarlierLines(TraceProps { ui, trace }: &TraceProps) -> Html {
    let first = trace.earlier.first().map_or(0, |line| line.count);
    let lines = trace.earlier.iter().map(|line| {
        let badge = same_badge(Some(line.count) == trace.repeated(), ui);
        trace::earlier_line(line, trace.arrow, badge, ui.goes_to(line.count), ui)
    });
    html! {
        <div class="earlier">
            <div>
                if first > 0 {
                    <button class="before" onclick={ui.goes_to(first - 1)}>
                        { say!(ui.locale, "⋮ {} before", "⋮ {} avant", ui.locale.steps(first)) }
                    </button>
                }
                <>{ for lines }</>
            </div>
        </div>
    }
}

fn current_term(trace: &Trace, columns: usize, pointed: &Pointed, pointing: &Pointing, ui: &Ui) -> Html {
    let (step, window) = (&trace.step, trace.step.innermost());
    let has_context = window.nodes.iter().position(|node| node.marks.has(Marks::REDEX)).is_some_and(|redex| redex > 0);
    let class = classes!(
        "formula",
        "live",
        (has_context || step.hidden_frames > 0).then_some("context"),
        (!step.redexes.is_empty()).then_some("choosable"),
    );
    let frames = ui.locale.count(step.hidden_frames.into(), Text("frame", "cadre"));
    let Pointing { onpointerover, onpointerleave, onclick, onkeydown } = pointing;
    html! {
        <div class="term">
            if step.hidden_frames > 0 {
                <p class="aside">
                    { say!(ui.locale, "… inside {frames} of context, folded", "… dans {frames} de contexte, repliés") }
                </p>
            }
            { trace::outside_forced_cell(step, columns, Some("term"), ui) }
            <div class="scroll" tabindex="0" role="group" aria-label={ui.t("Current term", "Terme courant")}>
                <div {class} part={step.forced.is_none().then_some("term")}
                    {onpointerover} {onpointerleave} {onclick} {onkeydown}>
                    { pointable_tokens(&window.lines(columns), pointed) }
                </div>
            </div>
            { same_badge(trace.repeated().is_some(), ui) }
        </div>
    }
}

fn switches(session: &Session, step: &StepView, shows_more: UseStateHandle<bool>, ui: &Ui) -> Html {
    let syntax = |label: &'static str, value: &str, title: Text| {
        let is_on = ui.options.text("syntax") == value;
        let onclick = ui.sets([("syntax", (!is_on).then(|| value.to_owned()))]);
        html! { <Switch class="detail" {is_on} {onclick} title={title.get(ui.locale)}>{ label }</Switch> }
    };
    let more = if *shows_more { ui.t("Show less", "Montrer moins") } else { ui.t("Show more", "Montrer plus") };
    html! {
        <div class="switches">
            { way_back(session, ui) }
            { names_switch(session, ui) }
            if !session.language().sugar.is_empty() {
                { syntax(ui.t("Core", "Sans sucre"), "core", CORE) }
            }
            { syntax(ui.t("Constructors", "Constructeurs"), "constructors", CONSTRUCTORS) }
            if !session.has_store() {
                <Switch class="detail" is_on={ui.options.flag("free")} onclick={ui.toggles("free")}>
                    { ui.t("Free variables", "Variables libres") }
                </Switch>
            }
            if !ui.is_app {
                <Switch is_on={ui.options.flag("explain")} onclick={ui.toggles("explain")}>
                    { ui.t("Explain", "Expliquer") }
                </Switch>
            }
            if step.innermost().has_folds() || step.hidden_frames > 0 || *shows_more {
                <button onclick={move |_| shows_more.set(!*shows_more)}>{ more }</button>
            }
        </div>
    }
}

/// What a screen reader says at each step.
fn announcement(step: &StepView, ui: &Ui) -> String {
    let term = step.term.line().text();
    match &step.next {
        Next::Step(next) if beat(&ui.options) != Some(0) => {
            let (redex, rule) = (next.redex.text(), rule_title(next.label.id, ui.locale));
            say!(ui.locale, "{term}. Next redex: {redex}, by {rule}.", "{term}. Prochain redex : {redex}, par {rule}.")
        }
        Next::End(end) => format!("{term}. {}", end.explanation.replace('`', "")),
        _ => term,
    }
}
