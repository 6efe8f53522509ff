//! The lines and the arrowhead of an edge. One that does not go down leaves and arrives by the right side.

use super::{Drawing, Edge};
use crate::view::curve::{Curve, Point, Segment};
use crate::view::tree::NODE_HEIGHT;

/// Between the lines of two paths that take the same edge.
const LANE: f64 = 6.0;
const HALF: f64 = NODE_HEIGHT / 2.0;

impl Drawing {
    /// A line for each path that takes `edge`, or else one that belongs to no path.
    pub fn lines(&self, edge: &Edge) -> Vec<(Option<usize>, Curve)> {
        if edge.paths.is_empty() {
            return vec![(None, self.line(edge, 0.0))];
        }
        let lane = |place: usize| (place as f64 - (edge.paths.len() as f64 - 1.0) / 2.0) * LANE;
        edge.paths.iter().enumerate().map(|(place, &path)| (Some(path), self.line(edge, lane(place)))).collect()
    }

    pub fn arrowhead(&self, edge: &Edge) -> Curve {
        let corners = if self.goes_down(edge) { [(-6.0, -9.0), (6.0, -9.0)] } else { [(9.0, -6.0), (9.0, 6.0)] };
        let tip = self.tip(edge);
        let [left, right] = corners.map(|(x, y)| (tip.0 + x, tip.1 + y));
        Curve::through(&[tip, left, right, tip])
    }

    fn goes_down(&self, edge: &Edge) -> bool {
        self.nodes[edge.to].y > self.nodes[edge.from].y
    }

    fn tip(&self, edge: &Edge) -> Point {
        let (from, to) = (&self.nodes[edge.from], &self.nodes[edge.to]);
        if !self.goes_down(edge) {
            return (to.x + to.width / 2.0, to.y - 7.0);
        }
        let spread = ((from.x - to.x) / 6.0).clamp(-to.width / 3.0, to.width / 3.0);
        (to.x + spread, to.y - HALF - if to.is_final { 4.0 } else { 0.0 })
    }

    fn line(&self, edge: &Edge, lane: f64) -> Curve {
        let (from, tip) = (&self.nodes[edge.from], self.tip(edge));
        if !self.goes_down(edge) {
            let start = from.x + from.width / 2.0;
            let far = start.max(tip.0) + 40.0 + lane;
            let around = [(far, from.y + 24.0 + lane), (far, tip.1 - 14.0 - lane), (tip.0 + 8.0, tip.1)];
            return Curve { start: (start, from.y + 7.0), segments: vec![Segment::Cubic(around)] };
        }
        let crossings = edge.through.iter().flat_map(|&(x, y)| [(x, y - HALF), (x, y + HALF)]);
        let points: Vec<_> =
            std::iter::once((from.x, from.y + HALF)).chain(crossings).chain([(tip.0, tip.1 - 8.0)]).collect();
        let segment = |pair: &[Point]| {
            let ((x0, y0), (x1, y1)) = (pair[0], pair[1]);
            let middle = y0.midpoint(y1) - lane * (x1 - x0).clamp(-1.0, 1.0);
            Segment::Cubic([(x0 + lane, middle), (x1 + lane, middle), (x1 + lane, y1)])
        };
        Curve { start: (points[0].0 + lane, points[0].1), segments: points.windows(2).map(segment).collect() }
    }
}
