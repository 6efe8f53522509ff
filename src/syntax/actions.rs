//! The parser's semantic actions: each builds the element for a construct, or reports what the construct lacks.
//!
//! Only the first problem is kept. Parsing goes on after it, with a hole for whatever is wrong.

use std::cell::OnceCell;

use super::builder::Builder;
use super::grammar::{Construct, Dialect, Grammar};
use super::lexer::{Bracket, Keyword, Lexeme, Token};
use super::precedence::{Element, Infix, Prefix, fold};
use super::problem::{Fault, Lack, Problem};
use crate::base::source::Span;
use crate::term::{Const, Kind, LetHead, Name, Op, Sugar, Term};

type Spanned = (Element, Span);
pub(super) type Row = Vec<Spanned>;

pub(super) struct Parsed {
    pub term: Term,
    pub functions: Vec<(Name, u32)>,
    pub places: Vec<Option<Span>>,
    pub substitution: Option<Span>,
}

/// The `f x =` of a definition, or the `x y ->` of a function.
pub(super) struct Head<'t> {
    pub names: Vec<(Name, &'t Token)>,
    pub sign: Option<&'t Token>,
    pub next: Option<&'t Token>,
}

pub(super) struct Definition<'t> {
    pub rec: Option<&'t Token>,
    pub head: Head<'t>,
    pub bound: Row,
}

pub(super) struct Actions<'g> {
    build: Builder<'g>,
    problem: OnceCell<Problem>,
}

impl<'g> Actions<'g> {
    pub(crate) fn new(grammar: &'g Grammar) -> Self {
        Self { build: Builder::new(grammar), problem: OnceCell::new() }
    }

    pub(crate) fn dialect(&self) -> Dialect {
        self.build.grammar.dialect
    }

    pub(crate) fn program(&self, row: Row, left_over: Option<&Token>) -> Result<Parsed, Problem> {
        self.report_if_stray(left_over);
        let term = (!row.is_empty()).then(|| self.expression(row, &(0..0)));
        if let Some(token) = left_over {
            self.report_stray(token);
        }
        match (self.problem.get().cloned(), term) {
            (None, Some(term)) => Ok(Parsed {
                term,
                functions: self.build.functions.take(),
                places: self.build.places.take(),
                substitution: self.build.substitution.get().cloned(),
            }),
            (problem, _) => Err(problem.unwrap_or(Problem { fault: Fault::Empty, span: 0..0 })),
        }
    }

    /// `later` holds each comma with the component that follows it.
    pub(crate) fn bracketed(
        &self,
        open: &Token,
        first: Row,
        later: Vec<(&Token, Row)>,
        close: Option<&Token>,
        next: Option<&Token>,
    ) -> Spanned {
        let is_closed = match (&open.lexeme, close) {
            (Lexeme::Open(bracket), Some(close)) => close.lexeme == Lexeme::Close(*bracket),
            _ => false,
        };
        let is_angle = open.lexeme == Lexeme::Open(Bracket::Angle);
        let span = open.span.start..close.unwrap_or(open).span.end;
        match next.filter(|_| close.is_none()) {
            Some(stray @ Token { lexeme: Lexeme::Arrow | Lexeme::Dot | Lexeme::Semicolon, .. }) => {
                self.report_stray(stray)
            }
            _ if is_closed && first.is_empty() && later.is_empty() => self.report(self.empty_brackets(open), &span),
            _ if is_closed => {}
            // A lone `<` was meant as a comparison.
            _ if is_angle && later.is_empty() && open.span.len() == 1 => {
                self.report(Fault::Foreign(Construct::Operator(Op::Lt)), &open.span);
            }
            _ => self.report(Fault::Unclosed, &open.span),
        }
        let (mut term, mut later) = (self.expression(first, &open.span), later.into_iter());
        if let Lexeme::Open(Bracket::Substitution(x)) = open.lexeme {
            if let Some((comma, _)) = later.next() {
                self.report(Fault::Lacks(Lack::SimultaneousSubstitution), &comma.span);
            }
            return (Element::Substitution(x, term), span);
        }
        match later.next() {
            Some((comma, second)) => {
                self.require(Construct::Pairs, &comma.span);
                term = self.build.plain(Kind::Pair(term, self.expression(second, &comma.span)));
            }
            None if is_angle => self.report(Fault::NotAPair, &span),
            None if open.lexeme == Lexeme::Open(Bracket::Round) => term = term.in_parentheses(),
            None => {}
        }
        if later.next().is_some() {
            self.report(Fault::Triple, &span);
        }
        (Element::Operand(term), span)
    }

