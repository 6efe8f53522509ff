//! The other ways to give a meaning: rules of one's own, Hoare logic, denotations, and translation.

pub(crate) mod arithmetic;
pub(crate) mod brainfuck;
pub(crate) mod denote;
mod figures;
pub(crate) mod hoare;
pub(crate) mod json;
pub(crate) mod rules;

use crate::base::error::Error;
use crate::base::fuel::{Fuel, Job};
use crate::base::limits::MAX_WORKBENCH_BYTES;
use crate::base::locale::{Locale, Text};
use crate::base::pasted::Pasted;
use crate::base::source::Span;
use crate::languages::Language;
use crate::program::options::{self, Options, Read};
use crate::say;
use crate::syntax::problem::{Fault, Problem};
use crate::view::printer::Printer;

pub(crate) enum Workbench {
    Rules(Box<rules::ProofSearch>),
    Hoare(Box<hoare::Verification>),
    Denote(Box<denote::Denotation>),
    Brainfuck(Box<brainfuck::Execution>),
}

/// How the work ended.
pub struct Verdict {
    /// The id that JSON gives it.
    pub outcome: &'static str,
    pub title: Text,
    /// Code in it is between backticks.
    pub explanation: String,
}

impl Workbench {
    /// Reads the text that `options` hold, for the workbench that they choose.
    pub(crate) fn new(options: &Options) -> Result<Self, Error> {
        options.check()?;
        let source = Source { text: options.text("program"), locale: options::locale(options) };
        if source.text.len() > MAX_WORKBENCH_BYTES {
            let message = say!(
                source.locale,
                "The text is longer than the limit of {} bytes.",
                "Le texte dépasse la limite de {} octets.",
                source.locale.number(MAX_WORKBENCH_BYTES as u64)
            );
            return Err(source.error(0..0, message));
        }
        let pasted = Pasted::new(source.text);
        let meant = Source { text: &pasted.text, ..source };
        let workbench = match options.language().id {
            "rules" => rules::ProofSearch::new(meant, options).map(Box::new).map(Self::Rules),
            "hoare" => hoare::Verification::new(meant).map(Box::new).map(Self::Hoare),
            "denote" => denote::Denotation::new(meant, options).map(Box::new).map(Self::Denote),
            // Any other character is a comment there, so a dash must not become a command.
            _ => return Ok(Self::Brainfuck(Box::new(brainfuck::Execution::new(source, options)?))),
        };
        workbench.map_err(|error| pasted.locate(error))
    }

    /// `None` while the work goes on.
    pub(crate) fn verdict(&self, locale: Locale) -> Option<Verdict> {
        match self {
            Self::Rules(search) => search.verdict(locale),
            Self::Hoare(verification) => verification.verdict(locale),
            Self::Denote(denotation) => Some(denotation.verdict(locale)),
            Self::Brainfuck(execution) => execution.verdict(locale),
        }
    }

    /// What the reader should know of the text, such as a likely mistake.
    pub(crate) fn notes(&self) -> Vec<String> {
        match self {
            Self::Rules(search) => search.notes(),
            Self::Hoare(verification) => verification.notes.clone(),
            Self::Denote(_) | Self::Brainfuck(_) => Vec::new(),
        }
    }
}

impl Job for Workbench {
    fn is_done(&self) -> bool {
        match self {
            Self::Rules(search) => search.is_done(),
            Self::Hoare(verification) => verification.is_done(),
            Self::Denote(_) => true,
            Self::Brainfuck(execution) => execution.is_done(),
        }
    }

    fn work(&mut self, fuel: &mut Fuel) {
        match self {
            Self::Rules(search) => search.work(fuel),
            Self::Hoare(verification) => verification.work(fuel),
            Self::Denote(_) => {}
            Self::Brainfuck(execution) => execution.work(fuel),
        }
    }
}

fn printer(language: &'static Language, locale: Locale) -> Printer {
    Printer::for_rules(language, language.variants[0].semantics, locale, Default::default())
}

/// A text that is being read, and the locale of its error messages.
#[derive(Clone, Copy)]
struct Source<'a> {
    text: &'a str,
    locale: Locale,
}

impl Source<'_> {
    fn error(self, span: Span, message: String) -> Error {
        Error::in_program(message, self.text, span)
    }

    fn refuse(self, span: Span, message: Text) -> Error {
        self.error(span, message.get(self.locale).to_owned())
    }

    /// A syntax error that the languages have too, with their message.
    fn fault(self, fault: Fault, span: Span, language: &Language) -> Error {
        let problem = Problem { fault, span };
        let mut error = self.error(problem.span.clone(), problem.text(self.text, &language.grammar, self.locale));
        error.0.is_empty = problem.fault == Fault::Empty;
        error
    }

    /// Reads the text of an option. An error there has no position in the program, so its message gives the column.
    fn option<T>(self, name: Text, text: &str, read: fn(Source) -> Result<T, Error>) -> Result<T, Error> {
        let pasted = Pasted::new(text);
        let source = Source { text: &pasted.text, ..self };
        let too_long = || source.refuse(0..0, Text("The text is too long.", "Le texte est trop long."));
        (if text.len() > MAX_WORKBENCH_BYTES { Err(too_long()) } else { read(source) }).map_err(|error| {
            let (name, error) = (name.get(self.locale), pasted.locate(error));
            let column = error.position().map_or(1, |(_, column)| column);
            Error::in_call(say!(
                self.locale,
                "In {name}, column {column}: {error}",
                "Dans {name}, colonne {column} : {error}"
            ))
        })
    }
}

/// Keeps the length and the line breaks, so that positions in the rest of the text stay right.
fn replace_with_spaces(text: &mut String, span: Span) {
    let spaces: String = text[span.clone()].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect();
    text.replace_range(span, &spaces);
}
