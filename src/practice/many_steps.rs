//! Checks a line that follows `->*`, by searching the later states of the run for those that the line describes.

use std::collections::VecDeque;

use super::configuration::{Configuration, may_draw};
use super::diagnose::{check_step, with_student_names};
use super::finding::{Finding, Mistake};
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

/// The configurations that the run may be in after the lines so far. A written term does not show the memory, so `->*`
/// can leave several.
pub(super) type Candidates = Vec<(Configuration, CellNames)>;

struct ManySteps {
    written: Written,
    pending: VecDeque<State>,
    found: Candidates,
    /// The search stops after this step.
    last_step: u64,
    /// Whether some states were left out.
    is_incomplete: bool,
}

/// The configurations that `from` reduces to and that match `written`.
pub(super) fn follow_many_steps(
    (from, cells): &(Configuration, CellNames),
    written: Written,
    fuel: &mut Fuel,
    printer: &Printer,
) -> Result<Candidates, Finding> {
    let (pending, last_step) = ([from.state()].into(), from.setup.max_steps);
    let mut search = ManySteps { written, pending, found: Vec::new(), last_step, is_incomplete: false };
    search.search(cells, fuel);
    if !search.found.is_empty() {
        return Ok(search.found);
    }
    let never = match search.is_incomplete {
        true => Text(
            "This term was not reached before the search hit its limit. Write a term in between.",
            "Ce terme n’a pas été atteint avant la limite de la recherche. Écrivez un terme intermédiaire.",
        ),
        false => Text("No number of steps leads to this term.", "Aucun nombre de pas ne mène à ce terme."),
    };
    let usual = check_step(from, &search.written, cells, printer).err();
    Err(usual
        .filter(|usual| usual.mistake != Mistake::Other)
        .unwrap_or_else(|| Finding::other(never.get(printer.locale))))
}

impl ManySteps {
    fn search(&mut self, cells: &CellNames, fuel: &mut Fuel) {
        while let Some(mut state) = self.pending.pop_front() {
            self.compare(&state, cells, fuel);
            let before = state.memory.clone();
            let Ok(fired) = state.step() else { continue };
            fuel.burn(fired.work);
            if state.count > self.last_step || !fuel.is_left() {
                self.is_incomplete = true;
                return;
            }
            match drawn_below(&fired.redex, &before, &state.memory) {
                Some(bound) => self.try_each_draw(state, bound, fuel),
                None => self.pending.push_back(state),
            }
        }
    }

    fn compare(&mut self, state: &State, cells: &CellNames, fuel: &mut Fuel) {
        let (storage, written) = (state.setup.semantics.storage, &self.written);
        // The size of a state counts the cells being forced too.
        if matches!(storage, Storage::Heap { .. }) || state.size() == u64::from(written.term.weight()) {
            let configuration = Configuration::of(state);
            fuel.burn(state.context.depth().into());
            if let Some(cells) = written.matches(&configuration.term, &configuration.memory, cells) {
                let is_ambiguous = !matches!(storage, Storage::None) && written.store.is_none();
                self.found.push((with_student_names(&configuration, written), cells));
                self.last_step = self.last_step.min(state.count + if is_ambiguous { MAX_LOOKAHEAD_STEPS } else { 0 });
            }
        }
    }

    fn try_each_draw(&mut self, mut state: State, bound: &Int, fuel: &mut Fuel) {
        self.is_incomplete |= *bound > Int::Small(MAX_DRAWS_TRIED);
        // Of the large draws, only the seed's own and the numbers that the student wrote are tried.
        let small = (0..MAX_DRAWS_TRIED).map(|m| Term::int(Int::Small(m)));
        let seeded = state.focus.clone();
        let large =
            subterms(&self.written.term).chain([&seeded]).filter(|m| !may_draw(m, &Int::Small(MAX_DRAWS_TRIED)));
        for focus in small.chain(large.cloned()).filter(|m| may_draw(m, bound)) {
            fuel.burn(MAX_DRAWS_TRIED as u64);
            state.focus = focus;
            self.pending.push_back(state.clone());
        }
    }
}
