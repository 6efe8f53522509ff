//! The command line: reads flags and a file, and streams a report.

mod arguments;
mod check;
mod diagnostic;
mod workbench;

use std::fs::File;
use std::io::{self, BufWriter, Read as _, Write};
use std::process::ExitCode;

use arguments::{Arguments, Call, Input};
use petitpas::internal::options::{self, Read};
use petitpas::internal::{decode, limits};
use petitpas::{Command, Format, Options, Report, say};

/// Why the command was not carried out.
enum Failure {
    /// Exit status 1.
    Unreadable(String),
    /// Exit status 2.
    WrongCall(String),
    PipeClosed,
}

fn main() -> ExitCode {
    let (command, call) = match Arguments::read().into_command() {
        Ok(report) => report,
        Err(check) => return check.carry_out(),
    };
    let (message, status) = match carry_out(command, &call) {
        Ok(()) | Err(Failure::PipeClosed) => return ExitCode::SUCCESS,
        Err(Failure::Unreadable(message)) => (message, 1),
        Err(Failure::WrongCall(message)) => (format!("petitpas: {message}"), 2),
    };
    tell(message.trim_end());
    ExitCode::from(status)
}

fn carry_out(command: Command, call: &Call) -> Result<(), Failure> {
    let mut options = call.options(command)?;
    let name = if command == Command::Rules { String::new() } else { load(&call.input, &mut options)? };
    let refused = |error: petitpas::Error| match error.position() {
        Some(_) => Failure::Unreadable(diagnostic::render(&error, &name, options.text("program"))),
        None => error.into(),
    };
    let mut out = BufWriter::new(io::stdout().lock());
    let written = if call.workbench.is_some() || petitpas::internal::workbench::is_one(options.language()) {
        let bench = workbench::carry_out(command, call.workbench, &options).map_err(refused)?;
        workbench::write(&bench, command, call.format(), &options, &mut out)
    } else {
        let report = Report::new(command, &options).map_err(refused)?;
        if call.format() != Format::Json {
            report.notes().iter().for_each(|note| tell(&format!("note: {note}")));
        }
        report.write(call.format(), &mut out)
    };
    written.and_then(|()| out.flush()).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::PipeClosed,
        _ => Failure::Unreadable(format!("petitpas: {error}")),
    })
}

/// Sets the program, and gives the name by which messages call it.
fn load(input: &Input, options: &mut Options) -> Result<String, Failure> {
    let Some(path) = &input.file else {
        let missing = say!(
            options::locale(options),
            "give a program: a file, `-` or `-e PROGRAM`.",
            "donnez un programme : un fichier, `-` ou `-e PROGRAMME`."
        );
        options.set("program", input.expression.as_deref().ok_or(Failure::WrongCall(missing))?)?;
        return Ok("<program>".to_owned());
    };
    let (locale, is_stdin) = (options::locale(options), path.as_os_str() == "-");
    let name = if is_stdin { "<stdin>".to_owned() } else { path.display().to_string() };
    // Enough to be over the limit in any encoding, without reading an endless input to its end.
    let most = 4 * limits::MAX_SOURCE_BYTES as u64 + 8;
    let mut bytes = Vec::new();
    let read = match is_stdin {
        true => io::stdin().take(most).read_to_end(&mut bytes),
        false => File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)),
    };
    read.map_err(|error| {
        Failure::Unreadable(say!(
            locale,
            "petitpas: cannot read {name}: {error}",
            "petitpas : impossible de lire {name} : {error}"
        ))
    })?;
    let decoded = decode::file(&bytes);
    if decoded.is_guess {
        tell(&format!("note: {}", decode::guess_note(locale)));
    }
    options.set("program", &decoded.text)?;
    Ok(name)
}

/// `eprintln!` panics when standard error is closed.
fn tell(message: &str) {
    _ = writeln!(io::stderr(), "{message}");
}

impl From<petitpas::Error> for Failure {
    fn from(error: petitpas::Error) -> Self {
        Self::WrongCall(error.to_string())
    }
}
