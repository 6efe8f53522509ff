//! The buttons and the slider that move through a view.

mod go_to;
mod status;

use petitpas::say;
use petitpas::session::{Move, Position, Session, View};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::app::Message;
use crate::browser::set_style;
use crate::components::Popover;
use crate::draw::svg::point;
use crate::help::Help;
use crate::loaded::Shared;
use crate::ui::{Ui, beat};
use go_to::GoTo;
use status::Status;
pub use status::stop_or_continue;

/// A shorter run has neither a plot nor Go to.
const LONG_RUN: u64 = 12;

#[derive(Clone, Copy, PartialEq)]
pub struct Activity {
    pub is_playing: bool,
    pub is_paused: bool,
}

#[derive(Properties, PartialEq)]
pub struct ControlsProps {
    pub ui: Ui,
    pub session: Shared<Session>,
    pub position: Position,
    pub activity: Activity,
}

#[function_component]
pub fn Controls(&ControlsProps { ref ui, ref session, position, activity }: &ControlsProps) -> Html {
    let view = session.view(&ui.options);
    let is_long = view == View::Steps && position.last >= LONG_RUN && !ui.is_presenting();
    let can_step_over = matches!(view, View::Steps | View::Derivation);
    html! {
        <div class="controls">
            <StepButtons {ui} {position} {can_step_over} is_playing={activity.is_playing} />
            if !ui.is_presenting() {
                <div class="slider">
                    if is_long {
                        { size_plot(session, ui) }
                    }
                    <Slider {ui} {position} />
                </div>
            }
            if is_long && ui.is_app {
                <Popover label={ui.t("Go to", "Aller à")} class="go-to"><GoTo {ui} {session} /></Popover>
            }
            if !ui.is_app && !ui.is_presenting() {
                <Help {ui} />
            }
            <Status {ui} {session} {position} {activity} />
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct StepButtonsProps {
    pub ui: Ui,
    pub position: Position,
    pub can_step_over: bool,
    pub is_playing: bool,
}

#[function_component]
pub fn StepButtons(StepButtonsProps { ui, position, can_step_over, is_playing }: &StepButtonsProps) -> Html {
    let (at_start, at_end) = (position.at == 0 && beat(&ui.options).unwrap_or(0) == 0, position.is_at_end());
    // `aria-disabled`, since a button that is truly disabled loses the keyboard's focus.
    let button = |movement: Move, label: &str, keys: &'static str, is_disabled: bool| {
        html! {
            <button class={classes!((movement == Move::Step).then_some("primary"))} aria-keyshortcuts={keys}
                aria-disabled={is_disabled.then_some("true")}
                onclick={ui.send.reform(move |_| Message::Move(movement))}>
                if movement == Move::Back {
                    <span aria-hidden="true">{ "← " }</span>
                }
                { label }
                if movement == Move::Step {
                    <span aria-hidden="true">{ " →" }</span>
                }
            </button>
        }
    };
    html! {
        <div class="buttons" role="group" aria-label={ui.t("Stepping", "Navigation")}>
            { button(Move::Start, ui.t("Start", "Début"), "Home", at_start) }
            { button(Move::Back, ui.t("Back", "Retour"), "ArrowLeft", at_start) }
            { button(Move::Step, ui.t("Step", "Pas"), "ArrowRight", at_end) }
            if *can_step_over {
                { button(Move::Over, ui.t("Step over", "Enjamber"), "Shift+ArrowRight", at_end) }
            }
            { button(Move::End, ui.t("End", "Fin"), "End", at_end) }
            <button class="play" onclick={ui.send.reform(|_| Message::Play)}>
                { if *is_playing { "Pause" } else { ui.t("Play", "Lecture") } }
            </button>
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct SliderProps {
    pub ui: Ui,
    pub position: Position,
}

#[function_component]
pub fn Slider(SliderProps { ui, position }: &SliderProps) -> Html {
    let input = use_node_ref();
    // The value is set after `max`, or the browser would clamp it to the old one.
    use_effect_with((input.clone(), position.at, position.last), |(input, at, last)| {
        if let Some(input) = input.cast::<HtmlInputElement>() {
            input.set_value(&at.to_string());
            set_style(&input, "--done", &format!("{}%", 100 * at / last.max(&1)));
        }
    });
    html! {
        <input ref={input} type="range" min="0" max={position.last.to_string()} aria-label="Position"
            oninput={ui.goes_to_value()} />
    }
}

fn size_plot(session: &Session, ui: &Ui) -> Html {
    let (points, largest) = session.sizes();
    let outline: String = points.iter().map(|(x, y)| format!("L{}", point(x * 1000.0, 100.0 - y * 100.0))).collect();
    let largest = ui.locale.number(largest);
    let label = say!(ui.locale, "Size of the term: up to {largest} nodes", "Taille du terme : jusqu’à {largest} nœuds");
    html! {
        <svg class="plot" viewBox="0 0 1000 100" preserveAspectRatio="none" role="img" aria-label={label}>
            <path d={format!("M0 100{outline}H1000V100Z")} />
        </svg>
    }
}
