//! The expression tree.

use std::collections::HashMap;

use petitpas::session::{Label, Locale, Marks, NODE_HEIGHT, RuleName, Tree, Window, node_identities};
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
    /// The rule that rewrites the redex, unless that is for the reader to find.
    pub rule: Option<Label>,
    /// Its name for a screen reader, if not the usual one.
    pub label: Option<&'static str>,
}

pub fn tree(drawing: ExpressionTree, locale: Locale) -> Html {
    let ExpressionTree { window, pointed, pointing, candidates, rule, label } = drawing;
    let rule = rule.map(|rule| RuleName::new(rule, locale));
    let caption =
        rule.as_ref().map_or(0, |RuleName { typeset, .. }| typeset.0.chars().chain(typeset.1.chars()).count());
    let (tree, keys) = (Tree::with_caption(window, caption), keys(window));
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
                { redex_box(&tree, rule.as_ref(), locale) }
                <>{ for order.iter().filter_map(edge) }</>
            </g>
            <>{ for order.iter().map(node) }</>
        </svg>
    }
}

/// The box around the redex, or around what is stuck.
fn redex_box(tree: &Tree, rule: Option<&RuleName>, locale: Locale) -> Html {
    let top = tree.nodes.iter().position(|node| node.marks.has(Marks::REDEX | Marks::STUCK));
    // The viewport scrolls to these rather than to the nodes, which may still be gliding there.
    let anchor = |class: &'static str, index: usize| {
        let node = &tree.nodes[index];
        html! {
            <rect {class} fill="none" x={pixels(node.x - node.width / 2.0)} y={pixels(node.y - NODE_HEIGHT / 2.0)}
                width={pixels(node.width)} height={pixels(NODE_HEIGHT)} rx="0" />
        }
    };
    html! {
        <>
            if let Some((area, marks)) = tree.boxed {
                <g class={classes!("around", if marks.has(Marks::REDEX) { "redex" } else { "stuck" })}>
                    { rectangle(area, 12.0, None) }
                    <text x={pixels(area.x + 10.0)} y={pixels(area.y + 19.0)}>
                        { if marks.has(Marks::REDEX) { "redex" } else { locale.pick("stuck", "bloqué") } }
                    </text>
                    if let Some(RuleName { typeset: (base, subscript), .. }) = rule {
                        <text class="rule" x={pixels(area.x + 10.0)} y={pixels(area.y + 38.0)}>
                            { base }<tspan dy="3">{ subscript }</tspan>
                        </text>
                    }
                </g>
            }
            { anchor("apex", 0) }
            { top.map(|top| anchor("pivot", top)) }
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
