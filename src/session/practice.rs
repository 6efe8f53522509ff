//! The student's work on one exercise, and the questions that it asks.

use std::rc::Rc;

use super::{Feedback, Session};
use crate::base::error::Error;
use crate::base::limits::{MAX_DIAGNOSED_NODES, MAX_PRACTISED_JUDGEMENTS, MAX_PRACTISED_NODES};
use crate::base::locale::Locale;
use crate::engine::rule::{Label, Reach};
use crate::practice::derivation::{self, DerivationExercise};
use crate::practice::exercise::{Answer, Exercise, HINTS_BEFORE_ANSWER, Task};
use crate::practice::finding::Finding;
use crate::practice::generate::known_rules;
use crate::practice::progress::{Progress, Record};
use crate::practice::reduction::{ReductionExercise, Stage};
use crate::practice::trace::{Verdict, check};
use crate::program::options::{Options, Read};
use crate::syntax::print;
use crate::view::boxes::{Boxes, Request};
use crate::view::formula::{Formula, Marks};
use crate::view::legend::legend;
use crate::view::printer::Printer;
use crate::view::proof::Inference;
use crate::view::step::{StepView, TraceLine};

pub struct Practice {
    session: Rc<Session>,
    /// The program's, with the task. Progress is stored under them.
    options: Options,
    /// `None` for a written trace.
    pub(super) exercise: Option<Result<Exercise, Error>>,
    pub(super) reply: Reply,
    /// What is in the field for an answer or a trace.
    pub typed: String,
    /// What was in it when it was last checked.
    pub(super) checked: String,
    /// The exercises solved in this browser.
    pub solved: usize,
    /// The other exercises that were begun and not solved, the most recent first.
    pub unfinished: Vec<Options>,
    /// This exercise's record as it was last read or stored from here.
    stored: Record,
}

/// What came of the student's last action.
pub(super) enum Reply {
    None,
    Right,
    Wrong(Finding),
    /// The last hint gave this answer.
    Revealed(Answer),
    Trace {
        verdict: Verdict,
        starts_from_program: bool,
    },
}

#[derive(Clone)]
pub enum Action {
    Answer(Answer),
    /// Answers that this node of the term is the redex.
    ChooseNode(usize),
    /// Checks what is typed.
    Submit,
    Hint,
    Undo,
    StartAgain,
}

pub enum TaskView {
    Reduction(Box<ReductionTask>),
    Derivation(Box<DerivationTask>),
    WrittenTrace(Feedback),
    /// Why the program makes no exercise of this kind.
    Refused(String),
}

pub struct ReductionTask {
    pub step: Rc<StepView>,
    pub earlier: Vec<TraceLine>,
    pub arrow: &'static str,
    pub question: Question,
}

pub struct DerivationTask {
    pub boxes: Boxes,
    pub legend: Vec<Formula>,
    /// The judgement that the question is about, and its rule once that is chosen.
    pub subject: Option<(Formula, Option<Vec<Inference>>)>,
    pub question: Question,
}

pub struct Question {
    pub prompt: String,
    pub answers: Answers,
    pub feedback: Feedback,
    /// The hints given for this question, and whether the next one is the answer.
    pub hints: usize,
    pub is_out_of_hints: bool,
    pub is_done: bool,
    /// Over the whole exercise.
    pub total_mistakes: u64,
    pub total_hints: u64,
}

/// The ways to answer a question.
pub enum Answers {
    /// A subterm, or that there is no redex. Where the strategy has no values, the term is then a normal form.
    Redex {
        has_values: bool,
    },
    Axiom(Vec<Label>),
    /// The student may start from a copy of the current term.
    NextTerm {
        current: String,
    },
    BigRule(Vec<Label>),
    Premise,
    Result,
    None {
        why_stuck: Option<String>,
    },
}

impl Session {
    /// The rules that a fresh exercise can be asked to use.
    pub fn exercise_rules(&self, options: &Options) -> Vec<Label> {
        known_rules(&self.program, options.text("task"))
    }
}

