//! The lines of a reduction.

use petitpas::say;
use petitpas::session::{Label, StepView, TraceLine, relation};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::browser::{find, find_all};
use crate::draw::text::{formula, label_name, tokens};
use crate::fit::shrink_type;
use crate::hooks::use_before_paint;
use crate::ui::Ui;

/// Narrower than this many characters, the style sheet gives the current term a row of its own.
pub const PHONE: usize = 50;

/// The columns that the number of a step takes beyond those that its line leaves for it.
pub fn overhang(count: u64, ui: &Ui) -> usize {
    ui.locale.number(count).chars().count().saturating_sub(3)
}

/// What a line holds: its number, an arrow that bears the rule that led to it, and its term.
pub fn cells(count: u64, arrow: &str, term: Html, arrived_by: Option<Label>, ui: &Ui) -> Html {
    let title =
        ui.t("The rule that led here from the line above", "La règle qui a mené ici depuis la ligne précédente");
    html! {
        <>
            <span class="count">{ ui.locale.number(count) }</span>
            <span class="arrow">
                <span>
                    if let Some(label) = arrived_by {
                        <span class="by" {title}>{ label_name(label, ui.locale) }</span>
                    }
                    { (count > 0).then(|| formula(&relation(arrow))) }
                </span>
            </span>
            { term }
        </>
    }
}

pub fn current_line(step: &StepView, arrow: &str, term: Html, ui: &Ui) -> Html {
    html! { <div class="current trace-line">{ cells(step.count, arrow, term, step.arrived_by, ui) }</div> }
}

/// A line that goes back to its step when clicked.
pub fn earlier_line(line: &TraceLine, arrow: &str, badge: Html, onclick: Callback<MouseEvent>, ui: &Ui) -> Html {
    let title = say!(ui.locale, "Go back to step {}", "Revenir au pas {}", ui.locale.number(line.count));
    let term = html! { <span class="term">{ formula(&line.term) }{ badge }</span> };
    html! {
        <button key={line.count} class="trace-line" {title} {onclick}>
            { cells(line.count, arrow, term, line.arrived_by, ui) }
        </button>
    }
}

/// By need, while the redex is inside a cell: the whole term, and the name of that cell.
pub fn outside_forced_cell(step: &StepView, columns: usize, part: Option<&'static str>, ui: &Ui) -> Html {
    html! {
        if let Some((cell, _)) = &step.forced {
            <div class="formula outer" {part}>{ tokens(&step.term.lines(columns).inert()) }</div>
            <p class="aside">{ ui.t("inside the cell ", "dans la cellule ") }{ formula(cell) }</p>
        }
    }
}

/// Whenever `dependencies` change, scrolls each list of earlier lines to its newest, and fits a lecture's type.
#[hook]
pub fn use_scrolled_to_end<D>(root: &NodeRef, dependencies: D)
where
    D: PartialEq + 'static,
{
    let root = root.clone();
    use_before_paint(dependencies, move || {
        let Some(root) = root.cast::<HtmlElement>() else { return };
        if root.matches(".present *") == Ok(true) {
            shrink_type(&find(&root, ".columns").map_or(root.clone(), JsCast::unchecked_into));
        }
        scroll_to_newest(&root);
    });
}

pub fn scroll_to_newest(root: &Element) {
    find_all(root, ".earlier").iter().for_each(|list| list.set_scroll_top(list.scroll_height()));
}
