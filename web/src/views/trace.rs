//! The lines of a reduction.

use petitpas::internal::engine::rule::Label;
use petitpas::internal::view::scribe::relation;
use petitpas::internal::view::step::TraceLine;
use petitpas::say;
use yew::prelude::*;

use crate::draw::text::{formula, rule_name};
use crate::ui::Ui;

/// The number and the arrow before a term, and the rule that led to it after.
pub fn line(count: u64, arrow: &str, arrived_by: Option<Label>, term: Html, ui: &Ui) -> Html {
    html! {
        <>
            <span class="count">{ ui.locale.number(count) }</span>
            <span class="arrow">{ for (count > 0).then(|| formula(&relation(arrow))) }</span>
            { term }
            <span class="by">{ for arrived_by.map(rule_name) }</span>
        </>
    }
}

/// An earlier line, which goes back there when clicked.
pub fn earlier(
    earlier: &TraceLine,
    arrow: &str,
    remark: Option<(&'static str, &'static str)>,
    onclick: Callback<MouseEvent>,
    ui: &Ui,
) -> Html {
    let term = html! { <span class="term">{ formula(&earlier.term) }{ for remark.map(badge) }</span> };
    let title = say!(ui.locale, "Go back to step {}", "Revenir au pas {}", ui.locale.number(earlier.count));
    html! {
        <button key={earlier.count} class={classes!("trace-line", remark.map(|(class, _)| class))} {title} {onclick}>
            { line(earlier.count, arrow, earlier.arrived_by, term, ui) }
        </button>
    }
}

pub fn badge((class, text): (&'static str, &'static str)) -> Html {
    html! { <span class={classes!("badge", class)}>{ text }</span> }
}

/// Keeps the newest of a list's lines in view.
#[hook]
pub fn use_scrolled_to_end(root: &NodeRef, revision: (u64, usize)) {
    let root = root.clone();
    use_effect_with(revision, move |_| {
        let lists = root.cast::<web_sys::Element>().and_then(|root| root.query_selector_all(".earlier").ok());
        for list in lists.iter().flat_map(|lists| (0..lists.length()).filter_map(|index| lists.get(index))) {
            let list: web_sys::Element = wasm_bindgen::JsCast::unchecked_into(list);
            list.set_scroll_top(list.scroll_height());
        }
    });
}
