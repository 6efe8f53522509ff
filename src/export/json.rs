//! JSON. The outer object and its long lists are written piece by piece, so that neither the length of a run nor
//! the depth of a derivation is held in memory or on the stack.

use std::io::{self, Write};

use serde::Serialize;

use super::records::{Recorder, Walk, walk};
use crate::engine::derivation::Derivation;
use crate::program::Program;
use crate::report::Work;
use crate::view::summary::Summary;

pub fn write(program: &Program, work: &Work, summary: Option<Summary>, out: &mut dyn Write) -> io::Result<()> {
    let mut recorder = Recorder::new(program);
    let mut object = Sequence::open(out, "{")?;
    if let Some(summary) = &summary {
        object.field("outcome", &summary.outcome.id())?;
        object.field(if matches!(work, Work::Derive(_)) { "size" } else { "count" }, &summary.count)?;
        object.field("result", &summary.result.as_ref().map(|result| recorder.term(result)))?;
        object.field("notes", &summary.notes.iter().chain(&summary.explanation).collect::<Vec<_>>())?;
        if program.has_store() {
            object.field("store", &recorder.memory(&summary.memory).store)?;
        }
    }
    match work {
        Work::Run(_) | Work::Tree(_) | Work::Rules => {}
        Work::Steps(run) => object.list("steps", recorder.steps(run))?,
        Work::Machine(run) => object.list("steps", recorder.transitions(run))?,
        Work::Derive(derivation) => tree(derivation, &mut recorder, object.key("tree")?)?,
        Work::Translate => {
            object.field("language", &program.language.id)?;
            object.field("program", &recorder.term(&program.term))?;
        }
    }
    let mut environments = (1..).map_while(|number| recorder.named_environment(number)).peekable();
    if environments.peek().is_some() {
        let mut legend = Sequence::open(object.key("environments")?, "{")?;
        environments.try_for_each(|(name, bindings)| legend.field(&name, &bindings))?;
        legend.close("}")?;
    }
    object.close("}\n")
}

fn tree(derivation: &Derivation, recorder: &mut Recorder, out: &mut dyn Write) -> io::Result<()> {
    walk(derivation).try_for_each(|step| match step {
        Walk::Enter { id, is_first, .. } => {
            let judgement = serde_json::to_string(&recorder.judgement(derivation, id))?;
            let still_open = judgement.strip_suffix('}').unwrap_or(&judgement);
            write!(out, "{}{still_open},\"premises\":[", if is_first { "" } else { "," })
        }
        Walk::Leave => out.write_all(b"]}"),
    })
}

/// The members of an object or an array.
struct Sequence<'a> {
    out: &'a mut dyn Write,
    is_empty: bool,
}

impl<'a> Sequence<'a> {
    fn open(out: &'a mut dyn Write, bracket: &str) -> io::Result<Self> {
        out.write_all(bracket.as_bytes())?;
        Ok(Self { out, is_empty: true })
    }

    fn item(&mut self, value: &impl Serialize) -> io::Result<()> {
        if !std::mem::take(&mut self.is_empty) {
            self.out.write_all(b",")?;
        }
        Ok(serde_json::to_writer(&mut self.out, value)?)
    }

    /// Writes a key; its value goes to the writer that this returns.
    fn key(&mut self, key: &str) -> io::Result<&mut dyn Write> {
        self.item(&key)?;
        self.out.write_all(b":")?;
        Ok(self.out)
    }

    fn field(&mut self, key: &str, value: &impl Serialize) -> io::Result<()> {
        Ok(serde_json::to_writer(self.key(key)?, value)?)
    }

    fn list(&mut self, key: &str, mut items: impl Iterator<Item = impl Serialize>) -> io::Result<()> {
        let mut list = Sequence::open(self.key(key)?, "[")?;
        items.try_for_each(|item| list.item(&item))?;
        list.close("]")
    }

    fn close(self, bracket: &str) -> io::Result<()> {
        self.out.write_all(bracket.as_bytes())
    }
}
