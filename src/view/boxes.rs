//! A window on a proof of any size: nested boxes, folded to fit.

use std::collections::VecDeque;

use super::proof::{Inference, Status};
use crate::engine::derivation::Id;

/// No window holds more boxes, or nests them deeper.
const MAX_BOXES: usize = 130;
const MAX_DEPTH: usize = 28;
/// A proof unfolds by itself up to about a screen of lines.
const LINES: usize = 30;
/// A proof this small starts unfolded, however large its judgements.
const SMALL: u64 = 16;
/// Below a judgement that must be seen, the window has one level for so many of its columns.
const COLUMNS_A_LEVEL: usize = 24;

/// A tree of judgements, of which the root is 0.
pub trait Proof {
    /// Stable, and such that the judgements of a subtree follow its root.
    fn number(&self, id: Id) -> u64;
    fn size(&self, id: Id) -> u64;
    /// `None` if they are not in memory.
    fn premises(&self, id: Id) -> Option<Vec<Id>>;
    /// Whether the judgement that the reader should see is among the premises of this one, at any depth.
    fn is_above_point(&self, id: Id) -> bool;
    fn write(&self, id: Id, depth: usize) -> Written;
}

pub struct Written {
    /// With all of its premises folded.
    pub inference: Inference,
    /// The small steps that it covers: from this state to that one.
    pub steps: Option<(u64, u64)>,
    /// The last beat wrote it, or its result.
    pub is_latest: bool,
}

/// What the reader has asked to see. Judgements are given by their number.
#[derive(Clone, Default, PartialEq)]
pub struct Request {
    /// Where the window starts. If `None`, wherever shows the judgement that matters.
    pub root: Option<u64>,
    pub folded: Vec<u64>,
    pub unfolded: Vec<u64>,
    /// Only what is written by this beat.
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
    pub wanted: Option<Id>,
}

pub struct JudgementBox {
    pub number: u64,
    pub written: Written,
    /// Indices of boxes, in the rule's order.
    pub premises: Vec<usize>,
    /// There is no room to unfold it here: it must become the window's root.
    pub is_cramped: bool,
    pub depth: usize,
    pub id: Id,
    /// Without its premises.
    own: Extent,
}

#[derive(Clone, Copy, Default)]
struct Extent {
    columns: usize,
    lines: usize,
}

impl Boxes {
    pub fn new(proof: &dyn Proof, request: &Request) -> Self {
        let mut window = Self { boxes: Vec::new(), below: None, wanted: None };
        let mut way_to = |number: u64| {
            window.descend(proof, &|id| proof.number(id) < number && number < proof.number(id) + proof.size(id))
        };
        let (mut to_root, to_selected) = (way_to(request.root.unwrap_or(0)), way_to(request.selected.unwrap_or(0)));
        let premises = to_root.last().and_then(|&parent| proof.premises(parent)).unwrap_or_default();
        let mut root =
            premises.into_iter().find(|&id| Some(proof.number(id)) == request.root).or_else(|| to_root.pop());
        let to_point = window.descend(proof, &|id| proof.is_above_point(id));
        let levels = if proof.size(0) <= SMALL { MAX_DEPTH } else { (request.columns / COLUMNS_A_LEVEL).clamp(2, 9) };
        let is_in_sight = to_point.len() <= to_root.len() + levels
            && (to_root.is_empty() || to_point.get(to_root.len()) == root.as_ref());
        // The reader's own root stands, unless the blackboard has moved on.
        if !is_in_sight && (request.reveal.is_some() || request.root.is_none()) {
            to_root = to_point[..to_point.len().saturating_sub(levels)].to_vec();
            root = to_point.get(to_root.len()).copied();
        }
        window.below = to_root.last().map(|&parent| (proof.number(parent), to_root.len()));
        window.add(proof, root.unwrap_or(0), 0);
        let ways = [&to_point, &to_selected];
        window.unfold(proof, request, &|id, depth| ways.iter().any(|way| way.get(to_root.len() + depth) == Some(&id)));
        window
    }

    /// A window on a proof that is all in memory. Its judgements are numbered parents first, left to right, and
    /// revealed in that order.
    pub fn of_proof(proof: &Inference, request: &Request) -> Self {
        let mut flat = Flat(Vec::new());
        flat.add(proof, request.reveal);
        Self::new(&flat, request)
    }

    /// The judgements from the root up for which `holds`.
    fn descend(&mut self, proof: &dyn Proof, holds: &dyn Fn(Id) -> bool) -> Vec<Id> {
        let next = |&id: &Id| {
            let premises = proof.premises(id);
            self.wanted = self.wanted.or(premises.is_none().then_some(id));
            premises?.into_iter().find(|&premise| holds(premise))
        };
        std::iter::successors(holds(0).then_some(0), next).collect()
    }

