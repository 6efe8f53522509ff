//! The command line: reads flags and a file, and streams a report. It is the crate's only input and output.

mod arguments;
mod check;
mod diagnostic;
mod workbench;

use std::fs::File;
use std::io::{self, BufWriter, Read as _, Write};
use std::path::Path;
use std::process::ExitCode;

use arguments::{Action, Call};

use crate::base::decode::{self, Decoded};
use crate::base::error::Error;
use crate::base::limits::MAX_SOURCE_BYTES;
use crate::export::{Command, Format, Report};
use crate::languages::{self, LANGUAGES};
use crate::program::options::{self, Options, Read};
use crate::say;

/// Why the command was not carried out.
enum Failure {
    /// Exit status 1.
    Unreadable(String),
    /// Exit status 2.
    WrongCall(String),
    PipeClosed,
}

pub fn main() -> ExitCode {
    let call = Call::read();
    let carried_out = match call.action {
        Action::Check => return check::carry_out(&call),
        Action::Report(command) => carry_out(command, None, &call),
        Action::Workbench(id) => carry_out(Command::Run, Some(id), &call),
    };
    let (message, status) = match carried_out {
        Ok(()) | Err(Failure::PipeClosed) => return ExitCode::SUCCESS,
        Err(Failure::Unreadable(message)) => (message, 1),
        Err(Failure::WrongCall(message)) => (format!("petitpas: {message}"), 2),
    };
    tell(message.trim_end());
    ExitCode::from(status)
}

/// `workbench` is the one that the command names, if it names one.
fn carry_out(command: Command, workbench: Option<&'static str>, call: &Call) -> Result<(), Failure> {
    let path = call.files().next();
    let translatable =
        LANGUAGES.iter().find(|language| language.translates_to.is_some() && command == Command::Translate);
    let language = workbench.or(path.and_then(|path| language_of(path))).or(translatable.map(|language| language.id));
    let mut options = call.options(language)?;
    let name = match path {
        _ if command == Command::Rules => String::new(),
        Some(path) => load(path, &mut options)?,
        None if options.get("program").is_some() => "<program>".to_owned(),
        None => {
            return Err(Failure::WrongCall(say!(
                options::locale(&options),
                "give a program: a file, `-` or `-e PROGRAM`.",
                "donnez un programme : un fichier, `-` ou `-e PROGRAMME`."
            )));
        }
    };
    let refused = |error: Error| match error.position() {
        Some(_) => Failure::Unreadable(diagnostic::render(&error, &name, options.text("program"))),
        None => error.into(),
    };
    let mut out = BufWriter::new(io::stdout().lock());
    let written = if workbench.is_some() || options.language().is_workbench() {
        let bench = workbench::carry_out(command, workbench, &options).map_err(refused)?;
        workbench::write(&bench, command, call.format(), &options, &mut out)
    } else {
        let report = Report::new(command, &options).map_err(refused)?;
        if call.format() != Format::Json {
            report.notes().iter().for_each(|text| note(text));
        }
        report.write(call.format(), &mut out)
    };
    written.and_then(|()| out.flush()).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::PipeClosed,
        _ => Failure::Unreadable(format!("petitpas: {error}")),
    })
}

/// The id of the language that the file's ending stands for.
fn language_of(path: &Path) -> Option<&'static str> {
    languages::by_file_name(&path.to_string_lossy()).map(|language| language.id)
}

/// Sets the program, and gives the name by which messages call it.
fn load(path: &Path, options: &mut Options) -> Result<String, Failure> {
    let locale = options::locale(options);
    let name = if path.as_os_str() == "-" { "<stdin>".to_owned() } else { path.display().to_string() };
    let decoded = read(path).map_err(|error| {
        Failure::Unreadable(say!(
            locale,
            "petitpas: cannot read {name}: {error}",
            "petitpas : impossible de lire {name} : {error}"
        ))
    })?;
    if decoded.is_guess {
        note(&decode::guess_note(locale));
    }
    options.set("program", &decoded.text)?;
    Ok(name)
}

/// The text of a file, or for `-`, of standard input.
fn read(path: &Path) -> io::Result<Decoded> {
    // Enough to be over the limit in any encoding, without reading an endless input to its end.
    let (most, mut bytes) = (4 * MAX_SOURCE_BYTES as u64 + 8, Vec::new());
    match path.as_os_str() == "-" {
        true => io::stdin().take(most).read_to_end(&mut bytes)?,
        false => File::open(path)?.take(most).read_to_end(&mut bytes)?,
    };
    Ok(decode::file(&bytes))
}

fn note(text: &str) {
    tell(&format!("note: {text}"));
}

/// `eprintln!` panics when standard error is closed.
fn tell(message: &str) {
    _ = writeln!(io::stderr(), "{message}");
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::WrongCall(error.to_string())
    }
}
