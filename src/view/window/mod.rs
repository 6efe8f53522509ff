//! A window is the part of a term that is shown, as nodes and tokens. The text and the tree are drawn from the same
//! window, so a mark appears in both.

mod budget;
mod build;
mod lines;
mod naming;

pub(crate) use budget::Budget;

use super::formula::{Class, Formula, Marks, Token};
use crate::syntax::form::Layout;
use crate::term::{Name, Path, Term};

pub struct Window {
    /// In pre-order, so the descendants of a node follow it.
    pub nodes: Vec<Node>,
    items: Vec<Item>,
    variables: Vec<Variable>,
}

pub struct Node {
    pub term: Term,
    pub parent: Option<usize>,
    /// The path from the parent. It has several steps where sugar hides core nodes.
    pub(crate) path: Path,
    pub children: Vec<usize>,
    /// The first node after its descendants.
    pub end: usize,
    pub label: Formula,
    pub marks: Marks,
    pub is_folded: bool,
}

enum Item {
    Token(Token),
    Layout(Layout),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Variable {
    /// Bound in this node of the window, by the core node so many levels inside it. Sugar can put several binders in
    /// one node.
    Bound(usize, usize),
    Unbound(Name),
}

impl Node {
    /// The name that stands for its term, if one does.
    pub fn abbreviation(&self) -> Option<&str> {
        self.label.0.iter().find(|token| token.class == Class::Abbreviation).map(|token| token.text.as_str())
    }
}

impl Window {
    fn binder_of(&self, mut node: usize, x: Name) -> Variable {
        while let Some(parent) = self.nodes[node].parent {
            let (above, path) = (&self.nodes[parent].term, &self.nodes[node].path);
            let binds =
                |&depth: &usize| above.at(&path[..depth]).and_then(|term| term.binder_over(path[depth])) == Some(x);
            if let Some(depth) = (0..path.len()).rev().find(binds) {
                return Variable::Bound(parent, depth);
            }
            node = parent;
        }
        Variable::Unbound(x)
    }

    /// The innermost node that holds the position `path`, and what is left of the path there.
    pub fn find<'p>(&self, mut path: &'p [u8]) -> (usize, &'p [u8]) {
        let mut node = 0;
        while let Some(&child) =
            self.nodes[node].children.iter().find(|&&child| path.starts_with(&self.nodes[child].path))
        {
            (node, path) = (child, &path[self.nodes[child].path.len()..]);
        }
        (node, path)
    }

    /// The node and its ancestors, innermost first.
    pub fn ancestry(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| self.nodes[node].parent)
    }

    pub fn path_to(&self, node: usize) -> Path {
        let ancestry: Vec<_> = self.ancestry(node).collect();
        ancestry.into_iter().rev().flat_map(|node| self.nodes[node].path.iter().copied()).collect()
    }

    /// Marks the subterm at `path`, unless it is folded away, and gives its node.
    pub fn mark(&mut self, path: &[u8], marks: Marks) -> Option<usize> {
        let (found, rest) = self.find(path);
        if self.nodes[found].is_folded && !rest.is_empty() {
            return None;
        }
        let end = self.nodes[found].end;
        self.nodes[found..end].iter_mut().for_each(|node| node.marks = node.marks | marks);
        Some(found)
    }

    /// Marks the uses of the variable that is bound at `path`.
    pub(crate) fn mark_uses(&mut self, path: &[u8], marks: Marks) {
        let (binder, rest) = self.find(path);
        for node in binder..self.nodes[binder].end {
            let variable = self.nodes[node].term.as_var().map(|x| self.binder_of(node, x));
            if variable == Some(Variable::Bound(binder, rest.len())) {
                self.nodes[node].marks = self.nodes[node].marks | marks;
            }
        }
    }

    /// Marks the occurrences of `y` that are free in a copy of `argument` and bound around it.
    pub(crate) fn mark_captured(&mut self, argument: &Term, y: Name) {
        for copy in 0..self.nodes.len() {
            if !self.nodes[copy].term.is(argument) {
                continue;
            }
            let Variable::Bound(binder, _) = self.binder_of(copy, y) else { continue };
            for node in copy..self.nodes[copy].end {
                if self.nodes[node].term.as_var() == Some(y)
                    && matches!(self.binder_of(node, y), Variable::Bound(own, _) if own == binder)
                {
                    self.nodes[node].marks = self.nodes[node].marks | Marks::CAPTURED;
                }
            }
        }
    }

    pub fn has_folds(&self) -> bool {
        self.nodes.iter().any(|node| node.is_folded)
    }

    /// A token with the marks of its node.
    pub(super) fn with_node_marks(&self, token: &Token) -> Token {
        Token { marks: token.marks | token.node.map_or(Marks::NONE, |node| self.nodes[node].marks), ..token.clone() }
    }
}
