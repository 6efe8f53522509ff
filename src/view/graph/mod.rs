//! The reduction graph, drawn in layers from the program down, with each strategy's path marked.

mod layout;

use super::formula::Formula;
use super::printer::Printer;
use super::tree::CHARACTER;
use crate::base::locale::Text;
use crate::engine::context::path_to_hole;
use crate::engine::graph::{Graph, MAX_EXPANDED_SIZE};
use crate::engine::rule::{Label, Reach, Storage};
use crate::program::Program;
use crate::term::{Const, Name};

/// Nodes before the reader expands any, and at the very most.
const FIRST_NODES: usize = 14;
pub(crate) const MAX_NODES: usize = 90;
const PATH_STEPS: usize = 16;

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
pub(crate) fn applies(program: &Program) -> bool {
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
            // By need is left out: its states have a heap, so they are not nodes of this graph.
            Some(_) => (variants.iter().filter(|variant| matches!(variant.semantics.storage, Storage::None)))
                .map(|variant| (variant.title, program.with_variant(variant, program.setup.naive)))
                .collect(),
            None => vec![(Text("this run", "cette exécution"), program.clone())],
        };
        graph.grow(FIRST_NODES);
        for (_, strategy) in &strategies {
            follow_strategy(&mut graph, strategy, 2 * FIRST_NODES);
        }
        for &node in expanded {
            if graph.nodes.len() < MAX_NODES {
                graph.expand(node as usize);
            }
        }
        let taken: Vec<_> = strategies.iter().map(|(_, strategy)| follow_strategy(&mut graph, strategy, 0)).collect();

        let mut drawing = Self {
            nodes: (0..graph.nodes.len()).map(|index| Node::new(&graph, index, printer)).collect(),
            edges: edges(&graph, &taken),
            paths: strategies.into_iter().map(|(title, _)| title).collect(),
            width: 0.0,
            height: 0.0,
        };
        drawing.lay_out();
        drawing
    }
}

impl Node {
    /// It gets its position later, from `lay_out`.
    fn new(graph: &Graph, index: usize, printer: &Printer) -> Self {
        let node = &graph.nodes[index];
        let (term, is_final) = (printer.term(&node.term, 22), graph.is_final(index));
        let is_unexplored = node.edges.is_none() && !is_final;
        let is_expandable = is_unexplored && graph.nodes.len() < MAX_NODES;
        let is_truncated = node.is_truncated || (is_unexplored && !is_expandable);
        let width = term.width() as f64 * CHARACTER + 20.0;
        Self { x: 0.0, y: 0.0, width, term, is_final, is_expandable, is_truncated }
    }
}

/// One edge for each pair of nodes, however many redexes lead from one to the other.
fn edges(graph: &Graph, taken: &[Vec<(usize, usize)>]) -> Vec<Edge> {
    let mut edges: Vec<Edge> = Vec::new();
    for (from, node) in graph.nodes.iter().enumerate() {
        for edge in node.edges.iter().flatten() {
            if !edges.iter().any(|drawn| (drawn.from, drawn.to) == (from, edge.to)) {
                let paths = (0..taken.len()).filter(|&path| taken[path].contains(&(from, edge.to))).collect();
                edges.push(Edge { from, to: edge.to, label: edge.axiom.label, through: Vec::new(), paths });
            }
        }
    }
    edges
}

/// The edges that a strategy takes. It expands the nodes on its way while the graph has fewer than `most`.
fn follow_strategy(graph: &mut Graph, strategy: &Program, most: usize) -> Vec<(usize, usize)> {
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
