//! Why a term that is not a value has no step.

use super::mini_ml::delayed;
use crate::engine::rule::{Order, Semantics, Storage};
use crate::term::{Const, Kind, Op, Path, Term};

/// The subterm to blame, as a path from the stuck term, and what is wrong with it.
pub(crate) struct Stuck {
    pub culprit: Path,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    Free,
    Unset,
    NotAFunction,
    NotAnInteger(Op),
    NotABoolean,
    /// The primitive wanted a pair.
    NotAPair(Const),
    ZeroDivisor,
    NotADelayedBranch,
    NotPositive,
}

pub(crate) fn diagnose(term: &Term, semantics: &Semantics) -> Stuck {
    let (culprit, reason) = match term.kind() {
        Kind::App(function, argument) => match function.as_const().filter(|constant| constant.is_primitive()) {
            Some(primitive) => {
                let (inside, reason) = bad_argument(primitive, argument, semantics);
                return Stuck { culprit: [&[1], inside].concat(), reason };
            }
            None => (&[0][..], Reason::NotAFunction),
        },
        Kind::Op(op, ..) => bad_operand(*op, term, semantics),
        Kind::Not(_) | Kind::If(..) | Kind::While(..) => (&[0][..], Reason::NotABoolean),
        _ if matches!(semantics.storage, Storage::Store) => (&[][..], Reason::Unset),
        _ => (&[][..], Reason::Free),
    };
    Stuck { culprit: culprit.to_vec(), reason }
}

type Blame = (&'static [u8], Reason);

fn bad_argument(primitive: Const, argument: &Term, semantics: &Semantics) -> Blame {
    match (primitive, argument.as_pair()) {
        (Const::OpFix, _) => (&[], Reason::NotAFunction),
        (Const::Random, _) => (&[], Reason::NotPositive),
        (Const::Op(op), Some(_)) => bad_operand(op, argument, semantics),
        (_, Some((condition, _))) if condition.as_bool().is_none() => (&[0], Reason::NotABoolean),
        (_, Some((_, branches))) => match branches.as_pair() {
            Some((yes, _)) if delayed(yes).is_none() => (&[1, 0], Reason::NotADelayedBranch),
            Some(_) => (&[1, 1], Reason::NotADelayedBranch),
            None => (&[1], Reason::NotAPair(primitive)),
        },
        (_, None) => (&[], Reason::NotAPair(primitive)),
    }
}

fn bad_operand(op: Op, operands: &Term, semantics: &Semantics) -> Blame {
    let sides: [&[u8]; 2] = if semantics.order == Order::LeftToRight { [&[0], &[1]] } else { [&[1], &[0]] };
    match sides.into_iter().find(|side| operands.at(side).and_then(Term::as_int).is_none()) {
        Some(side) => (side, Reason::NotAnInteger(op)),
        None => (&[1], Reason::ZeroDivisor),
    }
}
