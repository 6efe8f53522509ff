//! Cuts big proofs into named parts that each fit a page. TeX and Typst both give up on a large one.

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

pub(crate) fn to_fit_pages(blocks: Vec<Block>) -> Vec<Block> {
    let mut fitted = Vec::new();
    for block in blocks {
        let Block::Proof(mut proof) = block else {
            fitted.push(block);
            continue;
        };
        fold_beyond_the_limit(&mut proof);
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

/// Moves premises out to `parts` until the proof fits, and gives its columns and levels.
fn fit(proof: &mut Inference, parts: &mut Vec<Inference>) -> (usize, usize) {
    if proof.folded > 0 {
        proof.premises.push(Inference::stated(Formula::of(format!("⋮ +{}", proof.folded), Class::Prose)));
    }
    let mut sizes: Vec<_> = proof.premises.iter_mut().map(|premise| fit(premise, parts)).collect();
    loop {
        let across = sizes.iter().map(|(columns, _)| columns + GAP).sum::<usize>().saturating_sub(GAP);
        let columns = across.max(proof.conclusion.width()) + proof.beside_bar().width();
        let levels = 1 + sizes.iter().map(|&(_, levels)| levels).max().unwrap_or(0);
        let movable = (0..sizes.len()).filter(|&index| proof.premises[index].has_bar() && sizes[index].0 > 12);
        let worst = if levels > MAX_LEVELS {
            (0..sizes.len()).max_by_key(|&index| sizes[index].1)
        } else if columns > MAX_COLUMNS && across > proof.conclusion.width() {
            movable.max_by_key(|&index| sizes[index].0)
        } else {
            None
        };
        let Some(worst) = worst else { return (columns, levels) };
        proof.premises[worst] = citation(index_or_push(parts, std::mem::take(&mut proof.premises[worst])));
        sizes[worst] = (4, 1);
    }
}
