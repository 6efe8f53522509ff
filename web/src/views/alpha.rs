//! Is the program α-equivalent to another term?

use petitpas::internal::Program;
use petitpas::internal::options::Read;
use petitpas::internal::view::alpha::compare;
use yew::prelude::*;

use crate::app::Message;
use crate::browser::value_of;
use crate::draw::text::{formula, sentence};
use crate::ui::{Shown, to};

pub fn alpha(columns: usize, Shown { ui, session }: &Shown) -> Html {
    let other = ui.options.text("other");
    let mut options = session.program.options.clone();
    let answer = match options.set("program", other).and_then(|()| Program::new(&options)) {
        Err(_) if other.trim().is_empty() => Html::default(),
        Err(error) => html! { <p class="error">{ sentence(&error.to_string()) }</p> },
        Ok(other) => {
            let mut scribe = ui.scribe(&session.program);
            scribe.free = scribe.free.union(other.term.free());
            let view = compare(&session.program.term, &other.term, columns.saturating_sub(6), &scribe);
            let (class, verdict) = match view.are_equivalent {
                true => ("verdict good", ui.t("Yes, they are α-equivalent. ", "Oui, ils sont α-équivalents. ")),
                false => {
                    ("verdict bad", ui.t("No, they are not α-equivalent. ", "Non, ils ne sont pas α-équivalents. "))
                }
            };
            html! {
                <>
                    { for view.terms.iter().map(|term| html! { <p class="side">{ formula(term) }</p> }) }
                    <p {class}><b>{ verdict }</b>{ sentence(&view.explanation) }</p>
                </>
            }
        }
    };
    let oninput = ui.send.reform(|event: InputEvent| Message::Set(vec![to("other", value_of(&event))]));
    html! {
        <section class="panel alpha">
            <label>
                { ui.t("Is the program the same as this term, up to the names of bound variables?", "Le programme est-il ce terme, aux noms des variables liées près ?") }
                <input type="text" spellcheck="false" autocapitalize="off" autocomplete="off" value={other.to_owned()} {oninput} />
            </label>
            <div role="status">{ answer }</div>
        </section>
    }
}
