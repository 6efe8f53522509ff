//! The views that a program has, the reader's position in each, and the ways to move.

use super::Session;
use super::options::{Change, to};
use crate::base::fuel::{Fuel, Job};
use crate::engine::step_search::{Direction, SearchProgress, StepSearch, Target};
use crate::program::options::{Options, Read, words};
use crate::view::compare::Kind;
use crate::view::graph;
use crate::view::outline::Outline;

/// A menu holds no more names of functions.
const MAX_FUNCTIONS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum View {
    Steps,
    Derivation,
    Machine,
    Compare(Kind),
    Graph,
    Practice,
}

impl View {
    /// Its value of the option `view`.
    pub fn id(self) -> &'static str {
        match self {
            Self::Steps => "steps",
            Self::Derivation => "derivation",
            Self::Machine => "machine",
            Self::Compare(_) => "compare",
            Self::Graph => "graph",
            Self::Practice => "practice",
        }
    }
}

/// Where the reader is along a view.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Position {
    /// The option that holds it.
    pub option: &'static str,
    pub at: u64,
    pub last: u64,
    /// Whether `last` is the end, rather than as far as the work has got.
    pub is_complete: bool,
    /// Where Back and Step lead, if they skip positions that show nothing new.
    pub(super) neighbours: Option<(u64, u64)>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Move {
    Start,
    Back,
    Step,
    Over,
    End,
}

impl Position {
    pub(super) fn new(option: &'static str, last: u64, is_complete: bool, options: &Options) -> Self {
        // A derivation is whole until the reader steps through it.
        let default = if option == "reveal" { last } else { 0 };
        Self { option, at: options.number(option).unwrap_or(default).min(last), last, is_complete, neighbours: None }
    }

    pub fn is_at_end(self) -> bool {
        self.at == self.last && self.is_complete
    }

    /// Whether `options` ask for a position that the work has not reached. End asks for none in particular.
    pub(super) fn falls_short_of(self, options: &Options) -> bool {
        options.number(self.option).is_some_and(|asked| self.last < asked && asked < u64::MAX)
    }

    pub fn moved_to(self, at: u64) -> Change {
        let is_default = if self.option == "reveal" { at >= self.last } else { at == 0 };
        if is_default { (self.option, None) } else { to(self.option, at) }
    }

    /// Where a move leads, if anywhere. Unless the work is paused, End follows it for as long as it goes on.
    pub fn after(self, movement: Move, is_paused: bool) -> Option<u64> {
        let (previous, next) = self.neighbours.unwrap_or((self.at.saturating_sub(1), self.at.saturating_add(1)));
        match movement {
            Move::Start => Some(0),
            Move::Back => Some(previous),
            Move::Step | Move::Over => (self.at < self.last).then_some(next),
            Move::End => Some(if is_paused { self.last } else { u64::MAX }),
        }
    }
}

#[derive(Clone, PartialEq)]
pub enum SearchFor {
    /// A use of the rule with this id.
    Rule(&'static str),
    /// A call of the function of this name.
    Call(String),
}

#[derive(Debug, PartialEq)]
pub enum SearchEnd {
    Found(u64),
    NotFound,
}

impl Session {
    /// The views that the program has, less those that the option `views` leaves out.
    pub fn views(&self, options: &Options) -> Vec<View> {
        let language = self.program.language;
        let has_machine = language.variants.iter().any(|variant| variant.semantics.machine.is_some());
        let views = [
            Some(View::Steps),
            Some(View::Derivation),
            has_machine.then_some(View::Machine),
            Kind::chosen(language, options).map(View::Compare),
            graph::applies(&self.program).then_some(View::Graph),
            Some(View::Practice),
        ];
        let mut views: Vec<_> = views.into_iter().flatten().collect();
        let is_listed = |view: &View| words(options.text("views")).any(|id| id == view.id());
        if views.iter().any(is_listed) {
            views.retain(is_listed);
        }
        views
    }

