//! A workbench's proof in boxes. Its judgements are numbered parents first, left to right, and revealed in that order.

use super::boxes::{Boxes, JudgementView, Proof, Request};
use super::proof::{Inference, Status};
use crate::engine::derivation::Id;

pub(crate) struct NumberedProof<'a> {
    /// For each judgement, the size of its derivation.
    pub sizes: &'a [u64],
    /// The judgement to show first when all are revealed.
    pub failure: Option<Id>,
    /// Writes one judgement, without its premises.
    pub write: &'a dyn Fn(Id) -> Inference,
}

impl NumberedProof<'_> {
    pub(crate) fn boxes(&self, request: &Request) -> Boxes {
        Boxes::new(&Revealed { proof: self, count: request.reveal }, request)
    }
}

impl Inference {
    pub(crate) fn boxes(&self, request: &Request) -> Boxes {
        let (mut all, mut pending) = (Vec::new(), vec![self]);
        while let Some(inference) = pending.pop() {
            all.push(inference);
            pending.extend(inference.premises.iter().rev());
        }
        let write = |id: Id| {
            let Self { conclusion, label, condition, status, .. } = all[id];
            let (conclusion, label, condition) = (conclusion.clone(), label.clone(), condition.clone());
            Self { conclusion, label, condition, status: *status, ..Self::default() }
        };
        let sizes: Vec<_> = all.iter().map(|inference| inference.size()).collect();
        let failure = all.iter().position(|inference| inference.status == Status::Fails);
        NumberedProof { sizes: &sizes, failure, write: &write }.boxes(request)
    }
}

/// The first `count` judgements of a proof, or all of them.
struct Revealed<'a> {
    proof: &'a NumberedProof<'a>,
    count: Option<u64>,
}

impl Proof for Revealed<'_> {
    fn number(&self, id: Id) -> u64 {
        id as u64
    }

    fn size(&self, id: Id) -> u64 {
        let revealed = self.count.map_or(u64::MAX, |count| count.saturating_sub(id as u64));
        self.proof.sizes[id].min(revealed).max(1)
    }

    fn premises(&self, id: Id) -> Option<Vec<Id>> {
        let within = |premise: Id| Some(premise).filter(|&premise| premise < id + self.size(id) as usize);
        Some(std::iter::successors(within(id + 1), |&premise| within(premise + self.size(premise) as usize)).collect())
    }

    /// The focus is the last judgement revealed or, if all are shown, one that fails.
    fn leads_to_focus(&self, id: Id) -> bool {
        let focus = self.count.map_or(self.proof.failure.map(|id| id as u64), |count| count.checked_sub(1));
        focus.is_some_and(|focus| (id as u64..id as u64 + self.size(id)).contains(&focus))
    }

    fn write(&self, id: Id, _: usize) -> JudgementView {
        let inference = Inference { folded: self.size(id) - 1, ..(self.proof.write)(id) };
        JudgementView { inference, steps: None, is_latest: false }
    }
}
