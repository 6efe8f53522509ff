//! The language that a text was probably written for. One is suggested only if the text reads in it.

use super::Program;
use super::options::Read;
use crate::base::limits::MAX_REREAD_BYTES;
use crate::languages::{DEFAULT, LANGUAGES, Language};
use crate::syntax::grammar::{Construct, Dialect};
use crate::syntax::lexer::{self, Lexeme};
use crate::syntax::read::{self, Reading};
use crate::term::Shape;
use crate::term::rewrite::subterms;

/// A language that has `construct`, preferably one in which `source` is closed.
pub(super) fn with_construct(
    construct: Construct,
    source: &str,
    current: &'static Language,
) -> Option<&'static Language> {
    let fitting = readings(source, current, |other| other.grammar.has(construct));
    fitting
        .min_by_key(|(other, reading)| !reading.is_closed(&[]) && !other.grammar.has(Construct::Assignment))
        .map(|(other, _)| other)
}

/// A language whose own notation `source` uses: a λ-term that is closed or in single letters, or an assignment.
pub(super) fn by_notation(source: &str, current: &'static Language) -> Option<&'static Language> {
    let has_lambda = || lexer::tokens(source, Dialect::Church).iter().any(|token| token.lexeme == Lexeme::Lambda);
    let is_at_home = |(other, reading): &(&Language, Reading)| match other.grammar.dialect {
        Dialect::Church => (reading.is_closed(&[]) || reading.names_were_split) && has_lambda(),
        _ => subterms(&reading.term).any(|node| node.shape() == Shape::Assign),
    };
    readings(source, current, |other| other.grammar.dialect != Dialect::Ml).find(is_at_home).map(|(other, _)| other)
}

/// For a program that reads with free variables, which another notation explains.
pub(crate) fn explaining_free_variables(program: &Program) -> Option<&'static Language> {
    program.free_variables().next()?;
    by_notation(program.options.text("program"), program.options.language())
}

/// For a program that is written with `⊕`, where the language is not.
pub(crate) fn with_circled_plus(program: &Program) -> Option<&'static Language> {
    let (source, current) = (program.options.text("program"), program.options.language());
    if current.grammar.marks_syntax || !(source.contains('⊕') || source.contains("\\oplus")) {
        return None;
    }
    readings(source, current, |other| other.grammar.marks_syntax).map(|(other, _)| other).next()
}

/// In each other language that is `wanted`: first the larger ones up to the default, then any.
fn readings(
    source: &str,
    current: &'static Language,
    wanted: impl Fn(&Language) -> bool,
) -> impl Iterator<Item = (&'static Language, Reading)> {
    let position = |language: &Language| LANGUAGES.iter().position(|other| *other == language);
    let mut others: Vec<_> = LANGUAGES.iter().copied().filter(|other| *other != current && wanted(other)).collect();
    others.retain(|_| source.len() <= MAX_REREAD_BYTES);
    others.sort_by_key(|&other| other != DEFAULT && !(position(current)..position(DEFAULT)).contains(&position(other)));
    others.into_iter().filter_map(|other| Some((other, read::program(source, &other.grammar, &[]).ok()?)))
}
