//! Operators, and the constants other than integers.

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
    pub const ALL: [Self; 11] = {
        use Op::*;
        [Add, Sub, Mul, Div, Mod, Eq, Ne, Lt, Le, Gt, Ge]
    };

    pub fn text(self) -> &'static str {
        ["+", "-", "*", "/", "mod", "=", "<>", "<", "<=", ">", ">="][self as usize]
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
    pub fn is_primitive(self) -> bool {
        !matches!(self, Self::True | Self::False | Self::Void)
    }

    pub(super) fn fingerprint(self) -> u64 {
        self.text().bytes().fold(0, |hash, byte| hash << 5 ^ u64::from(byte))
    }
}
