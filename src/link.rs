//! Options as the fragment of a URL: `v=1&language=fun&program=…&step=2`. `docs/options.md` describes the format.

use std::cell::RefCell;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::options::{Read, locale};
use crate::sort::Sort;
use crate::{Error, Options, say};

pub const VERSION: &str = "1";

/// Brackets are escaped too, since Markdown and mail programs end a link at one.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b',').remove(b':');

/// A page writes its link at every step, so the last value of this length is remembered in its escaped form.
const LONG: usize = 10_000;

pub fn encode(options: &Options) -> String {
    let mut link = format!("v={VERSION}");
    for (name, value) in options.pairs() {
        link.extend(["&", name, "="]);
        push_escaped(&mut link, value);
    }
    link
}

fn push_escaped(link: &mut String, value: &str) {
    thread_local!(static LAST: RefCell<(String, String)> = RefCell::default());
    if value.len() < LONG {
        return link.extend(utf8_percent_encode(value, ESCAPED));
    }
    LAST.with_borrow_mut(|last| {
        if last.0 != value {
            *last = (value.to_owned(), utf8_percent_encode(value, ESCAPED).collect());
        }
        link.push_str(&last.1);
    });
}

/// Sets every option of the link that is right, and returns what is wrong with the others.
pub fn decode(fragment: &str, options: &mut Options) -> Vec<Error> {
    let fragment = fragment.trim_start_matches('#');
    // Form encoders write a space as `+` and escape all else; people who type a link mean a plus.
    let plus_is_space = fragment.contains('%') && !fragment.contains("%20") && !fragment.contains(' ');
    let text = |part: &str| {
        let part = if plus_is_space { part.replace('+', " ") } else { part.to_owned() };
        percent_decode_str(&part).decode_utf8_lossy().into_owned()
    };
    let fields = fragment.split('&').filter(|field| !field.is_empty());
    let mut pairs: Vec<_> = fields.map(|field| field.split_once('=').unwrap_or((field, ""))).collect();
    pairs.arrange_by(|&(name, _)| name != "locale");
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
