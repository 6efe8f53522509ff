//! Text to tokens. It never fails: what is wrong becomes a `Bad` token, so the editor can colour any text.

use super::grammar::Dialect;
use super::problem::Fault;
use super::spelling::{SourceChar, respell};
use crate::base::limits::MAX_DIGITS;
use crate::base::pasted::Pasted;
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
    /// A character that only some notations give a meaning, such as `!` or `[`.
    Sign(char),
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
    // The lexer gives neither of these: `notation` does.
    Square,
    /// Around what is substituted for this variable.
    Substitution(Name),
}

impl Token {
    /// Another lexeme at the same place.
    pub(super) fn read_as(&self, lexeme: Lexeme) -> Self {
        Self { lexeme, span: self.span.clone() }
    }
}

impl Lexeme {
    pub(super) fn word(text: &str) -> Self {
        Self::Name(Name::new(text))
    }

    /// In any letter case, as keywords are read.
    pub(super) fn is_word(&self, word: &str) -> bool {
        matches!(self, Self::Name(x) if x.text().eq_ignore_ascii_case(word))
    }

    pub(super) fn is_name(&self) -> bool {
        matches!(self, Self::Name(_))
    }

    pub(super) fn starts_operand(&self) -> bool {
        use Keyword::{Fun, If, Let, Not, Rec, Void, While};
        matches!(self, Self::Int(_) | Self::Name(_) | Self::Open(_) | Self::Lambda)
            || matches!(self, Self::Keyword(Let | Fun | Rec | If | While | Not | Void))
    }

    pub(super) fn ends_operand(&self) -> bool {
        matches!(self, Self::Int(_) | Self::Name(_) | Self::Close(_) | Self::Keyword(Keyword::Done | Keyword::Void))
    }

    /// What it adds to the number of open brackets.
    pub(crate) fn depth_change(&self) -> i32 {
        i32::from(matches!(self, Self::Open(_))) - i32::from(matches!(self, Self::Close(_)))
    }
}

pub(crate) fn tokens(source: &str, dialect: Dialect) -> Vec<Token> {
    let pasted = Pasted::new(source);
    let chars = respell(&pasted);
    let last_typeset_comment = last_typeset_comment(&chars);
    let mut lexer = Lexer { chars: &chars, next: 0, dialect, last_typeset_comment, is_in_condition: false };
    let mut tokens = Vec::<Token>::new();
    loop {
        lexer.skip_while(char::is_whitespace);
        let Some(first) = chars.get(lexer.next) else { return tokens };
        let follows_end = tokens.last().is_some_and(|last| last.lexeme.is_word("end")) && !lexer.starts_line();
        let lexeme = lexer.lexeme(first.char);
        match lexeme {
            Lexeme::Keyword(Keyword::If | Keyword::While) if !follows_end => {
                lexer.is_in_condition = dialect == Dialect::Statements
            }
            Lexeme::Keyword(Keyword::Then | Keyword::Do) | Lexeme::Open(Bracket::Curly) => {
                lexer.is_in_condition = false
            }
            _ => {}
        }
        let end = chars[lexer.next - 1].span.end;
        tokens.push(Token { lexeme, span: pasted.in_source(first.span.start..end) });
    }
}

/// A PDF has `∗` for the star of a comment as for a product. This is the last `∗)` that can only end a comment, since an
/// operator would lack an operand there.
fn last_typeset_comment(chars: &[SourceChar]) -> Option<usize> {
    let ends_comment = |&at: &usize| {
        let before = || chars[..at].iter().rev().find(|before| !before.char.is_whitespace());
        (chars[at].char, chars[at + 1].char) == ('∗', ')')
            && before().is_some_and(|before| !"(,+-*∗×/=<>".contains(before.char))
    };
    (0..chars.len().saturating_sub(1)).rfind(ends_comment)
}

struct Lexer<'a> {
    chars: &'a [SourceChar],
    next: usize,
    dialect: Dialect,
    last_typeset_comment: Option<usize>,
    /// In the condition of a statement, some courses write `#` or `/=` for `≠`.
    is_in_condition: bool,
}

