//! The one set of options that flags, attributes, links and JavaScript share.

use std::sync::Arc;

use super::option_table::{OPTIONS, Values};
use crate::base::error::Error;
use crate::base::locale::Locale;
use crate::base::source::excerpt;
use crate::languages::{self, LANGUAGES, Language};
use crate::say;
use crate::syntax::form::Syntax;

/// A program and the way to run it, by the names that `docs/options.md` lists.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options(Vec<Option<Arc<str>>>);

impl Default for Options {
    fn default() -> Self {
        Self(vec![None; OPTIONS.len()])
    }
}

impl Options {
    /// Sets the option `name`, given in kebab case. A flag takes `true` or `false`.
    ///
    /// # Errors
    ///
    /// If the option or the value is unknown. The message names the nearest known one.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Error> {
        let locale = locale(self);
        let Some(index) = index(name) else {
            let (name, nearest) = (excerpt(name), nearest(name, names()));
            return Err(Error::in_call(say!(
                locale,
                "There is no option `{name}`. The nearest is `{nearest}`.",
                "L’option `{name}` n’existe pas. La plus proche est `{nearest}`."
            )));
        };
        let (shown, values) = (excerpt(value), OPTIONS[index].values);
        let choices = match values {
            Values::Text => Vec::new(),
            Values::Switch if matches!(value, "" | "1" | "on") || value == name => return self.set(name, "true"),
            Values::Switch if matches!(value, "false" | "0" | "off") => {
                self.unset(name);
                return Ok(());
            }
            Values::Switch => vec!["true", "false"],
            Values::Number if parse_number(value).is_some() => Vec::new(),
            Values::Number => {
                return Err(Error::in_call(say!(
                    locale,
                    "`{name}` takes a whole number from 0 to {}, not `{shown}`.",
                    "`{name}` attend un entier de 0 à {}, et non `{shown}`.",
                    locale.number(u64::MAX)
                )));
            }
            Values::OneOf(choices) | Values::ListOf(choices) => choices.to_vec(),
            Values::Language => languages::choices().map(|language| language.id).collect(),
            Values::Variant => {
                let owners = LANGUAGES.iter().filter(|language| language.variant_option == Some(name));
                owners.flat_map(|language| language.variants).map(|variant| variant.id).collect()
            }
        };
        let given: Vec<_> = if matches!(values, Values::ListOf(_)) { words(value).collect() } else { vec![value] };
        if let Some(unknown) = given.into_iter().find(|word| !choices.is_empty() && !choices.contains(word)) {
            let (shown, nearest, all) =
                (excerpt(unknown), nearest(unknown, choices.iter().copied()), choices.join(", "));
            return Err(Error::in_call(say!(
                locale,
                "`{name}` cannot be `{shown}`. The nearest is `{nearest}` (known: {all}).",
                "`{name}` ne peut pas valoir `{shown}`. La valeur la plus proche est `{nearest}` (connues : {all})."
            )));
        }
        self.0[index] = Some(value.into());
        Ok(())
    }

    /// The value that was set, if any.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0[index(name)?].as_deref()
    }

    /// Returns an option to its default.
    pub fn unset(&mut self, name: &str) {
        if let Some(index) = index(name) {
            self.0[index] = None;
        }
    }
}

/// Typed access, kept off `Options` so that it is no public API.
pub trait Read {
    fn text(&self, name: &str) -> &str;
    fn flag(&self, name: &str) -> bool;
    fn number(&self, name: &str) -> Option<u64>;
    /// The numbers of a list such as `3,17`. Anything else in it is skipped.
    fn numbers(&self, name: &str) -> Vec<u64>;
    fn language(&self) -> &'static Language;
    fn syntax(&self) -> Syntax;
    /// The options that are set.
    fn pairs(&self) -> Vec<(&'static str, &str)>;
}

impl Read for Options {
    fn text(&self, name: &str) -> &str {
        let default = || match index(name).map(|index| OPTIONS[index].values) {
            Some(Values::OneOf(choices)) => choices[0],
            _ => "",
        };
        self.get(name).unwrap_or_else(default)
    }

    fn flag(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    fn number(&self, name: &str) -> Option<u64> {
        parse_number(self.get(name)?)
    }

    fn numbers(&self, name: &str) -> Vec<u64> {
        self.text(name).split(',').filter_map(parse_number).collect()
    }

    fn language(&self) -> &'static Language {
        self.get("language").and_then(languages::by_id).unwrap_or(languages::DEFAULT)
    }

    fn syntax(&self) -> Syntax {
        match self.text("syntax") {
            "core" => Syntax::Core,
            "constructors" => Syntax::Constructors,
            _ => Syntax::AsTyped,
        }
    }

    fn pairs(&self) -> Vec<(&'static str, &str)> {
        names().filter_map(|name| Some((name, self.get(name)?))).collect()
    }
}

pub(crate) fn locale(options: &Options) -> Locale {
    Locale::for_tag(options.text("locale"))
}

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    OPTIONS.iter().map(|spec| spec.name)
}

pub fn words(list: &str) -> impl Iterator<Item = &str> {
    list.split([',', ' ']).filter(|word| !word.is_empty())
}

fn index(name: &str) -> Option<usize> {
    names().position(|known| known == name)
}

fn parse_number(text: &str) -> Option<u64> {
    text.trim().replace('_', "").parse().ok()
}

fn nearest<'a>(typed: &str, known: impl Iterator<Item = &'a str>) -> &'a str {
    let typed = excerpt(typed).to_lowercase();
    let distance = |known: &&str| (!known.starts_with(&typed), strsim::osa_distance(&typed, known));
    known.min_by_key(distance).unwrap_or_default()
}
