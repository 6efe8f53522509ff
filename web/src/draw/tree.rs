//! The expression tree.

use std::collections::HashMap;

use petitpas::session::{Locale, Marks, NODE_HEIGHT, Tree, Window, node_identities};
use yew::prelude::*;

use super::pointing::{Pointed, Pointing};
use super::svg::{labelled_box, pixels, point, rectangle, translate};
use super::text::mark_classes;

/// What to keep in view: the redex, or else the last result, or else the root. A corner of a large tree may be empty.
pub const FOCUS: &[&str] = &[".around", ".node.fresh", "[aria-level='1']"];

/// The size of the largest tree whose nodes glide, counting each node and each word of its label.
const MAX_GLIDING: usize = 130;

/// Whether the nodes move smoothly from one step to the next. That doubles the browser's work, so a large tree's jump.
pub fn glides(window: &Window) -> bool {
    window.nodes.iter().map(|node| 1 + node.label.0.len()).sum::<usize>() <= MAX_GLIDING
}

pub struct ExpressionTree<'a> {
    pub window: &'a Window,
    pub pointed: &'a Pointed,
    pub pointing: &'a Pointing,
    /// The nodes that can be chosen as the next redex.
    pub candidates: &'a [usize],
    /// Its name for a screen reader, if not the usual one.
    pub label: Option<&'static str>,
}

pub fn tree(ExpressionTree { window, pointed, pointing, candidates, label }: ExpressionTree, locale: Locale) -> Html {
    let (tree, keys) = (Tree::new(window), keys(window));
    // In the order of their keys, nodes keep their place in the document from one step to the next, so they can glide.
    let mut order: Vec<usize> = (0..tree.nodes.len()).collect();
    order.sort_by_key(|&index| &keys[index]);
    let id = |index: usize| format!("node-{index}");
    let edge = |&index: &usize| {
        let (child, parent) = (&tree.nodes[index], &tree.nodes[tree.nodes[index].parent?]);
        Some(html! {
            <path key={&*keys[index]} class={classes!("edge", child.leads_to_hole.then_some("path"))}
                d={format!("M{}L{}", point(parent.x, parent.y), point(child.x, child.y))} />
        })
    };
    let node = |&index: &usize| {
        let node = &tree.nodes[index];
        let class = classes!(
            "node",
            mark_classes(node.marks),
            (tree.boxed.is_some() && !node.marks.has(Marks::REDEX | Marks::STUCK)).then_some("in-context"),
            pointed.nodes.contains(&index).then_some("pointed"),
            node.label.0.iter().any(|token| pointed.has_variable_of(token)).then_some("linked"),
            node.label.0.iter().any(|token| token.marks.has(Marks::FREE)).then_some("free"),
            candidates.contains(&index).then_some("candidate"),
        );
        let label = node.label.text() + if node.marks.has(Marks::REDEX) { ", redex" } else { "" };
        html! {
            <g key={&*keys[index]} id={id(index)} {class} transform={translate(node.x, node.y)}
                data-node={index.to_string()} role="treeitem" aria-label={label}
                aria-level={window.ancestry(index).count().to_string()}>
                { labelled_box(node.width, &node.label) }
            </g>
        }
    };
    let label = label.unwrap_or(
        locale.pick("Nodes; the up and down arrows walk them", "Nœuds ; les flèches haut et bas les parcourent"),
    );
    let Pointing { onpointerover, onpointerleave, onclick, onkeydown } = pointing;
    html! {
        <svg class="tree" part="tree" width={pixels(tree.width)} height={pixels(tree.height)} tabindex="0"
            role="tree" aria-label={label} aria-activedescendant={pointed.root().map(id)}
            aria-owns={(0..order.len()).map(id).collect::<Vec<_>>().join(" ")}
            {onpointerover} {onpointerleave} {onclick} {onkeydown}>
            <g aria-hidden="true">
                { redex_box(&tree, locale) }
                <>{ for order.iter().filter_map(edge) }</>
            </g>
            <>{ for order.iter().map(node) }</>
        </svg>
    }
}

/// The box around the redex, or around what is stuck.
fn redex_box(tree: &Tree, locale: Locale) -> Html {
    let top = tree.nodes.iter().find(|node| node.marks.has(Marks::REDEX | Marks::STUCK));
    html! {
        <>
            if let Some((area, marks)) = tree.boxed {
                <g class={classes!("around", if marks.has(Marks::REDEX) { "redex" } else { "stuck" })}>
                    { rectangle(area, 12.0, None) }
                    <text x={pixels(area.x + 10.0)} y={pixels(area.y + 19.0)}>
                        { if marks.has(Marks::REDEX) { "redex" } else { locale.pick("stuck", "bloqué") } }
                    </text>
                </g>
            }
            // The viewport scrolls to this rather than to the top node, which may still be gliding there.
            if let Some(top) = top {
                <rect class="pivot" fill="none" x={pixels(top.x - top.width / 2.0)}
                    y={pixels(top.y - NODE_HEIGHT / 2.0)} width={pixels(top.width)} height={pixels(NODE_HEIGHT)}
                    rx="0" />
            }
        </>
    }
}

/// In a tree that glides, a node keeps its key from one step to the next. In any other the key is only a rank, since
/// to change an element costs less than to replace it.
fn keys(window: &Window) -> Vec<String> {
    let (glides, mut copies) = (glides(window), HashMap::<String, usize>::new());
    let key = |identity: String| {
        let identity = if glides { identity } else { String::new() };
        let copy = copies.entry(identity.clone()).or_default();
        *copy += 1;
        format!("{identity}-{copy}")
    };
    node_identities(window).map(key).collect()
}
