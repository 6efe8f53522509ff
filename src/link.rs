//! Options as the fragment of a URL: `v=1&language=fun&program=…&step=2`. `docs/options.md` describes the format.

use crate::options::{Read, locale};
use crate::sort::Sort;
use crate::{Error, Options, say};

pub const VERSION: &str = "1";

pub fn encode(options: &Options) -> String {
    let mut link = format!("v={VERSION}").into_bytes();
    for (name, value) in options.pairs() {
        link.extend_from_slice(format!("&{name}=").as_bytes());
        escape(value, &mut link);
    }
    String::from_utf8(link).unwrap_or_default()
}

/// Brackets are escaped too, since Markdown and mail programs end a link at one. A page writes its link at every
/// step, and compiled for size, the crate percent-encoding takes a whole frame or two over a megabyte.
fn escape(text: &str, link: &mut Vec<u8>) {
    text.as_bytes().chunks(STRETCH).for_each(|stretch| escape_stretch(stretch, link));
}

/// A browser optimises a wasm function between two calls, never in mid-loop.
const STRETCH: usize = 1024;

#[inline(never)]
fn escape_stretch(stretch: &[u8], link: &mut Vec<u8>) {
    let (digits, mut end) = (b"0123456789ABCDEF", link.len());
    link.resize(end + 3 * stretch.len(), b'%');
    let (room, mut rest) = (link.as_mut_slice(), stretch);
    while let [byte, later @ ..] = rest {
        if let b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'-' | b'_' | b',' | b':' = byte {
            room[end] = *byte;
            end += 1;
        } else {
            (room[end + 1], room[end + 2]) = (digits[(byte >> 4) as usize], digits[(byte & 15) as usize]);
            end += 3;
        }
        rest = later;
    }
    link.truncate(end);
}

/// A `%` that no two hexadecimal digits follow stands for itself.
fn unescape(text: &str, plus_is_space: bool) -> String {
    let (mut rest, mut bytes) = (text.as_bytes(), Vec::with_capacity(text.len()));
    let digit = |byte: u8| if byte <= b'9' { byte - b'0' } else { (byte | 0x20) - b'a' + 10 };
    loop {
        let byte;
        (byte, rest) = match rest {
            [b'%', high, low, rest @ ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => {
                (digit(*high) << 4 | digit(*low), rest)
            }
            [b'+', rest @ ..] if plus_is_space => (b' ', rest),
            [byte, rest @ ..] => (*byte, rest),
            [] => return String::from_utf8_lossy(&bytes).into_owned(),
        };
        bytes.push(byte);
    }
}

/// Sets every option of the link that is right, and returns what is wrong with the others.
pub fn decode(fragment: &str, options: &mut Options) -> Vec<Error> {
    let fragment = fragment.trim_start_matches('#');
    // Form encoders write a space as `+` and escape all else; people who type a link mean a plus.
    let plus_is_space = fragment.contains('%') && !fragment.contains("%20") && !fragment.contains(' ');
    let text = |part| unescape(part, plus_is_space);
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
