//! Marked-up text: what every view is made of.

use std::ops::BitOr;

use unicode_width::UnicodeWidthStr;

pub use crate::syntax::form::Class;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Formula(pub Vec<Token>);

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub text: String,
    pub class: Class,
    pub marks: Marks,
    /// The node of its window that it belongs to.
    pub node: Option<usize>,
    /// The same for a binder and all of its uses, and for all occurrences of one free variable or cell.
    pub variable: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Marks(u16);

impl Marks {
    pub const NONE: Self = Self(0);
    pub const REDEX: Self = Self(1);
    /// What the last step produced.
    pub(crate) const FRESH: Self = Self(1 << 1);
    /// An occurrence that the next step replaces.
    pub(crate) const REPLACED: Self = Self(1 << 2);
    pub const FREE: Self = Self(1 << 3);
    /// What a stuck term is stuck on, or where two terms differ.
    pub(crate) const CULPRIT: Self = Self(1 << 4);
    pub(crate) const CAPTURED: Self = Self(1 << 5);
    /// The value of a judgement.
    pub(crate) const RESULT: Self = Self(1 << 6);
    /// A cell that is being forced.
    pub(crate) const FORCED: Self = Self(1 << 7);
    /// A binding occurrence.
    pub(crate) const BINDER: Self = Self(1 << 8);
    /// The subterm that has no step.
    pub const STUCK: Self = Self(1 << 9);
    /// What the last step produced, when the next redex is inside it. It is marked more lightly.
    pub(crate) const PRODUCED: Self = Self(1 << 10);

    /// Each mark with its name in style sheets.
    pub const NAMED: [(Self, &str); 11] = [
        (Self::PRODUCED, "produced"),
        (Self::REDEX, "redex"),
        (Self::FRESH, "fresh"),
        (Self::REPLACED, "replaced"),
        (Self::FREE, "free"),
        (Self::CULPRIT, "culprit"),
        (Self::CAPTURED, "captured"),
        (Self::RESULT, "result"),
        (Self::FORCED, "forced"),
        (Self::BINDER, "binder"),
        (Self::STUCK, "stuck"),
    ];

    pub fn has(self, any: Self) -> bool {
        self.0 & any.0 != 0
    }

    pub fn without(self, marks: Self) -> Self {
        Self(self.0 & !marks.0)
    }
}

impl BitOr for Marks {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Token {
    pub fn new(text: impl Into<String>, class: Class) -> Self {
        Self { text: text.into(), class, marks: Marks::NONE, node: None, variable: None }
    }
}

impl Formula {
    pub fn of(text: impl Into<String>, class: Class) -> Self {
        Self(vec![Token::new(text, class)])
    }

    pub(crate) fn symbol(text: &str) -> Self {
        Self::of(text, Class::Symbol)
    }

    pub fn then(mut self, next: Self) -> Self {
        self.0.extend(next.0);
        self
    }

    pub fn then_symbol(self, text: &str) -> Self {
        self.then(Self::symbol(text))
    }

    pub fn join(parts: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        parts.into_iter().reduce(|all, part| all.then_symbol(separator).then(part)).unwrap_or_default()
    }

    pub(crate) fn marked(mut self, marks: Marks) -> Self {
        self.0.iter_mut().for_each(|token| token.marks = token.marks | marks);
        self
    }

    /// As a value rather than as syntax: its numerals become the numbers that they denote.
    pub(crate) fn denoted(mut self) -> Self {
        self.0.iter_mut().filter(|token| token.class == Class::Numeral).for_each(|token| token.class = Class::Number);
        self
    }

    /// The same text for display only: it drops the links to nodes and variables, and merges neighbouring symbols.
    pub fn inert(self) -> Self {
        let mut merged: Vec<Token> = Vec::new();
        for token in self.0 {
            let marks = token.marks.without(Marks::BINDER);
            let class =
                if token.class == Class::Variable && !marks.has(Marks::FREE) { Class::Symbol } else { token.class };
            match merged.last_mut() {
                Some(last) if (last.class, last.marks) == (class, marks) && class == Class::Symbol => {
                    last.text += &token.text
                }
                _ => merged.push(Token { text: token.text, class, marks, node: None, variable: None }),
            }
        }
        Self(merged)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn text(&self) -> String {
        self.0.iter().map(|token| token.text.as_str()).collect()
    }

    /// Its lines, each starting with its indentation.
    pub fn lines(&self) -> Vec<Self> {
        let mut lines = vec![Self::default()];
        for token in &self.0 {
            match (token.class, lines.last_mut()) {
                (Class::Newline, _) | (_, None) => lines.push(Self::symbol(token.text.trim_start_matches('\n'))),
                (_, Some(line)) => line.0.push(token.clone()),
            }
        }
        lines
    }

    /// The columns of its longest line.
    pub fn width(&self) -> usize {
        self.text().lines().map(UnicodeWidthStr::width).max().unwrap_or(0)
    }
}

/// A number in subscript digits.
pub(crate) fn subscript(number: usize) -> String {
    number.to_string().bytes().filter_map(|digit| char::from_u32(0x2080 + u32::from(digit - b'0'))).collect()
}
