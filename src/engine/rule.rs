//! What a language tells the engine. Each rule is one entry: its id, its schema, its explanation and its code.
//!
//! Schemas are written in the language's own syntax, with metavariables for names. The page typesets them as they
//! are, and matches an axiom's against the redex to say what each metavariable stands for.

use super::attempt::{Attempt, Conclusion};
use super::effects::Effects;
use super::memory::Memory;
use crate::base::locale::Text;
use crate::term::{Name, Shape, Term};

/// One way to evaluate one language.
#[derive(Clone, Copy)]
pub(crate) struct Semantics {
    /// The grammar of results, such as `v ::= k | fun x → e`.
    pub values: &'static str,
    /// The results beyond constants, functions and pairs of results.
    pub(crate) other_values: Option<fn(&Term) -> bool>,
    /// Where frames overlap, in evaluation order.
    pub(crate) frames: &'static [&'static Frame],
    pub(crate) axioms: &'static [&'static Axiom],
    /// Tried in order. Empty if there are small steps only.
    pub(crate) big_steps: &'static [&'static BigRule],
    pub order: Order,
    pub(crate) reach: Reach,
    pub storage: Storage,
    pub(crate) environments: Option<&'static Environments>,
    pub(crate) machine: Option<Machine>,
    pub(crate) arrows: Arrows,
    /// The same with η-reduction, where that can be added.
    pub(crate) with_eta: Option<&'static Semantics>,
}

impl Semantics {
    pub(crate) fn is_value(&self, term: &Term) -> bool {
        term.is_value() || matches!(self.other_values, Some(is_other) if is_other(term))
    }

    /// With that of the heap.
    pub(crate) fn all_axioms(&self) -> impl Iterator<Item = &'static Axiom> {
        let settle = if let Storage::Heap { settle, .. } = self.storage { Some(settle) } else { None };
        self.axioms.iter().copied().chain(settle)
    }

    /// Whether the axiom only reads or tidies the heap, where the others compute.
    pub(crate) fn is_bookkeeping(&self, axiom: &Axiom) -> bool {
        matches!(self.storage, Storage::Heap { force, settle } if axiom.shape == force.shape || axiom.label == settle.label)
    }

    /// With that of the heap.
    pub(crate) fn all_frames(&self) -> impl Iterator<Item = &'static Frame> {
        let force = if let Storage::Heap { force, .. } = self.storage { Some(force) } else { None };
        self.frames.iter().copied().chain(force)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    LeftToRight,
    RightToLeft,
    /// Left to right, and a redex waits for those inside it.
    InnermostFirst,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    /// Evaluation stops at a value, and may be stuck.
    Values,
    /// Any redex may fire, until there is none.
    Everywhere,
}

#[derive(Clone, Copy)]
pub(crate) enum Storage {
    None,
    Store,
    /// `force` enters a cell; `settle` applies to the result in a cell, if that is not yet fit to stay there.
    Heap {
        force: &'static Frame,
        settle: &'static Axiom,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Machine {
    Environment,
    Krivine,
}

#[derive(Clone, Copy)]
pub(crate) struct Arrows {
    pub step: &'static str,
    /// A step at the root, and one in a context, when proofs are written with contexts.
    pub(crate) head: &'static str,
    pub(crate) in_context: &'static str,
    pub(crate) big: &'static str,
}

/// The same language with environments in place of substitution.
pub(crate) struct Environments {
    pub(crate) big_steps: &'static [&'static BigRule],
    /// Axioms that give a term to evaluate, as a closure with the environment to do it in.
    pub(crate) entering: &'static [&'static Axiom],
    /// Axioms that give a value.
    pub(crate) primitives: &'static [&'static Axiom],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label {
    /// Stable: it appears in JSON.
    pub id: &'static str,
    /// As the course writes it. `_` starts a subscript.
    pub typeset: &'static str,
    /// Whether it goes beyond the course.
    pub extension: bool,
}

impl Label {
    pub const fn of(id: &'static str) -> Self {
        Self { id, typeset: id, extension: false }
    }

    pub const fn typeset(self, typeset: &'static str) -> Self {
        Self { typeset, ..self }
    }

    pub const fn extension(self) -> Self {
        Self { extension: true, ..self }
    }
}

/// A head reduction.
#[derive(Clone, Copy)]
pub struct Axiom {
    pub label: Label,
    pub redex: &'static str,
    pub contractum: &'static str,
    pub condition: Text,
    /// Why a term of this form can be reduced: a clause that can follow "here".
    pub why: Text,
    pub(crate) shape: Shape,
    /// The path from the redex to the binder whose variable is replaced, and to what replaces it.
    pub(crate) replaces: Option<(&'static [u8], &'static [u8])>,
    pub fire: fn(&Term, &mut Effects) -> Option<Term>,
}

impl Axiom {
    /// The e, x and v of the e[x ← v] that firing at `redex` came to, given the memory `after` it.
    pub fn substitution<'t>(&self, redex: &'t Term, after: &Memory) -> Option<(&'t Term, Name, Term)> {
        let (binder, value) = self.replaces?;
        let binder = redex.at(binder)?;
        let (x, scope) = binder.binder()?;
        // Where there is a heap, the value went into the newest cell.
        let v = after.heap().next_back().map(|cell| &cell.reference).or(redex.at(value))?;
        Some((binder.child(scope)?, x, v.clone()))
    }
}

pub(crate) const ALWAYS: Text = Text("", "");

/// A congruence rule, which is also a frame of evaluation contexts.
#[derive(Clone, Copy)]
pub struct Frame {
    pub label: Label,
    /// With `E` for the hole.
    pub schema: &'static str,
    /// The metavariable in the hole when it is written as an inference rule.
    pub(crate) inner: &'static str,
    /// Why evaluation goes there: the first half of a sentence.
    pub why: Text,
    pub(crate) shape: Shape,
    pub(crate) hole: &'static [u8],
    /// The condition on the rest of the term. The engine checks that the hole holds no value yet.
    pub(crate) when: fn(&Term) -> bool,
}

#[derive(Clone, Copy)]
pub(crate) struct BigRule {
    pub label: Label,
    /// `⇓` stands for the language's own arrow.
    pub premises: &'static [&'static str],
    pub conclusion: &'static str,
    pub condition: Text,
    /// Runs again from the top each time a premise has been derived; see `Attempt`.
    pub(crate) derive: fn(&Term, &mut Attempt) -> Option<Conclusion>,
}
