//! The Krivine machine: call by name on pure terms.

use super::Outcome;
use super::machine::{Configuration, StackFrame, Transition};
use super::rule::{ALWAYS, Label};
use crate::base::locale::Text;
use crate::term::{Kind, Term};

pub(super) static TRANSITIONS: &[&Transition] = &[&PUSH, &GRAB, &ACCESS];

static PUSH: Transition = Transition {
    label: Label::of("Push"),
    needs: None,
    from: "t u | e | π",
    to: "t | e | (u, e) :: π",
    condition: ALWAYS,
    why: Text(
        "The argument goes on the stack unevaluated, as a closure with the current environment.",
        "L’argument va sur la pile sans être évalué, en fermeture avec l’environnement courant.",
    ),
};

static GRAB: Transition = Transition {
    label: Label::of("Grab"),
    needs: None,
    from: "λx.t | e | c :: π",
    to: "t | [x\\c] :: e | π",
    condition: ALWAYS,
    why: Text(
        "The function takes the closure on top of the stack into its environment: this is the β step.",
        "La fonction prend dans son environnement la fermeture au sommet de la pile : c’est le pas β.",
    ),
};

static ACCESS: Transition = Transition {
    label: Label::of("Access"),
    needs: None,
    from: "x | e | π",
    to: "t | e′ | π",
    condition: Text("`e(x) = (t, e′)`", "`e(x) = (t, e′)`"),
    why: Text(
        "The variable is needed now, so the machine enters its closure.",
        "On a maintenant besoin de la variable : la machine entre dans sa fermeture.",
    ),
};

pub(super) fn step(machine: &mut Configuration) -> Result<&'static Transition, Outcome> {
    let e = machine.environment.clone().ok_or(Outcome::Stuck)?;
    match machine.control.clone().kind() {
        Kind::App(t, u) => {
            let term = Term::app(Term::hole(), u.clone());
            machine.stack.push_front_mut(StackFrame { term, hole: 0, environment: e, evaluated: 0, frame: None });
            machine.control = t.clone();
            Ok(&PUSH)
        }
        Kind::Fun(x, t) => {
            let c = machine.stack.first().and_then(StackFrame::argument).ok_or(Outcome::Value)?;
            machine.stack.drop_first_mut();
            (machine.control, machine.environment) = (t.clone(), Some(e.extended(*x, &c)));
            machine.reductions += 1;
            Ok(&GRAB)
        }
        Kind::Var(x) => {
            machine.enter_closure(e.lookup(*x).ok_or(Outcome::Stuck)?);
            Ok(&ACCESS)
        }
        _ if machine.stack.is_empty() => Err(Outcome::Value),
        _ => Err(Outcome::Stuck),
    }
}

impl StackFrame {
    /// The argument that a frame of the Krivine machine holds, as a closure. `None` for a frame of the CEK machine.
    pub(crate) fn argument(&self) -> Option<Term> {
        Some(Term::closure(self.term.child(1).filter(|_| self.frame.is_none())?, &self.environment))
    }
}
