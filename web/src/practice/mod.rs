//! The Practice view: the student answers, and the library judges.

mod derivation;
mod feedback;
mod fresh;
mod question;
mod reduction;
mod state;
mod trace;
mod unfinished;

use petitpas::session::{Read, TaskView, to};
use web_sys::Element;
use yew::prelude::*;

use crate::browser::{find, focus};
use crate::components::Switch;
use crate::draw::boxes::request;
use crate::draw::pointing::Pointed;
use crate::hooks::use_state_for;
use crate::hooks::use_width;
use crate::ui::SessionProps;
use crate::views::refusal;
use crate::views::trace::use_scrolled_to_end;
use fresh::FreshExercise;
use state::use_exercise;

#[function_component]
pub fn PracticeView(SessionProps { ui, session }: &SessionProps) -> Html {
    let (root, exercise) = (use_node_ref(), use_exercise(session, ui));
    let size = use_width(&root);
    let (pointed, point) = use_state_for::<_, Pointed>(exercise.question_number());
    use_scrolled_to_end(&root, (exercise.question_number(), size.columns(1.0)));
    {
        let (root, exercise) = (root.clone(), exercise.clone());
        use_effect(move || {
            // The control that was used may be gone, so the keyboard goes to where the next answer is given.
            if exercise.take_wants_focus() {
                focus(root.cast::<Element>().and_then(|root| find(&root, ".answers-here")));
            }
        });
    }

    let request = request(ui, size);
    let task = exercise.practice().view(&request, size.columns(1.1).saturating_sub(6), &ui.options, ui.locale);
    let work = match task {
        TaskView::Reduction(task) => reduction::panels(&task, &exercise, session, size, pointed, point),
        TaskView::Derivation(task) => derivation::panel(&task, &exercise, session, &request),
        TaskView::WrittenTrace(feedback) => trace::panel(&feedback, &exercise),
        TaskView::Refused(reason) => refusal(&reason),
    };
    let switch = |id: &str, label: &'static str| {
        html! { <Switch is_on={ui.options.text("task") == id} onclick={ui.sets([to("task", id)])}>{ label }</Switch> }
    };
    // A teacher's own program, which cannot be edited, is not replaced either.
    let offers_others = !ui.options.flag("readonly") || ui.options.get("exercise").is_some();
    let solved = ui.locale.number(exercise.practice().solved as u64);
    html! {
        <div ref={root} class="practice">
            <div class="practice-head">
                <div class="switches" role="group" aria-label={ui.t("Kind of exercise", "Type d’exercice")}>
                    { switch("steps", ui.t("Take the steps", "Faire les pas")) }
                    if session.has_big_steps() {
                        { switch("derivation", ui.t("Build the derivation", "Construire la dérivation")) }
                    }
                    { switch("trace", ui.t("Check a trace", "Vérifier une trace")) }
                </div>
                <span class="aside">
                    { ui.t("Solved in this browser: ", "Résolus dans ce navigateur : ") }{ solved }
                </span>
                if ui.is_app && offers_others {
                    { unfinished::menu(&exercise.practice().unfinished, ui) }
                }
                if offers_others {
                    <FreshExercise {ui} {session} />
                }
            </div>
            { work }
        </div>
    }
}
