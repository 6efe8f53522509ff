//! From a program's text to its term: tokens, parsing, and the meaning of the names that nothing binds.

use super::grammar::{Construct, Dialect, Grammar};
use super::lexer::{self, Bracket, Lexeme, Token};
use super::parser::parse;
use super::problem::{Fault, Problem};
use super::substitute::substitute;
use super::{Kind, Name, Term};
use crate::limits::MAX_SOURCE_BYTES;

pub struct Reading {
    pub term: Term,
    /// The functions that definitions name, each with the origin of its `fun`.
    pub functions: Vec<(Name, u32)>,
    /// Whether `xy` was read as `x y`.
    pub names_were_split: bool,
}

/// Reads a program in which the names `given` have a value from outside.
pub fn program(source: &str, grammar: &Grammar, given: &[Name]) -> Result<Reading, Problem> {
    let tokens = significant_tokens(source, grammar)?;
    if let Some(hole) = tokens.iter().find(|token| token.lexeme == Lexeme::Hole) {
        return Err(Problem { fault: Fault::NoLists, span: hole.span.clone() });
    }
    let is_closed = |reading: &Reading| reading.term.free().variables().all(|x| given.contains(&x));
    let as_typed = reading(&tokens, grammar).map_err(|problem| foreign_loop(&tokens).unwrap_or(problem))?;
    if is_closed(&as_typed) {
        return Ok(as_typed);
    }
    if grammar.dialect == Dialect::Church
        && let Ok(split) = reading(&split_names(&tokens, grammar), grammar)
        && is_closed(&split)
    {
        return Ok(Reading { names_were_split: true, ..split });
    }
    foreign_word(&tokens, &as_typed.term, grammar).map_or(Ok(as_typed), Err)
}

/// Reads a term exactly as it is written, holes included.
pub fn term(source: &str, grammar: &Grammar) -> Result<Term, Problem> {
    Ok(reading(&significant_tokens(source, grammar)?, grammar)?.term)
}

fn significant_tokens(source: &str, grammar: &Grammar) -> Result<Vec<Token>, Problem> {
    if source.len() > MAX_SOURCE_BYTES {
        return Err(Problem { fault: Fault::TooLong, span: 0..0 });
    }
    let mut tokens = lexer::tokens(source, grammar.dialect);
    tokens.retain(|token| token.lexeme != Lexeme::Comment);
    while tokens.pop_if(|token| token.lexeme == Lexeme::DoubleSemicolon).is_some() {}
    for Token { lexeme, span } in &tokens {
        if let Lexeme::Bad(fault) = lexeme {
            return Err(Problem { fault: Fault::clone(fault), span: span.clone() });
        }
    }
    if grammar.dialect != Dialect::Church {
        read_begin_and_end(&mut tokens);
    }
    Ok(tokens)
}

/// OCaml's `begin … end` are brackets, unless the program uses those words as names.
fn read_begin_and_end(tokens: &mut [Token]) {
    let words = [Name::new("begin"), Name::new("end")].map(Lexeme::Name);
    let count = |word: &Lexeme| tokens.iter().filter(|token| token.lexeme == *word).count();
    let is_bound = tokens.windows(2).any(|pair| {
        let next = &pair[1].lexeme;
        let names_it = matches!(next, Lexeme::Op(super::Op::Eq) | Lexeme::Assign | Lexeme::Arrow | Lexeme::Comma);
        pair[0].lexeme == words[0] && (names_it || *next == words[1])
    });
    if is_bound || count(&words[0]) != count(&words[1]) {
        return;
    }
    for token in tokens {
        if token.lexeme == words[0] {
            token.lexeme = Lexeme::Open(Bracket::Curly);
        } else if token.lexeme == words[1] {
            token.lexeme = Lexeme::Close(Bracket::Curly);
        }
    }
}

fn reading(tokens: &[Token], grammar: &Grammar) -> Result<Reading, Problem> {
    let parsed = parse(tokens, grammar)?;
    let term = predefined(grammar).iter().fold(parsed.term, |term, (name, meaning)| substitute(&term, *name, meaning));
    Ok(Reading { term, functions: parsed.functions, names_were_split: false })
}

/// What names mean where nothing binds them.
fn predefined(grammar: &Grammar) -> Vec<(Name, Term)> {
    let mut meanings: Vec<_> = grammar.constants.iter().map(|&c| (Name::new(c.text()), Term::constant(c))).collect();
    if grammar.dialect == Dialect::Church {
        let x = Name::new("x");
        let delta = Term::new(Kind::Fun(x, Term::app(Term::var(x), Term::var(x))));
        meanings.extend(["Ω", "Omega"].map(|name| (Name::new(name), Term::app(delta.clone(), delta.clone()))));
    }
    meanings
}

fn split_names(tokens: &[Token], grammar: &Grammar) -> Vec<Token> {
    let predefined = predefined(grammar);
    let mut split = Vec::new();
    for token in tokens {
        match token.lexeme {
            Lexeme::Name(name)
                if name.text().chars().all(char::is_alphabetic) && predefined.iter().all(|(x, _)| *x != name) =>
            {
                let letter = |c: char| Lexeme::Name(Name::new(c.encode_utf8(&mut [0; 4])));
                split.extend(name.text().chars().map(|c| Token { lexeme: letter(c), span: token.span.clone() }));
            }
            _ => split.push(token.clone()),
        }
    }
    split
}

fn first_use(tokens: &[Token], word: &str, fault: Fault) -> Option<Problem> {
    let name = Lexeme::Name(Name::new(word));
    tokens.iter().find(|token| token.lexeme == name).map(|token| Problem { fault, span: token.span.clone() })
}

/// Where `while` and `do` are not keywords, a loop in a program that does not parse is the likeliest cause.
fn foreign_loop(tokens: &[Token]) -> Option<Problem> {
    let fault = Fault::Foreign(Construct::Loop);
    first_use(tokens, "do", fault.clone()).and(first_use(tokens, "while", fault))
}

/// A free variable that is surely another language's keyword or constant.
fn foreign_word(tokens: &[Token], term: &Term, grammar: &Grammar) -> Option<Problem> {
    let is_free = |word: &str| term.free().contains(Name::new(word));
    if is_free("if") && is_free("then") {
        return first_use(tokens, "if", Fault::IfIsAName);
    }
    if is_free("while") && is_free("do") {
        return foreign_loop(tokens);
    }
    let boolean = ["true", "false"].into_iter().find(|word| !grammar.has(Construct::Booleans) && is_free(word))?;
    first_use(tokens, boolean, Fault::Foreign(Construct::Booleans))
}
