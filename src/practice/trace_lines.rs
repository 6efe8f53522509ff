//! The lines of a written trace: one term each, after an optional arrow.

use super::finding::{Finding, Place};
use crate::base::pasted::Pasted;
use crate::syntax::grammar::Dialect;
use crate::syntax::lexer::{self, Lexeme};

/// An arrow comes before any that is a prefix of it.
const ARROWS: &[&str] = &["-->", "->", "→", "⟶", "⇝ᵥ", "⇝ₙ", "⇝v ", "⇝n ", "⇝", "~>", "↦"];
/// What the page writes under an arrow, as it comes out when copied or typed.
const SUBSCRIPTS: &[&str] = &["β", "ε", "ᵦ", "_v", "_n", "_β", "_ε"];
const STARS: &[&str] = &["*", "∗", "^*"];

pub(super) struct Line {
    number: usize,
    offset: usize,
    pub text: String,
    pub has_arrow: bool,
    pub is_starred: bool,
}

/// The lines that hold a term. An arrow that stands alone belongs to the next one.
pub(super) fn lines(text: &str, dialect: Dialect) -> Vec<Line> {
    let (bare, arrows) = without_arrows_and_comments(text, dialect);
    let (mut lines, mut offset, mut pending) = (Vec::new(), 0, (false, false));
    for (index, (text, (has_arrow, is_starred))) in bare.split_inclusive('\n').zip(arrows).enumerate() {
        pending = (pending.0 || has_arrow, pending.1 || is_starred);
        if !text.trim().is_empty() {
            let (has_arrow, is_starred) = std::mem::take(&mut pending);
            lines.push(Line { number: index + 1, offset, text: text.trim_end().into(), has_arrow, is_starred });
        }
        offset += text.len();
    }
    lines
}

/// The text with arrows and comments replaced by spaces, so that offsets are kept, and for each line whether it had an
/// arrow and a star. Arrows are removed first, since `-->` would start a comment.
fn without_arrows_and_comments(text: &str, dialect: Dialect) -> (String, Vec<(bool, bool)>) {
    let (mut bare, mut arrows) = (String::new(), Vec::new());
    for line in text.split_inclusive('\n') {
        let pasted = Pasted::new(line);
        let unnumbered = after_number(&pasted.text).unwrap_or(&pasted.text);
        let after_arrow = after_arrow(unnumbered);
        let after_star = after_arrow.and_then(|rest| STARS.iter().find_map(|star| rest.strip_prefix(star)));
        // In `->*)`, the star belongs to the end of a comment.
        let after_star = after_star.filter(|rest| !rest.starts_with(')'));
        let rest = pasted.rest_of_source(after_star.or(after_arrow).unwrap_or(unnumbered));
        bare.extend(std::iter::repeat_n(' ', line.len() - rest.len()));
        bare += rest;
        arrows.push((after_arrow.is_some(), after_star.is_some()));
    }
    let tokens = lexer::tokens(&bare, dialect);
    let mut bytes = bare.into_bytes();
    for token in tokens {
        if token.lexeme == Lexeme::Comment {
            bytes[token.span].iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
        }
    }
    (String::from_utf8(bytes).unwrap_or_default(), arrows)
}

/// What follows a leading `2.` or `2)`.
fn after_number(line: &str) -> Option<&str> {
    let rest = line.trim_start().strip_prefix(|c: char| c.is_ascii_digit())?;
    let rest = rest.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(['.', ')'])?;
    // A `2)` alone on its line is more likely the end of a term that was broken over two lines.
    (rest.starts_with(' ') && !rest.trim().is_empty()).then_some(rest)
}

/// What follows a leading arrow and its subscript.
pub(super) fn after_arrow(line: &str) -> Option<&str> {
    let rest = ARROWS.iter().find_map(|arrow| line.trim_start().strip_prefix(arrow))?;
    let stands_apart = |rest: &&str| rest.starts_with([' ', '*']) && !rest.trim().is_empty();
    Some(SUBSCRIPTS.iter().find_map(|subscript| rest.strip_prefix(subscript).filter(stands_apart)).unwrap_or(rest))
}

impl Line {
    /// The number of this line, and `finding` with its span counted from the start of the trace.
    pub(crate) fn locate(&self, mut finding: Finding) -> (usize, Finding) {
        if let Some(Place::Text(span)) = &mut finding.place {
            *span = span.start + self.offset..span.end + self.offset;
        }
        (self.number, finding)
    }
}
