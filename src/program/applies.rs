//! Which options mean something for a language and its strategy.

use super::{Program, variant};
use crate::engine::rule::{Reach, Storage};
use crate::error::Error;
use crate::languages::{self, Language};
use crate::options::{self, Options, Read};
use crate::syntax::Const;
use crate::{say, workbench};

impl Program {
    /// Whether the option `name` means anything for the language and strategy that `options` choose.
    pub fn option_applies(name: &str, options: &Options) -> bool {
        applies(name, options)
    }

    pub(crate) fn check_options(options: &Options) -> Result<(), Error> {
        let foreign = options::names().find(|name| options.get(name).is_some() && !applies(name, options));
        foreign.map_or(Ok(()), |name| Err(does_not_apply(name, options)))
    }
}

fn applies(name: &str, options: &Options) -> bool {
    let (language, semantics) = (options.language(), variant(options).semantics);
    if let Some(applies) = workbench::option_applies(name, language) {
        return applies;
    }
    match name {
        "strategy" | "order" => language.variant_option == Some(name),
        "naive" => !matches!(semantics.storage, Storage::Store),
        "env" => semantics.environments.is_some(),
        "seed" | "choices" => language.grammar.constants.contains(&Const::Random),
        "detours" => semantics.reach == Reach::Everywhere,
        _ => true,
    }
}

fn does_not_apply(name: &str, options: &Options) -> Error {
    let (language, locale) = (options.language(), options::locale(options));
    let id = language.id;
    let mut message =
        say!(locale, "The option `{name}` does not apply to `{id}`.", "L’option `{name}` ne s’applique pas à `{id}`.");
    let in_language = |other: &&Language| {
        let mut options = Options::default();
        options.set("language", other.id).is_ok() && applies(name, &options)
    };
    let owners: Vec<_> = languages::choices().filter(in_language).map(|other| format!("`{}`", other.id)).collect();
    if !owners.is_empty() {
        message += &say!(locale, " It is for {}.", " Elle concerne {}.", owners.join(", "));
    }
    if let Some(own) = language.variant_option.filter(|_| matches!(name, "strategy" | "order")) {
        message += &say!(locale, " The nearest here is `{own}`.", " La plus proche ici est `{own}`.");
    }
    Error::in_call(message)
}
