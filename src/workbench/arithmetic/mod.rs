//! Integer arithmetic for the workbenches: evaluation, polynomials, and a decision procedure.

mod elimination;
pub(crate) mod polynomial;
pub(crate) mod solver;

use crate::term::{Int, Kind, Name, Sugar, Term};

const ONE: Int = Int::Small(1);
/// Larger factors would make one product take milliseconds.
pub(crate) const MAX_FACTOR_BITS: u64 = 16_384;

/// A value for each of some variables.
pub(crate) type Values = Vec<(Name, Int)>;

pub(crate) fn is_huge(n: &Int) -> bool {
    n.bits() > MAX_FACTOR_BITS
}

/// `None` if it divides by zero, or grows huge. Callers bound the size of `e`, and so the recursion.
fn value(e: &Term, values: &Values) -> Option<Int> {
    let n = match e.kind() {
        Kind::Var(x) => values.iter().find(|(y, _)| x == y)?.1.clone(),
        Kind::Op(op, a, b) => op.compute(&value(a, values)?, &value(b, values)?)?,
        _ => e.as_int()?.clone(),
    };
    (!is_huge(&n)).then_some(n)
}

pub(crate) fn truth(assertion: &Term, values: &Values) -> Option<bool> {
    match assertion.kind() {
        Kind::Op(op, a, b) => op.compare(&value(a, values)?, &value(b, values)?),
        Kind::Not(a) => Some(!truth(a, values)?),
        Kind::If(c, yes, no) => truth(if truth(c, values)? { yes } else { no }, values),
        _ => assertion.as_bool(),
    }
}

pub(crate) fn and(a: &Term, b: &Term) -> Term {
    Term::written(Kind::If(a.clone(), b.clone(), Term::boolean(false)), Sugar::And, 0)
}

pub(crate) fn or(a: &Term, b: &Term) -> Term {
    Term::written(Kind::If(a.clone(), Term::boolean(true), b.clone()), Sugar::Or, 0)
}

pub(crate) fn not(a: &Term) -> Term {
    Term::new(Kind::Not(a.clone()))
}

/// `values` with pseudo-random offsets, which grow with `trial`. Trial 0 changes nothing.
pub(crate) fn perturbed(values: &Values, trial: u64) -> Values {
    let mut moved = values.clone();
    if trial == 0 {
        return moved;
    }
    let (mut noise, reach) = (trial, 1 + trial / 12);
    for (_, n) in &mut moved {
        noise = (noise ^ noise >> 29).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        if noise >> 62 != 0 {
            *n = n.plus(&Int::Small(((noise >> 32) % (2 * reach + 1)) as i64 - reach as i64));
        }
    }
    moved
}

/// `x = 3, y = 2`, as the option `bindings` takes them.
pub(crate) fn written(values: &Values) -> String {
    values.iter().map(|(x, n)| format!("{x} = {n}")).collect::<Vec<_>>().join(", ")
}

fn negated(n: &Int) -> Int {
    Int::ZERO.minus(n)
}

fn absolute(n: &Int) -> Int {
    if *n < Int::ZERO { negated(n) } else { n.clone() }
}

/// ⌊a / b⌋, for a positive `b`.
fn floor_quotient(a: &Int, b: &Int) -> Int {
    let quotient = a.quotient(b).unwrap_or(Int::ZERO);
    if quotient.times(b) > *a { quotient.minus(&ONE) } else { quotient }
}
