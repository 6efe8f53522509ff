//! What the next step is and why, or why there is none; and the choices that the reader has.

use std::rc::Rc;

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

use crate::app::Message;
use crate::browser::value_of;
use crate::chrome::patient_field::patient_field;
use crate::dom::{El, el, group};
use crate::draw::inference::inference;
use crate::draw::text::{block, formula, label_name, sentence};
use crate::ui::{Change, Shown, Ui, aside, row, to};

/// More possible results than this get a field rather than a button each.
const MAX_RESULTS: i64 = 12;
const MAX_REDEXES: usize = 8;

pub fn explain(view: &Rc<StepView>, shown: &Shown) -> El {
    let scribe = &shown.ui.scribe(&shown.session.program);
    let rows = match &view.next {
        Next::Step(detail) => step(view, detail, scribe, shown),
        Next::End(ending) => end(view, ending, &shown.ui),
        Next::Unknown => group(),
    };
    el("dl.explanation").child(rows).maybe(other_redexes(view, scribe, &shown.ui))
}

/// `E = …`.
pub fn context(context: &Formula) -> El {
    group()
        .child(formula(&Formula::symbol("E = ")).class("name"))
        .child(block(context).class("context").attr("part", "context"))
}

pub fn clashes(detail: &Detail) -> El {
    group().children(detail.clashes.iter().map(|clash| el("p.clash").child(sentence(clash))))
}

fn step(view: &StepView, detail: &Detail, scribe: &Scribe, Shown { ui, session }: &Shown) -> El {
    let gives = el("span.gives").child(formula(&relation(detail.arrow)).class("name")).child(block(&detail.contractum));
    let condition = (!detail.condition.is_empty()).then(|| group().text(" — ").child(formula(&detail.condition)));
    let metavariables = formula(&Formula::join(detail.metavariables.iter().cloned(), ", "));
    let rule = group()
        .child(label_name(detail.label))
        .child(formula(&detail.schema))
        .child(el("p.where").text(ui.t("with ", "avec ")).child(metavariables).maybe(condition));
    let proofs = ui.proofs(&session.program);
    let styles = el("div.switches")
        .child(ui.pressed(ui.t("By rules", "Par règles"), proofs == ProofStyle::Rules, vec![to("proof", "rules")]))
        .child(ui.pressed(
            ui.t("By context", "Par contexte"),
            proofs == ProofStyle::Context,
            vec![to("proof", "context")],
        ))
        .maybe(
            detail
                .substitutes
                .then(|| ui.toggle(ui.t("Open the substitution", "Détailler la substitution"), "substitution")),
        );
    let proof = el("div.proof").scrolls(ui.t("Proof of the step", "Preuve du pas")).child(inference(&detail.proof));
    let unfolding = ui.options.flag("substitution").then(|| substitution::unfold(&view.moment, scribe)).flatten().map(
        |unfolding| {
            el("div.equations")
                .scrolls(ui.t("Equations", "Équations"))
                .maybe(unfolding.abbreviation.as_ref().map(formula))
                .children(unfolding.equations.iter().map(equation))
                .maybe(unfolding.is_cut.then(|| {
                    aside(ui.t("⋮ the rest is too long to show", "⋮ la suite est trop longue pour être montrée"))
                }))
        },
    );
    group()
        .child(row(ui.t("context", "contexte"), "context-row", context(&detail.context)))
        .child(row("redex", "redex-row", group().child(block(&detail.redex)).child(gives).child(clashes(detail))))
        .maybe(detail.draw.as_ref().map(|draw| row(ui.t("choose", "choisir"), "choices-row", results(draw, ui))))
        .child(row(ui.t("rule", "règle"), "rule-row", rule))
        .child(row(ui.t("why here", "pourquoi ici"), "why-row detail", el("p").child(sentence(&detail.why))))
        .child(row(ui.t("proof", "preuve"), "proof-row detail", group().child(proof).child(styles)))
        .maybe(unfolding.map(|unfolding| row("substitution", "substitution-row", unfolding)))
}

fn equation(equation: &Equation) -> El {
    let case = match equation.case {
        Case::Replaced => "replaces",
        Case::Shadowed | Case::Renamed | Case::Captured => "notable",
        Case::Untouched | Case::Inside => "",
    };
    let indent = el("span.indent").attr("aria-hidden", "true").text(&"│ ".repeat(equation.depth.min(12)));
    let sides = formula(&equation.left.clone().then_symbol(" = ").then(equation.right.clone()));
    el("p.equation")
        .class(case)
        .child(el("span.sides").child(indent).child(sides))
        .child(el("span.reason").child(sentence(&equation.reason)))
}

