//! The size of the term along a run.

use crate::engine::run::Run;

const POINTS: u64 = 200;
/// A run that costs less than this is replayed, to plot every step. A longer one is plotted from its snapshots.
const MAX_REPLAY_COST: u64 = 30_000;

/// Points from 0 to 1 on both axes, and the largest size. Each is the largest size of its stretch of steps.
pub(crate) fn sizes(run: &Run) -> (Vec<(f64, f64)>, u64) {
    let mut sizes: Vec<(u64, u64)> = run.sizes().collect();
    if run.cost() < MAX_REPLAY_COST {
        sizes.truncate(1);
        // Steps one state in place, which is cheaper than `Run::moments`.
        let mut state = run.start().clone();
        while state.count < run.count() && state.step().is_ok() {
            sizes.push((state.count, state.size()));
        }
    }
    let (steps, largest) = (run.count().max(1), sizes.iter().map(|&(_, size)| size).max().unwrap_or(1));
    let stretches = sizes.chunk_by(|a, b| a.0 * POINTS / steps == b.0 * POINTS / steps);
    let point = |stretch: &[(u64, u64)]| {
        let size = stretch.iter().map(|&(_, size)| size).max().unwrap_or(0);
        (stretch[0].0 as f64 / steps as f64, size as f64 / largest as f64)
    };
    (stretches.map(point).collect(), largest)
}
