//! The bracketed structure of a program.
//!
//! An expression is read as a flat row of pieces, which `precedence` then folds, so a chain of any length costs no
//! stack. Each piece is chosen by its first token and never fails afterwards: it reports what is missing and goes on.
//! So nothing backtracks, and each message is written where the mistake is understood.

use std::cell::{Cell, RefCell};

use chumsky::prelude::*;

use super::grammar::{Construct, Dialect, Grammar};
use super::lexer::{Bracket, Keyword, Lexeme, Span, Token};
use super::precedence::{Infix, Piece, Prefix, fold};
use super::problem::{Fault, Problem};
use super::sugar::{Builder, LetHead, Sugar};
use super::{Const, Kind, Name, Op, Term};
use crate::limits::MAX_NESTING;

type Tokens<'t> = &'t [Token];
type Row = Vec<(Piece, Span)>;

pub(super) struct Parsed {
    pub term: Term,
    pub functions: Vec<(Name, u32)>,
}

pub(super) fn parse(tokens: &[Token], grammar: &Grammar) -> Result<Parsed, Problem> {
    let reader = Reader { build: Builder::new(grammar), problem: RefCell::new(None), depth: Cell::new(0) };
    let program = row(&reader).then(upcoming()).lazy();
    let (pieces, left_over) = program.parse(tokens).into_output().unwrap_or_default();
    drop(program);
    let term = (!pieces.is_empty()).then(|| reader.expression(pieces, &(0..0)));
    if let Some(Token { lexeme, span }) = left_over {
        reader.report(reader.stray(lexeme), span);
    }
    match (reader.problem.take(), term) {
        (None, Some(term)) => Ok(Parsed { term, functions: reader.build.functions.take() }),
        (problem, _) => Err(problem.unwrap_or(Problem { fault: Fault::Empty, span: 0..0 })),
    }
}

fn row<'t>(reader: &'t Reader<'t>) -> impl Parser<'t, Tokens<'t>, Row> + Clone {
    recursive(|row| {
        let inner = nested(reader, row.boxed());
        let pieces = choice((
            any_ref().filter_map(|token| reader.single(token)).map(|piece| vec![piece]).boxed(),
            bracketed(reader, inner.clone()).map(|piece| vec![piece]).boxed(),
            function(reader).map(|piece| vec![piece]).boxed(),
            definitions(reader, inner.clone()).boxed(),
            condition(reader, inner.clone()).map(|piece| vec![piece]).boxed(),
            while_loop(reader, inner).map(|piece| vec![piece]).boxed(),
        ));
        empty().map(|()| Row::new()).foldl(pieces.repeated(), |mut row, pieces| {
            row.extend(pieces);
            row
        })
    })
}

/// chumsky has no depth limit of its own.
fn nested<'t>(reader: &'t Reader<'t>, row: Boxed<'t, 't, Tokens<'t>, Row>) -> Boxed<'t, 't, Tokens<'t>, Row> {
    custom(move |input| {
        if reader.depth.get() == MAX_NESTING {
            let next: Option<&Token> = input.peek_ref();
            reader.report(Fault::TooDeep, next.map_or(&(0..0), |token| &token.span));
            while input.next_ref().is_some() {}
            return Ok(Row::new());
        }
        reader.depth.set(reader.depth.get() + 1);
        let pieces = input.parse(&row);
        reader.depth.set(reader.depth.get() - 1);
        pieces
    })
    .boxed()
}

