//! The expression tree.

use std::collections::HashMap;

use petitpas::internal::Locale;
use petitpas::internal::Sort;
use petitpas::internal::view::formula::{Formula, Marks, Token};
use petitpas::internal::view::tree::{NODE_HEIGHT, Placed, Tree};
use petitpas::internal::view::window::Window;
use yew::prelude::*;

use super::text::{Pointed, class_name, mark_classes};

/// Whole pixels: formatting fractions costs time and a good deal of code.
pub fn px(length: f64) -> String {
    (length.round() as i32).to_string()
}

/// `candidates` are the nodes that can be chosen as the next redex.
pub fn tree(window: &Window, pointed: &Pointed, candidates: &[usize], locale: Locale) -> Html {
    let tree = Tree::new(window);
    let keys = keys(window);
    // In the order of their keys, nodes keep their place in the document from one step to the next, so they can glide.
    let mut order: Vec<usize> = (0..tree.nodes.len()).collect();
    order.arrange_by(|&index| &keys[index]);
    let edge = |&index: &usize| {
        let (child, parent) = (&tree.nodes[index], &tree.nodes[tree.nodes[index].parent?]);
        let class = classes!("edge", child.leads_to_hole.then_some("path"));
        let d = format!("M{} {}L{} {}", px(parent.x), px(parent.y), px(child.x), px(child.y));
        Some(html! { <path key={keys[index].clone()} {class} {d} /> })
    };
    let has_hole = tree.boxed.is_some();
    let node = |&index: &usize| {
        let Placed { x, y, width, label, marks, .. } = &tree.nodes[index];
        let class = classes!(
            "node",
            mark_classes(*marks),
            (has_hole && !marks.has(Marks::REDEX | Marks::STUCK)).then_some("in-context"),
            pointed.nodes.contains(&index).then_some("pointed"),
            label.0.iter().any(|token| pointed.has_variable_of(token)).then_some("linked"),
            label.0.iter().any(|token| token.marks.has(Marks::FREE)).then_some("free"),
            candidates.contains(&index).then_some("candidate"),
        );
        html! {
            <g key={keys[index].clone()} {class} transform={format!("translate({} {})", px(*x), px(*y))} data-node={index.to_string()}>
                { labelled_box(*width, label) }
            </g>
        }
    };
    let boxed = tree.boxed.map(|(area, marks)| {
        let (class, caption) =
            if marks.has(Marks::REDEX) { ("redex", "redex") } else { ("stuck", locale.pick("stuck", "bloqué")) };
        html! {
            <g class={classes!("around", class)}>
                <rect x={px(area.x)} y={px(area.y)} width={px(area.width)} height={px(area.height)} rx="12" />
                <text x={px(area.x + 10.0)} y={px(area.y + 19.0)}>{ caption }</text>
            </g>
        }
    });
    html! {
        <svg class="tree" part="tree" aria-hidden="true" width={px(tree.width)} height={px(tree.height)}>
            <g>{ for boxed }</g>
            <g>{ for order.iter().filter_map(edge) }</g>
            <g>{ for order.iter().map(node) }</g>
        </svg>
    }
}

/// A rounded box with its text, centred on the origin.
pub fn labelled_box(width: f64, label: &Formula) -> Html {
    let word = |token: &Token| match (class_name(token.class), token.variable) {
        (None, None) => token.text.clone().into(),
        (class, variable) => {
            html! { <tspan {class} data-variable={variable.map(|v| v.to_string())}>{ &token.text }</tspan> }
        }
    };
    html! {
        <>
            <rect x={px(-width / 2.0)} y={px(-NODE_HEIGHT / 2.0)} width={px(width)} height={px(NODE_HEIGHT)} rx="7" />
            <text y="5">{ for label.0.iter().map(word) }</text>
        </>
    }
}

/// What a node is from one step to the next: a copy of a node of the source, or else that very term.
fn keys(window: &Window) -> Vec<String> {
    let mut copies: HashMap<String, usize> = HashMap::new();
    let key = |node: &petitpas::internal::view::window::Node| {
        let source = if node.term.origin() > 0 {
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
