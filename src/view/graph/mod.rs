//! The reduction graph, drawn in layers from the program down, with each strategy's path marked.

mod layout;
mod route;

use super::formula::Formula;
use super::printer::Printer;
use super::tree::CHARACTER;
use crate::base::locale::Text;
use crate::engine::graph::{Graph, MAX_EXPANDED_SIZE};
use crate::engine::memory::Memory;
use crate::engine::rule::{Label, Order, Reach, Storage};
use crate::engine::stepper::State;
use crate::program::Program;
use crate::term::{Const, Name, Path, Term};

/// Nodes before the reader expands any, and at the very most.
const FIRST_NODES: usize = 14;
pub(crate) const MAX_NODES: usize = 90;
const PATH_STEPS: usize = 16;
/// The budgets that are tried for a term.
const TERM_NODES: [u32; 4] = [24, 40, 64, 120];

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
                .filter(|variant| variant.semantics.order != Order::InnermostFirst || variant.id == program.variant.id)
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

        let terms = written_apart(&graph, &all_steps, printer);
        let mut drawing = Self {
            nodes: terms.into_iter().enumerate().map(|(index, term)| Node::new(&graph, index, term)).collect(),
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
    fn new(graph: &Graph, index: usize, term: Formula) -> Self {
        let (node, is_final) = (&graph.nodes[index], graph.is_final(index));
        let is_unexplored = node.edges.is_none() && !is_final;
        let is_expandable = is_unexplored && graph.nodes.len() < MAX_NODES;
        let is_truncated = node.is_truncated || (is_unexplored && !is_expandable);
        let width = term.width() as f64 * CHARACTER + 20.0;
        Self { x: 0.0, y: 0.0, width, term, is_final, is_expandable, is_truncated }
    }
}

/// The term of each node, folded around its first redex. Those that would read alike get more room.
fn written_apart(graph: &Graph, program: &Program, printer: &Printer) -> Vec<Formula> {
    let first_redex = |term: &Term| {
        let mut state = State::start(program.setup.clone(), term.clone(), Memory::default());
        state.step().map_or(Path::new(), |_| state.context.path())
    };
    let redexes: Vec<_> = graph.nodes.iter().map(|node| first_redex(&node.term)).collect();
    let write = |index: usize, nodes: u32| {
        let focus = &redexes[index][..redexes[index].len().min(nodes as usize / 2)];
        printer.window(&graph.nodes[index].term, nodes, Some(focus)).line().inert()
    };
    let mut terms: Vec<_> = (0..graph.nodes.len()).map(|index| write(index, TERM_NODES[0])).collect();
    for &nodes in &TERM_NODES[1..] {
        let texts: Vec<_> = terms.iter().map(Formula::text).collect();
        for (index, own) in texts.iter().enumerate() {
            if texts.iter().filter(|&text| text == own).count() > 1 {
                terms[index] = write(index, nodes);
            }
        }
    }
    terms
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
        let redex = state.context.path();
        let reached = graph.find(&state.whole().0);
        let edge =
            graph.nodes[node].edges.iter().flatten().find(|edge| edge.redex == redex && Some(edge.to) == reached);
        let Some(next) = edge.map(|edge| edge.to).filter(|&next| !taken.contains(&(node, next))) else { break };
        taken.push((node, next));
        node = next;
    }
    taken
}
