//! Taking the steps: the trace so far, the term to point at, and its tree.

use petitpas::session::{Action, Answers, ReductionTask, Session, TraceLine};
use yew::prelude::*;

use super::question::question;
use super::state::Exercise;
use crate::components::Panel;
use crate::draw::pointing::{Pointed, Pointing};
use crate::draw::text::{formula, pointable_tokens};
use crate::draw::tree::{ExpressionTree, FOCUS, tree};
use crate::draw::viewport::Viewport;
use crate::hooks::Size;
use crate::views::{memory, trace};

/// The width, in ems, from which the tree is beside the term. The style sheet agrees.
const TWO_COLUMNS: f64 = 50.0;

pub fn panels(
    task: &ReductionTask,
    exercise: &Exercise,
    session: &Session,
    size: Size,
    pointed: Pointed,
    point: Callback<Pointed>,
) -> Html {
    let (ui, step, window) = (&exercise.ui, &task.step, task.step.innermost());
    let asks_for_redex = matches!(task.question.answers, Answers::Redex { .. });
    let (pointing, pointed) = if asks_for_redex {
        let exercise = exercise.clone();
        let choose = Callback::from(move |node| exercise.act(Action::ChooseNode(node)));
        (Pointing::new(step, &pointed, point, choose), pointed)
    } else {
        Default::default()
    };

    let share = if size.width < TWO_COLUMNS * size.font { 1.0 } else { 0.6 };
    let columns = size.columns(1.25 / share).saturating_sub(10).max(16);
    let label = ui.t(
        "Current term; the up and down arrows walk it, and Enter chooses",
        "Terme courant ; les flèches haut et bas le parcourent, et Entrée choisit",
    );
    let Pointing { onpointerover, onpointerleave, onclick, onkeydown } = &pointing;
    let term = html! {
        <div class="term">
            { trace::outside_forced_cell(step, columns, None, ui) }
            <div class={classes!("scroll", asks_for_redex.then_some("answers-here"))} tabindex="0" role="group"
                aria-label={label} {onpointerover} {onpointerleave} {onclick} {onkeydown}>
                <div class={classes!("formula", "live", asks_for_redex.then_some("choosable"))} part="term">
                    { pointable_tokens(&window.lines(columns), &pointed) }
                </div>
            </div>
        </div>
    };
    let earlier = |line: &TraceLine| {
        let term = html! { <span class="term">{ formula(&line.term) }</span> };
        html! { <div class="trace-line">{ trace::cells(line.count, task.arrow, term, line.arrived_by, ui) }</div> }
    };
    let spoken = pointed.root().and_then(|node| window.nodes.get(node));
    let tree_title = ui.t("Expression tree", "Arbre de l’expression");
    let drawing =
        ExpressionTree { window, pointed: &pointed, pointing: &pointing, candidates: &[], rule: None, label: None };
    html! {
        <div class="steps">
            <Panel title={ui.t("Your reduction", "Votre réduction")} class="reduction">
                <div class="trace">
                    if step.count > 0 {
                        <div class="earlier" tabindex="0" role="group"
                            aria-label={ui.t("Earlier terms", "Termes précédents")}>
                            <div>{ for task.earlier.iter().map(earlier) }</div>
                        </div>
                    }
                    { trace::current_line(step, task.arrow, term, ui) }
                </div>
                <p class="unseen" aria-live="polite">
                    { spoken.map(|node| session.quote(node, &ui.options, ui.locale)).unwrap_or_default() }
                </p>
                { question(&task.question, Html::default(), exercise) }
            </Panel>
            <div class="beside">
                if let Some(memory) = &step.memory {
                    { memory::panel(memory, ui) }
                }
                <Panel title={tree_title} class="tree-panel">
                    <Viewport {ui} label={tree_title} follow={FOCUS}>{ tree(drawing, ui.locale) }</Viewport>
                </Panel>
            </div>
        </div>
    }
}
