//! What trees, graphs and plots are drawn from. Lengths are rounded to whole pixels.

use petitpas::session::{Class, Formula, NODE_HEIGHT, Rectangle, Token};
use yew::prelude::*;

use super::abbreviation::Abbreviation;
use super::text::class_name;

pub fn pixels(length: f64) -> String {
    (length.round() as i64).to_string()
}

/// A point of a path or a transform.
pub fn point(x: f64, y: f64) -> String {
    format!("{} {}", pixels(x), pixels(y))
}

pub fn translate(x: f64, y: f64) -> String {
    format!("translate({})", point(x, y))
}

pub fn rectangle(area: Rectangle, radius: f64, class: Option<&'static str>) -> Html {
    html! {
        <rect class={classes!(class)} x={pixels(area.x)} y={pixels(area.y)}
            width={pixels(area.width)} height={pixels(area.height)} rx={pixels(radius)} />
    }
}

/// A rounded box with its text, centred on the origin.
pub fn labelled_box(width: f64, label: &Formula) -> Html {
    let word = |token: &Token| match (class_name(token.class), token.variable) {
        (None, None) => token.text.as_str().into(),
        (class, _) if token.class == Class::Abbreviation => {
            html! { <Abbreviation name={token.text.clone()} class={classes!(class)} tag="tspan" /> }
        }
        (class, variable) => html! {
            <tspan class={classes!(class)} data-variable={variable.map(|variable| variable.to_string())}>
                { &token.text }
            </tspan>
        },
    };
    html! {
        <>
            { rectangle(Rectangle { x: -width / 2.0, y: -NODE_HEIGHT / 2.0, width, height: NODE_HEIGHT }, 7.0, None) }
            <text y="5">{ for label.0.iter().map(word) }</text>
        </>
    }
}
