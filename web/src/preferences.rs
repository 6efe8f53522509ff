//! What the reader chose in the app and should not have to choose again, kept in the browser as a link.

use petitpas::Options;
use petitpas::session::{
    Example, Language, Locale, OptionRole, decode_link, encode_link, example_options, unset_inapplicable,
};

use crate::storage;

const KEY: &str = "petitpas.preferences";

pub fn stored() -> Options {
    let mut preferences = Options::default();
    decode_link(&storage::read(KEY), &mut preferences);
    preferences
}

/// Stores those of the options just `changed` that are preferences.
pub fn remember(changed: &[&str], options: &Options) {
    for name in changed.iter().filter(|name| OptionRole::Preference.has(name) || **name == "order") {
        let mut preferences = stored();
        if options.get(name).is_some_and(|value| preferences.set(name, value).is_ok()) {
            storage::write(KEY, &encode_link(&preferences));
        }
    }
}

/// An example, in the order of evaluation of the reader's course. A link or a draft keeps the order that it has.
pub fn example(language: &Language, example: &Example, locale: Locale) -> Options {
    let mut options = example_options(language, &example.localised(locale));
    if let (None, Some(order)) = (options.get("order"), stored().get("order")) {
        _ = options.set("order", order);
    }
    unset_inapplicable(&mut options);
    options
}