/// `(e)` and `(e, e)`.
fn bracketed<'t>(
    reader: &'t Reader<'t>,
    row: impl Parser<'t, Tokens<'t>, Row> + Clone,
) -> impl Parser<'t, Tokens<'t>, (Piece, Span)> + Clone {
    let later_components = token(Lexeme::Comma).then(row.clone()).repeated().collect::<Vec<_>>();
    let close = matching(|lexeme| matches!(lexeme, Lexeme::Close(_))).or_not();
    group((matching(|lexeme| matches!(lexeme, Lexeme::Open(_))), row, later_components, close, upcoming())).map(
        move |(open, first, later, close, next)| {
            let closed = matches!((&open.lexeme, close.map(|token| &token.lexeme)), (Lexeme::Open(a), Some(Lexeme::Close(b))) if a == b);
            let is_angle = open.lexeme == Lexeme::Open(Bracket::Angle);
            let span = open.span.start..close.unwrap_or(open).span.end;
            match next.filter(|_| close.is_none()) {
                Some(stray @ Token { lexeme: Lexeme::Arrow | Lexeme::Dot | Lexeme::Semicolon, .. }) => {
                    reader.report(reader.stray(&stray.lexeme), &stray.span);
                }
                _ if closed && first.is_empty() && later.is_empty() => reader.report(Fault::EmptyBrackets, &span),
                _ if closed => {}
                _ if is_angle && later.is_empty() && open.span.len() == 1 => {
                    reader.report(Fault::Foreign(Construct::Operator(Op::Lt)), &open.span);
                }
                _ => reader.report(Fault::Unclosed, &open.span),
            }
            let mut term = reader.expression(first, &open.span);
            let mut later = later.into_iter();
            match later.next() {
                Some((comma, second)) => {
                    reader.require(Construct::Pairs, &comma.span);
                    term = reader.build.plain(Kind::Pair(term, reader.expression(second, &comma.span)));
                }
                None if is_angle => reader.report(Fault::NotAPair, &span),
                None => {}
            }
            if later.next().is_some() {
                reader.report(Fault::Triple, &span);
            }
            (Piece::Operand(term), span)
        },
    )
}

/// `fun x y ->`, `λx y.` and `rec f x =`.
fn function<'t>(reader: &'t Reader<'t>) -> impl Parser<'t, Tokens<'t>, (Piece, Span)> + Clone {
    let start =
        reader.introduced(Construct::Functions, |l| matches!(l, Lexeme::Keyword(Keyword::Fun) | Lexeme::Lambda));
    let arrow = matching(|lexeme| matches!(lexeme, Lexeme::Arrow | Lexeme::Dot));
    let plain = group((start, names(reader), arrow.or_not(), upcoming())).map(move |(start, names, arrow, next)| {
        let head = reader.head(start, &names, arrow.or(next));
        if arrow.is_none() {
            reader.report(Fault::MissingArrow { after_lambda: start.lexeme == Lexeme::Lambda }, &head);
        }
        let span = start.span.start..arrow.map_or(head.end, |arrow| arrow.span.end);
        (Piece::Prefix(Prefix::Fun(names.iter().map(|&(name, _)| name).collect())), span)
    });
    let rec = reader.introduced(Construct::Rec, |lexeme| *lexeme == Lexeme::Keyword(Keyword::Rec));
    plain.or(rec.then(left_side(reader)).map(move |(start, side)| {
        let (names, equals) = reader.defined(start, side);
        (Piece::Prefix(Prefix::Rec(names)), start.span.start..equals.end)
    }))
}

/// `let x = e in`, `let rec f x = e;;` and `let a = t; b = u in`.
fn definitions<'t>(
    reader: &'t Reader<'t>,
    row: impl Parser<'t, Tokens<'t>, Row> + Clone,
) -> impl Parser<'t, Tokens<'t>, Row> + Clone {
    let rec = reader.introduced(Construct::Rec, |lexeme| *lexeme == Lexeme::Keyword(Keyword::Rec));
    let definition = group((rec.or_not(), left_side(reader), row));
    let start = reader.introduced(Construct::Let, |lexeme| *lexeme == Lexeme::Keyword(Keyword::Let));
    let separator = token(Lexeme::Semicolon).filter(|_| reader.build.grammar.dialect == Dialect::Church);
    let end = matching(|lexeme| matches!(lexeme, Lexeme::Keyword(Keyword::In) | Lexeme::DoubleSemicolon));
    let later = separator.clone().then_ignore(end.clone().not()).then(definition.clone());
    let end = separator.or_not().ignore_then(end.or_not());
    group((start.then(definition), later.repeated().collect::<Vec<_>>(), end)).map(move |(first, later, end)| {
        let top_level = end.is_some_and(|token| token.lexeme == Lexeme::DoubleSemicolon);
        let mut pieces = Row::new();
        let last = later.len();
        for (index, (start, (rec, side, bound))) in std::iter::once(first).chain(later).enumerate() {
            let (names, equals) = reader.defined(rec.unwrap_or(start), side);
            let bound = reader.expression(bound, &equals);
            let Some((&x, parameters)) = names.split_first() else { continue };
            if index == last && end.is_none() {
                reader.report(Fault::MissingIn(x), &(start.span.start..equals.end));
            }
            let (head, bound) = match (rec, parameters) {
                (Some(_), _) => (LetHead::Recursive, reader.build.recursive(&names, bound)),
                (None, []) => (LetHead::Plain, bound),
                (None, _) => (LetHead::Function, reader.build.function(parameters, bound)),
            };
            reader.build.name_function(x, &bound);
            let span = start.span.start..end.map_or(equals.end, |end| end.span.end);
            let after = end.map_or(span.clone(), |end| end.span.clone());
            pieces.push((Piece::Prefix(Prefix::Let { x, bound, sugar: Sugar::Let { head, top_level }, after }), span));
        }
        pieces
    })
}

