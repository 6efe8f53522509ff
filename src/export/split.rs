//! Cuts big proofs into named parts that each fit a page. TeX and Typst both give up on a large one.

use super::Block;
use crate::view::formula::{Class, Formula, subscript};
use crate::view::proof::Inference;

const MAX_COLUMNS: usize = 104;
const MAX_LEVELS: usize = 10;
/// Between two premises.
const GAP: usize = 3;

pub fn to_fit_pages(blocks: Vec<Block>) -> Vec<Block> {
    let mut fitted = Vec::new();
    for block in blocks {
        let Block::Proof(mut proof) = block else {
            fitted.push(block);
            continue;
        };
        let mut parts = Vec::new();
        fit(&mut proof, &mut parts);
        fitted.push(Block::Proof(proof));
        // Parts were cut from the leaves down, so the last are those that the root uses.
        let count = parts.len();
        for (index, part) in parts.into_iter().enumerate().rev() {
            fitted.extend([Block::Lines(vec![name(index).then_symbol(" =").into()]), Block::Proof(part)]);
        }
        renumber(&mut fitted, count);
    }
    fitted
}

/// Until `renumber`, a name holds the index of its part.
fn name(index: usize) -> Formula {
    let mut name = Formula::of("𝒟", Class::Meta);
    name.0[0].node = Some(index);
    name
}

fn renumber(blocks: &mut [Block], count: usize) {
    fn in_formula(formula: &mut Formula, count: usize) {
        for token in formula.0.iter_mut().filter(|token| token.text == "𝒟") {
            token.text += &token.node.take().map(|index| subscript(count - index)).unwrap_or_default();
        }
    }
    fn in_proof(proof: &mut Inference, count: usize) {
        in_formula(&mut proof.conclusion, count);
        proof.premises.iter_mut().for_each(|premise| in_proof(premise, count));
    }
    for block in blocks.iter_mut().filter(|_| count > 0) {
        match block {
            Block::Proof(proof) => in_proof(proof, count),
            Block::Lines(lines) => lines.iter_mut().for_each(|line| in_formula(&mut line.body, count)),
            Block::Heading(_) | Block::Tree(_) => {}
        }
    }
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
        let worst = match () {
            () if levels > MAX_LEVELS => (0..sizes.len()).max_by_key(|&index| sizes[index].1),
            () if columns > MAX_COLUMNS && across > proof.conclusion.width() => {
                movable.max_by_key(|&index| sizes[index].0)
            }
            () => None,
        };
        let Some(worst) = worst else { return (columns, levels) };
        let reference = Inference::stated(name(parts.len()));
        parts.push(std::mem::replace(&mut proof.premises[worst], reference));
        sizes[worst] = (4, 1);
    }
}
