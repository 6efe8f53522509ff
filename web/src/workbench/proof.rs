//! A workbench's derivation, whole or as far as the reader has stepped.

use std::rc::Rc;

use petitpas::internal::view::boxes::Boxes;
use petitpas::internal::view::proof::Inference;
use yew::prelude::*;

use super::Bench;
use crate::browser::use_width;
use crate::component::component;
use crate::dom::{El, el, group};
use crate::draw::boxes::{boxes, request};
use crate::ui::{Ui, unmeasured};

pub fn panel(bench: &Rc<Bench>, ui: &Ui) -> El {
    bench.proof().map_or_else(group, |_| component::<Proof>(Props { ui: ui.clone(), bench: bench.clone() }))
}

#[derive(Properties)]
struct Props {
    ui: Ui,
    bench: Rc<Bench>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        self.ui == other.ui
    }
}

#[function_component]
fn Proof(Props { ui, bench }: &Props) -> Html {
    let (root, title) = (use_node_ref(), ui.t("Derivation", "Dérivation"));
    let size = use_width(&root);
    if size.is_unknown() {
        return unmeasured("section.panel.derivation", &root);
    }
    let mut request = request(&ui.options, size);
    let Some(proof) = bench.proof() else { return Html::default() };
    // The latest judgement is selected, which marks it and scrolls to it.
    request.selected = request.reveal.map(|count| count - 1).or(request.selected);
    let window = Boxes::of_proof(proof, &request);
    let head = el("div.panel-head").child(el("h2").text(title));
    el("section.panel.derivation").node_ref(&root).label(title).child(head).child(boxes(&window, &request, ui)).into()
}

/// The judgements that can be stepped through.
pub fn written(proof: &Inference) -> u64 {
    1 + proof.premises.iter().map(written).sum::<u64>()
}
