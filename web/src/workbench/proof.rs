//! A workbench's derivation, whole or as far as the reader has stepped.

use petitpas::session::WorkbenchSession;
use yew::prelude::*;

use crate::components::Panel;
use crate::draw::boxes::{boxes, request, unfold_all};
use crate::draw::slide::use_fitted;
use crate::hooks::use_width;
use crate::loaded::Shared;
use crate::ui::Ui;

#[derive(Properties, PartialEq)]
pub struct ProofProps {
    pub ui: Ui,
    pub workbench: Shared<WorkbenchSession>,
}

#[function_component]
pub fn Proof(ProofProps { ui, workbench }: &ProofProps) -> Html {
    let root = use_node_ref();
    let mut request = request(ui, use_width(&root));
    // The latest judgement is selected, which marks it and scrolls to it.
    request.selected = request.reveal.map(|count| count - 1).or(request.selected);
    let proof = use_fitted(&root, &request, ui, |request| workbench.proof(request), |boxes| boxes);
    let tools = html! { <div class="switches">{ proof.as_ref().map(|proof| unfold_all(proof, &request, ui)) }</div> };
    html! {
        <Panel title={ui.t("Derivation", "Dérivation")} class="derivation" node_ref={root} {tools}>
            if let Some(proof) = proof {
                { boxes(&proof, &request, ui) }
            }
        </Panel>
    }
}
