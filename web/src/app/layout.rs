//! The page from top to bottom.

use gloo::utils::window;
use petitpas::say;
use petitpas::session::{Details, MAX_UNASKED_GROWTH, Read, Session, View, language_by_id};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::App;
use super::lecture::{LectureTools, present_button};
use crate::browser::{find, set_style};
use crate::controls::{Activity, Controls};
use crate::draw::text::sentence;
use crate::editor::Editor;
use crate::editor::note::{note, switch_button};
use crate::header::Header;
use crate::loaded::{Loaded, Shared};
use crate::ui::Ui;
use crate::views::{CurrentView, RuleSheet, Tabs};
use crate::workbench::{Workbench, extra_field};

impl App {
    pub(super) fn layout(&self, ui: &Ui) -> Html {
        let (error, is_presenting) = (self.error.as_ref().map(Details::of), ui.is_presenting());
        let is_editable = !ui.options.flag("readonly") && !is_presenting;
        let session = self.loaded.session();
        let current_session = session.filter(|_| error.is_none());
        let with_sheet = ui.options.flag("sheet") && !is_presenting && !ui.options.language().is_workbench();
        let notes = current_session.map(|session| session.notes()).unwrap_or_default();
        let activity = Activity { is_playing: self.playing.is_some(), is_paused: self.is_stopped() };
        let class = classes!(
            "petitpas",
            if ui.is_app { "app" } else { "widget" },
            with_sheet.then_some("with-sheet"),
            is_presenting.then_some("present"),
            (is_presenting && ui.can_present()).then_some("projected"),
            (ui.is_app && !is_presenting && self.current_view() == Some(View::Steps)).then_some("staged"),
        );
        let theme = ui.options.text("theme").to_owned();
        html! {
            <div ref={&self.root} {class} lang={ui.locale.id()} data-theme={theme} tabindex="-1">
                if ui.is_app && !is_presenting {
                    <Header {ui} loaded={self.loaded.clone()} is_stale={error.is_some()} />
                }
                <div class="page" role={ui.is_app.then_some("main")}>
                    if ui.is_app && is_presenting {
                        <h1 class="unseen">{ "petitpas" }</h1>
                    }
                    <div class="work">
                        if !ui.is_app && ui.can_present() && !is_presenting {
                            <p class="lectern">{ present_button(ui) }</p>
                        }
                        if is_editable {
                            <Editor {ui} wrong={error.and_then(|error| error.span.clone())}
                                marks={current_session.map(|own| own.marks(own.view(&ui.options))).unwrap_or_default()} />
                        }
                        { extra_field(ui) }
                        { bindings(is_editable, ui) }
                        <div class="remarks" role="alert">
                            if let Some(error) = error {
                                { error_message(error, ui) }
                            }
                            <div class="passing">
                                for notice in &self.notices {
                                    <p class="notice">{ sentence(notice) }</p>
                                }
                            </div>
                            if self.seems_not_to_end() && error.is_none() && !is_presenting {
                                <p class="notice">{ seems_not_to_end(ui) }</p>
                            }
                        </div>
                        for each in notes {
                            { note(each, is_editable, ui) }
                        }
                        if ui.options.flag("naive") {
                            { naive_warning(is_editable, ui) }
                        }
                        if let Some(session) = session {
                            { views(session, activity, error.is_some(), ui) }
                        }
                        if let Loaded::Workbench(workbench) = &self.loaded {
                            <Workbench {ui} {workbench} {activity} is_stale={error.is_some()} />
                        }
                    </div>
                    if with_sheet {
                        <RuleSheet {ui} session={current_session.cloned()} />
                    }
                    if is_presenting {
                        <LectureTools {ui} />
                    }
                </div>
            </div>
        }
    }
}

/// They are stale if they are of an earlier text.
fn views(session: &Shared<Session>, activity: Activity, is_stale: bool, ui: &Ui) -> Html {
    html! {
        <div class={classes!("views", is_stale.then_some("stale"))} tabindex="-1">
            if session.views(&ui.options).len() > 1 && !ui.is_presenting() {
                <Tabs {ui} {session} />
            }
            if let Some(position) = session.position(session.view(&ui.options), &ui.options) {
                <Controls {ui} {session} {position} {activity} />
            }
            <ContextProvider<Ui> context={ui}>
                <CurrentView {ui} {session} />
            </ContextProvider<Ui>>
        </div>
    }
}

fn seems_not_to_end(ui: &Ui) -> String {
    let nodes = ui.locale.number(MAX_UNASKED_GROWTH);
    say!(
        ui.locale,
        "This run seems not to end: it has grown by {nodes} nodes. Step through what there is, or let it continue.",
        "Cette exécution semble ne pas terminer : elle a grossi de {nodes} nœuds. Parcourez ce qui est calculé, ou \
         laissez-la continuer."
    )
}

/// They are not in the program's text, and yet its run depends on them.
fn bindings(is_editable: bool, ui: &Ui) -> Html {
    let bindings = ui.options.text("bindings").trim();
    html! {
        if !bindings.is_empty() {
            <p class="bindings caption">
                <span>{ ui.t("First bindings:", "Liaisons initiales :") }</span>
                <code title={bindings.to_owned()}>{ bindings }</code>
                if is_editable {
                    <button onclick={ui.sets([("bindings", None)])}>{ ui.t("Remove them", "Les retirer") }</button>
                }
            </p>
        }
    }
}

/// An example or a link may have turned renaming off, and the results are then not the course's.
fn naive_warning(is_editable: bool, ui: &Ui) -> Html {
    let warning = ui.t(
        "Renaming is off: substitution may capture variables.",
        "Le renommage est désactivé : la substitution peut capturer des variables.",
    );
    html! {
        <p class="note caption">
            { warning }
            if is_editable {
                <button onclick={ui.sets([("naive", None)])}>{ ui.t("Turn it on", "L’activer") }</button>
            }
        </p>
    }
}

fn error_message(error: &Details, ui: &Ui) -> Html {
    if error.is_empty {
        return html! {
            <p class="note">
                { sentence(&error.message) }
                if ui.is_app {
                    { ui.t(
                        " Type a program, or pick one of the examples.",
                        " Tapez un programme, ou choisissez un exemple.",
                    ) }
                }
            </p>
        };
    }
    html! {
        <p class="error" part="error">
            if let Some((line, column)) = error.position {
                <b>{ say!(ui.locale, "Line {line}, column {column} ", "Ligne {line}, colonne {column} ") }</b>
            }
            { sentence(&error.message) }
            if let Some(language) = error.offer.and_then(language_by_id) {
                { switch_button(language, ui) }
            }
        </p>
    }
}

/// A page that gets shorter is scrolled back by the browser, which would take the buttons from under the finger. So
/// while the reader steps, the widget goes on reaching as far down the screen as it did.
pub fn hold_height(root: &NodeRef, holds: bool) {
    let Some(page) = root.cast::<Element>().and_then(|root| find(&root, ".page")) else { return };
    let is_scrolled = holds && window().scroll_y().is_ok_and(|scrolled| scrolled > 0.0);
    let height = is_scrolled.then(|| {
        let (area, screen) = (page.get_bounding_client_rect(), window().inner_height().ok()?.as_f64()?);
        Some(format!("{}px", area.height().min(screen - area.top()).max(0.0)))
    });
    set_style(page.unchecked_ref(), "min-height", &height.flatten().unwrap_or_default());
}
