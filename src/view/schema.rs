//! The schemas of rules: typeset, and matched against a redex.

use super::formula::{Class, Formula, Token};
use super::printer::{Printer, related};
use crate::engine::rule::{Axiom, Storage};
use crate::syntax::grammar::Grammar;
use crate::syntax::read;
use crate::term::{Const, Kind, Name, Term};

const KEYWORDS: &[&str] = &["let", "in", "fun", "rec", "if", "then", "else", "while", "do", "done", "not", "λ"];

pub(crate) fn typeset(schema: &str) -> Formula {
    let is_letter = |c: char| c.is_alphabetic() && c != 'λ';
    let mut tokens = Vec::new();
    let mut rest = schema;
    while let Some(first) = rest.chars().next() {
        let length = |text: &str| text.find(|c| !is_letter(c) && !matches!(c, '₀'..='₉' | '′')).unwrap_or(text.len());
        let (class, skipped, length) = match rest.strip_prefix('_') {
            Some(after) if after.starts_with(is_letter) => (Class::Subscript, 1, length(after)),
            _ if is_letter(first) => (Class::Meta, 0, length(rest)),
            _ => (Class::Symbol, 0, first.len_utf8()),
        };
        let (word, after) = rest[skipped..].split_at(length);
        let is_constant = Const::NAMED.iter().any(|c| c.text() == word) || matches!(word, "void" | "skip" | "mod");
        let class = match class {
            _ if KEYWORDS.contains(&word) => Class::Keyword,
            _ if is_constant => Class::Constant,
            _ => class,
        };
        tokens.push(Token::new(word, class));
        rest = after;
    }
    Formula(tokens).inert()
}

/// A schema of terms. Where the course underlines numerals to tell them from numbers, its `k` are underlined, but for
/// those of an environment.
pub(crate) fn syntax(schema: &str, printer: &Printer) -> Formula {
    let mut formula = typeset(schema);
    let in_term =
        formula.0.iter_mut().take_while(|token| printer.style.grammar.marks_syntax && !token.text.starts_with('ℰ'));
    in_term
        .filter(|token| token.class == Class::Meta && token.text.starts_with('k'))
        .for_each(|k| k.class = Class::Numeral);
    formula
}

/// Typesets a sentence in which backticks surround code.
pub(crate) fn prose(text: &str) -> Formula {
    let part =
        |(index, part): (usize, &str)| if index % 2 == 0 { Formula::of(part, Class::Prose) } else { typeset(part) };
    text.split('`').enumerate().filter(|(_, part)| !part.is_empty()).map(part).fold(Formula::default(), Formula::then)
}

/// `redex → contractum`, with the state where there is one.
pub(crate) fn axiom(axiom: &Axiom, arrow: &str, printer: &Printer) -> Formula {
    let state = |side: &str| match printer.semantics.storage {
        Storage::Store if !side.starts_with("S ") => typeset(&format!("S, {side}")),
        _ => syntax(side, printer),
    };
    related(state(axiom.redex), arrow, state(axiom.contractum))
}

/// What each metavariable of the axiom stands for in one step. `None` if its schema does not match the redex.
pub(crate) fn metavariables(
    axiom: &Axiom,
    redex: &Term,
    contractum: &Term,
    grammar: &Grammar,
) -> Option<Vec<(String, Term)>> {
    // The parser has no metavariable for an operator, so `+` stands in for `op`.
    let pattern = read::term(&axiom.redex.replace(" op ", " + "), grammar).ok()?;
    let mut found = Vec::new();
    if let (true, Some((op, ..))) = (axiom.redex.contains(" op "), redex.as_op()) {
        found.push(("op".to_owned(), Term::constant(Const::Op(op))));
    }
    match_pattern(&pattern, redex, &mut found)?;
    let is_metavariable = axiom.contractum.chars().count() == 1;
    if is_metavariable && found.iter().all(|(name, _)| name != axiom.contractum) {
        found.push((axiom.contractum.to_owned(), contractum.clone()));
    }
    Some(found)
}

fn match_pattern(pattern: &Term, term: &Term, found: &mut Vec<(String, Term)>) -> Option<()> {
    match (pattern.kind(), term.kind()) {
        (Kind::Var(meta), _) => {
            found.push((meta.to_string(), term.clone()));
            return Some(());
        }
        (Kind::Const(expected), Kind::Const(actual)) if expected != actual => return None,
        (Kind::Fun(meta, _), Kind::Fun(x, _))
        | (Kind::Let(meta, ..), Kind::Let(x, ..))
        | (Kind::Assign(meta, _), Kind::Assign(x, _))
            if *meta != Name::WILDCARD =>
        {
            found.push((meta.to_string(), Term::var(*x)));
        }
        _ if pattern.shape() != term.shape() => return None,
        _ => {}
    }
    pattern.children().zip(term.children()).try_for_each(|(pattern, term)| match_pattern(pattern, term, found))
}
