//! A layered drawing in the manner of Sugiyama: each node gets a level, then moves under the middle of its parents.

use super::{Drawing, Edge};
use crate::view::tree::NODE_HEIGHT;

const LEVEL_HEIGHT: f64 = 76.0;
const GAP: f64 = 26.0;
const MARGIN: f64 = 44.0;
const CROSSING_WIDTH: f64 = 8.0;

/// The room for a node, or for an edge where it crosses a level.
struct Slot {
    level: usize,
    width: f64,
    parents: Vec<usize>,
    x: f64,
}

impl Drawing {
    pub(super) fn lay_out(&mut self) {
        let levels = self.levels();
        let slot = |level, width, parents| Slot { level, width, parents, x: 0.0 };
        let mut slots: Vec<_> =
            self.nodes.iter().zip(&levels).map(|(node, &level)| slot(level, node.width, Vec::new())).collect();
        let mut crossings = vec![Vec::new(); self.edges.len()];
        for (index, edge) in self.edges.iter().enumerate().filter(|(_, edge)| levels[edge.to] > levels[edge.from]) {
            let mut parent = edge.from;
            for level in levels[edge.from] + 1..levels[edge.to] {
                slots.push(slot(level, CROSSING_WIDTH, vec![parent]));
                parent = slots.len() - 1;
                crossings[index].push(parent);
            }
            slots[edge.to].parents.push(parent);
        }
        let deepest = levels.iter().copied().max().unwrap_or(0);
        for level in 0..=deepest {
            place_level(&mut slots, level);
        }

        let left = slots.iter().map(|slot| slot.x - slot.width / 2.0).fold(0.0, f64::min);
        let right = slots.iter().map(|slot| slot.x + slot.width / 2.0).fold(0.0, f64::max);
        let centre = |slot: &Slot| (slot.x - left + MARGIN, slot.level as f64 * LEVEL_HEIGHT + NODE_HEIGHT);
        for (node, slot) in self.nodes.iter_mut().zip(&slots) {
            (node.x, node.y) = centre(slot);
        }
        for (edge, crossings) in self.edges.iter_mut().zip(crossings) {
            edge.through = crossings.into_iter().map(|index| centre(&slots[index])).collect();
        }
        (self.width, self.height) = (right - left + 2.0 * MARGIN, deepest as f64 * LEVEL_HEIGHT + 2.5 * NODE_HEIGHT);
    }

    /// The length of the longest path to each node. Edges that close a cycle are ignored, so all others point down.
    fn levels(&self) -> Vec<usize> {
        let mut order = Vec::new();
        post_order(&self.edges, 0, &mut vec![false; self.nodes.len()], &mut order);
        let mut levels = vec![0; self.nodes.len()];
        while let Some(node) = order.pop() {
            for edge in self.edges.iter().filter(|edge| edge.from == node && order.contains(&edge.to)) {
                levels[edge.to] = levels[edge.to].max(levels[node] + 1);
            }
        }
        levels
    }
}

/// Puts each slot under the middle of its parents, pushes overlapping ones to the right, then recentres the level.
fn place_level(slots: &mut [Slot], level: usize) {
    let ideal_x = |Slot { parents, .. }: &Slot| {
        parents.iter().map(|&parent| slots[parent].x).sum::<f64>() / parents.len().max(1) as f64
    };
    let on_level = slots.iter().enumerate().filter(|(_, slot)| slot.level == level);
    let mut row: Vec<_> = on_level.map(|(index, slot)| (ideal_x(slot), index)).collect();
    row.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut right, mut total_shift) = (f64::NEG_INFINITY, 0.0);
    for &(ideal, index) in &row {
        let slot = &mut slots[index];
        slot.x = ideal.max(right + GAP + slot.width / 2.0);
        right = slot.x + slot.width / 2.0;
        total_shift += slot.x - ideal;
    }
    for &(_, index) in &row {
        slots[index].x -= total_shift / row.len() as f64;
    }
}

/// The recursion is bounded by the number of nodes, which a drawing limits.
fn post_order(edges: &[Edge], node: usize, seen: &mut [bool], order: &mut Vec<usize>) {
    if !std::mem::replace(&mut seen[node], true) {
        for edge in edges.iter().filter(|edge| edge.from == node) {
            post_order(edges, edge.to, seen, order);
        }
        order.push(node);
    }
}
