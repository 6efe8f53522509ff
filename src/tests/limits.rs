//! Inputs and runs at and beyond each limit. They run on a small stack, as they must in a browser.

use super::support::*;
use super::views::draw_everything;
use crate::base::fuel::Job;
use crate::base::limits::{Limit, MAX_DIGITS, MAX_NESTING, MAX_SOURCE_BYTES};
use crate::engine::Outcome;
use crate::export::{Command, Format, Report};

fn ends(settings: &str, source: &str) -> (Outcome, String) {
    let program = program(settings, source);
    let run = program.run().finished();
    draw_everything(&program, &run, &[0, run.count() / 2, run.count()]);
    (run.outcome().unwrap(), run.result().map(|result| printed(&program, &result)).unwrap_or_default())
}

#[test]
fn long_chains_do_not_nest() {
    let value = |result: &str| (Outcome::Value, result.to_owned());
    assert_eq!(ends("", &format!("let x = 0 in {} x", "let x = x + 1 in ".repeat(10_000))), value("10000"));
    assert_eq!(ends("language=lea", &format!("0{}", " + 1".repeat(20_000))), value("20000"));
    assert_eq!(ends("", &format!("{}true", "true && ".repeat(10_000))), value("true"));
    assert_eq!(ends("", &format!("{}7", "if false then 0 else ".repeat(10_000))), value("7"));
    assert_eq!(ends("language=imp", &format!("x := 0; {} x", "x := x + 1; ".repeat(10_000))), value("10000"));
    assert_eq!(
        ends("language=lambda&strategy=normal", &format!("(λy. {}y) x", "λx. ".repeat(10_000))).0,
        Outcome::NormalForm
    );
    let distinct: String = (1..=10_000).map(|i| format!("let x{i} = x{} + 1 in ", i - 1)).collect();
    assert_eq!(ends("", &format!("let x0 = 0 in {distinct} x10000")), value("10000"));
}

#[test]
fn nesting_is_bounded() {
    let nested = |depth| format!("{}1{}", "(1 + ".repeat(depth), ")".repeat(depth));
    assert_eq!(ends("", &nested(MAX_NESTING)).1, (MAX_NESTING + 1).to_string());
    for source in [nested(MAX_NESTING + 1), "(".repeat(100_000), "let x = ".repeat(100_000), "if ".repeat(100_000)] {
        assert!(message("", &source).contains("limit of 500 levels"));
    }
    assert!(message("", &"(*".repeat(100_000)).contains("never closed"));
}

#[test]
fn source_is_bounded() {
    let padded = |length: usize| format!("1 (*{}*)", "x".repeat(length - 6));
    assert_eq!(ends("", &padded(MAX_SOURCE_BYTES)).1, "1");
    assert!(message("", &padded(MAX_SOURCE_BYTES + 1)).contains("limit of 2,000,000 bytes"));
}

#[test]
fn integers_are_bounded() {
    assert_eq!(ends("", &format!("{} + 0", "9".repeat(MAX_DIGITS))).1.len(), MAX_DIGITS);
    assert!(message("", &"9".repeat(MAX_DIGITS + 1)).contains("limit of 100,000 digits"));
    let squaring = "let rec f n = f (n * n) in f 2";
    assert_eq!(ends("", squaring).0, Outcome::Limit(Limit::Digits));
    assert_eq!(program("", squaring).machine().finished().outcome(), Some(Outcome::Limit(Limit::Digits)));
    assert_eq!(derive(&program("", squaring)).end.unwrap().outcome, Outcome::Limit(Limit::Digits));
}

#[test]
fn a_term_that_doubles_stops_at_the_node_limit() {
    let too_large = Outcome::Limit(Limit::Nodes);
    let doubling = "let rec f p = f (p, p) in f 0";
    assert_eq!(ends("", doubling).0, too_large);
    assert_eq!(derive(&program("", doubling)).end.unwrap().outcome, too_large);
    assert_eq!(program("", doubling).machine().finished().outcome(), Some(too_large));
    let shared = format!("λz. let p = z in {} p", "let p = ⟨p, p⟩ in ".repeat(40));
    assert_eq!(ends("language=lambda&strategy=normal", &shared).0, too_large);
    // In the heap it is small; read back, it is not.
    assert_eq!(json(Command::Run, "language=lambda&strategy=need", &format!("({shared}) 0"))["outcome"], "limit");
}

