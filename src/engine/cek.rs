//! The environment machine (CEK). It takes its order from the language's frames, and its reductions from the
//! language's axioms for environments.

use super::Outcome;
use super::effects::Effects;
use super::machine::{Configuration, Move, StackFrame, Transition};
use super::rule::{ALWAYS, Label};
use crate::base::locale::Text;
use crate::syntax::grammar::Construct;
use crate::term::{Kind, Term};

pub(super) static TRANSITIONS: &[&Transition] = &[&VAR, &CLOSE, &PUSH, &NEXT, &BUILD];

static VAR: Transition = Transition {
    label: Label::of("Var").extension(),
    needs: None,
    from: "x | ℰ | K",
    to: "ℰ(x) | K",
    condition: ALWAYS,
    why: Text(
        "A variable is looked up in the current environment.",
        "On cherche la variable dans l’environnement courant.",
    ),
};

static CLOSE: Transition = Transition {
    label: Label::of("Close").extension(),
    needs: Some(Construct::Functions),
    from: "fun x → e | ℰ | K",
    to: "⟨fun x → e | ℰ⟩ | K",
    condition: ALWAYS,
    why: Text(
        "A function becomes a closure: it keeps the environment in which it was written.",
        "Une fonction devient une fermeture : elle garde l’environnement dans lequel elle a été écrite.",
    ),
};

static PUSH: Transition = Transition {
    label: Label::of("Push").extension(),
    needs: None,
    from: "F[e] | ℰ | K",
    to: "e | ℰ | (F, ℰ) :: K",
    condition: Text("`e` is the first operand to evaluate", "`e` est le premier opérande à évaluer"),
    why: Text(
        "One part is evaluated first. The rest waits on the stack, with its own environment.",
        "On évalue d’abord une partie. Le reste attend sur la pile, avec son propre environnement.",
    ),
};

static NEXT: Transition = Transition {
    label: Label::of("Next").extension(),
    needs: None,
    from: "v | (F, ℰ) :: K",
    to: "e | ℰ | (F′, ℰ) :: K",
    condition: Text(
        "`F[v]` is `F′[e]`, and `e` is the next operand",
        "`F[v]` est `F′[e]`, et `e` est l’opérande suivant",
    ),
    why: Text(
        "The value goes into the waiting frame, whose next part is evaluated in the environment that the frame kept.",
        "La valeur rejoint le cadre en attente, dont la partie suivante s’évalue dans l’environnement que ce cadre a gardé.",
    ),
};

static BUILD: Transition = Transition {
    label: Label::of("Build").extension(),
    needs: Some(Construct::Pairs),
    from: "v | (F, ℰ) :: K",
    to: "F[v] | K",
    condition: Text("`F[v]` is a pair of values", "`F[v]` est une paire de valeurs"),
    why: Text(
        "Both components are values, so the pair is one.",
        "Les deux composantes sont des valeurs, la paire aussi.",
    ),
};

pub(super) fn step(machine: &mut Configuration) -> Result<(Move, u64), Outcome> {
    let own = |transition| Ok((Move::Transition(transition), 6));
    let Some(environment) = machine.environment.clone() else { return return_to_frame(machine) };
    match machine.control.kind() {
        Kind::Int(_) | Kind::Const(_) => return_to_frame(machine),
        Kind::Var(x) => {
            let found = environment.lookup(*x).ok_or(Outcome::Stuck)?;
            if found.is_value() {
                machine.set_value(found.clone())
            } else {
                machine.enter_closure(found)
            }
            own(&VAR)
        }
        Kind::Fun(..) => {
            machine.set_value(Term::closure(&machine.control, &environment));
            own(&CLOSE)
        }
        _ => {
            let (frame, operand) = next_operand(machine, &machine.control, &environment, 0).ok_or(Outcome::Stuck)?;
            machine.stack.push_front_mut(frame);
            machine.control = operand;
            own(&PUSH)
        }
    }
}

/// Hands the control, which is a value, to the innermost frame.
fn return_to_frame(machine: &mut Configuration) -> Result<(Move, u64), Outcome> {
    let top = machine.stack.first().ok_or(Outcome::Value)?;
    let (term, environment) = (top.term.with_child(top.hole, &machine.control), top.environment.clone());
    let evaluated = top.evaluated | 1 << top.hole;
    if let Some((next, operand)) = next_operand(machine, &term, &environment, evaluated) {
        machine.stack.drop_first_mut();
        machine.stack.push_front_mut(next);
        (machine.control, machine.environment) = (operand, Some(environment));
        return Ok((Move::Transition(&NEXT), 8));
    }
    if term.is_value() {
        machine.stack.drop_first_mut();
        machine.set_value(term);
        return Ok((Move::Transition(&BUILD), 4));
    }
    let rules = machine.setup.semantics.environments.ok_or(Outcome::Stuck)?;
    let mut effects = Effects::new(&machine.setup, &mut machine.memory, Some(&environment));
    let mut axioms = rules.entering.iter().chain(rules.primitives).enumerate();
    let fired = axioms.find_map(|(index, &axiom)| Some((index, axiom, (axiom.fire)(&term, &mut effects)?)));
    let (index, axiom, result) = fired.ok_or(Outcome::Stuck)?;
    let work = 6 + effects.work;
    if let Some(limit) = machine.memory.integer_limit(&result) {
        return Err(Outcome::Limit(limit));
    }
    machine.stack.drop_first_mut();
    machine.reductions += 1;
    if index < rules.entering.len() {
        machine.enter_closure(&result)
    } else {
        machine.set_value(result)
    }
    Ok((Move::Axiom(axiom), work))
}

/// The next child of `term` to evaluate, and the frame that waits for it.
fn next_operand(machine: &Configuration, term: &Term, environment: &Term, evaluated: u8) -> Option<(StackFrame, Term)> {
    let frames = machine.setup.semantics.frames.iter().filter(|frame| frame.shape == term.shape());
    let (frame, hole) = frames.map(|&frame| (frame, frame.hole[0])).find(|(_, hole)| evaluated >> hole & 1 == 0)?;
    let operand = term.child(hole).filter(|_| (frame.when)(term))?.clone();
    let term = term.with_child(hole, &Term::hole());
    Some((StackFrame { term, hole, environment: environment.clone(), evaluated, frame: Some(frame) }, operand))
}

impl Configuration {
    fn set_value(&mut self, value: Term) {
        (self.control, self.environment) = (value, None);
    }

    pub(super) fn enter_closure(&mut self, closure: &Term) {
        if let Some((term, environment)) = closure.as_closure() {
            (self.control, self.environment) = (term.clone(), Some(environment.clone()));
        }
    }
}
