//! Solves systems of inequalities `p ≥ 0` over the integers, much as the Omega test does: equations are solved first,
//! and the rest goes by Fourier–Motzkin elimination with rounding. A product of variables is treated as one more
//! unknown, which can only add solutions, so `Impossible` is always right.

use super::polynomial::Polynomial;
use super::{ONE, absolute, floor_quotient, negated};
use crate::base::fuel::Fuel;
use crate::term::Int;

/// How deeply eliminations and case splits may nest.
const MAX_DEPTH: usize = 150;
const MAX_COEFFICIENT_BITS: u64 = 512;

pub(crate) enum Failure {
    /// Proved: there is no integer solution.
    Impossible,
    GaveUp,
}

/// A solution if the system is linear, and otherwise only a candidate.
pub(crate) type Solved = Result<Vec<Int>, Failure>;

pub(crate) struct Elimination<'a> {
    pub variables: usize,
    pub fuel: &'a mut Fuel,
}

impl Elimination<'_> {
    pub(crate) fn solve(&mut self, system: &[Polynomial], depth: usize) -> Solved {
        let mut rows: Vec<Polynomial> = Vec::new();
        for row in system {
            self.spend(row.0.len() + rows.len() / 4)?;
            if depth > MAX_DEPTH || row.0.iter().any(|(_, k)| k.bits() > MAX_COEFFICIENT_BITS) {
                return Err(Failure::GaveUp);
            }
            let row = rounded(row);
            if row.degree() == 0 && row.coefficient(&[]) < Int::ZERO {
                return Err(Failure::Impossible);
            } else if row.degree() > 0 && !rows.contains(&row) {
                rows.push(row);
            }
        }
        let is_equation = |row: &&Polynomial| rows.contains(&row.negated());
        if let Some((x, image)) = rows.iter().filter(is_equation).find_map(change_of_variable) {
            let changed: Option<Vec<_>> = rows.iter().map(|row| row.substituted(x, &image, self.fuel)).collect();
            let mut point = self.solve(&changed.ok_or(Failure::GaveUp)?, depth + 1)?;
            point[x] = image.at(&point);
            return Ok(point);
        }
        let highest = rows.iter().filter_map(|row| row.0.last()).map(|(monomial, _)| monomial);
        match highest.max_by_key(|monomial| (monomial.len(), monomial[0])) {
            Some(unknown) => self.eliminate(unknown, &rows, depth + 1),
            None => Ok(vec![Int::ZERO; self.variables]),
        }
    }

    fn eliminate(&mut self, unknown: &[usize], rows: &[Polynomial], depth: usize) -> Solved {
        let mut projected = Vec::new();
        for row in rows {
            let a = row.coefficient(unknown);
            if a == Int::ZERO {
                projected.push(row.clone());
            } else if a > Int::ZERO {
                for upper in rows {
                    let b = negated(&upper.coefficient(unknown));
                    if b > Int::ZERO {
                        self.spend(row.0.len() + upper.0.len())?;
                        projected.push(row.scaled(&b).plus_times(&a, upper));
                    }
                }
            }
        }
        let mut point = self.solve(&projected, depth)?;
        let &[x] = unknown else { return Ok(point) };
        // Starts from 0, moves up to satisfy each lower bound, then down to satisfy each upper one.
        point[x] = Int::ZERO;
        for is_lower in [true, false] {
            for row in rows {
                let (a, slack) = (row.coefficient(unknown), row.at(&point));
                if slack < Int::ZERO && a != Int::ZERO && (a > Int::ZERO) == is_lower {
                    let shortfall = floor_quotient(&slack, &absolute(&a));
                    point[x] = if is_lower { point[x].minus(&shortfall) } else { point[x].plus(&shortfall) };
                }
            }
        }
        match rows.iter().find(|row| row.at(&point) < Int::ZERO) {
            None => Ok(point),
            Some(lower) => self.split_cases(lower, &lower.coefficient(unknown), rows, depth),
        }
    }

    /// No integer lies between the bounds. Splits into the cases `lower = 0`, …, `lower = a - 1` and `lower ≥ a`.
    fn split_cases(&mut self, lower: &Polynomial, a: &Int, rows: &[Polynomial], depth: usize) -> Solved {
        let (mut excess, mut failure) = (Int::ZERO, Failure::Impossible);
        loop {
            self.spend(rows.len())?;
            let (mut case, shifted) = (rows.to_vec(), lower.clone().minus(&Polynomial::constant(excess.clone())));
            if excess < *a {
                case.push(shifted.negated());
            }
            case.push(shifted);
            match self.solve(&case, depth) {
                Ok(point) => return Ok(point),
                Err(Failure::GaveUp) => failure = Failure::GaveUp,
                Err(Failure::Impossible) => {}
            }
            if excess >= *a {
                return Err(failure);
            }
            excess = excess.plus(&ONE);
        }
    }

    fn spend(&mut self, work: usize) -> Result<(), Failure> {
        self.fuel.burn(1 + work as u64);
        if self.fuel.is_left() { Ok(()) } else { Err(Failure::GaveUp) }
    }
}

/// Divided by the common factor of its unknowns: over the integers, `2x - 1 ≥ 0` is `x - 1 ≥ 0`.
fn rounded(row: &Polynomial) -> Polynomial {
    let mut divisor = Int::ZERO;
    for (_, k) in row.0.iter().filter(|(monomial, _)| !monomial.is_empty()) {
        let mut other = absolute(k);
        while let Some(rest) = divisor.remainder(&other) {
            (divisor, other) = (other, rest);
        }
    }
    let (mut rounded, divisor) = (Polynomial::default(), divisor.max(ONE));
    row.0.iter().for_each(|(monomial, k)| rounded.add(monomial, floor_quotient(k, &divisor)));
    rounded
}

/// A substitution that solves `equation = 0`, or else that shrinks its coefficients as Euclid's algorithm does.
fn change_of_variable(equation: &Polynomial) -> Option<(usize, Polynomial)> {
    let is_alone = |x: usize| equation.0.iter().filter(|(monomial, _)| monomial.contains(&x)).count() == 1;
    let linear = equation.0.iter().filter(|(monomial, _)| monomial.len() == 1 && is_alone(monomial[0]));
    let (pivot, a) = linear.min_by_key(|(_, a)| absolute(a))?;
    // The negated equation is in the system too, so a negative pivot is handled there.
    if *a < Int::ZERO || (*a != ONE && equation.degree() > 1) {
        return None;
    }
    let mut image = if *a == ONE { Polynomial::default() } else { Polynomial::variable(pivot[0]) };
    for (monomial, k) in equation.0.iter().filter(|(monomial, _)| monomial != pivot) {
        image.add(monomial, negated(&floor_quotient(k, a)));
    }
    Some((pivot[0], image))
}
