//! In a λ-term, `xy` is one name to a programmer and `x y` to a logician. This tells which names may be the latter.

use std::collections::{HashMap, HashSet};

use super::layout::{neighbours, starts_line};
use super::lexer::{Keyword, Lexeme, Token};
use crate::term::Name;

/// The names to split, each with its variables.
pub(super) struct Runs(HashMap<Name, Vec<Name>>);

impl Runs {
    /// Every name that is made of letters only.
    pub(super) fn all(tokens: &[Token], predefined: &[Name]) -> Self {
        let is_run = |x: &Name| x.text().chars().all(char::is_alphabetic) && !predefined.contains(x);
        Self::of(names(tokens).filter(is_run))
    }

    /// The names that do not look like words, such as `succ`.
    pub(super) fn likely(source: &str, tokens: &[Token], predefined: &[Name]) -> Self {
        let mut words: HashSet<Name> = predefined.iter().copied().collect();
        let mut known: HashSet<Name> = names(tokens).filter(|&x| variables(x).len() == 1).collect();
        // Those that a space parts from another name: who writes that space would not write `xy` for `x y`.
        let mut spaced = HashSet::new();
        let mut is_in_head = false;
        for (index, [before, token]) in neighbours(tokens).enumerate() {
            is_in_head = matches!(before.lexeme, Lexeme::Lambda | Lexeme::Keyword(Keyword::Fun))
                || (is_in_head && before.lexeme.is_name());
            let Lexeme::Name(x) = token.lexeme else { continue };
            let variables = if is_in_head { variables(x) } else { Vec::new() };
            let repeats_a_letter = variables.iter().collect::<HashSet<_>>().len() < variables.len();
            match before.lexeme {
                Lexeme::Keyword(Keyword::Let) | Lexeme::Semicolon => _ = words.insert(x),
                _ if repeats_a_letter => _ = words.insert(x),
                _ if is_in_head => known.extend(variables),
                Lexeme::Name(y) if !starts_line(source, tokens, index + 1) => spaced.extend([x, y]),
                _ => {}
            }
        }
        let mut runs = Self::of(names(tokens).filter(|x| !words.contains(x)));
        runs.0.retain(|&x, variables| {
            let unknown = variables.iter().filter(|variable| !known.contains(variable)).count();
            unknown == 0 || is_usual_run(x) || (unknown == 1 && variables.len() <= 3 && !spaced.contains(&x))
        });
        runs
    }

    fn of(names: impl Iterator<Item = Name>) -> Self {
        let names: HashSet<Name> = names.collect();
        Self(names.into_iter().map(|x| (x, variables(x))).filter(|(_, variables)| variables.len() > 1).collect())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// How many names `x` becomes.
    pub(super) fn count(&self, x: Name) -> usize {
        self.0.get(&x).map_or(1, Vec::len)
    }

    /// The first run of `tokens` of which `wanted` holds.
    pub(super) fn find(&self, tokens: &[Token], wanted: impl Fn(Name) -> bool) -> Option<Name> {
        names(tokens).find(|&x| self.0.contains_key(&x) && wanted(x))
    }

    pub(super) fn split(&self, source: &str, tokens: &[Token]) -> Vec<Token> {
        let mut split = Vec::new();
        for token in tokens {
            let Some(variables) = self.variables_of(token) else {
                split.push(token.clone());
                continue;
            };
            // A name that was spelt otherwise, as `𝑥𝑦` is, lends its whole span to each variable.
            let is_as_spelt = source.get(token.span.clone()) == Some(&joined(variables, ""));
            let mut end = token.span.start;
            for &x in variables {
                let start = end;
                end += x.text().len();
                split.push(Token {
                    lexeme: Lexeme::Name(x),
                    span: if is_as_spelt { start..end } else { token.span.clone() },
                });
            }
        }
        split
    }

    /// `source` with `separator` between the variables of each run.
    pub(super) fn respelt(&self, source: &str, tokens: &[Token], separator: &str) -> String {
        let (mut respelt, mut copied) = (String::new(), 0);
        for token in tokens {
            if let (Some(variables), Some(before)) = (self.variables_of(token), source.get(copied..token.span.start)) {
                respelt += before;
                respelt += &joined(variables, separator);
                copied = token.span.end;
            }
        }
        respelt + &source[copied..]
    }

    fn variables_of(&self, token: &Token) -> Option<&Vec<Name>> {
        let Lexeme::Name(x) = token.lexeme else { return None };
        self.0.get(&x)
    }
}

/// Whether `x` lists variables as textbooks do: each follows the one before in the alphabet, or is x, y or z.
pub(super) fn is_usual_run(x: Name) -> bool {
    let letters: Vec<char> = x.text().chars().filter(|c| c.is_alphabetic()).collect();
    neighbours(&letters).all(|[&a, &b]| a < b && (u32::from(b) == u32::from(a) + 1 || "xyz".contains(b)))
}

/// `x y` for `xy`.
pub(crate) fn spaced(x: Name) -> String {
    joined(&variables(x), " ")
}

/// The letters of `x`, each with the primes and digits that follow it. A name with `_` is never split.
fn variables(x: Name) -> Vec<Name> {
    let text = x.text();
    if text.contains('_') {
        return vec![x];
    }
    let starts = text.char_indices().filter(|&(_, c)| c.is_alphabetic());
    let cuts: Vec<usize> = starts.map(|(at, _)| at).chain([text.len()]).collect();
    neighbours(&cuts).map(|[&start, &end]| Name::new(&text[start..end])).collect()
}

fn joined(variables: &[Name], separator: &str) -> String {
    variables.iter().map(|x| x.text()).collect::<Vec<_>>().join(separator)
}

fn names(tokens: &[Token]) -> impl Iterator<Item = Name> {
    tokens.iter().filter_map(|token| if let Lexeme::Name(x) = token.lexeme { Some(x) } else { None })
}