impl Lexer<'_> {
    fn lexeme(&mut self, first: char) -> Lexeme {
        if first.is_ascii_digit() {
            self.number()
        } else if starts_name(first) {
            let word = self.take_while(continues_name);
            self.keyword(&word).unwrap_or_else(|| Lexeme::Name(Name::new(&word)))
        } else if self.is_in_condition && (self.eat("#") || self.eat("/=")) {
            Lexeme::Op(Op::Ne)
        } else {
            self.comment().unwrap_or_else(|| self.symbol(first))
        }
    }

    fn comment(&mut self) -> Option<Lexeme> {
        // Where operators are values, two may follow each other, so `//` and `--` cannot start a comment.
        let has_other_comments = self.dialect != Dialect::Ml;
        if self.eat("(*") {
            Some(self.nested_comment("(*", "*)"))
        } else if self.last_typeset_comment > Some(self.next) && self.peek(2) != Some(')') && self.eat("(∗") {
            Some(self.nested_comment("(∗", "∗)"))
        } else if has_other_comments && self.eat("/*") {
            Some(self.nested_comment("/*", "*/"))
        } else if self.eat("```") || (has_other_comments && self.eat_line_comment_sign()) {
            self.skip_while(|c| c != '\n');
            Some(Lexeme::Comment)
        } else {
            None
        }
    }

    fn eat_line_comment_sign(&mut self) -> bool {
        let is_church = self.dialect == Dialect::Church;
        let is_after_space = self.next == 0 || self.chars[self.next - 1].char.is_whitespace();
        let after_sign = || self.chars[self.next + 2..].iter().map(|c| c.char);
        let length = match (self.peek(0), self.peek(1)) {
            // `n // 2` is meant to divide, and must not run as `n`.
            (Some('/'), Some('/')) if !self.starts_line() && is_lone_number(after_sign()) => 0,
            (Some('/'), Some('/')) => 2,
            // In IMP, `x --1` subtracts, and `x--` is meant to.
            (Some('-'), Some('-'))
                if is_church || (is_after_space && !self.peek(2).is_some_and(|c| c.is_ascii_digit())) =>
            {
                2
            }
            (Some('#'), _) if is_after_space => 1,
            (Some('%'), _) if is_church && self.starts_line() => 1,
            _ => 0,
        };
        self.next += length;
        length > 0
    }

    fn starts_line(&self) -> bool {
        self.chars[..self.next].iter().rfind(|c| c.char != ' ').is_none_or(|c| c.char == '\n')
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
        // A dot with no digit after it may be a full stop.
        if self.peek(1).is_some_and(|c| c.is_ascii_digit()) && self.eat(".") {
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

    fn nested_comment(&mut self, open: &str, close: &'static str) -> Lexeme {
        let start = self.next;
        let mut depth = 1;
        while depth > 0 {
            if self.eat(open) {
                depth += 1;
            } else if self.eat(close) {
                depth -= 1;
            } else if self.peek(0).is_some() {
                self.next += 1;
            } else {
                let first = self.chars[start..].iter().map(|source| source.char).find(|c| !c.is_whitespace());
                let looks_like_product = open == "(*" && matches!(first, Some('(' | ')'));
                return bad(Fault::UnclosedComment { close, looks_like_product });
            }
        }
        Lexeme::Comment
    }

    fn symbol(&mut self, first: char) -> Lexeme {
        if self.eat("::=") {
            return Lexeme::Assign;
        } else if self.eat("[ ]") || self.eat("[×]") {
            return Lexeme::Hole;
        }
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
            '*' | '∗' | '×' => Lexeme::Op(Op::Mul),
            '/' => Lexeme::Op(Op::Div),
            '%' => Lexeme::Op(Op::Mod),
            'λ' => Lexeme::Lambda,
            '.' => Lexeme::Dot,
            ',' => Lexeme::Comma,
            ';' => Lexeme::Semicolon,
            '[' | ']' | '^' | ':' | '|' | '&' | '!' | '~' | '#' => Lexeme::Sign(first),
            '²' | '³' => bad(Fault::NoPowers),
            '"' | '“' | '”' | '«' | '»' | '\'' => bad(Fault::NoStrings),
            _ => bad(Fault::UnknownCharacter(first)),
        })
    }

    fn peek(&self, ahead: usize) -> Option<char> {
        self.chars.get(self.next + ahead).map(|source| source.char)
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = text.chars().enumerate().all(|(ahead, c)| self.peek(ahead) == Some(c));
        if found {
            self.next += text.chars().count();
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

/// Whether `text` starts with a number that no word follows, as an operand would and a comment would not.
fn is_lone_number(text: impl Iterator<Item = char>) -> bool {
    let mut text = text.skip_while(|&c| c == ' ').peekable();
    text.peek().is_some_and(char::is_ascii_digit)
        && !text.find(|&c| !c.is_ascii_digit() && c != ' ').is_some_and(char::is_alphabetic)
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
