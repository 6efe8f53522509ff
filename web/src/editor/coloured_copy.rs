//! The coloured text under the editor's text area.

use std::ops::Range;

use petitpas::session::{Bracket, Language, Stretch, highlight};
use yew::prelude::*;

use crate::draw::text::class_name;

#[derive(Properties, PartialEq)]
pub struct ColouredCopyProps {
    pub source: AttrValue,
    pub language: &'static Language,
    /// In bytes, as is `wrong`.
    pub caret: Option<usize>,
    pub wrong: Option<Range<usize>>,
}

#[function_component]
pub fn ColouredCopy(ColouredCopyProps { source, language, caret, wrong }: &ColouredCopyProps) -> Html {
    let coloured = |stretch: Stretch| {
        let bracket = stretch.bracket.map(|bracket| if bracket == Bracket::Matched { "matched" } else { "unmatched" });
        let class = classes!(stretch.class.and_then(class_name), bracket, stretch.is_wrong.then_some("wrong"));
        let text = &source[stretch.span];
        if class.is_empty() {
            text.into()
        } else {
            html! { <span {class}>{ text }</span> }
        }
    };
    let stretches = highlight(source, &language.grammar, *caret, wrong.clone());
    // The caret needs a line after the last line end.
    html! { <pre aria-hidden="true">{ for stretches.into_iter().map(coloured) }{ "\n" }</pre> }
}
