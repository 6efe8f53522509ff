//! Names for environments. Written out in full, closures inside environments inside closures grow exponentially.

use std::collections::HashMap;

use crate::term::{Kind, Name, Term};

/// Numbers environments from 1, in the order in which they are first written.
#[derive(Default)]
pub struct Legend {
    numbers: HashMap<usize, usize>,
    named: Vec<Term>,
}

impl Legend {
    pub fn number(&mut self, environment: &Term) -> usize {
        *self.numbers.entry(environment.identity()).or_insert_with(|| {
            self.named.push(environment.clone());
            self.named.len()
        })
    }

    pub fn environment(&self, number: usize) -> Option<&Term> {
        self.named.get(number.checked_sub(1)?)
    }
}

/// The bindings, oldest first, of an environment that is short enough to need no name: two constants at most.
pub(crate) fn short_bindings(environment: &Term) -> Option<Vec<(Name, &Term)>> {
    let is_short = |v: &Term| match v.kind() {
        Kind::Int(n) => n.bits() <= 64,
        _ => v.size() == 1,
    };
    let mut bindings: Vec<_> = environment.bindings().take(3).collect();
    bindings.reverse();
    (bindings.len() <= 2 && bindings.iter().all(|(_, v)| is_short(v))).then_some(bindings)
}
