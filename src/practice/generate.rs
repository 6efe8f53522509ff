//! Generates an exercise from a seed. A term starts as a digit and grows by one template at a time. An edit is kept if
//! it brings the run closer to the length, the rules and the ending that were asked for.
//!
//! Links hold only the seed, so what a seed gives must never change: a test pins it.

use super::configuration::Configuration;
use super::derivation;
use crate::base::error::Error;
use crate::base::fuel::Job;
use crate::base::limits::MAX_EXERCISE_STEPS;
use crate::base::random::SplitMix;
use crate::base::source::excerpt;
use crate::engine::Outcome;
use crate::engine::rule::Label;
use crate::program::Program;
use crate::program::options::{Options, Read, words};
use crate::say;
use crate::syntax::{print, read};
use crate::term::{Int, Name, Path, Term};

pub const DEFAULT_LENGTH: u64 = 4;
const ATTEMPTS: usize = 80;
const EDITS_PER_ATTEMPT: usize = 160;
/// Results stay small enough for mental arithmetic.
const MAX_BITS: u64 = 8;

/// In a template, this digit is a placeholder.
const BLANK: i64 = 9;
/// Terms that give an integer. A language takes those that it can read. `x` and `y` always hold integers.
const TEMPLATES: &[&str] = &[
    "9 + 9",
    "9 + 9",
    "9 - 9",
    "9 * 9",
    "let x = 9 in x + 9",
    "let x = 9 in x + x",
    "let x = 9 in 9 + x",
    "let x = 9 in x + (let x = 9 in x)",
    "(fun x -> x) 9",
    "(fun x -> x + 9) 9",
    "(fun x -> x + x) 9",
    "(fun x -> x * 9) (9 - 9)",
    "(fun x -> fun y -> x + y) 9 9",
    "(fun x -> fun y -> x) 9 9",
    "(fun x -> (fun x -> x + 9) x) 9",
    "(fun f -> f 9) (fun x -> x + 9)",
    "(fun f -> f (f 9)) (fun x -> x + 9)",
    "let f = fun x -> x + 9 in f 9",
    "fst (9, 9)",
    "snd (9, 9)",
    "(fun p -> fst p + snd p) (9, 9)",
    "if 9 < 9 then 9 else 9",
    "if 9 = 9 then 9 else 9",
    "ifthenelse (9 = 9, (9, 9))",
    "ifthenelse (true, (9, 9))",
    "x := 9; x",
    "x := 9; x + 9",
    "x := 9; x := x + 9; x",
    "if not (9 < 9) then 9 else 9",
];
/// Only tried while a required rule or ending is missing.
const RARE_TEMPLATES: &[&str] = &[
    "random 4",
    "let rec f n = if n = 0 then 9 else f (n - 1) in f 0",
    "let rec f n = if n = 0 then 9 else n + f (n - 1) in f 1",
    "(rec f x = x + 9) 9",
    "fst ((fun p -> p) (9, 9))",
    "fst (9 + 9, 9 + 9)",
    "ifthenelse ((fun p -> p) (false, (9, 9)))",
    "ifthenelse (true, (fun p -> p) (9, 9))",
    "while 9 < 0 do skip done; 9",
    "b := true; while b do b := false done; 9",
    "fun x -> (fun y -> y + 9) x",
    "fun f -> f (9 + 9)",
    "(9 + 9, 9 + 9)",
];
const STUCK_TEMPLATES: &[&str] =
    &["9 9", "9 + (fun x -> x)", "(fun f -> f 9) 9", "9 / 0", "9 + true", "fst 9", "if 9 then 9 else 9"];

/// The rules that an exercise for `program`'s language and for `task` can be asked to use.
pub(crate) fn known_rules(program: &Program, task: &str) -> Vec<Label> {
    if task == "derivation" {
        return derivation::labels(program);
    }
    let semantics = program.semantics();
    semantics.all_axioms().map(|axiom| axiom.label).chain(semantics.all_frames().map(|frame| frame.label)).collect()
}

/// The program for the options `exercise`, `length`, `rules` and `ending`.
///
/// # Errors
///
/// If the options are wrong, or no such program is found.
pub(crate) fn program(options: &Options) -> Result<String, Error> {
    let mut blank = options.clone();
    blank.set("program", "0")?;
    blank.unset("seed");
    blank.unset("choices");
    blank.unset("max-steps");
    let program = Program::new(&blank)?;
    let (locale, length) = (program.locale(), options.number("length").unwrap_or(DEFAULT_LENGTH));
    if !(1..=MAX_EXERCISE_STEPS).contains(&length) {
        return Err(Error::in_call(say!(
            locale,
            "`length` goes from 1 to {MAX_EXERCISE_STEPS} steps, not {length}.",
            "`length` va de 1 à {MAX_EXERCISE_STEPS} pas, et non {length}."
        )));
    }
    if is_derivation(&program) {
        program.derivation(1)?;
    }
    let known: Vec<_> = known_rules(&program, options.text("task")).iter().map(|label| label.id).collect();
    let wanted: Vec<_> = words(options.text("rules")).collect();
    if let Some(unknown) = wanted.iter().find(|id| !known.contains(id)) {
        let (unknown, known) = (excerpt(unknown), known.join(", "));
        return Err(Error::in_call(say!(
            locale,
            "In `rules`, there is no rule `{unknown}` here (known: {known}).",
            "Dans `rules`, il n’y a pas de règle `{unknown}` ici (connues : {known})."
        )));
    }
    let random = SplitMix(options.number("exercise").unwrap_or(0));
    let mut generator =
        Generator { program: &program, length, wanted, ends_stuck: options.text("ending") == "stuck", random };
    let templates = [TEMPLATES, if generator.ends_stuck { STUCK_TEMPLATES } else { &[] }, RARE_TEMPLATES]
        .map(|texts| parse_templates(texts, &program));
    let term = (0..ATTEMPTS).find_map(|_| generator.grow(&templates)).ok_or_else(|| {
        Error::in_call(say!(
            locale,
            "No exercise of {} was found with these rules and this ending. Try another length, or ask for less.",
            "Aucun exercice de {} n’a été trouvé avec ces règles et cette fin. Essayez une autre longueur, ou \
             demandez moins.",
            locale.steps(length)
        ))
    })?;
    Ok(print::plain(&term, &program.language.grammar))
}

