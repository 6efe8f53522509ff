//! The notations of other courses and tools, each rewritten into the tokens that the parser knows.
//!
//! They are tried only on a text that is no closed program as it stands, so they never change what one means. A token
//! that they add takes the span of the token that called for it.

mod blocks;
mod definitions;
mod functions;
mod ml;
pub(super) mod statements;
mod substitutions;

use super::grammar::{Construct, Dialect, Grammar};
use super::lexer::{Bracket, Keyword, Lexeme, Token};
use super::problem::Problem;
use crate::term::Op;

pub(super) fn rewrite(source: &str, mut tokens: Vec<Token>, grammar: &Grammar) -> Result<Vec<Token>, Problem> {
    drop_full_stop(&mut tokens);
    substitutions::rewrite(&mut tokens, grammar);
    if grammar.has(Construct::Loop) {
        return statements::rewrite(source, tokens);
    }
    functions::rewrite(&mut tokens);
    if grammar.dialect == Dialect::Church {
        return definitions::rewrite(source, &tokens);
    }
    ml::rewrite(source, tokens)
}

/// OCaml's `begin … end` are brackets, unless the program uses those words as names.
pub(super) fn begin_and_end(tokens: &mut [Token]) {
    let (begin, end) = (Lexeme::word("begin"), Lexeme::word("end"));
    let (mut begins, mut ends) = (Vec::new(), Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        if token.lexeme == end {
            ends.push(index);
        } else if token.lexeme == begin {
            begins.push(index);
            let names_it = |Token { lexeme: next, .. }: &Token| {
                matches!(next, Lexeme::Op(Op::Eq) | Lexeme::Assign | Lexeme::Arrow | Lexeme::Comma) || *next == end
            };
            if tokens.get(index + 1).is_some_and(names_it) {
                return;
            }
        }
    }
    if begins.len() == ends.len() {
        begins.iter().for_each(|&index| tokens[index].lexeme = Lexeme::Open(Bracket::Curly));
        ends.iter().for_each(|&index| tokens[index].lexeme = Lexeme::Close(Bracket::Curly));
    }
}

/// A term that is copied from a sentence brings its full stop. The dot of a last `λx.` is not one.
fn drop_full_stop(tokens: &mut Vec<Token>) {
    let before_names = tokens.iter().rev().skip(1).find(|token| !token.lexeme.is_name());
    if !before_names.is_some_and(|token| matches!(token.lexeme, Lexeme::Lambda | Lexeme::Keyword(Keyword::Fun))) {
        tokens.pop_if(|token| token.lexeme == Lexeme::Dot);
    }
}