    pub(crate) fn function(&self, start: &Token, head: &Head) -> Spanned {
        let (parameters, span) = self.names(start, head);
        // `λf λx. t` needs only its last dot.
        let is_chained = start.lexeme == Lexeme::Lambda && head.next.is_some_and(|next| next.lexeme == Lexeme::Lambda);
        if head.sign.is_none() && !is_chained {
            self.report(Fault::MissingArrow { after_lambda: start.lexeme == Lexeme::Lambda }, &span);
        }
        (Element::Prefix(Prefix::Fun(parameters)), span.start..head.sign.map_or(span.end, |arrow| arrow.span.end))
    }

    pub(crate) fn recursive(&self, start: &Token, head: &Head) -> Spanned {
        let (names, equals) = self.defined(start, head);
        (Element::Prefix(Prefix::Rec(names)), start.span.start..equals.end)
    }

    /// Each definition comes with the `let` or the `;` before it.
    pub(crate) fn definitions(
        &self,
        first: (&Token, Definition),
        later: Vec<(&Token, Definition)>,
        end: Option<&Token>,
        next: Option<&Token>,
    ) -> Row {
        let top_level = end.is_some_and(|token| token.lexeme == Lexeme::DoubleSemicolon);
        let (mut row, last) = (Row::new(), later.len());
        for (index, (start, Definition { rec, head, bound })) in std::iter::once(first).chain(later).enumerate() {
            let (names, equals) = self.defined(rec.unwrap_or(start), &head);
            let bound = self.expression(bound, &equals);
            let Some((&x, parameters)) = names.split_first() else { continue };
            if index == last && end.is_none() {
                self.report_if_stray(next);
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
            row.push((Element::Prefix(Prefix::Let { x, bound, sugar: Sugar::Let { head, top_level }, after }), span));
        }
        row
    }

    pub(crate) fn condition(
        &self,
        start: &Token,
        condition: Row,
        then: Option<&Token>,
        next: Option<&Token>,
    ) -> Spanned {
        self.report_if_stray(next.filter(|_| then.is_none()));
        let after = self.expect("then", then, start);
        let condition = self.expression(condition, &start.span);
        (Element::Prefix(Prefix::Then { condition, after }), start.span.clone())
    }

    pub(crate) fn while_loop(
        &self,
        start: &Token,
        condition: Row,
        opening: Option<&Token>,
        body: Row,
        done: Option<&Token>,
    ) -> Spanned {
        let opening = self.expect("do", opening, start);
        let (condition, body) = (self.expression(condition, &start.span), self.expression(body, &opening));
        let end = self.expect("done", done, start).end;
        (Element::Operand(self.build.plain(Kind::While(condition, body))), start.span.start..end)
    }

    /// The element that a token makes by itself, if any.
    pub(crate) fn single(&self, token: &Token) -> Option<Spanned> {
        let element = match &token.lexeme {
            Lexeme::Int(n) => Element::Literal(n.clone()),
            Lexeme::Name(Name::WILDCARD) => {
                self.report(Fault::WildcardUsed, &token.span);
                Element::Operand(Term::hole())
            }
            Lexeme::Name(x) => Element::Operand(self.build.plain(Kind::Var(*x))),
            Lexeme::Hole => Element::Operand(Term::hole()),
            Lexeme::Keyword(Keyword::Void) => Element::Operand(Term::constant(Const::Void)),
            Lexeme::Keyword(Keyword::Not) => Element::Prefix(Prefix::Not),
            Lexeme::Keyword(Keyword::Else) => Element::Else,
            Lexeme::Op(op) => Element::Infix(Infix::Op(*op)),
            Lexeme::And => Element::Infix(Infix::And),
            Lexeme::Or => Element::Infix(Infix::Or),
            Lexeme::Assign => Element::Infix(Infix::Assign),
            Lexeme::Semicolon if self.dialect() != Dialect::Church => Element::Infix(Infix::Seq),
            _ => return None,
        };
        Some((element, token.span.clone()))
    }

    pub(crate) fn report(&self, fault: Fault, span: &Span) {
        self.problem.get_or_init(|| Problem { fault, span: span.clone() });
    }

    pub(crate) fn require(&self, construct: Construct, span: &Span) {
        if !self.build.grammar.has(construct) {
            self.report(Fault::Foreign(construct), span);
        }
    }

    /// `()` is a value in ML.
    pub(crate) fn empty_brackets(&self, open: &Token) -> Fault {
        let is_unit = open.lexeme == Lexeme::Open(Bracket::Round) && self.build.grammar.has(Construct::Functions);
        if is_unit { Fault::Lacks(Lack::Unit) } else { Fault::EmptyBrackets }
    }

    /// A sign that cuts a construct short is at fault, rather than the keyword that then seems to be missing.
    fn report_if_stray(&self, next: Option<&Token>) {
        if let Some(stray @ Token { lexeme: Lexeme::Comma | Lexeme::Arrow | Lexeme::Dot, .. }) = next {
            self.report_stray(stray);
        }
    }

    /// Reports a token that no construct has taken.
    fn report_stray(&self, token: &Token) {
        let fault = match token.lexeme {
            Lexeme::Close(Bracket::Angle) => Fault::Foreign(Construct::Operator(Op::Gt)),
            Lexeme::Close(_) => Fault::Unopened,
            Lexeme::Semicolon => Fault::Foreign(Construct::Sequence),
            Lexeme::DoubleSemicolon => Fault::SecondTerm,
            Lexeme::Comma if !self.build.grammar.has(Construct::Pairs) => Fault::Foreign(Construct::Pairs),
            _ => Fault::Unexpected,
        };
        self.report(fault, &token.span);
    }

    /// `after` is the token before the row, to blame if the row is empty.
    fn expression(&self, row: Row, after: &Span) -> Term {
        fold(&self.build, row, after).unwrap_or_else(|problem| {
            self.report(problem.fault, &problem.span);
            Term::hole()
        })
    }

    /// The names that follow the keyword `start`, of which there must be one, and the span from that keyword on.
    fn names(&self, start: &Token, head: &Head) -> (Vec<Name>, Span) {
        match (head.names.last(), head.sign.or(head.next)) {
            (Some(_), _) => {}
            (None, Some(Token { lexeme: Lexeme::Keyword(_) | Lexeme::Op(Op::Mod), span })) => {
                self.report(Fault::KeywordAsName, span)
            }
            (None, _) => self.report(Fault::MissingName, &start.span),
        }
        let last = head.names.last().map_or(start, |&(_, token)| token);
        (head.names.iter().map(|&(name, _)| name).collect(), start.span.start..last.span.end)
    }

    /// The names of a definition, and the span of its `=`.
    fn defined(&self, start: &Token, head: &Head) -> (Vec<Name>, Span) {
        let (names, span) = self.names(start, head);
        if let (Some(&x), None) = (names.first(), head.sign) {
            if let Some(comma) = head.next.filter(|next| next.lexeme == Lexeme::Comma) {
                self.report(Fault::NoPatterns, &comma.span);
            }
            self.report(Fault::MissingEquals(x), &span);
        }
        (names, head.sign.map_or(span, |equals| equals.span.clone()))
    }

    /// The span of a keyword that `start` needs.
    fn expect(&self, keyword: &'static str, found: Option<&Token>, start: &Token) -> Span {
        if found.is_none() {
            self.report(Fault::MissingKeyword(keyword), &start.span);
        }
        found.unwrap_or(start).span.clone()
    }
}
