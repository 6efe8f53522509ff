//! Freeing deep terms and contexts: without recursion, and on a page a little at a time.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::Term;
use crate::engine::Fuel;

/// The nodes that are freed at once, unless some are waiting already.
const AT_ONCE: u64 = 2000;

thread_local! {
    static MAY_WAIT: Cell<bool> = const { Cell::new(false) };
    static RUBBLE: RefCell<Vec<Term>> = const { RefCell::new(Vec::new()) };
    static CHAINS: RefCell<Vec<Rc<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// Says whether most of a large term may be left for `clear`, and gives what was said before.
pub fn allow(may_wait: bool) -> bool {
    MAY_WAIT.replace(may_wait)
}

pub fn is_left() -> bool {
    RUBBLE.with_borrow(|rubble| !rubble.is_empty()) || CHAINS.with_borrow(|chains| !chains.is_empty())
}

pub fn clear(fuel: &mut Fuel) {
    while let Some(term) = RUBBLE.with_borrow_mut(|rubble| rubble.pop_if(|_| fuel.is_left())) {
        demolish(vec![term], fuel);
    }
    while CHAINS.with_borrow_mut(|chains| chains.pop_if(|_| fuel.is_left())).is_some() {
        fuel.burn(AT_ONCE);
    }
}

/// Takes the rest of a long chain, if it may wait. Dropping that must free a few links, and hand the rest back here.
pub fn leave<T: 'static>(rest: &mut Option<Rc<T>>) {
    if let Some(rest) = rest.take_if(|_| MAY_WAIT.get()) {
        CHAINS.with_borrow_mut(|chains| chains.push(rest));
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
