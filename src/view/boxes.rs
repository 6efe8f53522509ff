//! A proof of any size as nested boxes, folded to fit.

use std::collections::VecDeque;
use std::ops::Range;

use super::proof::Inference;
use crate::engine::derivation::Id;
use crate::program::options::{Options, Read, words};

/// The boxes that a window opens by itself, when all are asked for, and at most.
const MAX_UNASKED: usize = 65;
const MAX_ALL: usize = 300;
const MAX_BOXES: usize = 500;
/// No box shows more premises, and no window nests boxes deeper.
const MAX_PREMISES: usize = 130;
const MAX_DEPTH: usize = 40;
/// A proof unfolds by itself up to about a screen of lines.
const LINES: usize = 30;
/// A proof this small starts unfolded, however large its judgements.
pub(super) const SMALL: u64 = 16;
/// The window shows one ancestor of the focus for each so many columns of its width.
const COLUMNS_PER_LEVEL: usize = 24;

/// In the list `unfolded`, it stands for every judgement.
pub(crate) const ALL: &str = "all";

/// A tree of judgements, of which the root is 0.
pub trait Proof {
    /// Its number in pre-order. Unlike the id, it does not depend on what is in memory.
    fn number(&self, id: Id) -> u64;
    fn size(&self, id: Id) -> u64;
    /// `None` if they are not in memory.
    fn premises(&self, id: Id) -> Option<Vec<Id>>;
    /// Whether the proof of `id` starts unfolded.
    fn is_small(&self, id: Id) -> bool {
        self.size(id) <= SMALL
    }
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
    /// In the order in which the reader opened them.
    pub unfolded: Vec<u64>,
    pub unfolds_all: bool,
    /// The derived rules rather than the exact ones, with one line for each judgement.
    pub is_compact: bool,
    /// Shows only what has been written by this beat of the derivation's `Clock`.
    pub reveal: Option<u64>,
    pub selected: Option<u64>,
    pub columns: usize,
}

impl Request {
    /// What the options ask to see of a proof, in so many columns.
    pub fn from_options(options: &Options, columns: usize) -> Self {
        Self {
            root: options.number("root"),
            folded: options.numbers("folded"),
            unfolded: options.numbers("unfolded"),
            reveal: options.number("reveal").map(|stroke| stroke.saturating_add(1)),
            selected: options.number("selected"),
            unfolds_all: words(options.text("unfolded")).any(|word| word == ALL),
            is_compact: false,
            columns,
        }
    }
}

pub struct Boxes {
    /// The first is the root of the window, and each comes before its premises.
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
    /// It is folded only because the request says so.
    pub(crate) would_be_open: bool,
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
        let levels = if proof.is_small(0) { MAX_DEPTH } else { (request.columns / COLUMNS_PER_LEVEL).clamp(2, 9) };
        let is_in_sight = to_focus.len() <= to_root.len() + levels
            && (to_root.is_empty() || to_focus.get(to_root.len()) == root.as_ref());
        // The root that the reader chose is kept, unless the step-by-step display has moved the focus out of sight.
        if !is_in_sight && (request.reveal.is_some() || request.root.is_none()) {
            to_root = to_focus[..to_focus.len().saturating_sub(levels)].to_vec();
            root = to_focus.get(to_root.len()).copied();
        }
        window.below = to_root.last().map(|&parent| (proof.number(parent), to_root.len()));
        let is_on = |path: &[Id], shown: &JudgementBox| path.get(to_root.len() + shown.depth) == Some(&shown.id);
        let mut unfolding = Unfolding { window, proof, request };
        unfolding.add(root.unwrap_or(0), 0);
        unfolding.unfold_to_fit(0, LINES, |shown| is_on(&to_focus, shown));
        unfolding.unfold_as_asked(|shown| is_on(&to_selected, shown));
        unfolding.finish()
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
}

/// A window in the making. The page first chooses its folds as if the reader had made none, and the reader's then apply
/// to the result. So a click changes one box, and no other makes up for it.
struct Unfolding<'a> {
    /// Until `finish`, it also holds the boxes that the reader has folded away.
    window: Boxes,
    proof: &'a dyn Proof,
    request: &'a Request,
}

