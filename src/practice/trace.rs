//! Checks a whole written trace.

use super::configuration::{Configuration, Step};
use super::diagnose::{check_step, with_student_names};
use super::finding::{Finding, Mistake};
use super::many_steps::{Candidates, follow_many_steps};
use super::trace_lines::{Line, lines};
use super::written::{CellNames, Written, split_store};
use crate::base::error::{Details, Error};
use crate::base::fuel::Fuel;
use crate::base::limits::{MAX_CHECK_WORK, MAX_SOURCE_BYTES};
use crate::base::locale::{Locale, Text};
use crate::engine::Outcome;
use crate::engine::moment::Moment;
use crate::program::Program;
use crate::program::options::Options;
use crate::say;
use crate::syntax::form::Syntax;
use crate::syntax::problem::{Fault, Problem};
use crate::term::{Term, alpha};
use crate::view::printer::Printer;

const ONE_TERM_A_LINE: Text = Text(
    " If this line goes on from the one above, join the two: each line is read as a term.",
    " Si cette ligne continue la précédente, réunissez-les : chaque ligne est lue comme un terme.",
);

struct Checker {
    verdict: Verdict,
    printer: Printer,
    /// There is at least one, once the first line is read.
    candidates: Candidates,
    visited: Vec<Configuration>,
    fuel: Fuel,
}

#[derive(Default)]
pub(crate) struct Verdict {
    /// The first wrong line, from 1, and what is wrong there. A `Place::Text` counts from the start of the trace.
    pub wrong: Option<(usize, Finding)>,
    /// How the run ends, if the trace is right and follows it that far.
    pub outcome: Option<Outcome>,
    /// The term that the trace starts from.
    pub start: Option<Term>,
    /// The lines after the first term, and how many of them follow a `->*`.
    pub steps: usize,
    pub starred: usize,
}

/// If `options` hold a program, the trace must start from it; otherwise its first line is the program.
///
/// # Errors
///
/// If the options are wrong. Whatever is wrong in the trace is in the verdict.
pub(crate) fn check(text: &str, mut options: Options) -> Result<Verdict, Error> {
    let has_program = options.get("program").is_some();
    if !has_program {
        options.set("program", "0")?;
    }
    let program = Program::new(&options)?;
    let mut check = Checker {
        verdict: Verdict::default(),
        printer: Printer::new(&program, program.locale(), Syntax::AsTyped),
        candidates: Vec::new(),
        visited: Vec::new(),
        fuel: Fuel(MAX_CHECK_WORK),
    };
    check.verdict.wrong = check.check_lines(text, program, has_program).err();
    Ok(check.verdict)
}

impl Checker {
    fn check_lines(&mut self, text: &str, program: Program, has_program: bool) -> Result<(), (usize, Finding)> {
        let lines = self.begin(text, program, has_program)?;
        for (index, line) in lines.iter().enumerate() {
            self.candidates = self.follow(line).map_err(|mut finding| {
                if !line.has_arrow && lines[index + 1..].iter().any(|later| later.has_arrow) {
                    finding.message += ONE_TERM_A_LINE.get(self.printer.locale);
                }
                line.locate(finding)
            })?;
        }
        for (last, _) in &self.candidates {
            let came_back = || self.visited.iter().position(|earlier| earlier.repeats(last));
            self.verdict.outcome = self.verdict.outcome.or(match Moment::of(last.state()).fired {
                Err(Outcome::Limit(_)) => None,
                Err(outcome) => Some(outcome),
                Ok(_) => came_back().map(|first| Outcome::Loop { first: first as u64 }),
            });
        }
        Ok(())
    }

