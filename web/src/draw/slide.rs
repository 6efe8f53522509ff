//! A proof as a slide: it folds, furthest from the judgement at hand first, until it is whole in large type.

use petitpas::session::{Boxes, Request};
use web_sys::Element;
use yew::prelude::*;

use super::viewport::is_legible;
use crate::hooks::{use_size, use_state_for};
use crate::ui::Ui;

/// What `draw` gives for the request. In a lecture its `boxes` are folded further, until they fit the `panel`.
#[hook]
pub fn use_fitted<T, F>(panel: &NodeRef, request: &Request, ui: &Ui, draw: F, boxes: fn(&T) -> &Boxes) -> Option<T>
where
    F: FnOnce(&Request) -> Option<T>,
{
    let size = use_size(panel, ui.is_presenting());
    let (tightened, tighten) = use_state_for::<_, Option<Request>>((ui.revision, size));
    let shown = tightened.as_ref().unwrap_or(request);
    let drawn = draw(shown);
    let next = drawn.as_ref().filter(|_| ui.is_presenting()).and_then(|drawn| tighter(boxes(drawn), shown));
    let panel = panel.clone();
    use_effect(move || {
        if next.is_some() && panel.cast::<Element>().is_some_and(|panel| !is_legible(&panel, true)) {
            tighten.emit(next);
        }
    });
    drawn
}

/// Folds the deepest boxes that the reader has no need of, or else leaves out the lowest judgement.
fn tighter(Boxes { boxes, .. }: &Boxes, request: &Request) -> Option<Request> {
    let is_at_hand = |index: usize| boxes[index].written.is_latest || request.selected == Some(boxes[index].number);
    // Whether a box holds one for which `holds`. Premises come after their conclusion.
    let holding = |holds: &dyn Fn(usize) -> bool| {
        let mut holding = vec![false; boxes.len()];
        for index in (0..boxes.len()).rev() {
            holding[index] = boxes[index].premises.iter().any(|&premise| holding[premise] || holds(premise));
        }
        holding
    };
    let is_unfolded = |index: usize| request.unfolded.contains(&boxes[index].number);
    let is_wanted = |index: usize| is_at_hand(index) || is_unfolded(index);
    let (holds_wanted, holds_at_hand) = (holding(&is_wanted), holding(&is_at_hand));
    let is_open = |index: usize| !boxes[index].premises.is_empty() && !request.folded.contains(&boxes[index].number);
    let may_fold = |&index: &usize| is_open(index) && !holds_wanted[index] && !is_unfolded(index);
    let foldable = || (1..boxes.len()).filter(may_fold).map(|index| &boxes[index]);

    let mut next = request.clone();
    let towards_hand = boxes[0].premises.iter().find(|&&premise| holds_at_hand[premise] || is_at_hand(premise));
    if let Some(deepest) = foldable().map(|shown| shown.depth).max() {
        next.folded.extend(foldable().filter(|shown| shown.depth == deepest).map(|shown| shown.number));
    } else if let Some(&premise) = towards_hand {
        next.root = Some(boxes[premise].number);
    } else if may_fold(&0) {
        next.folded.push(boxes[0].number);
    }
    (next != *request).then_some(next)
}
