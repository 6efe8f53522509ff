//! The options that a run starts from, read.

use super::options::{self, Options, Read};
use crate::base::error::Error;
use crate::base::limits::DEFAULT_MAX_STEPS;
use crate::base::source::excerpt;
use crate::engine::memory::Reserved;
use crate::engine::rule::{Reach, Semantics};
use crate::engine::setup::{Numbered, Setup};
use crate::say;
use crate::syntax::bindings::{Entry, entries};
use crate::syntax::read;
use crate::term::rewrite::{map_bottom_up, subterms};
use crate::term::{Int, Name, NameSet, Path, Term};

/// `x=3, y=(1, 2)`.
pub(super) fn bindings(options: &Options, semantics: &Semantics) -> Result<Vec<(Name, Term)>, Error> {
    let (source, grammar, locale) = (options.text("bindings"), &options.language().grammar, options::locale(options));
    let mut bindings: Vec<(Name, Term)> = Vec::new();
    for Entry { text: entry, sides } in entries(source, grammar.dialect) {
        let wrong = |cause: String| {
            Error::in_call(say!(
                locale,
                "In `bindings`, at `{}`: {cause}",
                "Dans `bindings`, à `{}` : {cause}",
                excerpt(entry)
            ))
        };
        let not_a_binding = || {
            wrong(say!(
                locale,
                "write a name, `=` and a value, as in `x=3, y=2`.",
                "écrivez un nom, `=` et une valeur, comme dans `x=3, y=2`."
            ))
        };
        let (name, value) = sides.ok_or_else(not_a_binding)?;
        let x = read::term(name, grammar).ok().and_then(|name| name.as_var()).ok_or_else(not_a_binding)?;
        let v = read::program(value, grammar, &[]).map_err(|problem| wrong(problem.text(value, grammar, locale)))?.term;
        if !semantics.is_value(&v) && semantics.reach == Reach::Values {
            return Err(not_a_binding());
        }
        bindings.retain(|&(earlier, _)| earlier != x);
        // Its nodes are no part of the program's source.
        bindings.push((x, map_bottom_up(&v, |node| Term::written(node.kind().clone(), node.sugar(), 0))));
    }
    Ok(bindings)
}

pub(super) fn reserved(program: &Term, bindings: &[(Name, Term)]) -> Reserved {
    let (mut free, mut bound) = (NameSet::EMPTY, NameSet::EMPTY);
    for term in std::iter::once(program).chain(bindings.iter().map(|(_, v)| v)) {
        free = free.union(term.free());
        for node in subterms(term) {
            if let Some((x, _)) = node.binder() {
                bound = bound.union(&NameSet::of(x));
            }
        }
    }
    Reserved { free, bound }
}

pub(super) fn setup(options: &Options, semantics: &'static Semantics, reserved: Reserved) -> Result<Setup, Error> {
    let path =
        |digits: &str| digits.bytes().map(|digit| digit.checked_sub(b'0').filter(|&i| i < 3)).collect::<Option<Path>>();
    Ok(Setup {
        semantics,
        naive: options.flag("naive"),
        seed: options.number("seed").unwrap_or(0),
        max_steps: options.number("max-steps").unwrap_or(DEFAULT_MAX_STEPS),
        choices: numbered(options, "choices", "0:1,2:0", |digits| Int::parse(digits, 10))?,
        detours: numbered(options, "detours", "0:01,3:1", path)?,
        unfoldings: Default::default(),
        reserved,
    })
}

/// An option of the form `number:value,number:value`.
fn numbered<T>(
    options: &Options,
    name: &str,
    example: &str,
    value: impl Fn(&str) -> Option<T>,
) -> Result<Numbered<T>, Error> {
    let entry = |entry: &str| {
        let parsed =
            entry.split_once(':').and_then(|(number, rest)| Some((number.trim().parse().ok()?, value(rest.trim())?)));
        parsed.ok_or_else(|| {
            Error::in_call(say!(
                options::locale(options),
                "`{name}` cannot hold `{}`. Write it as in `{example}`.",
                "`{name}` ne peut pas contenir `{}`. Écrivez-le comme dans `{example}`.",
                excerpt(entry)
            ))
        })
    };
    options
        .text(name)
        .split(',')
        .filter(|entry| !entry.trim().is_empty())
        .map(entry)
        .collect::<Result<_, _>>()
        .map(Numbered)
}
