//! Polynomials with integer coefficients, in a normal form: equal functions are equal values.

use super::{ONE, absolute, is_huge};
use crate::base::fuel::Fuel;
use crate::term::Int;

/// A product of variables, given by their numbers in ascending order. The empty one is 1.
pub(crate) type Monomial = Vec<usize>;

/// By ascending degree, and with no zero coefficient.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Polynomial(pub Vec<(Monomial, Int)>);

impl Polynomial {
    pub(crate) fn constant(k: Int) -> Self {
        let mut constant = Self::default();
        constant.add(&[], k);
        constant
    }

    pub(crate) fn variable(x: usize) -> Self {
        Self(vec![(vec![x], ONE)])
    }

    pub(crate) fn add(&mut self, monomial: &[usize], k: Int) {
        let place = self.0.partition_point(|(own, _)| (own.len(), &own[..]) < (monomial.len(), monomial));
        if self.0.get(place).is_none_or(|(own, _)| own != monomial) {
            self.0.insert(place, (monomial.to_vec(), Int::ZERO));
        }
        self.0[place].1 = self.0[place].1.plus(&k);
        if self.0[place].1 == Int::ZERO {
            self.0.remove(place);
        }
    }

    /// `self + k × other`.
    pub(crate) fn plus_times(mut self, k: &Int, other: &Self) -> Self {
        for (monomial, own) in &other.0 {
            self.add(monomial, k.times(own));
        }
        self
    }

    pub(crate) fn plus(self, other: &Self) -> Self {
        self.plus_times(&ONE, other)
    }

    pub(crate) fn minus(self, other: &Self) -> Self {
        self.plus_times(&Int::Small(-1), other)
    }

    pub(crate) fn scaled(&self, k: &Int) -> Self {
        Self::default().plus_times(k, self)
    }

    pub(crate) fn negated(&self) -> Self {
        Self::default().minus(self)
    }

    /// `None` if the fuel runs out, or a coefficient is huge.
    pub(crate) fn times(&self, other: &Self, fuel: &mut Fuel) -> Option<Self> {
        let mut product = Self::default();
        for (left, a) in &self.0 {
            for (right, b) in &other.0 {
                fuel.burn(1 + (left.len() + right.len()) as u64 / 8 + a.bits() * b.bits() / 65_536);
                if !fuel.is_left() || is_huge(a) || is_huge(b) {
                    return None;
                }
                let mut monomial = [&left[..], right].concat();
                monomial.sort_unstable();
                product.add(&monomial, a.times(b));
            }
        }
        Some(product)
    }

    /// With `image` in the place of `x`.
    pub(crate) fn substituted(&self, x: usize, image: &Self, fuel: &mut Fuel) -> Option<Self> {
        let mut sum = Self::default();
        for (monomial, k) in &self.0 {
            let mut product = Self(vec![(monomial.iter().copied().filter(|&y| y != x).collect(), k.clone())]);
            for _ in monomial.iter().filter(|&&y| y == x) {
                product = product.times(image, fuel)?;
            }
            sum = sum.plus(&product);
        }
        Some(sum)
    }

    pub(crate) fn coefficient(&self, monomial: &[usize]) -> Int {
        self.0.iter().find(|(own, _)| own == monomial).map_or(Int::ZERO, |(_, k)| k.clone())
    }

    pub(crate) fn degree(&self) -> usize {
        self.0.last().map_or(0, |(monomial, _)| monomial.len())
    }

    /// Its value at a point, which has a coordinate for each variable.
    pub(crate) fn at(&self, point: &[Int]) -> Int {
        let product = |(monomial, k): &(Monomial, Int)| monomial.iter().fold(k.clone(), |k, &x| k.times(&point[x]));
        self.0.iter().fold(Int::ZERO, |sum, term| sum.plus(&product(term)))
    }

    /// A polynomial in one variable, from its highest degree down. `power` writes xⁿ, and `times` follows a coefficient.
    pub(crate) fn written(&self, times: &str, power: fn(usize) -> String) -> String {
        let mut text = String::new();
        for (monomial, k) in self.0.iter().rev() {
            let is_first = text.is_empty();
            if !is_first {
                text += if *k < Int::ZERO { " - " } else { " + " };
            }
            let k = if is_first { k.clone() } else { absolute(k) };
            text += &match monomial.len() {
                0 => k.to_string(),
                n if k == ONE => power(n),
                n if k == Int::Small(-1) && times.is_empty() => format!("-{}", power(n)),
                n => format!("{k}{times}{}", power(n)),
            };
        }
        if text.is_empty() { "0".to_owned() } else { text }
    }
}
