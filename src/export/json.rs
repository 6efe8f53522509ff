//! JSON output. It is streamed, so that a long run is never held in memory and a deep derivation needs no recursion.

use std::io::{self, Write};

use serde::Serialize;

use super::records::{Recorder, Table, Walk, walk};
use super::report::Evaluation;
use crate::program::Program;
use crate::view::outline::Outline;
use crate::view::summary::Summary;

/// Receives the JSON piece by piece. `JsonText` writes it as text, and the page builds JavaScript objects from it.
pub trait JsonSink {
    /// Adds a member to the innermost open object, or without a key, to the innermost open array.
    fn add(&mut self, key: Option<&str>, value: &impl Serialize) -> io::Result<()>;

    /// Adds an object or an array, which takes the next members until it is closed.
    fn open(&mut self, key: Option<&str>, value: &impl Serialize) -> io::Result<()>;

    fn close(&mut self) -> io::Result<()>;
}

/// Sends everything to both.
impl<A: JsonSink, B: JsonSink> JsonSink for (&mut A, &mut B) {
    fn add(&mut self, key: Option<&str>, value: &impl Serialize) -> io::Result<()> {
        self.0.add(key, value).and_then(|()| self.1.add(key, value))
    }

    fn open(&mut self, key: Option<&str>, value: &impl Serialize) -> io::Result<()> {
        self.0.open(key, value).and_then(|()| self.1.open(key, value))
    }

    fn close(&mut self) -> io::Result<()> {
        self.0.close().and_then(|()| self.1.close())
    }
}

const EMPTY_ARRAY: [(); 0] = [];

pub(super) fn send(
    program: &Program,
    evaluation: &Evaluation,
    summary: Option<&Summary>,
    sink: &mut impl JsonSink,
) -> io::Result<()> {
    let mut recorder = Recorder::new(program);
    sink.open(None, &Table::default())?;
    if let Some(summary) = summary {
        sink.add(Some("outcome"), &summary.outcome.id())?;
        sink.add(Some(if matches!(evaluation, Evaluation::Derive(_)) { "size" } else { "count" }), &summary.count)?;
        sink.add(Some("result"), &summary.result.as_ref().map(|result| recorder.term(result)))?;
        sink.add(Some("notes"), &summary.notes.iter().chain(&summary.explanation).collect::<Vec<_>>())?;
        if program.has_store() {
            sink.add(Some("store"), &recorder.memory(&summary.memory).store)?;
        }
    }
    match evaluation {
        Evaluation::Run(_) | Evaluation::Tree(_) | Evaluation::Rules => {}
        Evaluation::Steps(run) => send_steps(recorder.steps(run), sink)?,
        Evaluation::Machine(run) => send_steps(recorder.transitions(run), sink)?,
        Evaluation::Derive(derivation) => walk(Outline::exact(derivation)).try_for_each(|step| match step {
            Walk::Enter { id, depth } => {
                sink.open((depth == 0).then_some("tree"), &recorder.judgement(Outline::exact(derivation), id))?;
                sink.open(Some("premises"), &EMPTY_ARRAY)
            }
            Walk::Leave => sink.close().and_then(|()| sink.close()),
        })?,
        Evaluation::Translate => {
            sink.add(Some("language"), &program.language.id)?;
            sink.add(Some("program"), &recorder.term(&program.term))?;
        }
    }
    let mut environments = (1..).map_while(|number| recorder.named_environment(number)).peekable();
    if environments.peek().is_some() {
        sink.open(Some("environments"), &Table::default())?;
        environments.try_for_each(|(name, bindings)| sink.add(Some(&name), &bindings))?;
        sink.close()?;
    }
    sink.close()
}

fn send_steps(mut steps: impl Iterator<Item = impl Serialize>, sink: &mut impl JsonSink) -> io::Result<()> {
    sink.open(Some("steps"), &EMPTY_ARRAY)?;
    steps.try_for_each(|step| sink.add(None, &step))?;
    sink.close()
}

pub(super) struct JsonText<'a> {
    out: &'a mut dyn Write,
    /// The closing bracket of each object or array that is open.
    brackets: Vec<u8>,
    needs_comma: bool,
}

impl<'a> JsonText<'a> {
    pub(crate) fn new(out: &'a mut dyn Write) -> Self {
        Self { out, brackets: Vec::new(), needs_comma: false }
    }

    fn member(&mut self, key: Option<&str>, text: &[u8]) -> io::Result<()> {
        if std::mem::replace(&mut self.needs_comma, true) {
            self.out.write_all(b",")?;
        }
        if let Some(key) = key {
            write!(self.out, "{}:", serde_json::to_string(key)?)?;
        }
        self.out.write_all(text)
    }
}

impl JsonSink for JsonText<'_> {
    fn add(&mut self, key: Option<&str>, value: &impl Serialize) -> io::Result<()> {
        self.member(key, &serde_json::to_vec(value)?)
    }

    fn open(&mut self, key: Option<&str>, value: &impl Serialize) -> io::Result<()> {
        let mut text = serde_json::to_vec(value)?;
        self.brackets.extend(text.pop());
        self.member(key, &text)?;
        self.needs_comma = text.len() > 1;
        Ok(())
    }

    fn close(&mut self) -> io::Result<()> {
        self.needs_comma = true;
        self.out.write_all(self.brackets.pop().as_slice())
    }
}