/// `if c then`. The `else` is a piece of its own.
fn condition<'t>(
    reader: &'t Reader<'t>,
    row: impl Parser<'t, Tokens<'t>, Row> + Clone,
) -> impl Parser<'t, Tokens<'t>, (Piece, Span)> + Clone {
    let start = reader.introduced(Construct::If, |lexeme| *lexeme == Lexeme::Keyword(Keyword::If));
    group((start, row, keyword(Keyword::Then).or_not())).map(move |(start, condition, then)| {
        let after = reader.closing(start, then, "then");
        let condition = reader.expression(condition, &start.span);
        (Piece::Prefix(Prefix::Then { condition, after }), start.span.clone())
    })
}

/// `while c do b done`.
fn while_loop<'t>(
    reader: &'t Reader<'t>,
    row: impl Parser<'t, Tokens<'t>, Row> + Clone,
) -> impl Parser<'t, Tokens<'t>, (Piece, Span)> + Clone {
    group((keyword(Keyword::While), row.clone(), keyword(Keyword::Do).or_not(), row, keyword(Keyword::Done).or_not()))
        .map(move |(start, condition, opening, body, done)| {
            let opening = reader.closing(start, opening, "do");
            let (condition, body) = (reader.expression(condition, &start.span), reader.expression(body, &opening));
            reader.closing(start, done, "done");
            (Piece::Operand(reader.build.plain(Kind::While(condition, body))), start.span.clone())
        })
}

type Names<'t> = Vec<(Name, &'t Token)>;
/// The names before an `=`, that `=`, and the token that follows.
type LeftSide<'t> = (Names<'t>, Option<&'t Token>, Option<&'t Token>);

fn left_side<'t>(reader: &'t Reader<'t>) -> impl Parser<'t, Tokens<'t>, LeftSide<'t>> + Clone {
    group((names(reader), token(Lexeme::Op(Op::Eq)).or_not(), upcoming()))
}

fn names<'t>(reader: &'t Reader<'t>) -> impl Parser<'t, Tokens<'t>, Names<'t>> + Clone {
    let name = any_ref().filter_map(|token: &Token| match token.lexeme {
        Lexeme::Name(name) => Some((name, token)),
        _ => None,
    });
    let (open, close) = (token(Lexeme::Open(Bracket::Round)), token(Lexeme::Close(Bracket::Round)));
    let pattern = group((open.clone(), name, token(Lexeme::Comma))).map(move |(open, name, _)| {
        reader.report(Fault::NoPatterns, &open.span);
        name
    });
    choice((name, name.delimited_by(open, close), pattern)).repeated().collect()
}

fn matching<'t>(wanted: impl Fn(&Lexeme) -> bool + Clone) -> impl Parser<'t, Tokens<'t>, &'t Token> + Clone {
    any_ref().filter(move |token: &&Token| wanted(&token.lexeme))
}

fn token<'t>(wanted: Lexeme) -> impl Parser<'t, Tokens<'t>, &'t Token> + Clone {
    matching(move |lexeme| *lexeme == wanted)
}

fn keyword<'t>(wanted: Keyword) -> impl Parser<'t, Tokens<'t>, &'t Token> + Clone {
    token(Lexeme::Keyword(wanted))
}

fn upcoming<'t>() -> impl Parser<'t, Tokens<'t>, Option<&'t Token>> + Clone {
    any_ref().or_not().rewind()
}

