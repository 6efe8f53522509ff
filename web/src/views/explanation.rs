//! What the next step is and why, or why there is none; and the choices that the reader has.

use petitpas::say;
use petitpas::session::{
    Case, Detail, Ending, Equation, Formula, Next, Outcome, ProofStyle, RandomStep, Read, StepView, Trace, Unfolding,
    outcome_name, relation, to,
};
use yew::prelude::*;

use crate::app::Message;
use crate::browser::value_of;
use crate::components::{Row, SubmittedField, Switch};
use crate::draw::inference::inference;
use crate::draw::text::{block, formula, label_name, sentence, tokens};
use crate::loaded::Shared;
use crate::ui::Ui;

/// More possible results than this get a field rather than a button each.
const MAX_RESULTS: i64 = 12;

#[derive(Properties, PartialEq)]
pub struct TraceProps {
    pub ui: Ui,
    pub trace: Shared<Trace>,
}

#[function_component]
pub fn Explanation(TraceProps { ui, trace }: &TraceProps) -> Html {
    let rows = match &trace.step.next {
        Next::Step(detail) => next_step(detail, trace, ui),
        Next::End(ending) => end(ending, &trace.step, ui),
        Next::Unknown => Html::default(),
    };
    html! { <dl class="explanation">{ rows }{ other_redexes(trace, ui) }</dl> }
}

/// `E = …`.
pub fn context(context: &Formula) -> Html {
    html! {
        <>
            <span class="formula name">{ "E = " }</span>
            <span class="formula block context" part="context">{ tokens(context) }</span>
        </>
    }
}

/// The binders that the step renames, or the variables that it captures.
pub fn clashes(detail: &Detail) -> Html {
    detail.clashes.iter().map(|clash| html! { <p class="clash">{ sentence(clash) }</p> }).collect()
}

fn next_step(detail: &Detail, trace: &Trace, ui: &Ui) -> Html {
    html! {
        <>
            <Row title={ui.t("next rule", "règle suivante")} class="rule-row">
                { label_name(detail.label, ui.locale) }
                { formula(&detail.schema) }
                <p class="where">
                    { ui.t("with ", "avec ") }
                    { formula(&Formula::join(detail.metavariables.iter().cloned(), ", ")) }
                    if !detail.condition.is_empty() {
                        { " — " }{ formula(&detail.condition) }
                    }
                </p>
            </Row>
            <Row title="redex" class="redex-row">
                { block(&detail.redex) }
                <span class="gives">
                    <span class="formula name">{ tokens(&relation(detail.arrow)) }</span>
                    { block(&detail.contractum) }
                </span>
                { clashes(detail) }
            </Row>
            if let Some(random) = &trace.random {
                <Row title={ui.t("choose", "choisir")} class="choices-row">{ results(random, ui) }</Row>
            }
            <Row title={ui.t("context", "contexte")} class="context-row">{ context(&detail.context) }</Row>
            <Row title={ui.t("why here", "pourquoi ici")} class="why-row detail"><p>{ sentence(&detail.why) }</p></Row>
            <Row title={ui.t("proof", "preuve")} class="proof-row detail">
                <div class="proof" tabindex="0" role="group" aria-label={ui.t("Proof of the step", "Preuve du pas")}>
                    { inference(&detail.proof) }
                </div>
                <div class="switches">
                    <Switch is_on={trace.proof_style == ProofStyle::Rules} onclick={ui.sets([to("proof", "rules")])}>
                        { ui.t("By rules", "Par règles") }
                    </Switch>
                    <Switch is_on={trace.proof_style == ProofStyle::Context}
                        onclick={ui.sets([to("proof", "context")])}>
                        { ui.t("By context", "Par contexte") }
                    </Switch>
                    if detail.substitutes {
                        <Switch is_on={ui.options.flag("substitution")} onclick={ui.toggles("substitution")}>
                            { ui.t("Open the substitution", "Détailler la substitution") }
                        </Switch>
                    }
                </div>
            </Row>
            if let Some(unfolding) = &trace.substitution {
                <Row title="substitution" class="substitution-row">{ equations(unfolding, ui) }</Row>
            }
        </>
    }
}

