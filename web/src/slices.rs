//! Keeps each task of the page short: work is done in slices, and a large drawing has a task of its own.

use gloo::render::{AnimationFrame, request_animation_frame};
use gloo::timers::callback::Timeout;
use petitpas::internal::engine::Fuel;
use petitpas::internal::pace::Paced;
use wasm_bindgen::closure::Closure;
use yew::prelude::*;
use yew::virtual_dom::VChild;

use crate::browser::now;
use crate::dom::{El, group};
use crate::ui::Ui;

/// How long one slice of work may hold the page.
pub const SLICE_MS: f64 = 6.0;
/// A slice that is followed by drawing: enough to finish a small program.
pub const FIRST_SLICE_MS: f64 = 4.0;
/// For replaying the steps that are about to be drawn.
pub const PREPARE_MS: f64 = 5.0;
/// A task that has lasted this long leaves the drawing to the next.
pub const LATE_MS: f64 = 12.0;
/// In a program of more bytes, taking in a key or a file leaves the drawing to the next task too.
pub const SLOW_TO_TYPE: usize = 4_000;
/// A tree of more nodes is too much to draw in the same task as the text.
const SMALL_TREE: usize = 40;
/// A page that is out of sight has no frames, and is not kept waiting longer for one.
const NO_FRAME_MS: u32 = 200;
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
        if self.asked.as_ref() != Some(&asked) {
            *self = Self { asked: Some(asked), work: start(), result: None };
        }
        let slice = Slice::of(SLICE_MS);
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

/// Dropping it gives up the wait.
type Waiting = (AnimationFrame, Timeout);

/// Calls back, perhaps twice, once the browser has laid out what was drawn before.
fn after_frame(then: Callback<()>) -> Waiting {
    let call_in = move |milliseconds| {
        let then = then.clone();
        Timeout::new(milliseconds, move || then.emit(()))
    };
    let without_frame = call_in(NO_FRAME_MS);
    (request_animation_frame(move |_| _ = call_in(0).forget()), without_frame)
}

/// Counts from `first` to `all`, one more each frame, for parts that are too much to lay out together.
#[hook]
pub fn use_frame_by_frame(first: usize, all: usize) -> usize {
    let count = use_state_eq(|| first);
    let (shown, setter) = (*count, count.setter());
    use_effect_with((shown, all), move |_| {
        let waiting = (shown < all).then(|| after_frame(Callback::from(move |()| setter.set(shown + 1))));
        move || drop(waiting)
    });
    shown
}

/// The tree that `draw` gives, which if it has many nodes follows the rest of the page by one frame.
pub fn deferred(nodes: usize, draw: impl Fn() -> El + 'static) -> El {
    let properties = Props { is_large: nodes > SMALL_TREE, draw: Callback::from(move |()| draw()) };
    group().node(VChild::<Deferred>::new(properties, None).into())
}

#[derive(Properties, PartialEq)]
struct Props {
    is_large: bool,
    draw: Callback<(), El>,
}

struct Deferred {
    waiting: Option<Waiting>,
}

impl Component for Deferred {
    type Message = ();
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let mut deferred = Self { waiting: None };
        Component::changed(&mut deferred, context, context.props());
        deferred
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        let wait = || after_frame(context.link().callback(|()| ()));
        self.waiting = context.props().is_large.then(|| self.waiting.take().unwrap_or_else(wait));
        self.waiting.is_none()
    }

    fn update(&mut self, _: &Context<Self>, (): ()) -> bool {
        self.waiting.take().is_some()
    }

    fn view(&self, context: &Context<Self>) -> Html {
        if self.waiting.is_some() { Html::default() } else { context.props().draw.emit(()).into() }
    }
}
