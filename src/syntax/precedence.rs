//! Operator-precedence parsing: folds a row of operands, operators and prefixes such as `fun x ->` into a term. It uses
//! an explicit stack, so it never recurses.

use super::builder::Builder;
use super::form::Level;
use super::grammar::{Construct, Dialect};
use super::problem::{Fault, Problem};
use crate::base::source::Span;
use crate::term::{Const, Int, Kind, Name, Op, Sugar, Term};

pub(super) enum Element {
    /// Kept apart from other operands because a `-` that touches it makes it negative.
    Literal(Int),
    Operand(Term),
    Infix(Infix),
    Prefix(Prefix),
    Else,
    /// `[v/x]`. It applies to the operand before it, or else to the one after it.
    Substitution(Name, Term),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Infix {
    Seq,
    Assign,
    Or,
    And,
    Op(Op),
    Apply,
}

/// A construct that only lacks its last expression. `after` is the token that this expression follows.
pub(super) enum Prefix {
    Fun(Vec<Name>),
    Rec(Vec<Name>),
    Let { x: Name, bound: Term, sugar: Sugar, after: Span },
    Then { condition: Term, after: Span },
    Else { condition: Term, yes: Term },
    Not,
    Substitution(Name, Term),
    Infix(Term, Infix),
}

impl Infix {
    fn level(self) -> Level {
        match self {
            Self::Seq => Level::Seq,
            Self::Assign => Level::Assign,
            Self::Or => Level::Or,
            Self::And => Level::And,
            Self::Op(op) => Level::of(op),
            Self::Apply => Level::Application,
        }
    }

    fn construct(self) -> Construct {
        match self {
            Self::Seq => Construct::Sequence,
            Self::Assign => Construct::Assignment,
            Self::Or | Self::And => Construct::Logic,
            Self::Op(op) => Construct::Operator(op),
            Self::Apply => Construct::Functions,
        }
    }
}

impl Prefix {
    /// Whether its last expression ends where `next` begins.
    fn ends_before(&self, next: Infix) -> bool {
        match self {
            Self::Fun(_) | Self::Rec(_) | Self::Let { .. } => false,
            Self::Then { .. } | Self::Else { .. } => next == Infix::Seq,
            Self::Not | Self::Substitution(..) => true,
            Self::Infix(_, infix) if infix.level() == next.level() => next.level() > Level::And,
            Self::Infix(_, infix) => infix.level() > next.level(),
        }
    }
}

/// `after` is the token before the row, to blame if the row is empty.
pub(super) fn fold(build: &Builder<'_>, mut row: Vec<(Element, Span)>, after: &Span) -> Result<Term, Problem> {
    if let [_, .., (Element::Infix(Infix::Seq), _)] = row[..] {
        row.pop();
    }
    let mut stack = OperatorStack { build, waiting: Vec::new(), operand: None };
    let require = |infix: Infix, span: &Span| match infix.construct() {
        construct if build.grammar.has(construct) => Ok(()),
        construct => Err(Problem { fault: Fault::Foreign(construct), span: span.clone() }),
    };
    let mut previous = after.clone();
    let mut elements = row.into_iter().peekable();
    while let Some((element, span)) = elements.next() {
        let touches_digit = matches!(elements.peek(), Some((Element::Literal(_), next)) if next.start == span.end);
        let blamed = match &element {
            Element::Prefix(Prefix::Let { after, .. } | Prefix::Then { after, .. }) => after.clone(),
            _ => span.clone(),
        };
        match (element, stack.operand.take()) {
            (Element::Infix(Infix::Op(Op::Sub)), None) if touches_digit => {
                if let Some((Element::Literal(n), digits)) = elements.next() {
                    stack.operand = Some((Term::int(Int::ZERO.minus(&n)), span.start..digits.end));
                }
            }
            (Element::Infix(Infix::Op(op)), None) if build.grammar.operators_are_values => {
                stack.operand = Some((Term::constant(Const::Op(op)), span));
            }
            (Element::Infix(infix), None) => {
                require(infix, &span)?;
                let fault = if infix == Infix::Op(Op::Sub) { Fault::UnaryMinus } else { Fault::MissingLeftOperand };
                return Err(Problem { fault, span });
            }
            (Element::Infix(infix), Some(left)) => {
                require(infix, &span)?;
                stack.infix(left, infix, &span)?;
            }
            (Element::Else, None) if !stack.waiting.is_empty() => break,
            (Element::Else, operand) => stack.else_branch(operand, span)?,
            (Element::Substitution(x, v), Some((e, of_e))) => {
                let result =
                    build.substitute(&e, x, &v, &span).map_err(|fault| Problem { fault, span: span.clone() })?;
                stack.operand = Some((result, of_e.start..span.end));
            }
            (start, function) => {
                if let Some(function) = function {
                    if !build.grammar.has(Construct::Functions) {
                        return Err(Problem { fault: Fault::MissingOperator, span });
                    }
                    stack.infix(function, Infix::Apply, &span)?;
                }
                match start {
                    Element::Literal(n) => stack.operand = Some((Term::int(n), span)),
                    Element::Operand(term) => {
                        build.place(&term, &span);
                        stack.operand = Some((term, span));
                    }
                    Element::Prefix(prefix) => stack.wait(prefix, span),
                    Element::Substitution(x, v) => stack.wait(Prefix::Substitution(x, v), span),
                    Element::Infix(_) | Element::Else => {}
                }
            }
        }
        previous = blamed;
    }
    let last = stack.operand.take().ok_or(Problem { fault: Fault::MissingOperand, span: previous })?;
    Ok(stack.complete(last, |_| true)?.0)
}

/// A term, and all of its text.
type Operand = (Term, Span);

struct OperatorStack<'a> {
    build: &'a Builder<'a>,
    waiting: Vec<Waiting>,
    operand: Option<Operand>,
}

