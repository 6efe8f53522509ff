//! The real cause of a refusal. The parser stops where the text first makes no sense, which may be far from the mistake.

use super::grammar::{Construct, Dialect, Grammar};
use super::layout::{follows_operand, indentation, neighbours, starts_line, touch};
use super::lexer::{Bracket, Keyword, Lexeme, Token};
use super::parser::parse;
use super::problem::{Fault, Lack, Problem};
use crate::term::{Name, Op, Term};

/// Two words that give away a construct, when neither is bound.
const WORD_PAIRS: &[(&str, &str, Fault)] = &[
    ("while", "do", Fault::Foreign(Construct::Loop)),
    ("match", "with", Fault::NoPatterns),
    ("case", "of", Fault::NoPatterns),
    ("try", "with", Fault::Lacks(Lack::Exceptions)),
    ("for", "to", Fault::Lacks(Lack::OtherLoops)),
    ("repeat", "until", Fault::Lacks(Lack::OtherLoops)),
];

/// The words that start a statement in other imperative languages.
const STATEMENTS: &[(&[&str], Lack)] = &[
    (&["var", "int", "bool", "local"], Lack::Declarations),
    (&["print", "println", "printf", "write", "output", "read", "input", "return"], Lack::InputAndOutput),
    (&["for"], Lack::OtherLoops),
];

#[rustfmt::skip]
const KEYWORDS: &[(&str, Keyword)] = &[
    ("let", Keyword::Let), ("in", Keyword::In), ("fun", Keyword::Fun), ("if", Keyword::If), ("then", Keyword::Then),
    ("else", Keyword::Else), ("while", Keyword::While), ("done", Keyword::Done), ("do", Keyword::Do),
];

const TITLES: &[&str] = &["exercise", "exercice", "example", "exemple", "question", "problem", "problème", "td", "tp"];

/// A text, and the tokens that the parser was given for it.
#[derive(Clone, Copy)]
pub(super) struct Attempt<'t> {
    pub source: &'t str,
    pub tokens: &'t [Token],
    pub grammar: &'t Grammar,
}

