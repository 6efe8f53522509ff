//! From the text of the rules to their patterns. The layout of the lines matters, so they are read one by one.

use super::{DisplayForm, Pattern, Rule, System, lines};
use crate::base::error::Error;
use crate::base::limits::MAX_JUDGEMENT_TOKENS;
use crate::base::locale::Text;
use crate::base::source::{Span, excerpt};
use crate::languages::workbenches::RULES;
use crate::say;
use crate::syntax::form::Level;
use crate::syntax::grammar::Dialect;
use crate::syntax::lexer::{self, Bracket, Lexeme, Token};
use crate::syntax::problem::Fault;
use crate::term::{Int, Name, Op};
use crate::workbench::{Source, replace_with_spaces};

const NO_BAR: Text = Text(
    "A rule needs a line of dashes above its conclusion, as in `------- Zero`.",
    "Il faut une ligne de tirets au-dessus de la conclusion d’une règle, comme `------- Zéro`.",
);
const ONE_CONCLUSION: Text = Text(
    "A rule has one conclusion, under its line of dashes. A blank line goes before the next rule.",
    "Une règle a une seule conclusion, sous sa ligne de tirets. Une ligne vide précède la règle suivante.",
);
const NO_JUDGEMENT: Text = Text(
    "A judgement should come here: a relation whose name starts with a capital, as in `Even(n)`.",
    "Il faut ici un jugement : une relation dont le nom commence par une majuscule, comme `Pair(n)`.",
);
const OWN_NOTATION: Text = Text(
    "Write a judgement as a relation with its arguments, as in `Eval(e, v)`. A line `display Eval(e, v) as e ⇓ v` shows it in your own notation.",
    "Écrivez un jugement comme une relation et ses arguments : `Eval(e, v)`. Une ligne `display Eval(e, v) as e ⇓ v` l’affiche dans votre notation.",
);
const BETWEEN_PREMISES: Text = Text(
    " Separate premises by a comma, or by at least two spaces.",
    " Séparez les prémisses par une virgule, ou par au moins deux espaces.",
);
const WHAT_A_TERM_IS: Text = Text(
    " A term is an integer, a metavariable, or a constructor such as `Nil` or `Pair(a, b)`.",
    " Un terme est un entier, une métavariable, ou un constructeur comme `Vide` ou `Paire(a, b)`.",
);
const NO_DISPLAY: Text = Text(
    "Write a display form as in `display Eval(e, v) as e ⇓ v`.",
    "Une notation s’écrit comme dans `display Eval(e, v) as e ⇓ v`.",
);

pub(super) fn system(source: Source) -> Result<System, Error> {
    let mut text = source.text.to_owned();
    for Token { lexeme, span } in lexer::tokens(source.text, Dialect::Ml) {
        match lexeme {
            Lexeme::Comment => replace_with_spaces(&mut text, span),
            Lexeme::Bad(fault) if matches!(*fault, Fault::UnclosedComment { .. }) => {
                return Err(source.fault(*fault, span, &RULES));
            }
            _ => {}
        }
    }
    let mut reader = Reader::new(source, &text);
    let (mut system, mut paragraph, mut next) = (System::default(), Vec::new(), 0);
    for whole in text.split('\n') {
        let line = whole.trim_start();
        let (start, line) = (next + whole.len() - line.len(), line.trim_end());
        // A display form may hold any sign.
        let line = if lines::after("display", line).is_some() { line } else { lines::without_comment(line) };
        let (end, is_blank) = (start + line.len(), source.text[next..next + whole.len()].trim().is_empty());
        next += whole.len() + 1;
        if let Some(rest) = lines::after("display", line) {
            system.displays.push(reader.display(end - rest.len()..end)?);
        } else if let Some(rest) = lines::after("goal", line) {
            system.goal = Some(reader.rule("", &[], end - rest.len()..end)?);
        } else if !line.is_empty() {
            paragraph.push(start..end);
        }
        if (is_blank || next > text.len()) && !paragraph.is_empty() {
            system.rules.extend(reader.paragraph(&std::mem::take(&mut paragraph))?);
        }
    }
    if system.rules.is_empty() { Err(source.fault(Fault::Empty, 0..0, &RULES)) } else { Ok(system) }
}