impl Practice {
    /// Resumes the task that `options` ask for. `stored` is the progress that the browser keeps.
    pub fn new(session: &Rc<Session>, stored: &str, options: &Options, locale: Locale) -> Self {
        let mut program = session.program.clone();
        _ = program.options.set("task", options.text("task"));
        let progress = Progress::read(stored).unwrap_or_default();
        let (record, is_trace) = (progress.get(&program.options), options.text("task") == "trace");
        let typed = match record.text() {
            _ if !is_trace => record.typed.clone(),
            // Nobody writes a trace of a larger term by hand.
            text if text.is_empty() && program.start().size() <= MAX_DIAGNOSED_NODES.into() => {
                print::plain(&program.start().focus, &program.language.grammar) + "\n-> "
            }
            text => text,
        };
        Self {
            session: session.clone(),
            unfinished: progress.unfinished_besides(&program.options).collect(),
            stored: record.clone(),
            exercise: (!is_trace).then(|| Exercise::new(&program, record, &session.plain_printer(options, locale))),
            options: program.options,
            reply: Reply::None,
            typed,
            checked: String::new(),
            solved: progress.solved(),
        }
    }

    pub fn is_for(&self, session: &Rc<Session>, options: &Options) -> bool {
        Rc::ptr_eq(&self.session, session) && self.options.text("task") == options.text("task")
    }

    /// Whether another tab or widget has worked on this exercise since it was last read or stored from here.
    pub fn is_behind(&self, stored: &str) -> bool {
        let record = Progress::read(stored).unwrap_or_default().get(&self.options);
        record != self.stored && record != Record::default()
    }

    /// The number of answers accepted so far.
    pub fn answers(&self) -> usize {
        self.exercise().map_or(0, |exercise| exercise.record.answers.len())
    }

    pub(super) fn exercise(&self) -> Option<&Exercise> {
        self.exercise.as_ref()?.as_ref().ok()
    }

    pub fn act(&mut self, action: Action, options: &Options, locale: Locale) {
        let (printer, answers) = (&self.session.plain_printer(options, locale), self.answers());
        self.checked.clone_from(&self.typed);
        let Some(Ok(exercise)) = &mut self.exercise else { return self.check_trace() };
        let reply = |result: Result<(), Finding>| result.map_or_else(Reply::Wrong, |()| Reply::Right);
        self.reply = match action {
            Action::Submit if self.typed.trim().is_empty() => return,
            Action::Submit => reply(exercise.answer(Answer::Term(self.typed.clone()), printer)),
            Action::Answer(answer) => reply(exercise.answer(answer, printer)),
            Action::ChooseNode(node) => {
                let Task::Reduce(task) = &exercise.task else { return };
                let view = task.view(None, printer);
                if node >= view.innermost().nodes.len() {
                    return;
                }
                reply(exercise.answer(Answer::Redex(task.path_of(node, &view)), printer))
            }
            Action::Hint => {
                exercise.hint(printer);
                exercise.record.answers.get(answers).cloned().map_or(Reply::None, Reply::Revealed)
            }
            Action::Undo => {
                exercise.rewind(answers.saturating_sub(1), printer);
                Reply::None
            }
            Action::StartAgain => {
                exercise.rewind(0, printer);
                Reply::None
            }
        };
        if self.answers() != answers {
            self.typed.clear();
        }
    }

    fn check_trace(&mut self) {
        let mut options = self.options.clone();
        options.unset("program");
        let verdict = check(&self.checked, options).unwrap_or_default();
        let starts_from_program = verdict.starts_from(&self.session.program);
        self.reply = Reply::Trace { verdict, starts_from_program };
    }

    /// Gives `store` the progress `stored`, with this exercise's brought up to date, and says whether it took it.
    /// Progress that a newer petitpas wrote is left alone.
    pub fn save(&mut self, stored: &str, store: impl FnOnce(&str) -> bool) -> bool {
        let Some(mut progress) = Progress::read(stored) else { return true };
        let record = match &self.exercise {
            Some(Err(_)) => return true,
            Some(Ok(exercise)) => Record { typed: self.typed.clone(), ..exercise.record.clone() },
            None => {
                let is_solved = match &self.reply {
                    Reply::Trace { verdict, starts_from_program } => *starts_from_program && verdict.outcome.is_some(),
                    _ => false,
                };
                Record::of_text(&self.typed, is_solved || progress.get(&self.options).is_solved)
            }
        };
        progress.set(&self.options, record);
        self.solved = progress.solved();
        let text = progress.write();
        let is_stored = store(&text);
        if is_stored {
            self.stored = Progress::read(&text).unwrap_or_default().get(&self.options);
        }
        is_stored
    }

