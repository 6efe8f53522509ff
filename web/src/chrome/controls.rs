//! The buttons and the slider that move through a view.

use petitpas::internal::view::plot;
use petitpas::say;
use yew::prelude::*;

use super::go_to::GoTo;
use super::popover::Popover;
use super::status::status;
use crate::app::{Message, Move};
use crate::browser::value_of;
use crate::ui::{Maybe, Shown};
use crate::views::{Position, View};

/// A shorter run needs no more ways to get about than the buttons.
const LONG_RUN: u64 = 12;

#[derive(Clone, Copy)]
pub struct Activity {
    pub is_playing: bool,
    pub is_paused: bool,
    pub is_searching: bool,
}

pub fn controls(view: View, position: Position, activity: Activity, shown: &Shown) -> Html {
    let ui = &shown.ui;
    let (at_start, at_end) = (position.at == 0, position.at >= position.last && position.is_complete);
    // A button that is truly disabled drops the keyboard's focus.
    let button = |movement: Move, label: &'static str, keys: &'static str, is_spent: bool| {
        let arrow = |sign: &'static str, shown: bool| html! { if shown { <span aria-hidden="true">{ sign }</span> } };
        html! {
            <button
                class={classes!((movement == Move::Step).then_some("primary"))} aria-keyshortcuts={keys}
                aria-disabled={is_spent.then_some("true")} onclick={ui.send.reform(move |_| Message::Move(movement))}
            >
                { arrow("← ", movement == Move::Back) }{ label }{ arrow(" →", movement == Move::Step) }
            </button>
        }
    };
    let is_long = view == View::Steps && position.last >= LONG_RUN;
    let go_to = {
        let shown = shown.clone();
        Callback::from(move |()| html! { <GoTo ..shown.clone() /> })
    };
    html! {
        <div class="controls">
            <div class="buttons" role="group" aria-label={ui.t("Stepping", "Navigation")}>
                { button(Move::Start, ui.t("Start", "Début"), "Home", at_start) }
                { button(Move::Back, ui.t("Back", "Retour"), "ArrowLeft", at_start) }
                { button(Move::Step, ui.t("Step", "Pas"), "ArrowRight", at_end) }
                if matches!(view, View::Steps | View::Derivation) {
                    { button(Move::Over, ui.t("Step over", "Finir l’appel"), "Shift+ArrowRight", at_end) }
                }
                { button(Move::End, ui.t("End", "Fin"), "End", at_end) }
                <button class="play" onclick={ui.send.reform(|_| Message::Play)}>
                    { if activity.is_playing { ui.t("Pause", "Pause") } else { ui.t("Play", "Lecture") } }
                </button>
            </div>
            <div class="slider">
                if is_long { { size_plot(shown) } }
                <Slider at={position.at} last={position.last} label={ui.t("Position", "Position")} moved={ui.send.reform(Message::GoTo)} />
            </div>
            if is_long { <Popover label={ui.t("Go to", "Aller à")} class="go-to" content={go_to} /> }
            { status(view, position, activity, shown) }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct SliderProps {
    at: u64,
    last: u64,
    label: &'static str,
    moved: Callback<u64>,
}

#[function_component]
fn Slider(SliderProps { at, last, label, moved }: &SliderProps) -> Html {
    let input = use_node_ref();
    {
        // After `max`, or the browser would clamp it to the old one.
        let input = input.clone();
        use_effect_with((*at, *last), move |&(at, last)| {
            if let Some(input) = input.cast::<web_sys::HtmlInputElement>() {
                input.set_value(&at.to_string());
                crate::browser::set_style(&input, "--done", &format!("{}%", 100 * at / last.max(1)));
            }
        });
    }
    let oninput = moved.reform_some(|event: InputEvent| value_of(&event).parse().ok());
    html! { <input ref={input} type="range" min="0" max={last.to_string()} aria-label={*label} {oninput} /> }
}

fn size_plot(Shown { ui, session }: &Shown) -> Html {
    let (points, largest) = plot::sizes(&session.run());
    let outline: String =
        points.iter().map(|(x, y)| format!("L{} {}", (x * 1000.0) as u32, 100 - (y * 100.0) as u32)).collect();
    let label = say!(
        ui.locale,
        "Size of the term: up to {} nodes",
        "Taille du terme : jusqu’à {} nœuds",
        ui.locale.number(largest)
    );
    html! {
        <svg class="plot" viewBox="0 0 1000 100" preserveAspectRatio="none" role="img" aria-label={label}>
            <path d={format!("M0 100{outline}H1000V100Z")} />
        </svg>
    }
}