#[test]
fn deep_recursion_needs_no_stack() {
    assert_eq!(ends("", &format!("{SUM} 30000")).1, "450015000");
    assert_eq!(ends("max-steps=100000", "let rec f n = 1 + f (n + 1) in f 0").0.id(), "limit");
    assert_eq!(ends("language=lambda&strategy=need&max-steps=100000", "Ω").0.id(), "limit");
    let list = "let rec up n = if n = 0 then 0 else (n, up (n - 1)) in up 20000";
    assert!(ends("env", list).1.starts_with("(20000, (19999, "));
}

#[test]
fn what_one_call_returns_is_bounded() {
    let report = Report::new(Command::Steps, &options("", &format!("{SUM} 5000"))).unwrap();
    assert!(report.to_string(Format::Json).unwrap_err().to_string().contains("limit of 50,000,000 bytes"));
    let folded = Report::new(Command::Derive, &options("", &format!("{FIB} 20"))).unwrap();
    assert!(folded.notes().concat().contains("folded"));
}

#[test]
fn arithmetic_on_long_integers_is_bounded_wherever_they_are_kept() {
    let (long, too_much) = ("7".repeat(49_000), Outcome::Limit(Limit::Arithmetic));
    let runaways = [
        ("", format!("let rec f n = let square = {long} * {long} in f (n + 1) in f 0")),
        ("env", format!("let rec f x = let square = x * x in 1 + f (x + 1) in f {long}")),
        ("language=imp", format!("x := {long}; while true do y := x * x; x := x + 1 done")),
        ("language=lambda&strategy=need", format!("(λf. f f {long}) (λf x. ifthenelse ⟨x * x = 0, ⟨0, f f (x + 1)⟩⟩)")),
    ];
    for (settings, source) in runaways {
        let program = program(settings, &source);
        let (run, end) = (program.run().finished(), derive(&program).end.unwrap());
        assert_eq!((run.outcome(), end.outcome), (Some(too_much), too_much), "{settings}");
        assert!(run.count() < 1000, "{settings}");
        if let Ok(program) = program.for_machine() {
            assert_eq!(program.machine().finished().outcome(), Some(too_much), "{settings}");
        }
    }
}

#[test]
fn integers_that_pile_up_count_towards_the_size_of_the_term() {
    let too_large = Some(Outcome::Limit(Limit::Nodes));
    for source in ["let rec fib a b = (a, fib b (a + b)) in fib 0 1", "let rec f x = x + f (2 * x) in f 1"] {
        let program = program("", source);
        assert_eq!(program.run().finished().outcome(), too_large, "{source}");
        assert_eq!(derive(&program).end.map(|end| end.outcome), too_large, "{source}");
        assert_eq!(program.for_machine().unwrap().machine().finished().outcome(), too_large, "{source}");
    }
    let shared = format!("let p = {} in {} p", "7".repeat(49_000), "let p = (p, p) in ".repeat(15));
    assert_eq!(run("", &shared).outcome(), too_large);
}

#[test]
fn long_integers_stop_neither_a_factorial_nor_the_search_for_a_loop() {
    assert_eq!(json(Command::Run, "", &format!("{FACT} 25205"))["result"].as_str().unwrap().len(), 99_996);
    let same_square = format!("let rec f x = let square = x * x in f x in f {}", "7".repeat(49_000));
    assert_eq!(run("", &same_square).outcome().unwrap().id(), "loop");
}

#[test]
fn long_integers_count_towards_what_a_derivation_keeps() {
    let kept = |x: &str| {
        let source = format!("let rec f x n = if n = 0 then 0 else f x (n - 1) in f {x} 100");
        program("", &source).derivation(3000).unwrap().finished().judgements.len()
    };
    assert!(kept(&"7".repeat(MAX_DIGITS)) < kept("7") / 2);
}
