//! The definitions, under a derivation or a figure, of the environments and the functions that it names.

use std::collections::{BTreeMap, VecDeque};

use super::abbreviations::Abbreviation;
use super::formula::{Class, Formula};
use super::printer::{LINE, Printer, environment_name};
use crate::term::{Kind, Path, Term};

/// `ℰ₁ = …` for the environments that `formulas` name and those that these name in turn, `most` in all.
pub(crate) fn legend<'f>(formulas: impl Iterator<Item = &'f Formula>, most: usize, printer: &Printer) -> Vec<Formula> {
    let mentioned =
        |formula: &Formula| formula.0.iter().filter_map(|token| environment_number(&token.text)).collect::<Vec<_>>();
    let mut pending: VecDeque<usize> = formulas.flat_map(mentioned).collect();
    let mut definitions = BTreeMap::new();
    while let Some(number) = pending.pop_front().filter(|_| definitions.len() < most) {
        let environment = printer.legend.borrow().environment(number).cloned();
        if let Some(environment) = environment.filter(|_| !definitions.contains_key(&number)) {
            let definition = define(&environment, printer);
            pending.extend(mentioned(&definition));
            definitions.insert(number, environment_name(number).then_symbol(" = ").then(definition));
        }
    }
    definitions.into_values().collect()
}

/// `fact = …` for the abbreviations that `printer` has written, and for those that these use in turn.
pub(crate) fn abbreviations(nodes: u32, columns: usize, printer: &Printer) -> Vec<Formula> {
    let used = (0..).map_while(|index| printer.used.borrow().get(index).cloned());
    let define = |Abbreviation { name, term, .. }| {
        let definition = printer.opened_window(&term, nodes, None, &[Path::new()]).lines(columns).inert();
        Formula::of(name, Class::Abbreviation).then_symbol(" = ").then(definition)
    };
    used.map(define).collect()
}

fn environment_number(name: &str) -> Option<usize> {
    let digits = name.strip_prefix('ℰ').filter(|digits| !digits.is_empty())?;
    digits.chars().try_fold(0, |number, digit| Some(10 * number + (digit as usize).checked_sub(0x2080)?))
}

/// An environment as the extension of the one before it: `ℰ₁[x ↦ 3]`.
fn define(environment: &Term, printer: &Printer) -> Formula {
    let Kind::Bind(x, v, older) = environment.kind() else { return Formula::symbol("∅") };
    let binding = printer.name(*x).then_symbol(" ↦ ").then(printer.term(v, LINE).denoted());
    match older.kind() {
        Kind::Empty => printer.map(std::iter::once(binding)),
        _ => printer.environment(older).then_symbol("[").then(binding).then_symbol("]"),
    }
}
