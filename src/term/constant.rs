//! Operators, and the constants other than integers.

use super::Int;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Add,
    Sub,
    Mul,
    Div,
    Mod,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}

impl Op {
    pub(crate) const ALL: [Self; 11] = {
        use Op::*;
        [Add, Sub, Mul, Div, Mod, Eq, Ne, Lt, Le, Gt, Ge]
    };

    pub fn text(self) -> &'static str {
        ["+", "-", "*", "/", "mod", "=", "<>", "<", "<=", ">", ">="][self as usize]
    }

    /// Whether it gives an integer. The others are comparisons.
    pub(crate) fn is_arithmetic(self) -> bool {
        matches!(self, Self::Add | Self::Sub | Self::Mul | Self::Div | Self::Mod)
    }

    /// `None` for a comparison, or a division by zero.
    pub(crate) fn compute(self, a: &Int, b: &Int) -> Option<Int> {
        match self {
            Self::Add => Some(a.plus(b)),
            Self::Sub => Some(a.minus(b)),
            Self::Mul => Some(a.times(b)),
            Self::Div => a.quotient(b),
            Self::Mod => a.remainder(b),
            _ => None,
        }
    }

    /// The operations on digits that `compute` takes, which are at least about as many as the digits of its result. A
    /// product or a quotient goes over the longer operand once more for each hundred digits of the shorter.
    pub(crate) fn cost(self, a: &Int, b: &Int) -> u64 {
        let (a, b) = (a.long_digits(), b.long_digits());
        let passes = if matches!(self, Self::Add | Self::Sub) { 1 } else { 1 + a.min(b) / 100 };
        a.max(b) * passes
    }

    /// `None` for an arithmetic operator.
    pub(crate) fn compare(self, a: &Int, b: &Int) -> Option<bool> {
        match self {
            Self::Eq => Some(a == b),
            Self::Ne => Some(a != b),
            Self::Lt => Some(a < b),
            Self::Le => Some(a <= b),
            Self::Gt => Some(a > b),
            Self::Ge => Some(a >= b),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Const {
    True,
    False,
    Void,
    Fst,
    Snd,
    OpIf,
    OpFix,
    Random,
    IfThenElse,
    /// An operator as a value.
    Op(Op),
}

impl Const {
    /// The constants that a binder can shadow.
    pub const NAMED: [Self; 8] = {
        use Const::*;
        [True, False, Fst, Snd, OpIf, OpFix, Random, IfThenElse]
    };

    pub fn text(self) -> &'static str {
        match self {
            Self::True => "true",
            Self::False => "false",
            Self::Void => "void",
            Self::Fst => "fst",
            Self::Snd => "snd",
            Self::OpIf => "opif",
            Self::OpFix => "opfix",
            Self::Random => "random",
            Self::IfThenElse => "ifthenelse",
            Self::Op(op) => op.text(),
        }
    }

    /// Whether it is applied to an argument, rather than being data.
    pub(crate) fn is_primitive(self) -> bool {
        !matches!(self, Self::True | Self::False | Self::Void)
    }

    pub(super) fn fingerprint(self) -> u64 {
        self.text().bytes().fold(0, |hash, byte| hash << 5 ^ u64::from(byte))
    }
}
