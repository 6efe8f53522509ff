//! The bracketed structure of a program.
//!
//! An expression is read as a flat row of pieces, which `precedence` then folds, so a chain of any length costs no
//! stack. Each piece is chosen by its first token and never fails afterwards: it reports what is missing and goes on.
//! So nothing backtracks, and each message is written where the mistake is understood.

use std::pin::Pin;

use super::grammar::{Construct, Dialect, Grammar};
use super::lexer::{Bracket, Keyword, Lexeme, Span, Token};
use super::precedence::{Infix, Piece, Prefix, fold};
use super::problem::{Fault, Problem};
use super::sugar::{Builder, LetHead, Sugar};
use super::{Const, Kind, Name, Op, Term};
use crate::limits::MAX_NESTING;
use crate::pace::spend;

type Row = Vec<(Piece, Span)>;
type Names<'t> = Vec<(Name, &'t Token)>;
/// Boxed, since rows hold rows.
type Later<'a, T> = Pin<Box<dyn Future<Output = T> + 'a>>;

pub(super) struct Parsed {
    pub term: Term,
    pub functions: Vec<(Name, u32)>,
}

pub(super) async fn parse(tokens: &[Token], grammar: &Grammar) -> Result<Parsed, Problem> {
    let mut reader = Reader { build: Builder::new(grammar), rest: tokens, problem: None, depth: 0 };
    let row = reader.row().await;
    let term = if row.is_empty() { None } else { Some(reader.expression(row, &(0..0)).await) };
    if let Some(Token { lexeme, span }) = reader.upcoming() {
        reader.report(reader.stray(lexeme), span);
    }
    match (reader.problem, term) {
        (None, Some(term)) => Ok(Parsed { term, functions: reader.build.functions.take() }),
        (problem, _) => Err(problem.unwrap_or(Problem { fault: Fault::Empty, span: 0..0 })),
    }
}

/// Builds terms, and keeps the first problem found.
struct Reader<'t> {
    build: Builder<'t>,
    rest: &'t [Token],
    problem: Option<Problem>,
    depth: usize,
}

/// The names before an `=`, that `=`, and the token that follows.
struct LeftSide<'t> {
    names: Names<'t>,
    equals: Option<&'t Token>,
    next: Option<&'t Token>,
}

