//! The signs and separators of other imperative languages.

use super::blocks;
use crate::syntax::layout::{follows_operand, starts_line, touch};
use crate::syntax::lexer::{Bracket, Keyword, Lexeme, Token};
use crate::syntax::problem::Problem;
use crate::term::Op;

pub(crate) fn rewrite(source: &str, mut tokens: Vec<Token>) -> Result<Vec<Token>, Problem> {
    signs(&mut tokens);
    let mut tokens = with_semicolons(source, &blocks::rewrite(source, &tokens)?);
    assignments(&mut tokens);
    Ok(tokens)
}

fn signs(tokens: &mut Vec<Token>) {
    // Arithmetic on `!x` shows that `!` reads a variable, as in ML, and is no negation.
    let is_arithmetic = |token: &Token| matches!(token.lexeme, Lexeme::Op(op) if op.is_arithmetic());
    let is_bang = |token: &Token| token.lexeme == Lexeme::Sign('!');
    let bang_reads = tokens.windows(3).any(|three| match three {
        [bang, x, op] | [op, bang, x] if is_bang(bang) && x.lexeme.is_name() => is_arithmetic(op),
        _ => false,
    });
    for index in 0..tokens.len() {
        let is_infix = index > 0 && tokens[index - 1].lexeme.ends_operand() && !blocks::is_assigned(tokens, index);
        // The lexer takes the `\` of `/\` for a λ.
        if let [slash @ Token { lexeme: Lexeme::Op(Op::Div), .. }, next, ..] = &mut tokens[index..]
            && next.lexeme == Lexeme::Lambda
        {
            (slash.lexeme, next.lexeme) = (Lexeme::And, Lexeme::Comment);
        }
        let lexeme = &mut tokens[index].lexeme;
        *lexeme = match lexeme {
            Lexeme::Sign('!') if bang_reads => Lexeme::Comment,
            Lexeme::Sign('!' | '~') => Lexeme::Keyword(Keyword::Not),
            Lexeme::Sign('&') => Lexeme::And,
            Lexeme::Sign('|') => Lexeme::Or,
            Lexeme::DoubleSemicolon => Lexeme::Semicolon,
            _ if is_infix && lexeme.is_word("and") => Lexeme::And,
            _ if is_infix && lexeme.is_word("or") => Lexeme::Or,
            _ => continue,
        };
    }
    tokens.retain(|token| token.lexeme != Lexeme::Comment);
}

/// A statement also ends with its line or its block. An empty block is `skip`.
fn with_semicolons(source: &str, tokens: &[Token]) -> Vec<Token> {
    let mut rewritten: Vec<Token> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        let previous = rewritten.last().map(|previous| &previous.lexeme);
        let follows_block = matches!(previous, Some(Lexeme::Close(Bracket::Curly) | Lexeme::Keyword(Keyword::Done)));
        if follows_operand(tokens, index) && (follows_block || starts_line(source, tokens, index)) {
            rewritten.push(token.read_as(Lexeme::Semicolon));
        } else if previous == Some(&Lexeme::Open(Bracket::Curly)) && token.lexeme == Lexeme::Close(Bracket::Curly) {
            rewritten.push(token.read_as(Lexeme::Keyword(Keyword::Void)));
        } else if token.lexeme == Lexeme::Keyword(Keyword::Else) {
            rewritten.pop_if(|previous| previous.lexeme == Lexeme::Semicolon);
        }
        rewritten.push(token.clone());
    }
    rewritten
}

/// Where statements never use `:=`, one that starts with `x =` or `x <-` assigns.
fn assignments(tokens: &mut Vec<Token>) {
    use Keyword::{Do, Else, Then};
    let ends_head = |lexeme: &Lexeme| matches!(lexeme, Lexeme::Semicolon | Lexeme::Keyword(Do | Then | Else));
    if tokens.iter().any(|token| token.lexeme == Lexeme::Assign) {
        return;
    }
    // A lone `x = 1 and y = 2` is a condition.
    let has_statements = tokens.iter().any(|token| ends_head(&token.lexeme));
    let mut is_at_start = true;
    for index in 0..tokens.len() {
        if is_at_start && tokens[index].lexeme.is_name() {
            match &mut tokens[index + 1..] {
                [sign, ..] if has_statements && sign.lexeme == Lexeme::Op(Op::Eq) && sign.span.len() != "==".len() => {
                    sign.lexeme = Lexeme::Assign;
                }
                [less @ Token { lexeme: Lexeme::Op(Op::Lt), .. }, minus, ..]
                    if minus.lexeme == Lexeme::Op(Op::Sub) && touch(less, minus) =>
                {
                    (less.lexeme, minus.lexeme) = (Lexeme::Assign, Lexeme::Comment);
                }
                _ => {}
            }
        }
        let lexeme = &tokens[index].lexeme;
        is_at_start = ends_head(lexeme) || (is_at_start && matches!(lexeme, Lexeme::Open(_)));
    }
    tokens.retain(|token| token.lexeme != Lexeme::Comment);
}
