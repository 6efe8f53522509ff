//! The reduction graph: every way in which a term can reduce, with α-equivalent terms as one node.

use std::collections::HashMap;
use std::rc::Rc;

use super::memory::Memory;
use super::rule::{Axiom, Reach};
use super::setup::Setup;
use super::stepper::{State, contract};
use crate::term::{Int, Path, Term, alpha};

/// A larger term is a node, but its redexes are not followed.
pub(crate) const MAX_EXPANDED_SIZE: u32 = 2000;
/// How many steps out of one node are followed.
pub(crate) const MAX_BRANCHES: usize = 12;

pub(crate) struct Graph {
    setup: Rc<Setup>,
    pub nodes: Vec<Node>,
    by_fingerprint: HashMap<u32, Vec<usize>>,
}

pub(crate) struct Node {
    pub term: Term,

    /// `None` until it is expanded.
    pub edges: Option<Vec<Edge>>,
    /// Whether it has more steps than `edges`.
    pub is_truncated: bool,
}

pub(crate) struct Edge {
    pub to: usize,
    pub axiom: &'static Axiom,
    pub redex: Path,
}

impl Graph {
    pub(crate) fn new(setup: Rc<Setup>, term: Term) -> Self {
        let mut graph = Self { setup, nodes: Vec::new(), by_fingerprint: HashMap::new() };
        graph.node_for(term);
        graph
    }

    /// Expands breadth first until there are `most` nodes.
    pub(crate) fn grow(&mut self, most: usize) {
        let mut next = 0;
        while next < self.nodes.len() && self.nodes.len() < most {
            self.expand(next);
            next += 1;
        }
    }

    pub(crate) fn expand(&mut self, node: usize) {
        let Some(Node { term, edges: None, .. }) = self.nodes.get(node) else { return };
        let term = term.clone();
        let steps = self.steps(&term);
        self.nodes[node].is_truncated = steps.as_ref().is_none_or(|steps| steps.len() > MAX_BRANCHES);
        let edges = steps.into_iter().flatten().take(MAX_BRANCHES).map(|(redex, axiom, contractum)| Edge {
            to: self.node_for(term.with(&redex, &contractum)),
            axiom,
            redex,
        });
        self.nodes[node].edges = Some(edges.collect());
    }

    /// Whether the node's term has no step at all.
    pub(crate) fn is_final(&self, node: usize) -> bool {
        self.steps(&self.nodes[node].term).is_some_and(|steps| steps.is_empty())
    }

    pub(crate) fn find(&self, term: &Term) -> Option<usize> {
        let alike = self.by_fingerprint.get(&term.fingerprint())?;
        alike.iter().copied().find(|&node| alpha::equivalent(&self.nodes[node].term, term))
    }

    fn node_for(&mut self, term: Term) -> usize {
        self.find(&term).unwrap_or_else(|| {
            self.by_fingerprint.entry(term.fingerprint()).or_default().push(self.nodes.len());
            self.nodes.push(Node { term, edges: None, is_truncated: false });
            self.nodes.len() - 1
        })
    }

    /// The steps from `term`. It stops at one more than `MAX_BRANCHES`, which shows that some are left out.
    /// `None` if the term is too large, or a step from it passes a limit.
    fn steps(&self, term: &Term) -> Option<Vec<(Path, &'static Axiom, Term)>> {
        if term.weight() > MAX_EXPANDED_SIZE {
            return None;
        } else if self.setup.semantics.reach == Reach::Everywhere {
            let memory = Memory::default();
            let step = |(path, subterm)| {
                let (axiom, contractum) = contract(&self.setup, subterm, &memory)?;
                Some(memory.integer_limit(&contractum).is_none().then_some((path, axiom, contractum)))
            };
            return term.subterms_with_paths().filter_map(step).take(MAX_BRANCHES + 1).collect();
        }
        let mut state = State::start(self.setup.clone(), term.clone(), Memory::default());
        let fired = match state.step() {
            Ok(fired) => fired,
            Err(end) => return end.terminates().then(Vec::new),
        };
        let path = state.context.path();
        let results = match drawn_below(&fired.redex, &Memory::default(), &state.memory) {
            Some(n) => (0..=MAX_BRANCHES as i64).map(Int::Small).take_while(|m| m < n).map(Term::int).collect(),
            None => vec![state.focus],
        };
        Some(results.into_iter().map(|result| (path.clone(), fired.axiom, result)).collect())
    }
}

/// If the step between these memories was `random n`, its bound n.
pub(crate) fn drawn_below<'t>(redex: &'t Term, before: &Memory, after: &Memory) -> Option<&'t Int> {
    redex.child(1)?.as_int().filter(|_| after.draws() > before.draws())
}
