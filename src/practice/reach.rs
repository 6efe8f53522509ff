//! What `->*` means: the search for the states that a line describes, any number of steps further on.

use std::collections::VecDeque;

use super::diagnose::{as_written, check_step};
use super::finding::{Finding, Mistake};
use super::position::{Position, may_draw};
use super::written::{CellNames, Written};
use crate::base::fuel::Fuel;
use crate::base::limits::{MAX_DRAWS_TRIED, MAX_LOOKAHEAD_STEPS};
use crate::base::locale::Text;
use crate::engine::graph::drawn_below;
use crate::engine::rule::Storage;
use crate::engine::stepper::State;
use crate::term::rewrite::subterms;
use crate::term::{Int, Term};
use crate::view::printer::Printer;

/// Where the run may be after the lines so far. A term does not show the memory, so `->*` can leave several.
pub(super) type Candidates = Vec<(Position, CellNames)>;

struct Reach {
    written: Written,
    pending: VecDeque<State>,
    found: Candidates,
    /// The last step worth taking.
    last: u64,
    /// Whether some states were left out.
    is_cut: bool,
}

/// Where the run may be once it has gone `from` there to `written`.
pub(super) fn reach(
    (from, cells): &(Position, CellNames),
    written: Written,
    allowance: &mut Fuel,
    printer: &Printer,
) -> Result<Candidates, Finding> {
    let (pending, last) = ([from.state()].into(), from.setup.max_steps);
    let mut reach = Reach { written, pending, found: Vec::new(), last, is_cut: false };
    reach.search(cells, allowance);
    if !reach.found.is_empty() {
        return Ok(reach.found);
    }
    let never = match reach.is_cut {
        true => Text(
            "This term was not reached before the search hit its limit. Write a term in between.",
            "Ce terme n’a pas été atteint avant la limite de la recherche. Écrivez un terme intermédiaire.",
        ),
        false => Text("No number of steps leads to this term.", "Aucun nombre de pas ne mène à ce terme."),
    };
    let usual = check_step(from, &reach.written, cells, printer).err();
    Err(usual
        .filter(|usual| usual.mistake != Mistake::Other)
        .unwrap_or_else(|| Finding::other(never.get(printer.locale))))
}

impl Reach {
    fn search(&mut self, cells: &CellNames, allowance: &mut Fuel) {
        while let Some(mut state) = self.pending.pop_front() {
            self.compare(&state, cells, allowance);
            let before = state.memory.clone();
            let Ok(fired) = state.step() else { continue };
            allowance.burn(fired.work);
            if state.count > self.last || !allowance.is_left() {
                return self.is_cut = true;
            }
            match drawn_below(&fired.redex, &before, &state.memory) {
                Some(bound) => self.try_each_draw(state, bound, allowance),
                None => self.pending.push_back(state),
            }
        }
    }

    fn compare(&mut self, state: &State, cells: &CellNames, allowance: &mut Fuel) {
        let (storage, written) = (state.setup.semantics.storage, &self.written);
        // The size of a state counts the cells being forced too.
        if matches!(storage, Storage::Heap { .. }) || state.size() == u64::from(written.term.size()) {
            let position = Position::of(state);
            allowance.burn(state.context.depth().into());
            if let Some(cells) = written.matches(&position.term, &position.memory, cells) {
                let is_ambiguous = !matches!(storage, Storage::None) && written.store.is_none();
                self.found.push((as_written(&position, written), cells));
                self.last = self.last.min(state.count + if is_ambiguous { MAX_LOOKAHEAD_STEPS } else { 0 });
            }
        }
    }

    fn try_each_draw(&mut self, mut state: State, bound: &Int, allowance: &mut Fuel) {
        self.is_cut |= *bound > Int::Small(MAX_DRAWS_TRIED);
        // A large draw is likeliest to be one of the numbers written.
        let small = (0..MAX_DRAWS_TRIED).map(|m| Term::int(Int::Small(m)));
        let seeded = state.focus.clone();
        let large =
            subterms(&self.written.term).chain([&seeded]).filter(|m| !may_draw(m, &Int::Small(MAX_DRAWS_TRIED)));
        for focus in small.chain(large.cloned()).filter(|m| may_draw(m, bound)) {
            allowance.burn(MAX_DRAWS_TRIED as u64);
            state.focus = focus;
            self.pending.push_back(state.clone());
        }
    }
}