/// The numbers that a random step may give.
fn results(draw: &Draw, ui: &Ui) -> El {
    let (index, owner) = (draw.index, ui.clone());
    let Int::Small(below @ ..=MAX_RESULTS) = draw.below else {
        let choose = ui.on(move |event| {
            let digits = Some(value_of(event))
                .filter(|digits| !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_digit()));
            Some(Message::Set(vec![with_choice("choices", index, digits, &owner)]))
        });
        let field = patient_field(&draw.drawn.to_string(), ("inputmode", "numeric"), choose);
        return el("label")
            .text(ui.t("any number from 0, below the bound ", "tout nombre à partir de 0, sous la borne "))
            .child(field);
    };
    let result = |m: i64| {
        ui.pressed(
            &m.to_string(),
            draw.drawn == Int::Small(m),
            vec![with_choice("choices", index, Some(m.to_string()), ui)],
        )
    };
    el("div.results")
        .attr("role", "group")
        .label(ui.t("Possible results", "Résultats possibles"))
        .children((0..below).map(result))
}

/// Where any redex may fire, a button for each.
fn other_redexes(view: &Rc<StepView>, scribe: &Scribe, ui: &Ui) -> Option<El> {
    let (has_choice, has_strayed) = (view.redexes.len() > 1, ui.options.get("detours").is_some());
    let button = |&node: &usize| {
        // Its path is as long as the context is deep, so it is only worked out on a click.
        let (own, owner) = (view.clone(), ui.clone());
        let fire = ui.on(move |_| Some(Message::Set(detour(&own, node, &owner))));
        el("button").on_click(fire).child(formula(&scribe.term(&view.term.nodes[node].term, BRIEF)))
    };
    let choices = || {
        el("div.results")
            .attr("role", "group")
            .label(ui.t("Redexes", "Redex"))
            .children(view.redexes.iter().take(if has_choice { MAX_REDEXES } else { 0 }).map(button))
            .maybe(
                has_strayed.then(|| ui.button(ui.t("Forget my choices", "Oublier mes choix"), vec![("detours", None)])),
            )
    };
    (has_choice || has_strayed).then(|| row(ui.t("or fire", "ou réduire"), "choices-row", choices()))
}

/// Fires the redex at `node` in place of the strategy's, and forgets the choices made after this step.
pub fn detour(view: &StepView, node: usize, ui: &Ui) -> Vec<Change> {
    let is_the_strategys = view.redexes.first() == Some(&node) && view.hidden_frames == 0;
    let path: String = view.path_to(node).iter().map(|index| char::from(b'0' + index)).collect();
    vec![
        with_choice("detours", view.count, (!is_the_strategys).then_some(path), ui),
        to("step", view.count + 1),
        ("beat", None),
    ]
}

/// An option of the form `number:value,…`, up to a new entry for `number`.
fn with_choice(name: &'static str, number: u64, value: Option<String>, ui: &Ui) -> Change {
    let is_earlier = |entry: &&str| {
        entry.split(':').next().and_then(|own| own.trim().parse::<u64>().ok()).is_some_and(|own| own < number)
    };
    let earlier = ui.options.text(name).split(',').filter(is_earlier).map(String::from);
    let all = earlier.chain(value.map(|value| format!("{number}:{value}"))).collect::<Vec<_>>().join(",");
    (name, Some(all).filter(|all| !all.is_empty()))
}

fn end(view: &StepView, ending: &Ending, ui: &Ui) -> El {
    let class =
        if matches!(ending.outcome, Outcome::Value | Outcome::NormalForm) { "outcome good" } else { "outcome bad" };
    let numbered = |count: u64, term: &Formula| {
        el("p.repeated")
            .child(el("span.aside").text(&say!(ui.locale, "step {}", "pas {}", ui.locale.number(count))))
            .child(formula(term))
    };
    let both = ending.same_as.as_ref().map(|first| {
        group().child(numbered(first.count, &first.term)).child(numbered(view.count, &view.term.line().inert()))
    });
    group()
        .child(row(
            outcome_name(ending.outcome).get(ui.locale),
            class,
            group().child(el("p").child(sentence(&ending.explanation))).maybe(both),
        ))
        .maybe(
            ending
                .read_back
                .as_ref()
                .map(|result| row(ui.t("read back", "relecture"), "read-back-row", formula(result))),
        )
}
