//! The grammar, in chumsky.
//!
//! An expression is read as a flat row of operands, operators and prefixes, which `precedence` then folds, so a chain
//! of any length costs no stack. Each element is chosen by its first token and all that follows is optional, so nothing
//! backtracks. `actions` reports what is missing.

use std::cell::Cell;

use chumsky::prelude::*;

use super::actions::{Actions, Definition, Head, Parsed, Row};
use super::grammar::{Construct, Dialect, Grammar};
use super::lexer::{Bracket, Keyword, Lexeme, Token};
use super::problem::{Fault, Problem};
use crate::base::limits::MAX_NESTING;
use crate::term::{Name, Op};

/// A parser of tokens that gives a `T`.
trait Parses<'t, T>: Parser<'t, &'t [Token], T> + Clone + 't {}
impl<'t, T, P: Parser<'t, &'t [Token], T> + Clone + 't> Parses<'t, T> for P {}

pub(super) fn parse(tokens: &[Token], grammar: &Grammar) -> Result<Parsed, Problem> {
    if let Some(problem) = (0..tokens.len()).find_map(|index| unreadable(&tokens[index..], grammar)) {
        return Err(problem);
    }
    let (actions, depth) = (Actions::new(grammar), Cell::new(0));
    let (row, left_over) = row(&actions, &depth).then(next()).lazy().parse(tokens).into_output().unwrap_or_default();
    actions.program(row, left_over)
}

/// What is wrong with the first of `tokens`, if no construct could take it.
fn unreadable(tokens: &[Token], grammar: &Grammar) -> Option<Problem> {
    let has_functions = grammar.has(Construct::Functions);
    let is_before_type =
        || tokens.get(1).is_some_and(|next| matches!(next.lexeme, Lexeme::Name(_) | Lexeme::Open(_) | Lexeme::Bad(_)));
    let fault = match &tokens[0].lexeme {
        Lexeme::Bad(fault) => (**fault).clone(),
        Lexeme::Sign('[' | ']') => Fault::NoLists,
        Lexeme::Sign('^') => Fault::NoPowers,
        Lexeme::Sign('|') if has_functions => Fault::NoPatterns,
        Lexeme::Sign(':') if grammar.has(Construct::Loop) || !is_before_type() => Fault::Unexpected,
        Lexeme::Sign(':') => Fault::NoTypes,
        Lexeme::Sign(sign) => Fault::UnknownCharacter(*sign),
        _ => return None,
    };
    Some(Problem { fault, span: tokens[0].span.clone() })
}

fn row<'t>(actions: &'t Actions, depth: &'t Cell<usize>) -> impl Parses<'t, Row> {
    recursive(move |row| {
        let row = nested(row, actions, depth);

        // `(e)` and `(e, e)`
        let open = matching(|lexeme| matches!(lexeme, Lexeme::Open(_)));
        let close = matching(|lexeme| matches!(lexeme, Lexeme::Close(_)));
        let later_components = token(Lexeme::Comma).then(row.clone()).repeated().collect();
        let bracketed = group((open, row.clone(), later_components, close.or_not(), next()))
            .map(|(open, first, later, close, next)| actions.bracketed(open, first, later, close, next));

        // `fun x y ->` and `λx y.`
        let fun = in_language(actions, Construct::Functions, keyword(Keyword::Fun).or(token(Lexeme::Lambda)));
        let arrow = token(Lexeme::Arrow).or(token(Lexeme::Dot));
        let function = fun.then(head(arrow, actions)).map(|(start, head)| actions.function(start, &head));

        // `rec f x =`
        let rec = in_language(actions, Construct::Rec, keyword(Keyword::Rec));
        let left_side = head(token(Lexeme::Op(Op::Eq)), actions);
        let recursive = rec.clone().then(left_side.clone()).map(|(start, head)| actions.recursive(start, &head));

        // `let x = e in`, `let rec f x = e;;` and `let a = t; b = u in`
        let definition = group((rec.or_not(), left_side, row.clone()));
        let definition = definition.map(|(rec, head, bound)| Definition { rec, head, bound });
        let separator = token(Lexeme::Semicolon).filter(|_| actions.dialect() == Dialect::Church);
        let end = keyword(Keyword::In).or(token(Lexeme::DoubleSemicolon));
        let first = in_language(actions, Construct::Let, keyword(Keyword::Let)).then(definition.clone());
        let later = separator.clone().then_ignore(end.clone().not()).then(definition).repeated().collect();
        let definitions = group((first, later, separator.or_not().ignore_then(end.or_not()), next()))
            .map(|(first, later, end, next)| actions.definitions(first, later, end, next));

        // `if c then`. The `else` is an element of its own.
        let start = in_language(actions, Construct::If, keyword(Keyword::If));
        let condition = group((start, row.clone(), keyword(Keyword::Then).or_not(), next()))
            .map(|(start, condition, then, next)| actions.condition(start, condition, then, next));

        // `while c do b done`
        let (opening, done) = (keyword(Keyword::Do).or_not(), keyword(Keyword::Done).or_not());
        let while_loop = group((keyword(Keyword::While), row.clone(), opening, row, done))
            .map(|(start, condition, opening, body, done)| actions.while_loop(start, condition, opening, body, done));

        let single = any_ref().filter_map(|token| actions.single(token));
        let element = choice((
            single,
            bracketed.boxed(),
            function.boxed(),
            recursive.boxed(),
            condition.boxed(),
            while_loop.boxed(),
        ));
        let elements = element.map(|element| vec![element]).or(definitions.boxed());
        elements.repeated().collect().map(|rows: Vec<Row>| rows.into_iter().flatten().collect())
    })
}

