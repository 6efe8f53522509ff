//! Square brackets: the substitutions `[v/x]` and `[x := v]`, and in the λ-calculus also plain grouping.

use crate::syntax::grammar::{Construct, Dialect, Grammar};
use crate::syntax::layout::touch;
use crate::syntax::lexer::{Bracket, Lexeme, Token};
use crate::term::{Name, Op};

/// Leaves only the value between the brackets of a substitution, which now carry its variable.
pub(super) fn rewrite(tokens: &mut Vec<Token>, grammar: &Grammar) {
    // Where there is division, `{x / 2}` is one.
    let braces_substitute = !grammar.has(Construct::Operator(Op::Div));
    let (mut squares, mut braces) = (Vec::new(), Vec::new());
    for close in 0..tokens.len() {
        let (open, is_square) = match tokens[close].lexeme {
            Lexeme::Sign('[') => {
                squares.push(close);
                continue;
            }
            Lexeme::Open(Bracket::Curly) if braces_substitute => {
                braces.push(close);
                continue;
            }
            Lexeme::Sign(']') => (squares.pop(), true),
            Lexeme::Close(Bracket::Curly) => (braces.pop(), false),
            _ => continue,
        };
        let Some(open) = open else { continue };
        // Where a statement may start, `[x := 1]` is one, with its label to follow.
        let starts_statement =
            grammar.has(Construct::Assignment) && (open == 0 || !tokens[open - 1].lexeme.ends_operand());
        if starts_statement && tokens.get(open + 2).is_some_and(|sign| sign.lexeme == Lexeme::Assign) {
            continue;
        }
        let bracket = match take_variable(&mut tokens[open + 1..close], is_square, grammar) {
            Some(x) => Bracket::Substitution(x),
            None if is_square && grammar.dialect == Dialect::Church => Bracket::Square,
            None => continue,
        };
        (tokens[open].lexeme, tokens[close].lexeme) = (Lexeme::Open(bracket), Lexeme::Close(bracket));
    }
    tokens.retain(|token| token.lexeme != Lexeme::Comment);
}

/// Blanks the variable and its sign. With a name on both sides, the courses write `[v/x]` but `{x/v}`.
fn take_variable(inside: &mut [Token], is_square: bool, grammar: &Grammar) -> Option<Name> {
    let variable = |token: &Token| match token.lexeme {
        Lexeme::Name(x) if grammar.constants.iter().all(|constant| *x.text() != *constant.text()) => Some(x),
        _ => None,
    };
    let ([first, sign, third, ..], [.., slash, last]) = (&*inside, &*inside) else { return None };
    let less = [Lexeme::Op(Op::Lt), Lexeme::Open(Bracket::Angle)];
    let is_left_arrow = less.contains(&sign.lexeme) && third.lexeme == Lexeme::Op(Op::Sub) && touch(sign, third);
    let at_end =
        variable(last).filter(|_| slash.lexeme == Lexeme::Op(Op::Div)).map(|x| (x, inside.len() - 2..inside.len()));
    let (x, taken) = match (variable(first), &sign.lexeme) {
        (Some(x), Lexeme::Assign | Lexeme::Arrow) => (x, 0..2),
        (Some(x), _) if is_left_arrow => (x, 0..3),
        (Some(x), Lexeme::Op(Op::Div)) if !is_square || at_end.is_none() => (x, 0..2),
        _ => at_end?,
    };
    inside[taken].iter_mut().for_each(|token| token.lexeme = Lexeme::Comment);
    Some(x)
}
