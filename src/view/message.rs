//! What there is to say about a run, in either locale.

use super::scribe::Scribe;
use crate::engine::context::Link;
use crate::engine::rule::Axiom;
use crate::languages::stuck::{Reason, diagnose};
use crate::locale::Locale;
use crate::program::Program;
use crate::say;
use crate::sort::Sort;
use crate::syntax::problem::excerpt;
use crate::syntax::substitute::Clash;
use crate::syntax::{Name, Term};

/// What to know about a program before it runs.
pub fn notes(program: &Program, locale: Locale) -> Vec<String> {
    let mut notes = Vec::new();
    if program.names_were_split {
        notes.push(say!(
            locale,
            "Names were split into single letters, so `xy` reads as `x y`: that makes the term closed.",
            "Les noms ont été découpés en lettres, `xy` se lit donc `x y` : cela rend le terme clos."
        ));
    }
    let free = program.free_variables();
    let listed = names(&free);
    match free.len() {
        0 => {}
        1 => notes.push(say!(
            locale,
            "The term is open: {listed} is a free variable.",
            "Le terme n’est pas clos : {listed} est une variable libre."
        )),
        _ => notes.push(say!(
            locale,
            "The term is open: {listed} are free variables.",
            "Le terme n’est pas clos : {listed} sont des variables libres."
        )),
    }
    notes
}

fn names(names: &[Name]) -> String {
    const MOST: usize = 20;
    let listed = names.iter().take(MOST).map(|x| format!("`{}`", excerpt(&x.text())));
    listed.chain((names.len() > MOST).then(|| "…".to_owned())).collect::<Vec<_>>().join(", ")
}

pub fn free_variables(term: &Term, scribe: &Scribe) -> String {
    let mut free: Vec<_> = term.free().variables().collect();
    free.arrange_by(|x| x.text());
    let term = scribe.quote(term);
    if free.is_empty() {
        say!(
            scribe.locale,
            "`{term}` is closed: it has no free variable.",
            "`{term}` est clos : il n’a pas de variable libre."
        )
    } else {
        say!(scribe.locale, "Free in `{term}`: {}.", "Libres dans `{term}` : {}.", names(&free))
    }
}

pub fn clash(clash: Clash, locale: Locale) -> String {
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
pub fn why(innermost: Option<&Link>, axiom: &Axiom, locale: Locale) -> String {
    let here = axiom.why.get(locale);
    match innermost {
        Some(link) => say!(locale, "{}; there, {here}.", "{} ; là, {here}.", link.frame.why.get(locale)),
        None => say!(locale, "The whole term is the redex: {here}.", "Le terme entier est le redex : {here}."),
    }
}

/// Why `term`, the innermost subterm without a step, has none.
pub fn stuck(term: &Term, scribe: &Scribe) -> String {
    let (stuck, locale) = (diagnose(term, scribe.semantics), scribe.locale);
    let it = scribe.quote(term.at(&stuck.culprit).unwrap_or(term));
    match stuck.reason {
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
    }
}
