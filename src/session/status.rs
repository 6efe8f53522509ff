//! Where the reader is and how the run ends, in words.

use super::{Position, Session, View};
use crate::base::limits::Limit;
use crate::base::locale::Locale;
use crate::engine::Outcome;
use crate::engine::derivation::Derivation;
use crate::program::options::Options;
use crate::say;
use crate::term::Term;
use crate::view::formula::Formula;
use crate::view::printer::Printer;
use crate::view::step::verdict;
use crate::view::summary::JUDGEMENT;

pub struct RunStatus {
    /// As in "step 2 of 5".
    pub place: String,
    pub end: Option<RunEnd>,
}

pub struct RunEnd {
    pub outcome: Outcome,
    /// As in "ends in the value".
    pub words: String,
    /// Empty if there is none to show.
    pub value: Formula,
    /// The step limit, if a higher one would let the work go on.
    pub step_limit: Option<u64>,
}

impl RunEnd {
    pub(super) fn new(outcome: Outcome, result: impl FnOnce() -> Option<Term>, printer: &Printer) -> Self {
        let (words, value) = verdict(outcome, result, printer);
        let step_limit = if let Outcome::Limit(Limit::Steps(steps)) = outcome { Some(steps) } else { None };
        Self { outcome, words, value, step_limit }
    }

    fn of_derivation(derivation: &Derivation, printer: &Printer) -> Option<Self> {
        let end = derivation.end.as_ref()?;
        if !end.repeats_without_looping() {
            return Some(Self::new(end.outcome, || derivation.result(), printer));
        }
        let words = say!(printer.locale, "one needs itself as a premise", "l’un a besoin de lui-même comme prémisse");
        Some(Self { outcome: end.outcome, words, value: Formula::default(), step_limit: None })
    }
}

impl Session {
    pub fn status(&self, view: View, position: Position, options: &Options, locale: Locale) -> RunStatus {
        let (at, last) = (locale.number(position.at), locale.number(position.last));
        let printer = self.printer(options, locale);
        if view == View::Derivation
            && let Ok(derivation) = self.derivation()
        {
            let derivation = derivation.borrow();
            if position.at < position.last {
                return RunStatus { place: say!(locale, "stroke {at} of {last}", "trait {at} sur {last}"), end: None };
            }
            let end = RunEnd::of_derivation(&derivation, &printer);
            return RunStatus { place: locale.count(derivation.clock().judgements, JUDGEMENT), end };
        }
        if view == View::Machine
            && let Ok((_, machine)) = self.machine()
        {
            let machine = machine.borrow();
            let end = machine.outcome().map(|outcome| RunEnd::new(outcome, || machine.result(), &printer));
            return RunStatus { place: say!(locale, "transition {at} of {last}", "transition {at} sur {last}"), end };
        }
        // In a comparison, each column says how it ends.
        let run = self.run.borrow();
        let end = run
            .outcome()
            .filter(|_| view == View::Steps)
            .map(|outcome| RunEnd::new(outcome, || run.result(), &printer));
        RunStatus { place: say!(locale, "step {at} of {last}", "pas {at} sur {last}"), end }
    }
}
