//! A window on a derivation: nested boxes, folded to fit, and revealed up to a beat.

use std::collections::{HashMap, VecDeque};

use super::formula::{Class, Formula, Marks};
use super::memory;
pub use super::proof::Status;
use super::scribe::{BRIEF, LINE, Scribe, environment_name, related, relation};
use crate::engine::attempt::Side;
use crate::engine::derivation::{Cause, Derivation, Id};
use crate::engine::memory::Memory;
use crate::engine::rule::{Label, Storage};
use crate::languages::stuck::diagnose;
use crate::sort::Sort;
use crate::syntax::{Const, Kind, Term};

/// No window holds more boxes, or nests them deeper.
const MAX_BOXES: usize = 130;
const MAX_DEPTH: usize = 28;
/// A derivation this small starts unfolded, however wide.
const SMALL: u64 = 16;
/// The window starts this far above a judgement that must be seen.
const LEVELS_ABOVE: usize = 9;
/// A judgement wraps at this many columns.
const WRAP: usize = 56;
const MAX_LEGEND: usize = 24;

/// What the reader has asked to see. Judgements are given by their number in evaluation order.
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
    /// Environments by name.
    pub legend: Vec<(Formula, Formula)>,
    /// A judgement whose premises must be derived again before they can be shown.
    pub wanted: Option<Id>,
}

pub struct JudgementBox {
    pub number: u64,
    pub judgement: Formula,
    pub rule: Option<Label>,
    pub condition: Formula,
    /// Indices of boxes, in the rule's order.
    pub premises: Vec<usize>,
    /// The judgements above it that are not shown.
    pub folded: u64,
    pub status: Status,
    /// The small steps that it covers: from this state to that one.
    pub steps: (u64, u64),
    /// The last beat wrote it, or its result.
    pub is_latest: bool,
    /// There is no room to unfold it here: it must become the window's root.
    pub is_cramped: bool,
    id: Id,
    pub depth: usize,
}

struct Builder<'a> {
    derivation: &'a Derivation,
    request: &'a Request,
    scribe: &'a Scribe,
    boxes: Vec<JudgementBox>,
    widths: Vec<usize>,
    wanted: Option<Id>,
}

impl Boxes {
    pub fn new(derivation: &Derivation, request: &Request, scribe: &Scribe) -> Self {
        let mut builder = Builder { derivation, request, scribe, boxes: Vec::new(), widths: Vec::new(), wanted: None };
        let to_root = builder.path_to_number(request.root.unwrap_or(0));
        let to_point = builder.path_to_point();
        let to_selected = builder.path_to_number(request.selected.unwrap_or(0));
        let is_in_sight = to_point.starts_with(&to_root) && to_point.len() - to_root.len() <= LEVELS_ABOVE + 3;
        // The reader's own root stands, unless the blackboard has moved on.
        let follows = !is_in_sight && (request.reveal.is_some() || request.root.is_none());
        let to_root =
            if follows { &to_point[..to_point.len().saturating_sub(LEVELS_ABOVE).max(1)] } else { &to_root[..] };
        let root = to_root[to_root.len() - 1];
        builder.add(root, 0);
        builder.unfold(to_root.len() - 1, [&to_point, &to_selected]);
        let below = derivation.judgements[root].parent.map(|parent| (builder.number(parent), to_root.len() - 1));
        Self { legend: legend(&builder.boxes, scribe), boxes: builder.boxes, below, wanted: builder.wanted }
    }
}

