//! The reduction graph, drawn in layers from the program down, with each strategy's path marked.

use super::formula::Formula;
use super::printer::Printer;
use super::tree::{CHARACTER, NODE_HEIGHT};
use crate::base::locale::Text;
use crate::engine::context::path_to_hole;
use crate::engine::graph::{Graph, MAX_EXPANDED_SIZE};
use crate::engine::rule::{Label, Reach, Storage};
use crate::program::Program;
use crate::term::{Const, Name};

/// Nodes before the reader expands any, and at the very most.
const FIRST_NODES: usize = 14;
pub const MAX_NODES: usize = 90;
const PATH_STEPS: usize = 16;
const LAYER: f64 = 76.0;
const GAP: f64 = 26.0;
const MARGIN: f64 = 44.0;

pub struct Drawing {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// The strategies whose paths are marked.
    pub paths: Vec<Text>,
    pub width: f64,
    pub height: f64,
}

pub struct Node {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub term: Formula,
    /// It has no step.
    pub is_final: bool,
    /// It has steps that are not drawn, and the reader may ask for them.
    pub is_expandable: bool,
    /// It has steps that will not be drawn.
    pub is_truncated: bool,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: Label,
    /// Where it crosses the layers in between.
    pub through: Vec<(f64, f64)>,
    /// The paths that take it.
    pub paths: Vec<usize>,
}

/// Whether the program may have more than one way to go.
pub fn applies(program: &Program) -> bool {
    Name::of_constant(Const::Random).is_some_and(|random| program.setup.reserved.free.contains(random))
        || program.language.variants.iter().any(|variant| variant.semantics.reach == Reach::Everywhere)
}

impl Drawing {
    /// `expanded` lists the nodes that the reader has expanded, in order.
    pub fn new(program: &Program, expanded: &[u64], printer: &Printer) -> Self {
        let variants = program.language.variants;
        let anywhere = variants.iter().find(|variant| variant.semantics.reach == Reach::Everywhere);
        let all_steps = program.with_variant(anywhere.unwrap_or(program.variant), program.setup.naive);
        let mut graph = Graph::new(all_steps.setup.clone(), program.start().focus);
        let strategies: Vec<(Text, Program)> = match anywhere {
            // A heap's states are no terms, so they are no nodes.
            Some(_) => (variants.iter().filter(|variant| matches!(variant.semantics.storage, Storage::None)))
                .map(|variant| (variant.title, program.with_variant(variant, program.setup.naive)))
                .collect(),
            None => vec![(Text("this run", "cette exécution"), program.clone())],
        };
        graph.grow(FIRST_NODES);
        strategies.iter().for_each(|(_, strategy)| drop(follow(&mut graph, strategy, 2 * FIRST_NODES)));
        for &node in expanded {
            if graph.nodes.len() < MAX_NODES {
                graph.expand(node as usize);
            }
        }
        let taken: Vec<_> = strategies.iter().map(|(_, strategy)| follow(&mut graph, strategy, 0)).collect();

        let mut edges: Vec<Edge> = Vec::new();
        for (from, node) in graph.nodes.iter().enumerate() {
            for edge in node.edges.iter().flatten() {
                if !edges.iter().any(|drawn| (drawn.from, drawn.to) == (from, edge.to)) {
                    let paths = (0..taken.len()).filter(|&path| taken[path].contains(&(from, edge.to))).collect();
                    edges.push(Edge { from, to: edge.to, label: edge.axiom.label, through: Vec::new(), paths });
                }
            }
        }
        let node = |(index, node): (usize, &crate::engine::graph::Node)| {
            let (term, is_final) = (printer.term(&node.term, 22), graph.is_final(index));
            let is_unexplored = node.edges.is_none() && !is_final;
            let is_expandable = is_unexplored && graph.nodes.len() < MAX_NODES;
            let is_truncated = node.is_truncated || (is_unexplored && !is_expandable);
            Node {
                x: 0.0,
                y: 0.0,
                width: term.width() as f64 * CHARACTER + 20.0,
                term,
                is_final,
                is_expandable,
                is_truncated,
            }
        };
        let nodes = graph.nodes.iter().enumerate().map(node).collect();
        let mut drawing = Self {
            nodes,
            edges,
            paths: strategies.into_iter().map(|(title, _)| title).collect(),
            width: 0.0,
            height: 0.0,
        };
        drawing.place();
        drawing
    }