pub(super) fn goal(source: Source) -> Result<Rule, Error> {
    Reader::new(source, source.text).rule("", &[], 0..source.text.len())
}

struct Reader<'a> {
    source: Source<'a>,
    /// The source without its comments.
    text: &'a str,
    /// What is left of the line, last token first.
    tokens: Vec<Token>,
    previous: Span,
    metavariables: Vec<Name>,
}

impl<'a> Reader<'a> {
    fn new(source: Source<'a>, text: &'a str) -> Self {
        Self { source, text, tokens: Vec::new(), previous: 0..0, metavariables: Vec::new() }
    }

    /// `None` if it is all comments.
    fn paragraph(&mut self, all: &[Span]) -> Result<Option<Rule>, Error> {
        let text = self.text;
        let name = |line: &Span| lines::bar(&text[line.clone()]);
        let mut lines: Vec<_> =
            all.iter().filter(|&line| !lines::may_be_comment(&text[line.clone()])).cloned().collect();
        if lines.is_empty() {
            return Ok(None);
        } else if !lines.iter().any(|line| name(line).is_some()) {
            lines = all.to_vec();
        }
        let Some((bar, name)) = lines.iter().enumerate().find_map(|(index, line)| Some((index, name(line)?))) else {
            return Err(self.source.refuse(lines[lines.len() - 1].clone(), NO_BAR));
        };
        if lines.len() != bar + 2 {
            return Err(self.source.refuse(lines.get(bar + 2).unwrap_or(&lines[bar]).clone(), ONE_CONCLUSION));
        }
        self.rule(name, &lines[..bar], lines[bar + 1].clone()).map(Some)
    }

    fn rule(&mut self, name: &str, above: &[Span], below: Span) -> Result<Rule, Error> {
        let mut all = Vec::new();
        for line in above {
            self.start(line.clone())?;
            while let Some(first) = self.tokens.last().map(|token| token.span.start) {
                self.premise(first, &mut all)?;
            }
        }
        let (premises, conditions) = all.into_iter().partition(|premise| premise.head().is_some());
        let (offset, conclusion) = (below.start, self.judgement(below)?);
        let metavariables = std::mem::take(&mut self.metavariables);
        Ok(Rule { name: name.to_owned(), premises, conditions, conclusion, metavariables, offset })
    }

    /// Adds a judgement or a side condition to `all`, and reads what separates it from the next.
    fn premise(&mut self, start: usize, all: &mut Vec<Pattern>) -> Result<(), Error> {
        let mut premise = self.expression(Level::Comparison, true)?;
        // `a < b < c` is two conditions.
        while let (Pattern::Op(_, sides), Some(&Token { lexeme: Lexeme::Op(op), .. })) = (&premise, self.tokens.last())
            && !op.is_arithmetic()
        {
            self.take(&Lexeme::Op(op));
            let next = Pattern::Op(op, Box::new([sides[1].clone(), self.expression(Level::Sum, true)?]));
            all.push(std::mem::replace(&mut premise, next));
        }
        let is_separated =
            self.is_at_gap() | [Lexeme::Comma, Lexeme::Semicolon, Lexeme::And].iter().any(|sign| self.take(sign));
        if let Some(stray) = self.tokens.pop_if(|_| !is_separated) {
            let starts_premise = matches!(stray.lexeme, Lexeme::Name(_) | Lexeme::Int(_)) && premise.is_premise();
            return Err(if starts_premise {
                self.unexpected(stray.span, BETWEEN_PREMISES)
            } else {
                self.stray_after(&premise, stray)
            });
        } else if !premise.is_premise() {
            return Err(self.source.refuse(start..self.previous.end, NO_JUDGEMENT));
        }
        all.push(premise);
        Ok(())
    }

