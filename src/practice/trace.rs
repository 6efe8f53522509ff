//! Checks a whole written trace: one term a line, each after an optional arrow.

use std::collections::VecDeque;

use super::diagnose::{as_written, check_step};
use super::finding::{Finding, Mistake, Place};
use super::position::{Position, may_draw};
use super::written::{CellNames, Written, split_store};
use crate::engine::graph::drawn_below;
use crate::engine::rule::Storage;
use crate::engine::{Fuel, Outcome};
use crate::error::{Details, Error};
use crate::limits::{MAX_CHECK_WORK, MAX_DRAWS_TRIED, MAX_LOOKAHEAD_STEPS, MAX_SOURCE_BYTES};
use crate::locale::{Locale, Text};
use crate::options::Options;
use crate::program::Program;
use crate::say;
use crate::syntax::form::Syntax;
use crate::syntax::lexer::{self, Lexeme};
use crate::syntax::problem::{Fault, Problem};
use crate::syntax::rewrite::subterms;
use crate::syntax::{Int, Term, alpha};
use crate::view::scribe::Scribe;

/// One that starts another comes after it.
const ARROWS: &[&str] = &["-->", "->", "→", "⟶", "⇝ᵥ", "⇝ₙ", "⇝", "~>", "↦"];
const STARS: &[&str] = &["*", "∗", "^*"];

pub struct Verdict {
    /// The first wrong line, from 1, and what is wrong there. A `Place::Text` counts from the start of the trace.
    pub wrong: Option<(usize, Finding)>,
    /// How the run ends, if the trace is right and follows it that far.
    pub outcome: Option<Outcome>,
    /// The term that the trace starts from.
    pub start: Option<Term>,
}

struct Line<'t> {
    number: usize,
    offset: usize,
    text: &'t str,
    has_arrow: bool,
    is_starred: bool,
}

/// Where the run may be after the lines so far. A term does not show the memory, so `->*` can leave several.
type Candidates = Vec<(Position, CellNames)>;

/// If `options` hold a program, the trace must start from it; otherwise its first line is the program.
///
/// # Errors
///
/// If the options are wrong. Whatever is wrong in the trace is in the verdict.
pub fn check(text: &str, options: &Options) -> Result<Verdict, Error> {
    let mut options = options.clone();
    let is_imposed = options.get("program").is_some();
    if !is_imposed {
        options.set("program", "0")?;
    }
    let program = Program::new(&options)?;
    let mut verdict = Verdict { wrong: None, outcome: None, start: None };
    verdict.wrong = follow(text, program, is_imposed, &mut verdict).err();
    Ok(verdict)
}

impl Verdict {
    pub fn starts_from(&self, program: &Program) -> bool {
        self.start.as_ref().is_some_and(|start| alpha::equivalent(start, &program.start().focus))
    }

