//! The terms of the λ-calculus that everyone knows by name: Ω, and Church's numerals and booleans.

use super::formula::subscript;
use crate::base::locale::Locale;
use crate::say;
use crate::term::Term;

/// Inside a term, a larger numeral is not recognised, since that would cost too much at each step.
const MAX_NUMERAL_SIZE: u32 = 2000;

/// `Ω`, or `c₃` for the numeral 3. The numerals 0 and 1 are also everyday functions, so their variables must say so.
pub(super) fn name(term: &Term) -> Option<String> {
    if is_omega(term) {
        return Some("Ω".to_owned());
    }
    let n = numeral(Some(term).filter(|term| term.size() <= MAX_NUMERAL_SIZE)?)?;
    let (f, body) = term.as_fun()?;
    let is_usual = matches!((&*f.text(), &*body.as_fun()?.0.text()), ("f", "x") | ("s", "z"));
    (n > 1 || is_usual).then(|| format!("c{}", subscript(n)))
}

/// A sentence that says what a result encodes.
pub(super) fn meaning(result: &Term, locale: Locale) -> Option<String> {
    Some(match numeral(result) {
        Some(0) => say!(
            locale,
            "In Church’s encoding it is the numeral 0, and also false.",
            "Dans le codage de Church, c’est l’entier 0, et aussi faux."
        ),
        Some(n) => {
            say!(locale, "In Church’s encoding it is the numeral {n}.", "Dans le codage de Church, c’est l’entier {n}.")
        }
        None if is_true(result) => {
            say!(locale, "In Church’s encoding it is true.", "Dans le codage de Church, c’est vrai.")
        }
        None => return None,
    })
}

/// `(λx. x x) (λx. x x)`.
pub(super) fn is_omega(term: &Term) -> bool {
    let is_delta = |half: &Term| {
        let applies_to_itself =
            |(x, body): (_, &Term)| body.as_app().is_some() && body.children().all(|e| e.as_var() == Some(x));
        half.as_fun().is_some_and(applies_to_itself)
    };
    term.as_app().is_some_and(|(left, right)| is_delta(left) && is_delta(right))
}

/// The n of `λf. λx. fⁿ x`.
fn numeral(term: &Term) -> Option<usize> {
    let (f, inner) = term.as_fun()?;
    let (x, mut body) = inner.as_fun()?;
    let mut n = 0;
    while let Some((_, argument)) = body.as_app().filter(|(head, _)| f != x && head.as_var() == Some(f)) {
        (n, body) = (n + 1, argument);
    }
    (body.as_var() == Some(x)).then_some(n)
}

/// `λt. λf. t`.
fn is_true(term: &Term) -> bool {
    let selects_first =
        |(t, inner): (_, &Term)| inner.as_fun().is_some_and(|(f, body)| f != t && body.as_var() == Some(t));
    term.as_fun().is_some_and(selects_first)
}
