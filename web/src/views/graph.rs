//! The reduction graph.

use petitpas::internal::options::Read;
use petitpas::internal::view::graph::{Drawing, Edge, Node};
use petitpas::internal::view::tree::NODE_HEIGHT;
use petitpas::say;
use yew::prelude::*;

use crate::app::Message;
use crate::draw::tree::{labelled_box, px};
use crate::draw::viewport::Viewport;
use crate::ui::{Maybe, Shown, Ui, to_list};

/// Between the lines of two paths that take the same edge.
const LANE: f64 = 6.0;

pub fn graph(Shown { ui, session }: &Shown) -> Html {
    let expanded = ui.options.numbers("expanded");
    let drawing = Drawing::new(&session.program, &expanded, &ui.scribe(&session.program));
    let key = |(index, title): (usize, &petitpas::internal::Text)| {
        html! { <li><svg width="34" height="10" aria-hidden="true"><path class={path_class(index)} d="M0 5H34" /></svg>{ title.get(ui.locale) }</li> }
    };
    let summary = match drawing.nodes.iter().any(|node| node.is_expandable || node.is_truncated) {
        true => ui.t(
            "A dashed term has steps that are not drawn: select it to draw them.",
            "Un terme en pointillés a des pas non dessinés : choisissez-le pour les dessiner.",
        ),
        false => ui.t(
            "Every step is drawn. A term with a double border has no step.",
            "Tous les pas sont dessinés. Un terme à double bordure n’a aucun pas.",
        ),
    };
    html! {
        <section class="panel graph" aria-label={ui.t("Reduction graph", "Graphe de réduction")}>
            <div class="panel-head"><ul class="paths">{ for drawing.paths.iter().enumerate().map(key) }</ul></div>
            <Viewport ui={ui.clone()} label={ui.t("Terms and steps", "Termes et pas")} follow={if expanded.is_empty() { &[".node"][..] } else { &[".node:last-child"][..] }}>
                <svg class="tree" width={px(drawing.width)} height={px(drawing.height)}>
                    <g>{ for drawing.edges.iter().map(|own| edge(own, &drawing.nodes)) }</g>
                    <g>{ for (0..drawing.nodes.len()).map(|index| node(index, &drawing, &expanded, ui)) }</g>
                </svg>
            </Viewport>
            <p class="caption">{ summary }</p>
        </section>
    }
}

fn path_class(index: usize) -> String {
    format!("strategy strategy-{index}")
}

fn node(index: usize, drawing: &Drawing, expanded: &[u64], ui: &Ui) -> Html {
    let Node { x, y, width, term, is_final, is_expandable, is_truncated } = &drawing.nodes[index];
    let class = classes!(
        "node",
        is_final.then_some("final"),
        is_expandable.then_some("expandable"),
        is_truncated.then_some("truncated")
    );
    let change = to_list("expanded", expanded.iter().copied().chain([index as u64]));
    let expand = is_expandable.then(|| ui.send.reform(move |()| Message::Set(vec![change.clone()])));
    let onkeydown = expand.as_ref().map(|expand| {
        expand.reform_some(|event: KeyboardEvent| {
            matches!(event.key().as_str(), "Enter" | " ").then(|| event.prevent_default())
        })
    });
    let next: Vec<_> =
        drawing.edges.iter().filter(|edge| edge.from == index).map(|edge| drawing.nodes[edge.to].term.text()).collect();
    let label = if next.is_empty() {
        term.text()
    } else {
        say!(ui.locale, "{} steps to {}", "{} se réduit en {}", term.text(), next.join(" ; "))
    };
    html! {
        <g
            {class} transform={format!("translate({} {})", px(*x), px(*y))} aria-label={label}
            role={if *is_expandable { "button" } else { "img" }} tabindex={is_expandable.then_some("0")}
            onclick={expand.map(|expand| expand.reform(drop))} {onkeydown}
        >
            if *is_final { <rect x={px(-width / 2.0 - 4.0)} y={px(-NODE_HEIGHT / 2.0 - 4.0)} width={px(width + 8.0)} height={px(NODE_HEIGHT + 8.0)} rx="10" /> }
            { labelled_box(*width, term) }
        </g>
    }
}

fn edge(edge: &Edge, nodes: &[Node]) -> Html {
    let (from, to, half) = (&nodes[edge.from], &nodes[edge.to], NODE_HEIGHT / 2.0);
    let point = |x: f64, y: f64| format!("{} {}", px(x), px(y));
    // An edge that does not go down leaves and arrives by the right side.
    let goes_down = to.y > from.y;
    let spread = ((from.x - to.x) / 6.0).clamp(-to.width / 3.0, to.width / 3.0);
    let tip = if goes_down {
        (to.x + spread, to.y - half - if to.is_final { 4.0 } else { 0.0 })
    } else {
        (to.x + to.width / 2.0, to.y - 7.0)
    };
    let line = |lane: f64| {
        if !goes_down {
            let (start, far) = (from.x + from.width / 2.0, (from.x + from.width / 2.0).max(tip.0) + 40.0 + lane);
            return format!(
                "M{}C{} {} {}",
                point(start, from.y + 7.0),
                point(far, from.y + 24.0 + lane),
                point(far, tip.1 - 14.0 - lane),
                point(tip.0 + 8.0, tip.1)
            );
        }
        let crossings = edge.through.iter().flat_map(|&(x, y)| [(x, y - half), (x, y + half)]);
        let points: Vec<_> =
            std::iter::once((from.x, from.y + half)).chain(crossings).chain([(tip.0, tip.1 - 8.0)]).collect();
        let curve = |pair: &[(f64, f64)]| {
            let ((x0, y0), (x1, y1)) = (pair[0], pair[1]);
            let middle = y0.midpoint(y1) - lane * (x1 - x0).clamp(-1.0, 1.0);
            format!("C{} {} {}", point(x0 + lane, middle), point(x1 + lane, middle), point(x1 + lane, y1))
        };
        format!("M{}{}", point(points[0].0 + lane, points[0].1), points.windows(2).map(curve).collect::<String>())
    };
    let lane = |place: usize| (place as f64 - (edge.paths.len() as f64 - 1.0) / 2.0) * LANE;
    let head = if goes_down { "l-6 -9h12z" } else { "l9 -6v12z" };
    html! {
        <g class="step">
            <title>{ edge.label.id }</title>
            if edge.paths.is_empty() { <path class="edge" d={line(0.0)} /> }
            { for edge.paths.iter().enumerate().map(|(place, &path)| html! { <path class={path_class(path)} d={line(lane(place))} /> }) }
            <path class="head" d={format!("M{}{head}", point(tip.0, tip.1))} />
        </g>
    }
}
