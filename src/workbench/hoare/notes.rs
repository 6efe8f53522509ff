//! What a verdict on a triple does not say by itself.

use super::read::Triple;
use crate::base::fuel::Fuel;
use crate::base::limits::MAX_SOLVER_WORK;
use crate::base::locale::Locale;
use crate::base::source::excerpt;
use crate::languages::workbenches::HOARE;
use crate::say;
use crate::syntax::print;
use crate::term::rewrite::subterms;
use crate::term::{Int, Kind, Op, Term};
use crate::workbench::arithmetic::and;
use crate::workbench::arithmetic::solver::{Satisfiability, satisfy};

pub(super) fn notes(triple: &Triple, locale: Locale) -> Vec<String> {
    let implication = triple
        .has_implication
        .then(|| say!(locale, "`P => Q` is read as `not P || Q`.", "`P => Q` se lit `not P || Q`."));
    let division = risky_division(triple).map(|division| {
        say!(
            locale,
            "`{}` has no value when its divisor is zero. The proof then takes it for an unknown integer, but a run would be stuck.",
            "`{}` n’a pas de valeur quand son diviseur est nul. La preuve y voit alors un entier inconnu, mais une exécution serait bloquée.",
            excerpt(&print::plain(division, &HOARE.grammar))
        )
    });
    implication.into_iter().chain(division).collect()
}

/// The first division whose divisor is not known to differ from zero throughout the run.
fn risky_division(triple: &Triple) -> Option<&Term> {
    let mut fuel = Fuel(10 * MAX_SOLVER_WORK);
    let mut is_never_zero = |divisor: &Term| {
        let changes_it = |c: &Term| matches!(c.kind(), Kind::Assign(x, _) if divisor.free().contains(*x));
        let is_zero = Term::new(Kind::Op(Op::Eq, divisor.clone(), Term::int(Int::ZERO)));
        divisor.as_int().is_some_and(|n| *n != Int::ZERO)
            || (fuel.is_left()
                && !subterms(&triple.command).any(changes_it)
                && matches!(
                    satisfy(&and(&triple.pre, &is_zero), &triple.variables, &mut fuel),
                    Satisfiability::Impossible
                ))
    };
    let invariants = triple.invariants.iter().map(|(_, invariant)| invariant);
    let mut terms = [&triple.pre, &triple.command, &triple.post].into_iter().chain(invariants).flat_map(subterms);
    terms.find(|term| matches!(term.kind(), Kind::Op(Op::Div | Op::Mod, _, divisor) if !is_never_zero(divisor)))
}
