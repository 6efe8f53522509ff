//! Keeps each task of the page short, by doing work in slices.

use petitpas::internal::engine::Fuel;
use petitpas::internal::pace::Paced;
use wasm_bindgen::closure::Closure;
use yew::prelude::*;

use crate::browser::now;
use crate::ui::Ui;

/// How long one slice of work may hold the page.
pub const SLICE_MS: f64 = 6.0;
/// The slice before a first drawing: enough to finish a small program.
pub const FIRST_SLICE_MS: f64 = 4.0;
/// For replaying the steps that are about to be drawn.
pub const PREPARE_MS: f64 = 5.0;
/// A task that has lasted this long leaves the drawing to the next.
pub const LATE_MS: f64 = FIRST_SLICE_MS;
/// In a program of more bytes, taking in a key or a file leaves the drawing to the next task too.
pub const SLOW_TO_TYPE: usize = 4_000;
/// The work done between two looks at the clock.
const FUEL: u64 = 2000;

pub struct Slice {
    deadline: f64,
}

impl Slice {
    pub fn of(milliseconds: f64) -> Self {
        Self { deadline: now() + milliseconds }
    }

    /// A little more, while there is time.
    pub fn fuel(&self) -> Option<Fuel> {
        (now() < self.deadline).then_some(Fuel(FUEL))
    }
}

/// A component's own long work, which starts again whenever what is asked changes.
pub struct Errand<Asked, T> {
    asked: Option<Asked>,
    work: Option<Paced<T>>,
    pub result: Option<T>,
}

impl<Asked: PartialEq, T> Errand<Asked, T> {
    pub fn new() -> Self {
        Self { asked: None, work: None, result: None }
    }

    /// Works for one slice. If that is not enough, the component is drawn again for the next.
    pub fn run(
        &mut self,
        asked: Asked,
        start: impl FnOnce() -> Option<Paced<T>>,
        redraw: UseForceUpdateHandle,
        ui: &Ui,
    ) {
        let slice = Slice::of(SLICE_MS);
        if self.asked.as_ref() != Some(&asked) {
            *self = Self { asked: Some(asked), work: start(), result: None };
        }
        while let Some((work, mut fuel)) = self.work.as_mut().zip(slice.fuel()) {
            self.result = work.advance(&mut fuel);
            self.work.take_if(|_| self.result.is_some());
        }
        if self.is_under_way() {
            ui.services.later(Closure::once_into_js(move || redraw.force_update()));
        }
    }

    pub fn is_under_way(&self) -> bool {
        self.work.is_some()
    }
}