impl Attempt<'_> {
    /// What best explains the parser's `problem`.
    pub(super) fn behind(self, problem: Problem) -> Problem {
        let is_missing = matches!(
            problem.fault,
            Fault::MissingIn(_) | Fault::MissingKeyword(_) | Fault::MissingEquals(_) | Fault::MissingArrow { .. }
        );
        let cause = self.foreign_text(|_| true).or_else(|| self.unopened_bracket().filter(|_| is_missing));
        let cause = cause.or_else(|| self.misspelt_keyword()).or_else(|| match problem.fault {
            Fault::MissingIn(_) => self.let_without_in().or_else(|| self.only_definitions(&problem)),
            Fault::MissingArrow { after_lambda: false } => self.named_function(&problem),
            Fault::Unexpected => self.decimal_point(&problem),
            _ => None,
        });
        cause.unwrap_or(problem)
    }

    /// Why `term` has free variables, if they are almost certainly not meant as variables.
    pub(super) fn behind_free_names(self, term: &Term) -> Option<Problem> {
        let is_free = |word: &str| term.free().contains(Name::new(word));
        if is_free("if") && is_free("then") {
            return self.at_word("if", Fault::IfIsAName);
        }
        self.foreign_text(is_free).or_else(|| {
            let is_foreign = |word: &&str| !self.grammar.has(Construct::Booleans) && is_free(word);
            self.at_word(["true", "false"].into_iter().find(is_foreign)?, Fault::Foreign(Construct::Booleans))
        })
    }

    /// What the language does not have, though the parser may read it as something else.
    fn foreign_text(self, is_free: impl Fn(&str) -> bool) -> Option<Problem> {
        let word_pair = |(first, second, fault): &(&str, &str, Fault)| {
            self.at_word(second, fault.clone()).filter(|_| is_free(first) && is_free(second))?;
            self.at_word(first, fault.clone())
        };
        let indices = || 0..self.tokens.len();
        (indices().find_map(|index| self.foreign_comment(index).or_else(|| self.title(index, &is_free))))
            .or_else(|| WORD_PAIRS.iter().find_map(word_pair))
            .or_else(|| match self.grammar.dialect {
                Dialect::Statements => indices().find_map(|index| self.foreign_statement(index)),
                _ => self.foreign_definition(&is_free),
            })
    }

    /// Where operators are values, `//` and `--` are two of them.
    fn foreign_comment(self, index: usize) -> Option<Problem> {
        let stands_apart = index == 0 || !touch(&self.tokens[index - 1], &self.tokens[index]);
        let length = match &self.tokens[index..] {
            [open @ Token { lexeme: Lexeme::Open(Bracket::Curly), .. }, dash, next, ..]
                if dash.lexeme == Lexeme::Op(Op::Sub) && touch(open, dash) && !touch(dash, next) =>
            {
                2
            }
            _ if self.grammar.dialect != Dialect::Ml || !stands_apart => return None,
            [Token { lexeme: Lexeme::Sign('#'), .. }, ..] if self.starts_line(index) => 1,
            [first, second, rest @ ..] if touch(first, second) => match (&first.lexeme, &second.lexeme, rest.first()) {
                (Lexeme::Op(Op::Sub), _, Some(digits @ Token { lexeme: Lexeme::Int(_), .. }))
                    if touch(second, digits) =>
                {
                    return None;
                }
                (Lexeme::Op(Op::Div), Lexeme::Op(Op::Div | Op::Mul), _)
                | (Lexeme::Op(Op::Sub), Lexeme::Op(Op::Sub), _) => 2,
                _ => return None,
            },
            _ => return None,
        };
        Some(self.at(index, length, Fault::ForeignComment))
    }

    /// A line of prose, such as `TD 2 : Sémantique` or `Exercise 3`.
    fn title(self, index: usize, is_free: impl Fn(&str) -> bool) -> Option<Problem> {
        let Lexeme::Name(first) = self.tokens[index].lexeme else { return None };
        if !self.starts_line(index) || !first.text().starts_with(char::is_uppercase) || !is_free(&first.text()) {
            return None;
        }
        let is_prose = |&at: &usize| {
            use Lexeme::{Bad, Comma, Dot, Int, Name, Sign};
            let lexeme = &self.tokens[at].lexeme;
            matches!(lexeme, Name(_) | Int(_) | Sign(':') | Dot | Comma | Lexeme::Op(Op::Sub) | Bad(_))
                && !self.starts_line(at)
        };
        let end = (index + 1..self.tokens.len()).find(|at| !is_prose(at)).unwrap_or(self.tokens.len());
        let colon = self.tokens[index..end].iter().position(|token| token.lexeme == Lexeme::Sign(':'));
        // `K : a -> b -> a` gives a type.
        let is_label = colon.is_some_and(|colon| colon > 1 || first.text().chars().any(char::is_lowercase));
        let is_defined = self.tokens.get(end).is_some_and(|next| next.lexeme == Lexeme::Assign && end == index + 1);
        let is_usual = TITLES.contains(&&*first.text().to_lowercase()) && !is_defined;
        let is_plain_word = |token: &Token| match token.lexeme {
            Lexeme::Name(x) => {
                x.text().chars().count() > 1 && x.text().chars().skip(1).all(char::is_lowercase) && is_free(&x.text())
            }
            _ => false,
        };
        let is_sentence =
            index == 0 && end > 2 && self.starts_line(end) && self.tokens[..end].iter().all(is_plain_word);
        (is_label || is_usual || is_sentence).then(|| self.at(index, end - index, Fault::Title))
    }

    fn foreign_statement(self, index: usize) -> Option<Problem> {
        let [first, second, ..] = &self.tokens[index..] else { return None };
        let lack = match (&first.lexeme, &second.lexeme) {
            (Lexeme::Op(Op::Add), Lexeme::Op(Op::Add))
            | (Lexeme::Op(Op::Add | Op::Sub | Op::Mul | Op::Div), Lexeme::Op(Op::Eq))
                if touch(first, second) =>
            {
                return Some(self.at(index, 2, Fault::Lacks(Lack::Increments)));
            }
            (word, next) if next.starts_operand() && !self.starts_line(index + 1) => {
                STATEMENTS.iter().find(|(words, _)| words.iter().any(|own| word.is_word(own)))?.1
            }
            _ => return None,
        };
        Some(self.at(index, 1, Fault::Lacks(lack)))
    }

    /// `and g n =`, `where x =`, `val x =` and `type t =` read as comparisons.
    fn foreign_definition(self, is_free: impl Fn(&str) -> bool) -> Option<Problem> {
        let has_assignment = self.tokens.iter().any(|token| matches!(token.lexeme, Lexeme::Assign | Lexeme::Sign('!')));
        let (mut last_let, mut word) = (None, None);
        for (index, [token, next]) in neighbours(self.tokens).enumerate() {
            let follows_name = index > 0 && self.tokens[index - 1].lexeme.ends_operand();
            let lack = match &token.lexeme {
                Lexeme::Keyword(Keyword::Let) => {
                    let is_recursive = next.lexeme == Lexeme::Keyword(Keyword::Rec);
                    last_let = Some(if is_recursive { Lack::MutualRecursion } else { Lack::SeveralBindings });
                    None
                }
                Lexeme::Name(_) if has_assignment && token.lexeme.is_word("ref") && is_free("ref") => {
                    return Some(self.at(index, 1, Fault::Lacks(Lack::References)));
                }
                Lexeme::Name(x) if next.lexeme.is_name() => match &*x.text() {
                    "and" if follows_name && is_free("and") => last_let,
                    "where" if follows_name && is_free("where") => Some(Lack::Where),
                    "val" if self.starts_line(index) && is_free("val") => Some(Lack::Val),
                    "type" if self.starts_line(index) && is_free("type") => Some(Lack::Types),
                    _ => None,
                },
                _ => None,
            };
            word = word.or(lack.map(|lack| self.at(index, 1, Fault::Lacks(lack))));
            match next.lexeme {
                Lexeme::Op(Op::Eq) if word.is_some() => return word,
                Lexeme::Name(_) => {}
                _ => word = None,
            }
        }
        None
    }

    /// A name that is one slip of the finger from a keyword, with which the text would be read.
    fn misspelt_keyword(self) -> Option<Problem> {
        const MOST_TRIED: usize = 4;
        let nearest = |(index, token): (usize, &Token)| {
            let Lexeme::Name(x) = token.lexeme else { return None };
            let text = Some(x.text()).filter(|text| (3..=6).contains(&text.len()))?;
            KEYWORDS.iter().find(|(word, _)| strsim::osa_distance(&text, word) == 1).map(|&keyword| (index, keyword))
        };
        self.tokens.iter().enumerate().filter_map(nearest).take(MOST_TRIED).find_map(|(index, (word, keyword))| {
            let mut mended = self.tokens.to_vec();
            mended[index].lexeme = Lexeme::Keyword(keyword);
            parse(&mended, self.grammar).is_ok().then(|| self.at(index, 1, Fault::Misspelt(word)))
        })
    }

    fn unopened_bracket(self) -> Option<Problem> {
        let mut depth = 0;
        let index = self.tokens.iter().position(|token| {
            depth += token.lexeme.depth_change();
            depth < 0
        })?;
        // In the λ-calculus, a lone `>` was meant as a comparison.
        let is_greater = self.source.get(self.tokens[index].span.clone()) == Some(">");
        Some(self.at(index, 1, if is_greater { Fault::Foreign(Construct::Operator(Op::Gt)) } else { Fault::Unopened }))
    }

    /// The parser gives each `in` to the nearest `let`, so it is an outer one that goes without. The layout knows better:
    /// a definition is over at a line that is not indented further than its own.
    fn let_without_in(self) -> Option<Problem> {
        let (mut open, mut margin) = (Vec::new(), 0);
        for (index, token) in self.tokens.iter().enumerate() {
            if let Some(own) = indentation(self.source, self.tokens, index) {
                margin = own;
                if let Some(&(start, _)) = open.last().filter(|&&(_, of_let)| own <= of_let)
                    && follows_operand(self.tokens, index)
                {
                    return self.missing_in(start);
                }
            }
            match token.lexeme {
                Lexeme::Keyword(Keyword::Let) => open.push((index, margin)),
                Lexeme::Keyword(Keyword::In) | Lexeme::DoubleSemicolon => _ = open.pop(),
                _ => {}
            }
        }
        None
    }

    fn missing_in(self, start: usize) -> Option<Problem> {
        let equals = self.tokens[start..].iter().position(|token| token.lexeme == Lexeme::Op(Op::Eq))?;
        self.tokens[start..start + equals].iter().find_map(|token| match token.lexeme {
            Lexeme::Name(x) => Some(self.at(start, equals + 1, Fault::MissingIn(x))),
            _ => None,
        })
    }

    /// The last phrase is a definition that `;;` ends, so no `in` is missing.
    fn only_definitions(self, problem: &Problem) -> Option<Problem> {
        let start =
            self.tokens.iter().rposition(|token| token.lexeme == Lexeme::DoubleSemicolon).map_or(0, |at| at + 1);
        let is_ended = self.source.get(self.tokens.last()?.span.end..)?.contains(";;");
        let is_last = self.tokens.get(start)?.span.start == problem.span.start;
        let name = self.tokens[start..].iter().position(|token| token.lexeme.is_name())?;
        (is_ended && is_last).then(|| self.at(start + name, 1, Fault::OnlyDefinitions))
    }

    /// Standard ML defines a function as `fun f x = e`.
    fn named_function(self, problem: &Problem) -> Option<Problem> {
        let start = self.tokens.iter().position(|token| token.span.start == problem.span.start)?;
        let end = self.tokens.iter().position(|token| token.span.start >= problem.span.end)?;
        let defines = end > start + 2 && self.tokens[end].lexeme == Lexeme::Op(Op::Eq);
        defines.then(|| self.at(start, 1, Fault::Lacks(Lack::NamedFunctions)))
    }

    /// `2.` is a decimal number, or else it numbers a question.
    fn decimal_point(self, problem: &Problem) -> Option<Problem> {
        let index = neighbours(self.tokens).position(|[number, dot]| {
            matches!((&number.lexeme, &dot.lexeme), (Lexeme::Int(_), Lexeme::Dot))
                && touch(number, dot)
                && dot.span == problem.span
        })?;
        let is_label = self.starts_line(index) && self.tokens.get(index + 2)?.lexeme.starts_operand();
        Some(self.at(index, 2, if is_label { Fault::Title } else { Fault::NotAnInteger }))
    }

    fn starts_line(self, index: usize) -> bool {
        starts_line(self.source, self.tokens, index)
    }

    fn at_word(self, word: &str, fault: Fault) -> Option<Problem> {
        let word = Lexeme::word(word);
        self.tokens.iter().position(|token| token.lexeme == word).map(|index| self.at(index, 1, fault))
    }

    fn at(self, index: usize, length: usize, fault: Fault) -> Problem {
        Problem { fault, span: self.tokens[index].span.start..self.tokens[index + length - 1].span.end }
    }
}