impl Builder<'_> {
    fn number(&self, id: Id) -> u64 {
        self.derivation.judgements[id].opened.judgements
    }

    /// From the root, into the premise for which `holds`, for as long as there is one.
    fn descend(&mut self, is_there: impl Fn(Id) -> bool, holds: impl Fn(Id) -> bool) -> Vec<Id> {
        let mut path = vec![0];
        while let Some(&id) = path.last().filter(|&&id| !is_there(id)) {
            if self.derivation.needs_exploring(id) {
                self.wanted.get_or_insert(id);
            }
            let Some(&premise) =
                self.derivation.judgements[id].premises.iter().flatten().find(|&&premise| holds(premise))
            else {
                break;
            };
            path.push(premise);
        }
        path
    }

    fn path_to_number(&mut self, number: u64) -> Vec<Id> {
        let derivation = self.derivation;
        let span = |id: Id| derivation.judgements[id].opened.judgements..derivation.closed(id).judgements;
        self.descend(|id| span(id).start == number || !span(id).contains(&number), |id| span(id).contains(&number))
    }

    /// To the judgement that matters: the last one written, or the one that fails.
    fn path_to_point(&mut self) -> Vec<Id> {
        let derivation = self.derivation;
        match self.request.reveal {
            Some(beat) => {
                let holds =
                    |id: Id| derivation.judgements[id].opened.beats < beat && beat <= derivation.closed(id).beats;
                self.descend(|id| is_written_at(derivation, id, beat) || !holds(id), holds)
            }
            None if derivation.end.as_ref().is_some_and(|end| matches!(end.cause, Cause::Limit)) => vec![0],
            None => {
                let is_open = |id: Id| derivation.judgements[id].concluded.is_none();
                self.descend(|id| !is_open(id) || derivation.needs_exploring(id), is_open)
            }
        }
    }

    /// Unfolds what was asked for and the way to the point first, then whatever still fits, the largest first.
    /// `level` is how deep the window's root is.
    fn unfold(&mut self, level: usize, ways: [&[Id]; 2]) {
        let (derivation, request) = (self.derivation, self.request);
        let is_small = derivation.size(self.boxes[0].id) <= SMALL;
        let mut pending = VecDeque::from([0]);
        let mut optional = Vec::new();
        while let Some((index, is_asked)) =
            pending.pop_front().map(|i| (i, true)).or_else(|| optional.pop().map(|i| (i, false)))
        {
            let JudgementBox { id, number, depth, folded, .. } = self.boxes[index];
            if folded == 0 || request.folded.contains(&number) {
                continue;
            }
            let is_on_the_way = ways.iter().any(|way| way.len() > level + depth + 1 && way[level + depth] == id);
            if is_asked && !(is_small || index == 0 || is_on_the_way || request.unfolded.contains(&number)) {
                optional.push(index);
                optional.arrange_by(|&index| self.boxes[index].folded);
                continue;
            }
            if depth >= MAX_DEPTH || self.boxes.len() >= MAX_BOXES {
                self.boxes[index].is_cramped = true;
                continue;
            }
            if derivation.needs_exploring(id) {
                self.wanted = self.wanted.or(is_asked.then_some(id));
                continue;
            }
            let (before, width) = (self.boxes.len(), self.width(0));
            let written =
                |&premise: &Id| request.reveal.is_none_or(|beat| derivation.judgements[premise].opened.beats < beat);
            let premises: Vec<_> = derivation
                .premises(id)
                .into_iter()
                .filter(written)
                .map(|premise| self.add(premise, depth + 1))
                .collect();
            self.boxes[index].premises = premises;
            if is_asked || (self.width(0) <= request.columns.max(width) && self.boxes.len() < MAX_BOXES / 2) {
                self.boxes[index].folded = 0;
                pending.extend(before..self.boxes.len());
            } else {
                self.boxes[index].premises.clear();
                self.boxes.truncate(before);
                self.widths.truncate(before);
            }
        }
    }

    /// In columns, with about three for each border.
    fn width(&self, index: usize) -> usize {
        self.widths[index].max(self.boxes[index].premises.iter().map(|&premise| self.width(premise) + 1).sum()) + 2
    }

    fn add(&mut self, id: Id, depth: usize) -> usize {
        let (derivation, scribe, beat) = (self.derivation, self.scribe, self.request.reveal.unwrap_or(u64::MAX));
        let (judgement, closed) = (&derivation.judgements[id], derivation.closed(id));
        let concluded = judgement.concluded.as_ref().filter(|concluded| concluded.at.beats <= beat);
        let has_ended = beat >= derivation.clock().beats;
        let number = self.number(id);
        let repeats = |earlier: u64| number == earlier || number + 1 == derivation.clock().judgements;
        let status = match derivation.end.as_ref().map(|end| &end.cause) {
            _ if concluded.is_some() => Status::Concluded,
            _ if has_ended && judgement.stuck.is_some() => Status::Fails,
            Some(Cause::Repeats { earlier }) if has_ended && repeats(*earlier) => Status::Repeats,
            _ => Status::Open,
        };

        let columns = WRAP.min(self.request.columns.max(24));
        let mut term = scribe.window(&judgement.goal.term, if depth == 0 { 2 * LINE } else { BRIEF + 4 }, None);
        if let (Status::Fails, Some(stuck)) = (status, &judgement.stuck) {
            term.mark(&diagnose(stuck, scribe.semantics).culprit, Marks::CULPRIT);
        }
        let mut left = with_memory(
            &judgement.memory,
            term.lines(if depth == 0 { self.request.columns.max(24) } else { columns }),
            scribe,
        );
        if let Some(environment) = &judgement.goal.environment {
            left = left.then_symbol(", ").then(scribe.environment(environment));
        }
        let right = match concluded {
            Some(done) => with_memory(
                &done.memory,
                scribe.window(&done.value, BRIEF, None).lines(columns).marked(Marks::RESULT),
                scribe,
            ),
            None => Formula::of("?", Class::Hole),
        };
        let arrow = scribe.semantics.arrows.big;
        let written = match left.width() + right.width() > columns && right.width() > 12 {
            true => left.then(Formula::of("\n", Class::Newline)).then(relation(arrow)).then_symbol(" ").then(right),
            false => related(left, arrow, right),
        };

        let rule =
            judgement.rule.filter(|&(_, from)| from <= beat && status != Status::Fails).map(|(rule, _)| rule.label);
        let knows_side = concluded.is_some()
            || has_ended
            || derivation.premises(id).last().is_some_and(|&last| {
                matches!(judgement.side, Some(Side::Substitutes(..))) && derivation.judgements[last].opened.beats < beat
            });
        let condition = judgement.side.as_ref().filter(|_| knows_side).map(|side| self.side(side)).unwrap_or_default();
        let is_begun = judgement.opened.beats + 1 < beat;
        self.widths.push(written.width().max(condition.width() + 8).max(10));
        self.boxes.push(JudgementBox {
            number,
            judgement: written.inert(),
            rule,
            condition,
            premises: Vec::new(),
            folded: if is_begun { derivation.size(id) - 1 } else { 0 },
            status,
            steps: (judgement.opened.steps, closed.steps),
            is_latest: is_written_at(derivation, id, beat),
            is_cramped: false,
            id,
            depth,
        });
        self.boxes.len() - 1
    }

    fn side(&self, side: &Side) -> Formula {
        let scribe = self.scribe;
        match side {
            Side::Substitutes(x, v) => scribe.substitution(&scribe.name(*x), &scribe.term(v, 5)),
            Side::Updates { cell, content } => scribe.term(cell, 1).then_symbol(" ↦ ").then(scribe.term(content, 5)),
            Side::Reads(x, v) => {
                let holder = if matches!(scribe.semantics.storage, Storage::Store) { "S" } else { "ℰ" };
                Formula::of(holder, Class::Meta)
                    .then_symbol("(")
                    .then(scribe.name(*x))
                    .then_symbol(") = ")
                    .then(scribe.term(v, 3))
            }
            // Here the operation is the mathematical one, so it is written without the course's marks.
            Side::Computes { redex, result } => {
                let number = |term: &Term| scribe.term(term, 1).text();
                Formula::symbol(&match (operation(redex), redex.argument_of(Const::Random)) {
                    (Some((op, a, b)), _) if result.as_bool() == Some(false) => {
                        format!("¬({} {op} {})", number(a), number(b))
                    }
                    (Some((op, a, b)), _) if result.as_bool() == Some(true) => {
                        format!("{} {op} {}", number(a), number(b))
                    }
                    (Some((op, a, b)), _) => format!("{} {op} {} = {}", number(a), number(b), number(result)),
                    (None, bound) => format!("0 ≤ {} < {}", number(result), number(bound.unwrap_or(redex))),
                })
            }
        }
        .inert()
    }
}

