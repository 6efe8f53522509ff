//! Stepping on fuel. Nearly every step is taken whole; one that goes far or rewrites much is taken in parts.

use super::effects::Substituting;
use super::rule::Axiom;
use super::stepper::{Fired, Search, State};
use super::{Fuel, Outcome};
use crate::pace::spend;

/// The frames that one part of a search may enter or leave.
const STRIDE: u64 = 500;

pub struct Cursor {
    /// In mid-step it is the same term, but its focus and its memory have moved on.
    pub state: State,
    underway: Option<Box<Underway>>,
}

struct Underway {
    search: Search,
    /// Once the redex is found.
    contracting: Option<(&'static Axiom, Substituting)>,
}

impl Cursor {
    pub fn new(state: State) -> Self {
        Self { state, underway: None }
    }

    /// The state, unless a step is under way.
    pub fn at_rest(&self) -> Option<&State> {
        self.underway.is_none().then_some(&self.state)
    }

    /// Takes a step, or gives `None` after a part of one.
    pub fn step(&mut self, fuel: &mut Fuel) -> Option<Result<Fired, Outcome>> {
        let mut search = match self.underway.take() {
            None => Search::from(&self.state),
            Some(underway) => match *underway {
                Underway { search, contracting: None } => search,
                Underway { search, contracting: Some(contracting) } => return self.contract(search, contracting, fuel),
            },
        };
        let before = search.work;
        search.pause_at = Some(before + STRIDE);
        let found = self.state.reduce(&mut search);
        fuel.burn(1 + search.work - before);
        match (found, search.put_off.take()) {
            (Ok((axiom, contractum)), None) => Some(self.state.conclude(axiom, contractum, search)),
            (Ok((axiom, _)), Some(substituting)) => self.contract(search, (axiom, substituting), fuel),
            (Err(Some(outcome)), _) => Some(Err(outcome)),
            (Err(None), _) => self.pause(search, None),
        }
    }

    pub async fn paced_step(&mut self) -> Result<Fired, Outcome> {
        const PART: u32 = 1000;
        loop {
            let mut fuel = Fuel(PART.into());
            let fired = self.step(&mut fuel);
            spend(PART - fuel.0 as u32).await;
            if let Some(fired) = fired {
                return fired;
            }
        }
    }

    fn contract(
        &mut self,
        mut search: Search,
        (axiom, mut substituting): (&'static Axiom, Substituting),
        fuel: &mut Fuel,
    ) -> Option<Result<Fired, Outcome>> {
        let Some((contractum, clashes, work)) = substituting.advance(fuel) else {
            return self.pause(search, Some((axiom, substituting)));
        };
        (search.clashes, search.work) = (clashes, search.work + work);
        Some(self.state.conclude(axiom, contractum, search))
    }

    fn pause(
        &mut self,
        search: Search,
        contracting: Option<(&'static Axiom, Substituting)>,
    ) -> Option<Result<Fired, Outcome>> {
        self.underway = Some(Box::new(Underway { search, contracting }));
        None
    }
}