    /// Finds where the trace starts, and gives the lines after that.
    fn begin(&mut self, text: &str, program: Program, has_program: bool) -> Result<Vec<Line>, (usize, Finding)> {
        let (locale, grammar) = (program.locale(), &program.language.grammar);
        if text.len() > MAX_SOURCE_BYTES {
            let message = Problem { fault: Fault::TooLong, span: 0..0 }.text("", grammar, locale);
            return Err((1, Finding::new(Mistake::Syntax, message)));
        }
        let mut lines = lines(text, grammar.dialect);
        let empty = Text("There is no term to check.", "Il n’y a aucun terme à vérifier.").get(locale);
        let first = lines.first().ok_or_else(|| (1, Finding::new(Mistake::Syntax, empty.to_owned())))?;
        let mut start = Configuration::start(&program);
        // With the program given, a trace may begin with its first arrow.
        if !(has_program && first.has_arrow) {
            let printer = &self.printer;
            let written =
                Written::read(&first.text, &CellNames::default(), printer).map_err(|own| first.locate(own))?;
            if !has_program {
                let program =
                    with_source(&program, split_store(&first.text, printer).1).map_err(|own| first.locate(own))?;
                self.printer = Printer::new(&program, locale, Syntax::AsTyped);
                start = Configuration::start(&program);
                start.memory = written.store.unwrap_or(start.memory);
            } else if written.matches(&start.term, &start.memory, &CellNames::default()).is_some() {
                start = with_student_names(&start, &written);
            } else {
                let term = printer.quote(&start.term);
                let message = say!(locale, "The trace must start from `{term}`.", "La trace doit partir de `{term}`.");
                return Err(first.locate(Finding::other(&message)));
            }
            lines.remove(0);
        }
        self.verdict.steps = lines.len();
        self.verdict.starred = lines.iter().filter(|line| line.is_starred).count();
        self.verdict.start = Some(start.term.clone());
        self.candidates.push((start, CellNames::default()));
        Ok(lines)
    }

    /// The configurations that the run may be in after `line`.
    fn follow(&mut self, line: &Line) -> Result<Candidates, Finding> {
        let earliest = &self.candidates[0];
        let written = Written::read(&line.text, &earliest.1, &self.printer)?;
        if line.is_starred {
            return follow_many_steps(earliest, written, &mut self.fuel, &self.printer);
        }
        let mut next = Candidates::new();
        for (configuration, cells) in &self.candidates {
            self.fuel.burn(configuration.term.size().into());
            if self.fuel.is_left()
                && let Ok(Step { after, .. }) = configuration.step()
                && let Some(cells) = written.matches(&after.term, &after.memory, cells)
            {
                next.push((with_student_names(&after, &written), cells));
            }
        }
        if next.is_empty() {
            next.push(check_step(&earliest.0, &written, &earliest.1, &self.printer)?);
        }
        // `->*` may stand for no step at all, so only a single step can show a loop.
        self.visited.push(self.candidates.swap_remove(0).0);
        Ok(next)
    }
}

impl Verdict {
    pub(crate) fn starts_from(&self, program: &Program) -> bool {
        let Some(start) = &self.start else { return false };
        alpha::equivalent(start, &program.start().focus)
    }

    pub(crate) fn message(&self, locale: Locale) -> String {
        let text = match (&self.wrong, self.outcome) {
            (Some((_, finding)), _) => return finding.message.clone(),
            (_, None) if self.steps == 0 => Text("No step is written yet.", "Aucun pas n’est encore écrit."),
            (_, None) => Text(
                "Every step is right, but the last term can still take a step.",
                "Chaque pas est juste, mais le dernier terme peut encore faire un pas.",
            ),
            (_, Some(outcome)) => ending(outcome),
        };
        let (text, starred) = (text.get(locale), locale.count(self.starred as u64, Text("line", "ligne")));
        match self.starred {
            0 => text.to_owned(),
            _ => say!(locale, "{text} `->*` is used on {starred}.", "{text} `->*` est employé sur {starred}."),
        }
    }
}

pub(super) fn ending(outcome: Outcome) -> Text {
    match outcome {
        Outcome::Value => Text("Every step is right, up to a value.", "Chaque pas est juste, jusqu’à une valeur."),
        Outcome::Stuck => {
            Text("Every step is right, up to a stuck term.", "Chaque pas est juste, jusqu’à un terme bloqué.")
        }
        Outcome::NormalForm => {
            Text("Every step is right, up to the normal form.", "Chaque pas est juste, jusqu’à la forme normale.")
        }
        Outcome::Loop { .. } => Text(
            "Every step is right, and a state has come back: the program loops for ever.",
            "Chaque pas est juste, et un état est revenu : le programme boucle sans fin.",
        ),
        Outcome::Limit(_) => Text(
            "Every step is right, and the next term would be too large.",
            "Chaque pas est juste, et le terme suivant serait trop grand.",
        ),
    }
}

fn with_source(program: &Program, source: &str) -> Result<Program, Finding> {
    let mut options = program.options.clone();
    let misread = |error| Finding::new(Mistake::Syntax, Details::of(&error).message.clone());
    options.set("program", source).map_err(misread)?;
    Program::new(&options).map_err(misread)
}
