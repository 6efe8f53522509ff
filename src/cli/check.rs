//! `petitpas check`: a verdict on each written trace.

use std::fs::File;
use std::io::{self, Read as _, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, ValueEnum};
use petitpas::internal::pace::at_once;
use petitpas::internal::practice::finding::Mistake;
use petitpas::internal::practice::{fresh, trace};
use petitpas::internal::{decode, languages, limits, options};
use petitpas::{Error, Options, say};
use serde::Serialize;

use crate::arguments::system_locale;
use crate::tell;

#[derive(Args)]
pub struct Check {
    /// Traces of one term a line, each after an optional -> or ->*; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The program that every trace must start from [default: each trace's first line]
    #[arg(short = 'e', long, allow_hyphen_values = true)]
    program: Option<String>,
    /// lea, fun, fun-let, mini-ml, lambda or imp [default: by each file's ending, else mini-ml]
    #[arg(short, long)]
    language: Option<String>,
    /// For lambda: value, name, need or normal [default: value]
    #[arg(long)]
    strategy: Option<String>,
    /// For mini-ml: left or right [default: left]
    #[arg(long)]
    order: Option<String>,
    /// Substitute without renaming, so that variables are captured
    #[arg(long)]
    naive: bool,
    /// The first environment or state, as in 'x=3, y=2'
    #[arg(long)]
    bindings: Option<String>,
    /// Accepted as for `steps`; any draw that `random` may make is right
    #[arg(long)]
    seed: Option<String>,
    /// The most steps that one ->* may stand for [default: 2000000]
    #[arg(long, value_name = "N")]
    max_steps: Option<String>,
    /// Start from the fresh exercise with this seed, as in a link
    #[arg(long, value_name = "SEED", conflicts_with = "program")]
    exercise: Option<String>,
    /// Its number of steps [default: 4]
    #[arg(long, requires = "exercise")]
    length: Option<String>,
    /// The rules that it uses, as in 'Beta,Fst'
    #[arg(long, requires = "exercise")]
    rules: Option<String>,
    /// How it ends: value or stuck [default: value]
    #[arg(long, requires = "exercise")]
    ending: Option<String>,
    /// The language of messages: en or fr [default: by LANG]
    #[arg(long)]
    locale: Option<String>,
    #[arg(short, long, value_enum, default_value = "text")]
    format: Written,
}

#[derive(Clone, Copy, ValueEnum)]
enum Written {
    Text,
    Json,
}

#[derive(Serialize)]
struct Row {
    file: String,
    correct: bool,
    complete: bool,
    line: Option<usize>,
    mistake: Option<&'static str>,
    message: String,
}

impl Check {
    /// Exits 1 if a trace is wrong or cannot be read, and 2 for a wrong call.
    pub fn carry_out(&self) -> ExitCode {
        let (mut out, mut all_correct) = (io::stdout().lock(), true);
        for path in &self.files {
            let row = match self.row(path) {
                Ok(row) => row,
                Err(error) => {
                    tell(&format!("petitpas: {error}"));
                    return ExitCode::from(if error.position().is_some() { 1 } else { 2 });
                }
            };
            all_correct &= row.correct;
            // After a closed pipe the other files still count towards the status.
            if let Some(error) = self.write(&row, &mut out).err().filter(|e| e.kind() != io::ErrorKind::BrokenPipe) {
                tell(&format!("petitpas: {error}"));
                return ExitCode::FAILURE;
            }
        }
        ExitCode::from(u8::from(!all_correct))
    }

    fn row(&self, path: &Path) -> Result<Row, Error> {
        let (file, options) = (path.display().to_string(), self.options(path)?);
        let locale = options::locale(&options);
        let text = match read(path) {
            Ok(text) => text,
            Err(error) => {
                let message = say!(locale, "Cannot read the file: {error}", "Impossible de lire le fichier : {error}");
                return Ok(Row {
                    file,
                    correct: false,
                    complete: false,
                    line: None,
                    mistake: Some(Mistake::Other.id()),
                    message,
                });
            }
        };
        let verdict = at_once(trace::check(&text, options))?;
        Ok(Row {
            file,
            correct: verdict.wrong.is_none(),
            complete: verdict.outcome.is_some(),
            line: verdict.wrong.as_ref().map(|&(line, _)| line),
            mistake: verdict.wrong.as_ref().map(|(_, finding)| finding.mistake.id()),
            message: verdict.message(locale),
        })
    }

    fn options(&self, path: &Path) -> Result<Options, Error> {
        let of_file = languages::by_file_name(&path.to_string_lossy()).map(|language| language.id);
        let given = [
            ("locale", self.locale.as_deref().or(Some(system_locale().id()))),
            ("language", self.language.as_deref().or(of_file)),
            ("strategy", self.strategy.as_deref()),
            ("order", self.order.as_deref()),
            ("naive", self.naive.then_some("true")),
            ("bindings", self.bindings.as_deref()),
            ("seed", self.seed.as_deref()),
            ("max-steps", self.max_steps.as_deref()),
            ("program", self.program.as_deref()),
            ("exercise", self.exercise.as_deref()),
            ("length", self.length.as_deref()),
            ("rules", self.rules.as_deref()),
            ("ending", self.ending.as_deref()),
        ];
        let mut options = Options::default();
        for (name, value) in given {
            value.map_or(Ok(()), |value| options.set(name, value))?;
        }
        if self.exercise.is_some() {
            options.set("program", &fresh::program(&options)?)?;
        }
        Ok(options)
    }

    fn write(&self, row: &Row, out: &mut dyn Write) -> io::Result<()> {
        let Row { file, message, .. } = row;
        match (self.format, row.line, row.mistake) {
            (Written::Json, ..) => writeln!(out, "{}", serde_json::to_string(row)?),
            (_, Some(line), Some(mistake)) => writeln!(out, "{file}:{line}: {mistake}: {message}"),
            _ => writeln!(out, "{file}: {message}"),
        }
    }
}

fn read(path: &Path) -> io::Result<String> {
    // Enough to be over the limit in any encoding, without reading an endless input to its end.
    let (most, mut bytes) = (4 * limits::MAX_SOURCE_BYTES as u64 + 8, Vec::new());
    match path.as_os_str() == "-" {
        true => io::stdin().take(most).read_to_end(&mut bytes)?,
        false => File::open(path)?.take(most).read_to_end(&mut bytes)?,
    };
    Ok(decode::file(&bytes).text)
}