/// Bounds the recursion, for which chumsky has no limit of its own.
fn nested<'t>(row: impl Parses<'t, Row>, actions: &'t Actions, depth: &'t Cell<usize>) -> impl Parses<'t, Row> {
    custom(move |input| {
        if depth.get() == MAX_NESTING {
            let next: Option<&Token> = input.peek_ref();
            actions.report(Fault::TooDeep, next.map_or(&(0..0), |token| &token.span));
            while input.next_ref().is_some() {}
            return Ok(Row::new());
        }
        depth.update(|depth| depth + 1);
        let parsed = input.parse(&row);
        depth.update(|depth| depth - 1);
        parsed
    })
}

/// Names, each `x` or `(x)`, and the sign that ends them. One that starts as `(x,` is a pattern, and so is `()`.
fn head<'t>(sign: impl Parses<'t, &'t Token>, actions: &'t Actions) -> impl Parses<'t, Head<'t>> {
    let name = select_ref! { token @ Token { lexeme: Lexeme::Name(name), .. } => (*name, token) };
    let (open, close) = (token(Lexeme::Open(Bracket::Round)), token(Lexeme::Close(Bracket::Round)));
    let pattern = group((open.clone(), name, token(Lexeme::Comma))).map(|(open, name, _)| {
        actions.report(Fault::NoPatterns, &open.span);
        name
    });
    let unit = open.clone().then(close.clone()).map(|(open, close): (&Token, &Token)| {
        actions.report(actions.empty_brackets(open), &(open.span.start..close.span.end));
        (Name::WILDCARD, close)
    });
    let names = choice((name, name.delimited_by(open, close), pattern, unit)).repeated().collect();
    group((names, sign.or_not(), next())).map(|(names, sign, next)| Head { names, sign, next })
}

/// The first token of a construct that the language may lack.
fn in_language<'t>(
    actions: &'t Actions,
    construct: Construct,
    start: impl Parses<'t, &'t Token>,
) -> impl Parses<'t, &'t Token> {
    start.map(move |start| {
        actions.require(construct, &start.span);
        start
    })
}

fn matching<'t>(wanted: impl Fn(&Lexeme) -> bool + Clone + 't) -> impl Parses<'t, &'t Token> {
    any_ref().filter(move |token: &&Token| wanted(&token.lexeme))
}

fn token<'t>(wanted: Lexeme) -> impl Parses<'t, &'t Token> {
    matching(move |lexeme| *lexeme == wanted)
}

fn keyword<'t>(wanted: Keyword) -> impl Parses<'t, &'t Token> {
    token(Lexeme::Keyword(wanted))
}

/// The next token, without taking it.
fn next<'t>() -> impl Parses<'t, Option<&'t Token>> {
    any_ref().or_not().rewind()
}