fn is_derivation(program: &Program) -> bool {
    program.options.text("task") == "derivation"
}

/// The templates that are closed terms of the language, each followed by a copy with `x` and `y` swapped.
fn parse_templates(texts: &[&str], program: &Program) -> Vec<Term> {
    let swap = |c| match c {
        'x' => 'y',
        'y' => 'x',
        _ => c,
    };
    let mut templates = Vec::new();
    for text in texts {
        for text in [(*text).to_owned(), text.chars().map(swap).collect()] {
            let template = read::term(&text, &program.language.grammar).ok();
            templates.extend(
                template.filter(|template| program.has_store() || template.free().variables().next().is_none()),
            );
        }
    }
    templates
}

struct Generator<'a> {
    program: &'a Program,
    length: u64,
    wanted: Vec<&'a str>,
    ends_stuck: bool,
    random: SplitMix,
}

/// How far a term is from what was asked for. Requirements count before steps.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Distance {
    /// The required rules that are not used, plus one if the ending is wrong.
    requirements: usize,
    steps: u64,
}

impl Generator<'_> {
    fn grow(&mut self, [usual, stuck, rare]: &[Vec<Term>; 3]) -> Option<Term> {
        let mut term = self.digit();
        let mut distance = self.distance(&term)?;
        for _ in 0..EDITS_PER_ATTEMPT {
            let templates = [usual, usual, stuck, rare][if distance.requirements > 0 { self.below(4) } else { 0 }];
            let is_usual = std::ptr::eq(templates, usual);
            let Some(next) = self.pick(templates).and_then(|template| self.combine(&term, template)) else { continue };
            let Some(next_distance) = self.distance(&next) else { continue };
            // Adding steps too early leaves no room to meet the requirements. It is allowed now and then, since some
            // rules only appear when two templates are combined.
            let may_lengthen = is_usual && (distance.requirements == 0 || self.below(8) == 0);
            if next_distance.requirements < distance.requirements || (next_distance < distance && may_lengthen) {
                (term, distance) = (next, next_distance);
            }
            if distance == (Distance { requirements: 0, steps: 0 }) {
                return Some(term);
            }
        }
        None
    }

    /// `term` with `template` in place of one of its numbers, or `template` with `term` in place of one of its blanks.
    fn combine(&mut self, term: &Term, template: &Term) -> Option<Term> {
        let mut template = template.clone();
        let paths_where = |term: &Term, wanted: fn(&Int) -> bool| -> Vec<Path> {
            let found = term.subterms_with_paths().filter(|(_, subterm)| subterm.as_int().is_some_and(wanted));
            found.map(|(path, _)| path).collect()
        };
        let (blanks, numbers) = (paths_where(&template, |n| *n == Int::Small(BLANK)), paths_where(term, |_| true));
        let (place, wraps) = (self.pick(&numbers)?, self.below(4) == 0);
        let holds_integer = |x: &Name| matches!(&*x.text(), "x" | "y");
        let scope: Vec<_> = term.binders_above(place).into_iter().map(|(x, _)| x).filter(holds_integer).collect();
        for path in &blanks {
            let variable = self.pick(&scope).filter(|_| !wraps && self.below(2) == 0);
            template = template.with(path, &variable.map_or_else(|| self.digit(), |&x| Term::var(x)));
        }
        Some(if wraps { template.with(self.pick(&blanks)?, term) } else { term.with(place, &template) })
    }

    /// `None` if the run is too long, too large or wrongly stuck, which more growth cannot repair.
    fn distance(&self, term: &Term) -> Option<Distance> {
        let mut state = Configuration::start(self.program).with_term(term).state();
        let mut used = Vec::new();
        let outcome = loop {
            match state.step() {
                Ok(fired) => used.push(fired.axiom.label.id),
                Err(outcome) => break outcome,
            }
            used.extend(state.context.links().map(|link| link.frame.label.id));
            let is_small =
                state.focus.as_int().is_none_or(|n| Int::Small(-1 << MAX_BITS) < *n && *n < Int::Small(1 << MAX_BITS));
            if state.count > self.length || !is_small || state.size() > 24 + 6 * self.length {
                return None;
            }
        };
        let is_stuck = outcome == Outcome::Stuck;
        if is_stuck && !self.ends_stuck {
            return None;
        }
        if is_derivation(self.program) && !self.wanted.is_empty() {
            let derivation = self.program.with_term(term).derivation(usize::MAX / 2).ok()?.finished();
            used = derivation.judgements.iter().filter_map(|own| Some(own.rule?.0.label.id)).collect();
        }
        let missing = self.wanted.iter().filter(|id| !used.contains(id)).count();
        Some(Distance {
            requirements: missing + usize::from(is_stuck != self.ends_stuck),
            steps: self.length - state.count,
        })
    }

    fn digit(&mut self) -> Term {
        Term::int(Int::Small(1 + self.below(9) as i64))
    }

    fn below(&mut self, n: usize) -> usize {
        (self.random.next() % n.max(1) as u64) as usize
    }

    fn pick<'t, T>(&mut self, items: &'t [T]) -> Option<&'t T> {
        items.get(self.below(items.len()))
    }
}