    /// The byte at which the first wrong line of the written trace starts, or 0.
    pub fn start_of_wrong_line(&self) -> usize {
        let Reply::Trace { verdict: Verdict { wrong: Some((line, _)), .. }, .. } = &self.reply else { return 0 };
        self.checked.split_inclusive('\n').take(line - 1).map(str::len).sum()
    }

    /// In a derivation, `request` is for the boxes, and `columns` for the judgement that the question is about.
    pub fn view(&self, request: &Request, columns: usize, options: &Options, locale: Locale) -> TaskView {
        let (printer, with_environments) = (&self.session.plain_printer(options, locale), options.flag("env"));
        let exercise = match &self.exercise {
            None => return TaskView::WrittenTrace(self.feedback(with_environments, printer)),
            Some(Err(refusal)) => return TaskView::Refused(refusal.to_string()),
            Some(Ok(exercise)) => exercise,
        };
        let question = |prompt: String, answers: Answers| Question {
            prompt,
            answers,
            feedback: self.feedback(with_environments, printer),
            hints: exercise.hints.len(),
            is_out_of_hints: exercise.hints.len() == HINTS_BEFORE_ANSWER,
            is_done: exercise.is_done(),
            total_mistakes: exercise.record.mistakes,
            total_hints: exercise.record.hints,
        };
        match &exercise.task {
            Task::Reduce(task) => {
                let marked = match &self.reply {
                    Reply::Wrong(finding) => finding.place.as_ref().zip(Some(Marks::CULPRIT)),
                    _ => exercise.hints.last().and_then(|hint| hint.place.as_ref()).zip(Some(Marks::FRESH)),
                };
                TaskView::Reduction(Box::new(ReductionTask {
                    step: Rc::new(task.view(marked, printer)),
                    earlier: task.lines(printer),
                    arrow: printer.semantics.arrows.step,
                    question: question(task.question(locale).to_owned(), reduction_answers(task, printer)),
                }))
            }
            Task::Derive(task) => {
                let boxes = task.boxes(request, printer);
                let conclusions = boxes.boxes.iter().map(|shown| &shown.written.inference.conclusion);
                let subject = |id| {
                    let judgement = task.judgement(id, MAX_PRACTISED_NODES, columns, printer);
                    (judgement, task.rule_in_use().map(|rule| rule.rules(with_environments, printer)))
                };
                TaskView::Derivation(Box::new(DerivationTask {
                    legend: legend(conclusions, MAX_PRACTISED_JUDGEMENTS, printer),
                    boxes,
                    subject: task
                        .subject()
                        .filter(|_| !matches!(task.question, derivation::Question::Done(_)))
                        .map(subject),
                    question: question(task.prompt(locale), derivation_answers(task, printer)),
                }))
            }
        }
    }
}

fn reduction_answers(task: &ReductionExercise, printer: &Printer) -> Answers {
    match task.stage {
        Stage::Find => Answers::Redex { has_values: printer.semantics.reach == Reach::Values },
        Stage::Name => Answers::Axiom(printer.semantics.all_axioms().map(|axiom| axiom.label).collect()),
        Stage::Write => Answers::NextTerm { current: print::plain(task.shown().1, printer.style.grammar) },
        Stage::Done(_) => Answers::None { why_stuck: task.why_stuck(printer) },
    }
}

fn derivation_answers(task: &DerivationExercise, printer: &Printer) -> Answers {
    match task.question {
        derivation::Question::Rule(_) => Answers::BigRule(task.labels()),
        derivation::Question::Premise(_) => Answers::Premise,
        derivation::Question::Result(_) => Answers::Result,
        derivation::Question::Done(_) => Answers::None { why_stuck: task.why_stuck(printer) },
    }
}
