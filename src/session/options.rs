//! Changes to the options.

use crate::base::error::Error;
use crate::base::locale::Locale;
use crate::languages::{Example, Language};
use crate::practice::generate;
use crate::program::option_applies;
use crate::program::options::{Options, names};

/// An option's new value, or `None` for its default.
pub type Change = (&'static str, Option<String>);

pub fn to(name: &'static str, value: impl ToString) -> Change {
    (name, Some(value.to_string()))
}

/// A list of numbers, unset when it is empty.
pub fn to_list(name: &'static str, numbers: impl IntoIterator<Item = u64>) -> Change {
    let list = numbers.into_iter().map(|number| number.to_string()).collect::<Vec<_>>().join(",");
    (name, Some(list).filter(|list| !list.is_empty()))
}

pub fn changed_options(before: &Options, after: &Options) -> Vec<&'static str> {
    names().filter(|name| before.get(name) != after.get(name)).collect()
}

pub fn unset_inapplicable(options: &mut Options) {
    for name in names().filter(|name| !option_applies(name, options)).collect::<Vec<_>>() {
        options.unset(name);
    }
}

pub fn example_options(language: &Language, example: &Example) -> Options {
    let mut options = Options::default();
    for (name, value) in [("language", language.id), ("program", example.program)].iter().chain(example.options) {
        _ = options.set(name, value);
    }
    options
}

/// If the option `exercise` is set, makes the program the one that it names.
pub fn set_exercise_program(options: &mut Options, locale: Locale) -> Result<(), Error> {
    if options.get("exercise").is_none() {
        return Ok(());
    }
    let program = generate::program(&with_locale(options, locale))?;
    options.set("program", &program)
}

/// The page's locale may come from the browser rather than from an option.
pub(super) fn with_locale(options: &Options, locale: Locale) -> Options {
    let mut options = options.clone();
    _ = options.set("locale", locale.id());
    options
}
