//! The two languages that the product speaks. Every text is written in both, or it does not compile.
//!
//! In a text, backticks surround code.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Locale {
    #[default]
    En,
    Fr,
}

impl Locale {
    /// The locale for a tag such as `fr-CA` or `fr_FR.UTF-8`.
    pub fn for_tag(tag: &str) -> Self {
        if tag.to_ascii_lowercase().starts_with("fr") { Self::Fr } else { Self::En }
    }

    pub fn id(self) -> &'static str {
        self.pick("en", "fr")
    }

    pub fn is_french(self) -> bool {
        self == Self::Fr
    }

    pub fn pick<T>(self, en: T, fr: T) -> T {
        match self {
            Self::En => en,
            Self::Fr => fr,
        }
    }

    /// `1,234,567` or `1 234 567`.
    pub fn number(self, n: u64) -> String {
        let digits = n.to_string();
        let mut grouped = String::new();
        for (i, digit) in digits.chars().enumerate() {
            if i > 0 && (digits.len() - i).is_multiple_of(3) {
                grouped.push(self.pick(',', '\u{a0}'));
            }
            grouped.push(digit);
        }
        grouped
    }

    /// A count with its noun, for nouns whose plural takes an `s`.
    pub fn count(self, n: u64, noun: Text) -> String {
        let plural = self.pick(n != 1, n > 1) && !noun.get(self).ends_with('s');
        format!("{} {}{}", self.number(n), noun.get(self), if plural { "s" } else { "" })
    }

    pub fn steps(self, n: u64) -> String {
        self.count(n, Text("step", "pas"))
    }
}

/// A fixed text, in English then French.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Text(pub &'static str, pub &'static str);

impl Text {
    pub fn get(self, locale: Locale) -> &'static str {
        locale.pick(self.0, self.1)
    }
}

/// `format!` in the given locale.
#[doc(hidden)]
#[macro_export]
macro_rules! say {
    ($locale:expr, $en:literal, $fr:literal $(, $argument:expr)* $(,)?) => {
        if $locale.is_french() { format!($fr $(, $argument)*) } else { format!($en $(, $argument)*) }
    };
}