/// The grammar.
impl<'t> Reader<'t> {
    fn row(&mut self) -> Later<'_, Row> {
        Box::pin(async {
            let mut row = Row::new();
            if self.depth > MAX_NESTING {
                self.report(Fault::TooDeep, self.upcoming().map_or(&(0..0), |token| &token.span));
                self.rest = &[];
            }
            self.depth += 1;
            while let Some(start) = self.upcoming() {
                spend(2).await;
                match start.lexeme {
                    Lexeme::Open(_) => row.push(self.bracketed(start).await),
                    Lexeme::Keyword(Keyword::Fun) | Lexeme::Lambda => row.push(self.function(start)),
                    Lexeme::Keyword(Keyword::Rec) => row.push(self.recursive(start)),
                    Lexeme::Keyword(Keyword::Let) => self.definitions(start, &mut row).await,
                    Lexeme::Keyword(Keyword::If) => row.push(self.condition(start).await),
                    Lexeme::Keyword(Keyword::While) => row.push(self.while_loop(start).await),
                    _ => match self.single(start) {
                        Some(piece) => row.push(piece),
                        None => break,
                    },
                }
            }
            self.depth -= 1;
            row
        })
    }

    /// `(e)` and `(e, e)`.
    async fn bracketed(&mut self, open: &Token) -> (Piece, Span) {
        self.skip(1);
        let (first, mut second, mut is_triple) = (self.row().await, None, false);
        while let Some(comma) = self.take(&Lexeme::Comma) {
            let component = self.row().await;
            is_triple = second.is_some();
            second.get_or_insert((comma, component));
        }
        let close = self.take_if(|lexeme| matches!(lexeme, Lexeme::Close(_)));
        let closed = matches!((&open.lexeme, close.map(|token| &token.lexeme)), (Lexeme::Open(a), Some(Lexeme::Close(b))) if a == b);
        let is_angle = open.lexeme == Lexeme::Open(Bracket::Angle);
        let span = open.span.start..close.unwrap_or(open).span.end;
        match self.upcoming().filter(|_| close.is_none()) {
            Some(stray @ Token { lexeme: Lexeme::Arrow | Lexeme::Dot | Lexeme::Semicolon, .. }) => {
                self.report(self.stray(&stray.lexeme), &stray.span);
            }
            _ if closed && first.is_empty() && second.is_none() => self.report(Fault::EmptyBrackets, &span),
            _ if closed => {}
            _ if is_angle && second.is_none() && open.span.len() == 1 => {
                self.report(Fault::Foreign(Construct::Operator(Op::Lt)), &open.span);
            }
            _ => self.report(Fault::Unclosed, &open.span),
        }
        let mut term = self.expression(first, &open.span).await;
        match second {
            Some((comma, second)) => {
                self.require(Construct::Pairs, &comma.span);
                let second = self.expression(second, &comma.span).await;
                term = self.build.plain(Kind::Pair(term, second));
            }
            None if is_angle => self.report(Fault::NotAPair, &span),
            None => {}
        }
        if is_triple {
            self.report(Fault::Triple, &span);
        }
        (Piece::Operand(term), span)
    }

    /// `fun x y ->` and `λx y.`.
    fn function(&mut self, start: &Token) -> (Piece, Span) {
        self.introduce(Construct::Functions, start);
        let names = self.names();
        let arrow = self.take_if(|lexeme| matches!(lexeme, Lexeme::Arrow | Lexeme::Dot));
        let head = self.head(start, &names, arrow.or(self.upcoming()));
        if arrow.is_none() {
            self.report(Fault::MissingArrow { after_lambda: start.lexeme == Lexeme::Lambda }, &head);
        }
        let span = start.span.start..arrow.map_or(head.end, |arrow| arrow.span.end);
        (Piece::Prefix(Prefix::Fun(names.iter().map(|&(name, _)| name).collect())), span)
    }

    /// `rec f x =`.
    fn recursive(&mut self, start: &Token) -> (Piece, Span) {
        self.introduce(Construct::Rec, start);
        let side = self.left_side();
        let (names, equals) = self.defined(start, side);
        (Piece::Prefix(Prefix::Rec(names)), start.span.start..equals.end)
    }

    /// `let x = e in`, `let rec f x = e;;` and `let a = t; b = u in`.
    async fn definitions(&mut self, mut start: &'t Token, row: &mut Row) {
        self.introduce(Construct::Let, start);
        let is_church = self.build.grammar.dialect == Dialect::Church;
        let mut definitions = Vec::new();
        let end = loop {
            spend(4).await;
            let rec = self.upcoming().filter(|token| token.lexeme == Lexeme::Keyword(Keyword::Rec));
            if let Some(rec) = rec {
                self.introduce(Construct::Rec, rec);
            }
            definitions.push((start, rec, self.left_side(), self.row().await));
            let separator = if is_church { self.take(&Lexeme::Semicolon) } else { None };
            let end = self.take_if(|lexeme| matches!(lexeme, Lexeme::Keyword(Keyword::In) | Lexeme::DoubleSemicolon));
            match separator {
                Some(separator) if end.is_none() => start = separator,
                _ => break end,
            }
        };
        let top_level = end.is_some_and(|token| token.lexeme == Lexeme::DoubleSemicolon);
        let last = definitions.len() - 1;
        for (index, (start, rec, side, bound)) in definitions.into_iter().enumerate() {
            let (names, equals) = self.defined(rec.unwrap_or(start), side);
            let bound = self.expression(bound, &equals).await;
            let Some((&x, parameters)) = names.split_first() else { continue };
            if index == last && end.is_none() {
                self.report(Fault::MissingIn(x), &(start.span.start..equals.end));
            }
            let (head, bound) = match (rec, parameters) {
                (Some(_), _) => (LetHead::Recursive, self.build.recursive(&names, bound)),
                (None, []) => (LetHead::Plain, bound),
                (None, _) => (LetHead::Function, self.build.function(parameters, bound)),
            };
            self.build.name_function(x, &bound);
            let span = start.span.start..end.map_or(equals.end, |end| end.span.end);
            let after = end.map_or(span.clone(), |end| end.span.clone());
            row.push((Piece::Prefix(Prefix::Let { x, bound, sugar: Sugar::Let { head, top_level }, after }), span));
        }
    }

    /// `if c then`. The `else` is a piece of its own.
    async fn condition(&mut self, start: &Token) -> (Piece, Span) {
        self.introduce(Construct::If, start);
        let (condition, then) = (self.row().await, self.take(&Lexeme::Keyword(Keyword::Then)));
        let after = self.closing(start, then, "then");
        let condition = self.expression(condition, &start.span).await;
        (Piece::Prefix(Prefix::Then { condition, after }), start.span.clone())
    }

    /// `while c do b done`.
    async fn while_loop(&mut self, start: &Token) -> (Piece, Span) {
        self.skip(1);
        let (condition, opening) = (self.row().await, self.take(&Lexeme::Keyword(Keyword::Do)));
        let (body, done) = (self.row().await, self.take(&Lexeme::Keyword(Keyword::Done)));
        let opening = self.closing(start, opening, "do");
        let (condition, body) = (self.expression(condition, &start.span).await, self.expression(body, &opening).await);
        self.closing(start, done, "done");
        (Piece::Operand(self.build.plain(Kind::While(condition, body))), start.span.clone())
    }

    /// The piece that a token makes by itself.
    fn single(&mut self, token: &Token) -> Option<(Piece, Span)> {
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
        self.skip(1);
        Some((piece, token.span.clone()))
    }

    fn left_side(&mut self) -> LeftSide<'t> {
        LeftSide { names: self.names(), equals: self.take(&Lexeme::Op(Op::Eq)), next: self.upcoming() }
    }

    /// Each is `x` or `(x)`. One that starts as `(x,` is a pattern.
    fn names(&mut self) -> Names<'t> {
        let mut names = Names::new();
        loop {
            let lexeme = |ahead: usize| self.rest.get(ahead).map(|token| &token.lexeme);
            let (x, place, length) = match (lexeme(0), lexeme(1), lexeme(2)) {
                (Some(&Lexeme::Name(x)), ..) => (x, 0, 1),
                (
                    Some(Lexeme::Open(Bracket::Round)),
                    Some(&Lexeme::Name(x)),
                    Some(Lexeme::Close(Bracket::Round) | Lexeme::Comma),
                ) => (x, 1, 3),
                _ => return names,
            };
            let taken = &self.rest[..length];
            if let [open, _, Token { lexeme: Lexeme::Comma, .. }] = taken {
                self.report(Fault::NoPatterns, &open.span);
            }
            names.push((x, &taken[place]));
            self.skip(length);
        }
    }

    fn expression<'a>(&'a mut self, row: Row, after: &'a Span) -> Later<'a, Term> {
        Box::pin(async move {
            fold(&self.build, row, after).await.unwrap_or_else(|problem| {
                self.report(problem.fault, &problem.span);
                Term::hole()
            })
        })
    }
}

