//! The library's way in: carry out a command, then write what came of it.

use std::io::{self, Write};

use crate::engine::Job;
use crate::engine::derivation::Derivation;
use crate::engine::machine::MachineRun;
use crate::engine::run::Run;
use crate::export::{json, text};
use crate::limits::{MAX_EXPORTED_JUDGEMENTS, MAX_REPORT_BYTES};
use crate::program::Program;
use crate::view::summary::Summary;
use crate::{Error, Options, say};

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
}

/// How to write a report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    Text,
    Json,
}

/// A command that has been carried out.
pub struct Report {
    program: Program,
    work: Work,
}

pub(crate) enum Work {
    Run(Run),
    Steps(Run),
    Derive(Derivation),
    Machine(MachineRun),
    Translate,
}

impl Report {
    /// Reads the program that `options` hold and carries out `command`. A run that is stuck or diverges is no error.
    ///
    /// # Errors
    ///
    /// If the program cannot be read, or an option or the command does not apply to its language.
    pub fn new(command: Command, options: &Options) -> Result<Self, Error> {
        let program = Program::new(options)?;
        let program = match command {
            Command::Machine => program.for_machine()?,
            Command::Translate => program.translated()?,
            _ => program,
        };
        let work = match command {
            Command::Run => Work::Run(program.run().finished()),
            Command::Steps => Work::Steps(program.run().finished()),
            Command::Derive => Work::Derive(program.derivation(MAX_EXPORTED_JUDGEMENTS)?.finished()),
            Command::Machine => Work::Machine(program.machine().finished()),
            Command::Translate => Work::Translate,
        };
        Ok(Self { program, work })
    }

    /// What the reader should know beside the result, such as the free variables. JSON includes these.
    pub fn notes(&self) -> Vec<String> {
        self.summary().map(|summary| summary.notes).unwrap_or_default()
    }

    /// Streams the report, however long it is.
    ///
    /// # Errors
    ///
    /// Those of `out`.
    pub fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Text => text::write(&self.program, &self.work, self.summary(), out),
            Format::Json => json::write(&self.program, &self.work, self.summary(), out),
        }
    }

    /// # Errors
    ///
    /// If the report is longer than 50 MB; `write` has no such limit.
    pub fn to_string(&self, format: Format) -> Result<String, Error> {
        let (mut bounded, locale) = (Bounded(Vec::new()), self.program.locale());
        self.write(format, &mut bounded).map_err(|_| {
            Error::in_call(say!(
                locale,
                "The answer is longer than the limit of {} bytes. Lower `max-steps`, or use the command line, which streams.",
                "La réponse dépasse la limite de {} octets. Baissez `max-steps`, ou utilisez la ligne de commande, qui écrit au fil de l’eau.",
                locale.number(MAX_REPORT_BYTES as u64)
            ))
        })?;
        Ok(String::from_utf8(bounded.0).unwrap_or_default())
    }

    fn summary(&self) -> Option<Summary> {
        match &self.work {
            Work::Run(run) | Work::Steps(run) => Summary::of_run(&self.program, run),
            Work::Derive(derivation) => Summary::of_derivation(&self.program, derivation),
            Work::Machine(machine) => Summary::of_machine(&self.program, machine),
            Work::Translate => None,
        }
    }
}

struct Bounded(Vec<u8>);

impl Write for Bounded {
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
