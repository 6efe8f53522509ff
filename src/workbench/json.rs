//! The workbenches' JSON. Integers and terms are strings, so that any size survives.

use serde_json::{Map, Value, json};

use super::Workbench;
use super::arithmetic::Values;
use super::brainfuck::{Execution, PROLOGUE_LINES};
use super::denote::{Denotation, Meaning};
use super::hoare::{Decision, Implication, Verification};
use super::rules::{Outcome, ProofSearch, WriteLimits};
use crate::base::locale::Locale;
use crate::languages::workbenches::HOARE;
use crate::program::link;
use crate::syntax::print;
use crate::term::Term;
use crate::view::formula::Formula;
use crate::view::proof::Inference;

/// Of a workbench whose work is done.
pub(crate) fn of(workbench: &Workbench, locale: Locale) -> Value {
    let mut object = match workbench {
        Workbench::Rules(search) => rules(search),
        Workbench::Hoare(verification) => hoare(verification),
        Workbench::Denote(denotation) => denote(denotation, locale),
        Workbench::Brainfuck(execution) => brainfuck(execution),
    };
    if let Some(verdict) = workbench.verdict(locale) {
        object["outcome"] = verdict.outcome.into();
        let explanation = format!("{}. {}", verdict.title.get(locale), verdict.explanation);
        object["notes"] = std::iter::once(explanation).chain(workbench.notes()).collect();
    }
    object
}

fn rules(search: &ProofSearch) -> Value {
    let unknowns: Map<_, _> = search.answers(WriteLimits::PLAIN).into_iter().map(|(x, v)| (x, v.into())).collect();
    let depth = if let Some(Outcome::Limit { depth, .. }) = search.outcome { Some(depth) } else { None };
    let mut object = json!({ "size": search.size(), "unknowns": unknowns, "depth": depth });
    object["tree"] = search.proof(WriteLimits::PLAIN).as_ref().map(tree).into();
    object
}

fn hoare(verification: &Verification) -> Value {
    let obligation = |(implication, decision): (&Implication, &Decision)| {
        json!({
            "hypothesis": plain(&implication.hypothesis),
            "conclusion": plain(&implication.conclusion),
            "role": implication.role.id(),
            "outcome": decision.text().0,
            "values": decision.values().map(state),
            "link": decision.values().map(|values| format!("#{}", link::encode(&verification.triple.run_from(values)))),
        })
    };
    let obligations: Vec<_> = verification.implications.iter().zip(&verification.decisions).map(obligation).collect();
    let witness = verification.witness();
    let is_proved = verification.decisions.iter().all(|decision| *decision == Decision::Proved);
    let mut object = json!({
        "obligations": obligations,
        "triple": if is_proved { "true" } else if witness.is_some() { "false" } else { "unknown" },
        "counterexample": witness.map(|run| json!({ "start": state(&run.start), "end": state(&run.end) })),
    });
    object["tree"] = tree(&verification.proof_with(&|term, _| Formula::symbol(&plain(term)), Locale::En));
    object
}

fn denote(denotation: &Denotation, locale: Locale) -> Value {
    let meaning = |meaning: &Meaning| {
        let function = meaning.function();
        let coefficients = (0..=function.degree()).map(|degree| function.coefficient(&vec![0; degree]).to_string());
        let lines = meaning.unfolding(0..meaning.equations() + 1, locale);
        json!({
            "expression": plain(&meaning.expression),
            "polynomial": function.written(" * ", |degree| vec!["x"; degree].join(" * ")),
            "coefficients": coefficients.collect::<Vec<_>>(),
            "equations": lines.iter().map(|line| line.body.text()).collect::<Vec<_>>(),
        })
    };
    let mut object = meaning(&denotation.own);
    object["other"] = denotation.other.as_ref().map(meaning).into();
    object["witness"] = denotation.difference().map(|x| x.to_string()).into();
    object
}

fn brainfuck(execution: &Execution) -> Value {
    let lines = (PROLOGUE_LINES + 1..).zip(&execution.code.0);
    let commands = lines.map(|(line, own)| json!({ "command": own.sign, "offset": own.offset, "line": line }));
    json!({
        "language": "c",
        "program": execution.code.c(),
        "commands": commands.collect::<Vec<_>>(),
        "count": execution.last.count,
        "output": String::from_utf8_lossy(&execution.output),
        "pointer": execution.last.pointer,
        "tape": execution.last.cells,
    })
}

fn tree(proof: &Inference) -> Value {
    let mut object = json!({ "rule": proof.label.as_ref().map(|rule| &rule.id), "judgement": proof.conclusion.text() });
    if !proof.condition.is_empty() {
        object["condition"] = proof.condition.text().into();
    }
    if proof.folded > 0 {
        object["folded"] = proof.folded.into();
    }
    // `json!` would copy the premises again at each level.
    object["premises"] = proof.premises.iter().map(tree).collect();
    object
}

fn state(values: &Values) -> Value {
    values.iter().map(|(x, n)| (x.to_string(), n.to_string())).collect()
}

fn plain(term: &Term) -> String {
    print::plain(term, &HOARE.grammar)
}
