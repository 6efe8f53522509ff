//! The rule sheet, with the rules in use marked.

use petitpas::internal::options::Read;
use petitpas::internal::view::proof::{CONTEXT, Inference};
use petitpas::internal::view::sheet::{Part, Section, sheet};
use web_sys::Element;
use yew::prelude::*;

use super::{View, derivation};
use crate::browser::{find, scroll_to_show};
use crate::draw::inference::inference;
use crate::draw::text::formula;
use crate::ui::{Shown, sign_button};

#[function_component]
pub fn RuleSheet(shown: &Shown) -> Html {
    let (Shown { ui, session }, root) = (shown, use_node_ref());
    let (part, in_use) = rules_in_use(shown);
    {
        let root = root.clone();
        use_effect_with((part, in_use.clone()), move |_| {
            root.cast::<Element>().and_then(|root| find(&root, ".in-use").map(|rule| scroll_to_show(&root, &rule)));
        });
    }
    let sections = sheet(&ui.scribe(&session.program), ui.proofs(&session.program), ui.options.flag("env"));
    let section = |section: &Section| {
        let rule = |rule: &Inference| {
            let is_in_use =
                section.part == part && rule.label.as_ref().is_some_and(|label| in_use.contains(&&*label.id));
            html! {
                <li class={classes!(is_in_use.then_some("in-use"))} aria-current={is_in_use.then_some("true")}>
                    { inference(rule) }
                    if !rule.condition.is_empty() { <p class="where">{ formula(&rule.condition) }</p> }
                    if is_in_use { <span class="badge">{ ui.t("in use", "utilisée") }</span> }
                </li>
            }
        };
        html! {
            <>
                <h3>{ section.title.get(ui.locale) }</h3>
                { for section.lines.iter().map(|line| html! { <p class="production">{ formula(line) }</p> }) }
                if !section.rules.is_empty() { <ul class="rules">{ for section.rules.iter().map(rule) }</ul> }
            </>
        }
    };
    let title = session.program.language.grammar.title.get(ui.locale);
    html! {
        <section ref={root} class="panel sheet" tabindex="0" aria-label={ui.t("Rule sheet", "Fiche des règles")}>
            <div class="panel-head">
                <h2>{ title }{ " " }{ session.program.variant.title.get(ui.locale) }</h2>
                { sign_button("×", ui.t("Close the rules", "Fermer les règles"), ui.sets("sheet", false)) }
            </div>
            { for sections.iter().map(section) }
            <p class="aside">{ ui.t("† goes beyond the course.", "† va au-delà du cours.") }</p>
        </section>
    }
}

fn rules_in_use(shown: &Shown) -> (Part, Vec<&'static str>) {
    let Shown { ui, session } = shown;
    let view = View::chosen(&ui.options, &session.program);
    let next =
        view.position(&ui.options, session).filter(|position| position.at < position.last).map(|position| position.at);
    match (view, next) {
        (View::Derivation, _) => {
            (Part::BigSteps, derivation::rule_in_use(shown).map(|label| label.id).into_iter().collect())
        }
        (View::Machine, Some(at)) => {
            let taken = session.machine_if(view).and_then(|machine| machine.configuration(at).step().ok());
            (Part::Machine, taken.map(|(taken, _)| taken.label().id).into_iter().collect())
        }
        (View::Steps, Some(at)) => {
            (Part::SmallSteps, session.run().moment(at).innermost_rules(64).chain([CONTEXT.id]).collect())
        }
        _ => (Part::Syntax, Vec::new()),
    }
}
