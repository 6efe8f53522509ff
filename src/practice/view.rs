//! An exercise as plain data for a screen. It leaves out whatever the student has yet to find.

use super::configuration::Configuration;
use super::derivation::{DerivationExercise, Question};
use super::finding::{Cited, Place};
use super::reduction::{ReductionExercise, Stage};
use crate::base::limits::MAX_PRACTISED_NODES;
use crate::engine::Outcome;
use crate::engine::derivation::Id;
use crate::engine::moment::Moment;
use crate::engine::rule::Label;
use crate::languages::ProofStyle;
use crate::term::{Path, Sugar, Term};
use crate::view::boxes::{Boxes, JudgementView, Proof, Request};
use crate::view::decomposition::Decomposition;
use crate::view::formula::{Class, Formula, Marks};
use crate::view::judgement::{left_side, with_memory};
use crate::view::printer::{LINE, Printer, related};
use crate::view::proof::{Inference, Status};
use crate::view::schema::typeset;
use crate::view::sheet::{Part, contexts, sheet};
use crate::view::step::{Next, Room, StepView, TraceLine, within_hidden_frames};
use crate::view::window::Window;
use crate::view::{memory, message};

/// Characters of a line that are shown on either side of a syntax error.
const EXCERPT: usize = 60;
/// A window shows the whole path to its focus, so a deep term is first cut down to this many levels above the place.
const LEVELS_AROUND_A_PLACE: usize = 31;

impl ReductionExercise {
    /// The view's `redexes` are the nodes that the student may click: all that have the shape of a redex, real or not.
    pub(crate) fn view(&self, marked_place: Option<(&Place, Marks)>, printer: &Printer) -> StepView {
        let (cell, term) = self.shown();
        let mut window = whole(term, printer);
        if let Some(target) = self.target().filter(|_| matches!(self.stage, Stage::Name | Stage::Write)) {
            window.mark(target, Marks::REDEX);
        }
        if let Some((Place::In(_, path), marks)) = marked_place.filter(|(place, _)| self.shows(place)) {
            window.mark(path, marks);
        }
        let may_be_redex =
            |&node: &usize| printer.semantics.axioms.iter().any(|axiom| axiom.shape == window.nodes[node].term.shape());
        let redexes = (0..window.nodes.len()).filter(may_be_redex).collect();
        // This moment has no step, so that nothing drawn from it gives the redex away.
        let state = self.current.state();
        let moment = Moment { before: state.clone(), after: state, fired: Err(Outcome::Value) };
        let (term, forced) = match cell {
            Some(cell) => (whole(&self.current.term, printer), Some((printer.term(cell, 1), window))),
            None => (window, None),
        };
        StepView {
            count: self.earlier.len() as u64,
            recent: Vec::new(),
            room: Room::default(),
            arrived_by: self.arrived_by(self.earlier.len()),
            term,
            hidden_frames: 0,
            forced,
            memory: memory::view(&Decomposition::new(&moment, false, 0), None, printer),
            next: Next::Unknown,
            redexes,
            moment,
        }
    }

    /// The terms that the reader has reduced so far.
    pub(crate) fn lines(&self, printer: &Printer) -> Vec<TraceLine> {
        let line = |(count, (configuration, _)): (usize, &(Configuration, Label))| TraceLine {
            count: count as u64,
            arrived_by: self.arrived_by(count),
            term: printer.term(&configuration.term, 2 * LINE),
        };
        self.earlier.iter().enumerate().map(line).collect()
    }

    fn arrived_by(&self, count: usize) -> Option<Label> {
        Some(self.earlier.get(count.checked_sub(1)?)?.1)
    }

    /// Whether the place is in the term that is shown, where it is marked already.
    pub(crate) fn shows(&self, place: &Place) -> bool {
        matches!(place, Place::In(term, _) if term.is(self.shown().1))
    }

    /// The path that a click on `node` stands for. If sugar hides the redex inside that node, it is the redex's path.
    pub(crate) fn path_of(&self, node: usize, view: &StepView) -> Path {
        let (window, node) = (view.innermost(), view.redex_around(node).unwrap_or(node));
        match self.target() {
            Some(target) if window.find(target).0 == node => target.to_vec(),
            _ => window.path_to(node.min(window.nodes.len() - 1)),
        }
    }

    /// Once the student has found that the term is stuck, why it is.
    pub(crate) fn why_stuck(&self, printer: &Printer) -> Option<String> {
        (self.stage == Stage::Done(Outcome::Stuck))
            .then(|| message::stuck(&Moment::of(self.current.state()).after.focus, printer))
    }
}

fn whole(term: &Term, printer: &Printer) -> Window {
    printer.window(term, MAX_PRACTISED_NODES, None)
}

impl DerivationExercise {
    pub(crate) fn boxes(&self, request: &Request, printer: &Printer) -> Boxes {
        Boxes::new(&PartialDerivation { exercise: self, printer, columns: request.columns.clamp(24, 56) }, request)
    }

    /// The judgement that the question is about. For a premise, the one that it is a premise of.
    pub(crate) fn subject(&self) -> Option<Id> {
        match self.question {
            Question::Premise(id) => self.key.judgements[id].parent,
            Question::Rule(id) | Question::Result(id) => Some(id),
            Question::Done(failing) => failing,
        }
    }

    /// The rule chosen for the subject.
    pub(crate) fn rule_in_use(&self) -> Option<Cited> {
        Some(Cited::BigStep(self.chosen.get(self.subject()?)?.label.id))
    }

