//! The rule sheet, with the rules in use marked.

use petitpas::session::{Formula, Inference, Locale, Read, Section, Session, SheetPart, Token, rule_sheet, to};
use web_sys::Element;
use yew::prelude::*;

use crate::browser::{Layer, escape_listener, find, scroll_to_show};
use crate::components::{Panel, SignButton};
use crate::draw::inference::{inference, side_condition};
use crate::draw::text::formula;
use crate::hooks::use_before_paint;
use crate::loaded::Shared;
use crate::ui::Ui;

#[derive(Properties, PartialEq)]
pub struct RuleSheetProps {
    pub ui: Ui,
    /// `None` while the program has a mistake.
    pub session: Option<Shared<Session>>,
}

#[function_component]
pub fn RuleSheet(RuleSheetProps { ui, session }: &RuleSheetProps) -> Html {
    let root = use_node_ref();
    let choices =
        ["language", "strategy", "order", "proof", "syntax", "env"].map(|name| ui.options.text(name).to_owned());
    let sheet = use_memo((ui.locale, choices), |_| rule_sheet(&ui.options, ui.locale));
    let (title, sections) = (sheet.0.clone(), &sheet.1);
    let in_use = session.as_ref().map(|session| session.rules_in_use(&ui.options, ui.locale));
    let (part, in_use) = in_use.unwrap_or((SheetPart::Syntax, Vec::new()));
    {
        let close = ui.sets([to("sheet", false)]);
        use_effect_with(ui.is_app, move |&is_app| {
            let listener = is_app.then(|| escape_listener(Layer::Page, close));
            move || drop(listener)
        });
    }
    {
        let root = root.clone();
        use_before_paint((part, in_use.clone()), move || {
            root.cast::<Element>().and_then(|root| find(&root, ".in-use").map(|rule| scroll_to_show(&root, &rule)));
        });
    }
    let is_in_use = |section: &Section, rule: &Inference| {
        section.part == part && rule.label.as_ref().is_some_and(|label| in_use.contains(&&*label.id))
    };
    let close = html! {
        <SignButton sign="×" label={ui.t("Close the rules", "Fermer les règles")}
            onclick={ui.sets([to("sheet", false)])} />
    };
    html! {
        <Panel title={title.clone()} class="sheet" tools={close}>
            <div ref={root} class="sections" tabindex="0" role="group" aria-label={title}>
                for section in sections.iter() {
                    <h3>{ section.title.get(ui.locale) }</h3>
                    { for section.lines.iter().map(production) }
                    if !section.rules.is_empty() {
                        <ul class="rules">
                            for rule in &section.rules {
                                <Rule rule={rule.clone()} is_in_use={is_in_use(section, rule)} locale={ui.locale} />
                            }
                        </ul>
                    }
                }
                <p class="aside">{ ui.t("† goes beyond the course.", "† va au-delà du cours.") }</p>
            </div>
        </Panel>
    }
}

#[derive(Properties, PartialEq)]
struct RuleProps {
    rule: Inference,
    is_in_use: bool,
    locale: Locale,
}

#[function_component]
fn Rule(RuleProps { rule, is_in_use, locale }: &RuleProps) -> Html {
    html! {
        <li class={classes!(is_in_use.then_some("in-use"))} aria-current={is_in_use.then_some("true")}>
            { inference(rule) }
            { side_condition(&rule.condition) }
            if *is_in_use {
                <span class="badge">{ locale.pick("in use", "utilisée") }</span>
            }
        </li>
    }
}

/// Each alternative is a formula of its own, so that a line breaks between them rather than inside one.
fn production(line: &Formula) -> Html {
    let (mut alternatives, mut current) = (Vec::new(), Formula::default());
    for token in &line.0 {
        for text in token.text.split_inclusive("| ") {
            current.0.push(Token { text: text.into(), ..token.clone() });
            if text.ends_with("| ") {
                alternatives.push(std::mem::take(&mut current));
            }
        }
    }
    alternatives.push(current);
    html! { <p class="production">{ for alternatives.iter().map(formula) }</p> }
}
