//! What there is to say about a run, in either locale.

use super::printer::Printer;
use crate::base::locale::{Locale, Text};
use crate::base::source::excerpt;
use crate::engine::context::Link;
use crate::engine::rule::{Axiom, Reach};
use crate::languages::stuck::{Reason, diagnose};
use crate::program::Program;
use crate::say;
use crate::syntax::grammar::Construct;
use crate::term::rewrite::subterms;
use crate::term::substitute::Clash;
use crate::term::{Const, Kind, Name, Op, Term};

const MOST_NAMES: usize = 20;
/// How many nodes are searched for a forgotten `rec`.
const MOST_SEARCHED: usize = 20_000;

/// What to know about a program before it runs.
pub(crate) fn notes(program: &Program, locale: Locale) -> Vec<String> {
    let mut notes = Vec::new();
    if program.names_were_split {
        notes.push(say!(
            locale,
            "Names were split into single letters, so `xy` reads as `x y`: that makes the term closed.",
            "Les noms ont été découpés en lettres, `xy` se lit donc `x y` : cela rend le terme clos."
        ));
    }
    let free = alphabetically(program.free_variables());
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
    if !free.is_empty() && program.language.grammar.has(Construct::Rec) {
        let lacking_rec: Vec<_> = subterms(&program.term).take(MOST_SEARCHED).filter_map(calls_itself).collect();
        notes.extend(free.iter().take(MOST_NAMES).find_map(|x| likely_mistake(*x, lacking_rec.contains(x), locale)));
    }
    notes
}

/// The name of a function that a plain `let` defines, if its body mentions it.
fn calls_itself(term: &Term) -> Option<Name> {
    let (f, bound, _) = term.as_let()?;
    (bound.as_fun().is_some() && bound.free().contains(f)).then_some(f)
}

/// What the writer may have meant by the free variable `x`.
fn likely_mistake(x: Name, lacks_rec: bool, locale: Locale) -> Option<String> {
    let it = excerpt(&x.text());
    Some(match &*it {
        _ if lacks_rec => say!(
            locale,
            "`{it}` is used in its own definition: write `let rec {it}`.",
            "`{it}` sert dans sa propre définition : écrivez `let rec {it}`."
        ),
        "True" | "False" => {
            say!(locale, "The booleans are `true` and `false`.", "Les booléens sont `true` et `false`.")
        }
        "not" => say!(
            locale,
            "For `not b`, write `if b then false else true`.",
            "Pour `not b`, écrivez `if b then false else true`."
        ),
        "and" => say!(
            locale,
            "A `let` binds one name, and the conjunction is `&&`.",
            "Un `let` ne lie qu’un nom, et la conjonction s’écrit `&&`."
        ),
        _ => return None,
    })
}

fn alphabetically(names: impl Iterator<Item = Name>) -> Vec<Name> {
    let mut names: Vec<_> = names.collect();
    names.sort_by_cached_key(|x| x.text());
    names
}

fn names(names: &[Name]) -> String {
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
