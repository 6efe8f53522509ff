//! The coloured text under the editor's text area.

use std::ops::Range;

use petitpas::session::{Bracket, Language, Mark, Stretch, highlight};
use yew::prelude::*;

use crate::draw::text::class_name;

#[derive(Properties, PartialEq)]
pub struct ColouredCopyProps {
    pub source: AttrValue,
    pub language: &'static Language,
    /// In bytes, as are the marks.
    pub caret: Option<usize>,
    pub marks: Vec<(Range<usize>, Mark)>,
}

#[function_component]
pub fn ColouredCopy(ColouredCopyProps { source, language, caret, marks }: &ColouredCopyProps) -> Html {
    let coloured = |stretch: Stretch| {
        let bracket = stretch.bracket.map(|bracket| if bracket == Bracket::Matched { "matched" } else { "unmatched" });
        let mark = stretch.mark.map(|mark| match mark {
            Mark::Wrong => "wrong",
            Mark::Stuck => "stuck-part",
            Mark::Unbound => "unbound",
        });
        html! { <span class={classes!(stretch.class.and_then(class_name), bracket, mark)}>{ &source[stretch.span] }</span> }
    };
    let mut spans: Vec<_> = highlight(source, &language.grammar, *caret, marks).into_iter().map(coloured).collect();
    // Chromium starts a new undo step whenever a node leaves the page. So all stretches are spans, and none goes.
    let most = use_mut_ref(|| 0);
    most.replace_with(|most| spans.len().max(*most));
    spans.resize(*most.borrow(), html! { <span>{ "" }</span> });
    // The caret needs a line after the last line end.
    html! { <pre aria-hidden="true">{ for spans }{ "\n" }</pre> }
}
