//! The current exercise, its listeners, and its copy in the browser's storage.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::utils::window;
use petitpas::session::{Action, Practice, Session};
use yew::prelude::*;

use crate::app::Message;
use crate::loaded::Shared;
use crate::storage;
use crate::ui::Ui;

const KEY: &str = "petitpas.progress";

struct State {
    practice: Practice,
    /// Changes with each question.
    question_number: u64,
    wants_focus: bool,
}

#[derive(Clone)]
pub struct Exercise {
    pub ui: Ui,
    state: Rc<RefCell<State>>,
    redraw: UseForceUpdateHandle,
}

/// The exercise for this program and the task that the options ask for, resumed from the stored progress.
#[hook]
pub fn use_exercise(session: &Shared<Session>, ui: &Ui) -> Exercise {
    let resume = || Practice::new(&session.0, &storage::read(KEY), &ui.options, ui.locale);
    let state = use_mut_ref(|| State { practice: resume(), question_number: 0, wants_focus: false });
    let is_current =
        |practice: &Practice| practice.is_for(&session.0, &ui.options) && !practice.is_behind(&storage::read(KEY));
    if !is_current(&state.borrow().practice) {
        let mut state = state.borrow_mut();
        state.practice = resume();
        state.question_number += 1;
    }
    let redraw = use_force_update();
    {
        // The browser tells of what other tabs store.
        let redraw = redraw.clone();
        use_effect_with((), move |()| {
            let listener = EventListener::new(&window(), "storage", move |_| redraw.force_update());
            move || drop(listener)
        });
    }
    Exercise { ui: ui.clone(), state, redraw }
}

impl Exercise {
    pub fn practice(&self) -> Ref<'_, Practice> {
        Ref::map(self.state.borrow(), |state| &state.practice)
    }

    pub fn question_number(&self) -> u64 {
        self.state.borrow().question_number
    }

    pub fn take_wants_focus(&self) -> bool {
        std::mem::take(&mut self.state.borrow_mut().wants_focus)
    }

    pub fn act(&self, action: Action) {
        let is_undo = matches!(action, Action::Undo);
        {
            let state = &mut *self.state.borrow_mut();
            let answers = state.practice.answers();
            state.practice.act(action, &self.ui.options, self.ui.locale);
            if state.practice.answers() != answers {
                state.question_number += 1;
                // After Undo the focus stays where it is, so that it can be pressed again.
                state.wants_focus = !is_undo;
            }
        }
        // All of the page is drawn, since a drawing is fitted to its frame again only then.
        self.ui.send.emit(if self.save() { Message::Redraw } else { Message::NotStored });
    }

    /// A listener that does this.
    pub fn acts<E>(&self, action: Action) -> Callback<E> {
        let exercise = self.clone();
        Callback::from(move |_| exercise.act(action.clone()))
    }

    /// Changes what is in the field for an answer or a trace.
    pub fn set_typed(&self, text: String) {
        self.state.borrow_mut().practice.typed = text;
        if !self.save() {
            self.ui.send.emit(Message::NotStored);
        }
        self.redraw.force_update();
    }

    /// A listener that puts this text in the field, and the keyboard too.
    pub fn fills_field(&self, text: &str) -> Callback<MouseEvent> {
        let (exercise, text) = (self.clone(), text.to_owned());
        Callback::from(move |_| {
            exercise.state.borrow_mut().wants_focus = true;
            exercise.set_typed(text.clone());
        })
    }

    /// False if the browser refused. Work that another tab or widget has stored meanwhile is never written over: the
    /// next drawing resumes from it.
    fn save(&self) -> bool {
        let (practice, stored) = (&mut self.state.borrow_mut().practice, storage::read(KEY));
        practice.is_behind(&stored) || practice.save(&stored, |progress| storage::write(KEY, progress))
    }
}
