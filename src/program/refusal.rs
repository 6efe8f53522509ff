//! The errors that point at a place in the program.

use crate::base::error::Error;
use crate::base::locale::Locale;
use crate::languages::{DEFAULT, LANGUAGES, Language};
use crate::say;
use crate::syntax::grammar::Construct;
use crate::syntax::lexer::{self, Lexeme};
use crate::syntax::problem::{Fault, Problem};
use crate::syntax::read;
use crate::term::Op;

pub(super) fn unreadable(problem: &Problem, source: &str, language: &'static Language, locale: Locale) -> Error {
    let mut message = problem.text(source, &language.grammar, locale);
    let offer =
        if let Fault::Foreign(construct) = problem.fault { language_with(construct, source, language) } else { None };
    if let Some(id) = offer {
        message += &say!(locale, " Switch to the language `{id}` for that.", " Pour cela, passez au langage `{id}`.");
    }
    let mut error = Error::in_program(message, source, problem.span.clone());
    (error.0.offer, error.0.is_empty) = (offer, problem.fault == Fault::Empty);
    error
}

/// The id of a language that has `construct`, and if possible reads all of `source`.
fn language_with(construct: Construct, source: &str, current: &'static Language) -> Option<&'static str> {
    // The next larger language, up to the default one; then any.
    let up_to_default = LANGUAGES.iter().take_while(|other| **other != DEFAULT).skip_while(|other| **other != current);
    let mut candidates = up_to_default.chain([&DEFAULT]).chain(LANGUAGES).filter(|other| other.grammar.has(construct));
    let reading = candidates.clone().find(|other| read::program(source, &other.grammar, &[]).is_ok());
    reading.or(candidates.next()).map(|language| language.id)
}

/// For a program that the Krivine machine cannot run.
pub(super) fn impure(source: &str, language: &Language, locale: Locale) -> Error {
    let tokens = lexer::tokens(source, language.grammar.dialect);
    let is_impure = |lexeme: &Lexeme| matches!(lexeme, Lexeme::Comma | Lexeme::Op(Op::Add | Op::Sub | Op::Mul));
    let first = tokens.iter().find(|token| is_impure(&token.lexeme));
    let culprit = first.or(tokens.iter().rfind(|token| token.lexeme == Lexeme::Op(Op::Eq)));
    let message = say!(
        locale,
        "The Krivine machine runs pure terms: this one has pairs or operators.",
        "La machine de Krivine exécute des termes purs : celui-ci contient des paires ou des opérateurs."
    );
    Error::in_program(message, source, culprit.map_or(0..0, |token| token.span.clone()))
}
