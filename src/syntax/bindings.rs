//! Cuts a list of bindings, such as `x=3, p=(1, 2)`, into its names and values.

use super::grammar::Dialect;
use super::lexer::{self, Bracket, Keyword, Lexeme, Token};
use crate::term::Op;

pub(crate) struct Entry<'s> {
    pub text: &'s str,
    /// The texts of its name and of its value, if it has that form.
    pub sides: Option<(&'s str, &'s str)>,
}

/// A state may also be written as the page shows it, `{x ↦ 3}`, or as `[x := 3]`.
pub(crate) fn entries(source: &str, dialect: Dialect) -> Vec<Entry<'_>> {
    let mut tokens = lexer::tokens(source, dialect);
    tokens.retain(|token| token.lexeme != Lexeme::Comment);
    let is_around = |token: &Token| {
        matches!(token.lexeme, Lexeme::Open(Bracket::Curly) | Lexeme::Close(Bracket::Curly) | Lexeme::Sign('[' | ']'))
    };
    let tokens = match &tokens[..] {
        [first, inside @ .., last] if is_around(first) && is_around(last) => inside,
        all => all,
    };
    let (mut brackets, mut lets) = (0, 0);
    let is_separator = |token: &Token| {
        brackets += token.lexeme.depth_change();
        match token.lexeme {
            Lexeme::Keyword(Keyword::Let) => lets += 1,
            Lexeme::Keyword(Keyword::In) => lets -= 1,
            Lexeme::DoubleSemicolon if lets > 0 => {
                lets -= 1;
                return false;
            }
            _ => {}
        }
        brackets <= 0
            && lets <= 0
            && matches!(token.lexeme, Lexeme::Comma | Lexeme::Semicolon | Lexeme::DoubleSemicolon)
    };
    let entry = |tokens: &[Token]| {
        let end = tokens.last()?.span.end;
        let sides = match tokens {
            [name, Token { lexeme: Lexeme::Op(Op::Eq) | Lexeme::Assign | Lexeme::Arrow, span }, ..] => {
                Some((&source[name.span.clone()], &source[span.end..end]))
            }
            _ => None,
        };
        Some(Entry { text: &source[tokens[0].span.start..end], sides })
    };
    tokens.split(is_separator).filter_map(entry).collect()
}