impl Unfolding<'_> {
    /// Opens the box `top` and those above it that `must_open`, then what fits in so many lines, the largest first.
    fn unfold_to_fit(&mut self, top: usize, lines: usize, must_open: impl Fn(&JudgementBox) -> bool) {
        let is_small = self.proof.is_small(self.window.boxes[top].id);
        let opens_all = is_small || (top == 0 && self.request.unfolds_all);
        let (first, mut pending, mut optional) = (self.window.boxes.len(), VecDeque::from([top]), Vec::new());
        let has_room = |this: &Self, most: usize| this.window.boxes.len() - first < most;
        loop {
            while let Some(index) = pending.pop_front() {
                let shown = &self.window.boxes[index];
                // What the reader opened is left for later. It may not have been in memory when this choice was first made.
                let is_for_later = self.request.unfolded.contains(&shown.number);
                if index == top || must_open(shown) {
                    pending.extend(self.open(index, true));
                } else if opens_all && !is_for_later && has_room(self, MAX_ALL) {
                    // To derive all of a large proof again would use up the memory that later clicks need.
                    pending.extend(self.open(index, is_small));
                } else if !is_for_later && !opens_all {
                    optional.push(index);
                }
            }
            optional.sort_by_key(|&index| self.proof.size(self.window.boxes[index].id));
            let Some(largest) = optional.pop() else { return };
            let room = Size { columns: self.request.columns.saturating_sub(2 * self.window.boxes[top].depth), lines };
            let before = self.size_with_premises(top, room.columns);
            let added = self.open(largest, false);
            let after = self.size_with_premises(top, room.columns);
            let fits = after.columns <= room.columns.max(before.columns) && after.lines <= lines.max(before.lines);
            if fits && has_room(self, MAX_UNASKED) {
                pending.extend(added);
            } else {
                self.window.boxes[largest].premises.clear();
                self.window.boxes.truncate(added.start);
            }
        }
    }

    /// Opens the boxes that the reader has, oldest first so that a new one takes no room from them, and the way to the
    /// selected judgement.
    fn unfold_as_asked(&mut self, leads_to_selected: impl Fn(&JudgementBox) -> bool) {
        let mut tried = Vec::new();
        loop {
            let shown = self.shown();
            let turn = |&index: &usize| {
                let candidate = &self.window.boxes[index];
                let turn = self.request.unfolded.iter().position(|&number| number == candidate.number);
                let is_closed = candidate.premises.is_empty() && !self.is_folded(index) && !tried.contains(&index);
                Some((turn.or(leads_to_selected(candidate).then_some(usize::MAX)).filter(|_| is_closed)?, index))
            };
            let Some((turn, index)) = shown.iter().filter_map(turn).min().filter(|_| shown.len() < MAX_BOXES) else {
                return;
            };
            tried.push(index);
            if turn == usize::MAX {
                self.open(index, true);
            } else {
                self.unfold_to_fit(index, LINES / 2, |_| false);
            }
        }
    }

    /// The boxes that no fold of the reader's hides, each before its premises.
    fn shown(&self) -> Vec<usize> {
        let (mut shown, mut next) = (vec![0], 0);
        while let Some(&index) = shown.get(next) {
            shown.extend(self.window.boxes[index].premises.iter().filter(|_| !self.is_folded(index)));
            next += 1;
        }
        shown
    }

    fn is_folded(&self, index: usize) -> bool {
        self.request.folded.contains(&self.window.boxes[index].number)
    }

    fn finish(mut self) -> Boxes {
        let shown = self.shown();
        let mut all: Vec<_> = std::mem::take(&mut self.window.boxes).into_iter().map(Some).collect();
        let mut next = 1;
        for mut kept in shown.iter().filter_map(|&index| all[index].take()) {
            let is_folded = self.request.folded.contains(&kept.number);
            let premises = if is_folded { 0 } else { kept.premises.len() };
            kept.would_be_open = is_folded && !kept.premises.is_empty();
            kept.is_cramped =
                premises == 0 && !kept.would_be_open && (kept.depth >= MAX_DEPTH || shown.len() >= MAX_BOXES);
            kept.premises = (next..next + premises).collect();
            next += premises;
            self.window.boxes.push(kept);
        }
        self.window
    }

    /// Adds the boxes of the premises of the box `index`, and gives their indices.
    fn open(&mut self, index: usize, is_asked_for: bool) -> Range<usize> {
        let JudgementBox { id, depth, ref written, .. } = self.window.boxes[index];
        let first = self.window.boxes.len();
        if written.inference.folded == 0 || depth >= MAX_DEPTH {
            return first..first;
        }
        if let Some(premises) = self.proof.premises(id) {
            self.window.boxes[index].more_premises = premises.len().saturating_sub(MAX_PREMISES);
            premises.into_iter().take(MAX_PREMISES).for_each(|premise| self.add(premise, depth + 1));
            self.window.boxes[index].premises = (first..self.window.boxes.len()).collect();
        } else if is_asked_for {
            self.window.wanted.get_or_insert(id);
        }
        first..self.window.boxes.len()
    }

    /// Borders included. Premises that do not fit side by side in `room` columns go on several rows.
    fn size_with_premises(&self, index: usize, room: usize) -> Size {
        let (shown, room) = (&self.window.boxes[index], room.saturating_sub(2));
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

    fn add(&mut self, id: Id, depth: usize) {
        let written = self.proof.write(id, depth);
        let Inference { conclusion, condition, folded, .. } = &written.inference;
        let (beside_bar, lines) = (condition.width() * 4 / 5 + 10, conclusion.lines().len());
        let own = if self.request.is_compact && *folded > 0 {
            // The rule's name is on the line of the conclusion, and the borders take the height of another.
            Size { columns: conclusion.width() + beside_bar, lines: lines + 1 }
        } else {
            // The bar and the borders take the height of two lines.
            Size { columns: conclusion.width().max(beside_bar), lines: lines + 2 }
        };
        self.window.boxes.push(JudgementBox {
            number: self.proof.number(id),
            written,
            premises: Vec::new(),
            more_premises: 0,
            is_cramped: false,
            would_be_open: false,
            depth,
            id,
            own,
        });
    }
}
