//! The judgements of a big-step derivation, written out: for boxes, and for a typeset proof.

use std::collections::VecDeque;

use super::boxes::{Boxes, JudgementView, Proof, Request, SMALL};
use super::formula::{Class, Formula, Marks};
use super::memory;
use super::outline::Outline;
use super::printer::{BRIEF, LINE, Printer, related, relation};
use super::proof::{Inference, Status};
use crate::base::limits::{MAX_PROOF_DEPTH, MAX_TYPESET_JUDGEMENTS};
use crate::engine::attempt::Side;
use crate::engine::derivation::{Cause, Derivation, Id, Judgement};
use crate::engine::memory::Memory;
use crate::engine::rule::Storage;
use crate::languages::stuck::diagnose;
use crate::term::{Const, Kind, Term};

/// A judgement wraps at this many columns.
const WRAP: usize = 56;
/// A compact derivation of this many judgements starts unfolded. Each takes one line.
const SMALL_IF_COMPACT: u64 = 24;

/// A derivation as it stands at one beat of its step-by-step display.
pub(crate) struct DerivationView<'a> {
    derivation: &'a Derivation,
    is_compact: bool,
    printer: &'a Printer,
    /// `None` shows all.
    beat: Option<u64>,
    columns: usize,
}

impl<'a> DerivationView<'a> {
    pub(crate) fn boxes(derivation: &'a Derivation, request: &Request, printer: &'a Printer) -> Boxes {
        let (is_compact, beat, columns) = (request.is_compact, request.reveal, request.columns.max(24));
        let view = Self { derivation, is_compact, printer, beat, columns };
        let boxes = Boxes::new(&view, request);
        Boxes { wanted: boxes.wanted.and_then(|id| view.outline().premises(id).err()), ..boxes }
    }

    /// The whole derivation, as far as it is in memory and within the limits of a typeset proof.
    pub(crate) fn proof(outline: Outline<'a>, printer: &'a Printer) -> Inference {
        let Outline { derivation, is_compact } = outline;
        let mut is_shown = vec![false; derivation.judgements.len()];
        let (mut pending, mut shown) = (VecDeque::from([(0, 1)]), 1);
        while let Some((id, depth)) = pending.pop_front() {
            let premises = outline.premises(id).unwrap_or_default();
            if shown + premises.len() <= MAX_TYPESET_JUDGEMENTS && depth < MAX_PROOF_DEPTH {
                shown += premises.len();
                premises.iter().for_each(|&premise| is_shown[premise] = true);
                pending.extend(premises.into_iter().map(|premise| (premise, depth + 1)));
            }
        }
        let view = Self { derivation, is_compact, printer, beat: None, columns: usize::MAX };
        view.inference(0, &is_shown)
    }

