//! The rule sheet, with the rules in use marked.

use petitpas::internal::Locale;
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
use crate::stages::{kept, use_frame_by_frame};
use crate::ui::{Shown, aside, badge, panel, sign_button};

/// The rules and productions that are added to the sheet at a time, as it opens.
const ENTRIES_A_FRAME: usize = 4;

#[function_component]
pub fn RuleSheet(shown: &Shown) -> Html {
    let (Shown { ui, session }, root) = (shown, use_node_ref());
    let (part, in_use) = rules_in_use(shown);
    let (program, with_environments) = (&session.program, ui.options.flag("env"));
    let (language, variant) = (program.language.grammar.title.get(ui.locale), program.variant.title.get(ui.locale));
    let title = say!(ui.locale, "Rules of {language} {variant}", "Règles de {language} {variant}");
    let (proofs, syntax) = (ui.proofs(program), ui.options.text("syntax"));
    let edition = format!(
        "{title} {} {} {with_environments} {syntax}",
        std::ptr::from_ref(program.semantics()).addr(),
        proofs as u8
    );
    let sections = use_memo(edition.clone(), |_| sheet(&ui.scribe(program), proofs, with_environments));
    let entries: usize = sections.iter().map(|section| section.lines.len() + section.rules.len()).sum();
    let drawn = ENTRIES_A_FRAME * use_frame_by_frame(1, entries.div_ceil(ENTRIES_A_FRAME));
    {
        let root = root.clone();
        use_effect_with((part, in_use.clone(), drawn), move |_| {
            root.cast::<Element>().and_then(|root| find(&root, ".in-use").map(|rule| scroll_to_show(&root, &rule)));
        });
    }
    let mut left = drawn;
    let section = |(index, section): (usize, &Section)| {
        let room = Some(left).filter(|&left| left > 0)?;
        let rules = room.saturating_sub(section.lines.len()).min(section.rules.len());
        left = room.saturating_sub(section.lines.len() + rules);
        let rule = |place: usize| {
            let label = section.rules[place].label.as_ref();
            let is_in_use = section.part == part && label.is_some_and(|label| in_use.contains(&&*label.id));
            let (sections, locale) = (sections.clone(), ui.locale);
            kept(format!("{edition} {index} {place} {is_in_use}"), move || {
                rule(&sections[index].rules[place], is_in_use, locale)
            })
            .key(&place.to_string())
        };
        let own = sections.clone();
        let lines =
            kept(format!("{edition} {index}"), move || group().children(own[index].lines.iter().map(production)));
        let rules = (rules > 0).then(|| el("ul.rules").children((0..rules).map(rule)));
        Some(
            group()
                .key(&index.to_string())
                .child(el("h3").text(section.title.get(ui.locale)))
                .child(lines)
                .maybe(rules),
        )
    };
    let content = el("div.sections")
        .node_ref(&root)
        .scrolls(title.trim_end())
        .state("aria-busy", drawn < entries)
        .children(sections.iter().enumerate().map_while(section))
        .child(aside(ui.t("† goes beyond the course.", "† va au-delà du cours.")));
    panel(title.trim_end(), sign_button("×", ui.t("Close the rules", "Fermer les règles"), ui.sets("sheet", false)))
        .class("sheet")
        .child(content)
        .into()
}

fn rule(rule: &Inference, is_in_use: bool, locale: Locale) -> El {
    el("li")
        .class_if(is_in_use, "in-use")
        .attr_if(is_in_use, "aria-current", "true")
        .child(inference(rule))
        .maybe((!rule.condition.is_empty()).then(|| el("p.where").child(formula(&rule.condition))))
        .maybe(is_in_use.then(|| badge("", locale.pick("in use", "utilisée"))))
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
