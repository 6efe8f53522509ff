//! The work behind the views of one program. Each piece starts when a view first needs it, and runs in slices.

use std::cell::{Cell, OnceCell, Ref, RefCell};

use petitpas::internal::Program;
use petitpas::internal::engine::derivation::Derivation;
use petitpas::internal::engine::machine::MachineRun;
use petitpas::internal::engine::run::Run;
use petitpas::internal::engine::{Ends, Fuel, Job, Outcome};
use petitpas::internal::options::Read;
use petitpas::internal::syntax::Term;
use petitpas::internal::view::compare::{Comparison, Kind};
use petitpas::internal::view::machine::MachineView;
use petitpas::internal::view::message;
use petitpas::{Error, Options};

use crate::browser::memory_bytes;
use crate::views::{View, compare};

/// The options on which the work depends.
pub const SEMANTIC: &[&str] = &[
    "language",
    "strategy",
    "order",
    "naive",
    "env",
    "bindings",
    "seed",
    "choices",
    "detours",
    "max-steps",
    "program",
    "goal",
    "input",
];

/// Judgements kept by each pass over a derivation.
const KEEP: usize = 3000;
/// Once the wasm's memory is this large, a view gives back this much work when the reader leaves it.
const MUCH_MEMORY: usize = 25_000_000;
const MUCH_WORK: u64 = 100_000;

pub struct Session {
    pub program: Program,
    pub notes: Vec<String>,
    pub run: RefCell<Run>,
    pub is_drawn: Cell<bool>,
    derivation: OnceCell<Result<RefCell<Derivation>, Error>>,
    machine: OnceCell<Result<(Program, RefCell<MachineRun>), Error>>,
    comparisons: [OnceCell<RefCell<Comparison>>; 4],
    /// The view that was last worked for, and the fuel that all have burnt.
    worked: Cell<(View, u64)>,
}

impl Session {
    /// If `earlier` differs only by a lower step limit, its run goes on rather than starting again.
    pub fn new(program: Program, earlier: Option<&Self>) -> Self {
        let same = |earlier: &&Self| {
            let agree =
                |name: &&str| *name == "max-steps" || earlier.program.options.get(name) == program.options.get(name);
            SEMANTIC.iter().all(agree) && earlier.program.setup.max_steps <= program.setup.max_steps
        };
        let mut run = earlier.filter(same).map_or_else(|| program.run(), |earlier| earlier.run.replace(program.run()));
        run.raise_limit(program.setup.max_steps);
        Self {
            notes: message::notes(&program, program.locale()),
            program,
            run: RefCell::new(run),
            is_drawn: Cell::new(false),
            derivation: OnceCell::new(),
            machine: OnceCell::new(),
            comparisons: Default::default(),
            worked: Cell::new((View::Steps, 0)),
        }
    }

    pub fn run(&self) -> Ref<'_, Run> {
        self.run.borrow()
    }

    pub fn derivation(&self) -> Result<&RefCell<Derivation>, &Error> {
        self.derivation.get_or_init(|| self.program.derivation(KEEP).map(RefCell::new)).as_ref()
    }

    pub fn machine(&self) -> Result<&(Program, RefCell<MachineRun>), &Error> {
        let start = |program: Program| {
            let machine = RefCell::new(program.machine());
            (program, machine)
        };
        self.machine.get_or_init(|| self.program.for_machine().map(start)).as_ref()
    }

    /// The derivation, if it is what `view` shows.
    pub fn derivation_if(&self, view: View) -> Option<Ref<'_, Derivation>> {
        (view == View::Derivation).then(|| self.derivation().ok().map(RefCell::borrow))?
    }

    /// The machine, if it is what `view` shows.
    pub fn machine_if(&self, view: View) -> Option<Ref<'_, MachineRun>> {
        (view == View::Machine).then(|| self.machine().ok().map(|(_, machine)| machine.borrow()))?
    }

    pub fn result(&self, view: View) -> Option<Term> {
        match view {
            View::Derivation => self.derivation_if(view)?.result(),
            View::Machine => self.machine_if(view)?.result(),
            _ => self.run().result(),
        }
    }

    pub fn comparison(&self, kind: Kind) -> &RefCell<Comparison> {
        self.comparisons[kind as usize].get_or_init(|| RefCell::new(Comparison::new(&self.program, kind)))
    }

    fn job(&self, view: View) -> Option<&RefCell<dyn Job>> {
        match view {
            View::Steps => Some(&self.run),
            View::Derivation => self.derivation().ok().map(|derivation| derivation as _),
            View::Machine => self.machine().ok().map(|(_, machine)| machine as _),
            View::Compare(kind) => Some(self.comparison(kind)),
            View::Graph | View::Practice => None,
        }
    }

    pub fn is_busy(&self, view: View) -> bool {
        self.job(view).is_some_and(|job| !job.borrow().is_done())
    }

    pub fn work(&self, view: View, fuel: &mut Fuel) {
        if let Some(job) = self.job(view) {
            let given = fuel.0;
            job.borrow_mut().work(fuel);
            self.worked.set((view, self.worked.get().1 + given - fuel.0));
        }
    }

    /// Works towards drawing `view` where `options` say, and says whether that is now quick.
    pub fn prepare(&self, view: View, options: &Options, fuel: &mut Fuel) -> bool {
        // A stuck term is not read back for the page.
        let read_back = |ended: &dyn Ends, outcome, fuel: &mut Fuel| {
            outcome == Some(Outcome::Stuck) || ended.final_term().is_none_or(|term| term.prepare(fuel))
        };
        let replay =
            |run: &mut Run, step, fuel: &mut Fuel| run.prepare(step, fuel) && read_back(run, run.outcome(), fuel);
        match view {
            View::Steps => replay(&mut self.run.borrow_mut(), options.number("step").unwrap_or(0), fuel),
            View::Compare(kind) => {
                let columns = &mut self.comparison(kind).borrow_mut().columns;
                (0..).zip(columns).all(|(index, column)| replay(&mut column.run, compare::place(index, options), fuel))
            }
            View::Derivation => self.derivation_if(view).is_none_or(|derivation| read_back(&*derivation, None, fuel)),
            View::Machine => self.machine().ok().is_none_or(|(_, machine)| {
                let machine = &mut *machine.borrow_mut();
                let first = MachineView::first_needed(machine, options.number("transition").unwrap_or(0));
                machine.prepare(first, fuel) && read_back(machine, machine.outcome(), fuel)
            }),
            View::Graph | View::Practice => true,
        }
    }

    pub fn holds_much_besides(&self, view: View) -> bool {
        let (last, work) = self.worked.get();
        last != view && work > MUCH_WORK && memory_bytes() > MUCH_MEMORY
    }

    /// Frees some of its memory, and says whether what is left can be dropped at once.
    pub fn discard(&self, fuel: &mut Fuel) -> bool {
        let derivation =
            self.derivation.get().and_then(|derivation| derivation.as_ref().ok()).map(|job| job as &RefCell<dyn Job>);
        let machine = self.machine.get().and_then(|machine| machine.as_ref().ok()).map(|(_, job)| job as _);
        let comparisons = self.comparisons.iter().filter_map(OnceCell::get).map(|job| job as _);
        for job in [Some(&self.run as _), derivation, machine].into_iter().flatten().chain(comparisons) {
            job.borrow_mut().discard(fuel);
        }
        fuel.is_left()
    }
}

pub fn have_same_work(a: &Options, b: &Options) -> bool {
    SEMANTIC.iter().chain(&["locale"]).all(|name| a.text(name) == b.text(name))
}
