//! Systems of inequalities `p ≥ 0` over the integers: equations are solved, and the rest goes by Fourier–Motzkin
//! elimination with rounding. A product of variables counts as one more unknown, which can only add solutions.

use super::polynomial::Polynomial;
use super::{ONE, floor, magnitude, opposite};
use crate::base::fuel::Fuel;
use crate::term::Int;

/// Eliminations and case splits inside one another.
const MAX_DEPTH: usize = 150;
const MAX_COEFFICIENT_BITS: u64 = 512;

pub enum Failure {
    /// Proved: there is no integer solution.
    Impossible,
    GaveUp,
}

/// A solution if the system is linear, and otherwise only a candidate.
pub type Solved = Result<Vec<Int>, Failure>;

pub struct Elimination<'a> {
    pub variables: usize,
    pub fuel: &'a mut Fuel,
}

impl Elimination<'_> {
    pub fn solve(&mut self, system: &[Polynomial], depth: usize) -> Solved {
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
        let is_equation = |row: &&Polynomial| rows.contains(&row.scaled(&Int::Small(-1)));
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
        let mut shadow = Vec::new();
        for row in rows {
            let a = row.coefficient(unknown);
            if a == Int::ZERO {
                shadow.push(row.clone());
            }
            for upper in rows.iter().filter(|_| a > Int::ZERO) {
                let b = opposite(&upper.coefficient(unknown));
                if b > Int::ZERO {
                    self.spend(row.0.len() + upper.0.len())?;
                    shadow.push(row.scaled(&b).plus_times(&a, upper));
                }
            }
        }
        let mut point = self.solve(&shadow, depth)?;
        let &[x] = unknown else { return Ok(point) };
        // From 0, up to each lower bound and then down to each upper one.
        point[x] = Int::ZERO;
        for is_lower in [true, false] {
            for row in rows {
                let (a, slack) = (row.coefficient(unknown), row.at(&point));
                if slack < Int::ZERO && a != Int::ZERO && (a > Int::ZERO) == is_lower {
                    let shortfall = floor(&slack, &magnitude(&a));
                    point[x] = if is_lower { point[x].minus(&shortfall) } else { point[x].plus(&shortfall) };
                }
            }
        }
        match rows.iter().find(|row| row.at(&point) < Int::ZERO) {
            None => Ok(point),
            Some(lower) => self.splinter(lower, &lower.coefficient(unknown), rows, depth),
        }
    }

    /// No integer fitted between the bounds. Then either `lower` is one of 0 … a - 1, or it is at least `a`.
    fn splinter(&mut self, lower: &Polynomial, a: &Int, rows: &[Polynomial], depth: usize) -> Solved {
        let (mut excess, mut failure) = (Int::ZERO, Failure::Impossible);
        loop {
            self.spend(rows.len())?;
            let (mut case, shifted) = (rows.to_vec(), lower.clone().minus(&Polynomial::constant(excess.clone())));
            if excess < *a {
                case.push(shifted.scaled(&Int::Small(-1)));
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
        let mut other = magnitude(k);
        while let Some(rest) = divisor.remainder(&other) {
            (divisor, other) = (other, rest);
        }
    }
    let (mut rounded, divisor) = (Polynomial::default(), divisor.max(ONE));
    row.0.iter().for_each(|(monomial, k)| rounded.add(monomial, floor(k, &divisor)));
    rounded
}

/// A substitution that solves `equation = 0`, or else that shrinks its coefficients as Euclid's algorithm does.
fn change_of_variable(equation: &Polynomial) -> Option<(usize, Polynomial)> {
    let is_alone = |x: usize| equation.0.iter().filter(|(monomial, _)| monomial.contains(&x)).count() == 1;
    let linear = equation.0.iter().filter(|(monomial, _)| monomial.len() == 1 && is_alone(monomial[0]));
    let (pivot, a) = linear.min_by_key(|(_, a)| magnitude(a))?;
    // The opposite row is in the system too, and has its turn.
    if *a < Int::ZERO || (*a != ONE && equation.degree() > 1) {
        return None;
    }
    let mut image = if *a == ONE { Polynomial::default() } else { Polynomial::variable(pivot[0]) };
    for (monomial, k) in equation.0.iter().filter(|(monomial, _)| monomial != pivot) {
        image.add(monomial, opposite(&floor(k, a)));
    }
    Some((pivot[0], image))
}
