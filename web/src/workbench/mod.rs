//! The workbenches on the page: their one extra field, their controls, and what each of them shows.

mod denote;
mod hoare;
mod proof;
mod tape;

use petitpas::session::{Position, Read, Verdict, WorkbenchKind, WorkbenchSession};
use web_sys::Element;
use yew::prelude::*;

use crate::browser::find_all;
use crate::components::CodeField;
use crate::controls::{Activity, Slider, StepButtons, stop_or_continue};
use crate::draw::text::sentence;
use crate::fit::shrink_type;
use crate::hooks::{use_before_paint, use_size};
use crate::loaded::Shared;
use crate::ui::Ui;
use proof::Proof;

/// What a workbench takes beside its text.
pub fn extra_field(ui: &Ui) -> Html {
    let (name, label) = match ui.options.language().id {
        "rules" => ("goal", ui.t("Goal", "But")),
        "denote" => ("other", ui.t("Compare with", "Comparer à")),
        "brainfuck" => ("input", ui.t("Input", "Entrée")),
        _ => return Html::default(),
    };
    let (value, readonly) = (ui.options.text(name), ui.options.flag("readonly") || ui.is_presenting());
    html! {
        if !readonly || !value.is_empty() {
            <label class="bench-field">
                { label }
                <CodeField value={value.to_owned()} {readonly} oninput={ui.sets_to_value(name)} />
            </label>
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct WorkbenchProps {
    pub ui: Ui,
    pub workbench: Shared<WorkbenchSession>,
    pub activity: Activity,
    /// Whether it is of an earlier text.
    pub is_stale: bool,
}

#[function_component]
pub fn Workbench(WorkbenchProps { ui, workbench, activity, is_stale }: &WorkbenchProps) -> Html {
    let position = workbench.position(&ui.options);
    let Position { at, last, .. } = position.unwrap_or_default();
    // A lecture does not give the end away.
    let shows_end = at == last || !ui.is_presenting();
    let verdict = workbench.verdict(ui.locale).filter(|_| shows_end);
    let panels = match workbench.kind() {
        WorkbenchKind::Rules => None,
        WorkbenchKind::Hoare => verdict.as_ref().and_then(|_| hoare::panel(workbench, ui)),
        WorkbenchKind::Denote => denote::panels(workbench, at as usize, shows_end, ui),
        WorkbenchKind::Brainfuck => tape::panels(workbench, at, ui),
    };
    let root = use_node_ref();
    use_slide_type(&root, ui);
    html! {
        <div ref={root} class={classes!("views", "bench", is_stale.then_some("stale"))}>
            <div class="controls">
                if let Some(position) = position {
                    <StepButtons {ui} {position} can_step_over=false is_playing={activity.is_playing} />
                    if !ui.is_presenting() {
                        <div class="slider"><Slider {ui} {position} /></div>
                    }
                }
                { status(workbench, position, verdict.as_ref(), activity.is_paused, ui) }
            </div>
            if let Some(verdict) = &verdict {
                <p class={classes!("verdict", tone(verdict))}>{ sentence(&verdict.explanation) }</p>
            }
            if verdict.is_some() {
                for note in workbench.notes() {
                    <p class="verdict note">{ sentence(&note) }</p>
                }
            }
            if workbench.has_proof() {
                <Proof {ui} {workbench} />
            }
            { panels }
        </div>
    }
}

/// In a lecture, fits the type of each panel that holds text.
#[hook]
fn use_slide_type(root: &NodeRef, ui: &Ui) {
    let (size, root) = (use_size(root, ui.is_presenting()), root.clone());
    use_before_paint((ui.revision, size), move || {
        let Some(root) = root.cast::<Element>() else { return };
        find_all(&root, ".present .panel:not(:has(.viewport))").iter().for_each(shrink_type);
    });
}

/// A verdict takes the colour of one of a run's outcomes.
fn tone(verdict: &Verdict) -> &'static str {
    match verdict.outcome {
        "derived" | "proved" | "same" | "function" | "halted" => "value",
        "limit" | "undecided" => "limit",
        _ => "stuck",
    }
}

fn status(
    workbench: &WorkbenchSession,
    position: Option<Position>,
    verdict: Option<&Verdict>,
    is_paused: bool,
    ui: &Ui,
) -> Html {
    let is_busy = workbench.is_busy();
    html! {
        <div class="status">
            <p part="status" role="status" aria-busy={is_busy.to_string()}>
                if let Some(position) = position {
                    { workbench.place(position, ui.locale) }
                    { if is_busy || verdict.is_some() { " · " } else { "" } }
                }
                if is_busy {
                    { if is_paused { ui.t("stopped", "arrêté") } else { ui.t("running…", "calcul…") } }
                }
                if let Some(verdict) = verdict {
                    <span class={tone(verdict)}>{ verdict.title.get(ui.locale) }</span>
                }
            </p>
            { stop_or_continue(is_busy, is_paused, workbench.step_limit(), ui) }
        </div>
    }
}
