//! What the browser keeps of a student's work. `docs/practice.md` describes the format.

use super::exercise::Answer;
use crate::base::limits::{MAX_ANSWERS, MAX_KEPT_EXERCISES};
use crate::program::option_table::Role;
use crate::program::options::{Options, Read};
use crate::program::{link, variant};

const HEADER: &str = "petitpas-progress 1";
const LINE_SEPARATOR: &str = "\u{2028}";

/// The record of each exercise under its key, the most recent last.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Progress(Vec<(String, Record)>);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Record {
    /// The answers that were accepted.
    pub answers: Vec<Answer>,
    pub mistakes: u64,
    pub hints: u64,
    /// It stays solved when it is started again.
    pub is_solved: bool,
    /// An answer that is typed but not yet accepted.
    pub typed: String,
}

impl Progress {
    /// `None` for another version of the format, which must then be left alone. Damaged lines are skipped.
    pub(crate) fn read(text: &str) -> Option<Self> {
        let (mut lines, mut progress) = (text.lines(), Self::default());
        if lines.next().is_some_and(|header| header != HEADER) {
            return None;
        }
        for line in lines {
            let (word, rest) = line.split_once(' ').unwrap_or((line, ""));
            if word == "exercise" {
                progress.0.push((rest.to_owned(), Record::default()));
            } else if let Some((_, record)) = progress.0.last_mut() {
                record.read(word, rest);
            }
        }
        Some(progress)
    }

    pub(crate) fn write(&self) -> String {
        let mut text = format!("{HEADER}\n");
        for (key, Record { answers, mistakes, hints, is_solved, typed }) in &self.0 {
            text += &format!("exercise {key}\nmistakes {mistakes}\nhints {hints}\n");
            text += if *is_solved { "solved\n" } else { "" };
            if !typed.is_empty() {
                text += &format!("typed {}\n", typed.replace(['\n', '\r'], " "));
            }
            for answer in answers {
                let (word, rest) = match answer {
                    Answer::Redex(path) => ("redex ", path.iter().map(|index| char::from(b'0' + index)).collect()),
                    Answer::Finished => ("finished", String::new()),
                    Answer::Stuck => ("stuck", String::new()),
                    Answer::Rule(id) => ("rule ", id.clone()),
                    Answer::Term(term) => ("term ", term.replace('\n', " ")),
                };
                text += format!("{word}{rest}").trim_end();
                text.push('\n');
            }
        }
        text
    }

    /// Version 1 may hold one exercise under several keys. The work that went furthest then counts.
    pub(crate) fn get(&self, options: &Options) -> Record {
        let wanted = identity(&key(options));
        let records = self.0.iter().filter(|(key, _)| identity(key) == wanted).map(|(_, record)| record);
        records.max_by_key(|record| (record.is_solved, record.answers.len())).cloned().unwrap_or_default()
    }

    /// The exercises that were begun and not solved, the most recent first.
    pub(crate) fn unfinished_besides(&self, current: &Options) -> impl Iterator<Item = Options> {
        let current = identity(&key(current));
        let begun = self.0.iter().rev().filter(|(_, record)| !record.is_solved && !record.answers.is_empty());
        begun.filter(move |(key, _)| identity(key) != current).map(|(key, _)| decoded(key))
    }

    pub(crate) fn set(&mut self, options: &Options, record: Record) {
        let key = key(options);
        let replaced = identity(&key);
        self.0.retain(|(own, _)| identity(own) != replaced);
        self.0.push((key, record));
        self.0.drain(..self.0.len().saturating_sub(MAX_KEPT_EXERCISES));
    }

    pub(crate) fn solved(&self) -> usize {
        self.0.iter().filter(|(_, record)| record.is_solved).count()
    }
}

impl Record {
    /// Stores a written trace as one answer per line. Beyond `MAX_ANSWERS`, the last answer holds all the remaining
    /// lines.
    pub(crate) fn of_text(text: &str, is_solved: bool) -> Self {
        let lines = text.strip_suffix('\n').unwrap_or(text).splitn(MAX_ANSWERS, '\n').filter(|_| !text.is_empty());
        let answers = lines.map(|line| Answer::Term(line.replace('\n', LINE_SEPARATOR))).collect();
        Self { answers, is_solved, ..Self::default() }
    }

    pub(crate) fn text(&self) -> String {
        let line = |answer: &Answer| match answer {
            Answer::Term(line) => Some(line.replace(LINE_SEPARATOR, "\n") + "\n"),
            _ => None,
        };
        self.answers.iter().filter_map(line).collect()
    }

    fn read(&mut self, word: &str, rest: &str) {
        let answer = match word {
            "mistakes" => return self.mistakes = rest.parse().unwrap_or(0),
            "hints" => return self.hints = rest.parse().unwrap_or(0),
            "typed" => return rest.clone_into(&mut self.typed),
            "solved" => return self.is_solved = true,
            "redex" => Answer::Redex(rest.bytes().map(|digit| digit.wrapping_sub(b'0').min(9)).collect()),
            "finished" => Answer::Finished,
            "stuck" => Answer::Stuck,
            "rule" => Answer::Rule(rest.to_owned()),
            "term" => Answer::Term(rest.to_owned()),
            _ => return,
        };
        if self.answers.len() < MAX_ANSWERS {
            self.answers.push(answer);
        }
    }
}

/// Identifies an exercise by the link to it.
fn key(options: &Options) -> String {
    let mut defining = Options::default();
    for (name, value) in Role::Exercise.options().filter_map(|name| Some((name, options.get(name)?))) {
        // The value was accepted once already.
        _ = defining.set(name, value);
    }
    _ = defining.set("language", options.language().id);
    if options.text("task") != "derivation" {
        defining.unset("env");
    }
    if options.text("task") == "steps" {
        defining.unset("task");
    }
    link::encode(&defining)
}

fn decoded(key: &str) -> Options {
    let mut options = Options::default();
    link::decode(key, &mut options);
    options
}

/// What makes two keys one exercise: spacing within lines does not count, nor whether a default is written out.
fn identity(key: &str) -> Options {
    let mut options = decoded(key);
    if let Some(option) = options.language().variant_option {
        _ = options.set(option, variant(&options).id);
    }
    for name in ["program", "bindings"] {
        let lines = options.text(name).lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
        _ = options.set(name, &lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n"));
    }
    options
}
