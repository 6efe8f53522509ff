//! Decides where a window writes a term by its abbreviation.

use super::budget::{MAX_NODES, OPENED_NODES};
use super::{Variable, Window};
use crate::syntax::form::Form;
use crate::view::abbreviations::Abbreviation;
use crate::view::printer::Printer;

pub(super) enum Choice {
    /// The term has no abbreviation.
    Unnamed,
    ByName(Abbreviation),
    /// It has one, but is written out within this budget. Its parent has counted it as one node.
    InFull(u32),
}

pub(super) struct Naming<'p> {
    printer: &'p Printer,
    /// The budget of the whole window.
    nodes: u32,
    /// The nodes that are written out because the reader opened their name.
    opened: Vec<(usize, String)>,
}

impl<'p> Naming<'p> {
    pub(super) fn new(printer: &'p Printer, nodes: u32) -> Self {
        Self { printer, nodes, opened: Vec::new() }
    }

    /// `must_open` if something inside the node has to be seen.
    pub(super) fn choose(&mut self, window: &Window, node: usize, must_open: bool) -> Choice {
        let Some(abbreviation) = self.printer.abbreviation(&window.nodes[node].term) else { return Choice::Unnamed };
        let (name, has_room) = (&abbreviation.name, node < MAX_NODES);
        let is_around =
            |(outer, own): &&(usize, String)| own == name && window.ancestry(node).any(|above| above == *outer);
        let levels = self.printer.opened.iter().filter(|&opened| opened == name).count();
        if has_room && levels > self.opened.iter().filter(is_around).count() {
            self.opened.push((node, abbreviation.name));
            Choice::InFull(OPENED_NODES.max(self.nodes))
        } else if must_open || would_confuse(window, node, &abbreviation) {
            Choice::InFull(if has_room { self.nodes } else { 0 })
        } else {
            Choice::ByName(abbreviation)
        }
    }

    /// A recursive definition says `rec` where it `is_evaluated`, so that the step that unfolds it can be seen.
    pub(super) fn form<'t>(&self, abbreviation: Abbreviation, is_evaluated: bool) -> Form<'t> {
        let (name, is_recursive) = (abbreviation.name.clone(), abbreviation.is_recursive);
        let mut used = self.printer.used.borrow_mut();
        match used.iter_mut().find(|own| own.name == name) {
            Some(own) if own.is_recursive => *own = abbreviation,
            Some(_) => {}
            None => used.push(abbreviation),
        }
        if is_recursive && is_evaluated { Form::recursion(name) } else { Form::abbreviation(name) }
    }
}

/// A name is not written in its own definition, nor where a variable of that name is bound. A recursive definition is
/// named inside the function that it has unfolded to.
fn would_confuse(window: &Window, node: usize, abbreviation: &Abbreviation) -> bool {
    let Some(x) = abbreviation.variable else { return false };
    let mut above = window.ancestry(node).skip(1).take(if abbreviation.is_recursive { 1 } else { usize::MAX });
    above.any(|above| window.nodes[above].term.as_let().is_some_and(|(defined, ..)| defined == x))
        || matches!(window.binder_of(node, x), Variable::Bound(..))
}
