//! Pointing at a subterm and choosing it, by pointer or keyboard, in a term's text and in its tree alike.

use std::ops::Range;
use std::rc::Rc;

use petitpas::session::{StepView, Token, Window};
use yew::prelude::*;

use crate::browser::number_at;

/// What the reader points at in a window.
#[derive(Clone, Default, PartialEq)]
pub struct Pointed {
    pub nodes: Range<usize>,
    pub variable: Option<usize>,
}

impl Pointed {
    pub fn node(window: &Window, node: usize) -> Self {
        let Some(shown) = window.nodes.get(node) else { return Self::default() };
        let variable = shown.label.0.iter().find_map(|token| token.variable).filter(|_| shown.children.is_empty());
        Self { nodes: node..shown.end, variable }
    }

    fn at(event: &Event, window: &Window) -> Self {
        let pointed = number_at(event, "data-node").map(|node| Self::node(window, node)).unwrap_or_default();
        match number_at(event, "data-variable") {
            // On a binder, the variable is meant rather than the whole function.
            variable @ Some(_) if pointed.variable.is_none() => Self { nodes: 0..0, variable },
            _ => pointed,
        }
    }

    /// The top node of the subterm.
    pub fn root(&self) -> Option<usize> {
        self.nodes.clone().next()
    }

    pub fn has_variable_of(&self, token: &Token) -> bool {
        token.variable.is_some() && token.variable == self.variable
    }
}

/// The listeners of a term's text or tree. The default ones do nothing.
#[derive(Clone, Default)]
pub struct Pointing {
    pub onpointerover: Callback<PointerEvent>,
    pub onpointerleave: Callback<PointerEvent>,
    pub onclick: Callback<MouseEvent>,
    pub onkeydown: Callback<KeyboardEvent>,
}

impl Pointing {
    /// `point` hears what is pointed at, and `choose` the node that is clicked or entered.
    pub fn new(step: &Rc<StepView>, pointed: &Pointed, point: Callback<Pointed>, choose: Callback<usize>) -> Self {
        let onpointerover = {
            let step = step.clone();
            point.reform(move |event: PointerEvent| {
                let pointed = Pointed::at(&event, step.innermost());
                // Where a click would fire a redex, that redex is what lights up.
                match number_at(&event, "data-node").and_then(|node| step.redex_around(node)) {
                    Some(redex) => Pointed { nodes: Pointed::node(step.innermost(), redex).nodes, ..pointed },
                    None => pointed,
                }
            })
        };
        let onpointerleave = {
            let point = point.clone();
            // A finger leaves as it lifts, and what it touched should stay marked.
            Callback::from(move |event: PointerEvent| {
                if event.pointer_type() == "mouse" {
                    point.emit(Pointed::default());
                }
            })
        };
        let onclick = {
            let choose = choose.clone();
            Callback::from(move |event: MouseEvent| {
                if let Some(node) = number_at(&event, "data-node") {
                    choose.emit(node);
                }
            })
        };
        let (step, current) = (step.clone(), pointed.root());
        let onkeydown = Callback::from(move |key: KeyboardEvent| {
            let window = step.innermost();
            let walk_to = |node: usize| point.emit(Pointed::node(window, node.min(window.nodes.len() - 1)));
            match (key.key().as_str(), current) {
                ("ArrowDown", _) => walk_to(current.map_or(0, |node| node + 1)),
                ("ArrowUp", _) => walk_to(current.unwrap_or(0).saturating_sub(1)),
                ("Enter", Some(node)) => choose.emit(node),
                _ => return,
            }
            key.prevent_default();
        });
        Self { onpointerover, onpointerleave, onclick, onkeydown }
    }
}
