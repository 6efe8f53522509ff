//! What the app does between events, one slice at a time, the most urgent first.

use petitpas::internal::engine::Fuel;
use petitpas::internal::options::Read;
use petitpas::internal::syntax::rubble;
use wasm_bindgen::closure::Closure;
use yew::prelude::*;

use super::{App, Message};
use crate::slices::{PREPARE_MS, Slice};

impl App {
    /// Whether the reader waits for something.
    pub(super) fn has_work(&self) -> bool {
        let is_busy = self.session.as_ref().is_some_and(|session| session.is_busy(self.current_view()))
            || self.bench.as_ref().is_some_and(|bench| bench.is_busy())
            || self.search.is_some();
        self.reading.is_some() || (is_busy && !self.is_paused)
    }

    fn has_garbage(&self) -> bool {
        rubble::is_left() || !self.outdated.is_empty()
    }

    pub(super) fn work(&mut self, context: &Context<Self>, milliseconds: f64) {
        let slice = Slice::of(milliseconds);
        // A run that went on meanwhile would move its end, and a reader who waits there would never be shown it.
        while let Some(mut fuel) = slice.fuel().filter(|_| self.is_prepared && (self.has_work() || self.has_garbage()))
        {
            self.advance(&mut fuel);
        }
        if let Some(position) = self.position().filter(|position| position.is_complete && !self.has_work()) {
            // End asks for a position that is not known yet, and a link may ask for one that does not exist.
            if self.options.number(position.option).is_some_and(|asked| asked > position.last) {
                self.set(vec![position.moved_to(position.last)]);
            }
        }
        if self.is_drawing_due || !self.has_work() {
            self.prepare();
        }
        if self.reading.is_none() {
            context.link().send_message_batch(std::mem::take(&mut self.postponed));
        }
    }

    fn advance(&mut self, fuel: &mut Fuel) {
        if rubble::is_left() {
            rubble::clear(fuel);
        } else if !self.outdated.is_empty() {
            self.outdated.pop_if(|session| session.discard(fuel));
        } else if self.reading.is_some() {
            self.read_on(fuel);
        } else if let Some(bench) = &self.bench {
            bench.work(fuel);
        } else if let Some(session) = self.session.clone() {
            // Each has the same share, so that a run without end does not hold up a search.
            session.work(self.current_view(), &mut Fuel(fuel.0));
            self.advance_search(&session, fuel);
        }
    }

    fn prepare(&mut self) {
        let (slice, view) = (Slice::of(PREPARE_MS), self.current_view());
        self.is_prepared = self.session.as_ref().is_none_or(|session| {
            std::iter::from_fn(|| slice.fuel()).any(|mut fuel| session.prepare(view, &self.options, &mut fuel))
        });
    }

    pub(super) fn schedule(&mut self, context: &Context<Self>) {
        if !self.is_scheduled && (self.has_work() || self.has_garbage() || !self.is_prepared || self.is_drawing_due) {
            let link = context.link().clone();
            context.props().services.later(Closure::once_into_js(move || link.send_message(Message::Work)));
            self.is_scheduled = true;
        }
    }
}