    /// Unfolds what was asked for or `must_open` first, then whatever still fits, the largest first.
    fn unfold(&mut self, proof: &dyn Proof, request: &Request, must_open: &dyn Fn(Id, usize) -> bool) {
        let is_small = proof.size(self.boxes[0].id) <= SMALL;
        let (mut pending, mut optional) = (VecDeque::from([0]), Vec::new());
        while let Some((index, is_asked)) =
            pending.pop_front().map(|i| (i, true)).or_else(|| optional.pop().map(|i| (i, false)))
        {
            let JudgementBox { id, number, depth, .. } = self.boxes[index];
            if self.boxes[index].written.inference.folded == 0 || request.folded.contains(&number) {
                continue;
            } else if is_asked
                && !(is_small || index == 0 || must_open(id, depth) || request.unfolded.contains(&number))
            {
                optional.push(index);
                optional.sort_by_key(|&index| self.boxes[index].written.inference.folded);
                continue;
            } else if depth >= MAX_DEPTH || self.boxes.len() >= MAX_BOXES {
                self.boxes[index].is_cramped = true;
                continue;
            }
            let Some(premises) = proof.premises(id) else {
                self.wanted = self.wanted.or(is_asked.then_some(id));
                continue;
            };
            let (before, was) = (self.boxes.len(), self.extent(0, request.columns));
            premises.into_iter().take(MAX_BOXES).for_each(|premise| self.add(proof, premise, depth + 1));
            self.boxes[index].premises = (before..self.boxes.len()).collect();
            let Extent { columns, lines } = self.extent(0, request.columns);
            let fits = columns <= request.columns.max(was.columns) && lines <= LINES.max(was.lines);
            if is_asked || (fits && self.boxes.len() < MAX_BOXES / 2) {
                pending.extend(before..self.boxes.len());
            } else {
                self.boxes[index].premises.clear();
                self.boxes.truncate(before);
            }
        }
    }

    /// Borders included. Premises that do not fit side by side in `room` columns go on several rows.
    fn extent(&self, index: usize, room: usize) -> Extent {
        let (shown, room) = (&self.boxes[index], room.saturating_sub(2));
        let (mut whole, mut row) = (shown.own, Extent::default());
        for premise in shown.premises.iter().map(|&premise| self.extent(premise, room)) {
            if row.columns + premise.columns > room {
                whole.lines += std::mem::take(&mut row).lines;
            }
            whole.columns = whole.columns.max(row.columns + premise.columns);
            row = Extent { columns: row.columns + premise.columns + 1, lines: row.lines.max(premise.lines) };
        }
        let fold_button = usize::from(shown.premises.is_empty() && shown.written.inference.folded > 0);
        Extent { columns: whole.columns + 2, lines: whole.lines + row.lines + fold_button }
    }

    fn add(&mut self, proof: &dyn Proof, id: Id, depth: usize) {
        let written = proof.write(id, depth);
        let Inference { conclusion, condition, .. } = &written.inference;
        let columns = conclusion.width().max(condition.width() * 4 / 5 + 10);
        // The bar and the borders take the height of two lines.
        let own = Extent { columns, lines: conclusion.lines().len() + 2 };
        self.boxes.push(JudgementBox {
            number: proof.number(id),
            written,
            premises: Vec::new(),
            is_cramped: false,
            depth,
            id,
            own,
        });
    }
}

/// Each inference with its premises, the end of its subtree, and whether that holds the judgement to see: the latest
/// one that is revealed, or else one that fails.
struct Flat<'a>(Vec<(&'a Inference, Vec<Id>, Id, bool)>);

impl<'a> Flat<'a> {
    fn add(&mut self, inference: &'a Inference, revealed: Option<u64>) -> Id {
        let id = self.0.len();
        self.0.push((inference, Vec::new(), 0, false));
        let add =
            |premise| revealed.is_none_or(|most| (self.0.len() as u64) < most).then(|| self.add(premise, revealed));
        let premises: Vec<_> = inference.premises.iter().map_while(add).collect();
        let is_point = revealed.map_or(inference.status == Status::Fails, |most| id as u64 + 1 == most);
        let holds_point = is_point || premises.iter().any(|&premise| self.0[premise].3);
        self.0[id] = (inference, premises, self.0.len(), holds_point);
        id
    }
}

impl Proof for Flat<'_> {
    fn number(&self, id: Id) -> u64 {
        id as u64
    }

    fn size(&self, id: Id) -> u64 {
        (self.0[id].2 - id) as u64
    }

    fn premises(&self, id: Id) -> Option<Vec<Id>> {
        Some(self.0[id].1.clone())
    }

    fn is_above_point(&self, id: Id) -> bool {
        self.0[id].3
    }

    fn write(&self, id: Id, _: usize) -> Written {
        let own = self.0[id].0;
        let (conclusion, label, condition) = (own.conclusion.clone(), own.label.clone(), own.condition.clone());
        let folded = own.folded + self.size(id) - 1;
        let inference = Inference { premises: Vec::new(), conclusion, label, condition, status: own.status, folded };
        Written { inference, steps: None, is_latest: false }
    }
}
