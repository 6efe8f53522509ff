//! What one line of the rules is, by its look alone.

const DASHES: [char; 2] = ['-', '─'];
/// These also draw a bar, if there are three or more.
const STROKES: [char; 6] = ['-', '─', '━', '‾', '_', '='];

/// The name of the rule, if `line` is its bar. The name may come before the bar or after it, and in brackets.
pub(super) fn bar(line: &str) -> Option<&str> {
    let (after, before) = (line.trim_start_matches(STROKES), line.trim_end_matches(STROKES));
    let is_long = |name: &str| line.chars().count() >= name.chars().count() + 3;
    let name = if line.chars().take(2).all(|c| DASHES.contains(&c)) || is_long(after) {
        after.trim()
    } else if is_long(before) && before.ends_with([' ', ':', ')', ']']) && before.rfind('(').is_none_or(|at| at == 0) {
        before.trim().trim_end_matches(':').trim()
    } else {
        return None;
    };
    Some(name.strip_prefix(['(', '[']).and_then(|name| name.strip_suffix([')', ']'])).unwrap_or(name))
}

/// `-- Zero` is a comment, or else the bar of a rule that has no other.
pub(super) fn may_be_comment(line: &str) -> bool {
    line.strip_prefix("--").is_some_and(|rest| !rest.starts_with('-'))
}

/// Cuts off a comment that runs to the end of the line. `n--1` is still a subtraction, and `%` within a line is `mod`.
pub(super) fn without_comment(line: &str) -> &str {
    let bar_end = line.len() - line.trim_start_matches(STROKES).len();
    let starts_comment = |&at: &usize| {
        let (before, rest) = line.split_at(at);
        match rest.strip_prefix("--").filter(|_| at > bar_end) {
            Some(comment) if before.ends_with('-') || comment.starts_with(['-', '>']) => false,
            Some(comment) if comment.is_empty() || comment.starts_with(char::is_whitespace) => true,
            Some(comment) => before.ends_with(char::is_whitespace) && comment.starts_with(char::is_alphabetic),
            None => rest.starts_with("//") || rest.starts_with("# ") || (at == 0 && rest.starts_with(['#', '%'])),
        }
    };
    line[..line.char_indices().map(|(at, _)| at).find(starts_comment).unwrap_or(line.len())].trim_end()
}

/// What follows `keyword`, which may have a colon after it.
pub(super) fn after<'a>(keyword: &str, line: &'a str) -> Option<&'a str> {
    let rest = line.strip_prefix(keyword)?;
    rest.starts_with([' ', ':']).then(|| rest.trim_start().trim_start_matches(':'))
}
