use petitpas::internal::engine::run::Run;
use petitpas::internal::engine::{Job, derivation::Derivation};
use petitpas::internal::syntax::{Term, alpha, print, read};
use petitpas::internal::{Program, link};
use petitpas::{Command, Format, Options, Report};
use serde_json::Value;

/// `settings` is written as in a link: `language=fun&naive`.
pub fn options(settings: &str, source: &str) -> Options {
    let mut options = Options::default();
    assert_eq!(link::decode(settings, &mut options), []);
    options.set("program", source).unwrap();
    options
}

pub fn program(settings: &str, source: &str) -> Program {
    Program::new(&options(settings, source)).unwrap_or_else(|error| panic!("{source}: {error}"))
}

pub fn run(settings: &str, source: &str) -> Run {
    program(settings, source).run().finished()
}

pub fn derive(program: &Program) -> Derivation {
    program.derivation(usize::MAX / 2).unwrap().finished()
}

pub fn json(command: Command, settings: &str, source: &str) -> Value {
    let report = Report::new(command, &options(settings, source)).unwrap_or_else(|error| panic!("{source}: {error}"));
    serde_json::from_str(&report.to_string(Format::Json).unwrap()).unwrap()
}

pub fn message(settings: &str, source: &str) -> String {
    Program::new(&options(settings, source)).err().unwrap_or_else(|| panic!("{source} was accepted")).to_string()
}

pub fn printed(program: &Program, term: &Term) -> String {
    print::plain(term, &program.language.grammar)
}

/// Compares two terms after parsing, up to α.
#[track_caller]
pub fn assert_same(program: &Program, actual: &Value, expected: &Value) {
    let parse = |text: &Value| read::term(text.as_str().unwrap(), &program.language.grammar).unwrap();
    assert!(alpha::equivalent(&parse(actual), &parse(expected)), "{actual} is not {expected}");
}

/// `Rule(premise premise …)`.
pub fn shape(tree: &Value) -> String {
    let rule = tree["rule"].as_str().unwrap_or("?");
    let premises: Vec<_> = tree["premises"].as_array().unwrap().iter().map(shape).collect();
    if premises.is_empty() { rule.to_owned() } else { format!("{rule}({})", premises.join(" ")) }
}

pub const FACT: &str = "let rec fact n = if n = 0 then 1 else n * fact (n - 1) in fact";
pub const FIB: &str = "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib";
pub const SUM: &str = "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum";
