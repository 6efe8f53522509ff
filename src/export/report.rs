//! The library's entry point: carries out a command, then writes the result.

use std::io::{self, Write};

use super::json::{JsonSink, JsonText};
use super::{Block, Extent, Figure, FigureKind, SCREEN_COLUMNS, json, text};
use crate::base::error::Error;
use crate::base::fuel::Job;
use crate::base::limits::{MAX_EXPORTED_JUDGEMENTS, MAX_REPORT_BYTES};
use crate::engine::derivation::Derivation;
use crate::engine::machine_run::MachineRun;
use crate::engine::run::Run;
use crate::program::options::{Options, Read};
use crate::program::{Program, proof_style};
use crate::say;
use crate::view::abbreviations::Abbreviations;
use crate::view::compare::{Comparison, Kind as CompareKind};
use crate::view::graph;
use crate::view::outline::Outline;
use crate::view::printer::Printer;
use crate::view::summary::Summary;

/// What to do with a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Command {
    /// Reduce it, and give the outcome.
    Run,
    /// Reduce it, and give every step.
    Steps,
    /// Give its big-step derivation.
    Derive,
    /// Run it on its language's abstract machine.
    Machine,
    /// Translate it to another language.
    Translate,
    /// Draw the expression tree of the term after `step` steps.
    Tree,
    /// Give the rule sheet of its language. The program may be missing.
    Rules,
}

/// How to write a report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    Text,
    Json,
    /// With ebproof or bussproofs, as the option `package` says; a whole document if `document` is set.
    Latex,
    Typst,
    Svg,
}

/// A command that has been carried out.
pub struct Report {
    program: Program,
    evaluation: Evaluation,
    summary: Option<Summary>,
    /// The figure that the option `figure` asks for in place of the command's own.
    other_figure: Option<Figure>,
}

pub(super) enum Evaluation {
    Run(Run),
    Steps(Run),
    Derive(Derivation),
    Machine(MachineRun),
    Translate,
    Tree(Run),
    Rules,
}

impl Report {
    /// Reads the program that `options` hold and carries out `command`. A run that is stuck or diverges is no error.
    ///
    /// # Errors
    ///
    /// If the program cannot be read, or an option or the command does not apply to its language.
    pub fn new(command: Command, options: &Options) -> Result<Self, Error> {
        let mut options = options.clone();
        if command == Command::Rules {
            options.set("program", "0")?;
        }
        let program = Program::new(&options)?;
        let program = match command {
            Command::Machine => program.for_machine()?,
            Command::Translate => program.translated()?,
            _ => program,
        };
        let other_kind = FigureKind::asked_for(&other_figures(command, &program), &program.options)?;
        let evaluation = match command {
            Command::Run => Evaluation::Run(program.run().finished()),
            Command::Steps => Evaluation::Steps(program.run().finished()),
            Command::Derive => Evaluation::Derive(program.derivation(MAX_EXPORTED_JUDGEMENTS)?.finished()),
            Command::Machine => Evaluation::Machine(program.machine().finished()),
            Command::Translate => Evaluation::Translate,
            Command::Tree => Evaluation::Tree(program.run().finished()),
            Command::Rules => Evaluation::Rules,
        };
        let mut summary = match &evaluation {
            Evaluation::Run(run) | Evaluation::Steps(run) => Summary::of_run(&program, run),
            Evaluation::Derive(derivation) => Summary::of_derivation(&program, derivation),
            Evaluation::Machine(machine) => Summary::of_machine(&program, machine),
            Evaluation::Translate | Evaluation::Tree(_) | Evaluation::Rules => None,
        };
        if let (Evaluation::Steps(run), Some(summary)) = (&evaluation, &mut summary) {
            summary.notes.extend(step_past_the_end(&program, run));
        }
        let other_figure = match (other_kind, &evaluation) {
            (Some(kind), Evaluation::Steps(run)) => Some(other_figure(kind, &program, run)?),
            _ => None,
        };
        Ok(Self { program, evaluation, summary, other_figure })
    }

    /// What the reader should know beside the result, such as the free variables. JSON includes these.
    pub fn notes(&self) -> Vec<String> {
        match &self.evaluation {
            Evaluation::Tree(run) => Vec::from_iter(step_past_the_end(&self.program, run)),
            _ => self.summary.as_ref().map(|summary| summary.notes.clone()).unwrap_or_default(),
        }
    }

