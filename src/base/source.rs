//! Places in a user's text, and quotations from it.

use std::ops::Range;

/// Bytes of the source.
pub(crate) type Span = Range<usize>;

/// The user's text, short enough for a message and unable to end its code span.
pub(crate) fn excerpt(text: &str) -> String {
    const MOST: usize = 40;
    let mut kept: String = text.chars().take(MOST).map(|c| if c.is_control() || c == '`' { ' ' } else { c }).collect();
    if text.chars().nth(MOST).is_some() {
        kept.push('…');
    }
    kept
}

/// Line and column, from 1, of a byte of the source. Columns count characters.
pub(crate) fn position(source: &str, offset: usize) -> (usize, usize) {
    let before = source.get(..offset).unwrap_or(source).trim_start_matches('\u{feff}').replace("\r\n", "\n");
    let mut lines = before.rsplit(['\n', '\r']);
    let column = lines.next().map_or(0, |line| line.chars().count()) + 1;
    (lines.count() + 1, column)
}
