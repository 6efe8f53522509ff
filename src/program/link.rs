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
    let plus_is_space = is_from_a_form(fragment);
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

/// Form encoders write a space as `+`, while people who type a link mean a plus. Both links may hold escapes, since the
/// browser adds some to a typed one.
fn is_from_a_form(fragment: &str) -> bool {
    if !fragment.contains('%') || fragment.contains("%20") || fragment.contains(' ') {
        return false;
    }
    let mut escaped = fragment
        .split('%')
        .skip(1)
        .filter_map(|rest| u8::from_str_radix(rest.get(..2).filter(|digits| !digits.starts_with('+'))?, 16).ok());
    let is_left_by_browsers = |byte: u8| byte.is_ascii() && !b"\"<>`".contains(&byte);
    let text = percent_decode_str(fragment).decode_utf8_lossy();
    let mut pluses = text.match_indices('+').map(|(at, _)| (&text[..at], &text[at + 1..]));
    let has_brackets = fragment.contains(['(', '\\']);
    let could_add = |(before, after): (&str, &str)| {
        let touches_digit =
            before.ends_with(|c: char| c.is_ascii_digit()) || after.starts_with(|c: char| c.is_ascii_digit());
        // Most form encoders escape brackets. Without any, `λx.x+x` is as likely to be `λx.x x`.
        before.ends_with(|c: char| c.is_alphanumeric() || "')(".contains(c))
            && after.starts_with(|c: char| c.is_alphanumeric() || c == '(')
            && (touches_digit || has_brackets)
    };
    escaped.any(is_left_by_browsers) || !pluses.all(could_add)
}
