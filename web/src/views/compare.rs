//! One program in columns that step together or apart.

use petitpas::internal::languages::ProofStyle;
use petitpas::internal::options::Read;
use petitpas::internal::view::compare::{Column, Excess, Kind};
use petitpas::internal::view::step::{Next, Room, StepView, verdict, within_hidden_frames};
use petitpas::say;
use yew::prelude::*;

use super::{View, alpha, memory, trace};
use crate::browser::use_size;
use crate::draw::text::{formula, rule_name, sentence};
use crate::ui::{Shown, Ui, sign_button, to, to_list};

/// Narrower than this many characters, columns go one below the other. The style sheet agrees.
const NARROWEST: usize = 30;

#[function_component]
pub fn Compare(shown: &Shown) -> Html {
    let (Shown { ui, session }, root) = (shown, use_node_ref());
    let width = use_size(&root).columns(1.0);
    trace::use_scrolled_to_end(&root, (ui.revision, width));
    let language = session.program.language;
    let View::Compare(kind) = View::chosen(&ui.options, &session.program) else { return Html::default() };
    let comparison = session.comparison(kind).borrow();
    let (together, apart) = (ui.options.number("step").unwrap_or(0), ui.options.numbers("apart"));
    let places = comparison.columns.iter().enumerate();
    let places: Vec<u64> =
        places.map(|(index, column)| apart.get(index).copied().unwrap_or(together).min(column.run.count())).collect();
    let across = (width / NARROWEST).clamp(1, places.len().max(1));
    let kinds = Kind::available(language).into_iter();
    html! {
        <div ref={root} class="compare">
            <div class="switches" role="group" aria-label={ui.t("What to compare", "Que comparer")}>
                { for kinds.map(|other| ui.pressed(other.title(language).get(ui.locale), other == kind, vec![to("compare", other.id()), ("apart", None)])) }
                if !apart.is_empty() { { ui.button(ui.t("Step together again", "Avancer de nouveau ensemble"), vec![("apart", None)]) } }
            </div>
            if kind == Kind::Alpha {
                { alpha::alpha(width, shown) }
            } else {
                <div class="columns">
                    { for comparison.columns.iter().enumerate().map(|(index, own)| column(own, index, &places, (width / across).saturating_sub(12), ui)) }
                </div>
            }
        </div>
    }
}

fn column(column: &Column, index: usize, places: &[u64], columns: usize, ui: &Ui) -> Html {
    let (run, at, scribe) = (&column.run, places[index], ui.scribe(&column.program));
    let view = StepView::new(run, at, Room { lines: 12, nodes: 70, columns }, ProofStyle::Rules, &scribe);
    let move_to = |step: u64| {
        ui.changes(vec![to_list(
            "apart",
            places.iter().enumerate().map(|(other, &place)| if other == index { step } else { place }),
        )])
    };
    let remark = |excess| match excess {
        Excess::Wasted => ("excess", ui.t("wasted", "inutile")),
        Excess::Duplicated => ("excess", ui.t("duplicated", "dupliqué")),
    };
    let (title, arrow) = (column.title.get(ui.locale), scribe.semantics.arrows.step);
    let next = view.moment.fired.as_ref().ok().filter(|_| at < run.count());
    let term = html! {
        <div class="term">
            <span class="block" part="term">{ formula(&within_hidden_frames(view.term.lines(columns).inert(), view.hidden_frames)) }</span>
            { for next.and_then(|fired| column.excess_at(at, fired.redex.origin())).map(remark).map(trace::badge) }
        </div>
    };
    let ending = run.outcome().map(|outcome| verdict(outcome, run.result().as_ref(), &scribe));
    let excess = column.excess().map(|(kind, steps)| {
        let steps = ui.locale.steps(steps);
        match kind {
            Excess::Wasted => {
                say!(ui.locale, "{steps} wasted, on what is never used", "Travail inutile, jamais utilisé : {steps}")
            }
            Excess::Duplicated => say!(
                ui.locale,
                "{steps} duplicated, on what was already computed",
                "Travail dupliqué, déjà fait : {steps}"
            ),
        }
    });
    html! {
        <section class="panel" aria-label={title}>
            <div class="panel-head">
                <h2>{ title }</h2>
                <div class="switches">
                    { sign_button("←", say!(ui.locale, "Back, {title}", "Retour, {title}"), move_to(at.saturating_sub(1))) }
                    { sign_button("→", say!(ui.locale, "Forward, {title}", "Avancer, {title}"), move_to(at + 1)) }
                </div>
            </div>
            <p class="tally">
                <b>{ ui.locale.steps(run.count()) }</b>
                if let Some((words, value)) = ending { { " · " }{ words }{ " " }{ formula(&value) } } else { { "…" } }
            </p>
            <p class="tally excess">{ for excess }</p>
            <div class="trace">
                <div class="earlier">
                    { for view.earlier.iter().map(|line| trace::earlier(line, arrow, column.excess_of(line).map(remark), move_to(line.count), ui)) }
                </div>
                <div class="trace-line current">{ trace::line(at, arrow, view.arrived_by, term, ui) }</div>
            </div>
            {
                match &view.next {
                    Next::Step(step) => html! {
                        <>
                            <p class="caption">{ ui.t("next: ", "ensuite : ") }{ rule_name(step.label) }</p>
                            { for step.clashes.iter().map(|clash| html! { <p class="clash">{ sentence(clash) }</p> }) }
                        </>
                    },
                    Next::End(end) => html! { <p class="caption">{ sentence(&end.explanation) }</p> },
                    Next::Unknown => Html::default(),
                }
            }
            { for view.memory.as_ref().map(|heap| memory::table(heap, ui)) }
        </section>
    }
}