    fn place(&mut self) {
        let levels = self.levels();
        // Each node, then a point for each layer that an edge crosses: its layer, its width, and what is above it.
        let mut slots: Vec<(usize, f64, Vec<usize>)> =
            self.nodes.iter().zip(&levels).map(|(node, &level)| (level, node.width, Vec::new())).collect();
        let mut crossings = vec![Vec::new(); self.edges.len()];
        for (edge, crossings) in
            self.edges.iter().zip(&mut crossings).filter(|(edge, _)| levels[edge.to] > levels[edge.from])
        {
            let mut above = edge.from;
            for level in levels[edge.from] + 1..levels[edge.to] {
                slots.push((level, 8.0, vec![above]));
                above = slots.len() - 1;
                crossings.push(above);
            }
            slots[edge.to].2.push(above);
        }
        let layers = levels.iter().max().map_or(0, |deepest| deepest + 1);
        let mut xs = vec![0.0; slots.len()];
        for level in 0..layers {
            let wish = |slot: usize| {
                slots[slot].2.iter().map(|&above| xs[above]).sum::<f64>() / slots[slot].2.len().max(1) as f64
            };
            let mut layer: Vec<(f64, usize)> =
                (0..slots.len()).filter(|&slot| slots[slot].0 == level).map(|slot| (wish(slot), slot)).collect();
            layer.sort_by(|a, b| a.0.total_cmp(&b.0));
            let mut right = f64::NEG_INFINITY;
            for &(wish, slot) in &layer {
                xs[slot] = wish.max(right + GAP + slots[slot].1 / 2.0);
                right = xs[slot] + slots[slot].1 / 2.0;
            }
            let drift = layer.iter().map(|&(wish, slot)| xs[slot] - wish).sum::<f64>() / layer.len().max(1) as f64;
            layer.iter().for_each(|&(_, slot)| xs[slot] -= drift);
        }
        let sides = |sign: f64| xs.iter().zip(&slots).map(move |(x, slot)| x + sign * slot.1 / 2.0);
        let (left, right) = (sides(-1.0).fold(0.0, f64::min), sides(1.0).fold(0.0, f64::max));
        let point = |slot: usize| (xs[slot] - left + MARGIN, slots[slot].0 as f64 * LAYER + NODE_HEIGHT);
        self.nodes.iter_mut().enumerate().for_each(|(slot, node)| (node.x, node.y) = point(slot));
        self.edges
            .iter_mut()
            .zip(crossings)
            .for_each(|(edge, crossings)| edge.through = crossings.into_iter().map(point).collect());
        (self.width, self.height) = (right - left + 2.0 * MARGIN, (layers - 1) as f64 * LAYER + 2.5 * NODE_HEIGHT);
    }

    /// The longest way to each node, not counting the edges that close a cycle, so that the others all point down.
    fn levels(&self) -> Vec<usize> {
        fn finish_order(edges: &[Edge], node: usize, seen: &mut [bool], order: &mut Vec<usize>) {
            if !std::mem::replace(&mut seen[node], true) {
                edges
                    .iter()
                    .filter(|edge| edge.from == node)
                    .for_each(|edge| finish_order(edges, edge.to, seen, order));
                order.push(node);
            }
        }
        let mut order = Vec::new();
        finish_order(&self.edges, 0, &mut vec![false; self.nodes.len()], &mut order);
        let mut levels = vec![0; self.nodes.len()];
        while let Some(node) = order.pop() {
            for edge in self.edges.iter().filter(|edge| edge.from == node && order.contains(&edge.to)) {
                levels[edge.to] = levels[edge.to].max(levels[node] + 1);
            }
        }
        levels
    }
}

/// The edges that a strategy takes. Its first nodes are expanded while the graph has fewer than `most`.
fn follow(graph: &mut Graph, strategy: &Program, most: usize) -> Vec<(usize, usize)> {
    let (mut state, mut node, mut taken) = (strategy.start(), 0, Vec::new());
    while state.size() <= MAX_EXPANDED_SIZE.into() && state.step().is_ok() {
        if graph.nodes.len() < most && taken.len() < PATH_STEPS {
            graph.expand(node);
        }
        let redex = path_to_hole(&state.context.links().collect::<Vec<_>>());
        let reached = graph.find(&state.whole().0);
        let edge =
            graph.nodes[node].edges.iter().flatten().find(|edge| edge.redex == redex && Some(edge.to) == reached);
        let Some(next) = edge.map(|edge| edge.to).filter(|&next| !taken.contains(&(node, next))) else { break };
        taken.push((node, next));
        node = next;
    }
    taken
}
