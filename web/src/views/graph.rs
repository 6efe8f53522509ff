//! The reduction graph.

use petitpas::say;
use petitpas::session::{Graph, GraphEdge, GraphNode, NODE_HEIGHT, Read, Rectangle, rule_title, to_list};
use yew::prelude::*;

use crate::draw::abbreviation::names_switch;
use crate::draw::svg::{labelled_box, pixels, rectangle, translate};
use crate::draw::viewport::Viewport;
use crate::ui::{SessionProps, Ui};

#[function_component]
pub fn ReductionGraph(SessionProps { ui, session }: &SessionProps) -> Html {
    let (graph, expanded) = (session.graph(&ui.options, ui.locale), ui.options.numbers("expanded"));
    let summary = if graph.nodes.iter().any(|node| node.is_expandable) {
        ui.t(
            "A dashed term has steps that are not drawn: select it to draw them.",
            "Un terme en pointillés a des pas non dessinés : choisissez-le pour les dessiner.",
        )
    } else if graph.nodes.iter().any(|node| node.is_truncated) {
        ui.t(
            "The graph is as large as it can be drawn. A dashed term has more steps, which are left out.",
            "Le graphe ne peut pas être dessiné plus grand. Un terme en pointillés a d’autres pas, qui sont omis.",
        )
    } else {
        ui.t(
            "Every step is drawn. A term with a double border has no step.",
            "Tous les pas sont dessinés. Un terme à double bordure n’a aucun pas.",
        )
    };
    let follow: &[_] = if expanded.is_empty() { &[".node"] } else { &[".node:last-child"] };
    html! {
        <section class="panel graph" role="group" aria-label={ui.t("Reduction graph", "Graphe de réduction")}>
            <div class="panel-head">
                <ul class="paths">
                    for (index, title) in graph.paths.iter().enumerate() {
                        <li>
                            <svg class="tree" width="34" height="10" aria-hidden="true">
                                { strategy(index, "M0 5H34".to_owned()) }
                            </svg>
                            { title.get(ui.locale) }
                        </li>
                    }
                </ul>
                <div class="switches">{ names_switch(session, ui) }</div>
            </div>
            <Viewport {ui} label={ui.t("Terms and steps", "Termes et pas")} {follow}>
                <svg class="tree" width={pixels(graph.width)} height={pixels(graph.height)}>
                    <g aria-hidden="true">{ for graph.edges.iter().map(|own| edge(own, &graph, ui)) }</g>
                    <>{ for (0..graph.nodes.len()).map(|index| node(index, &graph, &expanded, ui)) }</>
                </svg>
            </Viewport>
            <p class="caption">{ summary }</p>
        </section>
    }
}

fn strategy(index: usize, line: String) -> Html {
    html! { <path class={classes!("strategy", format!("strategy-{index}"))} d={line} /> }
}

fn node(index: usize, graph: &Graph, expanded: &[u64], ui: &Ui) -> Html {
    let &GraphNode { x, y, width, ref term, is_final, is_expandable, is_truncated } = &graph.nodes[index];
    let next: Vec<_> =
        graph.edges.iter().filter(|edge| edge.from == index).map(|edge| graph.nodes[edge.to].term.text()).collect();
    let label = if next.is_empty() {
        term.text()
    } else {
        say!(ui.locale, "{} steps to {}", "{} se réduit en {}", term.text(), next.join(" ; "))
    };
    let class = classes!(
        "node",
        is_final.then_some("final"),
        is_truncated.then_some("truncated"),
        is_expandable.then_some("expandable"),
    );
    let border =
        Rectangle { x: -width / 2.0 - 4.0, y: -NODE_HEIGHT / 2.0 - 4.0, width: width + 8.0, height: NODE_HEIGHT + 8.0 };
    let expand = is_expandable.then(|| ui.sets([to_list("expanded", expanded.iter().copied().chain([index as u64]))]));
    let onclick = expand.as_ref().map(|expand| expand.reform(|_: MouseEvent| ()));
    let onkeydown = expand.map(|expand| {
        Callback::from(move |key: KeyboardEvent| {
            if matches!(key.key().as_str(), "Enter" | " ") {
                key.prevent_default();
                expand.emit(());
            }
        })
    });
    // With its key and a `tabindex`, a node keeps the focus once it is expanded.
    html! {
        <g key={index} {class} transform={translate(x, y)} role={if is_expandable { "button" } else { "img" }}
            aria-label={label} tabindex={if is_expandable { "0" } else { "-1" }} {onclick} {onkeydown}>
            { labelled_box(width, term) }
            if is_final {
                { rectangle(border, 10.0, Some("second")) }
            }
        </g>
    }
}

fn edge(edge: &GraphEdge, graph: &Graph, ui: &Ui) -> Html {
    html! {
        <g class="step">
            <title>{ rule_title(edge.label.id, ui.locale) }</title>
            for (path, line) in graph.lines(edge) {
                if let Some(path) = path {
                    { strategy(path, line.path()) }
                } else {
                    <path class="edge" d={line.path()} />
                }
            }
            <path class="head" d={graph.arrowhead(edge).path()} />
        </g>
    }
}
