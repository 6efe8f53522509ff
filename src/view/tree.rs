//! A tidy drawing of a window's nodes: each parent centred over its children, each subtree as close as it can get.

use super::formula::{Formula, Marks};
use super::window::Window;

/// Lengths are in pixels at this size of a monospaced font.
pub(crate) const FONT_SIZE: f64 = 16.0;
pub(crate) const CHARACTER: f64 = 0.6 * FONT_SIZE;
pub const NODE_HEIGHT: f64 = 30.0;
const LEVEL: f64 = 58.0;
const GAP: f64 = 20.0;
const MARGIN: f64 = 12.0;
/// Between the redex and the box around it.
const PADDING: f64 = 11.0;
/// The room for the caption of that box, left of the redex's root.
const CAPTION_WIDTH: f64 = 50.0;

pub struct Tree {
    /// By the index of the window's nodes.
    pub nodes: Vec<PlacedNode>,
    /// Around the redex, or around what is stuck.
    pub boxed: Option<(Rectangle, Marks)>,
    pub width: f64,
    pub height: f64,
}

pub struct PlacedNode {
    /// The centre.
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub label: Formula,
    pub marks: Marks,
    pub parent: Option<usize>,
    /// Whether the edge to its parent is on the way from the root to the hole.
    pub leads_to_hole: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rectangle {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

/// For each level of a subtree, its left and right edge from the root's centre.
type Contour = Vec<(f64, f64)>;

impl Tree {
    pub fn new(window: &Window) -> Self {
        Self::with_caption(window, 0)
    }

    /// The box around the redex has room for a word of so many `characters`.
    pub fn with_caption(window: &Window, characters: usize) -> Self {
        let caption = CAPTION_WIDTH.max(characters as f64 * CHARACTER + PADDING / 2.0);
        let hole = window.nodes.iter().position(|node| node.marks.has(Marks::REDEX | Marks::STUCK));
        let mut nodes: Vec<PlacedNode> = (window.nodes.iter().enumerate())
            .map(|(index, node)| PlacedNode {
                x: 0.0,
                y: 0.0,
                width: (node.label.width() as f64 * CHARACTER + 18.0).max(NODE_HEIGHT),
                label: Formula(node.label.0.iter().map(|token| window.with_node_marks(token)).collect()),
                marks: node.marks,
                parent: node.parent,
                leads_to_hole: hole.is_some_and(|hole| (index..node.end).contains(&hole)),
            })
            .collect();

        let mut contours: Vec<Contour> = vec![Vec::new(); nodes.len()];
        let mut boxed = Rectangle::default();
        for (index, node) in window.nodes.iter().enumerate().rev() {
            let mut contour = arrange(&node.children, &mut contours, &mut nodes);
            contour.insert(0, (-nodes[index].width / 2.0, nodes[index].width / 2.0));
            if Some(index) == hole {
                let (left, right) = extremes(&contour);
                let (left, right) = (left.min(-nodes[index].width / 2.0 - caption) - PADDING, right + PADDING);
                let height = (contour.len() - 1) as f64 * LEVEL + NODE_HEIGHT + 2.0 * PADDING;
                boxed = Rectangle { x: left, y: -NODE_HEIGHT / 2.0 - PADDING, width: right - left, height };
                contour.fill((left, right));
            }
            contours[index] = contour;
        }

        let (left, right) = extremes(&contours[0]);
        let top = MARGIN + PADDING + NODE_HEIGHT / 2.0;
        for index in 0..nodes.len() {
            let (x, y) =
                nodes[index].parent.map_or((MARGIN - left, top), |parent| (nodes[parent].x, nodes[parent].y + LEVEL));
            (nodes[index].x, nodes[index].y) = (x + nodes[index].x, y);
        }
        Self {
            boxed: hole.map(|hole| {
                (Rectangle { x: nodes[hole].x + boxed.x, y: nodes[hole].y + boxed.y, ..boxed }, nodes[hole].marks)
            }),
            width: right - left + 2.0 * MARGIN,
            height: (contours[0].len() - 1) as f64 * LEVEL + 2.0 * top,
            nodes,
        }
    }

    /// Each node with its parent.
    pub fn edges(&self) -> impl Iterator<Item = (&PlacedNode, &PlacedNode)> {
        self.nodes.iter().filter_map(|node| Some((node, &self.nodes[node.parent?])))
    }
}

/// Packs the subtrees from left to right, sets the `x` of each relative to their middle, and gives their joint contour.
fn arrange(children: &[usize], contours: &mut [Contour], nodes: &mut [PlacedNode]) -> Contour {
    let mut joint = Contour::new();
    for &child in children {
        let contour = std::mem::take(&mut contours[child]);
        let x = joint.iter().zip(&contour).map(|((_, right), (left, _))| right + GAP - left).fold(0.0, f64::max);
        nodes[child].x = x;
        for (level, (left, right)) in contour.into_iter().enumerate() {
            match joint.get_mut(level) {
                Some(edges) => edges.1 = x + right,
                None => joint.push((x + left, x + right)),
            }
        }
    }
    let middle = children.last().map_or(0.0, |&last| nodes[last].x / 2.0);
    children.iter().for_each(|&child| nodes[child].x -= middle);
    joint.into_iter().map(|(left, right)| (left - middle, right - middle)).collect()
}

fn extremes(contour: &Contour) -> (f64, f64) {
    contour.iter().fold((0.0, 0.0), |(least, most), &(left, right)| (left.min(least), right.max(most)))
}
