//! A name that stands for a term, and opens on a click.

use petitpas::session::{Read, Session, open_name, to};
use yew::prelude::*;

use crate::app::Message;
use crate::components::Switch;
use crate::ui::Ui;

#[derive(Properties, PartialEq)]
pub struct AbbreviationProps {
    pub name: AttrValue,
    pub class: Classes,
    /// `span`, or `tspan` in a drawing.
    pub tag: &'static str,
    #[prop_or_default]
    pub node: Option<usize>,
}

/// Formulas are drawn without a `Ui`, so this one takes it from the context.
#[function_component]
pub fn Abbreviation(AbbreviationProps { name, class, tag, node }: &AbbreviationProps) -> Html {
    let Some(ui) = use_context::<Ui>() else { return name.into() };
    let title =
        (*tag == "span").then(|| ui.t("An abbreviation: click to open it", "Une abréviation : cliquez pour l’ouvrir"));
    let opened = name.clone();
    let onclick = ui.send.clone().reform(move |click: MouseEvent| {
        // The line, box or node around it has a use of its own for a click.
        click.stop_propagation();
        Message::Set(vec![open_name(&opened, &ui.options)])
    });
    html! {
        <@{*tag} class={class.clone()} {title} data-node={node.map(|node| node.to_string())} {onclick}>{ name }</@>
    }
}

/// The switch for abbreviations, if the program has any, and the way to close those that were opened.
pub fn names_switch(session: &Session, ui: &Ui) -> Html {
    let Some(is_on) = session.shows_names(&ui.options) else { return Html::default() };
    html! {
        <>
            <Switch {is_on} onclick={ui.sets([to("names", if is_on { "off" } else { "on" }), ("opened", None)])}>
                { ui.t("Names", "Noms") }
            </Switch>
            if is_on && !ui.options.text("opened").is_empty() {
                <button onclick={ui.sets([("opened", None)])}>{ ui.t("Close names", "Refermer les noms") }</button>
            }
        </>
    }
}
