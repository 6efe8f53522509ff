//! An exercise in progress. Its state is its program and the answers accepted so far, so undo and reload replay them.

use super::derivation::DerivationExercise;
use super::finding::Finding;
use super::hint::Hint;
use super::progress::Record;
use super::reduction::ReductionExercise;
use crate::base::error::Error;
use crate::base::limits::{MAX_ANSWER_BYTES, MAX_ANSWERS};
use crate::base::locale::Text;
use crate::program::Program;
use crate::program::options::Read;
use crate::say;
use crate::term::Path;
use crate::view::printer::Printer;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// A path in the term that is shown.
    Redex(Path),
    /// The term is a value, or a normal form where the strategy has no values.
    Finished,
    /// The term is stuck, or the judgement has no derivation.
    Stuck,
    Rule(String),
    Term(String),
}

pub(crate) const HINTS_BEFORE_ANSWER: usize = 2;

pub(crate) enum Task {
    Reduce(Box<ReductionExercise>),
    Derive(Box<DerivationExercise>),
}

pub(crate) struct Exercise {
    program: Program,
    pub task: Task,
    pub record: Record,
    /// The hints given for the current question.
    pub hints: Vec<Hint>,
}

impl Exercise {
    /// Resumes from `record`, as far as its answers still hold.
    ///
    /// # Errors
    ///
    /// If the program is too large for the task, or has no big steps to derive.
    pub(crate) fn new(program: &Program, mut record: Record, printer: &Printer) -> Result<Self, Error> {
        let mut task = match program.options.text("task") {
            "derivation" => Task::Derive(Box::new(DerivationExercise::new(program)?)),
            _ => Task::Reduce(Box::new(ReductionExercise::new(program)?)),
        };
        let accepted = record.answers.iter().take_while(|answer| task.answer(answer, printer).is_ok()).count();
        record.answers.truncate(accepted);
        Ok(Self { program: program.clone(), task, record, hints: Vec::new() })
    }

    pub(crate) fn is_done(&self) -> bool {
        self.solution().is_none()
    }

    /// # Errors
    ///
    /// What is wrong with the answer. The question then stays the same.
    pub(crate) fn answer(&mut self, answer: Answer, printer: &Printer) -> Result<(), Finding> {
        if self.is_done() || self.record.answers.len() >= MAX_ANSWERS {
            let text = Text("This exercise takes no more answers.", "Cet exercice n’accepte plus de réponse.");
            return Err(Finding::other(text.get(printer.locale)));
        }
        if let (Answer::Term(text), Some(Answer::Term(right))) = (&answer, self.solution())
            && text.len() > MAX_ANSWER_BYTES + 2 * right.len()
        {
            return Err(Finding::other(&say!(
                printer.locale,
                "This answer is longer than the limit of {} bytes.",
                "Cette réponse dépasse la limite de {} octets.",
                printer.locale.number(MAX_ANSWER_BYTES as u64)
            )));
        }
        if let Err(finding) = self.task.answer(&answer, printer) {
            self.record.mistakes = self.record.mistakes.saturating_add(1);
            return Err(finding);
        }
        self.record.answers.push(answer);
        self.record.is_solved |= self.is_done();
        self.hints.clear();
        Ok(())
    }

    /// Adds the next hint. After the last, it answers the question instead.
    pub(crate) fn hint(&mut self, printer: &Printer) {
        let Some(solution) = self.solution() else { return };
        self.record.hints = self.record.hints.saturating_add(1);
        let is_first = self.hints.is_empty();
        match &self.task {
            _ if self.hints.len() == HINTS_BEFORE_ANSWER => _ = self.answer(solution, printer),
            Task::Reduce(reduction) => self.hints.push(reduction.hint(is_first, printer)),
            Task::Derive(exercise) => self.hints.push(exercise.hint(is_first, printer)),
        }
    }

    /// Keeps only the first `answers` answers.
    pub(crate) fn rewind(&mut self, answers: usize, printer: &Printer) {
        let mut record = self.record.clone();
        record.answers.truncate(answers);
        if let Ok(earlier) = Self::new(&self.program, record, printer) {
            *self = earlier;
        }
    }

    /// The right answer to the current question, if there is one left.
    pub(crate) fn solution(&self) -> Option<Answer> {
        match &self.task {
            Task::Reduce(reduction) => reduction.solution(&self.program.language.grammar),
            Task::Derive(exercise) => exercise.solution(),
        }
    }
}

impl Task {
    fn answer(&mut self, answer: &Answer, printer: &Printer) -> Result<(), Finding> {
        match self {
            Self::Reduce(reduction) => reduction.answer(answer, printer),
            Self::Derive(exercise) => exercise.answer(answer, printer),
        }
    }
}

pub(super) fn wrong_kind_of_answer(printer: &Printer) -> Finding {
    Finding::other(Text("That is not what is asked now.", "Ce n’est pas ce qui est demandé.").get(printer.locale))
}
