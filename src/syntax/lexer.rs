//! Text to tokens. It never fails: what is wrong becomes a `Bad` token, so the editor can colour any text.

use super::grammar::Dialect;
use super::normalise::{SourceChar, normalise};
use super::problem::Fault;
use crate::base::limits::MAX_DIGITS;
use crate::base::source::Span;
use crate::term::{Int, Name, Op};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Token {
    pub lexeme: Lexeme,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Lexeme {
    Int(Int),
    Name(Name),
    Op(Op),
    Keyword(Keyword),
    Open(Bracket),
    Close(Bracket),
    Lambda,
    Arrow,
    Dot,
    Comma,
    Semicolon,
    DoubleSemicolon,
    Assign,
    And,
    Or,
    Hole,
    Comment,
    Bad(Box<Fault>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keyword {
    Let,
    In,
    Fun,
    Rec,
    If,
    Then,
    Else,
    While,
    Do,
    Done,
    Not,
    Void,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Angle,
    Curly,
}

pub(crate) fn tokens(source: &str, dialect: Dialect) -> Vec<Token> {
    let chars = normalise(source);
    let mut lexer = Lexer { chars: &chars, next: 0, dialect };
    let mut tokens = Vec::new();
    loop {
        lexer.skip_while(char::is_whitespace);
        let Some(first) = chars.get(lexer.next) else { return tokens };
        let lexeme = lexer.lexeme(first.char);
        let end = chars[lexer.next - 1].span.end;
        tokens.push(Token { lexeme, span: first.span.start..end });
    }
}

struct Lexer<'a> {
    chars: &'a [SourceChar],
    next: usize,
    dialect: Dialect,
}

impl Lexer<'_> {
    fn lexeme(&mut self, first: char) -> Lexeme {
        if first.is_ascii_digit() {
            self.number()
        } else if starts_name(first) {
            let word = self.take_while(continues_name);
            self.keyword(&word).unwrap_or_else(|| Lexeme::Name(Name::new(&word)))
        } else if self.eat("(*") {
            self.comment()
        } else if self.dialect == Dialect::Church && self.eat("--") {
            self.skip_while(|c| !matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}'));
            Lexeme::Comment
        } else {
            self.symbol(first)
        }
    }

    fn keyword(&self, word: &str) -> Option<Lexeme> {
        use Keyword::*;
        let (church, statements) = (self.dialect == Dialect::Church, self.dialect == Dialect::Statements);
        Some(Lexeme::Keyword(match word.to_ascii_lowercase().as_str() {
            "lambda" => return Some(Lexeme::Lambda),
            "mod" if !church => return Some(Lexeme::Op(Op::Mod)),
            "let" => Let,
            "in" => In,
            "fun" => Fun,
            "function" if self.dialect == Dialect::Ml => Fun,
            "rec" if !church => Rec,
            "if" if !church => If,
            "then" if !church => Then,
            "else" if !church => Else,
            "while" if statements => While,
            "do" if statements => Do,
            "done" if statements => Done,
            "not" if statements => Not,
            "skip" if statements => Void,
            "void" if statements && word == "void" => Void,
            _ => return None,
        }))
    }

    fn number(&mut self) -> Lexeme {
        // Prefixes are written as in OCaml.
        let prefixed = [("0x", 16), ("0o", 8), ("0b", 2)]
            .into_iter()
            .find(|&(prefix, radix)| self.peek(2).is_some_and(|c| c.is_digit(radix)) && self.eat(prefix));
        let radix = prefixed.map_or(10, |(_, radix)| radix);
        let digits = self.take_while(|c| c.is_digit(radix) || c == '_').replace('_', "");
        if self.eat(".") {
            self.skip_while(|c| c.is_ascii_digit());
            return bad(Fault::NotAnInteger);
        }
        if self.peek(0).is_some_and(starts_name) {
            let after_digits = self.next;
            let word = self.take_while(continues_name);
            if word.strip_prefix(['e', 'E']).is_some_and(|exponent| exponent.parse::<u32>().is_ok()) {
                return bad(Fault::NotAnInteger);
            } else if self.keyword(&word).is_none() {
                return bad(Fault::Juxtaposed { number: digits, name: word });
            }
            self.next = after_digits;
        }
        let int = if digits.len() <= MAX_DIGITS { Int::parse(&digits, radix) } else { None };
        int.filter(|int| !int.is_too_long()).map_or_else(|| bad(Fault::TooManyDigits), Lexeme::Int)
    }

    fn comment(&mut self) -> Lexeme {
        let start = self.next;
        let mut depth = 1;
        while depth > 0 {
            self.skip_while(|c| c != '(' && c != '*');
            if self.eat("(*") {
                depth += 1;
            } else if self.eat("*)") {
                depth -= 1;
            } else if self.peek(0).is_some() {
                self.next += 1;
            } else {
                let first = self.chars[start..].iter().map(|source| source.char).find(|c| !c.is_whitespace());
                return bad(Fault::UnclosedComment { looks_like_product: matches!(first, Some('(' | ')')) });
            }
        }
        Lexeme::Comment
    }

    fn symbol(&mut self, first: char) -> Lexeme {
        let angles_are_brackets = self.dialect == Dialect::Church;
        let two = match (first, self.peek(1).unwrap_or(' ')) {
            ('-' | '=', '>') => Some(Lexeme::Arrow),
            (';', ';') => Some(Lexeme::DoubleSemicolon),
            (':', '=') => Some(Lexeme::Assign),
            ('&', '&') => Some(Lexeme::And),
            ('|', '|') => Some(Lexeme::Or),
            ('[', ']') => Some(Lexeme::Hole),
            ('=', '=') => Some(Lexeme::Op(Op::Eq)),
            ('!', '=') | ('<', '>') => Some(Lexeme::Op(Op::Ne)),
            ('<', '=') => Some(Lexeme::Op(Op::Le)),
            ('>', '=') if !angles_are_brackets => Some(Lexeme::Op(Op::Ge)),
            ('+' | '-' | '*' | '/', '.') => Some(bad(Fault::NotAnInteger)),
            ('*', '*') => Some(bad(Fault::NoPowers)),
            (':', ':') => Some(bad(Fault::NoLists)),
            _ => None,
        };
        self.next += 1 + usize::from(two.is_some());
        two.unwrap_or_else(|| match first {
            '(' => Lexeme::Open(Bracket::Round),
            ')' => Lexeme::Close(Bracket::Round),
            '{' => Lexeme::Open(Bracket::Curly),
            '}' => Lexeme::Close(Bracket::Curly),
            '⟨' => Lexeme::Open(Bracket::Angle),
            '⟩' => Lexeme::Close(Bracket::Angle),
            '<' if angles_are_brackets => Lexeme::Open(Bracket::Angle),
            '>' if angles_are_brackets => Lexeme::Close(Bracket::Angle),
            '<' => Lexeme::Op(Op::Lt),
            '>' => Lexeme::Op(Op::Gt),
            '=' => Lexeme::Op(Op::Eq),
            '+' => Lexeme::Op(Op::Add),
            '-' => Lexeme::Op(Op::Sub),
            '*' | '×' => Lexeme::Op(Op::Mul),
            '/' => Lexeme::Op(Op::Div),
            '%' => Lexeme::Op(Op::Mod),
            'λ' => Lexeme::Lambda,
            '.' => Lexeme::Dot,
            ',' => Lexeme::Comma,
            ';' => Lexeme::Semicolon,
            '^' | '²' | '³' => bad(Fault::NoPowers),
            '[' | ']' => bad(Fault::NoLists),
            '"' | '“' | '”' | '«' | '»' | '\'' => bad(Fault::NoStrings),
            ':' => bad(Fault::NoTypes),
            '|' => bad(Fault::NoPatterns),
            _ => bad(Fault::UnknownCharacter(first)),
        })
    }

    fn peek(&self, ahead: usize) -> Option<char> {
        self.chars.get(self.next + ahead).map(|source| source.char)
    }

    fn eat(&mut self, ascii: &str) -> bool {
        let found = ascii.chars().enumerate().all(|(ahead, c)| self.peek(ahead) == Some(c));
        if found {
            self.next += ascii.len();
        }
        found
    }

    fn skip_while(&mut self, wanted: impl Fn(char) -> bool) {
        while self.peek(0).is_some_and(&wanted) {
            self.next += 1;
        }
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> String {
        let start = self.next;
        self.skip_while(wanted);
        self.chars[start..self.next].iter().map(|source| source.char).collect()
    }
}

fn bad(fault: Fault) -> Lexeme {
    Lexeme::Bad(Box::new(fault))
}

fn starts_name(c: char) -> bool {
    c == '_' || (c.is_alphabetic() && c != 'λ')
}

fn continues_name(c: char) -> bool {
    starts_name(c) || matches!(c, '0'..='9' | '₀'..='₉' | '\'' | '\u{300}'..='\u{36f}')
}
