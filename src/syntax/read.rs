//! From a program's text to its term: which notation it is in, and the meaning of the names that nothing binds.

use super::actions::Parsed;
use super::cause::Attempt;
use super::grammar::{Construct, Dialect, Grammar};
use super::letters::{Runs, is_usual_run};
use super::lexer::{self, Lexeme, Token};
use super::notation;
use super::parser::parse;
use super::problem::{Fault, Problem};
use crate::base::limits::MAX_SOURCE_BYTES;
use crate::base::source::Span;
use crate::term::free::free_occurrences;
use crate::term::substitute::substitute;
use crate::term::{Kind, Name, Term};

pub(crate) struct Reading {
    pub term: Term,
    /// The functions that definitions name, each with the origin of its `fun`.
    pub functions: Vec<(Name, u32)>,
    /// Where each node was written, by origin from 1.
    places: Vec<Option<Span>>,
    /// The brackets of the first substitution that was carried out.
    pub substitution: Option<Span>,
    /// Whether `xy` was read as `x y`.
    pub names_were_split: bool,
    /// Set if it is unclear whether that is right.
    pub other_reading: Option<OtherReading>,
}

pub(crate) struct OtherReading {
    /// The first name that it reads otherwise.
    pub name: Name,
    /// The program, spelt so that it reads that way.
    pub source: String,
}

impl Reading {
    /// Where `term` was written, if it is a node of the program or a copy of one.
    pub(crate) fn place(&self, term: &Term) -> Option<Span> {
        self.places.get((term.origin() as usize).checked_sub(1)?)?.clone()
    }

    pub(crate) fn is_closed(&self, given: &[Name]) -> bool {
        self.term.free().variables().all(|x| given.contains(&x))
    }
}

/// Reads a program in which the names `given` have a value from outside.
pub(crate) fn program(source: &str, grammar: &Grammar, given: &[Name]) -> Result<Reading, Problem> {
    let tokens = significant_tokens(source, grammar)?;
    let typed = Attempt { source, tokens: &tokens, grammar };
    let as_typed = match parse_program(&tokens, grammar) {
        // Where there is a state, no variable needs a binder.
        Ok(reading) if reading.is_closed(given) || grammar.has(Construct::Assignment) => {
            return Ok(with_likely_letters(reading, typed, given));
        }
        as_typed => as_typed,
    };
    if let Some(split) = as_typed.as_ref().ok().and_then(|_| closed_in_letters(typed, given)) {
        return Ok(split);
    }
    let rewritten = notation::rewrite(source, tokens.clone(), grammar).map_err(|problem| typed.behind(problem))?;
    let rewritten = Attempt { tokens: &rewritten, ..typed };
    let (reading, attempt) = match (parse_program(rewritten.tokens, grammar), as_typed) {
        (Ok(reading), _) => (reading, rewritten),
        (Err(_), Ok(reading)) => (reading, typed),
        (Err(problem), Err(_)) => return Err(rewritten.behind(problem)),
    };
    match attempt.behind_free_names(&reading.term).filter(|_| !reading.is_closed(given)) {
        Some(problem) => Err(problem),
        None => Ok(with_likely_letters(reading, attempt, given)),
    }
}

/// Reads a term with its names as they are written, holes included.
pub(crate) fn term(source: &str, grammar: &Grammar) -> Result<Term, Problem> {
    let tokens = significant_tokens(source, grammar)?;
    let reading = match parse_and_resolve(&tokens, grammar) {
        Err(_) if grammar.has(Construct::Loop) => {
            parse_and_resolve(&notation::statements::rewrite(source, tokens)?, grammar)
        }
        as_typed => as_typed,
    };
    Ok(reading?.term)
}

fn significant_tokens(source: &str, grammar: &Grammar) -> Result<Vec<Token>, Problem> {
    if source.len() > MAX_SOURCE_BYTES {
        return Err(Problem { fault: Fault::TooLong, span: 0..0 });
    }
    let mut tokens = lexer::tokens(source, grammar.dialect);
    tokens.retain(|token| token.lexeme != Lexeme::Comment);
    while tokens.pop_if(|token| token.lexeme == Lexeme::DoubleSemicolon).is_some() {}
    if grammar.dialect != Dialect::Church {
        notation::begin_and_end(&mut tokens);
    }
    Ok(tokens)
}

fn parse_program(tokens: &[Token], grammar: &Grammar) -> Result<Reading, Problem> {
    match tokens.iter().find(|token| token.lexeme == Lexeme::Hole) {
        Some(hole) => Err(Problem { fault: Fault::Hole, span: hole.span.clone() }),
        None => parse_and_resolve(tokens, grammar),
    }
}

fn parse_and_resolve(tokens: &[Token], grammar: &Grammar) -> Result<Reading, Problem> {
    let Parsed { mut term, functions, places, substitution } = parse(tokens, grammar)?;
    for (name, meaning) in predefined(grammar) {
        term = substitute(&term, name, &meaning);
    }
    Ok(Reading { term, functions, places, substitution, names_were_split: false, other_reading: None })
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

fn predefined_names(grammar: &Grammar) -> Vec<Name> {
    predefined(grammar).into_iter().map(|(name, _)| name).collect()
}

/// The reading of a λ-term with every name split, if that is closed.
fn closed_in_letters(Attempt { source, tokens, grammar }: Attempt, given: &[Name]) -> Option<Reading> {
    let runs = (grammar.dialect == Dialect::Church).then(|| Runs::all(tokens, &predefined_names(grammar)));
    let split = parse_program(&runs.filter(|runs| !runs.is_empty())?.split(source, tokens), grammar).ok()?;
    split.is_closed(given).then_some(Reading { names_were_split: true, ..split })
}

/// Splits the names of a λ-term that look like runs of variables, if a binder then binds what was free.
fn with_likely_letters(whole: Reading, Attempt { source, tokens, grammar }: Attempt, given: &[Name]) -> Reading {
    if grammar.dialect != Dialect::Church {
        return whole;
    }
    let runs = Runs::likely(source, tokens, &[&predefined_names(grammar), given].concat());
    let other = |name, separator| OtherReading { name, source: runs.respelt(source, tokens, separator) };
    if !runs.is_empty()
        && !whole.is_closed(given)
        && let Ok(split) = parse_program(&runs.split(source, tokens), grammar)
        && free_occurrences(&split.term).count() < free_occurrences(&whole.term).map(|(x, _)| runs.count(x)).sum()
    {
        let unclear = runs.find(tokens, |_| true).filter(|_| !split.is_closed(given));
        return Reading { names_were_split: true, other_reading: unclear.map(|name| other(name, "_")), ..split };
    }
    Reading { other_reading: runs.find(tokens, is_usual_run).map(|name| other(name, " ")), ..whole }
}
