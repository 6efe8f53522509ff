//! Detects a judgement that needs itself as a premise, by Brent's method over the judgements that stay open.

use super::{Halt, OpenJudgement};
use crate::engine::attempt::Goal;
use crate::engine::derivation::Clock;
use crate::engine::memory::Memory;
use crate::engine::setup::Setup;

pub(super) struct RepeatDetector {
    earlier: Option<Earlier>,
    /// After this many judgements, a newer one takes the place of `earlier`. It doubles each time.
    distance: u64,
}

/// The open judgement that each new one is compared with.
struct Earlier {
    goal: Goal,
    memory: Memory,
    opened: Clock,
    height: usize,
}

impl RepeatDetector {
    pub(crate) fn new() -> Self {
        Self { earlier: None, distance: 1 }
    }

    /// Checks the judgement on top of `stack`, which has just been opened.
    pub(crate) fn check(
        &mut self,
        stack: &[OpenJudgement],
        memory: &Memory,
        opened: Clock,
        setup: &Setup,
    ) -> Result<(), Halt> {
        let Some((top, below)) = stack.split_last() else { return Ok(()) };
        if let Some(earlier) = &self.earlier {
            if earlier.goal.fingerprint() == top.goal.fingerprint()
                && earlier.memory.same_as(memory)
                && earlier.goal.same_as(&top.goal, setup)
            {
                let in_same_context = below.iter().skip(earlier.height - 1).all(|open| open.passes_value_on);
                return Err(Halt::Repeats { earlier: earlier.opened, in_same_context });
            }
            if opened.judgements - earlier.opened.judgements < self.distance {
                return Ok(());
            }
            self.distance *= 2;
        }
        self.earlier = Some(Earlier { goal: top.goal.clone(), memory: memory.clone(), opened, height: stack.len() });
        Ok(())
    }

    /// The stack has shrunk to `height`. A judgement that has been concluded is no longer an ancestor.
    pub(crate) fn forget_above(&mut self, height: usize) {
        self.earlier.take_if(|earlier| earlier.height > height);
    }
}
