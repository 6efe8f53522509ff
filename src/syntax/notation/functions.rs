//! Other ways to write a function: `^x. t`, `fn x => t`, `λx,y. t`, `λx, t` and `(lambda (x y) t)`.

use crate::syntax::lexer::{Bracket, Keyword, Lexeme, Token};

pub(super) fn rewrite(tokens: &mut Vec<Token>) {
    // Beside a λ, or with no dot to go with it, `^` is a power.
    let has = |lexeme: Lexeme| tokens.iter().any(|token| token.lexeme == lexeme);
    let caret_is_lambda = has(Lexeme::Dot) && !has(Lexeme::Lambda);
    let fn_word = Lexeme::word("fn");
    // A `fn` among the parameters of a function is one of them.
    let mut is_in_head = false;
    for index in 0..tokens.len() {
        let (token, rest) = tokens[index..].split_at_mut(1);
        let lexeme = &mut token[0].lexeme;
        let binds = rest.first().is_some_and(|next| next.lexeme.is_name());
        if *lexeme == Lexeme::Sign('^') && caret_is_lambda && binds {
            *lexeme = Lexeme::Lambda;
        } else if *lexeme == fn_word && binds && !is_in_head && rest.get(1).is_some_and(is_arrow) {
            *lexeme = Lexeme::Keyword(Keyword::Fun);
        }
        if *lexeme == Lexeme::Lambda {
            commas(rest);
            parameter_list(rest);
        }
        is_in_head =
            matches!(lexeme, Lexeme::Lambda | Lexeme::Keyword(Keyword::Fun)) || (is_in_head && lexeme.is_name());
    }
    tokens.retain(|token| token.lexeme != Lexeme::Comment);
}

fn is_arrow(token: &Token) -> bool {
    matches!(token.lexeme, Lexeme::Arrow | Lexeme::Dot)
}

/// Commas part the parameters if a dot follows them. Otherwise the first stands for the dot.
fn commas(after_lambda: &mut [Token]) {
    let length =
        after_lambda.iter().take_while(|token| token.lexeme.is_name() || token.lexeme == Lexeme::Comma).count();
    let has_dot = after_lambda.get(length).is_some_and(is_arrow);
    let mut commas = after_lambda[..length].iter_mut().filter(|token| token.lexeme == Lexeme::Comma);
    if has_dot {
        commas.for_each(|comma| comma.lexeme = Lexeme::Comment);
    } else if let Some(first) = commas.next() {
        first.lexeme = Lexeme::Dot;
    }
}

/// Scheme's `(x y)`, with no dot after it.
fn parameter_list(after_lambda: &mut [Token]) {
    let [open @ Token { lexeme: Lexeme::Open(Bracket::Round), .. }, rest @ ..] = after_lambda else { return };
    let names = rest.iter().take_while(|token| token.lexeme.is_name()).count();
    if let [close @ Token { lexeme: Lexeme::Close(Bracket::Round), .. }, body, ..] = &mut rest[names..]
        && body.lexeme.starts_operand()
    {
        (open.lexeme, close.lexeme) = (Lexeme::Comment, Lexeme::Dot);
    }
}