struct Waiting {
    prefix: Prefix,
    /// Its keyword or operator, to blame for a fault.
    sign: Span,
    /// Where its text starts.
    start: usize,
}

impl OperatorStack<'_> {
    fn wait(&mut self, prefix: Prefix, sign: Span) {
        self.waiting.push(Waiting { prefix, start: sign.start, sign });
    }

    fn infix(&mut self, left: Operand, infix: Infix, sign: &Span) -> Result<(), Problem> {
        let (left, span) = self.complete(left, |prefix| prefix.ends_before(infix))?;
        self.waiting.push(Waiting { prefix: Prefix::Infix(left, infix), sign: sign.clone(), start: span.start });
        Ok(())
    }

    fn else_branch(&mut self, yes: Option<Operand>, sign: Span) -> Result<(), Problem> {
        let unexpected = Problem { fault: Fault::Unexpected, span: sign.clone() };
        let Some(yes) = yes else { return Err(unexpected) };
        let (yes, _) = self.complete(yes, |prefix| !matches!(prefix, Prefix::Then { .. }))?;
        let Some(Waiting { prefix: Prefix::Then { condition, .. }, start, .. }) = self.waiting.pop() else {
            return Err(unexpected);
        };
        self.waiting.push(Waiting { prefix: Prefix::Else { condition, yes }, sign, start });
        Ok(())
    }

    /// Completes the innermost waiting constructs with `last`, for as long as `ends` holds of them.
    fn complete(&mut self, (mut last, mut span): Operand, ends: impl Fn(&Prefix) -> bool) -> Result<Operand, Problem> {
        while let Some(Waiting { prefix, sign, start }) = self.waiting.pop_if(|waiting| ends(&waiting.prefix)) {
            last = self.build(prefix, &sign, last).map_err(|fault| Problem { fault, span: sign })?;
            span.start = start;
            self.build.place(&last, &span);
        }
        Ok((last, span))
    }

    fn build(&self, prefix: Prefix, sign: &Span, last: Term) -> Result<Term, Fault> {
        let build = self.build;
        Ok(match prefix {
            Prefix::Fun(parameters) => build.function(&parameters, last),
            Prefix::Rec(names) => build.recursive(&names, last),
            Prefix::Let { x, bound, sugar, .. } => build.node(Kind::Let(x, bound, last), sugar),
            Prefix::Then { condition, .. } if build.grammar.dialect == Dialect::Statements => {
                build.conditional(Sugar::NoElse, condition, last, Term::constant(Const::Void))
            }
            Prefix::Then { .. } => return Err(Fault::MissingKeyword("else")),
            Prefix::Else { condition, yes } => build.conditional(Sugar::If, condition, yes, last),
            Prefix::Not => build.plain(Kind::Not(last)),
            Prefix::Substitution(x, v) => build.substitute(&last, x, &v, sign)?,
            Prefix::Infix(left, Infix::Seq) => build.plain(Kind::Seq(left, last)),
            Prefix::Infix(left, Infix::Assign) => {
                let x = left.as_var().filter(|x| !build.grammar.constants.iter().any(|c| *x.text() == *c.text()));
                build.plain(Kind::Assign(x.ok_or(Fault::NotAssignable)?, last))
            }
            Prefix::Infix(left, Infix::Or) => build.conditional(Sugar::Or, left, Term::boolean(true), last),
            Prefix::Infix(left, Infix::And) => build.conditional(Sugar::And, left, last, Term::boolean(false)),
            Prefix::Infix(left, Infix::Op(op)) => build.infix(op, left, last),
            Prefix::Infix(left, Infix::Apply) => build.plain(Kind::App(left, last)),
        })
    }
}
