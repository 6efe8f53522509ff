//! Sparse snapshots of a run, from which any state is replayed.

/// A deterministic machine whose states are cheap to clone.
pub(crate) trait Advance: Clone {
    fn count(&self) -> u64;
    /// False if there is no step to take.
    fn advance(&mut self) -> bool;
}

/// The work between two snapshots, at first.
const FIRST_SPACING: u64 = 1024;
/// Later it is one in so many parts of the work done. Taking more and dropping them would leave the heap full of gaps.
const PARTS: u64 = 256;
const MAX_SNAPSHOTS: usize = 2048;
/// The nodes that snapshots may keep alive for themselves.
const MAX_RETAINED: u64 = 400_000;
/// How many are kept all the same: that count is a guess, except where a single step builds that much.
const FEWEST_SNAPSHOTS: (u64, u64) = (8, 256);

pub(crate) struct Timeline<S> {
    snapshots: Vec<Snapshot<S>>,
    spacing: u64,
    work_since_last: u64,
    largest_since_last: u64,
    retained: u64,
    /// The most that one step has built.
    heaviest: u64,
    /// Up to the last snapshot.
    pub work: u64,
}

struct Snapshot<S> {
    state: S,
    /// The work from the start, where a huge step counts for one spacing: it would crowd out the snapshots of the rest.
    place: u64,
    /// The largest size since the snapshot before.
    largest: u64,
    retained: u64,
}

impl<S: Advance> Timeline<S> {
    pub(crate) fn new(start: S, size: u64) -> Self {
        let snapshots = vec![Snapshot { state: start, place: 0, largest: size, retained: 0 }];
        Self {
            snapshots,
            spacing: FIRST_SPACING,
            work_since_last: 0,
            largest_since_last: 0,
            retained: 0,
            heaviest: 1,
            work: 0,
        }
    }
    pub(crate) fn record(&mut self, state: &S, work: u64, size: u64) {
        self.work_since_last += work;
        self.largest_since_last = self.largest_since_last.max(size);
        if self.work_since_last >= self.spacing {
            self.snapshot(state, work, size);
        }
    }

    fn snapshot(&mut self, state: &S, work: u64, size: u64) {
        self.work += self.work_since_last;
        let just_built = work.min(4 * size);
        self.heaviest = self.heaviest.max(just_built);
        // What is not shared with the snapshot before was built since; much of that is garbage by now.
        let retained = size.min(std::mem::take(&mut self.work_since_last) / 8).max(just_built);
        let largest = std::mem::take(&mut self.largest_since_last);
        let place = self.snapshots.last().map_or(0, |last| last.place) + self.spacing;
        self.snapshots.push(Snapshot { state: state.clone(), place, largest, retained });
        self.spacing = self.spacing.max(place / PARTS);
        self.retained += retained;
        let fewest = (MAX_RETAINED / self.heaviest).clamp(FEWEST_SNAPSHOTS.0, FEWEST_SNAPSHOTS.1) as usize;
        if self.snapshots.len() > MAX_SNAPSHOTS || self.retained > MAX_RETAINED && self.snapshots.len() > fewest {
            self.thin(place);
        }
    }

    /// Cuts the run into half as many equal stretches as there are snapshots, and keeps the first of each.
    fn thin(&mut self, length: u64) {
        let stretch = length.div_ceil(self.snapshots.len() as u64 / 2);
        let (mut next_stretch, mut carried) = (0, 0);
        self.snapshots.retain_mut(|snapshot| {
            let is_kept = snapshot.place >= next_stretch;
            next_stretch = (snapshot.place / stretch + 1) * stretch;
            snapshot.largest = snapshot.largest.max(carried);
            carried = if is_kept { 0 } else { snapshot.largest };
            is_kept
        });
        self.largest_since_last = self.largest_since_last.max(carried);
        self.retained = self.snapshots.iter().map(|snapshot| snapshot.retained).sum();
        self.spacing = self.spacing.max(stretch);
    }

    /// The last snapshot before any state of at least this size.
    pub(crate) fn before_size(&self, size: u64) -> &S {
        &self.snapshots[self.snapshots.iter().take_while(|snapshot| snapshot.largest < size).count().max(1) - 1].state
    }

    pub(crate) fn start(&self) -> &S {
        &self.snapshots[0].state
    }

    /// The latest snapshot taken after at most `count` steps.
    pub(crate) fn before(&self, count: u64) -> &S {
        self.last_where(|state| state.count() <= count)
    }

    /// `holds` must be true of the first snapshots, and false of the rest.
    pub(crate) fn last_where(&self, holds: impl Fn(&S) -> bool) -> &S {
        &self.snapshots[self.snapshots.partition_point(|snapshot| holds(&snapshot.state)).max(1) - 1].state
    }

    pub(crate) fn at(&self, count: u64) -> S {
        let mut state = self.before(count).clone();
        while state.count() < count && state.advance() {}
        state
    }

    /// For each snapshot, its step and the largest size since the one before.
    pub(crate) fn sizes(&self) -> impl Iterator<Item = (u64, u64)> {
        self.snapshots.iter().map(|snapshot| (snapshot.state.count(), snapshot.largest))
    }
}
