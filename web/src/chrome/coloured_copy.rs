//! The coloured text under the editor's text area.

use std::ops::Range;

use petitpas::internal::languages::Language;
use petitpas::internal::view::highlight::{Bracket, Stretch, highlight};
use yew::prelude::*;

use crate::component::component;
use crate::dom::{El, el, group};
use crate::draw::text::class_name;
use crate::stages::use_frame_by_frame;

/// A key makes the browser lay out one block again, and not the whole text.
const LINES_A_BLOCK: usize = 16;
/// The blocks that are drawn and the bytes that are coloured, in the first frames of a long text. Colouring ends after
/// so many tokens, which the shortest reach within a few thousand bytes.
const FIRST_FRAMES: [(usize, usize); 7] =
    [(4, 400), (8, 1000), (12, 1700), (16, 2500), (20, 5000), (24, 10_000), (28, 15_000)];

/// `caret` and `wrong` are in bytes.
pub fn coloured_copy(
    source: &str,
    language: &'static Language,
    caret: Option<usize>,
    wrong: Option<Range<usize>>,
) -> El {
    component::<Copy>(Props { source: source.into(), language, caret, wrong })
}

#[derive(Properties, PartialEq)]
struct Props {
    source: String,
    language: &'static Language,
    caret: Option<usize>,
    wrong: Option<Range<usize>>,
}

#[function_component]
fn Copy(Props { source, language, caret, wrong }: &Props) -> Html {
    let line_ends = source.bytes().zip(1..).filter(|&(byte, _)| byte == b'\n').map(|(_, end)| end);
    let mut cuts = vec![0];
    cuts.extend(line_ends.skip(LINES_A_BLOCK - 1).step_by(LINES_A_BLOCK));
    cuts.push(source.len());
    let is_too_much = |&&(blocks, coloured): &&(usize, usize)| cuts.len() - 1 > blocks || source.len() > coloured;
    let frame = use_frame_by_frame(0, FIRST_FRAMES.iter().filter(is_too_much).count());
    let (blocks, coloured) = FIRST_FRAMES.get(frame).copied().unwrap_or((usize::MAX, usize::MAX));
    let start = (0..=coloured.min(source.len())).rev().find_map(|end| source.get(..end)).unwrap_or_default();
    let stretches = highlight(start, &language.grammar, *caret, wrong.clone());
    let block = |(index, cut): (usize, &[usize])| {
        let mut drawn = cut[0];
        let own = stretches.iter().filter(|own| own.span.end > cut[0] && own.span.start < cut[1]);
        // A span and the plain text before it go together, so that one more of them changes no other's kind of node.
        let block = el("div").key(&index.to_string()).children(own.filter_map(|stretch| {
            let (span, start) = (span(stretch)?, stretch.span.start.max(cut[0]));
            let before = &source[drawn..start];
            drawn = stretch.span.end.min(cut[1]);
            Some(group().text(before).child(span.text(&source[start..drawn])))
        }));
        // The caret needs a line after the last line end.
        block.text(&source[drawn..cut[1]]).text(if index + 2 == cuts.len() { "\n" } else { "" })
    };
    el("pre").attr("aria-hidden", "true").children(cuts.windows(2).enumerate().take(blocks).map(block)).into()
}

/// `None` for plain text.
fn span(stretch: &Stretch) -> Option<El> {
    let bracket = stretch.bracket.map(|bracket| if bracket == Bracket::Matched { "matched" } else { "unmatched" });
    let classes = [stretch.class.and_then(class_name), bracket, stretch.is_wrong.then_some("wrong")];
    (classes != [None; 3]).then(|| classes.into_iter().flatten().fold(el("span"), El::class))
}
