//! The rules of Hoare logic for partial correctness, applied from the postcondition backwards.

use super::read::Triple;
use crate::base::limits::MAX_ASSERTION_NODES;
use crate::base::locale::Text;
use crate::term::substitute::substitute;
use crate::term::{Kind, Term, alpha};
use crate::workbench::arithmetic::{and, not, or};

/// `{pre} command {post}`, by a rule.
pub(crate) struct Derivation {
    pub rule: &'static str,
    pub pre: Term,
    pub command: Term,
    pub post: Term,
    pub premises: Vec<Premise>,
}

pub(crate) enum Premise {
    Triple(Derivation),
    Implication(Implication),
}

#[derive(Clone)]
pub(crate) struct Implication {
    pub hypothesis: Term,
    pub conclusion: Term,
    pub role: Role,
}

/// What an implication is needed for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Precondition,
    /// From the weakest precondition of a conditional to that of a branch.
    Branch,
    Entry,
    Preservation,
    Exit,
}

impl Role {
    pub(crate) fn id(self) -> &'static str {
        ["precondition", "branch", "entry", "preservation", "exit"][self as usize]
    }

    pub(crate) fn text(self) -> Text {
        match self {
            Self::Precondition => Text("the precondition is enough", "la précondition suffit"),
            Self::Branch => Text("the branch has what it needs", "la branche a ce qu’il lui faut"),
            Self::Entry => Text("the invariant holds on entry", "l’invariant est vrai à l’entrée"),
            Self::Preservation => Text("the body keeps the invariant", "le corps préserve l’invariant"),
            Self::Exit => Text("the invariant is enough on exit", "l’invariant suffit à la sortie"),
        }
    }
}

/// `None` if an assertion grows past its limit.
pub(crate) fn derive(triple: &Triple) -> Option<Derivation> {
    Deriver { invariants: &triple.invariants }.derive(
        Some((&triple.pre, Role::Precondition)),
        &triple.command,
        &triple.post,
    )
}

struct Deriver<'a> {
    invariants: &'a [(Term, Term)],
}

impl Deriver<'_> {
    /// Derives `{p} c {q}`, where `p` is the `given` precondition, or else the weakest one that the invariants allow.
    fn derive(&self, given: Option<(&Term, Role)>, c: &Term, q: &Term) -> Option<Derivation> {
        let by = |rule, pre: &Term, post: &Term, premises: Vec<Derivation>| Derivation {
            rule,
            pre: pre.clone(),
            command: c.clone(),
            post: post.clone(),
            premises: premises.into_iter().map(Premise::Triple).collect(),
        };
        let derivation = match c.kind() {
            Kind::Assign(x, e) => by("Assign", &substitute(q, *x, e), q, Vec::new()),
            Kind::Seq(c1, c2) => {
                let second = self.derive(None, c2, q)?;
                let first = self.derive(given, c1, &second.pre)?;
                by("Seq", &first.pre.clone(), q, vec![first, second])
            }
            Kind::If(b, c1, c2) => match given {
                Some((p, role)) => {
                    let yes = self.derive(Some((&and(p, b), role)), c1, q)?;
                    by("If", p, q, vec![yes, self.derive(Some((&and(p, &not(b)), role)), c2, q)?])
                }
                None => {
                    let (yes, no) = (self.derive(None, c1, q)?, self.derive(None, c2, q)?);
                    let p = or(&and(b, &yes.pre), &and(&not(b), &no.pre));
                    let branch = |taken: &Term, branch| consequence(&and(&p, taken), Role::Branch, branch, q);
                    by("If", &p, q, vec![branch(b, yes), branch(&not(b), no)])
                }
            },
            Kind::While(b, body) => {
                let (_, i) = self.invariants.iter().find(|(own, _)| own.is(c))?;
                by("While", i, &and(i, &not(b)), vec![self.derive(Some((&and(i, b), Role::Preservation)), body, i)?])
            }
            _ => by("Skip", q, q, Vec::new()),
        };
        let (p, role) = given.map_or((derivation.pre.clone(), Role::Entry), |(p, role)| (p.clone(), role));
        (derivation.pre.size() <= MAX_ASSERTION_NODES).then(|| consequence(&p, role, derivation, q))
    }
}

/// `{p} c {q}` from `{p′} c {q′}`, by `p ⟹ p′` and `q′ ⟹ q`. An implication of an assertion by itself is left out.
fn consequence(p: &Term, role: Role, inner: Derivation, q: &Term) -> Derivation {
    let implies = |hypothesis: &Term, conclusion: &Term, role| {
        let implication = Implication { hypothesis: hypothesis.clone(), conclusion: conclusion.clone(), role };
        (!alpha::identical(hypothesis, conclusion)).then_some(Premise::Implication(implication))
    };
    let role = if inner.rule == "While" { Role::Entry } else { role };
    let (before, after) = (implies(p, &inner.pre, role), implies(&inner.post, q, Role::Exit));
    if before.is_none() && after.is_none() {
        return inner;
    }
    let (command, mut premises) = (inner.command.clone(), Vec::new());
    premises.extend([before, Some(Premise::Triple(inner)), after].into_iter().flatten());
    Derivation { rule: "Consequence", pre: p.clone(), command, post: q.clone(), premises }
}

impl Derivation {
    /// Adds its implications to `all`, from left to right.
    pub(crate) fn implications(&self, all: &mut Vec<Implication>) {
        for premise in &self.premises {
            match premise {
                Premise::Triple(derivation) => derivation.implications(all),
                Premise::Implication(implication) => all.push(implication.clone()),
            }
        }
    }
}
