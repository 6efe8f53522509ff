//! A program and the jobs behind its views. Each job starts when a view first needs it.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use super::navigation::{SearchEnd, View};
use super::options::with_locale;
use crate::base::error::Error;
use crate::base::fuel::{Fuel, Job};
use crate::base::limits::MAX_UNASKED_GROWTH;
use crate::base::locale::Locale;
use crate::base::source::Span;
use crate::engine::derivation::{Cause, Derivation};
use crate::engine::machine_run::MachineRun;
use crate::engine::run::Run;
use crate::engine::step_search::StepSearch;
use crate::export::SCREEN_COLUMNS;
use crate::languages::Language;
use crate::program::option_table::Role;
use crate::program::options::{Options, Read};
use crate::program::{Program, option_applies};
use crate::view::abbreviations::Abbreviations;
use crate::view::compare::{Comparison, Kind};
use crate::view::highlight::Mark;
use crate::view::notes::{Note, Offer, notes};
use crate::view::places;

/// The judgements that each pass over a derivation keeps.
const KEPT_JUDGEMENTS: usize = 3000;

pub struct Session {
    pub(super) program: Program,
    pub(super) run: RefCell<Run>,
    pub(super) search: RefCell<Option<StepSearch>>,
    derivation: OnceCell<Result<RefCell<Derivation>, Error>>,
    /// With the program as the machine runs it.
    machine: OnceCell<Result<(Program, RefCell<MachineRun>), Error>>,
    /// By `Kind`.
    comparisons: [OnceCell<RefCell<Comparison>>; 5],
    pub(super) abbreviations: OnceCell<Rc<Abbreviations>>,
    notes: Vec<Note>,
    unbound: Vec<Span>,
    /// The width in which the derivation was last drawn, so that a figure can fold it alike.
    pub(super) screen_columns: Cell<usize>,
}

impl Session {
    /// Reads the program. If `earlier` differs only by a lower step limit, its run goes on rather than starts again.
    pub fn new(options: &Options, locale: Locale, earlier: Option<&Self>) -> Result<Self, Error> {
        let program = Program::new(&with_locale(options, locale))?;
        let can_go_on = |earlier: &&Self| {
            let agree = |name: &str| name == "max-steps" || earlier.program.options.get(name) == options.get(name);
            Role::Run.options().all(agree) && earlier.program.setup.max_steps <= program.setup.max_steps
        };
        let mut run = match earlier.filter(can_go_on) {
            Some(earlier) => earlier.run.replace(program.run()),
            None => program.run(),
        };
        run.raise_limit(program.setup.max_steps);
        Ok(Self {
            notes: notes(&program, locale),
            unbound: places::unbound(&program),
            program,
            run: RefCell::new(run),
            search: RefCell::default(),
            derivation: OnceCell::new(),
            machine: OnceCell::new(),
            comparisons: Default::default(),
            abbreviations: OnceCell::new(),
            screen_columns: SCREEN_COLUMNS.into(),
        })
    }

    /// Whether a new session for these options would do the same work.
    pub fn is_for(&self, options: &Options, locale: Locale) -> bool {
        let own = &self.program.options;
        self.program.locale() == locale && Role::Run.options().all(|name| own.text(name) == options.text(name))
    }

    pub fn language(&self) -> &'static Language {
        self.program.language
    }

    /// What the reader should know of the program, such as its free variables.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// Whether a note says that the text seems written for `language`.
    pub fn suggests(&self, language: &Language) -> bool {
        self.notes.iter().any(|note| matches!(note.offer, Some(Offer::Language(offered)) if offered == language))
    }

    /// What the editor marks: the part that the job of `view` ends stuck on, and the unbound names.
    pub fn marks(&self, view: View) -> Vec<(Span, Mark)> {
        let stuck = match view {
            View::Steps => self.run.borrow().stuck_on(),
            View::Derivation => self.derivation().ok().and_then(|own| match &own.borrow().end.as_ref()?.cause {
                Cause::Stuck(term) => Some(term.clone()),
                _ => None,
            }),
            View::Machine => self.machine().ok().and_then(|(_, machine)| machine.borrow().stuck_on()),
            // A comparison has several runs, and an exercise keeps its end to itself.
            View::Compare(_) | View::Graph | View::Practice => None,
        };
        let stuck = stuck.and_then(|term| places::stuck(&self.program, &term)).map(|span| (span, Mark::Stuck));
        stuck.into_iter().chain(self.unbound.iter().map(|span| (span.clone(), Mark::Unbound))).collect()
    }

    pub fn has_store(&self) -> bool {
        self.program.has_store()
    }

    pub fn has_big_steps(&self) -> bool {
        !self.program.semantics().big_steps.is_empty()
    }

    pub fn has_environment_rules(&self) -> bool {
        option_applies("env", &self.program.options)
    }

    /// Why this program cannot be shown in `view`, if it cannot.
    pub fn refusal(&self, view: View) -> Option<&Error> {
        match view {
            View::Derivation => self.derivation().err(),
            View::Machine => self.machine().err(),
            _ => None,
        }
    }

    /// Whether the job of `view`, or a search, has work left.
    pub fn is_busy(&self, view: View) -> bool {
        self.is_searching() || self.job(view).is_some_and(|job| !job.borrow().is_done())
    }

    /// Whether the job of `view` has grown so much that it probably never ends. A step limit of the reader's own, a
    /// search, or a link to a later position asks for it to go on all the same.
    pub fn seems_not_to_end(&self, view: View, options: &Options) -> bool {
        let has_grown = |job: &RefCell<dyn Job>| !job.borrow().is_done() && job.borrow().growth() > MAX_UNASKED_GROWTH;
        self.job(view).is_some_and(has_grown)
            && options.get("max-steps").is_none()
            && !self.is_searching()
            && !self.position(view, options).is_some_and(|position| position.falls_short_of(options))
    }

    /// Gives `fuel` to the job of `view`, and as much to the search, so that an endless run does not hold it up.
    /// Says how the search ended, if it just did.
    pub fn work(&self, view: View, fuel: u64) -> Option<SearchEnd> {
        if let Some(job) = self.job(view) {
            job.borrow_mut().work(&mut Fuel(fuel));
        }
        self.search_on(&mut Fuel(fuel))
    }

    pub(super) fn job(&self, view: View) -> Option<&RefCell<dyn Job>> {
        match view {
            View::Steps => Some(&self.run),
            View::Derivation => self.derivation().ok().map(|derivation| derivation as _),
            View::Machine => self.machine().ok().map(|(_, machine)| machine as _),
            View::Compare(kind) => Some(self.comparison(kind)),
            View::Graph | View::Practice => None,
        }
    }

    pub(super) fn derivation(&self) -> Result<&RefCell<Derivation>, &Error> {
        self.derivation.get_or_init(|| self.program.derivation(KEPT_JUDGEMENTS).map(RefCell::new)).as_ref()
    }

    pub(super) fn machine(&self) -> Result<&(Program, RefCell<MachineRun>), &Error> {
        let start = |program: Program| {
            let machine = RefCell::new(program.machine());
            (program, machine)
        };
        self.machine.get_or_init(|| self.program.for_machine().map(start)).as_ref()
    }

    pub(super) fn comparison(&self, kind: Kind) -> &RefCell<Comparison> {
        self.comparisons[kind as usize].get_or_init(|| RefCell::new(Comparison::new(&self.program, kind)))
    }
}