    fn display(&mut self, line: Span) -> Result<DisplayForm, Error> {
        let (text, wrong) = (self.text, self.source.refuse(line.clone(), NO_DISPLAY));
        let Some((head, form)) = text[line.clone()].split_once(" as ") else { return Err(wrong) };
        let head = self.judgement(line.start..line.start + head.len())?;
        let parameters = std::mem::take(&mut self.metavariables);
        let is_parameter = |(place, argument): (usize, &Pattern)| matches!(argument, Pattern::Meta(x) if *x == place);
        if !matches!(&head, Pattern::Apply(_, arguments) if arguments.iter().enumerate().all(is_parameter)) {
            return Err(wrong);
        }
        let (form, mut pieces, mut written) = (form.trim(), Vec::new(), 0);
        for Token { lexeme, span } in lexer::tokens(form, Dialect::Ml) {
            if let Some(argument) = parameters.iter().position(|&x| lexeme == Lexeme::Name(x)) {
                pieces.push((form.get(written..span.start).unwrap_or_default().to_owned(), Some(argument)));
                written = span.end;
            }
        }
        pieces.extend((written < form.len()).then(|| (form[written..].to_owned(), None)));
        Ok(DisplayForm { head: head.head(), pieces })
    }

    fn judgement(&mut self, line: Span) -> Result<Pattern, Error> {
        self.start(line.clone())?;
        let judgement = if self.tokens.is_empty() { None } else { Some(self.expression(Level::Comparison, false)?) };
        match (judgement, self.tokens.pop()) {
            (Some(judgement), Some(stray)) => Err(self.stray_after(&judgement, stray)),
            (Some(judgement @ Pattern::Apply(..)), _) => Ok(judgement),
            _ => Err(self.source.refuse(line, NO_JUDGEMENT)),
        }
    }

    fn start(&mut self, line: Span) -> Result<(), Error> {
        self.tokens = lexer::tokens(&self.text[line.clone()], Dialect::Ml);
        self.tokens.pop_if(|token| token.lexeme == Lexeme::Dot);
        self.tokens.reverse();
        for token in &mut self.tokens {
            token.span = line.start + token.span.start..line.start + token.span.end;
            // `Let`, `If` and `Fun` are keywords to the lexer, but constructors here.
            let word = &self.text[token.span.clone()];
            if matches!(token.lexeme, Lexeme::Keyword(_) | Lexeme::Lambda | Lexeme::Op(Op::Mod))
                && word != "mod"
                && word.starts_with(|c: char| c.is_ascii_alphabetic())
            {
                token.lexeme = Lexeme::Name(Name::new(word));
            }
        }
        if self.tokens.len() <= MAX_JUDGEMENT_TOKENS {
            return Ok(());
        }
        let message = say!(
            self.source.locale,
            "This line is longer than the limit of {MAX_JUDGEMENT_TOKENS} symbols.",
            "Cette ligne dépasse la limite de {MAX_JUDGEMENT_TOKENS} symboles."
        );
        Err(self.source.error(line, message))
    }

    /// Reads operators of the level `loosest` and tighter. Among premises, a `-` after a gap starts the next premise.
    fn expression(&mut self, loosest: Level, is_premise: bool) -> Result<Pattern, Error> {
        let mut left = self.operand()?;
        while let Some(&Token { lexeme: Lexeme::Op(op), .. }) = self.tokens.last() {
            let is_chained = matches!(left, Pattern::Op(inner, _) if !inner.is_arithmetic());
            if Level::of(op) < loosest || is_chained || (is_premise && op == Op::Sub && self.is_at_gap()) {
                break;
            }
            self.take(&Lexeme::Op(op));
            left = Pattern::Op(op, Box::new([left, self.expression(Level::of(op).tighter(), is_premise)?]));
        }
        Ok(left)
    }

