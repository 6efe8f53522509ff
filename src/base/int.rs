//! Unbounded integers that cost a machine word while they fit in one.

use std::cmp::Ordering;
use std::fmt;
use std::rc::Rc;

use num_bigint::{BigInt, Sign};

use super::limits::MAX_DIGITS;

/// `Big` only holds what `Small` cannot, so equality is structural.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Int {
    Small(i64),
    Big(Rc<BigInt>),
}

/// The bits of the largest integer of `MAX_DIGITS` digits.
const MAX_BITS: u64 = (MAX_DIGITS as f64 * std::f64::consts::LOG2_10) as u64 + 1;

impl Int {
    pub(crate) const ZERO: Self = Self::Small(0);

    pub fn parse(digits: &str, radix: u32) -> Option<Self> {
        let big = || BigInt::parse_bytes(digits.as_bytes(), radix).map(Self::from);
        i64::from_str_radix(digits, radix).ok().map(Self::Small).or_else(big)
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        self.combine(other, i64::checked_add, |a, b| a + b)
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.combine(other, i64::checked_sub, |a, b| a - b)
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        self.combine(other, i64::checked_mul, |a, b| a * b)
    }

    /// Truncates toward zero. `None` for a zero divisor.
    pub(crate) fn quotient(&self, other: &Self) -> Option<Self> {
        (*other != Self::ZERO).then(|| self.combine(other, i64::checked_div, |a, b| a / b))
    }

    pub(crate) fn remainder(&self, other: &Self) -> Option<Self> {
        (*other != Self::ZERO).then(|| self.combine(other, i64::checked_rem, |a, b| a % b))
    }

    pub(crate) fn bits(&self) -> u64 {
        match self {
            Self::Small(_) => 64,
            Self::Big(big) => big.bits(),
        }
    }

    /// About how many decimal digits it has. One that fits in a machine word counts for none.
    pub(crate) fn long_digits(&self) -> u64 {
        match self {
            Self::Small(_) => 0,
            Self::Big(big) => (big.bits() as f64 * std::f64::consts::LOG10_2).ceil() as u64,
        }
    }

    /// The number that its last twelve digits make.
    pub(crate) fn last_digits(&self) -> u64 {
        match self.remainder(&Self::Small(1_000_000_000_000)) {
            Some(Self::Small(rest)) => rest.unsigned_abs(),
            _ => 0,
        }
    }

    pub(crate) fn is_too_long(&self) -> bool {
        self.bits() > MAX_BITS
    }

    pub(crate) fn fingerprint(&self) -> u64 {
        match self {
            Self::Small(small) => *small as u64,
            Self::Big(big) => big.iter_u64_digits().fold(big.sign() as u64, |hash, limb| hash.rotate_left(7) ^ limb),
        }
    }

    pub(crate) fn to_big(&self) -> BigInt {
        match self {
            Self::Small(small) => BigInt::from(*small),
            Self::Big(big) => BigInt::clone(big),
        }
    }

    fn combine(&self, other: &Self, small: fn(i64, i64) -> Option<i64>, big: fn(BigInt, BigInt) -> BigInt) -> Self {
        if let (Self::Small(a), Self::Small(b)) = (self, other)
            && let Some(result) = small(*a, *b)
        {
            return Self::Small(result);
        }
        big(self.to_big(), other.to_big()).into()
    }
}

impl From<BigInt> for Int {
    fn from(big: BigInt) -> Self {
        i64::try_from(&big).map_or_else(|_| Self::Big(Rc::new(big)), Self::Small)
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a.cmp(b),
            (Self::Big(a), Self::Big(b)) => a.cmp(b),
            (Self::Big(big), Self::Small(_)) => big.sign().cmp(&Sign::NoSign),
            (Self::Small(_), Self::Big(_)) => other.cmp(self).reverse(),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Small(small) => small.fmt(f),
            Self::Big(big) => big.fmt(f),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Int;

    fn int(digits: &str) -> Int {
        Int::parse(digits, 10).unwrap_or(Int::ZERO)
    }

    #[test]
    fn small_and_big_are_in_one_order() {
        let ascending =
            ["-9223372036854775810", "-9223372036854775809", "-1", "0", "9223372036854775807", "9223372036854775808"];
        for (i, a) in ascending.iter().enumerate() {
            for (j, b) in ascending.iter().enumerate() {
                assert_eq!((int(a).cmp(&int(b)), int(a) == int(b)), (i.cmp(&j), i == j), "{a} and {b}");
            }
        }
    }

    #[test]
    fn the_last_digits_have_no_sign() {
        let n = int("-123456789012345678901234567890");
        assert_eq!(
            [n.last_digits(), n.last_digits(), int("-42").last_digits()],
            [901_234_567_890, 901_234_567_890, 42]
        );
    }
}
