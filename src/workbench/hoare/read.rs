//! Reads `{P} c {Q}`. The assertions and the invariants are cut out of the text, and IMP's parser reads each piece.

use crate::base::error::Error;
use crate::base::limits::MAX_TRIPLE_TOKENS;
use crate::base::locale::Text;
use crate::base::source::{Span, excerpt};
use crate::languages::workbenches::HOARE;
use crate::say;
use crate::syntax::lexer::{self, Bracket, Keyword, Lexeme, Token};
use crate::syntax::problem::Fault;
use crate::syntax::{print, read};
use crate::term::{Const, Kind, Name, Sugar, Term};
use crate::workbench::{Source, replace_with_spaces};

const NO_TRIPLE: Text = Text(
    "A triple is a program between two assertions in braces, as in `{x >= 0} x := x + 1 {x > 0}`.",
    "Un triplet est un programme entre deux assertions en accolades, comme `{x >= 0} x := x + 1 {x > 0}`.",
);
const NO_INVARIANT: Text = Text(
    "This loop needs an invariant: write `while c invariant I do … done`.",
    "Il faut un invariant à cette boucle : écrivez `while c invariant I do … done`.",
);
const INNER_ASSERTION: Text = Text(
    "Remove this assertion: those between commands are worked out for you. A loop takes one as `while c invariant I do`.",
    "Retirez cette assertion : celles d’entre les instructions sont calculées. Une boucle en prend une ainsi : `while c invariant I do`.",
);
/// Other ways to write a sign, each with one of the same length that the lexer knows.
const SPELLINGS: [(&str, &str); 5] = [("/\\", "&&"), ("\\/", "||"), ("==>", "-> "), ("\\{", " {"), ("\\}", " }")];
const INTEGER: Text = Text("an integer expression", "une expression entière");
const CONDITION: Text = Text("a condition, such as `x > 0`", "une condition, comme `x > 0`");
const COMMAND: Text = Text("a command, such as `x := 1`", "une instruction, comme `x := 1`");

/// Reading bounds its size, so it is safe to recurse over its terms.
pub(crate) struct Triple {
    pub pre: Term,
    pub command: Term,
    pub post: Term,
    /// Each loop with its invariant.
    pub invariants: Vec<(Term, Term)>,
    /// In alphabetical order.
    pub variables: Vec<Name>,
    /// The command as IMP runs it.
    pub program: String,
    /// Whether an assertion was written with `=>`, which IMP lacks.
    pub has_implication: bool,
}

pub(super) fn triple(source: Source) -> Result<Triple, Error> {
    let text = respelled(source.text);
    let mut tokens = lexer::tokens(&text, HOARE.grammar.dialect);
    tokens.retain(|token| token.lexeme != Lexeme::Comment);
    if let Some(excess) = tokens.get(MAX_TRIPLE_TOKENS) {
        let message = say!(
            source.locale,
            "The triple is longer than the limit of {MAX_TRIPLE_TOKENS} symbols.",
            "Le triplet dépasse la limite de {MAX_TRIPLE_TOKENS} symboles."
        );
        return Err(source.error(excess.span.clone(), message));
    }
    let Some(last) = tokens.len().checked_sub(1) else { return Err(source.fault(Fault::Empty, 0..0, &HOARE)) };
    let (open, close) = (Lexeme::Open(Bracket::Curly), Lexeme::Close(Bracket::Curly));
    let no_triple = |at: usize| source.refuse(tokens[at].span.clone(), NO_TRIPLE);
    let pre_end = tokens.iter().position(|token| token.lexeme == close).filter(|_| tokens[0].lexeme == open);
    let pre_end = pre_end.ok_or_else(|| no_triple(0))?;
    let post_start = tokens.iter().rposition(|token| token.lexeme == open);
    let post_start =
        post_start.filter(|&at| at > pre_end && tokens[last].lexeme == close).ok_or_else(|| no_triple(last))?;

    let mut reader = Reader { source, text, tokens: &tokens, at: 0, variables: Vec::new(), has_implication: false };
    let (pre, post) = (reader.assertion(0, pre_end)?, reader.assertion(post_start, last)?);
    let mut invariants = Vec::new();
    for at in (pre_end..post_start).filter(|&at| tokens[at].lexeme == Lexeme::Keyword(Keyword::While)) {
        let end = (at..post_start).find(|&at| tokens[at].lexeme == Lexeme::Keyword(Keyword::Do));
        let end = end.ok_or_else(|| source.fault(Fault::MissingKeyword("do"), tokens[at].span.clone(), &HOARE))?;
        let word = (at..end).find(|&at| reader.starts_invariant(at));
        let word = word.ok_or_else(|| source.refuse(tokens[at].span.clone(), NO_INVARIANT))?;
        invariants.push(reader.assertion(word + usize::from(reader.word(word + 1) == ":"), end)?);
        replace_with_spaces(&mut reader.text, tokens[word].span.start..tokens[end].span.start);
    }
    if let Some(at) = (pre_end..post_start).find(|&at| reader.starts_inner_assertion(at)) {
        return Err(reader.refuse(at, INNER_ASSERTION));
    }
    let (command, mut loops) = (reader.between(pre_end, post_start)?, Vec::new());
    reader.command(&command, &mut loops)?;
    reader.variables.sort_by_key(|x| x.text());
    let (program, invariants) = (print::plain(&command, &HOARE.grammar), loops.into_iter().zip(invariants).collect());
    Ok(Triple {
        pre,
        command,
        post,
        invariants,
        variables: reader.variables,
        program,
        has_implication: reader.has_implication,
    })
}

