//! Is the program α-equivalent to another term?

use petitpas::internal::Program;
use petitpas::internal::options::Read;
use petitpas::internal::pace::Paced;
use petitpas::internal::view::alpha::compare;
use yew::prelude::*;

use crate::browser::use_width;
use crate::component::component;
use crate::dom::{El, On, el, group};
use crate::draw::text::{formula, sentence};
use crate::slices::Errand;
use crate::ui::{Shown, aside, code_field};

pub fn alpha(shown: &Shown) -> El {
    let ui = &shown.ui;
    let question = ui.t(
        "Is the program the same as this term, up to the names of bound variables?",
        "Le programme est-il ce terme, aux noms des variables liées près ?",
    );
    let field = code_field(ui.options.text("other")).on(On::oninput, ui.reads("other"));
    el("section.panel.alpha").child(el("label").text(question).child(field)).child(component::<Answer>(shown.clone()))
}

#[function_component]
fn Answer(shown: &Shown) -> Html {
    let (ui, root) = (&shown.ui, use_node_ref());
    let (columns, errand, redraw) = (use_width(&root).columns(1.0), use_mut_ref(Errand::new), use_force_update());
    let mut errand = errand.borrow_mut();
    let start = || {
        let shown = shown.clone();
        Some(Paced::new(async move { Html::from(answer(columns, &shown).await) }))
    };
    errand.run((ui.revision, columns), start, redraw, ui);
    let answer = errand.result.clone().unwrap_or_else(|| aside(ui.t("Comparing…", "Comparaison…")).into());
    el("div").node_ref(&root).attr("role", "status").state("aria-busy", errand.is_under_way()).node(answer).into()
}

async fn answer(columns: usize, Shown { ui, session }: &Shown) -> El {
    let (text, mut options) = (ui.options.text("other"), session.program.options.clone());
    let other = match options.set("program", text) {
        Ok(()) => Program::paced(&options).await,
        Err(error) => Err(error),
    };
    let other = match other {
        Ok(other) => other,
        Err(_) if text.trim().is_empty() => return group(),
        Err(error) => return el("p.error").child(sentence(&error.to_string())),
    };
    let mut scribe = ui.scribe(&session.program);
    scribe.free = scribe.free.union(other.term.free());
    let view = compare(&session.program.term, &other.term, columns.saturating_sub(3), &scribe).await;
    let (class, verdict) = match view.are_equivalent {
        true => ("good", ui.t("Yes, they are α-equivalent. ", "Oui, ils sont α-équivalents. ")),
        false => ("bad", ui.t("No, they are not α-equivalent. ", "Non, ils ne sont pas α-équivalents. ")),
    };
    let verdict = el("p.verdict").class(class).child(el("b").text(verdict)).child(sentence(&view.explanation));
    group().children(view.terms.iter().map(|term| el("p.side").child(formula(term)))).child(verdict)
}
