//! Terms as one line of plain text, which parses back to the same term.

use std::fmt::{self, Write};

use super::form::{Class, Form, Layout, Level, Piece, Style, Syntax};
use super::grammar::{Dialect, Grammar};
use super::legend::{Legend, short_bindings};
use crate::base::locale::Text;
use crate::term::Term;

pub(crate) fn plain(term: &Term, grammar: &Grammar) -> String {
    with_legend(term, grammar, &mut Legend::default())
}

/// For terms that hold closures: `legend` names their environments.
pub(crate) fn with_legend(term: &Term, grammar: &Grammar, legend: &mut Legend) -> String {
    let style = Style { grammar, symbols: false, syntax: Syntax::AsTyped };
    let word = |text: &'static str| Piece::Word(text.into(), Class::Symbol);
    let mut text = String::new();
    let mut pending = vec![Piece::Child(term, Vec::new(), Level::ANY)];
    while let Some(piece) = pending.pop() {
        // Writing to a string cannot fail.
        _ = match piece {
            Piece::Word(word, _) => write!(text, "{}{word}", gap(&text, &word)),
            Piece::Int(n) => write!(text, "{n}"),
            Piece::Variable(x) | Piece::Binder(x, _) => write!(text, "{x}"),
            Piece::Layout(layout) => text.write_str(if layout == Layout::Break { " " } else { "" }),
            Piece::Child(child, _, level) => {
                let form = Form::of(child, style);
                let parenthesised = form.level < level;
                pending.extend(parenthesised.then(|| word(")")));
                pending.extend(form.pieces.into_iter().rev());
                pending.extend(parenthesised.then(|| word("(")));
                Ok(())
            }
            Piece::Environment(environment) => match short_bindings(environment) {
                Some(bindings) => {
                    let bindings: Vec<_> =
                        bindings.iter().map(|(x, v)| format!("{x} = {}", plain(v, grammar))).collect();
                    write!(text, "{{{}}}", bindings.join(", "))
                }
                None => write!(text, "E{}", legend.number(environment)),
            },
        };
    }
    text
}

/// The space that keeps `(*` and `*)` from being read as a comment.
pub(crate) fn gap(before: &str, after: &str) -> &'static str {
    let opens = before.ends_with('(') && after.starts_with('*');
    if opens || (before.ends_with('*') && after.starts_with(')')) { " " } else { "" }
}

/// In the syntax of ML, whatever the language.
impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        static ANY: Grammar = Grammar {
            title: Text("", ""),
            dialect: Dialect::Ml,
            constructs: &[],
            operators: &[],
            constants: &[],
            operators_are_values: false,
            marks_syntax: false,
        };
        f.write_str(&plain(self, &ANY))
    }
}
