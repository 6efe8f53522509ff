//! The mistakes made while substituting at the right redex.

use crate::practice::configuration::Step;
use crate::practice::finding::{Cited, Finding, Mistake};
use crate::say;
use crate::term::substitute::Substitution;
use crate::term::{Name, Path, Term, alpha};
use crate::view::printer::Printer;

/// An occurrence of the variable in the body, by its position in the whole result.
struct Occurrence {
    path: Path,
    is_shadowed: bool,
}

pub(crate) fn diagnose(step: &Step, written: &Term, printer: &Printer) -> Option<Finding> {
    let expected = &step.after.term;
    let (body, x, v) = step.axiom.substitution(&step.redex, &step.after.memory)?;
    let naive = expected.with(step.hole(), &Substitution::new(x, &v, true).apply(body));
    let occurrences = || {
        let of_x = body.subterms_with_paths().filter(|(_, term)| term.as_var() == Some(x));
        let occurrence = |(path, _): (Path, _)| Occurrence {
            is_shadowed: body.is_bound_at(&path, x),
            path: [step.hole(), &path].concat(),
        };
        of_x.map(occurrence).collect()
    };
    let locale = printer.locale;
    let (mistake, path, message) = if let Some(path) = captured(expected, &naive, written) {
        let y = printer.quote(written.at(&path)?);
        let message = say!(
            locale,
            "This `{y}` has been captured by a binder of the same name. Rename that binder first, to a name that is \
             free neither in its body nor in the argument.",
            "Ce `{y}` a été capturé par un lieur du même nom. Renommez d’abord ce lieur, avec un nom qui n’est libre \
             ni dans son corps ni dans l’argument."
        );
        (Mistake::Capture, path, message)
    } else {
        let first = first_wrong_occurrence(occurrences(), x, &v, expected, written)
            .or_else(|| first_wrong_occurrence(occurrences(), x, &v, &naive, written))?;
        if first.is_shadowed {
            let message = say!(
                locale,
                "An inner binder of `{x}` hides the outer one, so the `{x}` that stood here was not free. \
                 Substitution stops at a binder of the same name.",
                "Un lieur intérieur de `{x}` masque l’autre : le `{x}` qui était ici n’était pas libre. \
                 La substitution s’arrête à un lieur du même nom."
            );
            (Mistake::Shadowing, first.path, message)
        } else {
            let message = say!(
                locale,
                "An occurrence of `{x}` is left. Substitution replaces every free occurrence, all in one step.",
                "Il reste une occurrence de `{x}`. La substitution remplace toutes les occurrences libres, en un pas."
            );
            (Mistake::MissedOccurrence, first.path, message)
        }
    };
    Some(Finding::new(mistake, message).at(written, &path).citing(Cited::SmallStep(step.axiom.label.id)))
}

/// The path to a variable that has the right name but the wrong binder.
fn captured(expected: &Term, naive: &Term, written: &Term) -> Option<Path> {
    let path = alpha::difference(expected, written)?;
    let is_same_name =
        expected.at(&path)?.as_var().is_some_and(|y| written.at(&path).and_then(Term::as_var) == Some(y));
    let only_names_differ = expected.fingerprint() == written.fingerprint();
    (alpha::equivalent(naive, written) || (is_same_name && only_names_differ)).then_some(path)
}

/// Tries to turn `result` into `written` by replacing shadowed occurrences and leaving free ones. If that succeeds,
/// gives the first occurrence that had to change.
fn first_wrong_occurrence(
    mut occurrences: Vec<Occurrence>,
    x: Name,
    v: &Term,
    result: &Term,
    written: &Term,
) -> Option<Occurrence> {
    let (mut result, mut first) = (result.clone(), None);
    while let Some(difference) = alpha::difference(&result, written) {
        let occurrence = occurrences.remove(occurrences.iter().position(|own| difference.starts_with(&own.path))?);
        result = result.with(&occurrence.path, &if occurrence.is_shadowed { v.clone() } else { Term::var(x) });
        first.get_or_insert(occurrence);
    }
    first
}