    pub fn message(&self, locale: Locale) -> String {
        let text = match (&self.wrong, self.outcome) {
            (Some((_, finding)), _) => return finding.message.clone(),
            (_, None) => Text(
                "Every step is right, but the last term can still take a step.",
                "Chaque pas est juste, mais le dernier terme peut encore faire un pas.",
            ),
            (_, Some(outcome)) => ending(outcome),
        };
        text.get(locale).to_owned()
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

fn follow(text: &str, mut program: Program, is_imposed: bool, verdict: &mut Verdict) -> Result<(), (usize, Finding)> {
    let (locale, grammar) = (program.locale(), &program.language.grammar);
    if text.len() > MAX_SOURCE_BYTES {
        let message = Problem { fault: Fault::TooLong, span: 0..0 }.text("", grammar, locale);
        return Err((1, Finding::new(Mistake::Syntax, message)));
    }
    let (bare, arrows) = without_arrows_and_comments(text, &program);
    let lines = lines(&bare, &arrows);
    let empty = Text("There is no term to check.", "Il n’y a aucun terme à vérifier.").get(locale);
    let first = lines.first().ok_or_else(|| (1, Finding::new(Mistake::Syntax, empty.to_owned())))?;
    let mut scribe = Scribe::new(&program, locale, Syntax::AsTyped);
    // With the program given, a trace may begin with its first arrow.
    let states_start = !(is_imposed && first.has_arrow);
    let mut start = Position::start(&program);
    if states_start {
        let written = Written::read(first.text, &CellNames::default(), &scribe).map_err(|own| first.blame(own))?;
        if !is_imposed {
            program = with_source(&program, split_store(first.text, &scribe).1).map_err(|own| first.blame(own))?;
            scribe = Scribe::new(&program, locale, Syntax::AsTyped);
            start = Position::start(&program);
            start.memory = written.store.unwrap_or(start.memory);
        } else if written.matches(&start.term, &start.memory, &CellNames::default()).is_some() {
            start = as_written(&start, &written);
        } else {
            let term = scribe.quote(&start.term);
            let message = say!(locale, "The trace must start from `{term}`.", "La trace doit partir de `{term}`.");
            return Err(first.blame(Finding::other(&message)));
        }
    }
    verdict.start = Some(start.term.clone());

    let (mut candidates, mut visited) = (vec![(start, CellNames::default())], Vec::new());
    let mut fuel = Fuel(MAX_CHECK_WORK);
    for line in &lines[usize::from(states_start)..] {
        let next = advance(&candidates, line, &scribe, &mut fuel).map_err(|finding| line.blame(finding))?;
        // `->*` may stand for no step at all, so it shows no loop.
        if !line.is_starred {
            visited.push(candidates.swap_remove(0).0);
        }
        candidates = next;
    }
    let came_back = |last: &Position| visited.iter().position(|earlier| earlier.repeats(last));
    verdict.outcome = candidates.iter().find_map(|(last, _)| match last.state().step() {
        Err(Outcome::Limit(_)) => None,
        Err(outcome) => Some(outcome),
        Ok(_) => came_back(last).map(|first| Outcome::Loop { first: first as u64 }),
    });
    Ok(())
}

fn with_source(program: &Program, source: &str) -> Result<Program, Finding> {
    let mut options = program.options.clone();
    let read = options.set("program", source).and_then(|()| Program::new(&options));
    read.map_err(|error| Finding::new(Mistake::Syntax, Details::of(&error).message.clone()))
}

/// The candidates after `line`. There is at least one, before and after.
fn advance(from: &Candidates, line: &Line, scribe: &Scribe, fuel: &mut Fuel) -> Result<Candidates, Finding> {
    let (earliest, cells) = &from[0];
    let written = Written::read(line.text, cells, scribe)?;
    if line.is_starred {
        return search(earliest, &written, cells, scribe, fuel);
    }
    let follows = |(position, cells): &(Position, CellNames)| {
        fuel.burn(position.term.size().into());
        let after = position.step().ok().filter(|_| fuel.is_left())?.after;
        written.matches(&after.term, &after.memory, cells).map(|cells| (as_written(&after, &written), cells))
    };
    let next: Candidates = from.iter().filter_map(follows).collect();
    if next.is_empty() { Ok(vec![check_step(earliest, &written, cells, scribe)?]) } else { Ok(next) }
}

/// The states that `written` describes, any number of steps from `from`.
fn search(
    from: &Position,
    written: &Written,
    cells: &CellNames,
    scribe: &Scribe,
    fuel: &mut Fuel,
) -> Result<Candidates, Finding> {
    let storage = from.setup.semantics.storage;
    let is_ambiguous = !matches!(storage, Storage::None) && written.store.is_none();
    let (mut found, mut pending) = (Candidates::new(), VecDeque::from([from.state()]));
    let (mut last, mut is_cut) = (from.setup.max_steps, false);
    while let Some(mut state) = pending.pop_front() {
        // The size of a state counts the cells being forced too.
        if matches!(storage, Storage::Heap { .. }) || state.size() == u64::from(written.term.size()) {
            let position = Position::of(&state);
            fuel.burn(state.context.depth().into());
            if let Some(cells) = written.matches(&position.term, &position.memory, cells) {
                found.push((as_written(&position, written), cells));
                last = last.min(state.count + if is_ambiguous { MAX_LOOKAHEAD_STEPS } else { 0 });
            }
        }
        let before = state.memory.clone();
        let Ok(fired) = state.step() else { continue };
        fuel.burn(fired.work);
        if state.count > last || !fuel.is_left() {
            is_cut = true;
            break;
        }
        let Some(bound) = drawn_below(&fired.redex, &before, &state.memory) else {
            pending.push_back(state);
            continue;
        };
        is_cut |= *bound > Int::Small(MAX_DRAWS_TRIED);
        // A large draw is likeliest to be one of the numbers written.
        let small = (0..MAX_DRAWS_TRIED).map(|m| Term::int(Int::Small(m)));
        let seeded = state.focus.clone();
        let large = subterms(&written.term).chain([&seeded]).filter(|m| !may_draw(m, &Int::Small(MAX_DRAWS_TRIED)));
        for focus in small.chain(large.cloned()).filter(|m| may_draw(m, bound)) {
            fuel.burn(MAX_DRAWS_TRIED as u64);
            state.focus = focus;
            pending.push_back(state.clone());
        }
    }
    if !found.is_empty() {
        return Ok(found);
    }
    let never = match is_cut {
        true => Text(
            "This term was not reached before the search hit its limit. Write a term in between.",
            "Ce terme n’a pas été atteint avant la limite de la recherche. Écrivez un terme intermédiaire.",
        ),
        false => Text("No number of steps leads to this term.", "Aucun nombre de pas ne mène à ce terme."),
    };
    let usual = check_step(from, written, cells, scribe).err().filter(|finding| finding.mistake != Mistake::Other);
    Err(usual.unwrap_or_else(|| Finding::other(never.get(scribe.locale))))
}

/// The text with spaces for the bytes of both, and for each line whether it had an arrow and a star. Arrows go first,
/// since `-->` would start a comment.
fn without_arrows_and_comments(text: &str, program: &Program) -> (String, Vec<(bool, bool)>) {
    let (mut bare, mut arrows) = (String::new(), Vec::new());
    for line in text.split_inclusive('\n') {
        let after_arrow = ARROWS.iter().find_map(|arrow| line.trim_start().strip_prefix(arrow));
        let after_star = after_arrow.and_then(|rest| STARS.iter().find_map(|star| rest.strip_prefix(star)));
        // In a comment, `->*)` closes it.
        let after_star = after_star.filter(|rest| !rest.starts_with(')'));
        let rest = after_star.or(after_arrow).unwrap_or(line);
        bare.extend(std::iter::repeat_n(' ', line.len() - rest.len()));
        bare += rest;
        arrows.push((after_arrow.is_some(), after_star.is_some()));
    }
    let tokens = lexer::tokens(&bare, program.language.grammar.dialect);
    let mut bytes = bare.into_bytes();
    for comment in tokens.into_iter().filter(|token| token.lexeme == Lexeme::Comment) {
        let bytes = bytes.get_mut(comment.span).unwrap_or_default();
        bytes.iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
    }
    (String::from_utf8(bytes).unwrap_or_default(), arrows)
}

/// The lines that hold a term. An arrow that stands alone belongs to the next one.
fn lines<'t>(bare: &'t str, arrows: &[(bool, bool)]) -> Vec<Line<'t>> {
    let (mut lines, mut offset, mut pending) = (Vec::new(), 0, (false, false));
    for (index, (text, &(has_arrow, is_starred))) in bare.split_inclusive('\n').zip(arrows).enumerate() {
        pending = (pending.0 || has_arrow, pending.1 || is_starred);
        if !text.trim().is_empty() {
            let (has_arrow, is_starred) = std::mem::take(&mut pending);
            lines.push(Line { number: index + 1, offset, text: text.trim_end(), has_arrow, is_starred });
        }
        offset += text.len();
    }
    lines
}

impl Line<'_> {
    fn blame(&self, mut finding: Finding) -> (usize, Finding) {
        if let Some(Place::Text(span)) = &mut finding.place {
            *span = span.start + self.offset..span.end + self.offset;
        }
        (self.number, finding)
    }
}
