//! The errors that point at a place in the program.

use super::other_language;
use crate::base::error::Error;
use crate::base::locale::Locale;
use crate::languages::Language;
use crate::say;
use crate::syntax::lexer::{self, Lexeme};
use crate::syntax::problem::{Fault, Problem};
use crate::term::Op;

pub(super) fn unreadable(problem: &Problem, source: &str, language: &'static Language, locale: Locale) -> Error {
    let mut message = problem.text(source, &language.grammar, locale);
    let with_construct = match problem.fault {
        Fault::Foreign(construct) => other_language::with_construct(construct, source, language),
        _ => None,
    };
    let offer = with_construct.or_else(|| other_language::by_notation(source, language)).map(|other| other.id);
    message.extend(offer.map(|id| match with_construct {
        Some(_) => say!(locale, " Switch to the language `{id}` for that.", " Pour cela, passez au langage `{id}`."),
        None => say!(locale, " The text reads in the language `{id}`.", " Le texte se lit dans le langage `{id}`."),
    }));
    let mut error = Error::in_program(message, source, problem.span.clone());
    (error.0.offer, error.0.is_empty) = (offer, problem.fault == Fault::Empty);
    error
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
