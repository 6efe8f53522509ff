//! A step as a slide: the largest type, and then the most of the term, with which all of it is on the screen.

use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use crate::browser::find;
use crate::draw::viewport::is_legible;
use crate::fit::{overflows, set_type, shrink_type};

/// Percentages of the lecture's type, each with the number of earlier lines that are shown at it.
const TYPES: [(u32, u64); 6] = [(100, 2), (85, 2), (75, 2), (75, 1), (75, 0), (62, 0)];
/// The first budget holds a one-line recursive program. It is only used if that fits in the largest type.
const NODES: [u32; 7] = [64, 38, 30, 23, 17, 12, 8];

/// By default, the roomiest.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Slide {
    /// Indices of `TYPES` and of `NODES`.
    type_size: usize,
    nodes: usize,
    /// The tree needs more room than the text, so it may be folded further.
    tree_nodes: usize,
}

impl Slide {
    pub fn scale(self) -> f64 {
        f64::from(TYPES[self.type_size].0) / 100.0
    }

    pub fn lines(self) -> u64 {
        TYPES[self.type_size].1
    }

    pub fn nodes(self) -> u32 {
        NODES[self.nodes]
    }

    pub fn tree_nodes(self) -> u32 {
        NODES[self.tree_nodes.max(self.nodes)]
    }

    /// Measures the slide that is drawn, and gives the next to try if this one is too full.
    pub fn tighter(self, reduction: &HtmlElement) -> Option<Self> {
        let steps = reduction.parent_element()?;
        set_type(reduction, TYPES[self.type_size].0);
        if let Some(memory) = find(&steps, ".panel:has(> .memory)") {
            shrink_type(memory.unchecked_ref());
        }
        let smaller = (self.type_size + 1 < TYPES.len()).then_some(Self { type_size: self.type_size + 1, ..self });
        let fewer = (self.nodes + 1 < NODES.len()).then_some(Self { nodes: self.nodes + 1, ..self });
        let tree_nodes = self.tree_nodes.max(self.nodes) + 1;
        if tree_nodes < NODES.len() && !is_legible(&steps, false) {
            return Some(Self { tree_nodes, ..self });
        }
        if !overflows(reduction) {
            return None;
        }
        if smaller.or(fewer).is_none() {
            shrink_type(reduction);
        }
        if self.nodes == 0 { fewer } else { smaller.or(fewer) }
    }
}
