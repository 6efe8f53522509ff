//! A titled panel, and a row of an explanation.

use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct PanelProps {
    pub title: AttrValue,
    #[prop_or_default]
    pub class: Classes,
    /// What goes beside the title.
    #[prop_or_default]
    pub tools: Html,
    #[prop_or_default]
    pub node_ref: NodeRef,
    pub children: Html,
}

#[function_component]
pub fn Panel(PanelProps { title, class, tools, node_ref, children }: &PanelProps) -> Html {
    // Without a role, a named section is a landmark, and a page of widgets would have many of the same name.
    html! {
        <section ref={node_ref} class={classes!("panel", class.clone())} role="group" aria-label={title}>
            <div class="panel-head">
                <h2>{ title }</h2>
                { tools.clone() }
            </div>
            { children.clone() }
        </section>
    }
}

#[derive(Properties, PartialEq)]
pub struct RowProps {
    pub title: &'static str,
    pub class: Classes,
    pub children: Html,
}

#[function_component]
pub fn Row(RowProps { title, class, children }: &RowProps) -> Html {
    html! {
        <div class={class.clone()}>
            <dt>{ title }</dt>
            <dd>{ children.clone() }</dd>
        </div>
    }
}
