//! Pointing at a subterm and choosing it, by pointer or keyboard, in a term's text and in its tree alike.

use std::rc::Rc;

use petitpas::internal::view::step::StepView;
use yew::prelude::*;

use crate::browser::number_at;
use crate::dom::{Action, El, On, cast};
use crate::draw::text::Pointed;

pub struct Pointing(Action);

impl Pointing {
    /// `point` hears what is pointed at, and `choose` the node that is clicked or entered.
    pub fn new(view: &Rc<StepView>, pointed: &Pointed, point: Callback<Pointed>, choose: Callback<usize>) -> Self {
        let (view, current) = (view.clone(), pointed.nodes.clone().next());
        Self(Action::from(move |event: Event| {
            let (window, node) = (view.innermost(), number_at(&event, "data-node"));
            match event.type_().as_str() {
                "pointerover" => {
                    let pointed = Pointed::at(&event, window);
                    // Where a click would fire a redex, that redex is what lights up.
                    let redex =
                        node.and_then(|node| view.redex_around(node)).map(|redex| Pointed::node(window, redex).nodes);
                    point.emit(Pointed { nodes: redex.unwrap_or(pointed.nodes), ..pointed });
                }
                // A finger leaves as it lifts, and what it touched should stay marked.
                "pointerleave" if cast::<PointerEvent>(&event).pointer_type() == "mouse" => {
                    point.emit(Pointed::default())
                }
                "click" => node.into_iter().for_each(|node| choose.emit(node)),
                "keydown" => {
                    match (cast::<KeyboardEvent>(&event).key().as_str(), current) {
                        ("ArrowDown", _) => point.emit(Pointed::node(
                            window,
                            current.map_or(0, |node| node + 1).min(window.nodes.len() - 1),
                        )),
                        ("ArrowUp", _) => point.emit(Pointed::node(window, current.unwrap_or(0).saturating_sub(1))),
                        ("Enter", Some(node)) => choose.emit(node),
                        _ => return,
                    }
                    event.prevent_default();
                }
                _ => {}
            }
        }))
    }

    pub fn listen(&self, element: El) -> El {
        let kinds = [On::onpointerover, On::onpointerleave, On::onclick, On::onkeydown];
        kinds.into_iter().fold(element, |element, kind| element.on(kind, self.0.clone()))
    }
}
