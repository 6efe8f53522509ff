//! A proof of any size as nested boxes, folded to fit.

use std::collections::VecDeque;
use std::ops::Range;

use super::proof::Inference;
use crate::engine::derivation::Id;

/// No window holds more boxes, or nests them deeper.
const MAX_BOXES: usize = 130;
const MAX_DEPTH: usize = 28;
/// A proof unfolds by itself up to about a screen of lines.
const LINES: usize = 30;
/// A proof this small starts unfolded, however large its judgements.
const SMALL: u64 = 16;
/// The window shows one ancestor of the focus for each so many columns of its width.
const COLUMNS_PER_LEVEL: usize = 24;

/// A tree of judgements, of which the root is 0.
pub trait Proof {
    /// Its number in pre-order. Unlike the id, it does not depend on what is in memory.
    fn number(&self, id: Id) -> u64;
    fn size(&self, id: Id) -> u64;
    /// `None` if they are not in memory.
    fn premises(&self, id: Id) -> Option<Vec<Id>>;
    /// Whether the focus is above this judgement. The focus is the judgement that the reader should see first.
    fn leads_to_focus(&self, id: Id) -> bool;
    fn write(&self, id: Id, depth: usize) -> JudgementView;
}

pub struct JudgementView {
    /// With all of its premises folded.
    pub inference: Inference,
    /// The small steps that it covers: from this state to that one.
    pub steps: Option<(u64, u64)>,
    /// The step-by-step display has just written it, or its result.
    pub is_latest: bool,
}

/// What the reader has asked to see. Judgements are given by their number.
#[derive(Clone, Default, PartialEq)]
pub struct Request {
    /// The judgement at the bottom of the window. If `None`, it is chosen so that the focus is shown.
    pub root: Option<u64>,
    pub folded: Vec<u64>,
    pub unfolded: Vec<u64>,
    /// Shows only what has been written by this beat of the derivation's `Clock`.
    pub reveal: Option<u64>,
    pub selected: Option<u64>,
    pub columns: usize,
}

pub struct Boxes {
    /// The first is the root of the window.
    pub boxes: Vec<JudgementBox>,
    /// The judgement that the window's root is a premise of, and how many there are down to the real root.
    pub below: Option<(u64, usize)>,
    /// A judgement whose premises must be derived again before they can be shown.
    pub(crate) wanted: Option<Id>,
}

pub struct JudgementBox {
    pub number: u64,
    pub written: JudgementView,
    /// Indices of boxes, in the rule's order.
    pub premises: Vec<usize>,
    /// The premises after those, for which the window has no room.
    pub more_premises: usize,
    /// There is no room to unfold it here: it must become the window's root.
    pub is_cramped: bool,
    pub depth: usize,
    pub id: Id,
    /// Without its premises.
    own: Size,
}

#[derive(Clone, Copy, Default)]
struct Size {
    columns: usize,
    lines: usize,
}

impl Boxes {
    pub fn new(proof: &dyn Proof, request: &Request) -> Self {
        let mut window = Self { boxes: Vec::new(), below: None, wanted: None };
        let mut path_to = |number: u64| {
            window.path_where(proof, |id| proof.number(id) < number && number < proof.number(id) + proof.size(id))
        };
        let (mut to_root, to_selected) = (path_to(request.root.unwrap_or(0)), path_to(request.selected.unwrap_or(0)));
        let premises = to_root.last().and_then(|&parent| proof.premises(parent)).unwrap_or_default();
        let mut root =
            premises.into_iter().find(|&id| Some(proof.number(id)) == request.root).or_else(|| to_root.pop());
        let to_focus = window.path_where(proof, |id| proof.leads_to_focus(id));
        let levels = if proof.size(0) <= SMALL { MAX_DEPTH } else { (request.columns / COLUMNS_PER_LEVEL).clamp(2, 9) };
        let is_in_sight = to_focus.len() <= to_root.len() + levels
            && (to_root.is_empty() || to_focus.get(to_root.len()) == root.as_ref());
        // The root that the reader chose is kept, unless the step-by-step display has moved the focus out of sight.
        if !is_in_sight && (request.reveal.is_some() || request.root.is_none()) {
            to_root = to_focus[..to_focus.len().saturating_sub(levels)].to_vec();
            root = to_focus.get(to_root.len()).copied();
        }
        window.below = to_root.last().map(|&parent| (proof.number(parent), to_root.len()));
        window.add(proof, root.unwrap_or(0), 0);
        let paths = [&to_focus, &to_selected];
        window.unfold(proof, request, |id, depth| paths.iter().any(|way| way.get(to_root.len() + depth) == Some(&id)));
        window
    }

