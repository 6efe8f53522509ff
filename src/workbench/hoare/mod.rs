//! Hoare logic for IMP: derives a triple, then decides the implications that the derivation needs.

mod assertion;
mod derive;
mod notes;
mod read;
mod view;
mod witness;

pub(crate) use derive::{Implication, Role};
pub(crate) use read::Triple;
pub(crate) use witness::Witness;

use super::Source;
use super::arithmetic::solver::{Satisfiability, satisfy};
use super::arithmetic::{Values, and, not, written};
use crate::base::error::Error;
use crate::base::fuel::{Fuel, Job};
use crate::base::limits::MAX_ASSERTION_NODES;
use crate::base::locale::Text;
use crate::languages::imp::IMP;
use crate::program::options::Options;
use crate::say;
use derive::Derivation;
use witness::WitnessSearch;

pub(crate) struct Verification {
    pub triple: Triple,
    derivation: Derivation,
    pub implications: Vec<Implication>,
    /// One for each implication that has been decided so far.
    pub decisions: Vec<Decision>,
    pub notes: Vec<String>,
    witness_search: Option<WitnessSearch>,
}

#[derive(PartialEq)]
pub(crate) enum Decision {
    Proved,
    /// With these values, the hypothesis is true and the conclusion false.
    Refuted(Values),
    Undecided,
}

impl Verification {
    pub(super) fn new(source: Source) -> Result<Self, Error> {
        let triple = read::triple(source)?;
        let derivation = derive::derive(&triple).ok_or_else(|| {
            let message = say!(
                source.locale,
                "An assertion of the derivation would grow past the limit of {} nodes.",
                "Une assertion de la dérivation dépasserait la limite de {} nœuds.",
                source.locale.number(MAX_ASSERTION_NODES.into())
            );
            source.error(0..0, message)
        })?;
        let mut implications = Vec::new();
        derivation.implications(&mut implications);
        let notes = notes::notes(&triple, source.locale);
        Ok(Self { triple, notes, derivation, implications, decisions: Vec::new(), witness_search: None })
    }

    /// The run that shows the triple false, if one was found.
    pub(crate) fn witness(&self) -> Option<&Witness> {
        self.witness_search.as_ref()?.witness.as_ref()
    }

    fn decide(&self, Implication { hypothesis, conclusion, .. }: &Implication, fuel: &mut Fuel) -> Decision {
        match satisfy(&and(hypothesis, &not(conclusion)), &self.triple.variables, fuel) {
            Satisfiability::Impossible => Decision::Proved,
            Satisfiability::TrueAt(values) => Decision::Refuted(values),
            Satisfiability::Unknown => Decision::Undecided,
        }
    }

    /// The states around which to look for a run that contradicts the triple. There are none if everything is proved.
    fn centres(&self, fuel: &mut Fuel) -> Vec<Values> {
        let mut centres: Vec<_> = self.decisions.iter().filter_map(Decision::values).cloned().collect();
        if self.decisions.iter().any(|decision| *decision != Decision::Proved)
            && let Satisfiability::TrueAt(values) = satisfy(&self.triple.pre, &self.triple.variables, fuel)
        {
            centres.push(values);
        }
        centres
    }
}

impl Job for Verification {
    fn is_done(&self) -> bool {
        self.witness_search.as_ref().is_some_and(WitnessSearch::is_done)
    }

    fn work(&mut self, fuel: &mut Fuel) {
        while !self.is_done() && fuel.is_left() {
            match (self.implications.get(self.decisions.len()), &mut self.witness_search) {
                (Some(implication), _) => self.decisions.push(self.decide(implication, fuel)),
                (None, None) => self.witness_search = Some(WitnessSearch::new(&self.triple, self.centres(fuel))),
                (None, Some(witness_search)) => witness_search.advance(&self.triple, fuel),
            }
        }
    }
}

impl Decision {
    pub(crate) fn values(&self) -> Option<&Values> {
        if let Self::Refuted(values) = self { Some(values) } else { None }
    }

    /// In English it is also the id.
    pub(crate) fn text(&self) -> Text {
        match self {
            Self::Proved => Text("proved", "prouvée"),
            Self::Refuted(_) => Text("refuted", "réfutée"),
            Self::Undecided => Text("undecided", "indécise"),
        }
    }
}

impl Triple {
    /// The options that run its program from a state.
    pub(crate) fn run_from(&self, values: &Values) -> Options {
        let mut options = Options::default();
        for (name, value) in [("language", IMP.id), ("program", &self.program), ("bindings", &written(values))] {
            _ = options.set(name, value);
        }
        options
    }
}
