//! Whether an option or a command means something for the chosen language and strategy.

use super::option_table::{OPTIONS, Spec};
use super::options::{self, Options, Read};
use super::variant;
use crate::base::error::Error;
use crate::base::locale::Locale;
use crate::languages::{self, Language};
use crate::say;

pub fn option_applies(name: &str, options: &Options) -> bool {
    OPTIONS.iter().any(|spec| spec.name == name && (spec.applies)(options.language(), variant(options).semantics))
}

impl Options {
    /// Fails on the first option that is set but does not apply.
    pub(crate) fn check(&self) -> Result<(), Error> {
        let foreign = OPTIONS.iter().find(|spec| self.get(spec.name).is_some() && !option_applies(spec.name, self));
        foreign.map_or(Ok(()), |spec| Err(does_not_apply(spec, self)))
    }
}

fn does_not_apply(Spec { name, applies, .. }: &Spec, options: &Options) -> Error {
    let (language, locale) = (options.language(), options::locale(options));
    let id = language.id;
    let mut message =
        say!(locale, "The option `{name}` does not apply to `{id}`.", "L’option `{name}` ne s’applique pas à `{id}`.");
    let owners = languages::choices().filter(|other| applies(other, other.variants[0].semantics));
    let owners: Vec<_> = owners.map(|other| format!("`{}`", other.id)).collect();
    if !owners.is_empty() {
        message += &say!(locale, " It is for {}.", " Elle concerne {}.", owners.join(", "));
    }
    if let Some(own) = language.variant_option.filter(|_| matches!(*name, "strategy" | "order")) {
        message += &say!(locale, " The nearest here is `{own}`.", " La plus proche ici est `{own}`.");
    }
    Error::in_call(message)
}

/// For a workbench's text that is given to a command on programs, or the reverse.
pub(crate) fn wrong_command(language: &Language, locale: Locale) -> Error {
    let id = language.id;
    let command = match id {
        "rules" => "prove",
        "brainfuck" => "translate",
        "hoare" | "denote" => id,
        _ => "run",
    };
    Error::in_call(say!(
        locale,
        "This command does not apply to `{id}`, which has `petitpas {command}`.",
        "Cette commande ne s’applique pas à `{id}`, qui a `petitpas {command}`."
    ))
}
