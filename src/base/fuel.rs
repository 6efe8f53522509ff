//! Long work that can be paused. The library has no clock: a page hands out fuel for as long as it has time.

/// An allowance of work. One unit is about the cost of building one node.
pub(crate) struct Fuel(pub u64);

impl Fuel {
    pub(crate) fn is_left(&self) -> bool {
        self.0 > 0
    }

    pub(crate) fn burn(&mut self, work: u64) {
        self.0 = self.0.saturating_sub(work);
    }
}

/// Work that pauses between two steps when its fuel runs out.
pub(crate) trait Job {
    fn is_done(&self) -> bool;

    /// Works until done or out of fuel.
    fn work(&mut self, fuel: &mut Fuel);

    /// About how many nodes it holds beyond twice those that it started with.
    fn growth(&self) -> u64 {
        0
    }

    fn finished(mut self) -> Self
    where
        Self: Sized,
    {
        self.work(&mut Fuel(u64::MAX));
        self
    }
}
