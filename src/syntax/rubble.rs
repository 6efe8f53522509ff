//! Freeing deep terms: without recursion, and on a page a little at a time.

use std::cell::{Cell, RefCell};

use super::Term;
use crate::engine::Fuel;

/// The nodes that are freed at once, unless some are waiting already.
const AT_ONCE: u64 = 2000;

thread_local! {
    static MAY_WAIT: Cell<bool> = const { Cell::new(false) };
    static RUBBLE: RefCell<Vec<Term>> = const { RefCell::new(Vec::new()) };
}

/// Says whether most of a large term may be left for `clear`, and gives what was said before.
pub fn allow(may_wait: bool) -> bool {
    MAY_WAIT.replace(may_wait)
}

pub fn is_left() -> bool {
    RUBBLE.with_borrow(|rubble| !rubble.is_empty())
}

pub fn clear(fuel: &mut Fuel) {
    while let Some(term) = RUBBLE.with_borrow_mut(|rubble| rubble.pop_if(|_| fuel.is_left())) {
        demolish(vec![term], fuel);
    }
}

/// Frees the children of a node that is being dropped.
pub(super) fn free(orphans: Vec<Term>) {
    let fuel = match MAY_WAIT.get() {
        false => u64::MAX,
        true if is_left() => 0,
        true => AT_ONCE,
    };
    demolish(orphans, &mut Fuel(fuel));
}

fn demolish(mut orphans: Vec<Term>, fuel: &mut Fuel) {
    while let Some(orphan) = orphans.pop_if(|_| fuel.is_left()) {
        orphan.abandon_children(&mut orphans);
        fuel.burn(2);
    }
    if !orphans.is_empty() {
        RUBBLE.with_borrow_mut(|rubble| rubble.append(&mut orphans));
    }
}