    /// Streams the report, however long it is.
    ///
    /// # Errors
    ///
    /// Those of `out`.
    pub fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        let is_only_a_figure = matches!(self.evaluation, Evaluation::Tree(_) | Evaluation::Rules);
        match format {
            Format::Text if !is_only_a_figure && self.is_whole() => {
                text::write(&self.program, &self.evaluation, self.summary.as_ref(), out)
            }
            Format::Json if !is_only_a_figure => self.send_json(&mut JsonText::new(out)).and_then(|()| writeln!(out)),
            Format::Json => {
                let mut options = self.program.options.clone();
                options.unset("extent");
                let mut json = serde_json::json!({ "text": self.figure(&options).write(Format::Text, &options) });
                if !self.notes().is_empty() {
                    json["notes"] = self.notes().into();
                }
                writeln!(out, "{json}")
            }
            _ => out.write_all(self.figure(&self.program.options).write(format, &self.program.options).as_bytes()),
        }
    }

    /// # Errors
    ///
    /// If the report is longer than 50 MB; `write` has no such limit.
    pub fn to_string(&self, format: Format) -> Result<String, Error> {
        let mut buffer = LimitedBuffer(Vec::new());
        self.write(format, &mut buffer).map_err(|_| self.too_long())?;
        Ok(String::from_utf8(buffer.0).unwrap_or_default())
    }

    fn too_long(&self) -> Error {
        let locale = self.program.locale();
        Error::in_call(say!(
            locale,
            "The answer is longer than the limit of {} bytes. Lower `max-steps`, or use the command line, which streams.",
            "La réponse dépasse la limite de {} octets. Baissez `max-steps`, ou utilisez la ligne de commande, qui écrit au fil de l’eau.",
            locale.number(MAX_REPORT_BYTES as u64)
        ))
    }

    fn send_json(&self, sink: &mut impl JsonSink) -> io::Result<()> {
        json::send(&self.program, &self.evaluation, self.summary.as_ref(), sink)
    }

    /// Whether the options ask for all of the command's own result, which as text is streamed rather than typeset.
    fn is_whole(&self) -> bool {
        let kind = match self.evaluation {
            Evaluation::Steps(_) => FigureKind::Trace,
            Evaluation::Derive(_) => FigureKind::Derivation,
            Evaluation::Machine(_) => FigureKind::Machine,
            _ => return true,
        };
        self.other_figure.is_none() && kind.extent(&self.program.options) == Extent::Whole
    }

    fn figure(&self, options: &Options) -> Figure {
        if let Some(figure) = &self.other_figure {
            return figure.clone();
        }
        let program = &self.program;
        let has_environments = options.flag("env") || matches!(self.evaluation, Evaluation::Machine(_));
        let printer = printer(program, Some(program).filter(|_| !has_environments));
        let figure = match &self.evaluation {
            Evaluation::Run(run) => Figure::outcome(run, &printer),
            Evaluation::Steps(run) => Figure::trace(run, options, &printer),
            Evaluation::Tree(run) => Figure::tree(run, options, &printer),
            Evaluation::Derive(derivation) => {
                Figure::derivation(Outline::asked(derivation, options), SCREEN_COLUMNS, options, &printer)
            }
            Evaluation::Machine(machine) => Figure::machine(machine, options, &printer),
            Evaluation::Rules => Figure::sheet(&printer, proof_style(options), options),
            Evaluation::Translate => {
                Figure(vec![Block::Lines(vec![printer.window(&program.term, 2000, None).lines(80).inert().into()])])
            }
        };
        figure.with_definitions(&printer)
    }
}

/// It writes the functions of `named` by their names, if the options ask for that.
fn printer(program: &Program, named: Option<&Program>) -> Printer {
    let options = &program.options;
    let names = named.filter(|_| options.text("names") == "on").map(|named| Abbreviations::of(named).into());
    Printer::new(program, program.locale(), options.syntax()).abbreviating(names, options)
}

fn other_figures(command: Command, program: &Program) -> Vec<FigureKind> {
    let mut kinds = vec![FigureKind::Proof, FigureKind::Context];
    kinds.extend(CompareKind::chosen(program.language, &program.options).map(|_| FigureKind::Compare));
    kinds.extend(graph::applies(program).then_some(FigureKind::Graph));
    if command == Command::Steps { kinds } else { Vec::new() }
}

fn other_figure(kind: FigureKind, program: &Program, run: &Run) -> Result<Figure, Error> {
    let (options, own) = (&program.options, printer(program, Some(program)));
    let figure = match (kind, CompareKind::chosen(program.language, options)) {
        (FigureKind::Compare, Some(CompareKind::Alpha)) => {
            // A position would be taken for one in the program.
            let in_other = |error| say!(program.locale(), "In `other`: {error}", "Dans `other` : {error}");
            Figure::alpha_equivalence(program, options, printer(program, None))
                .map_err(|error: Error| Error::in_call(in_other(error)))?
        }
        (FigureKind::Compare, Some(kind)) => {
            let comparison = Comparison::new(program, kind).finished();
            let printers: Vec<_> =
                comparison.columns.iter().map(|column| printer(&column.program, Some(program))).collect();
            Figure::comparison(&comparison, options, &printers)
        }
        (FigureKind::Graph, _) => Figure::graph(program, options, &own),
        (FigureKind::Context, _) => Figure::context(run, options, &own),
        _ => Figure::step_proof(run, options, &own),
    };
    Ok(figure.with_definitions(&own))
}

fn step_past_the_end(program: &Program, run: &Run) -> Option<String> {
    let (step, locale) = (program.options.number("step").filter(|&step| step > run.count())?, program.locale());
    Some(say!(
        locale,
        "There is no step {}: the run stops at step {}, which is taken instead.",
        "Il n’y a pas de pas {} : l’exécution s’arrête au pas {}, qui est pris à sa place.",
        locale.number(step),
        locale.number(run.count())
    ))
}

/// Sends the JSON of `report` to `sink`. It is also written as text, only to enforce the same limit as `to_string`.
pub fn send_json(report: &Report, sink: &mut impl JsonSink) -> Result<(), Error> {
    report.send_json(&mut (&mut JsonText::new(&mut LimitedBuffer(Vec::new())), sink)).map_err(|_| report.too_long())
}

struct LimitedBuffer(Vec<u8>);

impl Write for LimitedBuffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > MAX_REPORT_BYTES {
            Err(io::ErrorKind::FileTooLarge.into())
        } else {
            self.0.write(bytes)
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
