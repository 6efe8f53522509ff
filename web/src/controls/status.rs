//! Where the reader is, and how the run ends.

use petitpas::session::{RunStatus, to};
use yew::prelude::*;

use super::ControlsProps;
use crate::app::Message;
use crate::draw::text::formula;
use crate::ui::Ui;

#[function_component]
pub fn Status(ControlsProps { ui, session, position, activity }: &ControlsProps) -> Html {
    let view = session.view(&ui.options);
    let RunStatus { mut place, mut end } = session.status(view, *position, &ui.options, ui.locale);
    // A lecture does not give the end away: "step 2 of 5" becomes "step 2".
    if ui.is_presenting() && !position.is_at_end() {
        place = format!("{} {}", place.split(' ').next().unwrap_or_default(), ui.locale.number(position.at));
        end = None;
    }
    let is_busy = session.is_busy(view);
    let progress = if !is_busy {
        ""
    } else if activity.is_paused {
        ui.t(" so far · stopped", " pour l’instant · arrêté")
    } else if session.is_searching() {
        ui.t(" · searching…", " · recherche…")
    } else {
        ui.t(" so far · running…", " pour l’instant · calcul…")
    };
    // `aria-busy` keeps a screen reader from reading out every count while the run goes on.
    html! {
        <div class="status">
            <p part="status" role="status" aria-busy={(is_busy && !activity.is_paused).to_string()}>
                { place + progress }
                if let Some(end) = &end {
                    { " · " }<span class={end.outcome.id()}>{ &end.words }</span>{ " " }{ formula(&end.value) }
                }
            </p>
            { stop_or_continue(is_busy, activity.is_paused, end.and_then(|end| end.step_limit), ui) }
        </div>
    }
}

/// The button that stops the work, lets it go on, or doubles the step limit that it has met.
pub fn stop_or_continue(is_busy: bool, is_paused: bool, step_limit: Option<u64>, ui: &Ui) -> Html {
    let onclick = match step_limit {
        _ if is_busy => ui.send.reform(move |_| Message::Pause(!is_paused)),
        Some(steps) => ui.sets([to("max-steps", steps.saturating_mul(2).max(100))]),
        None => return Html::default(),
    };
    let label = if is_busy && !is_paused { ui.t("Stop", "Arrêter") } else { ui.t("Continue", "Continuer") };
    html! { <button {onclick}>{ label }</button> }
}
