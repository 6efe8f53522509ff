//! Decides whether an assertion is satisfiable. It may answer `Unknown`, but is never wrong: a solution is checked by
//! evaluation, and `Impossible` is proved.

use super::elimination::{Elimination, Failure};
use super::polynomial::Polynomial;
use super::{ONE, Values, absolute, perturbed, truth};
use crate::base::fuel::Fuel;
use crate::base::limits::MAX_SOLVER_WORK;
use crate::term::{Int, Kind, Name, Op, Term};

/// How many points are tried at random when the procedure cannot decide.
const GUESSES: u64 = 200;

pub(crate) enum Satisfiability {
    TrueAt(Values),
    Impossible,
    Unknown,
}

/// `variables` include those of `assertion`. The work is bounded whatever `fuel` holds, and is charged to it.
pub(crate) fn satisfy(assertion: &Term, variables: &[Name], fuel: &mut Fuel) -> Satisfiability {
    let mut solver = Solver {
        assertion,
        variables,
        divisions: Vec::new(),
        facts: Vec::new(),
        candidate: variables.iter().map(|&x| (x, Int::ZERO)).collect(),
        fuel: Fuel(MAX_SOLVER_WORK),
    };
    let mut answer = Satisfiability::Unknown;
    if let Some(constraint) = solver.constraint(assertion, true) {
        let facts = std::mem::take(&mut solver.facts);
        answer = solver.split(Vec::new(), facts.iter().chain([&constraint]).collect());
    }
    fuel.burn(MAX_SOLVER_WORK - solver.fuel.0);
    if let Satisfiability::Unknown = answer {
        let guesses = GUESSES.min(MAX_SOLVER_WORK / u64::from(assertion.size()));
        fuel.burn(guesses * u64::from(assertion.size()));
        let mut points = (0..guesses).map(|trial| perturbed(&solver.candidate, trial));
        answer = points.find(|values| truth(assertion, values) == Some(true)).map_or(answer, Satisfiability::TrueAt);
    }
    answer
}

/// An assertion in negation normal form.
enum Constraint {
    AtLeastZero(Polynomial),
    All(Vec<Constraint>),
    Any(Vec<Constraint>),
}

struct Solver<'a> {
    assertion: &'a Term,
    variables: &'a [Name],
    /// Each has two more unknowns, its quotient and its remainder.
    divisions: Vec<(Polynomial, Polynomial)>,
    /// What is known of quotients, remainders and squares.
    facts: Vec<Constraint>,
    candidate: Values,
    fuel: Fuel,
}

