//! The expression tree.

use std::collections::HashMap;

use petitpas::internal::view::formula::{Formula, Marks, Token};
use petitpas::internal::view::tree::{NODE_HEIGHT, Placed, Rectangle, Tree};
use petitpas::internal::view::window::Window;
use petitpas::internal::{Locale, Sort};

use super::text::{Pointed, class_name, with_marks, with_variable};
use crate::dom::{El, el, group};

/// What to keep in view: the redex, or else the last result, or else the root. A corner of a large tree may be empty.
pub const FOCUS: &[&str] = &[".around", ".node.fresh", "[aria-level='1']"];

/// A tree grows by no more at once, counting each node and each word of its label.
const PIECES_A_FRAME: usize = 130;

/// The frame in which each node comes, from 1.
pub fn arrivals(window: &Window) -> impl Iterator<Item = usize> {
    window.nodes.iter().scan(0, |pieces, node| {
        *pieces += 1 + node.label.0.len();
        Some(pieces.div_ceil(PIECES_A_FRAME))
    })
}

/// Gliding doubles what it costs the browser to style a node, so it is for a tree that comes in one frame.
pub fn glides(window: &Window) -> bool {
    arrivals(window).last() == Some(1)
}

/// Whether its tree is too much to draw in the same frame as its text.
pub fn is_large(window: &Window) -> bool {
    window.nodes.len() > 40
}

/// A point of an SVG path or transform.
pub fn point(x: f64, y: f64) -> String {
    format!("{} {}", x.round() as i64, y.round() as i64)
}

pub fn tree(window: &Window, pointed: &Pointed, locale: Locale) -> El {
    first_nodes(usize::MAX, window, pointed, &[], locale)
}

/// The tree with no more than `most` of its nodes, parents first. `candidates` can be chosen as the next redex.
pub fn first_nodes(most: usize, window: &Window, pointed: &Pointed, candidates: &[usize], locale: Locale) -> El {
    let (tree, keys) = (Tree::new(window), keys(window));
    // In the order of their keys, nodes keep their place in the document from one step to the next, so they can glide.
    let mut order: Vec<usize> = (0..tree.nodes.len().min(most)).collect();
    order.arrange_by(|&index| &keys[index]);
    let edge = |&index: &usize| {
        let (child, parent) = (&tree.nodes[index], &tree.nodes[tree.nodes[index].parent?]);
        let line = format!("M{}L{}", point(parent.x, parent.y), point(child.x, child.y));
        Some(el("path.edge").key(&keys[index]).class_if(child.leads_to_hole, "path").attr("d", &line))
    };
    // The frame scrolls to where the top of the redex will be, since the node itself may still be gliding there.
    let pivot = tree.nodes.iter().find(|node| node.marks.has(Marks::REDEX | Marks::STUCK)).map(|node| {
        let (x, y) = (node.x - node.width / 2.0, node.y - NODE_HEIGHT / 2.0);
        rectangle(Rectangle { x, y, width: node.width, height: NODE_HEIGHT }, 0.0).class("pivot").attr("fill", "none")
    });
    let id = |index: usize| format!("node-{index}");
    let node = |&index: &usize| {
        let Placed { x, y, width, label, marks, .. } = &tree.nodes[index];
        let zone = if marks.has(Marks::REDEX) { ", redex" } else { "" };
        with_marks(labelled_box(*x, *y, *width, label), *marks)
            .key(&keys[index])
            .class_if(tree.boxed.is_some() && !marks.has(Marks::REDEX | Marks::STUCK), "in-context")
            .class_if(pointed.nodes.contains(&index), "pointed")
            .class_if(label.0.iter().any(|token| pointed.has_variable_of(token)), "linked")
            .class_if(label.0.iter().any(|token| token.marks.has(Marks::FREE)), "free")
            .class_if(candidates.contains(&index), "candidate")
            .number("data-node", index as f64)
            .attr("id", &id(index))
            .attr("role", "treeitem")
            .number("aria-level", window.ancestry(index).count() as f64)
            .label(&(label.text() + zone))
    };
    let boxed = tree.boxed.map(|(area, marks)| {
        let (class, caption) =
            if marks.has(Marks::REDEX) { ("redex", "redex") } else { ("stuck", locale.pick("stuck", "bloqué")) };
        let caption = el("text").number("x", area.x + 10.0).number("y", area.y + 19.0).text(caption);
        el("g.around").class(class).child(rectangle(area, 12.0)).child(caption)
    });
    drawing(tree.width, tree.height)
        .attr("part", "tree")
        .attr("role", "tree")
        .attr("tabindex", "0")
        .label(locale.pick("Nodes; the up and down arrows walk them", "Nœuds ; les flèches haut et bas les parcourent"))
        .attr("aria-owns", &(0..order.len()).map(id).collect::<Vec<_>>().join(" "))
        .attr_if(!pointed.nodes.is_empty(), "aria-activedescendant", &id(pointed.nodes.start))
        .child(el("g").attr("aria-hidden", "true").maybe(boxed).maybe(pivot).children(order.iter().filter_map(edge)))
        .children(order.iter().map(node))
}

pub fn drawing(width: f64, height: f64) -> El {
    el("svg.tree").number("width", width).number("height", height)
}

pub fn rectangle(area: Rectangle, radius: f64) -> El {
    let placed = el("rect").number("x", area.x).number("y", area.y);
    placed.number("width", area.width).number("height", area.height).number("rx", radius)
}

/// A node: a rounded box with its text, centred on a point.
pub fn labelled_box(x: f64, y: f64, width: f64, label: &Formula) -> El {
    let word = |token: &Token| match (class_name(token.class), token.variable) {
        (None, None) => group().text(&token.text),
        (class, _) => with_variable(el("tspan").class(class.unwrap_or_default()), token).text(&token.text),
    };
    el("g.node")
        .attr("transform", &format!("translate({})", point(x, y)))
        .child(rectangle(Rectangle { x: -width / 2.0, y: -NODE_HEIGHT / 2.0, width, height: NODE_HEIGHT }, 7.0))
        .child(el("text").attr("y", "5").children(label.0.iter().map(word)))
}

/// What a node is from one step to the next: a copy of a node of the source, or else that very term. In a
/// tree that does not glide it is only a rank, since to change an element costs less than to replace it.
fn keys(window: &Window) -> Vec<String> {
    let mut copies: HashMap<String, usize> = HashMap::new();
    let glides = glides(window);
    let key = |node: &petitpas::internal::view::window::Node| {
        let source = if !glides {
            String::new()
        } else if node.term.origin() > 0 {
            format!("s{}", node.term.origin())
        } else {
            format!("t{}", node.term.identity())
        };
        let copy = copies.entry(source.clone()).or_default();
        *copy += 1;
        format!("{source}-{copy}")
    };
    window.nodes.iter().map(key).collect()
}
