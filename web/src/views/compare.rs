//! One program in columns that step together or apart.

use std::rc::Rc;

use petitpas::internal::engine::Ends;
use petitpas::internal::engine::run::Moment;
use petitpas::internal::languages::ProofStyle;
use petitpas::internal::options::Read;
use petitpas::internal::view::compare::{Column, Excess, Kind};
use petitpas::internal::view::step::{Next, Room, StepView, dots_width, verdict, within_hidden_frames};
use petitpas::{Options, say};
use yew::prelude::*;

use super::explanation::clashes;
use super::{View, alpha, memory, trace};
use crate::browser::use_width;
use crate::dom::{El, el, group};
use crate::draw::text::{block, formula, label_name, sentence};
use crate::ui::{Shown, Ui, badge, panel, sign_button, to, to_list, unmeasured};

/// Narrower than this many characters, columns go one below the other. The style sheet agrees.
const NARROWEST: usize = 30;

#[function_component]
pub fn Compare(shown: &Shown) -> Html {
    let (Shown { ui, session }, root) = (shown, use_node_ref());
    let size = use_width(&root);
    let width = size.columns(1.0);
    trace::use_scrolled_to_end(&root, (ui.revision, width));
    if size.is_unknown() {
        return unmeasured("div.compare", &root);
    }
    let language = session.program.language;
    let View::Compare(kind) = View::chosen(&ui.options, &session.program) else { return Html::default() };
    let comparison = session.comparison(kind).borrow();
    let places = (0..).zip(&comparison.columns);
    let places: Vec<u64> = places.map(|(index, column)| place(index, &ui.options).min(column.run.count())).collect();
    let each = width / (width / NARROWEST).clamp(1, places.len().max(1));
    let choose = |other: Kind| {
        ui.pressed(
            other.title(language).get(ui.locale),
            other == kind,
            vec![to("compare", other.id()), ("apart", None)],
        )
    };
    let switches = el("div.switches")
        .attr("role", "group")
        .label(ui.t("What to compare", "Que comparer"))
        .children(Kind::available(language).into_iter().map(choose))
        .maybe(
            (!ui.options.numbers("apart").is_empty())
                .then(|| ui.button(ui.t("Step together again", "Avancer de nouveau ensemble"), vec![("apart", None)])),
        );
    let content = match kind {
        Kind::Alpha => alpha::alpha(shown),
        _ => el("div.columns").children(
            comparison
                .columns
                .iter()
                .enumerate()
                .map(|(index, own)| column(own, index, &places, each, width < trace::PHONE, ui)),
        ),
    };
    el("div.compare").node_ref(&root).child(switches).child(content).into()
}

/// The step that a column is asked to be at.
pub fn place(column: usize, options: &Options) -> u64 {
    options.numbers("apart").get(column).copied().or(options.number("step")).unwrap_or(0)
}

fn column(column: &Column, index: usize, places: &[u64], width: usize, has_own_row: bool, ui: &Ui) -> El {
    let (run, scribe) = (&column.run, ui.scribe(&column.program));
    let columns = width.saturating_sub(16 + trace::overhang(places[index], ui));
    let lines = if ui.options.flag("present") { 4 } else { 12 };
    let room = Room { lines, nodes: 70, columns };
    let view = Rc::new(StepView::new(run, place(index, &ui.options), room, ProofStyle::Rules, &scribe));
    let at = view.count;
    let move_to = |step: u64| {
        ui.changes(vec![to_list(
            "apart",
            places.iter().enumerate().map(|(other, &place)| if other == index { step } else { place }),
        )])
    };
    let excess_at = |step: &Moment| column.excess_at(step.before.count, step.fired.as_ref().ok()?.redex.origin());
    let (title, arrow) = (column.title.get(ui.locale), scribe.semantics.arrows.step);
    // The current term's type is 7% larger, except in a lecture, which has room to spare.
    let free = if has_own_row { width.saturating_sub(4) } else { columns.saturating_sub(3) };
    let across = if ui.options.flag("present") { columns } else { free * 100 / 107 };
    let current = view.term.lines(across.saturating_sub(dots_width(view.hidden_frames))).inert();
    let term = el("div")
        .child(block(&within_hidden_frames(current, view.hidden_frames)).attr("part", "term"))
        .maybe(excess_at(&view.moment).filter(|_| at < run.count()).map(|excess| remark(excess, ui)));
    let line = {
        let earlier: Vec<_> = view.earlier().iter().map(|step| (excess_at(step), move_to(step.before.count))).collect();
        let (view, ui) = (view.clone(), ui.clone());
        Callback::from(move |index: usize| {
            let (excess, go_back) = earlier[index].clone();
            trace::earlier(&view.line(index, &scribe), arrow, excess.map(|excess| remark(excess, &ui)), go_back, &ui)
        })
    };
    let earlier = trace::Lines { view: view.clone(), line, in_sight: lines as usize }.draw(columns, ui);
    let next = match &view.next {
        Next::Step(step) => group()
            .child(el("p.caption").text(ui.t("next: ", "ensuite : ")).child(label_name(step.label)))
            .child(clashes(step)),
        Next::End(end) => el("p.caption").child(sentence(&end.explanation)),
        Next::Unknown => group(),
    };
    let movers = el("div.switches")
        .child(sign_button(
            "←",
            &say!(ui.locale, "Previous, {title}", "Précédent, {title}"),
            move_to(at.saturating_sub(1)),
        ))
        .child(sign_button("→", &say!(ui.locale, "Next, {title}", "Suivant, {title}"), move_to(at + 1)));
    let is_secret = ui.options.flag("present") && at < run.count();
    let trace = el("div.trace").child(trace::history(el("div").child(earlier)));
    panel(title, movers)
        .child(tally(column, ui).class_if(is_secret, "secret"))
        .child(trace.child(trace::line(el("div.current"), at, arrow, view.arrived_by, term, ui)))
        .child(next)
        .maybe(view.memory.as_ref().map(|heap| memory::table(heap, ui)))
}

fn remark(excess: Excess, ui: &Ui) -> El {
    badge("excess", if excess == Excess::Wasted { ui.t("wasted", "inutile") } else { ui.t("duplicated", "dupliqué") })
}

/// How many steps the column takes, to what end, and how many of them are extra.
fn tally(column: &Column, ui: &Ui) -> El {
    let ending = column.run.outcome().map(|outcome| {
        let (words, value) = verdict(outcome, || column.run.result(), &ui.scribe(&column.program));
        group().text(" · ").text(&words).text(" ").child(formula(&value))
    });
    let excess = column.excess().map(|(kind, steps)| {
        let steps = ui.locale.steps(steps);
        match kind {
            Excess::Wasted => {
                say!(ui.locale, "{steps} of wasted work", "{steps} de travail inutile")
            }
            Excess::Duplicated => say!(ui.locale, "{steps} of duplicated work", "{steps} de travail dupliqué"),
        }
    });
    el("div.tally")
        .child(
            el("p")
                .child(el("b").text(&ui.locale.steps(column.run.count())))
                .child(ending.unwrap_or_else(|| group().text("…"))),
        )
        .child(el("p.excess").text(&excess.unwrap_or_default()))
}
