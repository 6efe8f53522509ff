use crate::base::error::Details;
use crate::base::fuel::Job;
use crate::engine::derivation::Derivation;
use crate::engine::run::Run;
use crate::export::{Command, Format, Report};
use crate::program::options::Options;
use crate::program::{Program, link};
use crate::syntax::{print, read};
use crate::term::Sugar;
use crate::term::rewrite::map_bottom_up;
use crate::term::substitute::{first_primed, substitute, with_binder};
use crate::term::{Term, alpha};
use crate::view::notes;
use serde_json::Value;

/// `settings` is written as in a link: `language=fun&naive`.
pub(crate) fn options(settings: &str, source: &str) -> Options {
    let mut options = Options::default();
    assert_eq!(link::decode(settings, &mut options), []);
    options.set("program", source).unwrap();
    options
}

pub(crate) fn program(settings: &str, source: &str) -> Program {
    Program::new(&options(settings, source)).unwrap_or_else(|error| panic!("{source}: {error}"))
}

pub(crate) fn run(settings: &str, source: &str) -> Run {
    program(settings, source).run().finished()
}

pub(crate) fn derive(program: &Program) -> Derivation {
    program.derivation(usize::MAX / 2).unwrap().finished()
}

pub(crate) fn json(command: Command, settings: &str, source: &str) -> Value {
    let report = Report::new(command, &options(settings, source)).unwrap_or_else(|error| panic!("{source}: {error}"));
    serde_json::from_str(&report.to_string(Format::Json).unwrap()).unwrap()
}

pub(crate) fn message(settings: &str, source: &str) -> String {
    Program::new(&options(settings, source)).err().unwrap_or_else(|| panic!("{source} was accepted")).to_string()
}

#[track_caller]
pub(crate) fn reads_as(language: &str, typed: &str, tidy: &str) {
    let [a, b] = [typed, tidy].map(|source| program(&format!("language={language}"), source).term);
    assert!(alpha::equivalent(&a, &b), "{typed} was read as {a:?}");
}

pub(crate) fn notes(program: &Program) -> Vec<String> {
    notes::notes(program, program.locale()).into_iter().map(|note| note.text).collect()
}

/// Each source, with carets under what is blamed, and its message in both locales.
pub(crate) fn mistakes_table(mistakes: &[(&str, &str)]) -> String {
    let mut table = String::new();
    for (language, source) in mistakes.iter().copied() {
        let [en, fr] = ["en", "fr"].map(|locale| {
            Program::new(&options(&format!("language={language}&locale={locale}"), source))
                .err()
                .unwrap_or_else(|| panic!("{source} was accepted"))
        });
        let span = Details::of(&en).span.clone().unwrap();
        let [before, marked] = [&source[..span.start], &source[span]].map(|text| text.chars().count());
        let source = source.replace('\n', "⏎");
        table += &format!("{source}    [{language}]\n{}{}\n{en}\n{fr}\n\n", " ".repeat(before), "^".repeat(marked));
    }
    table
}

pub(crate) fn printed(program: &Program, term: &Term) -> String {
    print::plain(term, &program.language.grammar)
}

/// Compares two terms after parsing, up to α.
#[track_caller]
pub(crate) fn assert_same(program: &Program, actual: &Value, expected: &Value) {
    let parse = |text: &Value| read::term(text.as_str().unwrap(), &program.language.grammar).unwrap();
    assert!(alpha::equivalent(&parse(actual), &parse(expected)), "{actual} is not {expected}");
}

/// `Rule(premise premise …)`.
pub(crate) fn shape(tree: &Value) -> String {
    let rule = tree["rule"].as_str().unwrap_or("?");
    let premises: Vec<_> = tree["premises"].as_array().unwrap().iter().map(shape).collect();
    if premises.is_empty() { rule.to_owned() } else { format!("{rule}({})", premises.join(" ")) }
}

/// Where tests leave files, to be looked at.
pub(crate) fn scratch_folder() -> &'static str {
    const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/target/tmp");
    std::fs::create_dir_all(FOLDER).unwrap();
    FOLDER
}

/// The same term as the core grammar writes it.
pub(crate) fn without_sugar(term: &Term) -> Term {
    map_bottom_up(term, |node| {
        let node = Term::written(node.kind().clone(), Sugar::None, node.origin());
        uncover_constant(&node).unwrap_or(node)
    })
}

/// In `fun opif -> if …`, writing the `if` out would put the constant under a binder of its name.
fn uncover_constant(node: &Term) -> Option<Term> {
    let (y, scope) = node.binder()?;
    let body = node.child(scope).filter(|body| y.hidden_constant().is_some_and(|c| body.free().contains(c)))?;
    let fresh = first_primed(y, &[body]);
    Some(with_binder(node, fresh, substitute(body, y, &Term::var(fresh))))
}

pub(crate) const FACT: &str = "let rec fact n = if n = 0 then 1 else n * fact (n - 1) in fact";
pub(crate) const FIB: &str = "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib";
pub(crate) const SUM: &str = "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum";
