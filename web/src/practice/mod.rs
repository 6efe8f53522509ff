//! The Practice view: the student answers, and the library judges.

mod derivation;
mod desk;
mod feedback;
pub mod fresh;
mod question;
mod reduction;
mod trace;

use petitpas::internal::options::Read;
use petitpas::internal::practice::exercise::Task;
use web_sys::Element;
use yew::prelude::*;

use crate::browser::{find, focus, use_width};
use crate::dom::{El, el, group};
use crate::draw::text::{Pointed, sentence};
use crate::ui::{Shown, Ui, to, unmeasured};
use crate::views::trace::use_scrolled_to_end;
use desk::{Desk, Handle};

#[function_component]
pub fn Practice(shown: &Shown) -> Html {
    let Shown { ui, session } = shown;
    let (root, pointed) = (use_node_ref(), use_state_eq(|| (0, Pointed::default())));
    let (size, cell) = (use_width(&root), use_mut_ref(|| Desk::open(shown)));
    if !cell.borrow().is_for(shown) {
        let earlier = cell.replace(Desk::open(shown));
        cell.borrow_mut().turn = earlier.turn + 1;
    }
    let handle = Handle { desk: cell.clone(), shown: shown.clone() };
    let wants_focus = std::mem::take(&mut cell.borrow_mut().wants_focus);
    let (desk, scribe) = (cell.borrow(), ui.scribe(&session.program));
    use_scrolled_to_end(&root, (desk.turn, 0));
    {
        let root = root.clone();
        use_effect(move || {
            // The control that was used may be gone, so the keyboard goes to where the next answer is given.
            focus(root.cast::<Element>().filter(|_| wants_focus).and_then(|root| find(&root, ".answers-here")));
        });
    }
    if size.is_unknown() {
        return unmeasured("div.practice", &root);
    }
    let work = match &desk.exercise {
        None => trace::panel(&desk, &handle, &scribe),
        Some(Err(refusal)) => el("section.panel").child(el("p.note").child(sentence(&refusal.to_string()))),
        Some(Ok(exercise)) => match &exercise.task {
            Task::Reduce(task) => reduction::panels(task, &desk, &handle, size, &pointed, &scribe),
            Task::Derive(task) => derivation::panel(task, &desk, &handle, size, &scribe),
        },
    };
    let solved = ui.locale.number(desk.solved as u64);
    let head = el("div.practice-head")
        .child(tasks(shown))
        .child(el("span.aside").text(ui.t("Solved in this browser: ", "Résolus dans ce navigateur : ")).text(&solved))
        .child(if offers_others(ui) { fresh::tools(shown) } else { group() });
    el("div.practice").node_ref(&root).child(head).child(work).into()
}

/// A teacher's own program, which cannot be edited, is not replaced either.
fn offers_others(ui: &Ui) -> bool {
    !ui.options.flag("readonly") || ui.options.get("exercise").is_some()
}

fn tasks(Shown { ui, session }: &Shown) -> El {
    let task = |label, id: &str| ui.pressed(label, ui.options.text("task") == id, vec![to("task", id)]);
    let has_big_steps = !session.program.semantics().big_steps.is_empty();
    el("div.switches")
        .attr("role", "group")
        .label(ui.t("Kind of exercise", "Type d’exercice"))
        .child(task(ui.t("Take the steps", "Faire les pas"), "steps"))
        .maybe(has_big_steps.then(|| task(ui.t("Build the derivation", "Construire la dérivation"), "derivation")))
        .child(task(ui.t("Check a trace", "Vérifier une trace"), "trace"))
}
