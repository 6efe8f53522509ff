//! Reads the logic of an assertion, in the usual notations. IMP's parser reads what the comparisons compare.

use super::read::Reader;
use crate::base::error::Error;
use crate::base::locale::Text;
use crate::syntax::lexer::{Keyword, Lexeme};
use crate::term::{Kind, Term};
use crate::workbench::arithmetic::{and, not, or};

const NO_QUANTIFIERS: Text = Text(
    "An assertion has no quantifiers here. A variable that the program does not assign stands for any integer, as `n` does in `{x = n}`.",
    "Une assertion n’a pas de quantificateurs ici. Une variable que le programme n’affecte pas désigne un entier quelconque, comme `n` dans `{x = n}`.",
);
const NO_EQUIVALENCE: Text = Text(
    "Write an equivalence as two implications: `(P => Q) && (Q => P)`.",
    "Écrivez une équivalence comme deux implications : `(P => Q) && (Q => P)`.",
);
const NOT_AT_LEAST: Text = Text(
    "An implication goes between two conditions. For “at least”, write `>=`.",
    "Une implication relie deux conditions. Pour « supérieur ou égal », écrivez `>=`.",
);

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Connective {
    Implies,
    Or,
    And,
}

impl Reader<'_> {
    /// The assertion between the tokens `before` and `after`.
    pub(super) fn assertion(&mut self, before: usize, after: usize) -> Result<Term, Error> {
        for at in before + 1..after {
            let (sign, start) = (self.word(at), self.tokens[at].span.start);
            let binds = matches!(self.tokens[at + 1].lexeme, Lexeme::Name(_));
            if ["∀", "∃"].contains(&sign) || (["forall", "exists"].contains(&sign) && binds) {
                return Err(self.refuse(at, NO_QUANTIFIERS));
            } else if ["<=>", "<->", "⇔", "↔", "⟺"].iter().any(|iff| self.source.text[start..].starts_with(iff)) {
                return Err(self.refuse(at, NO_EQUIVALENCE));
            }
        }
        self.formula(before, after)
    }

    fn formula(&mut self, before: usize, after: usize) -> Result<Term, Error> {
        let (first, outer) = (before + 1, self.outside_brackets(before, after));
        let is_alone = first + 1 == after;
        if let Some((connective, at)) = outer.iter().filter_map(|&at| Some((self.connective(at)?, at))).min() {
            let is_integer = |term: Term| matches!(term.kind(), Kind::Int(_) | Kind::Var(_));
            if self.word(at) == "=>" && self.between(at, after).is_ok_and(is_integer) && self.truth(at + 1).is_none() {
                return Err(self.refuse(at, NOT_AT_LEAST));
            }
            let (a, b) = (self.formula(before, at)?, self.formula(at, after)?);
            self.has_implication |= connective == Connective::Implies;
            Ok(match connective {
                Connective::Implies => or(&not(&a), &b),
                Connective::Or => or(&a, &b),
                Connective::And => and(&a, &b),
            })
        } else if first < after && self.is_negation(first) {
            Ok(not(&self.formula(first, after)?))
        } else if outer == [first, after - 1]
            && matches!(self.tokens[first].lexeme, Lexeme::Open(_))
            && self.closes(after - 1)
        {
            self.formula(first, after - 1)
        } else if let Some(truth) = self.truth(first).filter(|_| is_alone) {
            Ok(Term::boolean(truth))
        } else {
            self.comparisons(before, &outer, after)
        }
    }

    /// `a <= b < c` is `a <= b && b < c`.
    fn comparisons(&mut self, before: usize, outer: &[usize], after: usize) -> Result<Term, Error> {
        let is_comparison = |&&at: &&usize| matches!(self.tokens[at].lexeme, Lexeme::Op(op) if !op.is_arithmetic());
        let signs: Vec<_> = outer.iter().filter(is_comparison).copied().collect();
        let mut chain = self.condition_between(signs.iter().rev().nth(1).copied().unwrap_or(before), after)?;
        for next in (1..signs.len()).rev() {
            let start = next.checked_sub(2).map_or(before, |earlier| signs[earlier]);
            chain = and(&self.condition_between(start, signs[next])?, &chain);
        }
        Ok(chain)
    }

    /// The tokens in between that no bracket encloses, with the outermost brackets themselves.
    fn outside_brackets(&self, before: usize, after: usize) -> Vec<usize> {
        let mut depth = 0usize;
        let is_outside = |&at: &usize| {
            depth = depth.saturating_sub(self.closes(at).into());
            let is_outside = depth == 0;
            depth += usize::from(matches!(self.tokens[at].lexeme, Lexeme::Open(_)));
            is_outside
        };
        (before + 1..after).filter(is_outside).collect()
    }

    fn closes(&self, at: usize) -> bool {
        matches!(self.tokens[at].lexeme, Lexeme::Close(_))
    }

    /// A word is a connective only after an operand, so `or` can still name a variable.
    fn connective(&self, at: usize) -> Option<Connective> {
        let follows_operand =
            self.closes(at - 1) || matches!(self.tokens[at - 1].lexeme, Lexeme::Name(_) | Lexeme::Int(_));
        match (&self.tokens[at].lexeme, &*self.word(at).to_lowercase()) {
            (Lexeme::Arrow, _) => Some(Connective::Implies),
            (Lexeme::Or, _) => Some(Connective::Or),
            (Lexeme::And, _) => Some(Connective::And),
            _ if !follows_operand => None,
            (_, "implies" | "implique") => Some(Connective::Implies),
            (_, "or" | "ou" | "|") => Some(Connective::Or),
            (_, "and" | "et" | "&" | ",") => Some(Connective::And),
            _ => None,
        }
    }

    fn is_negation(&self, at: usize) -> bool {
        let precedes_bracket = matches!(self.tokens[at + 1].lexeme, Lexeme::Open(_));
        let is_sign = self.tokens[at].lexeme == Lexeme::Keyword(Keyword::Not) || ["!", "~"].contains(&self.word(at));
        is_sign || (self.word(at) == "non" && precedes_bracket)
    }

    fn truth(&self, at: usize) -> Option<bool> {
        match &*self.word(at).to_lowercase() {
            "true" | "vrai" | "⊤" => Some(true),
            "false" | "faux" | "⊥" => Some(false),
            _ => None,
        }
    }
}
