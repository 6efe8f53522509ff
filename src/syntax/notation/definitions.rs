//! A file of λ-terms as other tools read it: definitions such as `I = λx. x`, then a term. Each becomes a `let`.

use crate::syntax::layout::{follows_operand, indentation};
use crate::syntax::lexer::{Keyword, Lexeme, Token};
use crate::syntax::problem::{Fault, Problem};
use crate::term::Op;

const LET: Lexeme = Lexeme::Keyword(Keyword::Let);
const IN: Lexeme = Lexeme::Keyword(Keyword::In);

struct Definition<'t> {
    /// The name that is defined, then its parameters.
    names: &'t [Token],
    sign: &'t Token,
    body: &'t [Token],
}

pub(super) fn rewrite(source: &str, tokens: &[Token]) -> Result<Vec<Token>, Problem> {
    // A `let` that nothing ends only announces a definition.
    let is_let_bare = !tokens.iter().any(|token| matches!(token.lexeme, IN | Lexeme::DoubleSemicolon));
    // A first `;` ends nothing: it starts a comment in Scheme.
    if tokens.first().is_some_and(|first| matches!(first.lexeme, Lexeme::Semicolon | Lexeme::DoubleSemicolon)) {
        return Err(Problem { fault: Fault::ForeignComment, span: tokens[0].span.clone() });
    }
    let phrases = phrases(source, tokens, is_let_bare);
    let Some((&last, earlier)) = phrases.split_last() else { return Ok(tokens.to_vec()) };
    let (mut rewritten, mut defined) = (Vec::new(), Vec::new());
    for (index, phrase) in earlier.iter().enumerate() {
        let Some(Definition { names, sign, body }) = definition(phrase, is_let_bare) else {
            return Err(Problem { fault: Fault::SecondTerm, span: phrases[index + 1][0].span.clone() });
        };
        if !names[0].lexeme.is_name() {
            return Err(Problem { fault: Fault::NumberDefined, span: names[0].span.clone() });
        }
        defined.push(&names[0].lexeme);
        rewritten.push(phrase[0].read_as(LET));
        rewritten.extend_from_slice(names);
        rewritten.push(sign.read_as(Lexeme::Op(Op::Eq)));
        rewritten.extend_from_slice(body);
        rewritten.push(body.last().unwrap_or(sign).read_as(IN));
    }
    // On the last line, `a = b` may also compare.
    if let Some(Definition { names: [name, ..], sign, body }) = definition(last, is_let_bare)
        && (sign.lexeme == Lexeme::Assign
            || body.first().is_some_and(|first| first.lexeme == Lexeme::Lambda)
            || (name.lexeme.is_name() && !earlier.is_empty() && !defined.contains(&&name.lexeme)))
        && (last[0].lexeme != LET || !earlier.is_empty())
    {
        return Err(Problem { fault: Fault::OnlyDefinitions, span: name.span.clone() });
    }
    rewritten.extend_from_slice(last);
    Ok(rewritten)
}

/// A `;` ends a phrase. If the text starts with a definition, so does a line that is not indented further.
/// There is none if a bracket or a `let` is left open, which the parser explains better.
fn phrases<'t>(source: &str, tokens: &'t [Token], is_let_bare: bool) -> Vec<&'t [Token]> {
    let lines_matter = definition(tokens, is_let_bare).is_some();
    let (mut phrases, mut start, mut margin, mut depth) = (Vec::new(), 0, 0, 0usize);
    for (index, token) in tokens.iter().enumerate() {
        let indentation = indentation(source, tokens, index);
        let defines = || tokens.get(index + 1).is_some_and(is_sign);
        let starts_anew = indentation.is_some_and(|own| own <= margin || defines()) && follows_operand(tokens, index);
        if depth == 0 && matches!(token.lexeme, Lexeme::Semicolon | Lexeme::DoubleSemicolon) {
            phrases.push(&tokens[start..index]);
            start = index + 1;
        } else if depth == 0 && lines_matter && starts_anew {
            phrases.push(&tokens[start..index]);
            start = index;
        }
        if index == start {
            margin = indentation.unwrap_or(margin);
        }
        match token.lexeme {
            LET if is_let_bare && index == start => {}
            Lexeme::Open(_) | LET => depth += 1,
            Lexeme::Close(_) | IN | Lexeme::DoubleSemicolon => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    phrases.push(&tokens[start..]);
    phrases.retain(|phrase| depth == 0 && !phrase.is_empty());
    phrases
}

fn definition(phrase: &[Token], is_let_bare: bool) -> Option<Definition<'_>> {
    let [first, second, ..] = phrase else { return None };
    let is_announced = (first.lexeme == LET && is_let_bare)
        || (["def", "define", "val"].iter().any(|word| first.lexeme.is_word(word)) && !is_sign(second));
    let phrase = &phrase[usize::from(is_announced)..];
    // Other tools let `0` and `1` name Church numerals.
    let is_number = matches!(phrase[0].lexeme, Lexeme::Int(_));
    let names = if is_number { 1 } else { phrase.iter().take_while(|token| token.lexeme.is_name()).count() };
    let (names, [sign, body @ ..]) = phrase.split_at(names) else { return None };
    (!names.is_empty() && is_sign(sign)).then_some(Definition { names, sign, body })
}

fn is_sign(token: &Token) -> bool {
    matches!(token.lexeme, Lexeme::Op(Op::Eq) | Lexeme::Assign)
}
