//! The rule sheet, with the rules in use marked.

use petitpas::internal::options::Read;
use petitpas::internal::view::formula::{Formula, Token};
use petitpas::internal::view::proof::{CONTEXT, Inference};
use petitpas::internal::view::sheet::{Part, Section, sheet};
use petitpas::say;
use web_sys::Element;
use yew::prelude::*;

use super::{View, derivation};
use crate::browser::{find, scroll_to_show};
use crate::dom::{El, el, group};
use crate::draw::inference::inference;
use crate::draw::text::formula;
use crate::slices::use_frame_by_frame;
use crate::ui::{Shown, aside, badge, panel, sign_button};

#[function_component]
pub fn RuleSheet(shown: &Shown) -> Html {
    let (Shown { ui, session }, root) = (shown, use_node_ref());
    let (part, in_use) = rules_in_use(shown);
    let sections = sheet(&ui.scribe(&session.program), ui.proofs(&session.program), ui.options.flag("env"));
    let of_syntax = sections.iter().take_while(|section| section.rules.is_empty()).count();
    let drawn = use_frame_by_frame(of_syntax, sections.len());
    {
        let root = root.clone();
        use_effect_with((part, in_use.clone(), drawn), move |_| {
            root.cast::<Element>().and_then(|root| find(&root, ".in-use").map(|rule| scroll_to_show(&root, &rule)));
        });
    }
    let section = |section: &Section| {
        let rule = |rule: &Inference| {
            let is_in_use =
                section.part == part && rule.label.as_ref().is_some_and(|label| in_use.contains(&&*label.id));
            el("li")
                .class_if(is_in_use, "in-use")
                .attr_if(is_in_use, "aria-current", "true")
                .child(inference(rule))
                .maybe((!rule.condition.is_empty()).then(|| el("p.where").child(formula(&rule.condition))))
                .maybe(is_in_use.then(|| badge("", ui.t("in use", "utilisée"))))
        };
        group()
            .child(el("h3").text(section.title.get(ui.locale)))
            .children(section.lines.iter().map(production))
            .maybe((!section.rules.is_empty()).then(|| el("ul.rules").children(section.rules.iter().map(rule))))
    };
    let (language, variant) =
        (session.program.language.grammar.title.get(ui.locale), session.program.variant.title.get(ui.locale));
    let title = say!(ui.locale, "Rules of {language} {variant}", "Règles de {language} {variant}");
    let content = el("div.sections")
        .node_ref(&root)
        .scrolls(title.trim_end())
        .state("aria-busy", drawn < sections.len())
        .children(sections.iter().take(drawn).map(section))
        .child(aside(ui.t("† goes beyond the course.", "† va au-delà du cours.")));
    panel(title.trim_end(), sign_button("×", ui.t("Close the rules", "Fermer les règles"), ui.sets("sheet", false)))
        .class("sheet")
        .child(content)
        .into()
}

/// It breaks between its alternatives rather than inside one.
fn production(line: &Formula) -> El {
    let (mut production, mut alternative) = (el("p.production"), Formula::default());
    for token in &line.0 {
        for text in token.text.split_inclusive("| ") {
            alternative.0.push(Token { text: text.into(), ..token.clone() });
            if text.ends_with("| ") {
                production = production.child(formula(&std::mem::take(&mut alternative)));
            }
        }
    }
    production.child(formula(&alternative))
}

fn rules_in_use(shown: &Shown) -> (Part, Vec<&'static str>) {
    let Shown { ui, session } = shown;
    let view = View::chosen(&ui.options, &session.program);
    let next =
        view.position(&ui.options, session).filter(|position| position.at < position.last).map(|position| position.at);
    match (view, next) {
        (View::Derivation, _) => (Part::BigSteps, derivation::rule_in_use(shown).into_iter().collect()),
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
