//! The buttons and the slider that move through a view.

use petitpas::internal::options::Read;
use petitpas::internal::view::plot;
use petitpas::say;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::go_to::GoTo;
use super::popover::popover;
use super::status::status;
use crate::app::{Message, Move};
use crate::browser::{set_style, value_of};
use crate::component::component;
use crate::dom::{Action, El, On, el};
use crate::draw::tree::point;
use crate::stages::deferred;
use crate::ui::{Shown, Ui, button};
use crate::views::{Position, View};

/// A shorter run needs no more ways to get about than the buttons.
const LONG_RUN: u64 = 12;

#[derive(Clone, Copy)]
pub struct Activity {
    pub is_playing: bool,
    pub is_paused: bool,
    pub is_searching: bool,
}

pub fn controls(view: View, position: Position, activity: Activity, shown: &Shown) -> El {
    let ui = &shown.ui;
    let is_presenting = ui.options.flag("present");
    let is_long = view == View::Steps && position.last >= LONG_RUN && !is_presenting;
    let (owner, plotted) = (shown.clone(), shown.clone());
    // A short run is replayed for its plot.
    let plot = is_long.then(|| deferred(1, move || size_plot(&plotted)));
    el("div.controls")
        .child(buttons(position, matches!(view, View::Steps | View::Derivation), activity.is_playing, ui))
        .maybe((!is_presenting).then(|| el("div.slider").maybe(plot).child(slider(position, ui))))
        .maybe(
            (is_long && ui.is_app)
                .then(|| popover(ui.t("Go to", "Aller à"), "go-to", move || component::<GoTo>(owner.clone()))),
        )
        .child(status(view, position, activity, shown))
}

pub fn buttons(position: Position, has_calls: bool, is_playing: bool, ui: &Ui) -> El {
    let at_start = position.at == 0 && ui.beat().unwrap_or(0) == 0;
    let at_end = position.at >= position.last && position.is_complete;
    let mover = |movement: Move, label, keys, is_spent| {
        let arrow = |sign, is_shown: bool| is_shown.then(|| el("span").attr("aria-hidden", "true").text(sign));
        // A button that is truly disabled drops the keyboard's focus.
        let button = el("button").attr("aria-keyshortcuts", keys).attr_if(is_spent, "aria-disabled", "true");
        let button =
            button.class_if(movement == Move::Step, "primary").on_click(ui.on(move |_| Some(Message::Move(movement))));
        button.maybe(arrow("← ", movement == Move::Back)).text(label).maybe(arrow(" →", movement == Move::Step))
    };
    let play = if is_playing { ui.t("Pause", "Pause") } else { ui.t("Play", "Lecture") };
    el("div.buttons")
        .attr("role", "group")
        .label(ui.t("Stepping", "Navigation"))
        .child(mover(Move::Start, ui.t("Start", "Début"), "Home", at_start))
        .child(mover(Move::Back, ui.t("Back", "Retour"), "ArrowLeft", at_start))
        .child(mover(Move::Step, ui.t("Step", "Pas"), "ArrowRight", at_end))
        .maybe(has_calls.then(|| mover(Move::Over, ui.t("Step over", "Enjamber"), "Shift+ArrowRight", at_end)))
        .child(mover(Move::End, ui.t("End", "Fin"), "End", at_end))
        .child(button(play, ui.on(|_| Some(Message::Play))).class("play"))
}

pub fn slider(Position { at, last, .. }: Position, ui: &Ui) -> El {
    let moved = ui.on(|event| value_of(event).parse().ok().map(Message::GoTo));
    component::<Slider>(SliderProps { at, last, label: ui.t("Position", "Position"), moved })
}

#[derive(Properties, PartialEq)]
struct SliderProps {
    at: u64,
    last: u64,
    label: &'static str,
    moved: Action,
}

#[function_component]
fn Slider(SliderProps { at, last, label, moved }: &SliderProps) -> Html {
    let input = use_node_ref();
    {
        // After `max`, or the browser would clamp it to the old one.
        let input = input.clone();
        use_effect_with((*at, *last), move |&(at, last)| {
            if let Some(input) = input.cast::<HtmlInputElement>() {
                input.set_value(&at.to_string());
                set_style(&input, "--done", &format!("{}%", 100 * at / last.max(1)));
            }
        });
    }
    let range = el("input").node_ref(&input).attr("type", "range").attr("min", "0").attr("max", &last.to_string());
    range.label(label).on(On::oninput, moved.clone()).into()
}

fn size_plot(Shown { ui, session }: &Shown) -> El {
    let (points, largest) = plot::sizes(&session.run());
    let outline: String = points.iter().map(|(x, y)| format!("L{}", point(x * 1000.0, 100.0 - y * 100.0))).collect();
    let label = say!(
        ui.locale,
        "Size of the term: up to {} nodes",
        "Taille du terme : jusqu’à {} nœuds",
        ui.locale.number(largest)
    );
    let plot = el("svg.plot")
        .attr("viewBox", "0 0 1000 100")
        .attr("preserveAspectRatio", "none")
        .attr("role", "img")
        .label(&label);
    plot.child(el("path").attr("d", &format!("M0 100{outline}H1000V100Z")))
}
