//! The rule sheet, typeset from the entries that the engine runs.

use super::formula::{Formula, subscript};
use super::machine;
use super::printer::{Printer, related};
use super::proof::{CONTEXT, Inference};
use super::schema::{self, prose, syntax, typeset};
use crate::base::locale::Text;
use crate::engine::machine::Move;
use crate::engine::rule::{Axiom, BigRule, Frame, Storage};
use crate::languages::ProofStyle;
use crate::program::options::{Options, Read};

pub struct Section {
    pub title: Text,
    pub part: Part,
    /// Productions and equations.
    pub lines: Vec<Formula>,
    pub rules: Vec<Inference>,
}

/// Small steps, big steps and machines may use one id for different rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Syntax,
    SmallSteps,
    BigSteps,
    Machine,
}

pub(crate) fn sheet(printer: &Printer, proofs: ProofStyle, with_environments: bool) -> Vec<Section> {
    let (language, semantics) = (printer.language, printer.semantics);
    let section = |title, part, lines, rules| Section { title, part, lines, rules };

    let (arrow, congruences) = match proofs {
        ProofStyle::Context => (semantics.arrows.head, vec![context_rule(printer)]),
        ProofStyle::Rules => {
            (semantics.arrows.step, semantics.all_frames().flat_map(|frame| congruences(frame, printer)).collect())
        }
    };
    let environments = semantics.environments.filter(|_| with_environments);
    let big_steps = environments.map_or(semantics.big_steps, |environments| environments.big_steps);
    let sugar = language.sugar.iter().map(|(short, long)| related(typeset(short), "≡", typeset(long)));
    let values = Some(semantics.values).filter(|values| !values.is_empty());
    let mut sections = vec![
        section(
            Text("Grammar", "Grammaire"),
            Part::Syntax,
            language.productions.iter().map(|line| syntax(line, printer)).collect(),
            vec![],
        ),
        section(
            Text("Values", "Valeurs"),
            Part::Syntax,
            values.into_iter().map(|values| syntax(values, printer)).collect(),
            vec![],
        ),
        section(Text("Evaluation contexts", "Contextes d’évaluation"), Part::Syntax, vec![contexts(printer)], vec![]),
        section(
            Text("Small steps", "Petits pas"),
            Part::SmallSteps,
            vec![],
            semantics.all_axioms().map(|rule| axiom(rule, arrow, printer)).chain(congruences).collect(),
        ),
        section(
            if environments.is_some() {
                Text("Big steps, with environments", "Grands pas, avec environnements")
            } else {
                Text("Big steps", "Grands pas")
            },
            Part::BigSteps,
            vec![],
            big_steps.iter().map(|rule| big_rule(rule, environments.is_some(), printer)).collect(),
        ),
        section(Text("Machine", "Machine"), Part::Machine, vec![], transitions(printer)),
        section(Text("Sugar", "Sucre syntaxique"), Part::Syntax, sugar.collect(), vec![]),
    ];
    sections.retain(|section| !section.lines.is_empty() || !section.rules.is_empty());
    sections
}

/// The sheet that `options` ask for: with environments or not, and with the rules of the compact form or not.
pub(crate) fn asked_sheet(printer: &Printer, proofs: ProofStyle, options: &Options) -> Vec<Section> {
    let mut sections = sheet(printer, proofs, options.flag("env"));
    let big_steps = sections.iter().position(|section| section.part == Part::BigSteps);
    if let Some(place) = big_steps.filter(|_| options.text("compact") == "on") {
        sections.insert(place, derived_rules(options.flag("env"), printer));
    }
    sections
}

fn derived_rules(with_environments: bool, printer: &Printer) -> Section {
    let left_out = printer.locale.pick(
        "A premise that evaluates a value, or a recursive function, is left out.",
        "Une prémisse qui évalue une valeur, ou une fonction récursive, est omise.",
    );
    let exact = printer.semantics.big_steps.iter().filter(|_| printer.language.grammar.operators_are_values);
    Section {
        title: Text("Big steps, in compact form", "Grands pas, en forme compacte"),
        part: Part::BigSteps,
        lines: vec![prose(left_out)],
        rules: exact.filter_map(|rule| Some(big_rule(&without_pair(rule)?, with_environments, printer))).collect(),
    }
}

/// The derived rule of a primitive that takes its operands in a pair.
fn without_pair(rule: &BigRule) -> Option<BigRule> {
    let (premises, conclusion): (&[_], _) = match rule.label.id {
        "Arith" => (&["e₁ ⇓ n₁", "e₂ ⇓ n₂"], "e₁ op e₂ ⇓ n"),
        "Compare" => (&["e₁ ⇓ n₁", "e₂ ⇓ n₂"], "e₁ op e₂ ⇓ b"),
        "IfTrue" => (&["e₁ ⇓ true", "e₂ ⇓ v"], "if e₁ then e₂ else e₃ ⇓ v"),
        "IfFalse" => (&["e₁ ⇓ false", "e₃ ⇓ v"], "if e₁ then e₂ else e₃ ⇓ v"),
        _ => return None,
    };
    Some(BigRule { premises, conclusion, ..*rule })
}

