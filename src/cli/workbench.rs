//! The commands of the workbenches.

use std::io::{self, Write};

use super::note;
use crate::base::error::Error;
use crate::base::fuel::Job;
use crate::export::{Command, FigureKind, Format, SCREEN_COLUMNS};
use crate::program::options::{self, Options, Read};
use crate::program::wrong_command;
use crate::workbench::{Workbench, json};

/// `own` is the workbench that the command names, if it names one. Brainfuck goes by `translate` and `run`.
/// It comes with the figure that is asked of it.
pub(crate) fn carry_out(
    command: Command,
    own: Option<&str>,
    options: &Options,
) -> Result<(Workbench, FigureKind), Error> {
    let mut options = options.clone();
    // Hoare logic is about IMP, so `--language imp` is no mistake.
    if own == Some("hoare") && options.language().id == "imp" {
        options.set("language", "hoare")?;
    }
    let (options, language) = (&options, options.language());
    let is_served = match own {
        Some(own) => own == language.id,
        None => language.id == "brainfuck" && matches!(command, Command::Translate | Command::Run),
    };
    if !is_served {
        return Err(wrong_command(language, options::locale(options)));
    }
    let bench = Workbench::new(options)?;
    let figure = FigureKind::asked_for(&bench.figures()[1..], options)?.unwrap_or(bench.figures()[0]);
    Ok((bench.finished(), figure))
}

pub(crate) fn write(
    (bench, figure): &(Workbench, FigureKind),
    command: Command,
    format: Format,
    options: &Options,
    out: &mut dyn Write,
) -> io::Result<()> {
    let locale = options::locale(options);
    if format != Format::Json {
        bench.notes().iter().for_each(|text| note(text));
    }
    match (format, bench) {
        (Format::Json, _) => writeln!(out, "{}", json::of(bench, locale)),
        (Format::Text, Workbench::Brainfuck(execution)) if command == Command::Run && *figure != FigureKind::Tape => {
            out.write_all(&execution.output).and_then(|()| out.flush())?;
            execution.verdict(locale).iter().for_each(|verdict| note(&verdict.explanation));
            Ok(())
        }
        _ => out.write_all(bench.export(*figure, SCREEN_COLUMNS, format, options).unwrap_or_default().as_bytes()),
    }
}