    /// The judgement as far as the student has written it.
    pub(crate) fn judgement(&self, id: Id, budget: u32, columns: usize, printer: &Printer) -> Formula {
        let (judgement, blank) = (&self.key.judgements[id], || Formula::of("?", Class::Hole));
        let term = |term| printer.window(term, budget, None).lines(columns);
        let goal = if id < self.is_concluded.len() { term(&judgement.goal.term) } else { blank() };
        let left = left_side(judgement, goal, printer);
        let concluded = judgement.concluded.as_ref().filter(|_| self.is_concluded.get(id) == Some(&true));
        let right = concluded.map(|done| with_memory(&done.memory, term(&done.value).marked(Marks::RESULT), printer));
        related(left, printer.semantics.arrows.big, right.unwrap_or_else(blank)).inert()
    }

    /// Once the student has found the judgement that fails, why it does.
    pub(crate) fn why_stuck(&self, printer: &Printer) -> Option<String> {
        let Question::Done(Some(id)) = self.question else { return None };
        Some(message::stuck(self.key.judgements[id].stuck.as_ref()?, printer))
    }

    /// Counts the judgements written so far, and the blank one that is being asked for.
    fn judgements_shown(&self) -> usize {
        self.is_concluded.len() + usize::from(matches!(self.question, Question::Premise(_)))
    }
}

struct PartialDerivation<'a> {
    exercise: &'a DerivationExercise,
    printer: &'a Printer,
    columns: usize,
}

impl PartialDerivation<'_> {
    fn current(&self) -> Option<Id> {
        if let Question::Premise(id) = self.exercise.question { Some(id) } else { self.exercise.subject() }
    }
}

impl Proof for PartialDerivation<'_> {
    fn number(&self, id: Id) -> u64 {
        id as u64
    }

    fn size(&self, id: Id) -> u64 {
        self.exercise.key.size(id).min((self.exercise.judgements_shown() - id) as u64)
    }

    fn premises(&self, id: Id) -> Option<Vec<Id>> {
        Some(
            self.exercise
                .key
                .premises(id)
                .into_iter()
                .filter(|&premise| premise < self.exercise.judgements_shown())
                .collect(),
        )
    }

    fn leads_to_focus(&self, id: Id) -> bool {
        self.current().is_some_and(|current| id < current && (current as u64) < id as u64 + self.size(id))
    }

    fn write(&self, id: Id, _: usize) -> JudgementView {
        let exercise = self.exercise;
        let status = match exercise.question {
            Question::Done(Some(failing)) if failing == id => Status::Fails,
            _ if exercise.is_concluded.get(id) == Some(&true) => Status::Concluded,
            _ => Status::Open,
        };
        let inference = Inference {
            label: exercise.chosen.get(id).map(|rule| self.printer.rule(rule.label)),
            status,
            folded: self.size(id) - 1,
            ..Inference::stated(exercise.judgement(id, MAX_PRACTISED_NODES, self.columns, self.printer))
        };
        JudgementView { inference, steps: None, is_latest: status == Status::Open && self.current() == Some(id) }
    }
}

impl Cited {
    /// The entries of the rule sheet that are cited.
    pub(crate) fn rules(self, with_environments: bool, printer: &Printer) -> Vec<Inference> {
        let semantics = printer.semantics;
        let (part, id) = match self {
            Self::SmallStep(id) => (Part::SmallSteps, id),
            Self::BigStep(id) => (Part::BigSteps, id),
            Self::Values if !semantics.values.is_empty() => return vec![Inference::stated(typeset(semantics.values))],
            Self::Values | Self::Contexts => {
                return vec![Inference::stated(contexts(printer))];
            }
        };
        let mut sections = sheet(printer, ProofStyle::Rules, with_environments).into_iter();
        let mut rules = sections.find(|section| section.part == part).map(|section| section.rules).unwrap_or_default();
        rules.retain(|rule| rule.label.as_ref().is_some_and(|label| label.id == id));
        rules
    }
}

impl Place {
    /// The term, or the line of `written`, with the place marked.
    pub(crate) fn marked(&self, written: &str, printer: &Printer) -> Formula {
        match self {
            Self::In(term, path) => {
                let most = path.len().saturating_sub(LEVELS_AROUND_A_PLACE);
                // Keeps up to three more levels, so as not to cut `a + b` into `+` and a pair.
                let is_sugar = |&depth: &usize| term.at(&path[..depth]).is_some_and(|own| own.sugar() != Sugar::None);
                let (hidden, path) = path.split_at((most.saturating_sub(3)..=most).rfind(is_sugar).unwrap_or(most));
                let mut window = printer.window(term.at(hidden).unwrap_or(term), 2 * LINE, Some(path));
                window.mark(path, Marks::CULPRIT);
                within_hidden_frames(window.line().inert(), hidden.len() as u32)
            }
            Self::Text(span) => {
                let part = |range| written.get(range).unwrap_or_default();
                let start = |text: &str| text.chars().take_while(|&c| c != '\n').take(EXCERPT).collect::<String>();
                let before = part(0..span.start).rsplit('\n').next().unwrap_or_default();
                let before = &before[before.char_indices().rev().nth(EXCERPT).map_or(0, |(at, _)| at)..];
                let culprit = if span.is_empty() { " ?".to_owned() } else { start(part(span.clone())) };
                Formula::symbol(before)
                    .then(Formula::symbol(&culprit).marked(Marks::CULPRIT))
                    .then_symbol(&start(part(span.end..written.len())))
            }
        }
    }
}
