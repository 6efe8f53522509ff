//! Plain text. In a trace, all but the terms is in comments, so each line can be pasted back as a program.

use std::io::{self, Write};

use super::records::{MachineState, MemoryRecord, Recorder, Table, Walk, walk};
use super::report::Evaluation;
use crate::engine::machine_run::MachineRun;
use crate::engine::run::Run;
use crate::engine::stepper::State;
use crate::program::Program;
use crate::say;
use crate::view::message;
use crate::view::outline::Outline;
use crate::view::summary::Summary;

/// Deeper judgements are indented no further, and show their depth instead.
const MAX_INDENT: usize = 40;

pub(crate) fn write(
    program: &Program,
    evaluation: &Evaluation,
    summary: Option<&Summary>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut recorder = Recorder::new(program);
    let Some(summary) = summary else { return writeln!(out, "{}", recorder.term(&program.term)) };
    match evaluation {
        Evaluation::Steps(run) => trace(program, run, &mut recorder, out)?,
        Evaluation::Derive(derivation) => judgements(Outline::asked(derivation, &program.options), &mut recorder, out)?,
        Evaluation::Machine(run) => transitions(run, &mut recorder, out)?,
        Evaluation::Run(_) | Evaluation::Translate | Evaluation::Tree(_) | Evaluation::Rules => {}
    }
    for (name, bindings) in (1..).map_while(|number| recorder.named_environment(number)) {
        writeln!(out, "{name} = {}", table(&bindings))?;
    }
    if let (Evaluation::Run(_) | Evaluation::Machine(_), Some(result)) = (evaluation, &summary.result) {
        writeln!(out, "{}", recorder.term(result))?;
    }
    if let (Evaluation::Run(_), Some(store)) = (evaluation, recorder.memory(&summary.memory).store) {
        writeln!(out, "{}", table(&store))?;
    }
    let headline = summary.headline(program.locale());
    let verdict = std::iter::once(headline).chain(summary.explanation.clone()).collect::<Vec<_>>().join(". ");
    if matches!(evaluation, Evaluation::Steps(_)) {
        writeln!(out, "(* {verdict} *)")
    } else {
        writeln!(out, "{verdict}")
    }
}

fn trace(program: &Program, run: &Run, recorder: &mut Recorder, out: &mut dyn Write) -> io::Result<()> {
    let mut line = |arrow: &str, state: &State, mut remarks: Vec<String>| {
        let (term, memory) = state.whole();
        remarks.extend(memory_text(&recorder.memory(&memory)));
        let comment = if remarks.is_empty() { String::new() } else { format!("    (* {} *)", remarks.join("; ")) };
        writeln!(out, "{arrow} {}{comment}", recorder.term(&term))
    };
    line("  ", run.start(), Vec::new())?;
    run.moments(0).try_for_each(|moment| {
        let clashes =
            moment.fired.iter().flat_map(|fired| &fired.clashes).map(|&clash| message::clash(clash, program.locale()));
        let substituted =
            moment.fired.iter().filter_map(|fired| fired.axiom.substitution(&fired.redex, &moment.after.memory));
        let substituted = substituted.map(|(_, x, _)| say!(program.locale(), "replaces {x}", "remplace {x}"));
        line(
            "->",
            &moment.after,
            std::iter::once(moment.rules().join(", ")).chain(substituted).chain(clashes).collect(),
        )
    })
}

fn judgements(outline: Outline, recorder: &mut Recorder, out: &mut dyn Write) -> io::Result<()> {
    for step in walk(outline) {
        let Walk::Enter { id, depth } = step else { continue };
        let judgement = recorder.judgement(outline, id);
        let level = if depth > MAX_INDENT { format!("({depth}) ") } else { String::new() };
        let with_memory = |memory: Option<&MemoryRecord>, term: &str| match memory.and_then(memory_text) {
            Some(memory) => format!("{memory}, {term}"),
            None => term.to_owned(),
        };
        writeln!(
            out,
            "{}{level}{}{} => {}    [{}]{}",
            "  ".repeat(depth.min(MAX_INDENT)),
            with_memory(Some(&judgement.memory), &judgement.term),
            judgement.environment.map(|environment| format!(", {}", table(&environment))).unwrap_or_default(),
            with_memory(judgement.after.as_ref(), judgement.value.as_deref().unwrap_or("?")),
            judgement.rule.unwrap_or("?"),
            judgement.folded.map(|folded| format!(" +{folded}")).unwrap_or_default(),
        )?;
    }
    Ok(())
}

fn transitions(run: &MachineRun, recorder: &mut Recorder, out: &mut dyn Write) -> io::Result<()> {
    let written = |MachineState { term, environment, stack }: MachineState| {
        let environment = environment.map(|environment| format!(" | {}", table(&environment))).unwrap_or_default();
        format!("{term}{environment} | [{}]", stack.join("; "))
    };
    let mut arrived_by = "";
    for transition in recorder.transitions(run) {
        writeln!(out, "{arrived_by:8}{}", written(transition.from))?;
        arrived_by = transition.rule;
    }
    writeln!(out, "{arrived_by:8}{}", written(recorder.machine_state(&run.configuration(run.count()))))
}

fn memory_text(memory: &MemoryRecord) -> Option<String> {
    memory.store.as_ref().or(memory.heap.as_ref()).map(table)
}

fn table(Table(entries): &Table) -> String {
    let entries: Vec<_> = entries.iter().map(|(name, value)| format!("{name} = {value}")).collect();
    format!("{{{}}}", entries.join(", "))
}
