//! Cuts big proofs into named parts that each fit a page: on request, or where a typesetter would give up.

use std::collections::VecDeque;

use super::Block;
use crate::base::index_or_push;
use crate::base::limits::MAX_TYPESET_JUDGEMENTS;
use crate::view::formula::{Class, Formula, subscript};
use crate::view::proof::Inference;

const MAX_COLUMNS: usize = 104;
const MAX_LEVELS: usize = 10;
/// Between two premises.
const GAP: usize = 3;
const PART: &str = "𝒟";

/// About how large a proof is when typeset.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    columns: usize,
    levels: usize,
    /// Its height in lines of text, bars included.
    lines: usize,
}

impl Size {
    fn of(proof: &Inference) -> Self {
        Self::above(proof, &proof.premises.iter().map(Self::of).collect::<Vec<_>>())
    }

    fn above(proof: &Inference, premises: &[Self]) -> Self {
        let highest = |height: fn(&Self) -> usize| premises.iter().map(height).max().unwrap_or(0);
        Self {
            columns: across(premises).max(proof.conclusion.width()) + proof.beside_bar().width(),
            levels: 1 + highest(|size| size.levels),
            lines: 1 + proof.conclusion.lines().len() + highest(|size| size.lines),
        }
    }

    /// TeX's lengths stop at 16,383 points, which is 3,100 columns in a 12-point document. Typst's calls nest 80 deep.
    pub(super) fn can_be_typeset(self) -> bool {
        self.columns <= 2500 && self.levels <= 60 && self.lines <= 1000
    }
}

fn across(premises: &[Size]) -> usize {
    premises.iter().map(|size| size.columns + GAP).sum::<usize>().saturating_sub(GAP)
}

/// In points.
pub(super) struct Paper {
    pub width: usize,
    pub height: usize,
}

impl Paper {
    /// Paper for a proof that on A4 would shrink to less than about two thirds.
    pub(super) fn for_wide_proof(blocks: &[Block]) -> Option<Self> {
        let sizes = blocks
            .iter()
            .filter_map(|block| if let Block::Proof(proof) = block { Some(Size::of(proof)) } else { None });
        let size = sizes.max_by_key(|size| size.columns).filter(|size| size.columns > 180)?;
        Some(Self { width: 90 + size.columns * 4, height: (90 + size.lines * 13).max(595) })
    }

    /// For a fragment, which cannot choose its paper. `comment` starts a comment.
    pub(super) fn advice(comment: &str) -> String {
        format!(
            "{comment} This tree is wider than a page, and will be shrunk. Exported with `split`, it comes in parts.\n"
        )
    }
}

/// Readies the proofs to be drawn, and cuts those whose size `must_be_cut`.
pub(super) fn split(blocks: Vec<Block>, must_be_cut: impl Fn(Size) -> bool) -> Vec<Block> {
    let mut fitted = Vec::new();
    for block in blocks {
        let Block::Proof(mut proof) = block else {
            fitted.push(block);
            continue;
        };
        fold_beyond_the_limit(&mut proof);
        count_what_is_folded(&mut proof);
        if !must_be_cut(Size::of(&proof)) {
            fitted.push(Block::Proof(proof));
            continue;
        }
        let mut parts = Vec::new();
        fit(&mut proof, &mut parts);
        let mut cited = Vec::new();
        number_citations(&mut proof, &mut cited);
        fitted.push(Block::Proof(proof));
        for place in 0..parts.len() {
            let mut part = std::mem::take(&mut parts[cited[place]]);
            number_citations(&mut part, &mut cited);
            let heading = Formula::of(name(place), Class::Meta).then_symbol(" =");
            fitted.extend([Block::Lines(vec![heading.into()]), Block::Proof(part)]);
        }
    }
    fitted
}

/// Keeps the judgements that are nearest to the root.
fn fold_beyond_the_limit(proof: &mut Inference) {
    let (mut pending, mut room) = (VecDeque::from([proof]), MAX_TYPESET_JUDGEMENTS - 1);
    while let Some(proof) = pending.pop_front() {
        let kept = proof.premises.len().min(room);
        room -= kept;
        proof.folded += proof.premises.drain(kept..).map(|premise| premise.size()).sum::<u64>();
        pending.extend(&mut proof.premises);
    }
}

fn count_what_is_folded(proof: &mut Inference) {
    proof.premises.iter_mut().for_each(count_what_is_folded);
    if proof.folded > 0 {
        proof.premises.push(Inference::stated(Formula::of(format!("⋮ +{}", proof.folded), Class::Prose)));
    }
}

fn name(place: usize) -> String {
    format!("{PART}{}", subscript(place + 1))
}

/// A premise that refers to a part. Its token holds the index of that part until `number_citations` names it.
fn citation(index: usize) -> Inference {
    let mut name = Formula::of(PART, Class::Meta);
    name.0[0].node = Some(index);
    Inference::stated(name)
}

/// Parts are numbered in the order in which a reader meets them, which `cited` keeps.
fn number_citations(proof: &mut Inference, cited: &mut Vec<usize>) {
    if let [token] = &mut proof.conclusion.0[..]
        && let Some(index) = token.node.take().filter(|_| token.text == PART)
    {
        token.text = name(index_or_push(cited, index));
    }
    proof.premises.iter_mut().for_each(|premise| number_citations(premise, cited));
}

/// Moves premises out to `parts` until the proof fits.
fn fit(proof: &mut Inference, parts: &mut Vec<Inference>) -> Size {
    let mut sizes: Vec<_> = proof.premises.iter_mut().map(|premise| fit(premise, parts)).collect();
    loop {
        let size = Size::above(proof, &sizes);
        let movable = (0..sizes.len()).filter(|&index| proof.premises[index].has_bar() && sizes[index].columns > 12);
        let worst = if size.levels > MAX_LEVELS {
            (0..sizes.len()).max_by_key(|&index| sizes[index].levels)
        } else if size.columns > MAX_COLUMNS && across(&sizes) > proof.conclusion.width() {
            movable.max_by_key(|&index| sizes[index].columns)
        } else {
            None
        };
        let Some(worst) = worst else { return size };
        proof.premises[worst] = citation(index_or_push(parts, std::mem::take(&mut proof.premises[worst])));
        sizes[worst] = Size { columns: 4, levels: 1, lines: 2 };
    }
}
