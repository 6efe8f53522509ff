//! Keeps each frame of the page short, by drawing large parts one after the other, and only when they change.

use gloo::render::{AnimationFrame, request_animation_frame};
use gloo::timers::callback::Timeout;
use gloo::utils::document_element;
use yew::prelude::*;
use yew::virtual_dom::VChild;

use crate::browser::later;
use crate::component::component;
use crate::dom::{El, group};

/// A page that is out of sight has no frames, and is not kept waiting longer for one.
const NO_FRAME_MS: u32 = 200;

/// Dropping it gives up the wait.
type Waiting = (AnimationFrame, Timeout);

/// Calls back, perhaps twice, once the browser has laid out what was drawn before.
fn after_frame(then: Callback<()>) -> Waiting {
    let call_in = move |milliseconds| {
        let then = then.clone();
        Timeout::new(milliseconds, move || then.emit(()))
    };
    let without_frame = call_in(NO_FRAME_MS);
    let after = move |_| {
        call_in(0).forget();
        lay_out_next();
    };
    (request_animation_frame(after), without_frame)
}

/// Has what is about to be drawn laid out in a task of its own, which leaves only the painting to the frame.
pub fn lay_out_next() {
    later(|| _ = document_element().client_height());
}

/// Counts from `first` to `all`, one more each frame, for parts that are too much to lay out together.
#[hook]
pub fn use_frame_by_frame(first: usize, all: usize) -> usize {
    let count = use_state_eq(|| first);
    let (shown, setter) = (*count, count.setter());
    use_effect_with((shown, all), move |_| {
        let waiting = (shown != all).then(|| after_frame(Callback::from(move |()| setter.set(all.min(shown + 1)))));
        move || drop(waiting)
    });
    shown
}

/// What `draw` gives for 1, then for one more each frame up to `all`. Drawn again, it goes on from where it was.
pub fn growing(all: usize, draw: impl Fn(usize) -> El + 'static) -> El {
    component::<Growing>(Growth { all, draw: Callback::from(draw) })
}

#[derive(Properties, PartialEq)]
struct Growth {
    all: usize,
    draw: Callback<usize, El>,
}

#[function_component]
fn Growing(Growth { all, draw }: &Growth) -> Html {
    draw.emit(use_frame_by_frame(1, *all)).into()
}

/// What `draw` gives, so many `frames` after the rest of the page. What it gave before stays until then.
pub fn deferred(frames: usize, draw: impl Fn() -> El + 'static) -> El {
    part(frames, None, Callback::from(move |()| draw()))
}

/// What `draw` gives, drawn again only when `key` changes.
pub fn kept(key: String, draw: impl Fn() -> El + 'static) -> El {
    part(0, Some(key), Callback::from(move |()| draw()))
}

/// Both `deferred` and `kept`.
pub fn part(frames: usize, key: Option<String>, draw: Callback<(), El>) -> El {
    group().node(VChild::<Part>::new(Props { frames, drawn_from: key, draw }, None).into())
}

#[derive(Properties)]
struct Props {
    frames: usize,
    drawn_from: Option<String>,
    draw: Callback<(), El>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        self.drawn_from.is_some() && self.drawn_from == other.drawn_from
    }
}

struct Part {
    frames_left: usize,
    waiting: Option<Waiting>,
}

impl Part {
    /// Says whether it is time to draw.
    fn wait(&mut self, frames: usize, context: &Context<Self>) -> bool {
        self.frames_left = frames;
        self.waiting = (frames > 0).then(|| after_frame(context.link().callback(|()| ())));
        frames == 0
    }
}

impl Component for Part {
    type Message = ();
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let mut part = Self { frames_left: 0, waiting: None };
        part.wait(context.props().frames, context);
        part
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        // A wait goes on rather than starts again, or nothing would be drawn for as long as the slider moves.
        let frames = context.props().frames;
        (frames == 0 || self.waiting.is_none()) && self.wait(frames, context)
    }

    fn update(&mut self, context: &Context<Self>, (): ()) -> bool {
        self.waiting.is_some() && self.wait(self.frames_left - 1, context)
    }

    fn view(&self, context: &Context<Self>) -> Html {
        // Of a component with no node, Yew keeps the next sibling even once that is removed, and panics on it.
        group().text("").maybe(self.waiting.is_none().then(|| context.props().draw.emit(()))).into()
    }
}
