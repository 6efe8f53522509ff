//! How a window's budget of nodes is shared among subterms. What is near the focus is folded last.

use crate::syntax::form::{Form, Piece};
use crate::term::Term;
use crate::view::printer::Printer;

/// What the reader opens gets at least this budget of its own, so that the rest of the window stays as it is.
pub(super) const OPENED_NODES: u32 = 60;
/// A window this large opens nothing more.
pub(super) const MAX_NODES: usize = 700;
/// With a smaller budget, a function that does not fit hides all of its body rather than bits of it.
const MIN_BUDGET_FOR_A_BODY: u32 = 80;

/// How much of a term to show.
#[derive(Clone, Copy, Default)]
pub(crate) struct Budget<'p> {
    /// About this many nodes.
    pub nodes: u32,
    /// The path to a subterm that is always shown, and gets the most room.
    pub focus: Option<&'p [u8]>,
}

/// The budget of each piece of a form. The child that holds the focus takes what it needs. The others share the rest,
/// the smallest first, so that what they do not need goes to the larger ones.
pub(super) fn shares<'p>(
    term: &Term,
    form: &Form,
    budget: Budget<'p>,
    may_hide_body: bool,
    printer: &Printer,
) -> Vec<Budget<'p>> {
    let size = |term: &Term| printer.size(term, budget.nodes);
    let mut left = match budget.nodes {
        nodes if nodes > term.children().map(size).fold(0, u32::saturating_add) => u32::MAX,
        nodes if may_hide_body && budget.focus.is_none() && nodes < MIN_BUDGET_FOR_A_BODY => 0,
        nodes => nodes.saturating_sub(1),
    };
    let mut shares = vec![Budget::default(); form.pieces.len()];
    let mut others = Vec::new();
    for (index, piece) in form.pieces.iter().enumerate() {
        let Piece::Child(child, path, _) = piece else { continue };
        match budget.focus.and_then(|focus| focus.strip_prefix(&path[..])) {
            None => others.push((size(child), index)),
            focus => {
                shares[index] = Budget { nodes: size(child).min(left), focus };
                left -= shares[index].nodes;
            }
        }
    }
    others.sort_unstable();
    for (waiting, &(size, index)) in (1..=others.len() as u32).rev().zip(&others) {
        shares[index].nodes = size.min(left / waiting);
        left -= shares[index].nodes;
    }
    shares
}
