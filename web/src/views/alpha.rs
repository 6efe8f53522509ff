//! Is the program α-equivalent to another term?

use petitpas::session::{AlphaView, Read};
use yew::prelude::*;

use crate::components::CodeField;
use crate::draw::text::{formula, sentence};
use crate::hooks::use_width;
use crate::ui::{SessionProps, Ui};

#[function_component]
pub fn Alpha(SessionProps { ui, session }: &SessionProps) -> Html {
    let root = use_node_ref();
    let columns = use_width(&root).columns(1.0).saturating_sub(3);
    let other = ui.options.text("other");
    let answer = match session.alpha_equivalence(columns, &ui.options, ui.locale) {
        Ok(comparison) => answer(&comparison, ui),
        Err(_) if other.trim().is_empty() => Html::default(),
        Err(error) => html! { <p class="error">{ sentence(&error.to_string()) }</p> },
    };
    html! {
        <section class="panel alpha">
            <label>
                { ui.t(
                    "Is the program the same as this term, up to the names of bound variables?",
                    "Le programme est-il ce terme, aux noms des variables liées près ?",
                ) }
                <CodeField value={other.to_owned()} oninput={ui.sets_to_value("other")} />
            </label>
            <div ref={root} role="status">{ answer }</div>
        </section>
    }
}

fn answer(comparison: &AlphaView, ui: &Ui) -> Html {
    let (class, verdict) = match comparison.are_equivalent {
        true => ("good", ui.t("Yes, they are α-equivalent. ", "Oui, ils sont α-équivalents. ")),
        false => ("bad", ui.t("No, they are not α-equivalent. ", "Non, ils ne sont pas α-équivalents. ")),
    };
    html! {
        <>
            for term in &comparison.terms {
                <p class="side">{ formula(term) }</p>
            }
            <p class={classes!("verdict", class)}><b>{ verdict }</b>{ sentence(&comparison.explanation) }</p>
        </>
    }
}