    /// The view that `options` ask for, or else the first.
    pub fn view(&self, options: &Options) -> View {
        let views = self.views(options);
        *views.iter().find(|view| view.id() == options.text("view")).or(views.first()).unwrap_or(&View::Steps)
    }

    /// `None` for a view that has no steps.
    pub fn position(&self, view: View, options: &Options) -> Option<Position> {
        Some(match view {
            View::Steps => {
                let run = self.run.borrow();
                Position::new("step", run.count(), run.is_done(), options)
            }
            View::Derivation => {
                let derivation = self.derivation().ok()?.borrow();
                let position = Position::new("reveal", derivation.clock().beats - 1, derivation.end.is_some(), options);
                let outline = Outline { derivation: &derivation, is_compact: self.is_compact(options) };
                Position { neighbours: outline.is_compact.then(|| outline.strokes_around(position.at)), ..position }
            }
            View::Machine => {
                let machine = self.machine().ok()?.1.borrow();
                Position::new("transition", machine.count(), machine.is_done(), options)
            }
            View::Compare(Kind::Alpha) | View::Graph | View::Practice => return None,
            View::Compare(kind) => {
                // Columns that are apart are as far as the furthest.
                let at = self.column_positions(kind, options).into_iter().max().unwrap_or(0);
                let comparison = self.comparison(kind).borrow();
                Position { at, ..Position::new("step", comparison.count(), comparison.is_done(), options) }
            }
        })
    }

    /// Where Step over leads from `at`, which is before the last position. In a run that takes a search, which this
    /// starts, and `work` gives the answer.
    pub fn step_over(&self, view: View, at: u64, options: &Options) -> Option<u64> {
        match view {
            View::Steps => {
                let target = Target::end_of_call(&self.run.borrow().moment(at));
                self.start_search(at, target, Direction::Forward);
                None
            }
            View::Derivation => {
                let derivation = self.derivation().ok()?.borrow();
                let concluded = derivation.at_beat(at + 1).map(|open| derivation.closed(open).beats - 1);
                let end = concluded.unwrap_or(0).max(at + 1);
                let outline = Outline { derivation: &derivation, is_compact: self.is_compact(options) };
                Some(if outline.is_compact { outline.strokes_around(end - 1).1 } else { end })
            }
            _ => Some(at + 1),
        }
    }

    /// The rules that can be searched for.
    pub fn rule_ids(&self) -> Vec<&'static str> {
        let semantics = self.program.semantics();
        let axioms = semantics.all_axioms().map(|axiom| axiom.label.id);
        axioms.chain(semantics.all_frames().map(|frame| frame.label.id)).collect()
    }

    /// The functions whose calls can be searched for.
    pub fn function_names(&self) -> Vec<String> {
        let functions = self.program.reading.functions.iter().take(MAX_FUNCTIONS);
        let mut names: Vec<_> = functions.map(|(name, _)| name.to_string()).collect();
        names.sort();
        names.dedup();
        names
    }

    /// Starts a search from the step `from`, which `work` carries on.
    pub fn search(&self, from: u64, wanted: SearchFor, direction: Direction) {
        let target = match wanted {
            SearchFor::Rule(id) => Target::Rule(id),
            SearchFor::Call(name) => Target::Call(self.program.origins_of(&name)),
        };
        self.start_search(from, target, direction);
    }

    pub fn is_searching(&self) -> bool {
        self.search.borrow().is_some()
    }

    pub fn cancel_search(&self) {
        self.search.take();
    }

    fn start_search(&self, from: u64, target: Target, direction: Direction) {
        self.search.replace(Some(StepSearch::new(&self.run.borrow(), from, target, direction)));
    }

    pub(super) fn search_on(&self, fuel: &mut Fuel) -> Option<SearchEnd> {
        let end = match self.search.borrow_mut().as_mut()?.work(&self.run.borrow(), fuel) {
            SearchProgress::Searching => return None,
            SearchProgress::Found(step) => SearchEnd::Found(step),
            SearchProgress::NotFound => SearchEnd::NotFound,
        };
        self.cancel_search();
        Some(end)
    }
}
