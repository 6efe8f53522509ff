//! Checks a whole written trace.

use std::collections::VecDeque;

use super::diagnose::{as_written, check_step};
use super::finding::{Finding, Mistake};
use super::lines::{Line, lines};
use super::position::Position;
use super::reach::{Candidates, Reach};
use super::written::{CellNames, Written, split_store};
use crate::engine::{Fuel, Job, Outcome};
use crate::error::{Details, Error};
use crate::limits::{MAX_CHECK_WORK, MAX_SOURCE_BYTES};
use crate::locale::{Locale, Text};
use crate::options::Options;
use crate::program::Program;
use crate::say;
use crate::syntax::form::Syntax;
use crate::syntax::problem::{Fault, Problem};
use crate::syntax::{Term, alpha};
use crate::view::scribe::Scribe;

const ONE_TERM_A_LINE: Text = Text(
    " If this line goes on from the one above, join the two: each line is read as a term.",
    " Si cette ligne continue la précédente, réunissez-les : chaque ligne est lue comme un terme.",
);

pub struct Check {
    /// Final once the job is done.
    pub verdict: Verdict,
    scribe: Scribe,
    /// Those not yet checked.
    lines: VecDeque<Line>,
    /// There is at least one.
    candidates: Candidates,
    visited: Vec<Position>,
    /// The search for the first of `lines`, if that follows a `->*`.
    reach: Option<Reach>,
    allowance: Fuel,
}

#[derive(Default)]
pub struct Verdict {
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

impl Check {
    /// If `options` hold a program, the trace must start from it; otherwise its first line is the program.
    ///
    /// # Errors
    ///
    /// If the options are wrong. Whatever is wrong in the trace is in the verdict.
    pub fn new(text: &str, options: &Options) -> Result<Self, Error> {
        let mut options = options.clone();
        let is_imposed = options.get("program").is_some();
        if !is_imposed {
            options.set("program", "0")?;
        }
        let program = Program::new(&options)?;
        let mut check = Self {
            verdict: Verdict::default(),
            scribe: Scribe::new(&program, program.locale(), Syntax::AsTyped),
            lines: VecDeque::new(),
            candidates: Vec::new(),
            visited: Vec::new(),
            reach: None,
            allowance: Fuel(MAX_CHECK_WORK),
        };
        match check.begin(text, program, is_imposed) {
            Ok(start) => {
                check.verdict.start = Some(start.term.clone());
                check.arrive(vec![(start, CellNames::default())]);
            }
            Err(wrong) => check.verdict.wrong = Some(wrong),
        }
        Ok(check)
    }

    /// Reads the lines, and gives the position that they start from.
    fn begin(&mut self, text: &str, program: Program, is_imposed: bool) -> Result<Position, (usize, Finding)> {
        let (locale, grammar) = (program.locale(), &program.language.grammar);
        if text.len() > MAX_SOURCE_BYTES {
            let message = Problem { fault: Fault::TooLong, span: 0..0 }.text("", grammar, locale);
            return Err((1, Finding::new(Mistake::Syntax, message)));
        }
        let mut lines = lines(text, grammar.dialect);
        let empty = Text("There is no term to check.", "Il n’y a aucun terme à vérifier.").get(locale);
        let first = lines.front().ok_or_else(|| (1, Finding::new(Mistake::Syntax, empty.to_owned())))?;
        let mut start = Position::start(&program);
        // With the program given, a trace may begin with its first arrow.
        if !(is_imposed && first.has_arrow) {
            let scribe = &self.scribe;
            let written = Written::read(&first.text, &CellNames::default(), scribe).map_err(|own| first.blame(own))?;
            if !is_imposed {
                let program =
                    with_source(&program, split_store(&first.text, scribe).1).map_err(|own| first.blame(own))?;
                self.scribe = Scribe::new(&program, locale, Syntax::AsTyped);
                start = Position::start(&program);
                start.memory = written.store.unwrap_or(start.memory);
            } else if written.matches(&start.term, &start.memory, &CellNames::default()).is_some() {
                start = as_written(&start, &written);
            } else {
                let term = scribe.quote(&start.term);
                let message = say!(locale, "The trace must start from `{term}`.", "La trace doit partir de `{term}`.");
                return Err(first.blame(Finding::other(&message)));
            }
            lines.pop_front();
        }
        self.verdict.steps = lines.len();
        self.verdict.starred = lines.iter().filter(|line| line.is_starred).count();
        self.lines = lines;
        Ok(start)
    }

    /// Does a little work on `line`. Once that is done, gives where the run may be after it.
    fn follow(&mut self, line: &Line) -> Result<Option<Candidates>, Finding> {
        let (earliest, cells) = &self.candidates[0];
        if let Some(reach) = &mut self.reach {
            let is_over = !reach.advance(cells, &mut self.allowance);
            return self
                .reach
                .take_if(|_| is_over)
                .map(|reach| reach.finish(earliest, cells, &self.scribe))
                .transpose();
        }
        let written = Written::read(&line.text, cells, &self.scribe)?;
        if line.is_starred {
            self.reach = Some(Reach::new(earliest, written));
            return Ok(None);
        }
        let follows = |(position, cells): &(Position, CellNames)| {
            self.allowance.burn(position.term.size().into());
            let after = position.step().ok().filter(|_| self.allowance.is_left())?.after;
            written.matches(&after.term, &after.memory, cells).map(|cells| (as_written(&after, &written), cells))
        };
        let mut next: Candidates = self.candidates.iter().filter_map(follows).collect();
        if next.is_empty() {
            next.push(check_step(earliest, &written, cells, &self.scribe)?);
        }
        // `->*` may stand for no step at all, so only a single step can show a loop.
        self.visited.push(self.candidates.swap_remove(0).0);
        Ok(Some(next))
    }

    fn arrive(&mut self, candidates: Candidates) {
        self.candidates = candidates;
        if self.lines.is_empty() {
            let came_back = |last: &Position| self.visited.iter().position(|earlier| earlier.repeats(last));
            self.verdict.outcome = self.candidates.iter().find_map(|(last, _)| match last.state().step() {
                Err(Outcome::Limit(_)) => None,
                Err(outcome) => Some(outcome),
                Ok(_) => came_back(last).map(|first| Outcome::Loop { first: first as u64 }),
            });
        }
    }
}

impl Job for Check {
    fn is_done(&self) -> bool {
        self.lines.is_empty()
    }

    fn work(&mut self, fuel: &mut Fuel) {
        while fuel.is_left()
            && let Some(line) = self.lines.pop_front()
        {
            let allowed = self.allowance.0;
            match self.follow(&line) {
                Ok(Some(candidates)) => self.arrive(candidates),
                Ok(None) => self.lines.push_front(line),
                Err(mut finding) => {
                    if !line.has_arrow && self.lines.iter().any(|later| later.has_arrow) {
                        finding.message += ONE_TERM_A_LINE.get(self.scribe.locale);
                    }
                    self.verdict.wrong = Some(line.blame(finding));
                    self.lines.clear();
                }
            }
            fuel.burn(1 + allowed - self.allowance.0);
        }
    }
}

impl Verdict {
    pub fn starts_from(&self, program: &Program) -> bool {
        self.start.as_ref().is_some_and(|start| alpha::equivalent(start, &program.start().focus))
    }

    pub fn message(&self, locale: Locale) -> String {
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
    let read = options.set("program", source).and_then(|()| Program::new(&options));
    read.map_err(|error| Finding::new(Mistake::Syntax, Details::of(&error).message.clone()))
}
