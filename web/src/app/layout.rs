//! The page from top to bottom.

use petitpas::internal::options::Read;
use petitpas::internal::view::message;
use petitpas::internal::{Details, languages};
use petitpas::say;
use web_sys::Element;
use yew::prelude::*;

use super::App;
use crate::browser::find;
use crate::chrome::controls::{self, Activity};
use crate::chrome::editor::Editor;
use crate::chrome::header::header;
use crate::draw::text::sentence;
use crate::ui::{Shown, Ui, to};
use crate::views::sheet::RuleSheet;
use crate::views::{self, View};

impl App {
    pub(super) fn layout(&self, ui: &Ui) -> Html {
        let details = self.error.as_ref().map(Details::of);
        let class = classes!(
            "petitpas",
            if ui.is_app { "app" } else { "widget" },
            ui.options.flag("sheet").then_some("with-sheet")
        );
        let shown = self.session.clone().map(|session| Shown { ui: ui.clone(), session });
        let notes = shown
            .iter()
            .filter(|_| details.is_none())
            .flat_map(|shown| message::notes(&shown.session.program, ui.locale));
        html! {
            <div ref={&self.root} {class} lang={ui.locale.id()} data-theme={ui.options.text("theme").to_owned()} tabindex="-1">
                if ui.is_app { { header(ui) } }
                <div class="page" role={ui.is_app.then_some("main")}>
                    <div class="work">
                        if !ui.options.flag("readonly") {
                            <Editor ui={ui.clone()} wrong={details.and_then(|details| details.span.clone())} />
                        }
                        <div class="remarks" role="alert">
                            { for details.map(|details| error(details, ui)) }
                            { for self.notices.iter().map(|notice| html! { <p class="notice">{ sentence(notice) }</p> }) }
                        </div>
                        { for notes.map(|note| html! { <p class="note">{ sentence(&note) }</p> }) }
                        { for shown.as_ref().map(|shown| self.views(shown)) }
                    </div>
                    if let Some(shown) = shown.filter(|_| ui.options.flag("sheet")) { <RuleSheet ..shown /> }
                </div>
            </div>
        }
    }

    fn views(&self, shown: &Shown) -> Html {
        let view = self.current_view();
        let activity = Activity {
            is_playing: self.playing.is_some(),
            is_paused: self.is_paused,
            is_searching: self.search.is_some(),
        };
        html! {
            <div class={classes!("views", self.error.is_some().then_some("stale"))}>
                { tabs(view, shown) }
                { for self.position().map(|position| controls::controls(view, position, activity, shown)) }
                { views::draw(view, shown) }
            </div>
        }
    }
}

fn error(details: &Details, ui: &Ui) -> Html {
    if details.is_empty {
        let prompt =
            ui.t("Type a program, or pick one of the examples.", "Tapez un programme, ou choisissez un exemple.");
        return html! { <p class="note">{ sentence(&details.message) }{ " " }{ prompt }</p> };
    }
    let place = details
        .position
        .map(|(line, column)| say!(ui.locale, "Line {line}, column {column}", "Ligne {line}, colonne {column}"));
    let offer = details.offer.and_then(languages::by_id).map(|language| {
        let title = language.grammar.title.get(ui.locale);
        ui.button(say!(ui.locale, "Switch to {title}", "Passer à {title}"), vec![to("language", language.id)])
    });
    html! {
        <p class="error" part="error">
            { for place.map(|place| html! { <b>{ place }{ " " }</b> }) }
            <span>{ sentence(&details.message) }</span>
            { for offer }
        </p>
    }
}

fn tabs(current: View, Shown { ui, session }: &Shown) -> Html {
    let views = View::available(&ui.options, &session.program);
    let tab = |view: &View| {
        let (title, sign) = view.title(ui);
        html! {
            <button role="tab" aria-selected={(view.id() == current.id()).to_string()} onclick={ui.sets("view", view.id())}>
                { title }<span aria-hidden="true">{ sign }</span>
            </button>
        }
    };
    html! {
        if views.len() > 1 {
            <div class="tabs" role="tablist" aria-label={ui.t("Views", "Vues")}>{ for views.iter().map(tab) }</div>
        }
    }
}

pub fn keep_redex_in_view(root: &NodeRef) {
    let Some(target) =
        root.cast::<Element>().and_then(|root| find(&root, ".current [part~=redex]").or(find(&root, ".current")))
    else {
        return;
    };
    let options = web_sys::ScrollIntoViewOptions::new();
    options.set_block(web_sys::ScrollLogicalPosition::Nearest);
    target.scroll_into_view_with_scroll_into_view_options(&options);
}
