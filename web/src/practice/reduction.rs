//! Taking the steps: the trace so far, the term to point at, and its tree.

use std::rc::Rc;

use petitpas::internal::engine::rule::Reach;
use petitpas::internal::practice::exercise::{Answer, Task};
use petitpas::internal::practice::reduction::{Reduction, Stage};
use petitpas::internal::syntax::print;
use petitpas::internal::view::formula::Marks;
use petitpas::internal::view::scribe::Scribe;
use petitpas::internal::view::step::{StepView, TraceLine};
use yew::prelude::*;

use super::desk::{Desk, Handle, Move, Reply};
use super::question::{claim, field, question, rules};
use crate::browser::Size;
use crate::dom::{El, el, group};
use crate::draw::text::{Pointed, formula, sentence, tokens};
use crate::draw::tree::{FOCUS, is_large, tree};
use crate::draw::viewport::viewport;
use crate::stages::deferred;
use crate::ui::{aside, button, panel};
use crate::views::pointing::Pointing;
use crate::views::{memory, trace};

/// The width, in ems, from which the tree is beside the term. The style sheet agrees.
const TWO_COLUMNS: f64 = 50.0;

pub fn panels(
    task: &Reduction,
    desk: &Desk,
    handle: &Handle,
    size: Size,
    pointed: &UseStateHandle<(u64, Pointed)>,
    scribe: &Scribe,
) -> El {
    let ui = &handle.shown.ui;
    let noted = match &desk.reply {
        Reply::Wrong(finding) => finding.place.as_ref().zip(Some(Marks::CULPRIT)),
        _ => desk.exercise().and_then(|exercise| exercise.hints.last()?.place.as_ref()).zip(Some(Marks::FRESH)),
    };
    let (view, is_finding) = (Rc::new(task.view(noted, scribe)), task.stage == Stage::Find);
    // What was pointed at for another question means nothing for this one.
    let (setter, turn) = (pointed.setter(), desk.turn);
    let pointed = if pointed.0 == turn && is_finding { pointed.1.clone() } else { Pointed::default() };
    let pointing =
        Pointing::new(&view, &pointed, Callback::from(move |at| setter.set((turn, at))), choose(&view, handle));
    let listen = |element| if is_finding { pointing.listen(element) } else { element };

    let share = if size.width < TWO_COLUMNS * size.font { 1.0 } else { 0.6 };
    let columns = size.columns(1.25 / share).saturating_sub(10).max(16);
    let live = el("div.formula.live").class_if(is_finding, "choosable").attr("part", "term");
    let live = live.child(tokens(&view.innermost().lines(columns), Some(&pointed)));
    let label = ui.t(
        "Current term; the up and down arrows walk it, and Enter chooses",
        "Terme courant ; les flèches haut et bas le parcourent, et Entrée choisit",
    );
    let outside_cell = view.forced.as_ref().map(|(cell, _)| {
        let term = el("div.formula.outer").child(tokens(&view.term.lines(columns).inert(), None));
        group().child(term).child(aside(ui.t("inside the cell ", "dans la cellule ")).child(formula(cell)))
    });
    let term = el("div")
        .maybe(outside_cell)
        .child(listen(el("div.scroll").class_if(is_finding, "answers-here").scrolls(label)).child(live));
    let arrow = scribe.semantics.arrows.step;
    let earlier = |line: &TraceLine| {
        trace::line(el("div"), line.count, arrow, line.arrived_by, el("span").child(formula(&line.term)), ui)
    };
    let earlier = (view.count > 0).then(|| {
        trace::history(el("div").children(task.lines(scribe).iter().map(earlier)))
            .scrolls(ui.t("Earlier terms", "Termes précédents"))
    });
    let current = trace::line(el("div.current"), view.count, arrow, view.arrived_by, term, ui);
    let spoken = view.innermost().nodes.get(pointed.nodes.start).filter(|_| !pointed.nodes.is_empty());
    let reduction = panel(ui.t("Your reduction", "Votre réduction"), group())
        .class("reduction")
        .child(el("div.trace").maybe(earlier).child(current))
        .child(
            el("p.unseen")
                .attr("aria-live", "polite")
                .text(&spoken.map(|node| scribe.quote(&node.term)).unwrap_or_default()),
        )
        .child(question(task.question(ui.locale), answers(task, desk, handle, scribe), desk, handle, scribe));

    let title = ui.t("Expression tree", "Arbre de l’expression");
    let drawing = listen(tree(view.innermost(), &pointed, ui.locale));
    let drawing = Html::from(viewport(ui, title, FOCUS, true, drawing));
    let drawing = deferred(is_large(view.innermost()).into(), move || group().node(drawing.clone()));
    let beside = el("div.beside")
        .maybe(view.memory.as_ref().map(|memory| memory::beside(memory, ui)))
        .child(panel(title, group()).class("tree-panel").child(drawing));
    el("div.steps").child(reduction).child(beside)
}

fn choose(view: &Rc<StepView>, handle: &Handle) -> Callback<usize> {
    let (view, handle) = (view.clone(), handle.clone());
    Callback::from(move |node| {
        let path = match handle.desk.borrow().exercise().map(|exercise| &exercise.task) {
            Some(Task::Reduce(task)) => task.path_of(node, &view),
            _ => return,
        };
        handle.play(Move::Answer(Answer::Redex(path)));
    })
}

fn answers(task: &Reduction, desk: &Desk, handle: &Handle, scribe: &Scribe) -> El {
    let (ui, answers) = (&handle.shown.ui, el("div.answers"));
    match task.stage {
        Stage::Find => {
            let how = ui.t(
                "Click it, or use ↑ ↓ and Enter. If there is none:",
                "Cliquez dessus, ou utilisez ↑ ↓ et Entrée. S’il n’y en a pas :",
            );
            let has_values = scribe.semantics.reach == Reach::Values;
            let finished = match has_values {
                true => ui.t("It is a value", "C’est une valeur"),
                false => ui.t("It is a normal form", "C’est une forme normale"),
            };
            answers
                .child(aside(how))
                .child(claim(finished, Answer::Finished, handle))
                .maybe(has_values.then(|| claim(ui.t("It is stuck", "Il est bloqué"), Answer::Stuck, handle)))
        }
        Stage::Name => {
            answers.child(rules(&scribe.semantics.all_axioms().map(|axiom| axiom.label).collect::<Vec<_>>(), handle))
        }
        Stage::Write => {
            let copy = handle.plays(Move::Fill(print::plain(task.shown().1, scribe.style.grammar)));
            answers
                .child(field(ui.t("Next term", "Terme suivant"), desk, handle))
                .child(button(ui.t("Copy the term", "Recopier le terme"), copy))
        }
        Stage::Done(_) => answers.maybe(task.why_stuck(scribe).map(|why| el("p").child(sentence(&why)))),
    }
}
