//! From a program's text to its term: tokens, parsing, and the meaning of the names that nothing binds.

use super::actions::Parsed;
use super::grammar::{Construct, Dialect, Grammar};
use super::lexer::{self, Bracket, Lexeme, Token};
use super::parser::parse;
use super::problem::{Fault, Problem};
use crate::base::limits::MAX_SOURCE_BYTES;
use crate::term::Op;
use crate::term::substitute::substitute;
use crate::term::{Kind, Name, Term};

pub(crate) struct Reading {
    pub term: Term,
    /// The functions that definitions name, each with the origin of its `fun`.
    pub functions: Vec<(Name, u32)>,
    /// Whether `xy` was read as `x y`.
    pub names_were_split: bool,
}

/// Reads a program in which the names `given` have a value from outside.
pub(crate) fn program(source: &str, grammar: &Grammar, given: &[Name]) -> Result<Reading, Problem> {
    let tokens = significant_tokens(source, grammar)?;
    if let Some(hole) = first_use(&tokens, Lexeme::Hole, Fault::NoLists) {
        return Err(hole);
    }
    let is_closed = |reading: &Reading| reading.term.free().variables().all(|x| given.contains(&x));
    let as_typed = match parse_and_resolve(&tokens, grammar) {
        Ok(as_typed) if is_closed(&as_typed) => return Ok(as_typed),
        Ok(as_typed) => as_typed,
        Err(problem) => return Err(foreign_loop(&tokens).unwrap_or(problem)),
    };
    if grammar.dialect == Dialect::Church
        && let Ok(split) = parse_and_resolve(&split_names(&tokens, grammar), grammar)
        && is_closed(&split)
    {
        return Ok(Reading { names_were_split: true, ..split });
    }
    foreign_word(&tokens, &as_typed.term, grammar).map_or(Ok(as_typed), Err)
}

/// Reads a term exactly as it is written, holes included.
pub(crate) fn term(source: &str, grammar: &Grammar) -> Result<Term, Problem> {
    let tokens = significant_tokens(source, grammar)?;
    Ok(parse_and_resolve(&tokens, grammar)?.term)
}

fn significant_tokens(source: &str, grammar: &Grammar) -> Result<Vec<Token>, Problem> {
    if source.len() > MAX_SOURCE_BYTES {
        return Err(Problem { fault: Fault::TooLong, span: 0..0 });
    }
    let mut tokens = Vec::new();
    for token in lexer::tokens(source, grammar.dialect) {
        match token.lexeme {
            Lexeme::Bad(fault) => return Err(Problem { fault: *fault, span: token.span }),
            Lexeme::Comment => {}
            _ => tokens.push(token),
        }
    }
    while tokens.pop_if(|token| token.lexeme == Lexeme::DoubleSemicolon).is_some() {}
    if grammar.dialect != Dialect::Church {
        read_begin_and_end(&mut tokens);
    }
    Ok(tokens)
}

/// OCaml's `begin … end` are brackets, unless the program uses those words as names.
fn read_begin_and_end(tokens: &mut [Token]) {
    let (begin, end) = (word("begin"), word("end"));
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

fn parse_and_resolve(tokens: &[Token], grammar: &Grammar) -> Result<Reading, Problem> {
    let Parsed { mut term, functions } = parse(tokens, grammar)?;
    for (name, meaning) in predefined(grammar) {
        term = substitute(&term, name, &meaning);
    }
    Ok(Reading { term, functions, names_were_split: false })
}

/// The names that have a meaning unless a binder hides it.
fn predefined(grammar: &Grammar) -> Vec<(Name, Term)> {
    let mut meanings: Vec<_> = grammar.constants.iter().map(|&c| (Name::new(c.text()), Term::constant(c))).collect();
    if grammar.dialect == Dialect::Church {
        let x = Name::new("x");
        let delta = Term::new(Kind::Fun(x, Term::app(Term::var(x), Term::var(x))));
        meanings.extend(["Ω", "Omega"].map(|name| (Name::new(name), Term::app(delta.clone(), delta.clone()))));
    }
    meanings
}

/// Reads `xy` as `x y`, as λ-terms are often written.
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

fn word(text: &str) -> Lexeme {
    Lexeme::Name(Name::new(text))
}

fn first_use(tokens: &[Token], lexeme: Lexeme, fault: Fault) -> Option<Problem> {
    tokens.iter().find(|token| token.lexeme == lexeme).map(|token| Problem { fault, span: token.span.clone() })
}

/// Where `while` and `do` are not keywords, a loop in a program that does not parse is the likeliest cause.
fn foreign_loop(tokens: &[Token]) -> Option<Problem> {
    let problem = first_use(tokens, word("do"), Fault::Foreign(Construct::Loop))?;
    first_use(tokens, word("while"), problem.fault)
}

/// A free variable that is almost certainly a keyword or a constant of another language.
fn foreign_word(tokens: &[Token], term: &Term, grammar: &Grammar) -> Option<Problem> {
    let is_free = |word: &str| term.free().contains(Name::new(word));
    let (culprit, fault) = if is_free("if") && is_free("then") {
        ("if", Fault::IfIsAName)
    } else if is_free("while") && is_free("do") {
        ("while", Fault::Foreign(Construct::Loop))
    } else {
        let is_foreign = |word: &&str| !grammar.has(Construct::Booleans) && is_free(word);
        (["true", "false"].into_iter().find(is_foreign)?, Fault::Foreign(Construct::Booleans))
    };
    first_use(tokens, word(culprit), fault)
}
