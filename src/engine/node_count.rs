//! The nodes that a pass of big-step evaluation keeps alive. No single term need be large for them to be too many.

use crate::base::limits::MAX_NODES;

/// A judgement that holds fewer nodes while it waits is not worth noting.
const FEW: u64 = 8;

#[derive(Default)]
pub(super) struct NodeCount {
    built: u64,
    /// Those that were built for the judgements that are kept, and the most for one of them.
    pub kept: u64,
    largest_kept: u64,
    /// Heights of the stack, each with the size of the evaluation context that the judgements up to there stand for.
    contexts: Vec<(u32, u32)>,
}

impl NodeCount {
    pub fn build(&mut self, nodes: u64, is_kept: bool) {
        self.built += nodes;
        if is_kept {
            (self.kept, self.largest_kept) = (self.kept + nodes, self.largest_kept.max(nodes));
        }
    }

    /// A large program may be substituted in twice, and still be unfolded.
    pub fn keeps_under(&self, nodes: u64) -> bool {
        self.kept.saturating_sub(2 * self.largest_kept) < nodes
    }

    /// The judgement at this height starts to wait for a premise, with so many nodes around that. False if the term of
    /// the trace would be over the limit by now, and it may be more than copies of one subterm.
    pub fn wait(&mut self, height: usize, around: u64) -> bool {
        while self.contexts.pop_if(|&mut (own, _)| own as usize >= height).is_some() {}
        if around < FEW {
            return true;
        }
        let size = around + self.contexts.last().map_or(0, |&(_, size)| size.into());
        self.contexts.push((height as u32, size.min(u32::MAX.into()) as u32));
        size.min(self.built) <= MAX_NODES
    }
}
