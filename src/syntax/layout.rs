//! Where tokens stand on the page, for the notations in which lines and spaces matter.

use super::lexer::Token;

const LINE_ENDS: [char; 5] = ['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'];

/// The indentation of the line of the token at `index`, if it is the first token there.
pub(super) fn indentation(source: &str, tokens: &[Token], index: usize) -> Option<usize> {
    let previous_end = index.checked_sub(1).map_or(0, |previous| tokens[previous].span.end);
    let gap = source.get(previous_end..tokens.get(index)?.span.start)?;
    let line = gap.rsplit_once(LINE_ENDS).map(|(_, line)| line).or((index == 0).then_some(gap))?;
    Some(line.chars().take_while(|c| c.is_whitespace()).count())
}

pub(super) fn starts_line(source: &str, tokens: &[Token], index: usize) -> bool {
    indentation(source, tokens, index).is_some()
}

/// Whether the token at `index` could start a new phrase, as the one before it could end one.
pub(super) fn follows_operand(tokens: &[Token], index: usize) -> bool {
    index > 0 && tokens[index - 1].lexeme.ends_operand() && tokens[index].lexeme.starts_operand()
}

pub(super) fn touch(left: &Token, right: &Token) -> bool {
    left.span.end >= right.span.start
}

/// Each item with the next.
pub(super) fn neighbours<T>(items: &[T]) -> impl Iterator<Item = [&T; 2]> {
    items.windows(2).map(|pair| [&pair[0], &pair[1]])
}
