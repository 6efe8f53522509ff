//! `petitpas check`: a verdict on each written trace.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use serde::Serialize;

use super::arguments::Call;
use super::{language_of, read, tell};
use crate::base::error::Error;
use crate::export::Format;
use crate::practice::finding::Mistake;
use crate::practice::{generate, trace};
use crate::program::options;
use crate::say;

#[derive(Default, Serialize)]
struct Row {
    file: String,
    correct: bool,
    complete: bool,
    line: Option<usize>,
    mistake: Option<&'static str>,
    message: String,
}

/// Exits 1 if a trace is wrong or cannot be read, and 2 for a wrong call.
pub(crate) fn carry_out(call: &Call) -> ExitCode {
    let (mut out, mut all_correct) = (io::stdout().lock(), true);
    for path in call.files() {
        let row = match row(path, call) {
            Ok(row) => row,
            Err(error) => {
                tell(&format!("petitpas: {error}"));
                return ExitCode::from(if error.position().is_some() { 1 } else { 2 });
            }
        };
        all_correct &= row.correct;
        // After a closed pipe the other files still count towards the status.
        if let Some(error) =
            write(&row, call.format(), &mut out).err().filter(|e| e.kind() != io::ErrorKind::BrokenPipe)
        {
            tell(&format!("petitpas: {error}"));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::from(u8::from(!all_correct))
}

fn row(path: &Path, call: &Call) -> Result<Row, Error> {
    let (file, mut options) = (path.display().to_string(), call.options(language_of(path))?);
    if options.get("exercise").is_some() {
        options.set("program", &generate::program(&options)?)?;
    }
    let locale = options::locale(&options);
    let verdict = match read(path) {
        Ok(decoded) => trace::check(&decoded.text, options)?,
        Err(error) => {
            let message = say!(locale, "Cannot read the file: {error}", "Impossible de lire le fichier : {error}");
            return Ok(Row { file, mistake: Some(Mistake::Other.id()), message, ..Row::default() });
        }
    };
    Ok(Row {
        file,
        correct: verdict.wrong.is_none(),
        complete: verdict.outcome.is_some(),
        line: verdict.wrong.as_ref().map(|&(line, _)| line),
        mistake: verdict.wrong.as_ref().map(|(_, finding)| finding.mistake.id()),
        message: verdict.message(locale),
    })
}

fn write(row: &Row, format: Format, out: &mut dyn Write) -> io::Result<()> {
    let Row { file, message, .. } = row;
    match (format, row.line, row.mistake) {
        (Format::Json, ..) => writeln!(out, "{}", serde_json::to_string(row)?),
        (_, Some(line), Some(mistake)) => writeln!(out, "{file}:{line}: {mistake}: {message}"),
        _ => writeln!(out, "{file}: {message}"),
    }
}
