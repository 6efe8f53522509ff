//! Counts the nodes that a pass keeps alive. They can be too many even if no single term is large.

use crate::base::limits::MAX_NODES;

/// A judgement that holds fewer nodes while it waits for a premise is not counted.
const FEW: u64 = 8;

#[derive(Default)]
pub(crate) struct NodeCount {
    built: u64,
    /// The nodes built for the judgements that are kept: in all, and for the largest one.
    pub kept: u64,
    largest_kept: u64,
    /// Heights of the stack, each with the size of the evaluation context that the judgements up to there stand for.
    contexts: Vec<(u32, u32)>,
}

impl NodeCount {
    pub(crate) fn build(&mut self, nodes: u64, is_kept: bool) {
        self.built += nodes;
        if is_kept {
            (self.kept, self.largest_kept) = (self.kept + nodes, self.largest_kept.max(nodes));
        }
    }

    /// Whether fewer than `nodes` are kept. The largest term is left out twice, so that a large program can still be
    /// unfolded after two substitutions.
    pub(crate) fn keeps_under(&self, nodes: u64) -> bool {
        self.kept.saturating_sub(2 * self.largest_kept) < nodes
    }

    /// Records that the judgement at `height` waits for a premise, with `around` nodes around it. False if the
    /// small-step term would be over the limit by now, unless it is only large because it shares subterms.
    pub(crate) fn wait(&mut self, height: usize, around: u64) -> bool {
        while self.contexts.pop_if(|&mut (own, _)| own as usize >= height).is_some() {}
        if around < FEW {
            return true;
        }
        let size = around + self.contexts.last().map_or(0, |&(_, size)| size.into());
        self.contexts.push((height as u32, size.min(u32::MAX.into()) as u32));
        size.min(self.built) <= MAX_NODES
    }
}
