//! The student's work on the current exercise, and its copy in the browser's storage.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use gloo::utils::window;
use petitpas::internal::limits::MAX_DIAGNOSED_NODES;
use petitpas::internal::options::Read;
use petitpas::internal::pace::Paced;
use petitpas::internal::practice::exercise::{Answer, Exercise};
use petitpas::internal::practice::finding::Finding;
use petitpas::internal::practice::progress::{Progress, Record};
use petitpas::internal::practice::trace::{Verdict, check};
use petitpas::internal::syntax::print;
use petitpas::internal::view::scribe::Scribe;
use petitpas::{Error, Options};
use yew::Properties;

use crate::app::Message;
use crate::browser::value_of;
use crate::dom::Action;
use crate::session::Session;
use crate::slices::{SLICE_MS, Slice};
use crate::ui::Shown;

const KEY: &str = "petitpas.progress";

pub struct Desk {
    session: Rc<Session>,
    /// Those of the last program that could be read, with the task.
    options: Options,
    /// `None` for a written trace.
    pub exercise: Option<Result<Exercise, Error>>,
    /// What is in the field, and what was in it when it was last checked.
    pub draft: String,
    pub checked: String,
    pub reply: Reply,
    pub solved: usize,
    /// Changes with each question.
    pub turn: u64,
    pub wants_focus: bool,
    next_slice: Option<Timeout>,
}

pub enum Reply {
    None,
    Right,
    /// The last hint gave the answer.
    Shown(Option<Answer>),
    Wrong(Finding),
    Checking(Paced<(Verdict, bool)>),
    /// On a written trace, and whether that starts from the program.
    Verdict(Verdict, bool),
}

#[derive(Clone)]
pub enum Move {
    Answer(Answer),
    /// Checks the draft.
    Submit,
    Fill(String),
    Hint,
    Undo,
    StartAgain,
}

impl Desk {
    pub fn open(Shown { ui, session }: &Shown) -> Self {
        let mut program = session.program.clone();
        _ = program.options.set("task", ui.options.text("task"));
        let progress = stored().unwrap_or_default();
        let (record, is_trace) = (progress.get(&program.options), ui.options.text("task") == "trace");
        let draft = match record.text() {
            _ if !is_trace => String::new(),
            // Nobody writes a trace of such a term by hand, and a text area is slow to lay it out.
            text if text.is_empty() && program.start().size() <= MAX_DIAGNOSED_NODES.into() => {
                print::plain(&program.start().focus, &program.language.grammar) + "\n-> "
            }
            text => text,
        };
        Self {
            session: session.clone(),
            exercise: (!is_trace).then(|| Exercise::new(&program, record, &ui.scribe(&program))),
            options: program.options,
            draft,
            checked: String::new(),
            reply: Reply::None,
            solved: progress.solved(),
            turn: 0,
            wants_focus: false,
            next_slice: None,
        }
    }

    pub fn is_for(&self, Shown { ui, session }: &Shown) -> bool {
        Rc::ptr_eq(&self.session, session) && self.options.text("task") == ui.options.text("task")
    }

    pub fn exercise(&self) -> Option<&Exercise> {
        self.exercise.as_ref()?.as_ref().ok()
    }

    /// In bytes of the trace that was checked, or 0.
    pub fn start_of_wrong_line(&self) -> usize {
        let Reply::Verdict(Verdict { wrong: Some((line, _)), .. }, _) = &self.reply else { return 0 };
        self.checked.split_inclusive('\n').take(line - 1).map(str::len).sum()
    }