/// The grammar of evaluation contexts.
pub(crate) fn contexts(printer: &Printer) -> Formula {
    let frames: String = printer.semantics.all_frames().map(|frame| format!(" | {}", frame.schema)).collect();
    syntax(&format!("E ::= □{frames}"), printer)
}

fn axiom(rule: &Axiom, arrow: &str, printer: &Printer) -> Inference {
    Inference {
        condition: prose(rule.condition.get(printer.locale)),
        ..Inference::by(printer.rule(rule.label), vec![], schema::axiom(rule, arrow, printer))
    }
}

/// `from → to`, threading the state where there is one.
fn step(from: &str, arrow: &str, to: &str, printer: &Printer) -> Formula {
    let (before, after) =
        if matches!(printer.semantics.storage, Storage::Store) { ("S, ", "S′, ") } else { ("", "") };
    related(syntax(&format!("{before}{from}"), printer), arrow, syntax(&format!("{after}{to}"), printer))
}

fn congruences<'a>(frame: &'a Frame, printer: &'a Printer) -> impl Iterator<Item = Inference> {
    let (arrow, inner, reduct) = (printer.semantics.arrows.step, frame.inner, format!("{}′", frame.inner));
    frame.schema.split(" | ").map(move |schema| {
        let conclusion = step(&schema.replace('E', inner), arrow, &schema.replace('E', &reduct), printer);
        Inference::by(
            printer.rule(frame.label),
            vec![Inference::stated(step(inner, arrow, &reduct, printer))],
            conclusion,
        )
    })
}

fn context_rule(printer: &Printer) -> Inference {
    let (notation, arrows) = (&printer.language.notation, printer.semantics.arrows);
    let (term, reduct, (open, close)) = (notation.term, format!("{}′", notation.term), notation.fill);
    let conclusion =
        step(&format!("E{open}{term}{close}"), arrows.in_context, &format!("E{open}{reduct}{close}"), printer);
    Inference::by(printer.rule(CONTEXT), vec![Inference::stated(step(term, arrows.head, &reduct, printer))], conclusion)
}

/// A schema that does not mention the environment or the heap passes it along unchanged. The sheet writes that out.
pub(crate) fn big_rule(rule: &BigRule, with_environments: bool, printer: &Printer) -> Inference {
    let threads_heap = matches!(printer.semantics.storage, Storage::Heap { .. }) && !rule.conclusion.starts_with('H');
    let heap = |index: usize| if index == 0 { "H".to_owned() } else { format!("H{}", subscript(index)) };
    let judgement = |schema: &str, (before, after): (usize, usize)| {
        let (term, value) = schema.split_once(" ⇓ ").unwrap_or((schema, ""));
        let (term, value) = if threads_heap {
            (format!("{} : {term}", heap(before)), format!("{} : {value}", heap(after)))
        } else if with_environments && !term.contains('ℰ') {
            (format!("{term}, ℰ"), value.to_owned())
        } else {
            (term.to_owned(), value.to_owned())
        };
        related(syntax(&term, printer), printer.semantics.arrows.big, typeset(&value))
    };
    let premises = rule
        .premises
        .iter()
        .enumerate()
        .map(|(index, premise)| Inference::stated(judgement(premise, (index, index + 1))));
    let conclusion = judgement(rule.conclusion, (0, rule.premises.len()));
    Inference {
        condition: prose(rule.condition.get(printer.locale)),
        ..Inference::by(printer.rule(rule.label), premises.collect(), conclusion)
    }
}

fn transitions(printer: &Printer) -> Vec<Inference> {
    let mut variants = printer.language.variants.iter().map(|variant| variant.semantics);
    let Some(semantics) = variants.find(|semantics| semantics.machine.is_some()) else { return Vec::new() };
    let grammar = &printer.language.grammar;
    let own = semantics.machine.iter().flat_map(|machine| machine.transitions());
    let own = own
        .filter(|rule| rule.needs.is_none_or(|construct| grammar.has(construct)))
        .map(|&rule| Move::Transition(rule));
    let axioms = semantics.environments.iter().flat_map(|rules| rules.entering.iter().chain(rules.primitives));
    let inference = |taken| {
        let rule = machine::Rule::new(taken, printer);
        Inference { condition: rule.condition, ..Inference::by(printer.rule(rule.label), vec![], rule.schema) }
    };
    own.chain(axioms.map(|&axiom| Move::Axiom(axiom))).map(inference).collect()
}
