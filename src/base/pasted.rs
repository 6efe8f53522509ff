//! Text as it was meant, after a trip through a PDF, a word processor or a phone.
//!
//! Every reader starts here. Only characters that pass for others are replaced, so the text looks the same.

use super::error::Error;
use super::source::{Span, position};

pub(crate) struct Pasted<'s> {
    source: &'s str,
    /// Its only white space is spaces and `\n`.
    pub text: String,
    /// From left to right.
    changes: Vec<Change>,
}

struct Change {
    in_text: Span,
    in_source: Span,
}

impl<'s> Pasted<'s> {
    pub(crate) fn new(source: &'s str) -> Self {
        let mut pasted = Self { source, text: String::with_capacity(source.len()), changes: Vec::new() };
        for (start, char) in source.char_indices() {
            let end = start + char.len_utf8();
            if let Some(marked) = pasted.text.chars().next_back().and_then(|last| with_mark(last, char)) {
                pasted.replace_last(marked, end);
            } else if char == '\r' && source[end..].starts_with('\n') {
                pasted.push("", start..end);
            } else if let Some(meant) = meant_by(char) {
                pasted.push(meant, start..end);
            } else if let Some(ascii) = from_full_width(char) {
                pasted.push(ascii.encode_utf8(&mut [0; 4]), start..end);
            } else {
                pasted.text.push(char);
            }
        }
        pasted
    }

    /// The bytes of the source that `span`, in `text`, comes from.
    pub(crate) fn in_source(&self, span: Span) -> Span {
        let shifted = |offset: usize, changes_before: usize| match self.changes[..changes_before].last() {
            Some(change) => change.in_source.end + offset.saturating_sub(change.in_text.end),
            None => offset,
        };
        let before = self.changes.partition_point(|change| change.in_text.end <= span.start);
        let start = match self.changes.get(before) {
            Some(change) if change.in_text.start <= span.start => change.in_source.start,
            _ => shifted(span.start, before),
        };
        let end = shifted(span.end, self.changes.partition_point(|change| change.in_text.start < span.end));
        start..end.max(start)
    }

    /// The end of the source that `rest`, an end of `text`, comes from.
    pub(crate) fn rest_of_source(&self, rest: &str) -> &'s str {
        let start = self.text.len() - rest.len();
        &self.source[self.in_source(start..start).start..]
    }

    /// An error in `text`, moved to its place in the source.
    pub(crate) fn locate(&self, mut error: Error) -> Error {
        if let Some(span) = error.0.span.take() {
            let span = self.in_source(span);
            (error.0.position, error.0.span) = (Some(position(self.source, span.start)), Some(span));
        }
        error
    }

    fn push(&mut self, text: &str, in_source: Span) {
        self.changes.push(Change { in_text: self.text.len()..self.text.len() + text.len(), in_source });
        self.text += text;
    }

    /// Puts `char` in place of the last character, which now reaches to `end` in the source.
    fn replace_last(&mut self, char: char, end: usize) {
        let length = self.text.len();
        self.text.pop();
        let mut from = self.text.len();
        let start = self.in_source(from..length).start;
        while let Some(change) = self.changes.pop_if(|change| change.in_source.start >= start) {
            from = from.min(change.in_text.start);
        }
        self.text.push(char);
        self.changes.push(Change { in_text: from..self.text.len(), in_source: start..end });
    }
}

fn meant_by(char: char) -> Option<&'static str> {
    Some(match char {
        // Byte-order mark, zero-width and direction marks, soft hyphen, variation selectors, underline.
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{2066}'..='\u{2069}' => "",
        '\u{ad}' | '\u{fe00}'..='\u{fe0f}' | '\u{332}' => "",
        // Invisible function application and times.
        '\u{2061}' | '\u{2062}' => " ",
        ' ' | '\n' => return None,
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => "\n",
        // A tab or an em space is a wide gap, such as parts two premises.
        '\t' | '\u{2001}' | '\u{2003}' | '\u{3000}' => "  ",
        _ if char.is_whitespace() => " ",
        '−' | '–' | '‐' | '‑' | '‒' | '﹣' => "-",
        // Phones turn two hyphens into a dash.
        '—' | '―' => "--",
        'ﬀ' => "ff",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        'ﬃ' => "ffi",
        'ﬄ' => "ffl",
        _ => return None,
    })
}

fn from_full_width(char: char) -> Option<char> {
    ('\u{ff01}'..='\u{ff5e}').contains(&char).then(|| char::from_u32(u32::from(char) - 0xfee0))?
}

/// PDFs and macOS write an accent after its letter; keyboards write the two as one. An underline changes nothing.
fn with_mark(letter: char, mark: char) -> Option<char> {
    let (bare, accented) = match mark {
        '\u{300}' => ("aeiouAEIOU", "àèìòùÀÈÌÒÙ"),
        '\u{301}' => ("aeiouAEIOU", "áéíóúÁÉÍÓÚ"),
        '\u{302}' => ("aeiouAEIOU", "âêîôûÂÊÎÔÛ"),
        '\u{303}' => ("anoANO", "ãñõÃÑÕ"),
        '\u{308}' => ("aeiouyAEIOU", "äëïöüÿÄËÏÖÜ"),
        '\u{327}' => ("cC", "çÇ"),
        '\u{332}' => return Some(letter),
        _ => return None,
    };
    accented.chars().nth(bare.find(letter)?)
}