    fn play(&mut self, played: Move, scribe: &Scribe) {
        self.checked.clone_from(&self.draft);
        let Some(Ok(exercise)) = &mut self.exercise else { return self.check_trace() };
        let answers = exercise.record.answers.len();
        let mut answer = |answer| exercise.answer(answer, scribe).map_or_else(Reply::Wrong, |()| Reply::Right);
        self.reply = match played {
            Move::Submit if self.draft.trim().is_empty() => return,
            Move::Submit => answer(Answer::Term(self.draft.clone())),
            Move::Answer(given) => answer(given),
            Move::Fill(text) => return (self.draft, self.wants_focus) = (text, true),
            Move::Hint => {
                exercise.hint(scribe);
                Reply::Shown(exercise.record.answers.get(answers).cloned())
            }
            Move::Undo | Move::StartAgain => {
                exercise.rewind(if matches!(played, Move::Undo) { answers.saturating_sub(1) } else { 0 }, scribe);
                Reply::None
            }
        };
        let record = exercise.record.clone();
        if record.answers.len() != answers {
            self.draft.clear();
            self.turn += 1;
            // Undo stays where it is, to be pressed again.
            self.wants_focus = record.answers.len() + 1 != answers;
        }
        self.save(record);
    }

    fn check_trace(&mut self) {
        let mut options = self.options.clone();
        options.unset("program");
        let (text, session) = (self.checked.clone(), self.session.clone());
        self.reply = Reply::Checking(Paced::new(async move {
            let verdict = check(&text, options).await.unwrap_or_default();
            let is_of_program = verdict.starts_from(&session.program).await;
            (verdict, is_of_program)
        }));
    }

    /// Does a slice of the check under way, and says whether more is left.
    fn check_on(&mut self) -> bool {
        let (Reply::Checking(check), slice) = (&mut self.reply, Slice::of(SLICE_MS)) else { return false };
        let done = std::iter::from_fn(|| slice.fuel()).find_map(|mut fuel| check.advance(&mut fuel));
        let Some((verdict, is_of_program)) = done else { return true };
        if is_of_program && verdict.outcome.is_some() {
            self.save_trace(true);
        }
        self.reply = Reply::Verdict(verdict, is_of_program);
        false
    }

    pub fn save_trace(&mut self, is_solved: bool) {
        if self.exercise.is_some() {
            return;
        }
        let was_solved = stored().is_some_and(|progress| progress.get(&self.options).is_solved);
        self.save(Record::of_text(&self.draft, was_solved || is_solved));
    }

    /// Reads the storage again first, since other widgets and tabs write to it too.
    fn save(&mut self, record: Record) {
        let Some(mut progress) = stored() else { return };
        progress.set(&self.options, record);
        self.solved = progress.solved();
        _ = window().local_storage().map(|storage| storage.map(|storage| storage.set_item(KEY, &progress.write())));
    }
}

/// `None` if a newer petitpas wrote it.
fn stored() -> Option<Progress> {
    let text = window().local_storage().ok().flatten().and_then(|storage| storage.get_item(KEY).ok().flatten());
    Progress::read(&text.unwrap_or_default())
}

/// What listeners hold.
#[derive(Clone, Properties)]
pub struct Handle {
    pub desk: Rc<RefCell<Desk>>,
    pub shown: Shown,
}

impl PartialEq for Handle {
    fn eq(&self, other: &Self) -> bool {
        self.shown == other.shown
    }
}

impl Handle {
    pub fn play(&self, played: Move) {
        let Shown { ui, session } = &self.shown;
        self.desk.borrow_mut().play(played, &ui.scribe(&session.program));
        self.check_on();
        self.redraw();
    }

    /// Says whether a check is still under way.
    fn check_on(&self) -> bool {
        let (mut desk, handle) = (self.desk.borrow_mut(), self.clone());
        let go_on = move || {
            if !handle.check_on() {
                handle.redraw();
            }
        };
        desk.next_slice = desk.check_on().then(|| Timeout::new(0, go_on));
        desk.next_slice.is_some()
    }

    fn redraw(&self) {
        // No option changes, but all is drawn again.
        self.shown.ui.send.emit(Message::Set(Vec::new()));
    }

    pub fn plays(&self, played: Move) -> Action {
        let handle = self.clone();
        Action::from(move |_| handle.play(played.clone()))
    }

    pub fn keeps_draft(&self) -> Action {
        let desk = self.desk.clone();
        Action::from(move |event| desk.borrow_mut().draft = value_of(&event))
    }
}
