//! Where, in the text of a program, its unbound names and its stuck part are.

use crate::base::source::Span;
use crate::program::Program;
use crate::term::free::free_occurrences;
use crate::term::{Kind, NameSet, Term};

/// Bounds the number of elements in the editor.
const MOST_UNBOUND: usize = 200;

pub(crate) fn unbound(program: &Program) -> Vec<Span> {
    let free = program.free_variables().fold(NameSet::EMPTY, |free, x| free.union(&NameSet::of(x)));
    if free.iter().next().is_none() {
        return Vec::new();
    }
    let unbound = free_occurrences(&program.term).filter(|&(x, _)| free.contains(x));
    unbound.filter_map(|(_, variable)| program.reading.place(variable)).take(MOST_UNBOUND).collect()
}

/// The text that the stuck `term` descends from, unless the rules or `bindings` built it.
pub(crate) fn stuck(program: &Program, term: &Term) -> Option<Span> {
    // The `if` that a loop unrolls to stands for that loop.
    let unrolled = || term.at(&[1, 1]).filter(|inner| matches!(inner.kind(), Kind::While(..)));
    program.reading.place(term).or_else(|| program.reading.place(unrolled()?))
}
