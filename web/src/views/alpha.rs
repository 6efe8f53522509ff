//! Is the program α-equivalent to another term?

use petitpas::internal::Program;
use petitpas::internal::options::Read;
use petitpas::internal::view::alpha::compare;

use crate::dom::{El, On, el, group};
use crate::draw::text::{formula, sentence};
use crate::ui::{Shown, code_field};

pub fn alpha(columns: usize, Shown { ui, session }: &Shown) -> El {
    let other = ui.options.text("other");
    let mut options = session.program.options.clone();
    let answer = match options.set("program", other).and_then(|()| Program::new(&options)) {
        Err(_) if other.trim().is_empty() => group(),
        Err(error) => el("p.error").child(sentence(&error.to_string())),
        Ok(other) => {
            let mut scribe = ui.scribe(&session.program);
            scribe.free = scribe.free.union(other.term.free());
            let view = compare(&session.program.term, &other.term, columns.saturating_sub(6), &scribe);
            let (class, verdict) = match view.are_equivalent {
                true => ("good", ui.t("Yes, they are α-equivalent. ", "Oui, ils sont α-équivalents. ")),
                false => ("bad", ui.t("No, they are not α-equivalent. ", "Non, ils ne sont pas α-équivalents. ")),
            };
            let verdict = el("p.verdict").class(class).child(el("b").text(verdict)).child(sentence(&view.explanation));
            group().children(view.terms.iter().map(|term| el("p.side").child(formula(term)))).child(verdict)
        }
    };
    let question = ui.t(
        "Is the program the same as this term, up to the names of bound variables?",
        "Le programme est-il ce terme, aux noms des variables liées près ?",
    );
    el("section.panel.alpha")
        .child(el("label").text(question).child(code_field(other).on(On::oninput, ui.reads("other"))))
        .child(el("div").attr("role", "status").child(answer))
}