    /// The path from the root through the judgements for which `holds`.
    fn path_where(&mut self, proof: &dyn Proof, holds: impl Fn(Id) -> bool) -> Vec<Id> {
        let next = |&id: &Id| {
            let premises = proof.premises(id);
            self.wanted = self.wanted.or(premises.is_none().then_some(id));
            premises?.into_iter().find(|&premise| holds(premise))
        };
        std::iter::successors(holds(0).then_some(0), next).collect()
    }

    /// Unfolds what was asked for or `must_open` first, then whatever still fits, the largest first.
    fn unfold(&mut self, proof: &dyn Proof, request: &Request, must_open: impl Fn(Id, usize) -> bool) {
        let is_small = proof.size(self.boxes[0].id) <= SMALL;
        let (mut pending, mut optional) = (VecDeque::from([0]), Vec::new());
        loop {
            while let Some(index) = pending.pop_front() {
                let JudgementBox { id, number, depth, .. } = self.boxes[index];
                if self.boxes[index].written.inference.folded == 0 || request.folded.contains(&number) {
                    continue;
                }
                if is_small || index == 0 || must_open(id, depth) || request.unfolded.contains(&number) {
                    pending.extend(self.open(proof, index, true));
                } else {
                    optional.push(index);
                }
            }
            optional.sort_by_key(|&index| self.boxes[index].written.inference.folded);
            let Some(largest) = optional.pop() else { return };
            pending.extend(self.open_if_it_fits(proof, largest, request.columns));
        }
    }

    /// Adds the boxes of the premises of the box `index`, and gives their indices.
    fn open(&mut self, proof: &dyn Proof, index: usize, is_asked_for: bool) -> Range<usize> {
        let JudgementBox { id, depth, .. } = self.boxes[index];
        let first = self.boxes.len();
        if depth >= MAX_DEPTH || first >= MAX_BOXES {
            self.boxes[index].is_cramped = true;
        } else if let Some(premises) = proof.premises(id) {
            self.boxes[index].more_premises = premises.len().saturating_sub(MAX_BOXES);
            premises.into_iter().take(MAX_BOXES).for_each(|premise| self.add(proof, premise, depth + 1));
            self.boxes[index].premises = (first..self.boxes.len()).collect();
        } else if is_asked_for {
            self.wanted.get_or_insert(id);
        }
        first..self.boxes.len()
    }

    /// Like `open`, but undoes it if the window would outgrow the screen.
    fn open_if_it_fits(&mut self, proof: &dyn Proof, index: usize, columns: usize) -> Range<usize> {
        let before = self.size_with_premises(0, columns);
        let added = self.open(proof, index, false);
        let after = self.size_with_premises(0, columns);
        let fits = after.columns <= columns.max(before.columns) && after.lines <= LINES.max(before.lines);
        if !fits || self.boxes.len() >= MAX_BOXES / 2 {
            self.boxes[index].premises.clear();
            self.boxes.truncate(added.start);
        }
        added.start..self.boxes.len()
    }

    /// Borders included. Premises that do not fit side by side in `room` columns go on several rows.
    fn size_with_premises(&self, index: usize, room: usize) -> Size {
        let (shown, room) = (&self.boxes[index], room.saturating_sub(2));
        let (mut whole, mut row) = (shown.own, Size::default());
        for premise in shown.premises.iter().map(|&premise| self.size_with_premises(premise, room)) {
            if row.columns + premise.columns > room {
                whole.lines += std::mem::take(&mut row).lines;
            }
            whole.columns = whole.columns.max(row.columns + premise.columns);
            row = Size { columns: row.columns + premise.columns + 1, lines: row.lines.max(premise.lines) };
        }
        let fold_button = usize::from(shown.premises.is_empty() && shown.written.inference.folded > 0);
        Size { columns: whole.columns + 2, lines: whole.lines + row.lines + fold_button }
    }

    fn add(&mut self, proof: &dyn Proof, id: Id, depth: usize) {
        let written = proof.write(id, depth);
        let Inference { conclusion, condition, .. } = &written.inference;
        let columns = conclusion.width().max(condition.width() * 4 / 5 + 10);
        // The bar and the borders take the height of two lines.
        let own = Size { columns, lines: conclusion.lines().len() + 2 };
        self.boxes.push(JudgementBox {
            number: proof.number(id),
            written,
            premises: Vec::new(),
            more_premises: 0,
            is_cramped: false,
            depth,
            id,
            own,
        });
    }
}