    fn outline(&self) -> Outline<'a> {
        Outline { derivation: self.derivation, is_compact: self.is_compact }
    }

    /// Judgements are written in pre-order, since environments are numbered as they are first written.
    fn inference(&self, id: Id, is_shown: &[bool]) -> Inference {
        let (term, value, columns) = if id == 0 { (6 * LINE, LINE, 80) } else { (LINE - 8, BRIEF + 4, WRAP + 8) };
        let mut proof = self.judgement(id, term, value, columns);
        let premises = self.outline().premises(id).into_iter().flatten().filter(|&premise| is_shown[premise]);
        proof.premises = premises.map(|premise| self.inference(premise, is_shown)).collect();
        proof.folded = if proof.premises.is_empty() { self.outline().size(id) - 1 } else { 0 };
        proof
    }

    fn beat(&self) -> u64 {
        self.beat.unwrap_or(u64::MAX)
    }

    fn is_written(&self, id: Id) -> bool {
        self.derivation.judgements[id].opened.beats < self.beat()
    }

    fn is_latest(&self, id: Id) -> bool {
        let judgement = &self.derivation.judgements[id];
        let concluded_at = judgement.concluded.as_ref().map(|concluded| concluded.at.beats);
        self.beat.is_some() && (self.beat == Some(judgement.opened.beats + 1) || self.beat == concluded_at)
    }

    /// Without its premises. `term` and `value` are budgets of nodes.
    fn judgement(&self, id: Id, term: u32, value: u32, columns: usize) -> Inference {
        let (derivation, printer, beat) = (self.derivation, self.printer, self.beat());
        let judgement = &derivation.judgements[id];
        let concluded = judgement.concluded.as_ref().filter(|concluded| concluded.at.beats <= beat);
        let (has_ended, number) = (beat >= derivation.clock().beats, self.number(id));
        let repeats = |earlier: u64| number == earlier || number + 1 == derivation.clock().judgements;
        let status = match derivation.end.as_ref().map(|end| &end.cause) {
            _ if concluded.is_some() => Status::Concluded,
            _ if has_ended && judgement.stuck.is_some() => Status::Fails,
            Some(Cause::Repeats { earlier }) if has_ended && repeats(*earlier) => Status::Repeats,
            _ => Status::Open,
        };

        let mut term = printer.window(&judgement.goal.term, term, None);
        if let (Status::Fails, Some(stuck)) = (status, &judgement.stuck) {
            term.mark(&diagnose(stuck, printer.semantics).culprit, Marks::CULPRIT);
        }
        let left = left_side(judgement, term.lines(columns), printer);
        let right = concluded.map_or(Formula::of("?", Class::Hole), |done| {
            let value = printer.window(&done.value, value, None).lines(columns).marked(Marks::RESULT).denoted();
            with_memory(&done.memory, value, printer)
        });
        let arrow = printer.semantics.arrows.big;
        let conclusion = match left.width() + right.width() > columns && right.width() > 12 {
            true => left.then(Formula::of("\n", Class::Newline)).then(relation(arrow)).then_symbol(" ").then(right),
            false => related(left, arrow, right),
        };

        let has_substituted = matches!(judgement.side, Some(Side::Substitutes(..)))
            && derivation.premises(id).last().is_some_and(|&last| self.is_written(last));
        let side = judgement.side.as_ref().filter(|_| concluded.is_some() || has_ended || has_substituted);
        let side = side.filter(|side| !self.is_compact || !self.is_evident(side, id));
        let rule = judgement.rule.filter(|&(_, from)| from <= beat && status != Status::Fails);
        Inference {
            conclusion: conclusion.inert(),
            label: rule.map(|(rule, _)| printer.rule(rule.label)),
            condition: side.map(|side| self.side_condition(side)).unwrap_or_default(),
            status,
            ..Inference::default()
        }
    }

    /// Whether a side condition only says again what the conclusion does, as `3 - 1 = 2` and `[fact ← fact]` do.
    fn is_evident(&self, side: &Side, id: Id) -> bool {
        let term = &self.derivation.judgements[id].goal.term;
        match side {
            Side::Computes { .. } => operation(term).is_some_and(|(_, a, b)| a.is_value() && b.is_value()),
            Side::Substitutes(x, v) => self.printer.abbreviation(v).is_some_and(|own| own.name == x.to_string()),
            Side::Reads(..) => true,
            Side::Updates { .. } => false,
        }
    }

    fn side_condition(&self, side: &Side) -> Formula {
        let printer = self.printer;
        match side {
            Side::Substitutes(x, v) => printer.substitution(&printer.name(*x), &printer.term(v, 5)),
            Side::Updates { cell, content } => printer.term(cell, 1).then_symbol(" ↦ ").then(printer.term(content, 5)),
            Side::Reads(x, v) => {
                let holder = if matches!(printer.semantics.storage, Storage::Store) { "S" } else { "ℰ" };
                Formula::of(holder, Class::Meta)
                    .then_symbol("(")
                    .then(printer.name(*x))
                    .then_symbol(") = ")
                    .then(printer.term(v, 3).denoted())
            }
            // Here the operation is the mathematical one, so it is written without the course's marks.
            Side::Computes { redex, result } => {
                let number = |term: &Term| printer.term(term, 1).text();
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

impl Proof for DerivationView<'_> {
    fn number(&self, id: Id) -> u64 {
        self.derivation.judgements[id].opened.judgements
    }

    fn size(&self, id: Id) -> u64 {
        self.derivation.size(id)
    }

    fn premises(&self, id: Id) -> Option<Vec<Id>> {
        Some(self.outline().premises(id).ok()?.into_iter().filter(|&premise| self.is_written(premise)).collect())
    }

    fn is_small(&self, id: Id) -> bool {
        self.outline().size(id) <= if self.is_compact { SMALL_IF_COMPACT } else { SMALL }
    }

    /// The focus is the last judgement written, or else the one that fails.
    fn leads_to_focus(&self, id: Id) -> bool {
        let derivation = self.derivation;
        match self.beat {
            Some(beat) => self.is_written(id) && beat <= derivation.closed(id).beats && !self.is_latest(id),
            None if derivation.end.as_ref().is_none_or(|end| matches!(end.cause, Cause::Limit)) => false,
            None => derivation.judgements[id].concluded.is_none() && self.outline().premises(id).is_ok(),
        }
    }

    fn write(&self, id: Id, depth: usize) -> JudgementView {
        let (term, columns) = if depth == 0 { (2 * LINE, self.columns) } else { (BRIEF + 4, self.columns.min(WRAP)) };
        let opened = self.derivation.judgements[id].opened;
        let has_premises = opened.beats + 1 < self.beat() && self.premises(id).is_none_or(|own| !own.is_empty());
        let folded = if has_premises { self.outline().size(id) - 1 } else { 0 };
        JudgementView {
            inference: Inference { folded, ..self.judgement(id, term, BRIEF, columns) },
            steps: Some((opened.steps, self.derivation.closed(id).steps)),
            is_latest: self.is_latest(id),
        }
    }
}

fn operation(redex: &Term) -> Option<(&'static str, &Term, &Term)> {
    match redex.kind() {
        Kind::Op(op, a, b) => Some((op.text(), a, b)),
        Kind::App(op, operands) => operands.as_pair().zip(op.as_const()).map(|((a, b), op)| (op.text(), a, b)),
        _ => None,
    }
}

/// What stands left of the arrow: the memory, `term`, and the environment.
pub(crate) fn left_side(judgement: &Judgement, term: Formula, printer: &Printer) -> Formula {
    let left = with_memory(&judgement.memory, term, printer);
    match &judgement.goal.environment {
        Some(environment) => left.then_symbol(", ").then(printer.environment(environment)),
        None => left,
    }
}

pub(crate) fn with_memory(memory: &Memory, term: Formula, printer: &Printer) -> Formula {
    match printer.semantics.storage {
        Storage::None => term,
        Storage::Store => memory::store(memory, printer).then_symbol(", ").then(term),
        Storage::Heap { .. } => memory::heap(memory, printer).then_symbol(" : ").then(term),
    }
}
