//! What the app does between events, one slice at a time, the most urgent first.

use petitpas::internal::engine::Fuel;
use petitpas::internal::limits::{MAX_PAGE_BYTES, MAX_RUN_BYTES, MAX_SOURCE_BYTES, ROOM_PER_SOURCE_BYTE};
use petitpas::internal::options::Read;
use petitpas::internal::syntax::rubble;
use petitpas::say;
use wasm_bindgen::closure::Closure;
use web_sys::Element;
use yew::prelude::*;

use super::{App, Message};
use crate::browser::{memory_bytes, now};
use crate::slices::{FIRST_SLICE_MS, LATE_MS, PREPARE_MS, SLICE_MS, Slice};

/// Progress is drawn after so many slices of it. Going by the clock, a slow drawing would leave no time to work.
const SLICES_A_DRAWING: u32 = 20;
/// What a little more work, and showing any of its steps, may add to the memory.
const MARGIN_BYTES: usize = 6_000_000;

#[derive(Default)]
pub struct Agenda {
    picture: Picture,
    /// Whether a `Message::Work` is on its way.
    is_queued: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Picture {
    /// It has aged by so many slices of work.
    Drawn { age: u32, shows_work: bool },
    #[default]
    Due,
    /// The page stays as it is until the steps to show have been replayed. A run that went on meanwhile would move its
    /// end, and a reader who waits there would never be shown it.
    Preparing,
}

impl Agenda {
    pub(super) fn note(&mut self, message: &Message) {
        match (message, self.picture) {
            (Message::Work, _) => self.is_queued = false,
            (_, Picture::Drawn { .. }) => self.picture = Picture::Due,
            _ => {}
        }
    }

    pub(super) fn draw_again(&mut self) {
        self.picture = Picture::Preparing;
    }
}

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

    /// Uses what is left of a task that began at `started`, and says whether to draw at its end.
    pub(super) fn proceed(&mut self, context: &Context<Self>, started: f64) -> bool {
        let is_late = || now() - started > LATE_MS;
        if is_late() {
            return false;
        }
        match self.agenda.picture {
            Picture::Drawn { age, shows_work } => {
                // Drawing may itself have finished the work that it showed as going on.
                let shows_work = shows_work || self.has_work();
                self.work(context, SLICE_MS);
                let age = age + u32::from(self.has_work() && !rubble::is_left());
                let is_current = age < SLICES_A_DRAWING && shows_work == self.has_work();
                self.agenda.picture = if is_current { Picture::Drawn { age, shows_work } } else { Picture::Preparing };
                return false;
            }
            Picture::Due => self.work(context, FIRST_SLICE_MS),
            Picture::Preparing => self.work(context, 0.0),
        }
        // A task that has nothing to do but draw always does, however slow the machine.
        let has_worked = std::mem::replace(&mut self.agenda.picture, Picture::Preparing) != Picture::Preparing;
        let must_wait = || has_worked && is_late();
        let draws = !must_wait() && self.prepare() && !must_wait();
        if draws {
            self.agenda.picture = Picture::Drawn { age: 0, shows_work: self.has_work() };
        }
        draws
    }

    /// Nothing is drawn meanwhile, so this goes straight to the element.
    pub(super) fn say_if_preparing(&self) {
        if let Some(root) = self.root.cast::<Element>() {
            _ = match self.agenda.picture {
                Picture::Drawn { .. } => root.remove_attribute("aria-busy"),
                Picture::Due | Picture::Preparing => root.set_attribute("aria-busy", "true"),
            };
        }
    }

    pub(super) fn work(&mut self, context: &Context<Self>, milliseconds: f64) {
        let slice = Slice::of(milliseconds);
        while let Some(mut fuel) = slice.fuel().filter(|_| self.has_work() || self.has_garbage()) {
            let memory_before = memory_bytes();
            self.advance(&mut fuel);
            // Memory that was freed is used first, so one that grows is full.
            if memory_bytes() > memory_before && self.reading.is_none() && self.has_work() {
                self.mind_memory();
            }
        }
        if let Some(position) = self.position().filter(|position| position.is_complete && !self.has_work()) {
            // End asks for a position that is not known yet, and a link may ask for one that does not exist.
            if self.options.number(position.option).is_some_and(|asked| asked > position.last) {
                self.set(vec![position.moved_to(position.last)]);
            }
        }
        if self.reading.is_none() {
            context.link().send_message_batch(std::mem::take(&mut self.postponed));
        }
    }

    /// The limit that the memory is about to pass, if any.
    fn memory_limit_met(&self) -> Option<usize> {
        let room = MAX_RUN_BYTES + ROOM_PER_SOURCE_BYTE * self.options.text("program").len().min(MAX_SOURCE_BYTES);
        Some(self.memory_granted.max(room)).filter(|limit| memory_bytes() >= limit - MARGIN_BYTES)
    }

    pub(super) fn pause(&mut self, is_paused: bool) {
        self.is_paused = is_paused;
        if !is_paused && self.memory_limit_met().is_some() {
            let needed = memory_bytes().saturating_add(MARGIN_BYTES);
            self.memory_granted = (needed / MAX_PAGE_BYTES + 1).saturating_mul(MAX_PAGE_BYTES);
        }
    }

    /// Data, a heap, or several runs at once, can fill the memory with no term over its limit.
    fn mind_memory(&mut self) {
        let Some(limit) = self.memory_limit_met() else { return };
        let megabytes = self.locale().number(limit as u64 / 1_000_000);
        self.is_paused = true;
        self.notices.push(say!(
            self.locale(),
            "Stopped at the limit of {megabytes} MB of memory. You may continue, but the browser may run out.",
            "Arrêt à la limite de {megabytes} Mo de mémoire. Vous pouvez continuer, mais le navigateur peut en manquer."
        ));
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

    /// What one drawing left to free goes before the next, or memory would grow for as long as they follow closely.
    fn prepare(&self) -> bool {
        let (slice, view) = (Slice::of(PREPARE_MS), self.current_view());
        std::iter::from_fn(|| slice.fuel()).any(|mut fuel| {
            rubble::clear(&mut fuel);
            !rubble::is_left() && self.session.iter().all(|session| session.prepare(view, &self.options, &mut fuel))
        })
    }

    pub(super) fn schedule(&mut self, context: &Context<Self>) {
        let is_current = matches!(self.agenda.picture, Picture::Drawn { shows_work: false, .. });
        if !self.agenda.is_queued && (self.has_work() || self.has_garbage() || !is_current) {
            let link = context.link().clone();
            context.props().services.later(Closure::once_into_js(move || link.send_message(Message::Work)));
            self.agenda.is_queued = true;
        }
    }
}
