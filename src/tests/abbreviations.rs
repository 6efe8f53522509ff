//! Functions and encodings, written by their names.

use super::support::*;
use crate::base::fuel::Job;
use crate::base::locale::Locale;
use crate::engine::Outcome;
use crate::export::{Command, Format, Report};
use crate::session::{Next, Room, Session, Trace, View};
use crate::view::printer::Printer;
use crate::view::step::verdict;

const FACT: &str = "let rec fact n = if n = 0 then 1 else n * fact (n - 1) in fact 3";
const BODY: &str = "if n = 0 then 1 else n * fact (n - 1)";

fn trace(settings: &str, source: &str, step: u64) -> Trace {
    let options = options(&format!("{settings}&step={step}"), source);
    let session = Session::new(&options, Locale::En, None).unwrap();
    session.work(View::Steps, u64::MAX);
    session.trace(Room { lines: 0, nodes: 130, columns: 200 }, &[], &options, Locale::En)
}

fn term(settings: &str, source: &str, step: u64) -> String {
    trace(settings, source, step).step.term.line().text()
}

#[test]
fn factorial_reads_as_on_a_board() {
    let lines: Vec<_> = (0..9).map(|step| term("", FACT, step)).collect();
    let expected = [
        FACT,
        &format!("let fact = fun n → {BODY} in fact 3"),
        "fact 3",
        "if 3 = 0 then 1 else 3 * fact (3 - 1)",
        "if false then 1 else 3 * fact (3 - 1)",
        "3 * (rec fact) (3 - 1)",
        "3 * fact (3 - 1)",
        "3 * fact 2",
        "3 * (if 2 = 0 then 1 else 2 * fact (2 - 1))",
    ];
    assert_eq!(lines, expected);
}

#[test]
fn the_explanation_writes_out_the_function_that_its_step_is_about() {
    let sides = |step| match &trace("", FACT, step).step.next {
        Next::Step(next) => [next.redex.text(), next.contractum.text()],
        _ => panic!("no step"),
    };
    assert_eq!(sides(5), [format!("rec fact n = {BODY}"), format!("fun n → {BODY}")]);
    assert_eq!(sides(7)[0], format!("(fun n → {BODY}) 2"));
}

#[test]
fn each_click_opens_one_level() {
    assert_eq!(term("opened=fact", FACT, 7), format!("3 * (fun n → {BODY}) 2"));
    assert_eq!(term("opened=fact,fact", FACT, 7), term("names=off", FACT, 7));
    let fib = "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 9";
    assert!(trace(&format!("opened={}", "fib,".repeat(50)), fib, 3).step.term.nodes.len() < 2000);
}

#[test]
fn names_are_on_by_themselves_only_where_they_shorten_much() {
    let short = "let double x = x + x in double 3";
    assert_eq!(term("", short, 1), "(fun x → x + x) 3");
    assert_eq!(term("names=on", short, 1), "double 3");
    assert_eq!(term("language=lambda&strategy=name", "(λx. x) Ω", 0), "(λx. x) Ω");
}

#[test]
fn a_name_stands_for_one_function_only() {
    let named = |source, step| term("names=on", source, step);
    assert_eq!(named("let id x = x in (id, fun y -> y)", 1), "(id, fun y → y)");
    assert_eq!(named("let id x = x in let g y = id y in fun id -> g", 2), "fun id → g");
    assert_eq!(named("let id x = x in let k = fun y -> fun id -> y in k id", 3), "fun id → fun x → x");
    assert_eq!(named("let mk n = let f x = n in f in (mk 1, mk 2)", 5), "(f, f₂)");
    assert_eq!(named("let add x y = x + y in let inc = add 1 in inc 2", 3), "inc 2");
    assert_eq!(term("names=on&bindings=f=fun x -> x", "f 1", 0), "f 1");
}

#[test]
fn church_encodings_are_recognised() {
    let (settings, sum) = ("language=lambda&strategy=normal", "(λm n f x. m f (n f x)) (λf x. f (f x)) (λf x. f x)");
    assert_eq!(term(&format!("{settings}&names=on"), sum, 0), "(λm n f x. m f (n f x)) c₂ c₁");
    let remark = |source| match &trace(settings, source, 99).step.next {
        Next::End(end) => end.explanation.split_once("encoding it is ").map(|(_, meaning)| meaning.to_owned()),
        _ => panic!("no end"),
    };
    assert_eq!(remark(sum).unwrap(), "the numeral 3.");
    let three_squared = program(settings, "(λf x. f (f x)) (λf x. f (f (f x)))");
    let printer = Printer::new(&three_squared, Locale::En, Default::default());
    assert_eq!(verdict(Outcome::NormalForm, || three_squared.run().finished().result(), &printer).1.text(), "c₉");
    assert_eq!(remark("λa b. a").unwrap(), "true.");
    assert_eq!(remark("λa a. a").unwrap(), "the numeral 0, and also false.");
    assert_eq!(remark("λa a. a a"), None);
}

#[test]
fn a_figure_has_names_on_request_and_defines_them() {
    let figure =
        |settings| Report::new(Command::Tree, &options(settings, FACT)).unwrap().to_string(Format::Text).unwrap();
    assert!(figure("step=7&names=on").trim_end().ends_with(&format!("fact = fun n → {BODY}")));
    assert_eq!(figure("step=7"), figure("step=7&names=off"));
}