/// Builds terms, and keeps the first problem found.
pub(super) struct Reader<'g> {
    pub build: Builder<'g>,
    problem: RefCell<Option<Problem>>,
    depth: Cell<usize>,
}

impl<'t> Reader<'t> {
    pub fn report(&self, fault: Fault, span: &Span) {
        self.problem.borrow_mut().get_or_insert_with(|| Problem { fault, span: span.clone() });
    }

    pub fn require(&self, construct: Construct, span: &Span) {
        if !self.build.grammar.has(construct) {
            self.report(Fault::Foreign(construct), span);
        }
    }

    /// The first token of a construct that the language may lack.
    fn introduced(
        &'t self,
        construct: Construct,
        wanted: impl Fn(&Lexeme) -> bool + Clone,
    ) -> impl Parser<'t, Tokens<'t>, &'t Token> + Clone {
        matching(wanted).map(move |token| {
            self.require(construct, &token.span);
            token
        })
    }

    /// The piece that a token makes by itself.
    fn single(&self, token: &Token) -> Option<(Piece, Span)> {
        let piece = match &token.lexeme {
            Lexeme::Int(n) => Piece::Literal(n.clone()),
            Lexeme::Name(Name::WILDCARD) => {
                self.report(Fault::WildcardUsed, &token.span);
                Piece::Operand(Term::hole())
            }
            Lexeme::Name(x) => Piece::Operand(Term::var(*x)),
            Lexeme::Hole => Piece::Operand(Term::hole()),
            Lexeme::Keyword(Keyword::Void) => Piece::Operand(Term::constant(Const::Void)),
            Lexeme::Keyword(Keyword::Not) => Piece::Prefix(Prefix::Not),
            Lexeme::Keyword(Keyword::Else) => Piece::Else,
            Lexeme::Op(op) => Piece::Infix(Infix::Op(*op)),
            Lexeme::And => Piece::Infix(Infix::And),
            Lexeme::Or => Piece::Infix(Infix::Or),
            Lexeme::Assign => Piece::Infix(Infix::Assign),
            Lexeme::Semicolon if self.build.grammar.dialect != Dialect::Church => Piece::Infix(Infix::Seq),
            _ => return None,
        };
        Some((piece, token.span.clone()))
    }

    /// What is wrong with a token that no construct has taken.
    fn stray(&self, lexeme: &Lexeme) -> Fault {
        match lexeme {
            Lexeme::Close(Bracket::Angle) => Fault::Foreign(Construct::Operator(Op::Gt)),
            Lexeme::Close(_) => Fault::Unopened,
            Lexeme::Semicolon => Fault::Foreign(Construct::Sequence),
            Lexeme::Comma if !self.build.grammar.has(Construct::Pairs) => Fault::Foreign(Construct::Pairs),
            _ => Fault::Unexpected,
        }
    }

    fn expression(&self, row: Row, after: &Span) -> Term {
        fold(self, row, after).unwrap_or_else(|problem| {
            self.report(problem.fault, &problem.span);
            Term::hole()
        })
    }

    /// The span of a keyword and the names that it binds, of which there must be one.
    fn head(&self, start: &Token, names: &Names, next: Option<&Token>) -> Span {
        match (names.last(), next) {
            (Some((_, last)), _) => return start.span.start..last.span.end,
            (None, Some(Token { lexeme: Lexeme::Keyword(_) | Lexeme::Op(Op::Mod), span })) => {
                self.report(Fault::KeywordAsName, span);
            }
            (None, _) => self.report(Fault::MissingName, &start.span),
        }
        start.span.clone()
    }

    /// The names of a definition, and the span of its `=`.
    fn defined(&self, start: &Token, (names, equals, next): LeftSide) -> (Vec<Name>, Span) {
        let head = self.head(start, &names, equals.or(next));
        if let (Some(&(x, _)), None) = (names.first(), equals) {
            self.report(Fault::MissingEquals(x), &head);
        }
        (names.iter().map(|&(name, _)| name).collect(), equals.map_or(head, |equals| equals.span.clone()))
    }

    /// The span of the keyword that `start` needs.
    fn closing(&self, start: &Token, found: Option<&Token>, keyword: &'static str) -> Span {
        if found.is_none() {
            self.report(Fault::MissingKeyword(keyword), &start.span);
        }
        found.unwrap_or(start).span.clone()
    }
}