impl Solver<'_> {
    /// Solves the conjunction of inequalities, then splits on one of the disjunctions that are left.
    fn split(&mut self, mut rows: Vec<Polynomial>, mut constraints: Vec<&Constraint>) -> Satisfiability {
        let mut disjunctions = Vec::new();
        while let Some(constraint) = constraints.pop() {
            self.fuel.burn(1);
            match constraint {
                Constraint::AtLeastZero(row) => rows.push(row.clone()),
                Constraint::All(parts) => constraints.extend(parts),
                Constraint::Any(cases) if cases.is_empty() => return Satisfiability::Impossible,
                Constraint::Any(_) => disjunctions.push(constraint),
            }
        }
        let variables = self.variables.len() + 2 * self.divisions.len();
        match (Elimination { variables, fuel: &mut self.fuel }).solve(&rows, 0) {
            Err(Failure::Impossible) => return Satisfiability::Impossible,
            Err(Failure::GaveUp) => {}
            Ok(point) => {
                self.candidate = self.variables.iter().copied().zip(point).collect();
                self.fuel.burn(u64::from(self.assertion.size()) / 4);
                if truth(self.assertion, &self.candidate) == Some(true) {
                    return Satisfiability::TrueAt(self.candidate.clone());
                }
            }
        }
        let Some(Constraint::Any(cases)) = disjunctions.pop().filter(|_| self.fuel.is_left()) else {
            return Satisfiability::Unknown;
        };
        let mut answer = Satisfiability::Impossible;
        for case in cases {
            match self.split(rows.clone(), disjunctions.iter().copied().chain([case]).collect()) {
                Satisfiability::Impossible => {}
                Satisfiability::Unknown => answer = Satisfiability::Unknown,
                found => return found,
            }
        }
        answer
    }

    /// The constraint that `assertion` has the truth value `holds`.
    fn constraint(&mut self, assertion: &Term, holds: bool) -> Option<Constraint> {
        let (is_conjunction, parts) = match assertion.kind() {
            Kind::Not(a) => return self.constraint(a, !holds),
            Kind::Op(op, a, b) => return Some(comparison(*op, holds, self.polynomial(a)?.minus(&self.polynomial(b)?))),
            Kind::If(a, b, no) if no.as_bool() == Some(false) => {
                (true, vec![self.constraint(a, holds)?, self.constraint(b, holds)?])
            }
            Kind::If(a, yes, b) if yes.as_bool() == Some(true) => {
                (false, vec![self.constraint(a, holds)?, self.constraint(b, holds)?])
            }
            _ => (assertion.as_bool()?, Vec::new()),
        };
        Some(if is_conjunction == holds { Constraint::All(parts) } else { Constraint::Any(parts) })
    }

    fn polynomial(&mut self, e: &Term) -> Option<Polynomial> {
        let (op, a, b) = match e.kind() {
            Kind::Var(x) => return self.variables.iter().position(|y| x == y).map(Polynomial::variable),
            Kind::Op(op, a, b) => (*op, self.polynomial(a)?, self.polynomial(b)?),
            _ => return e.as_int().cloned().map(Polynomial::constant),
        };
        match op {
            Op::Add => Some(a.plus(&b)),
            Op::Sub => Some(a.minus(&b)),
            Op::Mul => {
                let product = a.times(&b, &mut self.fuel)?;
                if a == b {
                    self.facts.push(Constraint::AtLeastZero(product.clone()));
                }
                Some(product)
            }
            _ => Some(Polynomial::variable(self.quotient(a, b)? + usize::from(op == Op::Mod))),
        }
    }

    /// The unknown for `a / b`; the next is for `a mod b`. Nothing is assumed of a division by zero.
    fn quotient(&mut self, a: Polynomial, b: Polynomial) -> Option<usize> {
        let known = self.divisions.iter().position(|(dividend, divisor)| *dividend == a && *divisor == b);
        let unknown = self.variables.len() + 2 * known.unwrap_or(self.divisions.len());
        if known.is_some() {
            return Some(unknown);
        }
        let (q, r) = (Polynomial::variable(unknown), Polynomial::variable(unknown + 1));
        let is = |p: &Polynomial, op| comparison(op, true, p.clone());
        let below = |bound: &Polynomial| {
            Constraint::All(vec![is(&r.clone().minus(bound), Op::Lt), is(&r.clone().plus(bound), Op::Gt)])
        };
        let is_small = match b.degree() {
            0 => below(&Polynomial::constant(absolute(&b.coefficient(&[])))),
            _ => Constraint::Any(vec![below(&b), below(&b.negated())]),
        };
        let sign = |op| Constraint::All(vec![is(&a, op), is(&r, op)]);
        let divides = Constraint::All(vec![
            is(&b.times(&q, &mut self.fuel)?.plus(&r).minus(&a), Op::Eq),
            is_small,
            Constraint::Any(vec![sign(Op::Ge), sign(Op::Le)]),
        ]);
        let is_never_zero = b.degree() == 0 && !b.0.is_empty();
        self.facts.push(if is_never_zero { divides } else { Constraint::Any(vec![divides, is(&b, Op::Eq)]) });
        self.divisions.push((a, b));
        Some(unknown)
    }
}

/// The constraint that `p op 0` has the truth value `holds`.
fn comparison(op: Op, holds: bool, p: Polynomial) -> Constraint {
    let at_least = |p: &Polynomial, k: Int| Constraint::AtLeastZero(p.clone().minus(&Polynomial::constant(k)));
    let minus_p = p.negated();
    match (op, holds) {
        (Op::Ge, true) | (Op::Lt, false) => at_least(&p, Int::ZERO),
        (Op::Gt, true) | (Op::Le, false) => at_least(&p, ONE),
        (Op::Le, true) | (Op::Gt, false) => at_least(&minus_p, Int::ZERO),
        (Op::Lt, true) | (Op::Ge, false) => at_least(&minus_p, ONE),
        (Op::Eq, true) | (Op::Ne, false) => {
            Constraint::All(vec![at_least(&p, Int::ZERO), at_least(&minus_p, Int::ZERO)])
        }
        _ => Constraint::Any(vec![at_least(&p, ONE), at_least(&minus_p, ONE)]),
    }
}