/// Taking tokens, and saying what is wrong with them.
impl<'t> Reader<'t> {
    fn upcoming(&self) -> Option<&'t Token> {
        self.rest.first()
    }

    fn skip(&mut self, tokens: usize) {
        self.rest = self.rest.get(tokens..).unwrap_or_default();
    }

    fn take_if(&mut self, wanted: impl Fn(&Lexeme) -> bool) -> Option<&'t Token> {
        self.upcoming().filter(|token| wanted(&token.lexeme)).inspect(|_| self.skip(1))
    }

    fn take(&mut self, wanted: &Lexeme) -> Option<&'t Token> {
        self.take_if(|lexeme| lexeme == wanted)
    }

    /// Takes the first token of a construct that the language may lack.
    fn introduce(&mut self, construct: Construct, start: &Token) {
        self.require(construct, &start.span);
        self.skip(1);
    }

    fn report(&mut self, fault: Fault, span: &Span) {
        self.problem.get_or_insert_with(|| Problem { fault, span: span.clone() });
    }

    fn require(&mut self, construct: Construct, span: &Span) {
        if !self.build.grammar.has(construct) {
            self.report(Fault::Foreign(construct), span);
        }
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

    /// The span of a keyword and the names that it binds, of which there must be one.
    fn head(&mut self, start: &Token, names: &Names, next: Option<&Token>) -> Span {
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
    fn defined(&mut self, start: &Token, LeftSide { names, equals, next }: LeftSide) -> (Vec<Name>, Span) {
        let head = self.head(start, &names, equals.or(next));
        if let (Some(&(x, _)), None) = (names.first(), equals) {
            self.report(Fault::MissingEquals(x), &head);
        }
        (names.iter().map(|&(name, _)| name).collect(), equals.map_or(head, |equals| equals.span.clone()))
    }

    /// The span of the keyword that `start` needs.
    fn closing(&mut self, start: &Token, found: Option<&Token>, keyword: &'static str) -> Span {
        if found.is_none() {
            self.report(Fault::MissingKeyword(keyword), &start.span);
        }
        found.unwrap_or(start).span.clone()
    }
}
