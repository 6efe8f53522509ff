//! What the next step is and why, or why there is none.

use petitpas::internal::engine::Outcome;
use petitpas::internal::languages::ProofStyle;
use petitpas::internal::options::Read;
use petitpas::internal::syntax::Int;
use petitpas::internal::view::formula::Formula;
use petitpas::internal::view::scribe::{BRIEF, Scribe, relation};
use petitpas::internal::view::step::{Detail, Draw, Ending, Next, StepView};
use petitpas::internal::view::substitution::{self, Case, Equation};
use petitpas::internal::view::summary::outcome_name;
use petitpas::say;
use yew::prelude::*;

use super::row;
use super::steps::{detour, with_choice};
use crate::app::Message;
use crate::browser::value_of;
use crate::draw::inference::inference;
use crate::draw::text::{formula, rule_name, sentence};
use crate::ui::{Shown, Ui, to};

/// More possible results than this get a field rather than a button each.
const MAX_RESULTS: i64 = 12;
const MAX_REDEXES: usize = 8;

pub fn explain(view: &StepView, scribe: &Scribe, shown: &Shown) -> Html {
    let rows = match &view.next {
        Next::Step(detail) => step(view, detail, scribe, shown),
        Next::End(ending) => end(view, ending, &shown.ui),
        Next::Unknown => Html::default(),
    };
    html! { <dl class="explanation">{ rows }{ for other_redexes(view, scribe, &shown.ui) }</dl> }
}

fn step(view: &StepView, detail: &Detail, scribe: &Scribe, Shown { ui, session }: &Shown) -> Html {
    let context = html! { <>{ formula(&Formula::symbol("E = ")) }<span class="block context" part="context">{ formula(&detail.context) }</span></> };
    let reduction = html! {
        <>
            <span class="block">{ formula(&detail.redex) }</span>
            <span class="gives">{ formula(&relation(detail.arrow)) }{ " " }<span class="block">{ formula(&detail.contractum) }</span></span>
            { for detail.clashes.iter().map(|clash| html! { <p class="clash">{ sentence(clash) }</p> }) }
        </>
    };
    let rule = html! {
        <>
            { rule_name(detail.label) }{ formula(&detail.schema) }
            <p class="where">
                { ui.t("with ", "avec ") }{ formula(&Formula::join(detail.metavariables.iter().cloned(), ", ")) }
                if !detail.condition.is_empty() { { " — " }{ formula(&detail.condition) } }
            </p>
        </>
    };
    let proofs = ui.proofs(&session.program);
    let proof = html! {
        <>
            <div class="proof" tabindex="0" role="group" aria-label={ui.t("Proof of the step", "Preuve du pas")}>{ inference(&detail.proof) }</div>
            <div class="switches">
                { ui.pressed(ui.t("By rules", "Par règles"), proofs == ProofStyle::Rules, vec![to("proof", "rules")]) }
                { ui.pressed(ui.t("By context", "Par contexte"), proofs == ProofStyle::Context, vec![to("proof", "context")]) }
                if detail.substitutes { { ui.toggle(ui.t("Open the substitution", "Détailler la substitution"), "substitution") } }
            </div>
        </>
    };
    let unfolding = ui.options.flag("substitution").then(|| substitution::unfold(&view.moment, scribe)).flatten().map(|unfolding| {
        html! {
            <div class="equations" tabindex="0" role="group" aria-label={ui.t("Equations", "Équations")}>
                { for unfolding.abbreviation.as_ref().map(formula) }
                { for unfolding.equations.iter().map(equation) }
                if unfolding.is_cut { <p class="aside">{ ui.t("⋮ the rest is too long to show", "⋮ la suite est trop longue pour être montrée") }</p> }
            </div>
        }
    });
    html! {
        <>
            { row(ui.t("context", "contexte"), "context-row", context) }
            { row(ui.t("redex", "redex"), "redex-row", reduction) }
            { for detail.draw.as_ref().map(|draw| row(ui.t("choose", "choisir"), "choices-row", results(draw, ui))) }
            { row(ui.t("rule", "règle"), "rule-row", rule) }
            { row(ui.t("why here", "pourquoi ici"), "why-row", html! { <p>{ sentence(&detail.why) }</p> }) }
            { row(ui.t("proof", "preuve"), "proof-row", proof) }
            { for unfolding.map(|unfolding| row(ui.t("substitution", "substitution"), "substitution-row", unfolding)) }
        </>
    }
}

