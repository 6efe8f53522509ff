//! Runs the session's jobs in short slices, between which the browser handles keys and clicks.

use gloo::timers::callback::Timeout;
use petitpas::say;
use petitpas::session::{MAX_PAGE_BYTES, Read};
use yew::prelude::*;

use super::{App, Message};
use crate::browser::{memory_bytes, now};
use crate::loaded::Loaded;

const SLICE_MS: f64 = 10.0;
/// The work done between two looks at the clock.
const FUEL: u64 = 2000;
/// Progress is drawn after so many slices. If this went by the clock, slow drawings could leave no time to work.
const SLICES_PER_DRAWING: u32 = 15;

/// The work stops this far short of the limit, which leaves room to show any of its steps.
const MARGIN_BYTES: usize = 6_000_000;
/// All the widgets of a page share one memory. One that has taken no more than this is not stopped for the others.
const HARMLESS_BYTES: usize = 20_000_000;

impl App {
    fn has_work(&self) -> bool {
        !self.is_stopped() && self.loaded.is_busy(&self.options)
    }

    pub(super) fn is_stopped(&self) -> bool {
        self.is_paused || self.seems_not_to_end()
    }

    pub(super) fn seems_not_to_end(&self) -> bool {
        let session = self.loaded.session().filter(|_| !self.may_grow);
        session.is_some_and(|session| session.seems_not_to_end(session.view(&self.options), &self.options))
    }

    pub(super) fn schedule_slice(&mut self, context: &Context<Self>) {
        let link = context.link().clone();
        self.next_slice = self.has_work().then(|| Timeout::new(0, move || link.send_message(Message::Work)));
    }

    /// Works for one slice, schedules the next if there is more to do, and says whether it is time to draw.
    pub(super) fn work_one_slice(&mut self, context: &Context<Self>) -> bool {
        // Browsers delay a timer by 4 ms. Set before the slice, it is due by the end of it.
        self.schedule_slice(context);
        let (deadline, mut search_end) = (now() + SLICE_MS, None);
        while self.has_work() && now() < deadline {
            let memory_before = memory_bytes();
            match &self.loaded {
                Loaded::Program(session) => search_end = search_end.or(session.work(session.view(&self.options), FUEL)),
                Loaded::Workbench(workbench) => workbench.work(FUEL),
                Loaded::Nothing => {}
            }
            // Freed memory is used again first, so the memory is only full if it has to grow.
            let taken = memory_bytes() - memory_before;
            self.memory_taken += taken;
            if taken > 0 && self.memory_taken > HARMLESS_BYTES && self.is_near_memory_limit() && self.has_work() {
                self.stop_for_memory();
            }
        }
        self.slices_since_drawing += 1;
        let is_time_to_draw = search_end.is_some() || self.slices_since_drawing >= SLICES_PER_DRAWING;
        if let Some(end) = search_end {
            self.end_search(end);
        }
        if !self.has_work() {
            self.next_slice = None;
            self.clamp_position();
        }
        is_time_to_draw || !self.has_work()
    }

    /// End asks for a position that is not known yet, and a link may ask for one that does not exist.
    fn clamp_position(&mut self) {
        if let Some(position) = self.position().filter(|position| position.is_complete)
            && self.options.number(position.option).is_some_and(|asked| asked > position.last)
        {
            self.set([position.moved_to(position.last)]);
        }
    }

    pub(super) fn pause(&mut self, is_paused: bool) {
        self.may_grow |= !is_paused && self.seems_not_to_end();
        self.is_paused = is_paused;
        if !is_paused && self.is_near_memory_limit() {
            let needed = memory_bytes().saturating_add(MARGIN_BYTES);
            self.memory_limit = (needed / MAX_PAGE_BYTES + 1).saturating_mul(MAX_PAGE_BYTES);
        }
    }

    fn is_near_memory_limit(&self) -> bool {
        memory_bytes() >= self.memory_limit - MARGIN_BYTES
    }

    /// Data, a heap, or several runs at once, can fill the memory with no term over its limit.
    fn stop_for_memory(&mut self) {
        let megabytes = self.locale().number(self.memory_limit as u64 / 1_000_000);
        self.is_paused = true;
        self.notices.push(say!(
            self.locale(),
            "Stopped at the limit of {megabytes} MB of memory. You may continue, but the browser may run out.",
            "Arrêt à la limite de {megabytes} Mo de mémoire. Vous pouvez continuer, mais le navigateur peut en manquer."
        ));
    }
}
