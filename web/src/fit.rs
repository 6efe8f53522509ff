//! Makes what a panel holds fit its height, once the browser has laid it out.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use crate::browser::{find, set_style};

/// In a lecture, earlier lines go rather than take the type under this percentage.
const LEAST_TYPE_WITH_HISTORY: u32 = 90;
const LEAST_TYPE: u32 = 45;
/// What must be in sight under the current term: the next rule, or why there is none.
const RULE: &[&str] = &[".rule-row dd > .formula", ".outcome"];

pub fn overflows(element: &Element) -> bool {
    element.scroll_height() > element.client_height() + 1
}

/// The style sheet of a lecture applies it to what the panel holds.
pub fn set_type(panel: &HtmlElement, percent: u32) {
    set_style(panel, "--fit", &format!("{percent}%"));
}

/// Shrinks the type of a lecture's panel until all of it is on the screen.
pub fn shrink_type(panel: &HtmlElement) {
    let fits_at = |percent: u32| {
        set_type(panel, percent);
        !overflows(panel)
    };
    for (history, least) in [("flex", LEAST_TYPE_WITH_HISTORY), ("none", LEAST_TYPE)] {
        set_style(panel, "--history", history);
        if (least..=100).rev().step_by(5).any(fits_at) {
            return;
        }
    }
}

/// Keeps the current step within `reading`. The earlier lines give way first, then a long term, down to half of it.
pub fn give_way(reading: &Element) -> Option<()> {
    let part = |selector| find(reading, selector).map(JsCast::unchecked_into::<HtmlElement>);
    let (earlier, term) = (part(".earlier")?, part(".current .scroll")?);
    let height = |element: &Element| element.get_bounding_client_rect().height();
    let room = f64::from(reading.client_height());
    // How far the first of these rows that exists ends below the room, wherever the reader has scrolled.
    let excess = |rows: &[&'static str]| {
        let row = rows.iter().find_map(|row| part(row))?;
        let bottom = row.get_bounding_client_rect().bottom() - reading.get_bounding_client_rect().top();
        Some(bottom + f64::from(reading.scroll_top()) + 4.0 - room).filter(|&excess| excess > 0.0)
    };
    [&earlier, &term].into_iter().for_each(|part| set_style(part, "max-height", ""));

    let (whole, line) = (height(&earlier), part(".earlier .trace-line:last-child").map_or(1.0, |line| height(&line)));
    let lines_beside = |rows| excess(rows).map_or(whole, |excess| ((whole - excess) / line).floor() * line);
    // The last line, which the current one comes from, gives way to the rule alone.
    let spare = lines_beside(&[".context-row", ".read-back-row", ".outcome"]).max(line).min(lines_beside(RULE));
    if spare < whole {
        set_style(&earlier, "max-height", &format!("{}px", spare.max(0.0)));
    }

    let spare = height(&term) - excess(RULE)?;
    set_style(&term, "max-height", &format!("{}px", spare.max(room / 2.0)));
    Some(())
}