fn is_written_at(derivation: &Derivation, id: Id, beat: u64) -> bool {
    let judgement = &derivation.judgements[id];
    judgement.opened.beats + 1 == beat
        || judgement.concluded.as_ref().is_some_and(|concluded| concluded.at.beats == beat)
}

fn operation(redex: &Term) -> Option<(&'static str, &Term, &Term)> {
    match redex.kind() {
        Kind::Op(op, a, b) => Some((op.text(), a, b)),
        Kind::App(op, operands) => operands.as_pair().zip(op.as_const()).map(|((a, b), op)| (op.text(), a, b)),
        _ => None,
    }
}

fn with_memory(memory: &Memory, term: Formula, scribe: &Scribe) -> Formula {
    match scribe.semantics.storage {
        Storage::None => term,
        Storage::Store => memory::store(memory, scribe).then_symbol(", ").then(term),
        Storage::Heap { .. } => memory::heap(memory, scribe).then_symbol(" : ").then(term),
    }
}

/// The environments that the boxes name, and those that these name in turn.
fn legend(boxes: &[JudgementBox], scribe: &Scribe) -> Vec<(Formula, Formula)> {
    let mentioned =
        |formula: &Formula| formula.0.iter().filter_map(|token| environment_number(&token.text)).collect::<Vec<_>>();
    let mut pending: VecDeque<usize> = boxes.iter().flat_map(|shown| mentioned(&shown.judgement)).collect();
    let mut definitions = HashMap::new();
    while let Some(number) = pending.pop_front().filter(|_| definitions.len() < MAX_LEGEND) {
        let environment = scribe.legend.borrow().environment(number).cloned();
        if let Some(environment) = environment.filter(|_| !definitions.contains_key(&number)) {
            let definition = define(&environment, scribe);
            pending.extend(mentioned(&definition));
            definitions.insert(number, definition);
        }
    }
    let mut definitions: Vec<_> = definitions.into_iter().collect();
    definitions.arrange_by(|&(number, _)| number);
    definitions.into_iter().map(|(number, definition)| (environment_name(number), definition)).collect()
}

fn environment_number(name: &str) -> Option<usize> {
    let digits = name.strip_prefix('ℰ').filter(|digits| !digits.is_empty())?;
    digits.chars().try_fold(0, |number, digit| Some(10 * number + (digit as usize).checked_sub(0x2080)?))
}

/// An environment as the extension of the one before it: `ℰ₁[x ↦ 3]`.
fn define(environment: &Term, scribe: &Scribe) -> Formula {
    let Kind::Bind(x, v, older) = environment.kind() else { return Formula::symbol("∅") };
    let binding = scribe.name(*x).then_symbol(" ↦ ").then(scribe.term(v, LINE));
    match older.kind() {
        Kind::Empty => scribe.map(std::iter::once(binding)),
        _ => scribe.environment(older).then_symbol("[").then(binding).then_symbol("]"),
    }
}
