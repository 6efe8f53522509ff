//! How a run, a derivation or a machine ended.

use super::message;
use super::notes::notes;
use super::printer::Printer;
use crate::base::limits::Limit;
use crate::base::locale::{Locale, Text};
use crate::engine::Outcome;
use crate::engine::derivation::{Cause, Derivation, End};
use crate::engine::machine_run::MachineRun;
use crate::engine::memory::Memory;
use crate::engine::rule::Machine;
use crate::engine::run::Run;
use crate::program::Program;
use crate::say;
use crate::syntax::form::Syntax;
use crate::term::Term;

pub const JUDGEMENT: Text = Text("judgement", "jugement");
pub(crate) const TRANSITION: Text = Text("transition", "transition");
const REPETITION: Text = Text("repetition", "répétition");

pub(crate) struct Summary {
    pub outcome: Outcome,
    /// Steps, judgements or transitions.
    pub count: u64,
    pub result: Option<Term>,
    pub memory: Memory,
    /// How it ends, in a word, and the count with its noun.
    title: Text,
    counted: String,
    pub explanation: Option<String>,
    pub notes: Vec<String>,
}

impl Summary {
    pub(crate) fn of_run(program: &Program, run: &Run) -> Option<Self> {
        let printer = plain_printer(program);
        let explanation = explain_run(run, &printer);
        let count = (run.count(), printer.locale.steps(run.count()));
        Some(Self::new(program, run.outcome()?, count, run.result(), run.state(run.count()).memory, explanation))
    }

    pub(crate) fn of_derivation(program: &Program, derivation: &Derivation) -> Option<Self> {
        let (printer, end) = (plain_printer(program), derivation.end.as_ref()?);
        let count = (end.at.judgements, printer.locale.count(end.at.judgements, JUDGEMENT));
        let explanation = explain_derivation(derivation, &printer);
        let result = derivation.result();
        let mut summary = Self::new(program, end.outcome, count, result, end.memory.clone(), explanation);
        if end.repeats_without_looping() {
            summary.title = REPETITION;
        }
        if (0..derivation.judgements.len()).any(|id| derivation.needs_exploring(id)) {
            summary.notes.push(say!(
                printer.locale,
                "The derivation is over the limit for an export, so its deeper judgements are folded.",
                "La dérivation dépasse la limite d’un export : ses jugements les plus profonds sont repliés."
            ));
        }
        Some(summary)
    }

    pub(crate) fn of_machine(program: &Program, run: &MachineRun) -> Option<Self> {
        let printer = plain_printer(program);
        let count = (run.count(), printer.locale.count(run.count(), TRANSITION));
        let explanation = explain_machine(run, &printer);
        let mut summary = Self::new(program, run.outcome()?, count, run.result(), Memory::default(), explanation);
        if program.options.get("strategy").is_some_and(|chosen| chosen != program.variant.id) {
            summary.notes.extend(machine_note(program, printer.locale));
        }
        Some(summary)
    }

    fn new(
        program: &Program,
        outcome: Outcome,
        (count, counted): (u64, String),
        result: Option<Term>,
        memory: Memory,
        explanation: Option<String>,
    ) -> Self {
        let locale = program.locale();
        // A value that is small in the heap or in closures can be too large to write out.
        let is_too_large = matches!(outcome, Outcome::Value | Outcome::NormalForm) && result.is_none();
        let (outcome, explanation) = match is_too_large {
            true => (Outcome::Limit(Limit::Nodes), Some(Limit::Nodes.text(locale))),
            false => (outcome, explanation),
        };
        let (title, notes) =
            (outcome_name(outcome), notes(program, locale).into_iter().map(|note| note.text).collect());
        Self { outcome, count, result, memory, title, counted, explanation, notes }
    }

    /// Such as "value after 3 steps".
    pub(crate) fn headline(&self, locale: Locale) -> String {
        say!(locale, "{} after {}", "{} après {}", self.title.get(locale), self.counted)
    }
}

fn plain_printer(program: &Program) -> Printer {
    let mut printer = Printer::new(program, program.locale(), Syntax::AsTyped);
    printer.style.symbols = false;
    printer
}

pub fn outcome_name(outcome: Outcome) -> Text {
    match outcome {
        Outcome::Value => Text("value", "valeur"),
        Outcome::Stuck => Text("stuck", "bloqué"),
        Outcome::NormalForm => Text("normal form", "forme normale"),
        Outcome::Loop { .. } => Text("loop", "boucle"),
        Outcome::Limit(_) => Text("limit", "limite"),
    }
}

pub(crate) fn ending_name(end: &End) -> Text {
    if end.repeats_without_looping() { REPETITION } else { outcome_name(end.outcome) }
}

pub(crate) fn machine_note(program: &Program, locale: Locale) -> Option<String> {
    (program.semantics().machine == Some(Machine::Krivine)).then(|| {
        say!(
            locale,
            "The Krivine machine evaluates by name, whatever the strategy.",
            "La machine de Krivine évalue par nom, quelle que soit la stratégie."
        )
    })
}

/// Why the run gives no value.
pub(crate) fn explain_run(run: &Run, printer: &Printer) -> Option<String> {
    let locale = printer.locale;
    match run.outcome()? {
        Outcome::Value | Outcome::NormalForm => None,
        Outcome::Stuck => Some(message::stuck(&run.stuck_on()?, printer)),
        Outcome::Limit(limit) => Some(limit.text(locale)),
        Outcome::Loop { first } => Some(say!(
            locale,
            "Step {} is the same as step {}, so the program never ends.",
            "Le pas {} est identique au pas {} : le programme ne termine jamais.",
            locale.number(run.count()),
            locale.number(first)
        )),
    }
}

pub(crate) fn explain_derivation(derivation: &Derivation, printer: &Printer) -> Option<String> {
    let (end, locale) = (derivation.end.as_ref()?, printer.locale);
    match (&end.cause, end.outcome) {
        (Cause::Stuck(term), _) => Some(message::stuck(term, printer)),
        (Cause::Repeats { .. }, Outcome::Loop { .. }) => Some(say!(
            locale,
            "A judgement needs itself as a premise, so no derivation is finite.",
            "Un jugement a besoin de lui-même comme prémisse : aucune dérivation n’est finie."
        )),
        (Cause::Repeats { .. }, _) => Some(say!(
            locale,
            "A judgement needs itself as a premise, so no derivation is finite. The small steps grow the term up to any limit.",
            "Un jugement a besoin de lui-même comme prémisse : aucune dérivation n’est finie. Les petits pas font croître le terme jusqu’à toute limite."
        )),
        (_, Outcome::Limit(limit)) => Some(limit.text(locale)),
        _ => None,
    }
}

pub(crate) fn explain_machine(run: &MachineRun, printer: &Printer) -> Option<String> {
    match run.outcome()? {
        Outcome::Limit(limit) => Some(limit.text(printer.locale)),
        Outcome::Loop { .. } => Some(say!(
            printer.locale,
            "This state reads back to the same term as an earlier one, so the program never ends.",
            "Cet état se relit comme le même terme qu’un état précédent : le programme ne termine jamais."
        )),
        _ => Some(message::stuck(&run.stuck_on()?, printer)),
    }
}
