//! Unbounded integers that cost a machine word while they fit in one.

use std::cell::{Cell, OnceCell};
use std::cmp::Ordering;
use std::fmt;
use std::rc::Rc;

use num_bigint::{BigInt, Sign};

use crate::limits::MAX_DIGITS;
use crate::pace::spend;

/// `Big` only holds what `Small` cannot, so equality is structural.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Int {
    Small(i64),
    Big(Rc<Big>),
}

#[derive(Debug)]
pub struct Big {
    value: BigInt,
    /// A drawing may ask for them hundreds of times.
    last_digits: OnceCell<u64>,
}

impl PartialEq for Big {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl Eq for Big {}

/// The bits of the largest integer of `MAX_DIGITS` digits.
const MAX_BITS: u64 = (MAX_DIGITS as f64 * std::f64::consts::LOG2_10) as u64 + 1;

/// A dividend, an operator and a divisor.
type Division = (Int, char, Int);

thread_local! {
    /// A long division cannot pause, and each view and each column that shows its step asks for it again.
    static LAST_LONG_DIVISION: Cell<Option<(Division, Int)>> = const { Cell::new(None) };
}

type OnSmall = fn(i64, i64) -> Option<i64>;
type OnBig = fn(BigInt, BigInt) -> BigInt;

impl Int {
    pub const ZERO: Self = Self::Small(0);

    pub fn parse(digits: &str, radix: u32) -> Option<Self> {
        let big = || BigInt::parse_bytes(digits.as_bytes(), radix).map(Self::from);
        i64::from_str_radix(digits, radix).ok().map(Self::Small).or_else(big)
    }

    /// For digits with no sign. One by one is quadratic, so short stretches are joined two by two.
    pub async fn paced_parse(digits: &str, radix: u32) -> Option<Self> {
        const STRETCH: usize = 1000;
        let mut parts = Vec::new();
        for stretch in digits.as_bytes().rchunks(STRETCH) {
            parts.push(BigInt::parse_bytes(stretch, radix)?);
            spend(STRETCH as u32).await;
        }
        let mut shift = BigInt::parse_bytes(format!("1{}", "0".repeat(STRETCH / 2)).as_bytes(), radix)?;
        while parts.len() > 1 {
            shift = shift.clone() * shift;
            let mut pairs = std::mem::take(&mut parts).into_iter();
            while let Some(low) = pairs.next() {
                spend(shift.bits() as u32).await;
                parts.push(pairs.next().unwrap_or_default() * shift.clone() + low);
            }
        }
        parts.pop().map(Self::from)
    }

    pub fn plus(&self, other: &Self) -> Self {
        self.combine(other, i64::checked_add, |a, b| a + b)
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.combine(other, i64::checked_sub, |a, b| a - b)
    }

    pub fn times(&self, other: &Self) -> Self {
        self.combine(other, i64::checked_mul, |a, b| a * b)
    }

    /// Truncates toward zero. `None` for a zero divisor.
    pub fn quotient(&self, other: &Self) -> Option<Self> {
        (*other != Self::ZERO).then(|| self.divide('/', other, i64::checked_div, |a, b| a / b))
    }

    pub fn remainder(&self, other: &Self) -> Option<Self> {
        (*other != Self::ZERO).then(|| self.divide('%', other, i64::checked_rem, |a, b| a % b))
    }

    pub fn bits(&self) -> u64 {
        match self {
            Self::Small(_) => 64,
            Self::Big(big) => big.value.bits(),
        }
    }

    /// The number that its last twelve digits make.
    pub fn last_digits(&self) -> u64 {
        let divide = || match self.remainder(&Self::Small(1_000_000_000_000)) {
            Some(Self::Small(rest)) => rest.unsigned_abs(),
            _ => 0,
        };
        if let Self::Big(big) = self { *big.last_digits.get_or_init(divide) } else { divide() }
    }

    pub fn is_too_long(&self) -> bool {
        self.bits() > MAX_BITS
    }

    pub fn fingerprint(&self) -> u64 {
        match self {
            Self::Small(small) => *small as u64,
            Self::Big(big) => {
                big.value.iter_u64_digits().fold(big.value.sign() as u64, |hash, limb| hash.rotate_left(7) ^ limb)
            }
        }
    }

    pub fn to_big(&self) -> BigInt {
        match self {
            Self::Small(small) => BigInt::from(*small),
            Self::Big(big) => big.value.clone(),
        }
    }

    fn divide(&self, operator: char, other: &Self, small: OnSmall, big: OnBig) -> Self {
        if matches!(other, Self::Small(_)) {
            return self.combine(other, small, big);
        }
        let division = (self.clone(), operator, other.clone());
        let result = match LAST_LONG_DIVISION.take() {
            Some((last, result)) if last == division => result,
            _ => self.combine(other, small, big),
        };
        LAST_LONG_DIVISION.set(Some((division, result.clone())));
        result
    }

    #[inline(always)]
    fn combine(&self, other: &Self, small: OnSmall, big: OnBig) -> Self {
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
        i64::try_from(&big)
            .map_or_else(|_| Self::Big(Rc::new(Big { value: big, last_digits: OnceCell::new() })), Self::Small)
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a.cmp(b),
            (Self::Big(a), Self::Big(b)) => a.value.cmp(&b.value),
            (Self::Big(big), Self::Small(_)) => big.value.sign().cmp(&Sign::NoSign),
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
            Self::Big(big) => big.value.fmt(f),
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
    fn a_long_division_is_not_taken_for_the_one_before() {
        let (a, b) = (int("700000000000000000005"), int("100000000000000000000"));
        let (twice_a, twice_b) = (a.plus(&a), b.plus(&b));
        let results = [
            a.quotient(&b),
            a.quotient(&b),
            a.remainder(&b),
            twice_a.remainder(&b),
            twice_a.quotient(&b),
            twice_a.quotient(&twice_b),
        ];
        assert_eq!(results, [7, 7, 5, 10, 14, 7].map(|n| Some(Int::Small(n))));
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
