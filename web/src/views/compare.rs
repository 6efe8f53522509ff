//! One program in columns that step together or apart.

use petitpas::say;
use petitpas::session::{ColumnView, CompareKind, Excess, Next, Read, Room, Session, bookkeeping, to, to_list};
use yew::prelude::*;

use super::alpha::Alpha;
use super::explanation::clashes;
use super::{memory, trace};
use crate::components::{Panel, SignButton, Switch};
use crate::draw::abbreviation::names_switch;
use crate::draw::text::{formula, label_name, sentence, tokens};
use crate::hooks::use_width;
use crate::loaded::Shared;
use crate::ui::Ui;

/// Narrower than this many characters, columns go one below the other. The style sheet agrees.
const NARROWEST: usize = 30;

#[derive(Properties, PartialEq)]
pub struct CompareProps {
    pub ui: Ui,
    pub session: Shared<Session>,
    pub kind: CompareKind,
}

#[function_component]
pub fn Compare(props: &CompareProps) -> Html {
    let (CompareProps { ui, session, kind }, root) = (props, use_node_ref());
    let width = use_width(&root).columns(1.0);
    trace::use_scrolled_to_end(&root, (ui.revision, width));
    let positions = session.column_positions(*kind, &ui.options);
    html! {
        <div ref={root} class="compare">
            <div class="switches" role="group" aria-label={ui.t("What to compare", "Que comparer")}>
                for other in CompareKind::available(session.language()) {
                    <Switch is_on={other == *kind} onclick={ui.sets([to("compare", other.id()), ("apart", None)])}>
                        { other.title(session.language()).get(ui.locale) }
                    </Switch>
                }
                if *kind != CompareKind::Alpha {
                    { names_switch(session, ui) }
                }
                if !ui.options.numbers("apart").is_empty() {
                    <button onclick={ui.sets([("apart", None)])}>
                        { ui.t("Step together again", "Avancer de nouveau ensemble") }
                    </button>
                }
            </div>
            if *kind == CompareKind::Alpha {
                <Alpha {ui} {session} />
            } else {
                <div class="columns">
                    { for (0..positions.len()).map(|index| column(index, &positions, width, props)) }
                </div>
            }
        </div>
    }
}

/// `positions` are the steps that all the columns are at, and `total_width` the characters that they share.
fn column(index: usize, positions: &[u64], total_width: usize, props: &CompareProps) -> Html {
    let (CompareProps { ui, session, kind }, at) = (props, positions[index]);
    let width = total_width / (total_width / NARROWEST).clamp(1, positions.len());
    let columns = width.saturating_sub(16 + trace::overhang(at, ui));
    let room = Room { lines: if ui.is_presenting() { 4 } else { 12 }, nodes: 70, columns };
    let column = session.column(*kind, index, room, &ui.options, ui.locale);
    // The current term's type is 7% larger, except in a lecture, which has room to spare.
    let free = if total_width < trace::PHONE { width.saturating_sub(4) } else { columns.saturating_sub(3) };
    let term = column.term(if ui.is_presenting() { columns } else { free * 100 / 107 });

    let moves_to = |step: u64| {
        let mut positions = positions.to_vec();
        positions[index] = step;
        ui.sets([to_list("apart", positions)])
    };
    let title = column.title.get(ui.locale);
    let tools = html! {
        <div class="switches">
            <SignButton sign="←" label={say!(ui.locale, "Previous, {title}", "Précédent, {title}")}
                onclick={moves_to(at.saturating_sub(1))} />
            <SignButton sign="→" label={say!(ui.locale, "Next, {title}", "Suivant, {title}")}
                onclick={moves_to(at + 1)} />
        </div>
    };
    let earlier = column.earlier.iter().map(|(line, excess)| {
        trace::earlier_line(line, column.arrow, excess_badge(*excess, ui), moves_to(line.count), ui)
    });
    let current = html! {
        <div class="term">
            <span class="formula block" part="term">{ tokens(&term) }</span>
            { excess_badge(column.excess, ui) }
        </div>
    };
    html! {
        <Panel {title} {tools}>
            { tally(&column, ui) }
            <div class="trace">
                <div class="earlier"><div>{ for earlier }</div></div>
                { trace::current_line(&column.step, column.arrow, current, ui) }
            </div>
            if let Next::Step(step) = &column.step.next {
                <p class="caption">{ ui.t("next: ", "ensuite : ") }{ label_name(step.label, ui.locale) }</p>
                { clashes(step) }
            } else if let Next::End(end) = &column.step.next {
                <p class="caption">{ sentence(&end.explanation) }</p>
            }
            if let Some(heap) = &column.step.memory {
                { memory::table(heap, ui) }
            }
        </Panel>
    }
}

fn excess_badge(excess: Option<Excess>, ui: &Ui) -> Html {
    excess
        .map(|excess| html! { <span class="badge excess">{ excess.name().get(ui.locale) }</span> })
        .unwrap_or_default()
}

/// How many steps compute, to what end, and how many of them are extra. Counted among them, the steps that keep a heap
/// would make sharing look like more work.
fn tally(column: &ColumnView, ui: &Ui) -> Html {
    let excess = column.total_excess.map(|(kind, steps)| kind.total(steps, ui.locale)).unwrap_or_default();
    let has_counts = !column.computation.is_empty();
    let computing = if has_counts { column.computation.iter().map(|(_, uses)| uses).sum() } else { column.steps };
    let is_secret = ui.is_presenting() && column.step.count < column.steps;
    html! {
        <div class={classes!("tally", is_secret.then_some("secret"))}>
            <p>
                <b>{ ui.locale.steps(computing) }</b>
                if let Some(end) = &column.end {
                    { format!(" · {} ", end.words) }{ formula(&end.value) }
                } else {
                    { "…" }
                }
            </p>
            if has_counts {
                <p class="by-rule">
                    for (label, uses) in &column.computation {
                        <span>{ ui.locale.number(*uses) }{ " " }{ label_name(*label, ui.locale) }</span>
                    }
                    if computing < column.steps {
                        <span>{ bookkeeping(column.steps - computing, ui.locale) }</span>
                    }
                </p>
            }
            <p class="excess">{ excess }</p>
        </div>
    }
}
