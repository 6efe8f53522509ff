//! The lines of a reduction.

use std::rc::Rc;

use petitpas::internal::engine::rule::Label;
use petitpas::internal::options::Read;
use petitpas::internal::view::scribe::relation;
use petitpas::internal::view::step::{StepView, TraceLine};
use petitpas::say;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::browser::{find, set_style, use_before_paint};
use crate::dom::{Action, El, el, group};
use crate::draw::text::{formula, label_name};
use crate::draw::tree::is_large;
use crate::stages::part;
use crate::ui::Ui;

/// Narrower than this many characters, the style sheet gives the current term a row of its own.
pub const PHONE: usize = 50;

/// Fills `line` with the number and the arrow before a term, and the rule that led to it after.
pub fn line(line: El, count: u64, arrow: &str, arrived_by: Option<Label>, term: El, ui: &Ui) -> El {
    line.class("trace-line")
        .child(el("span.count").text(&ui.locale.number(count)))
        .child(el("span.arrow").maybe((count > 0).then(|| formula(&relation(arrow)))))
        .child(term.class("term"))
        .child(el("span.by").maybe(arrived_by.map(label_name)))
}

/// The columns that the number of a step takes beyond those that its line leaves for it.
pub fn overhang(count: u64, ui: &Ui) -> usize {
    ui.locale.number(count).chars().count().saturating_sub(3)
}

/// An earlier line, which goes back there when clicked.
pub fn earlier(earlier: &TraceLine, arrow: &str, badge: Option<El>, go_back: Action, ui: &Ui) -> El {
    let title = say!(ui.locale, "Go back to step {}", "Revenir au pas {}", ui.locale.number(earlier.count));
    let button = el("button").key(&title).attr("title", &title).on_click(go_back);
    line(button, earlier.count, arrow, earlier.arrived_by, el("span").child(formula(&earlier.term)).maybe(badge), ui)
}

/// Scrolls `lines` from their end.
pub fn history(lines: El) -> El {
    el("div.earlier").child(lines)
}

/// The earlier lines of a step, each drawn by `line` from its index.
pub struct Lines {
    pub view: Rc<StepView>,
    pub line: Callback<usize, El>,
    /// As many as show without scrolling.
    pub in_sight: usize,
}

impl Lines {
    /// The newest first, and as many a frame as are in sight. Beside a large term they all come after it.
    pub fn draw(self, width: usize, ui: &Ui) -> El {
        let Self { view, line, in_sight } = self;
        // A lecture fits its type to all of the panel at once.
        let (all, is_late) = (view.earlier().len(), is_crowded(&view) && !ui.options.flag("present"));
        let batch = |age: usize| {
            let (line, end) = (line.clone(), all - age * in_sight);
            let draw = move |()| group().children((end.saturating_sub(in_sight)..end).map(|index| line.emit(index)));
            part(age + usize::from(is_late), Some(format!("{} {width}", ui.revision)), Callback::from(draw))
        };
        let room = is_late.then(|| el("div.room").text(&"\n".repeat(all.min(in_sight))));
        group().maybe(room).children((0..all.div_ceil(in_sight)).rev().map(batch))
    }
}

/// Whether a step is too much to draw in one task.
pub fn is_crowded(view: &StepView) -> bool {
    is_large(view.innermost()) || view.hidden_frames > 0
}

/// Keeps the newest of a list's lines in view, and in a lecture all of the panel.
#[hook]
pub fn use_scrolled_to_end(root: &NodeRef, revision: (u64, usize)) {
    let root = root.clone();
    let adjust = move || {
        root.cast::<HtmlElement>().into_iter().for_each(|root| fit_type(&root));
        let lists = root.cast::<Element>().and_then(|root| root.query_selector_all(".earlier").ok());
        for list in lists.iter().flat_map(|lists| (0..lists.length()).filter_map(|index| lists.get(index))) {
            let list: Element = list.unchecked_into();
            list.set_scroll_top(list.scroll_height());
        }
    };
    use_before_paint([revision.0, revision.1 as u64, 0, 0], Box::new(adjust));
}

/// In a lecture, shrinks the type of a panel until all of it is on the screen.
fn fit_type(root: &HtmlElement) {
    let panel = find(root, ".columns").map_or(root.clone(), JsCast::unchecked_into);
    for percent in (45..=100).rev().step_by(5).filter(|_| root.matches(".present *") == Ok(true)) {
        set_style(&panel, "--fit", &format!("{percent}%"));
        if panel.scroll_height() <= panel.client_height() {
            return;
        }
    }
}