fn equation(equation: &Equation) -> Html {
    let case = match equation.case {
        Case::Replaced => "replaces",
        Case::Shadowed | Case::Renamed | Case::Captured => "notable",
        Case::Untouched | Case::Inside => "",
    };
    html! {
        <p class={classes!("equation", case)}>
            <span class="sides">
                <span class="indent" aria-hidden="true">{ str::repeat("│ ", equation.depth.min(12)) }</span>
                { formula(&equation.left.clone().then_symbol(" = ").then(equation.right.clone())) }
            </span>
            <span class="reason">{ sentence(&equation.reason) }</span>
        </p>
    }
}

/// The numbers that a random step may give.
fn results(draw: &Draw, ui: &Ui) -> Html {
    let Int::Small(below @ ..=MAX_RESULTS) = draw.below else {
        let (index, owner) = (draw.index, ui.clone());
        let onchange = ui.send.reform(move |event: Event| {
            let digits = Some(value_of(&event))
                .filter(|digits| digits.bytes().all(|digit| digit.is_ascii_digit()) && !digits.is_empty());
            Message::Set(vec![with_choice("choices", index, digits, &owner)])
        });
        let label = ui.t("any number from 0 up to the bound ", "tout nombre de 0 jusqu’à la borne ");
        return html! { <label>{ label }<input type="text" inputmode="numeric" value={draw.drawn.to_string()} {onchange} /></label> };
    };
    let result = |m: i64| {
        ui.pressed(
            m.to_string(),
            draw.drawn == Int::Small(m),
            vec![with_choice("choices", draw.index, Some(m.to_string()), ui)],
        )
    };
    html! { <div class="results" role="group" aria-label={ui.t("Possible results", "Résultats possibles")}>{ for (0..below).map(result) }</div> }
}

/// Where any redex may fire, a button for each.
fn other_redexes(view: &StepView, scribe: &Scribe, ui: &Ui) -> Option<Html> {
    let has_strayed = ui.options.get("detours").is_some();
    let button = |&node: &usize| {
        html! { <button onclick={ui.changes(detour(view, node, ui))}>{ formula(&scribe.term(&view.term.nodes[node].term, BRIEF)) }</button> }
    };
    let choices = html! {
        <div class="results" role="group" aria-label={ui.t("Redexes", "Redex")}>
            { for view.redexes.iter().take(MAX_REDEXES).filter(|_| view.redexes.len() > 1).map(button) }
            if has_strayed { { ui.button(ui.t("Forget my choices", "Oublier mes choix"), vec![("detours", None)]) } }
        </div>
    };
    (view.redexes.len() > 1 || has_strayed).then(|| row(ui.t("or fire", "ou réduire"), "choices-row", choices))
}

fn end(view: &StepView, ending: &Ending, ui: &Ui) -> Html {
    let class =
        if matches!(ending.outcome, Outcome::Value | Outcome::NormalForm) { "outcome good" } else { "outcome bad" };
    let numbered = |count: u64, term: &Formula| {
        html! { <p class="repeated"><span class="aside">{ say!(ui.locale, "step {}", "pas {}", ui.locale.number(count)) }</span>{ formula(term) }</p> }
    };
    let content = html! {
        <>
            <p>{ sentence(&ending.explanation) }</p>
            if let Some(first) = &ending.same_as {
                { numbered(first.count, &first.term) }{ numbered(view.count, &view.term.line().inert()) }
            }
        </>
    };
    html! {
        <>
            { row(outcome_name(ending.outcome).get(ui.locale), class, content) }
            { for ending.read_back.as_ref().map(|result| row(ui.t("read back", "relecture"), "read-back-row", formula(result))) }
        </>
    }
}
