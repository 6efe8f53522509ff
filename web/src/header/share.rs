//! A link to this very step, and each way to put it in a page.

use petitpas::session::{code_block_snippet, element_snippet, frame_snippet, link_snippet, page_snippet};
use yew::prelude::*;

use crate::components::CopyButton;
use crate::ui::UiProps;

/// A longer text is copied whole, but shown cut.
const MAX_PREVIEW: usize = 2000;

#[function_component]
pub fn Share(UiProps { ui }: &UiProps) -> Html {
    let (options, home) = (&ui.options, &ui.services.home());
    let ways = [
        (ui.t("Link to this step", "Lien vers ce pas"), link_snippet(options, home)),
        (ui.t("Element, for any page", "Élément, pour toute page"), element_snippet(options, home)),
        (
            ui.t("Code block, readable without scripts", "Bloc de code, lisible sans scripts"),
            code_block_snippet(options, home),
        ),
        (
            ui.t("Frame, where scripts are not allowed", "Cadre, là où les scripts sont interdits"),
            frame_snippet(options, home),
        ),
    ];
    let download = {
        let ui = ui.clone();
        move |_| ui.services.save("petitpas.html", &page_snippet(&ui.options))
    };
    html! {
        <>
            for (title, snippet) in ways {
                <div class="way">
                    <h2>{ title }</h2>
                    <CopyButton {ui} {title} text={snippet.clone()} />
                    { preview(&snippet, title) }
                </div>
            }
            <button onclick={download}>
                { ui.t(
                    "Download as one HTML file that works offline",
                    "Télécharger en un fichier HTML utilisable hors ligne",
                ) }
            </button>
        </>
    }
}

pub fn preview(text: &str, title: &'static str) -> Html {
    let mut shown: String = text.chars().take(MAX_PREVIEW).collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    html! { <pre class="preview" tabindex="0" role="group" aria-label={title}>{ shown }</pre> }
}