    fn operand(&mut self) -> Result<Pattern, Error> {
        let Some(Token { lexeme, span }) = self.tokens.pop() else {
            return Err(self.fault(Fault::MissingOperand, self.previous.clone()));
        };
        self.previous = span.clone();
        match lexeme {
            Lexeme::Int(n) => Ok(Pattern::Int(n)),
            Lexeme::Op(Op::Sub) => Ok(match self.operand()? {
                Pattern::Int(n) => Pattern::Int(Int::ZERO.minus(&n)),
                other => Pattern::Op(Op::Sub, Box::new([Pattern::Int(Int::ZERO), other])),
            }),
            Lexeme::Open(Bracket::Round) => {
                let inner = self.expression(Level::Sum, false)?;
                self.close(span).map(|()| inner)
            }
            Lexeme::Name(name) => self.named(name, span),
            Lexeme::Bad(fault) if matches!(*fault, Fault::TooManyDigits) => Err(self.fault(*fault, span)),
            _ => Err(self.unexpected(span, WHAT_A_TERM_IS)),
        }
    }

    fn named(&mut self, name: Name, span: Span) -> Result<Pattern, Error> {
        let has_arguments = !self.is_at_gap() && self.take(&Lexeme::Open(Bracket::Round));
        // Γ and Δ are metavariables, as in every course.
        if name.text().starts_with(|c: char| c.is_uppercase() && !('Α'..='Ω').contains(&c)) {
            let (open, mut arguments) = (self.previous.clone(), Vec::new());
            while has_arguments && (arguments.is_empty() || self.take(&Lexeme::Comma)) {
                arguments.push(self.expression(Level::Sum, false)?);
            }
            if has_arguments {
                self.close(open)?;
            }
            return Ok(Pattern::Apply(name, arguments));
        }
        if has_arguments {
            let message = Text(
                "A lower-case name is a metavariable, and takes no arguments. Relations and constructors start with a capital.",
                "Un nom en minuscules est une métavariable, sans arguments. Relations et constructeurs commencent par une majuscule.",
            );
            return Err(self.source.refuse(span, message));
        }
        let known = self.metavariables.iter().position(|&x| x == name && x != Name::WILDCARD);
        Ok(Pattern::Meta(known.unwrap_or_else(|| {
            self.metavariables.push(name);
            self.metavariables.len() - 1
        })))
    }

    fn close(&mut self, open: Span) -> Result<(), Error> {
        if self.take(&Lexeme::Close(Bracket::Round)) {
            return Ok(());
        }
        Err(match self.tokens.last() {
            Some(stray) => self.unexpected(stray.span.clone(), WHAT_A_TERM_IS),
            None => self.fault(Fault::Unclosed, open),
        })
    }

    fn take(&mut self, wanted: &Lexeme) -> bool {
        let Some(token) = self.tokens.pop_if(|token| token.lexeme == *wanted) else { return false };
        self.previous = token.span;
        true
    }

    /// Whether two spaces or a tab come before the next token. That is what separates premises.
    fn is_at_gap(&self) -> bool {
        let gap = self.tokens.last().and_then(|next| self.text.get(self.previous.end..next.span.start));
        gap.is_some_and(|gap| gap.len() > 1)
    }

    /// An unknown sign after a term is most likely a relation written in the middle, as in `e ⇓ v`.
    fn stray_after(&self, before: &Pattern, stray: Token) -> Error {
        let is_sign = !self.text[stray.span.clone()].starts_with(|c: char| c.is_alphanumeric() || "();".contains(c));
        if is_sign && !matches!(before, Pattern::Op(op, _) if !op.is_arithmetic()) {
            return self.source.refuse(stray.span, OWN_NOTATION);
        }
        self.unexpected(stray.span, Text("", ""))
    }

    fn unexpected(&self, span: Span, advice: Text) -> Error {
        let (it, locale) = (excerpt(&self.text[span.clone()]), self.source.locale);
        let message = say!(locale, "`{it}` does not belong here.", "`{it}` n’a pas sa place ici.");
        self.source.error(span, message + advice.get(locale))
    }

    fn fault(&self, fault: Fault, span: Span) -> Error {
        self.source.fault(fault, span, &RULES)
    }
}
