//! Each language has one module, with its grammar, frames, axioms, big-step rules and examples.
//!
//! Rules that several languages share are in `common`. A language reuses one under its own name and notation.

pub(crate) mod common;
mod environments;
mod fun;
pub(crate) mod imp;
mod lambda;
mod lea;
mod mini_ml;
pub(crate) mod stuck;
pub(crate) mod workbenches;

use crate::base::locale::{Locale, Text};
use crate::engine::rule::Semantics;
use crate::syntax::grammar::Grammar;

/// From the smallest up. When a program needs another language, the first that fits is suggested.
pub(crate) static LANGUAGES: &[&Language] =
    &[&lea::LEA, &fun::FUN, &fun::FUN_LET, &mini_ml::MINI_ML, &lambda::LAMBDA, &imp::IMP];

pub(crate) static WORKBENCHES: [&Language; 4] =
    [&workbenches::RULES, &workbenches::HOARE, &workbenches::DENOTE, &workbenches::BRAINFUCK];

pub(crate) static DEFAULT: &Language = &mini_ml::MINI_ML;

pub struct Language {
    pub id: &'static str,
    /// Its file extension.
    pub extension: Option<&'static str>,
    pub grammar: Grammar,
    /// What it is, for a reader who has only met its name.
    pub summary: Text,
    /// For the rule sheet.
    pub(crate) productions: &'static [&'static str],
    /// For the rule sheet: each piece of sugar, and what it stands for.
    pub sugar: &'static [(&'static str, &'static str)],
    pub(crate) notation: Notation,
    /// The option that chooses among the variants, if there are several.
    pub variant_option: Option<&'static str>,
    /// The first is the default.
    pub variants: &'static [Variant],
    /// The language that this one becomes when each `let` is read as an application.
    pub(crate) translates_to: Option<&'static Language>,
    /// The page opens on the first.
    pub examples: &'static [Example],
}

pub struct Variant {
    pub id: &'static str,
    pub title: Text,
    pub(crate) semantics: &'static Semantics,
}

impl Variant {
    const fn only(semantics: &'static Semantics) -> Self {
        Self { id: "", title: Text("", ""), semantics }
    }
}

/// How a course writes about terms.
pub(crate) struct Notation {
    /// The metavariable for any term.
    pub term: &'static str,
    /// What follows a term to substitute `v` for `x` in it.
    pub substitution: &'static str,
    /// The brackets that fill a context.
    pub(crate) fill: (&'static str, &'static str),
    pub(crate) proofs: ProofStyle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProofStyle {
    /// One inference for each congruence rule.
    Rules,
    /// One inference for the whole context.
    Context,
}

#[derive(Clone, Copy)]
pub struct Example {
    pub title: Text,
    pub lesson: Text,
    pub program: &'static str,
    pub options: &'static [(&'static str, &'static str)],
    /// The program and the options in French, if they hold words.
    french: Option<(&'static str, &'static [(&'static str, &'static str)])>,
}

/// The values of the option `language`: the languages, then the workbenches.
pub fn choices() -> impl Iterator<Item = &'static Language> {
    LANGUAGES.iter().chain(&WORKBENCHES).copied()
}

pub fn by_id(id: &str) -> Option<&'static Language> {
    choices().find(|language| language.id == id)
}

impl Language {
    pub fn is_workbench(&self) -> bool {
        WORKBENCHES.contains(&self)
    }

    pub fn examples_in_both_locales(&self) -> impl Iterator<Item = Example> {
        self.examples.iter().flat_map(|&example| [example, example.localised(Locale::Fr)])
    }
}

impl PartialEq for Language {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

pub(crate) const fn example(title: Text, lesson: Text, program: &'static str) -> Example {
    Example { title, lesson, program, options: &[], french: None }
}

impl Example {
    pub(crate) const fn with(self, options: &'static [(&'static str, &'static str)]) -> Self {
        Self { options, ..self }
    }

    /// With the program and the options for a reader of this locale.
    pub fn localised(self, locale: Locale) -> Self {
        self.french.filter(|_| locale.is_french()).map_or(self, |(program, options)| Self { program, options, ..self })
    }
}

pub fn by_file_name(name: &str) -> Option<&'static Language> {
    let (_, ending) = name.rsplit_once('.')?;
    let ending = if ending.eq_ignore_ascii_case("b") { "bf" } else { ending };
    choices().find(|language| language.extension.is_some_and(|own| own.eq_ignore_ascii_case(ending)))
}
