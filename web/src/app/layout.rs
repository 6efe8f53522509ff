//! The page from top to bottom.

use petitpas::internal::options::Read;
use petitpas::internal::{Details, languages};
use petitpas::say;
use web_sys::Element;
use yew::prelude::*;

use super::{App, present};
use crate::browser::find;
use crate::chrome::controls::{Activity, controls};
use crate::chrome::editor::{self, Editor};
use crate::chrome::header::header;
use crate::component::component;
use crate::dom::{El, el};
use crate::draw::text::sentence;
use crate::stages::deferred;
use crate::ui::{Shown, Ui, to};
use crate::views::sheet::RuleSheet;
use crate::views::{self, View};
use crate::workbench;

/// A program of more bytes is drawn in the editor first, and in its view a frame later.
const SLOW_TO_SHOW: usize = 1_000;
/// At the start no code is compiled yet, so each part of the page comes in a drawing of its own, after an empty one.
const HEADER_DRAWING: u64 = 1;
const EDITOR_DRAWING: u64 = 2;
pub const VIEWS_DRAWING: u64 = 3;

impl App {
    pub(super) fn layout(&self, ui: &Ui) -> El {
        let (details, is_presenting) = (self.error.as_ref().map(Details::of), ui.options.flag("present"));
        let shown = self.session.clone().map(|session| Shown { ui: ui.clone(), session });
        let sheet = shown.clone().filter(|_| ui.options.flag("sheet") && !is_presenting);
        let sheet = sheet.map(|shown| deferred(1, move || component::<RuleSheet>(shown.clone())));
        let is_editable = !ui.options.flag("readonly") && !is_presenting;
        let editor = (is_editable && self.revision >= EDITOR_DRAWING).then(|| {
            component::<Editor>(editor::Props {
                ui: ui.clone(),
                wrong: details.and_then(|details| details.span.clone()),
            })
        });
        let remarks = el("div.remarks").attr("role", "alert").maybe(details.map(|details| error(details, ui)));
        let reading = self.reading.as_ref().map(|_| {
            let note = el("p.note").attr("role", "status").state("aria-busy", true);
            note.text(ui.t("Reading the program…", "Lecture du programme…"))
        });
        let notes = shown.iter().filter(|_| !self.is_stale()).flat_map(|shown| &shown.session.notes);
        let is_starting = self.revision < VIEWS_DRAWING;
        let work = el("div.work")
            .maybe(editor)
            .maybe(workbench::field(ui))
            .child(remarks.children(self.notices.iter().map(|notice| el("p.notice").child(sentence(notice)))))
            .maybe(reading)
            .children(notes.map(|note| el("p.note").child(sentence(note))))
            .maybe(ui.options.flag("naive").then(|| naive_warning(is_editable, ui)))
            .maybe(shown.as_ref().filter(|_| !is_starting).map(|shown| self.views(shown)))
            .maybe(self.bench.as_ref().filter(|_| !is_starting).map(|bench| {
                workbench::views(bench, self.playing.is_some(), self.is_paused, ui).class_if(details.is_some(), "stale")
            }));
        let title = (ui.is_app && is_presenting).then(|| el("h1.unseen").text("petitpas"));
        let page = el("div.page").attr_if(ui.is_app, "role", "main").maybe(title).child(work);
        el("div.petitpas")
            .node_ref(&self.root)
            .class(if ui.is_app { "app" } else { "widget" })
            .class_if(sheet.is_some(), "with-sheet")
            .class_if(is_presenting, "present")
            .attr("lang", ui.locale.id())
            .attr("data-theme", ui.options.text("theme"))
            .attr("tabindex", "-1")
            .maybe(
                (ui.is_app && !is_presenting && self.revision >= HEADER_DRAWING)
                    .then(|| header(ui, shown.as_ref(), self.bench.as_ref())),
            )
            .child(page.maybe(sheet).maybe(is_presenting.then(|| present::tools(ui))))
    }

    /// Whether the views are of an earlier text.
    fn is_stale(&self) -> bool {
        self.error.is_some() || self.reading.is_some()
    }

    fn views(&self, shown: &Shown) -> El {
        let view = self.current_view();
        let activity = Activity {
            is_playing: self.playing.is_some(),
            is_paused: self.is_paused,
            is_searching: self.search.is_some(),
        };
        let is_new = !shown.session.is_drawn.replace(true);
        let (follows_editor, own) = (
            is_new && (self.revision == VIEWS_DRAWING || self.options.text("program").len() > SLOW_TO_SHOW),
            shown.clone(),
        );
        el("div.views")
            .class_if(self.is_stale(), "stale")
            .maybe(tabs(view, shown))
            .maybe(self.position().map(|position| controls(view, position, activity, shown)))
            .child(deferred(follows_editor.into(), move || views::draw(view, &own)))
    }
}

/// An example or a link may have turned renaming off, and the results are then not the course's.
fn naive_warning(is_editable: bool, ui: &Ui) -> El {
    let warning = ui.t(
        "Renaming is off: substitution may capture variables.",
        "Le renommage est désactivé : la substitution peut capturer des variables.",
    );
    let turn_on = is_editable.then(|| ui.button(ui.t("Turn it on", "L’activer"), vec![("naive", None)]));
    el("p.note.caption").text(warning).maybe(turn_on)
}

fn error(details: &Details, ui: &Ui) -> El {
    if details.is_empty {
        let prompt =
            ui.t(" Type a program, or pick one of the examples.", " Tapez un programme, ou choisissez un exemple.");
        return el("p.note").child(sentence(&details.message)).text(if ui.is_app { prompt } else { "" });
    }
    let place = details.position.map(|(line, column)| {
        el("b").text(&say!(ui.locale, "Line {line}, column {column} ", "Ligne {line}, colonne {column} "))
    });
    let offer = details.offer.and_then(languages::by_id).map(|language| {
        let title = language.grammar.title.get(ui.locale);
        ui.button(&say!(ui.locale, "Switch to {title}", "Passer à {title}"), vec![to("language", language.id)])
    });
    el("p.error").attr("part", "error").maybe(place).child(sentence(&details.message)).maybe(offer)
}

fn tabs(current: View, Shown { ui, session }: &Shown) -> Option<El> {
    let views = View::available(&ui.options, &session.program);
    let tab = |view: &View| {
        let (title, sign) = view.title(ui);
        let tab = ui
            .button(title, vec![to("view", view.id())])
            .attr("role", "tab")
            .state("aria-selected", view.id() == current.id());
        tab.child(el("span").attr("aria-hidden", "true").text(sign))
    };
    let list = el("div.tabs").attr("role", "tablist").label(ui.t("Views", "Vues"));
    (views.len() > 1 && !ui.options.flag("present")).then(|| list.children(views.iter().map(tab)))
}

pub fn keep_redex_in_view(root: &NodeRef) {
    let root = root.cast::<Element>();
    if let Some(target) = root.and_then(|root| find(&root, ".current [part~=redex]").or(find(&root, ".current"))) {
        let options = web_sys::ScrollIntoViewOptions::new();
        options.set_block(web_sys::ScrollLogicalPosition::Nearest);
        target.scroll_into_view_with_scroll_into_view_options(&options);
    }
}
