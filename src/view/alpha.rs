//! Whether two terms are α-equivalent, and where they differ.

use super::formula::{Formula, Marks};
use super::printer::Printer;
use crate::base::error::Error;
use crate::program::Program;
use crate::program::options::{Options, Read};
use crate::say;
use crate::term::rewrite::subterms;
use crate::term::{Term, alpha};

pub struct AlphaView {
    pub are_equivalent: bool,
    pub terms: [Formula; 2],
    pub explanation: String,
}

/// Compares `program` with the term in the option `other`, which may be wrong.
pub(crate) fn with_other(
    program: &Program,
    options: &Options,
    columns: usize,
    mut printer: Printer,
) -> Result<AlphaView, Error> {
    let mut other = program.options.clone();
    other.set("program", options.text("other"))?;
    let other = Program::new(&other)?;
    printer.free = printer.free.union(other.term.free());
    Ok(compare(&program.term, &other.term, columns, &printer))
}

pub(crate) fn compare(a: &Term, b: &Term, columns: usize, printer: &Printer) -> AlphaView {
    let difference = alpha::difference(a, b);
    let shown = |term: &Term| {
        let mut window = printer.window(term, 150, difference.as_deref().filter(|path| path.len() <= 200));
        if let Some(path) = &difference {
            window.mark(path, Marks::CULPRIT);
        }
        window.lines(columns).inert()
    };
    let explanation = match &difference {
        Some(path) => describe_difference(a, b, path, printer),
        None => describe_renaming(a, b, printer),
    };
    AlphaView { are_equivalent: difference.is_none(), terms: [shown(a), shown(b)], explanation }
}

fn describe_renaming(a: &Term, b: &Term, printer: &Printer) -> String {
    const MOST_RENAMED: usize = 8;
    let binders = subterms(a).zip(subterms(b)).filter_map(|(a, b)| Some((a.binder()?.0, b.binder()?.0)));
    let renamed = binders.filter(|(x, y)| x != y).take(MOST_RENAMED);
    let renamed: Vec<_> = renamed.map(|(x, y)| format!("`{x}` ↔ `{y}`")).collect();
    if renamed.is_empty() {
        say!(printer.locale, "They are the same term, names included.", "C’est le même terme, noms compris.")
    } else {
        say!(
            printer.locale,
            "Only the names of bound variables differ: {}.",
            "Seuls les noms des variables liées diffèrent : {}.",
            renamed.join(", ")
        )
    }
}

fn describe_difference(a: &Term, b: &Term, path: &[u8], printer: &Printer) -> String {
    let locale = printer.locale;
    let (left, right) = (a.at(path).unwrap_or(a), b.at(path).unwrap_or(b));
    let Some((x, y)) = left.as_var().zip(right.as_var()) else {
        return say!(
            locale,
            "The first has `{}` where the second has `{}`, and no renaming changes that.",
            "Le premier a `{}` là où le second a `{}`, et aucun renommage n’y change rien.",
            printer.quote(left),
            printer.quote(right)
        );
    };
    match (a.is_bound_at(path, x), b.is_bound_at(path, y)) {
        (true, true) => say!(
            locale,
            "`{x}` and `{y}` are bound by binders at different places.",
            "`{x}` et `{y}` sont liées par des lieurs placés différemment."
        ),
        (true, false) => say!(
            locale,
            "`{x}` is bound in the first term, and `{y}` is free in the second.",
            "`{x}` est liée dans le premier terme, et `{y}` est libre dans le second."
        ),
        (false, true) => say!(
            locale,
            "`{x}` is free in the first term, and `{y}` is bound in the second.",
            "`{x}` est libre dans le premier terme, et `{y}` est liée dans le second."
        ),
        (false, false) => say!(
            locale,
            "`{x}` and `{y}` are free, and free variables cannot be renamed.",
            "`{x}` et `{y}` sont libres, et on ne renomme pas les variables libres."
        ),
    }
}
