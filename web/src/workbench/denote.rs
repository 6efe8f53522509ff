//! A denotation: its equations, its tree and its plot.

use petitpas::session::{DenotationView, EQUATIONS, PLOTTED, WorkbenchSession};
use yew::prelude::*;

use crate::components::Panel;
use crate::draw::pointing::{Pointed, Pointing};
use crate::draw::svg::{pixels, point};
use crate::draw::text::{formula, rule_name};
use crate::draw::tree::{ExpressionTree, tree};
use crate::draw::viewport::Viewport;
use crate::ui::Ui;

/// Of a long unfolding, only the latest lines are shown.
const MAX_LINES: usize = 16;
/// The plot, in the units of its drawing.
const UNIT: f64 = 36.0;
const HEIGHT: f64 = 200.0;
/// The classes of the expression's curve, and of the one that it is compared with.
const CURVES: [&str; 2] = ["own", "other"];

/// After `at` equations. Until `shows_end`, there is no plot, and the tree has only what the equations have found.
pub fn panels(workbench: &WorkbenchSession, at: usize, shows_end: bool, ui: &Ui) -> Option<Html> {
    let lines = if ui.is_presenting() { MAX_LINES / 2 } else { MAX_LINES };
    let denotation = workbench.denotation(at, lines, shows_end, ui.locale)?;
    let title = ui.t("The function of each subtree", "La fonction de chaque sous-arbre");
    let drawing = ExpressionTree {
        window: &denotation.tree,
        // The node whose equation comes next.
        pointed: &Pointed::node(&denotation.tree, at),
        pointing: &Pointing::default(),
        candidates: &[],
        rule: None,
        label: Some(title),
    };
    let follow: &[_] = &[".pointed"];
    Some(html! {
        <div class="bench-columns">
            <Panel title={ui.t("Equations", "Équations")}>
                <ul class="unfolding">
                    if denotation.has_earlier_lines {
                        <li>{ "⋮" }</li>
                    }
                    for line in &denotation.lines {
                        <li>
                            { formula(&line.arrow) }
                            { formula(&line.body) }
                            <span>{ for line.rules.iter().map(rule_name) }</span>
                        </li>
                    }
                </ul>
                <ul class="laws">
                    for (name, law) in EQUATIONS {
                        <li>{ rule_name(&name.into()) }{ " " }<code>{ law }</code></li>
                    }
                </ul>
            </Panel>
            <div class="views">
                <Panel {title}>
                    <Viewport {ui} label={title} {follow}>{ tree(drawing, ui.locale) }</Viewport>
                </Panel>
                if shows_end {
                    { plot(&denotation, ui) }
                }
            </div>
        </div>
    })
}

fn plot(DenotationView { polynomials, curves, axis, least, most, .. }: &DenotationView, ui: &Ui) -> Html {
    let (edge, y) = (PLOTTED as f64 * UNIT, |height: i64| HEIGHT - height as f64 * HEIGHT / 1000.0);
    let label = |x: f64, y: f64, text: &str| html! { <text x={pixels(x)} y={pixels(y)}>{ text }</text> };
    let curve = |(heights, class): (&Vec<i64>, &'static str)| {
        let points: Vec<_> = (-PLOTTED..).zip(heights).map(|(x, &height)| point(x as f64 * UNIT, y(height))).collect();
        html! {
            <g {class}>
                <path class="line" d={format!("M{}", points.join("L"))} />
                <path class="dots" d={format!("M{}h0", points.join("h0M"))} />
            </g>
        }
    };
    html! {
        <Panel title={ui.t("Plot", "Graphe")}>
            <svg class="function-plot" viewBox="-200 -24 400 264" role="img"
                aria-label={ui.t("The values for x from -5 to 5", "Les valeurs pour x de -5 à 5")}>
                <path class="axes" d={format!("M{}H{}M{}V0", point(-edge, y(*axis)), pixels(edge), point(0.0, HEIGHT))} />
                { label(-edge, y(*axis) + 20.0, &(-PLOTTED).to_string()) }
                { label(edge, y(*axis) + 20.0, &PLOTTED.to_string()) }
                { label(0.0, -8.0, most) }
                { label(0.0, HEIGHT + 18.0, least) }
                { for curves.iter().zip(CURVES).map(curve) }
            </svg>
            <ul class="curves">
                for (polynomial, class) in polynomials.iter().zip(CURVES) {
                    <li {class}><code>{ "x ↦ " }{ polynomial }</code></li>
                }
            </ul>
        </Panel>
    }
}
