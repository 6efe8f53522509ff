//! From the options to the work behind the views. A long program is read in slices.

use std::rc::Rc;

use petitpas::internal::Program;
use petitpas::internal::engine::Fuel;
use petitpas::internal::pace::Paced;
use petitpas::{Error, Options};

use super::App;
use crate::session::{Session, have_same_work};
use crate::workbench;

/// Enough for a few screens of text, which are then read within the event that brings them.
const AT_ONCE: u64 = 40_000;

pub struct Reading {
    options: Options,
    program: Paced<Result<Program, Error>>,
    cause: Cause,
}

/// Why a program is read, which decides what follows.
#[derive(Clone, Copy, PartialEq)]
pub enum Cause {
    Change,
    Edit,
    Link,
}

impl App {
    /// Reads the program again, unless nothing that it depends on has changed.
    pub(super) fn refresh(&mut self, cause: Cause) {
        let (locale, earlier) = (self.locale(), self.reading.take());
        if let Some(read) = workbench::refresh(&mut self.bench, &self.options, locale) {
            self.is_paused &= read == Ok(false);
            self.outdated.extend(self.session.take());
            return self.conclude(read.err(), cause);
        }
        let mut options = Options::clone(&self.options);
        _ = options.set("locale", locale.id());
        if let Some(session) = self.session.clone().filter(|own| have_same_work(&own.program.options, &options)) {
            if session.holds_much_besides(self.current_view()) {
                self.replace_session(Session::new(session.program.clone(), None));
            }
            return self.conclude(None, cause);
        }
        let cause = earlier.as_ref().filter(|_| cause == Cause::Change).map_or(cause, |earlier| earlier.cause);
        self.error = None;
        self.reading = earlier.filter(|earlier| have_same_work(&earlier.options, &options));
        if self.reading.is_none() {
            let own = options.clone();
            self.reading =
                Some(Reading { options, program: Paced::new(async move { Program::paced(&own).await }), cause });
            self.read_on(&mut Fuel(AT_ONCE));
        }
    }

    pub(super) fn read_on(&mut self, fuel: &mut Fuel) {
        let Some(mut reading) = self.reading.take() else { return };
        match reading.program.advance(fuel) {
            None => self.reading = Some(reading),
            Some(Ok(program)) => {
                self.memory_granted = 0;
                self.replace_session(Session::new(program, self.session.as_deref()));
                self.conclude(None, reading.cause);
            }
            Some(Err(error)) => self.conclude(Some(error), reading.cause),
        }
    }

    fn replace_session(&mut self, session: Session) {
        self.outdated.extend(self.session.replace(Rc::new(session)));
        (self.is_paused, self.search) = (false, None);
    }

    fn conclude(&mut self, error: Option<Error>, cause: Cause) {
        self.error = error;
        match cause {
            // While the text is wrong, the last good run stays as it was.
            Cause::Edit if self.error.is_none() => {
                self.start_over(&[]);
                self.refresh(Cause::Change);
            }
            // An option that does not apply should not keep a link's program from running.
            Cause::Link if self.error.as_ref().is_some_and(|error| error.position().is_none()) => {
                let refusal = self.error.take();
                self.drop_what_does_not_apply();
                self.refresh(Cause::Change);
                self.notices.extend(refusal.filter(|_| self.error.is_none()).map(|error| error.to_string()));
            }
            _ => {}
        }
    }
}
