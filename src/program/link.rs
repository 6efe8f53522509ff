//! Options as the fragment of a URL: `v=1&language=fun&program=…&step=2`. `docs/options.md` describes the format.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::options::{Options, Read, locale};
use crate::base::error::Error;
use crate::say;

const VERSION: &str = "1";

/// Brackets are escaped too, since Markdown and mail programs end a link at one. Stored progress depends on this set.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b',').remove(b':');

pub fn encode(options: &Options) -> String {
    let field = |(name, value)| format!("&{name}={}", utf8_percent_encode(value, ESCAPED));
    format!("v={VERSION}") + &options.pairs().into_iter().map(field).collect::<String>()
}

/// Sets every option of the link that is right, and returns what is wrong with the others.
pub fn decode(fragment: &str, options: &mut Options) -> Vec<Error> {
    let fragment = fragment.trim_start_matches('#');
    // Form encoders write a space as `+` and escape all else; people who type a link mean a plus.
    let plus_is_space = fragment.contains('%') && !fragment.contains("%20") && !fragment.contains(' ');
    let text = |part: &str| {
        percent_decode_str(&part.replace('+', if plus_is_space { " " } else { "+" })).decode_utf8_lossy().into_owned()
    };
    let fields = fragment.split('&').filter(|field| !field.is_empty());
    let mut pairs: Vec<_> = fields.map(|field| field.split_once('=').unwrap_or((field, ""))).collect();
    pairs.sort_by_key(|&(name, _)| name != "locale");
    let set = |(name, value)| match name {
        "v" if value == VERSION => None,
        "v" => Some(Error::in_call(say!(
            locale(options),
            "This link was made by a newer petitpas, so part of it may be missing here.",
            "Ce lien vient d’un petitpas plus récent : il peut en manquer une partie ici."
        ))),
        _ => options.set(&text(name), &text(value)).err(),
    };
    pairs.into_iter().filter_map(set).collect()
}