fn respelled(text: &str) -> String {
    let text = SPELLINGS.iter().fold(text.to_owned(), |text, (other, own)| text.replace(other, own));
    // Some books double the braces.
    if text.trim_start().starts_with("{{") { text.replace("{{", " {").replace("}}", "} ") } else { text }
}

pub(super) struct Reader<'a> {
    pub source: Source<'a>,
    /// Without the invariants that have been read.
    text: String,
    pub tokens: &'a [Token],
    /// The token at which a term of the wrong sort is reported.
    at: usize,
    variables: Vec<Name>,
    pub has_implication: bool,
}

impl<'a> Reader<'a> {
    /// The token as it was written.
    pub(super) fn word(&self, at: usize) -> &'a str {
        &self.source.text[self.tokens[at].span.clone()]
    }

    pub(super) fn refuse(&self, at: usize, message: Text) -> Error {
        self.source.refuse(self.tokens[at].span.clone(), message)
    }

    /// `inv` may also name a variable, but not between two operands.
    fn starts_invariant(&self, at: usize) -> bool {
        let follows_operand = matches!(self.tokens[at - 1].lexeme, Lexeme::Name(_) | Lexeme::Int(_) | Lexeme::Close(_));
        let word = self.word(at).to_lowercase();
        word == "invariant" || (word == "inv" && follows_operand)
    }

    /// Braces may also group commands, but then they hold more than a comparison. Invariants are out of the text by now.
    fn starts_inner_assertion(&self, at: usize) -> bool {
        let inside = || {
            self.tokens[at..]
                .iter()
                .map(|token| &token.lexeme)
                .take_while(|&lexeme| *lexeme != Lexeme::Close(Bracket::Curly))
        };
        let is_command =
            |lexeme: &Lexeme| matches!(lexeme, Lexeme::Assign | Lexeme::Semicolon | Lexeme::Keyword(Keyword::Void));
        self.text.get(self.tokens[at].span.clone()) == Some("{")
            && inside().any(|lexeme| matches!(lexeme, Lexeme::Op(op) if !op.is_arithmetic()))
            && !inside().any(is_command)
    }

    pub(super) fn between(&mut self, before: usize, after: usize) -> Result<Term, Error> {
        let (start, end) = (self.tokens[before].span.end, self.tokens[after].span.start);
        self.at = before;
        read::term(self.text.get(start..end).unwrap_or_default(), &HOARE.grammar).map_err(|problem| {
            match problem.fault {
                Fault::Empty => self.source.fault(Fault::MissingOperand, self.place(), &HOARE),
                fault => self.source.fault(fault, start + problem.span.start..start + problem.span.end, &HOARE),
            }
        })
    }

    pub(super) fn condition_between(&mut self, before: usize, after: usize) -> Result<Term, Error> {
        let assertion = self.between(before, after)?;
        self.condition(&assertion).map(|()| assertion)
    }

    fn command(&mut self, c: &Term, loops: &mut Vec<Term>) -> Result<(), Error> {
        match c.kind() {
            Kind::Const(Const::Void) => Ok(()),
            Kind::Assign(x, e) => {
                self.advance_to(&Lexeme::Assign);
                self.integer(&Term::var(*x))?;
                self.integer(e)
            }
            Kind::Seq(c1, c2) => {
                self.command(c1, loops)?;
                self.advance_to(&Lexeme::Semicolon);
                self.command(c2, loops)
            }
            Kind::If(b, c1, c2) if !matches!(c.sugar(), Sugar::And | Sugar::Or) => {
                self.advance_to(&Lexeme::Keyword(Keyword::If));
                self.condition(b)?;
                self.command(c1, loops)?;
                self.command(c2, loops)
            }
            Kind::While(b, body) => {
                self.advance_to(&Lexeme::Keyword(Keyword::While));
                loops.push(c.clone());
                self.condition(b)?;
                self.command(body, loops)
            }
            _ => Err(self.wrong_sort(c, COMMAND)),
        }
    }

    fn condition(&mut self, b: &Term) -> Result<(), Error> {
        match b.kind() {
            Kind::Const(Const::True | Const::False) => Ok(()),
            Kind::Op(op, e1, e2) if !op.is_arithmetic() => self.integer(e1).and_then(|()| self.integer(e2)),
            Kind::Not(b) => self.condition(b),
            Kind::If(..) if matches!(b.sugar(), Sugar::And | Sugar::Or) => {
                b.children().try_for_each(|b| self.condition(b))
            }
            _ => Err(self.wrong_sort(b, CONDITION)),
        }
    }

    fn integer(&mut self, e: &Term) -> Result<(), Error> {
        match e.kind() {
            Kind::Int(_) => {}
            Kind::Var(x) if self.variables.contains(x) => {}
            Kind::Var(x) => self.variables.push(*x),
            Kind::Op(op, e1, e2) if op.is_arithmetic() => self.integer(e1).and_then(|()| self.integer(e2))?,
            _ => return Err(self.wrong_sort(e, INTEGER)),
        }
        Ok(())
    }

    fn advance_to(&mut self, lexeme: &Lexeme) {
        self.at = (self.at + 1..self.tokens.len()).find(|&at| self.tokens[at].lexeme == *lexeme).unwrap_or(self.at);
    }

    fn place(&self) -> Span {
        self.tokens[self.at].span.clone()
    }

    fn wrong_sort(&self, term: &Term, sort: Text) -> Error {
        let (locale, term) = (self.source.locale, excerpt(&print::plain(term, &HOARE.grammar)));
        let message = say!(
            locale,
            "`{term}` stands where there should be {}.",
            "À la place de `{term}`, il faut {}.",
            sort.get(locale)
        );
        self.source.error(self.place(), message)
    }
}
