//! What the files and the toplevels of real MLs add to an expression.

use crate::syntax::layout::{follows_operand, indentation, starts_line};
use crate::syntax::lexer::{Bracket, Keyword, Lexeme, Token};
use crate::syntax::problem::{Fault, Problem};
use crate::term::{Name, Op};

const LET: Lexeme = Lexeme::Keyword(Keyword::Let);
const REC: Lexeme = Lexeme::Keyword(Keyword::Rec);
const EQUALS: Lexeme = Lexeme::Op(Op::Eq);

pub(super) fn rewrite(source: &str, mut tokens: Vec<Token>) -> Result<Vec<Token>, Problem> {
    drop_prompts(source, &mut tokens);
    let tokens = standard_ml_lets(letrecs(tokens));
    Ok(ocaml_file(source, &tokens)?.unwrap_or(tokens))
}

/// An OCaml file needs no `;;` before a `let`, and ends with a definition, whose value is then the result.
fn ocaml_file(source: &str, tokens: &[Token]) -> Result<Option<Vec<Token>>, Problem> {
    let margin = indentation(source, tokens, 0);
    let (mut phrases, mut start) = (Vec::new(), 0);
    for (index, token) in tokens.iter().enumerate() {
        let is_at_margin = || indentation(source, tokens, index).is_some_and(|own| Some(own) <= margin);
        if token.lexeme == Lexeme::DoubleSemicolon
            || (token.lexeme == LET && follows_operand(tokens, index) && is_at_margin())
        {
            phrases.push(&tokens[start..index]);
            start = index + usize::from(token.lexeme != LET);
        }
    }
    let last = &tokens[start..];
    let ends_well = is_definition(last) || (start > 0 && tokens[start - 1].lexeme == Lexeme::DoubleSemicolon);
    if phrases.is_empty() || !ends_well || !phrases.iter().all(|phrase| is_definition(phrase)) {
        return Ok(None);
    }
    let ended = |phrase: &[Token]| {
        let end = phrase.last().map(|last| last.read_as(Lexeme::DoubleSemicolon));
        [phrase, end.as_slice()].concat()
    };
    let lexemes: Vec<_> = last.iter().take(4).map(|token| &token.lexeme).collect();
    let result = match lexemes[..] {
        _ if !is_definition(last) => last.to_vec(),
        [_, Lexeme::Name(Name::WILDCARD), &EQUALS, _] => last[3..].to_vec(),
        [_, Lexeme::Open(_), Lexeme::Close(_), &EQUALS] => last[4..].to_vec(),
        [_, Lexeme::Name(_), &EQUALS, _] => [ended(last), vec![last[1].clone()]].concat(),
        _ => match last.iter().find(|token| token.lexeme.is_name()) {
            Some(name) => return Err(Problem { fault: Fault::OnlyDefinitions, span: name.span.clone() }),
            None => return Ok(None),
        },
    };
    Ok(Some(phrases.into_iter().flat_map(ended).chain(result).collect()))
}

/// Whether it starts with a `let` that no `in` ends.
fn is_definition(phrase: &[Token]) -> bool {
    let mut open = 0;
    let stays_open = |token: &Token| {
        open += i32::from(token.lexeme == LET) - i32::from(token.lexeme == Lexeme::Keyword(Keyword::In));
        open > 0
    };
    phrase.iter().all(stays_open) && open == 1
}

/// `letrec f x = …`, where `letrec` is not itself being defined.
fn letrecs(tokens: Vec<Token>) -> Vec<Token> {
    let mut rewritten = Vec::<Token>::new();
    for (index, token) in tokens.iter().enumerate() {
        let is_in_head = rewritten.last().is_some_and(|last| matches!(last.lexeme, LET | REC | Lexeme::Name(_)));
        let rest = || tokens[index + 1..].iter().map(|token| &token.lexeme);
        if token.lexeme.is_word("letrec")
            && !is_in_head
            && rest().find(|next| !next.is_name()).is_some_and(|next| matches!(*next, EQUALS | Lexeme::Open(_)))
        {
            rewritten.extend([LET, REC].map(|keyword| token.read_as(keyword)));
        } else {
            rewritten.push(token.clone());
        }
    }
    rewritten
}

/// OCaml's toplevel writes `#` before each phrase, which ends in `;;`.
fn drop_prompts(source: &str, tokens: &mut Vec<Token>) {
    if source.contains(";;") {
        let is_prompt = |index: usize| tokens[index].lexeme == Lexeme::Sign('#') && starts_line(source, tokens, index);
        *tokens = (0..tokens.len()).filter(|&index| !is_prompt(index)).map(|index| tokens[index].clone()).collect();
    }
}

/// `let val x = a val y = b in e end`.
fn standard_ml_lets(tokens: Vec<Token>) -> Vec<Token> {
    let (val, end) = (Lexeme::word("val"), Lexeme::word("end"));
    if !tokens.iter().any(|token| token.lexeme == end) {
        return tokens;
    }
    let (mut rewritten, mut open) = (Vec::<Token>::new(), 0);
    for (index, token) in tokens.iter().enumerate() {
        let declares = token.lexeme == val && tokens.get(index + 1).is_some_and(|next| next.lexeme.is_name());
        if declares && let Some(start) = rewritten.pop_if(|last| last.lexeme == Lexeme::Keyword(Keyword::Let)) {
            open += 1;
            rewritten.extend([start.read_as(Lexeme::Open(Bracket::Curly)), start]);
        } else if declares && open > 0 {
            rewritten.extend([Keyword::In, Keyword::Let].map(|keyword| token.read_as(Lexeme::Keyword(keyword))));
        } else if token.lexeme == end && open > 0 {
            open -= 1;
            rewritten.push(token.read_as(Lexeme::Close(Bracket::Curly)));
        } else {
            rewritten.push(token.clone());
        }
    }
    rewritten
}
