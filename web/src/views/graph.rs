//! The reduction graph.

use petitpas::internal::Text;
use petitpas::internal::options::Read;
use petitpas::internal::view::graph::{Drawing, Edge, Node};
use petitpas::internal::view::tree::{NODE_HEIGHT, Rectangle};
use petitpas::say;
use web_sys::KeyboardEvent;

use crate::app::Message;
use crate::dom::{El, On, cast, el};
use crate::draw::tree::{drawing, labelled_box, point, rectangle};
use crate::draw::viewport::viewport;
use crate::draw::within;
use crate::ui::{Shown, Ui, to_list};

/// Between the lines of two paths that take the same edge.
const LANE: f64 = 6.0;

pub fn graph(Shown { ui, session }: &Shown) -> El {
    let expanded = ui.options.numbers("expanded");
    let graph = Drawing::new(&session.program, &expanded, &ui.scribe(&session.program));
    let key = |(index, title): (usize, &Text)| {
        el("li")
            .child(drawing(34.0, 10.0).attr("aria-hidden", "true").child(strategy(index, "M0 5H34")))
            .text(title.get(ui.locale))
    };
    let summary = match graph.nodes.iter().any(|node| node.is_expandable || node.is_truncated) {
        true => ui.t(
            "A dashed term has steps that are not drawn: select it to draw them.",
            "Un terme en pointillés a des pas non dessinés : choisissez-le pour les dessiner.",
        ),
        false => ui.t(
            "Every step is drawn. A term with a double border has no step.",
            "Tous les pas sont dessinés. Un terme à double bordure n’a aucun pas.",
        ),
    };
    let picture = drawing(graph.width, graph.height)
        .child(el("g").attr("aria-hidden", "true").children(graph.edges.iter().map(|own| edge(own, &graph.nodes))))
        .children((0..graph.nodes.len()).map(|index| node(index, &graph, &expanded, ui)));
    let follow: &[_] = if expanded.is_empty() { &[".node"] } else { &[".node:last-child"] };
    el("section.panel.graph")
        .label(ui.t("Reduction graph", "Graphe de réduction"))
        .child(el("div.panel-head").child(el("ul.paths").children(graph.paths.iter().enumerate().map(key))))
        .child(viewport(ui, ui.t("Terms and steps", "Termes et pas"), follow, true, picture))
        .child(el("p.caption").text(summary))
}

fn strategy(index: usize, line: &str) -> El {
    el("path.strategy").class(&format!("strategy-{index}")).attr("d", line)
}

fn node(index: usize, graph: &Drawing, expanded: &[u64], ui: &Ui) -> El {
    let Node { x, y, width, term, is_final, is_expandable, is_truncated } = &graph.nodes[index];
    let next: Vec<_> =
        graph.edges.iter().filter(|edge| edge.from == index).map(|edge| graph.nodes[edge.to].term.text()).collect();
    let label = if next.is_empty() {
        term.text()
    } else {
        say!(ui.locale, "{} steps to {}", "{} se réduit en {}", term.text(), next.join(" ; "))
    };
    let border =
        Rectangle { x: -width / 2.0 - 4.0, y: -NODE_HEIGHT / 2.0 - 4.0, width: width + 8.0, height: NODE_HEIGHT + 8.0 };
    let node = labelled_box(*x, *y, *width, term)
        .label(&label)
        .class_if(*is_final, "final")
        .class_if(*is_truncated, "truncated");
    let node = node.maybe(is_final.then(|| rectangle(border, 10.0).class("second")));
    if !is_expandable {
        return node.attr("role", "img");
    }
    let change = to_list("expanded", expanded.iter().copied().chain([index as u64]));
    let expand = ui.on(move |event| {
        let is_meant = event.type_() == "click" || matches!(cast::<KeyboardEvent>(event).key().as_str(), "Enter" | " ");
        is_meant.then(|| event.prevent_default()).map(|()| Message::Set(vec![change.clone()]))
    });
    node.class("expandable")
        .attr("role", "button")
        .attr("tabindex", "0")
        .on_click(expand.clone())
        .on(On::onkeydown, expand)
}

fn edge(edge: &Edge, nodes: &[Node]) -> El {
    let (from, to, half) = (&nodes[edge.from], &nodes[edge.to], NODE_HEIGHT / 2.0);
    // An edge that does not go down leaves and arrives by the right side.
    let goes_down = to.y > from.y;
    let spread = within(-to.width / 3.0, (from.x - to.x) / 6.0, to.width / 3.0);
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
            let middle = y0.midpoint(y1) - lane * within(-1.0, x1 - x0, 1.0);
            format!("C{} {} {}", point(x0 + lane, middle), point(x1 + lane, middle), point(x1 + lane, y1))
        };
        format!("M{}{}", point(points[0].0 + lane, points[0].1), points.windows(2).map(curve).collect::<String>())
    };
    let lane = |place: usize| (place as f64 - (edge.paths.len() as f64 - 1.0) / 2.0) * LANE;
    let head = if goes_down { "l-6 -9h12z" } else { "l9 -6v12z" };
    el("g.step")
        .child(el("title").text(edge.label.id))
        .maybe(edge.paths.is_empty().then(|| el("path.edge").attr("d", &line(0.0))))
        .children(edge.paths.iter().enumerate().map(|(place, &path)| strategy(path, &line(lane(place)))))
        .child(el("path.head").attr("d", &format!("M{}{head}", point(tip.0, tip.1))))
}