fn equations(unfolding: &Unfolding, ui: &Ui) -> Html {
    html! {
        <div class="equations" tabindex="0" role="group" aria-label={ui.t("Equations", "Équations")}>
            if let Some(abbreviation) = &unfolding.abbreviation {
                { formula(abbreviation) }
            }
            { for unfolding.equations.iter().map(equation) }
            if unfolding.is_cut {
                <p class="aside">
                    { ui.t("⋮ the rest is too long to show", "⋮ la suite est trop longue pour être montrée") }
                </p>
            }
        </div>
    }
}

fn equation(equation: &Equation) -> Html {
    let case = match equation.case {
        Case::Replaced => Some("replaces"),
        Case::Shadowed | Case::Renamed | Case::Captured => Some("notable"),
        Case::Untouched | Case::Inside => None,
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
fn results(random: &RandomStep, ui: &Ui) -> Html {
    let Some(bound @ ..=MAX_RESULTS) = random.bound else {
        let (step, options) = (random.clone(), ui.options.clone());
        let onchange = ui.send.reform(move |event| Message::Set(vec![step.choose(&value_of(&event), &options)]));
        return html! {
            <label>
                { ui.t("any number from 0, below the bound ", "tout nombre à partir de 0, sous la borne ") }
                <SubmittedField value={random.drawn.clone()} inputmode="numeric" {onchange} />
            </label>
        };
    };
    html! {
        <div class="results" role="group" aria-label={ui.t("Possible results", "Résultats possibles")}>
            for result in (0..bound).map(|result| result.to_string()) {
                <Switch is_on={result == random.drawn} onclick={ui.sets([random.choose(&result, &ui.options)])}>
                    { result.clone() }
                </Switch>
            }
        </div>
    }
}

/// Where any redex may fire, a button for each.
fn other_redexes(trace: &Shared<Trace>, ui: &Ui) -> Html {
    let has_detours = ui.options.get("detours").is_some();
    let fires = |node: usize| {
        // A redex's path is as long as the context is deep, so it is only worked out on a click.
        let (trace, options) = (trace.clone(), ui.options.clone());
        ui.send.reform(move |_| Message::Set(trace.fire(node, &options)))
    };
    html! {
        if !trace.redexes.is_empty() || has_detours {
            <Row title={ui.t("or fire", "ou réduire")} class="choices-row">
                <div class="results" role="group" aria-label={ui.t("Redexes", "Redex")}>
                    for (node, redex) in &trace.redexes {
                        <button onclick={fires(*node)}>{ formula(redex) }</button>
                    }
                    if has_detours {
                        <button onclick={ui.sets([("detours", None)])}>
                            { ui.t("Forget my choices", "Oublier mes choix") }
                        </button>
                    }
                </div>
            </Row>
        }
    }
}

fn end(ending: &Ending, step: &StepView, ui: &Ui) -> Html {
    let tone = if matches!(ending.outcome, Outcome::Value | Outcome::NormalForm) { "good" } else { "bad" };
    let repeated = |count: u64, term: &Formula| {
        html! {
            <p class="repeated">
                <span class="aside">{ say!(ui.locale, "step {}", "pas {}", ui.locale.number(count)) }</span>
                { formula(term) }
            </p>
        }
    };
    html! {
        <>
            <Row title={outcome_name(ending.outcome).get(ui.locale)} class={classes!("outcome", tone)}>
                <p>{ sentence(&ending.explanation) }</p>
                if let Some(first) = &ending.same_as {
                    { repeated(first.count, &first.term) }
                    { repeated(step.count, &step.term.line().inert()) }
                }
            </Row>
            if let Some(result) = &ending.read_back {
                <Row title={ui.t("read back", "relecture")} class="read-back-row">{ formula(result) }</Row>
            }
        </>
    }
}
