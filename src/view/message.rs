//! What there is to say about a run, in either locale.

use super::printer::Printer;
use crate::base::locale::{Locale, Text};
use crate::base::source::excerpt;
use crate::engine::context::Link;
use crate::engine::rule::{Axiom, Reach};
use crate::languages::stuck::{Reason, diagnose};
use crate::say;
use crate::term::substitute::Clash;
use crate::term::{Const, Kind, Name, Op, Term};

pub(super) const MOST_NAMES: usize = 20;

pub(super) fn alphabetically(names: impl Iterator<Item = Name>) -> Vec<Name> {
    let mut names: Vec<_> = names.collect();
    names.sort_by_cached_key(|x| x.text());
    names
}

pub(super) fn names(names: &[Name]) -> String {
    let listed = names.iter().take(MOST_NAMES).map(|x| format!("`{}`", excerpt(&x.text())));
    listed.chain((names.len() > MOST_NAMES).then(|| "…".to_owned())).collect::<Vec<_>>().join(", ")
}

pub(crate) fn free_variables(term: &Term, printer: &Printer) -> String {
    let free = alphabetically(term.free().variables());
    let term = printer.quote(term);
    if free.is_empty() {
        say!(
            printer.locale,
            "`{term}` is closed: it has no free variable.",
            "`{term}` est clos : il n’a pas de variable libre."
        )
    } else {
        say!(printer.locale, "Free in `{term}`: {}.", "Libres dans `{term}` : {}.", names(&free))
    }
}

pub(crate) fn clash(clash: Clash, locale: Locale) -> String {
    match clash {
        Clash::Renamed { from, to } => say!(
            locale,
            "The binder `{from}` is renamed to `{to}`, so that it captures nothing.",
            "Le lieur `{from}` est renommé en `{to}`, pour qu’il ne capture rien."
        ),
        Clash::Captured(y) => say!(
            locale,
            "The free `{y}` is captured by a binder of the same name.",
            "Le `{y}` libre est capturé par un lieur du même nom."
        ),
    }
}

/// Why this redex is next, from the innermost frame around it.
pub(crate) fn why(innermost: Option<&Link>, axiom: &Axiom, locale: Locale) -> String {
    let here = axiom.why.get(locale);
    match innermost {
        Some(link) => {
            say!(locale, "{}. In the redex, {here}.", "{}. Dans le redex, {here}.", link.frame.why.get(locale))
        }
        None => say!(locale, "The whole term is the redex: {here}.", "Le terme entier est le redex : {here}."),
    }
}

/// Why `term`, the innermost subterm without a step, has none.
pub(crate) fn stuck(term: &Term, printer: &Printer) -> String {
    let (stuck, locale) = (diagnose(term, printer.semantics), printer.locale);
    let it = printer.quote(term.at(&stuck.culprit).unwrap_or(term));
    let reason = match stuck.reason {
        Reason::Free => say!(
            locale,
            "`{it}` is a free variable: nothing gives it a value.",
            "`{it}` est une variable libre : rien ne lui donne de valeur."
        ),
        Reason::Unset => say!(
            locale,
            "`{it}` is not in the state: it is read before it is assigned.",
            "`{it}` n’est pas dans l’état : elle est lue avant d’être affectée."
        ),
        Reason::NotAFunction => say!(locale, "`{it}` is not a function.", "`{it}` n’est pas une fonction."),
        Reason::NotAnInteger(op) => say!(
            locale,
            "`{it}` is not an integer, which `{}` needs.",
            "`{it}` n’est pas un entier, or `{}` en attend un.",
            op.text()
        ),
        Reason::NotABoolean => say!(locale, "`{it}` is not a boolean.", "`{it}` n’est pas un booléen."),
        Reason::NotAPair(primitive) => say!(
            locale,
            "`{it}` is not a pair, which `{}` needs.",
            "`{it}` n’est pas une paire, or `{}` en attend une.",
            primitive.text()
        ),
        Reason::ZeroDivisor => say!(locale, "The divisor is zero.", "Le diviseur est nul."),
        Reason::NotADelayedBranch => say!(
            locale,
            "`{it}` is not a branch: `opif` needs a function that ignores its argument.",
            "`{it}` n’est pas une branche : `opif` attend une fonction qui ignore son argument."
        ),
        Reason::NotPositive => say!(
            locale,
            "`{it}` is not a positive integer, which `random` needs.",
            "`{it}` n’est pas un entier strictement positif, or `random` en attend un."
        ),
    };
    reason + advice(term, stuck.reason, printer).get(locale)
}

/// A sentence to add when the reason points to a common mistake.
fn advice(term: &Term, reason: Reason, printer: &Printer) -> Text {
    let has_normal_order = printer.language.variants.iter().any(|variant| variant.semantics.reach != Reach::Values);
    match (reason, term.kind()) {
        (Reason::Free, _) if has_normal_order => Text(
            " To reduce a term with free variables, choose normal order.",
            " Pour réduire un terme à variables libres, choisissez l’ordre normal.",
        ),
        (Reason::Unset, _) => Text(" An assignment is written with `:=`.", " Une affectation s’écrit avec `:=`."),
        (Reason::NotAPair(Const::Op(Op::Sub)), _) => {
            Text(" For an opposite, write `0 - x`.", " Pour un opposé, écrivez `0 - x`.")
        }
        (Reason::NotAnInteger(_), Kind::Op(_, a, b))
            if !(printer.semantics.is_value(a) && printer.semantics.is_value(b)) =>
        {
            Text(
                " The other operand is reduced only once this one is an integer.",
                " L’autre opérande ne se réduit qu’une fois celui-ci devenu un entier.",
            )
        }
        _ => Text("", ""),
    }
}
