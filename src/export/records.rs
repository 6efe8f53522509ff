//! Steps, transitions and judgements with their terms as strings. The JSON and the text output share them.

use serde::{Serialize, Serializer};

use crate::engine::context::plug;
use crate::engine::derivation::Id;
use crate::engine::machine::{Configuration, StackFrame};
use crate::engine::machine_run::MachineRun;
use crate::engine::memory::Memory;
use crate::engine::moment::Moment;
use crate::engine::rule::Storage;
use crate::engine::run::Run;
use crate::program::Program;
use crate::syntax::legend::Legend;
use crate::syntax::print;
use crate::term::Term;
use crate::view::message;
use crate::view::outline::Outline;

/// Names and their values, in order.
#[derive(Default)]
pub(crate) struct Table(pub Vec<(String, String)>);

impl Serialize for Table {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

#[derive(Default, Serialize)]
pub(crate) struct MemoryRecord {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub store: Option<Table>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub heap: Option<Table>,
}

#[derive(Serialize)]
pub(crate) struct Step {
    pub term: String,
    pub context: String,
    pub redex: String,
    pub contractum: String,
    pub rules: Vec<&'static str>,
    #[serde(flatten)]
    pub memory: MemoryRecord,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

#[derive(Serialize)]
pub(crate) struct Transition {
    pub rule: &'static str,
    #[serde(flatten)]
    pub from: MachineState,
}

#[derive(Serialize)]
pub(crate) struct MachineState {
    pub term: String,
    pub environment: Option<Table>,
    pub stack: Vec<String>,
}

#[derive(Serialize)]
pub(crate) struct Judgement {
    pub rule: Option<&'static str>,
    pub term: String,
    pub value: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub environment: Option<Table>,
    #[serde(flatten)]
    pub memory: MemoryRecord,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub after: Option<MemoryRecord>,
    /// The judgements above this one that are left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub folded: Option<u64>,
}

pub(crate) enum Walk {
    Enter { id: Id, depth: usize },
    Leave,
}

pub(crate) struct Recorder<'a> {
    program: &'a Program,
    legend: Legend,
}

impl<'a> Recorder<'a> {
    pub(crate) fn new(program: &'a Program) -> Self {
        Self { program, legend: Legend::default() }
    }

    pub(crate) fn term(&mut self, term: &Term) -> String {
        print::with_legend(term, &self.program.language.grammar, &mut self.legend)
    }

    pub(crate) fn memory(&mut self, memory: &Memory) -> MemoryRecord {
        match self.program.semantics().storage {
            Storage::None => MemoryRecord::default(),
            Storage::Store => {
                let store = memory.store().into_iter().map(|(x, v)| (x.to_string(), self.term(v)));
                MemoryRecord { store: Some(Table(store.collect())), heap: None }
            }
            Storage::Heap { .. } => {
                let heap = memory.heap().map(|cell| (self.term(&cell.reference), self.term(&cell.content)));
                MemoryRecord { store: None, heap: Some(Table(heap.collect())) }
            }
        }
    }

    /// Oldest binding first.
    pub(crate) fn environment(&mut self, environment: &Term) -> Table {
        let bindings: Vec<_> = environment.bindings().collect();
        Table(bindings.into_iter().rev().map(|(x, v)| (x.to_string(), self.term(v))).collect())
    }

    /// The environment `E<number>`, if a term written so far has mentioned it.
    pub(crate) fn named_environment(&mut self, number: usize) -> Option<(String, Table)> {
        let environment = self.legend.environment(number)?.clone();
        Some((format!("E{number}"), self.environment(&environment)))
    }

    pub(crate) fn steps(&mut self, run: &Run) -> impl Iterator<Item = Step> {
        run.moments(0).filter_map(|moment| self.step(&moment))
    }

    fn step(&mut self, moment: &Moment) -> Option<Step> {
        let (fired, context) = (moment.fired.as_ref().ok()?, &moment.after.context);
        let (term, memory) = moment.before.whole();
        Some(Step {
            term: self.term(&term),
            context: self.term(&plug(context.local_links(), &Term::hole())),
            redex: self.term(&fired.redex),
            contractum: self.term(&moment.after.focus),
            rules: moment.rules(),
            memory: self.memory(&memory),
            notes: fired.clashes.iter().map(|&clash| message::clash(clash, self.program.locale())).collect(),
        })
    }

    pub(crate) fn transitions(&mut self, run: &MachineRun) -> impl Iterator<Item = Transition> {
        let mut machine = run.configuration(0);
        (0..run.count()).map_while(move |_| {
            let from = self.machine_state(&machine);
            Some(Transition { rule: machine.step().ok()?.0.label().id, from })
        })
    }

    pub(crate) fn machine_state(&mut self, machine: &Configuration) -> MachineState {
        let entry =
            |frame: &StackFrame| frame.argument().unwrap_or_else(|| Term::closure(&frame.term, &frame.environment));
        MachineState {
            term: self.term(&machine.control),
            environment: machine.environment.as_ref().map(|environment| self.environment(environment)),
            stack: machine.stack.iter().map(|frame| self.term(&entry(frame))).collect(),
        }
    }

    pub(crate) fn judgement(&mut self, outline: Outline, id: Id) -> Judgement {
        let judgement = &outline.derivation.judgements[id];
        let (concluded, has_memory) =
            (judgement.concluded.as_ref(), !matches!(self.program.semantics().storage, Storage::None));
        Judgement {
            rule: judgement.rule.filter(|_| judgement.stuck.is_none()).map(|(rule, _)| rule.label.id),
            term: self.term(&judgement.goal.term),
            value: concluded.map(|concluded| self.term(&concluded.value)),
            environment: judgement.goal.environment.as_ref().map(|environment| self.environment(environment)),
            memory: self.memory(&judgement.memory),
            after: concluded.filter(|_| has_memory).map(|concluded| self.memory(&concluded.memory)),
            folded: outline.premises(id).is_err().then(|| outline.derivation.size(id) - 1),
        }
    }
}

/// The judgements that were kept, each before its premises.
pub(crate) fn walk(outline: Outline) -> impl Iterator<Item = Walk> {
    let mut pending = vec![Walk::Enter { id: 0, depth: 0 }];
    std::iter::from_fn(move || {
        let next = pending.pop()?;
        if let Walk::Enter { id, depth, .. } = next {
            pending.push(Walk::Leave);
            let premises = outline.premises(id).into_iter().flatten().rev();
            pending.extend(premises.map(|id| Walk::Enter { id, depth: depth + 1 }));
        }
        Some(next)
    })
}
