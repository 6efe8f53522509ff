//! Written traces: each mistake is named, and `petitpas check` reports it.

use super::support::{printed, program};
use crate::base::limits;
use crate::base::locale::Locale;
use crate::practice::finding::{Cited, Place};
use crate::practice::trace::{Verdict, check};
use crate::program::link;
use crate::program::options::Options;

pub(crate) fn verdict(settings: &str, trace: &str) -> Verdict {
    let mut options = Options::default();
    assert_eq!(link::decode(settings, &mut options), []);
    check(trace, options).unwrap()
}

/// The outcome if the trace is complete, `…` if it is only right, else `line: mistake`.
fn summary(settings: &str, trace: &str) -> String {
    match verdict(settings, trace) {
        Verdict { wrong: Some((line, finding)), .. } => format!("{line}: {}", finding.mistake.id()),
        Verdict { outcome, .. } => outcome.map_or("…", |outcome| outcome.id()).to_owned(),
    }
}

#[test]
fn numbers_and_the_pages_own_arrows_may_start_a_line() {
    for arrow in ["⇝v", "⇝ᵥ", "→β", "->_v", "→ε", "2.", "2) ->"] {
        assert_eq!(summary("language=lambda", &format!("1. (λx. x) 3\n{arrow} 3")), "value", "{arrow}");
    }
    assert_eq!(summary(NORMAL, "(λx. x) β\n→β"), "normal-form");
}

#[test]
fn a_trace_in_another_layout_is_told_what_to_change() {
    for (trace, advice) in [
        ("(fun x -> x + x) 14\n-> (x + x)[14/x]", "Carry the substitution out"),
        ("(fun x -> x + x) 14 -> 14 + 14 -> 28", "one term a line"),
        ("(fun x -> x + x) 14 ->\n14 + 14", "one term a line"),
        ("(fun x -> x + x) 14\n= 14 + 14", "one term a line"),
        ("(fun x -> x + x)\n14\n-> 14 + 14", "join the two"),
        ("(fun x -> x + x) (7 + 7)\n-> 14", "Now write the whole term"),
        ("1 + 2", "No step is written yet."),
        ("1 + 2 + 3\n-> 3 + 3", "can still take a step"),
    ] {
        let message = verdict("language=fun", trace).message(Locale::En);
        assert!(message.contains(advice), "{trace}: {message}");
    }
}

const NAME: &str = "language=lambda&strategy=name";
const NEED: &str = "language=lambda&strategy=need";
const NORMAL: &str = "language=lambda&strategy=normal";

/// The mistake, the settings, a term, and a wrong next term.
const MISTAKES: &[(&str, &str, &str, &str)] = &[
    ("order", "language=lea", "(1 + 2) + (3 + 4)", "3 + (3 + 4)"),
    ("order", "", "(1 + 2, 3 + 4)", "(1 + 2, 7)"),
    ("order", "order=right", "(1 + 2, 3 + 4)", "(3, 3 + 4)"),
    ("order", "order=right", "(1 + 2 + 3, 3 + 4)", "(3 + 3, 3 + 4)"),
    ("order", "", "(1 + 2, 3 + 4 + 5)", "(1 + 2, 12)"),
    ("order", "language=fun", "(1 + 2) + (fun x -> x)", "3 + (fun x -> x)"),
    ("order", "language=imp", "x := 1; y := 2 + 3", "x := 1; y := 5"),
    ("order", NAME, "(1 + 2) + (3 + 4)", "(1 + 2) + 7"),
    ("order", NORMAL, r"x ((\y. y) a) ((\y. y) b)", r"x ((\y. y) a) b"),
    ("strategy", "language=fun", "(fun x -> x + x) (7 + 7)", "(7 + 7) + (7 + 7)"),
    ("strategy", "language=lea", "let x = 1 + 2 in x + x", "(1 + 2) + (1 + 2)"),
    ("strategy", "", "fst (1, 2 + 3)", "1"),
    ("strategy", "language=lambda", r"(\x. 1) Ω", "1"),
    ("strategy", NAME, r"(\x. x + x) (1 + 2)", r"(\x. x + x) 3"),
    ("strategy", NAME, r"(\x. x) (1 + 2 + 3)", r"(\x. x) 6"),
    ("strategy", NAME, "fst (1, 2 + 3)", "fst (1, 5)"),
    ("strategy", NAME, "(1 + 2, 3)", "(3, 3)"),
    ("strategy", NEED, r"(\x. x + x) (1 + 2)", "(1 + 2) + (1 + 2)"),
    ("strategy", NORMAL, r"(\x. x x) ((\y. y) z)", r"(\x. x x) z"),
    ("under-binder", "language=fun", "(fun x -> 1 + 2) 3", "(fun x -> 3) 3"),
    ("under-binder", "language=fun", "fun x -> 1 + 2", "fun y -> 3"),
    ("under-binder", "language=lea", "let x = 1 + 1 in 2 + 3", "let x = 1 + 1 in 5"),
    ("under-binder", "", "if 1 < 2 then 3 + 4 else 0", "if 1 < 2 then 7 else 0"),
    ("under-binder", NAME, r"\x. (\y. y) x", r"\x. x"),
    ("shadowing", "language=lea", "let x = 1 in x + (let x = 2 in x)", "1 + (let x = 2 in 1)"),
    ("shadowing", "language=fun", "(fun x -> fun x -> x + x) 1", "fun x -> x + 1"),
    ("shadowing", NEED, r"(\x. (x, \x. x)) 1", r"(a, \x. a)"),
    ("missed-occurrence", "language=fun", "(fun x -> x + x) 7", "7 + x"),
    ("missed-occurrence", "", "let x = 2 in (x, fun y -> x + y)", "(2, fun z -> x + z)"),
    ("missed-occurrence", "", "let x = 1 in let x = x in x", "let x = x in x"),
    ("capture", "language=fun", "(fun f -> fun x -> f x) (fun t -> x)", "fun x -> (fun t -> x) x"),
    ("capture", NAME, r"(\x. \y. x y) y", r"\z. z z"),
    ("capture", NAME, r"(\x. (\y. x, \y. x)) y", r"(\z. y, \y. y)"),
    ("capture", NAME, r"(\x. \y. x y z) y", r"\z. y z z"),
    ("capture", NORMAL, r"\y. (\x. \y. x) y", r"\y. \y. y"),
    ("skipped", "language=fun", "(fun x -> x + x) (7 + 7)", "14 + 14"),
    ("skipped", "", "(1 + 2) * (3 + 4)", "3 * 7"),
    ("skipped", "language=imp&bindings=x=1", "x + x", "2"),
    ("arithmetic", "language=lea", "1 + (7 + 7)", "1 + 15"),
    ("arithmetic", "", "-7 / 2", "-4"),
    ("arithmetic", "", "if 2 < 1 then 1 else 0", "if true then 1 else 0"),
    ("syntax", "", "1 + 2", "(3"),
    ("syntax", "language=imp", "x := 1", "{x}, void"),
    ("other", "", "1 + 2", "+(1, 2)"),
    ("other", "", "(1 + 2) + 4", "3 + 5"),
    ("other", "", "if true then 1 else 2", "2"),
    ("other", "", "3", "3"),
    ("other", "", "3 4", "7"),
    ("other", "", "random 3", "3"),
    ("other", "language=imp", "x := 1", "{x = 2}, void"),
];

#[test]
fn each_mistake_is_named_placed_and_explained() {
    let mut text = String::new();
    for (mistake, settings, from, to) in MISTAKES {
        let trace = format!("{from}\n-> {to}");
        assert_eq!(summary(settings, &trace), format!("2: {mistake}"), "{settings}: {trace}");
        let [english, french] =
            ["en", "fr"].map(|id| verdict(&format!("{settings}&locale={id}"), &trace).wrong.unwrap().1);
        let place = match &english.place {
            Some(Place::In(term, path)) => printed(&program(settings, "0"), term.at(path).unwrap()),
            Some(Place::Text(span)) => trace[span.clone()].to_owned(),
            None => String::new(),
        };
        if !matches!(*mistake, "syntax" | "other") {
            assert!(!place.is_empty() && english.cited.is_some(), "{trace}");
        }
        let cited = english
            .cited
            .map(|cited| if let Cited::SmallStep(id) = cited { id.to_owned() } else { format!("{cited:?}") });
        text += &format!(
            "[{settings}] {from}  ->  {to}\n  {mistake} at `{place}`, see {}\n  {}\n  {}\n",
            cited.unwrap_or_default(),
            english.message,
            french.message
        );
    }
    insta::assert_snapshot!(text);
}

#[test]
fn traces_are_read_generously() {
    let cases = [
        ("value", "", "(1 + 2) * 3\n→ *((3), 3)\n\n  9  "),
        ("value", "", "(* a\n-> title *)\r\n1 + 2 (* Arith *)\r\n->\r\n3\r\n"),
        ("value", "", "if true then 1 else 2\n->* opif (true, (fun a -> 1, fun b -> 2))\n-> 1"),
        ("value", "language=lambda", "(λx.xx)(λy.y) -- twice\n--> (λa.a)(λb.b)\n⇝ᵥ λc.c"),
        ("value", "program=1+2", "-> 3"),
        ("1: other", "program=1+2", "2 + 1\n-> 3"),
        ("…", "", "1 + 2 + 3\n-> 3 + 3"),
        ("…", "", "1 + 2\n->* 1 + 2"),
        ("stuck", "language=fun", "3 (5 + 7)\n-> 3 12"),
        ("normal-form", NORMAL, "\\x. (\\y. y) x\n-> \\z. z"),
        ("loop", "language=lambda", "Ω\n-> (\\y. y y) (\\z. z z)"),
        ("1: syntax", "", " \n(* nothing *)"),
        ("2: syntax", "", "1 + 2\n-> 3 (* open"),
        ("4: arithmetic", "", "1 + 2 + 3\n\n-> 3 + 3\n-> 7\n-> ("),
        ("value", "language=fun&naive", "(fun f -> fun x -> f) (fun t -> x)\n-> fun y -> fun t -> y"),
    ];
    for (expected, settings, trace) in cases {
        assert_eq!(summary(settings, trace), expected, "{trace}");
    }
}

#[test]
fn a_star_stands_for_any_number_of_steps() {
    let fact = "let rec f n = if n = 0 then 1 else n * f (n - 1) in f 5";
    assert_eq!(summary("", &format!("{fact}\n->* 5 * 24\n→* 120")), "value");
    assert_eq!(summary("", &format!("{fact}\n->* 121")), "2: other");
    assert_eq!(summary("", "(1 + 2, 3 + 4)\n->* (1 + 2, 7)"), "2: order");
    assert_eq!(summary("", "1 + 2 + 3\n->* 6\n->* 3 + 3"), "3: other");
    assert!(verdict("language=lambda", "Ω\n->* 1").message(Locale::En).contains("limit"));
}

#[test]
fn a_state_is_checked_where_it_is_written() {
    let imp = |trace: &str| summary("language=imp", trace);
    assert_eq!(imp("{x = 1}, y := x\n-> y := 1\n-> {y ↦ 1, x ↦ 1}, void"), "value");
    assert_eq!(imp("∅, y := 1\n-> {}, void"), "2: other");
    // The loop comes round three times, and only the next lines tell which turn was meant.
    let turn = "while i < 2 do i := i + 1 done";
    let unrolled = |test| format!("if {test} then (i := i + 1; {turn}) else void");
    let last_turn = |i| {
        format!("i := 0; {turn}\n->* {turn}\n-> {}\n-> {}", unrolled("i < 2".to_owned()), unrolled(format!("{i} < 2")))
    };
    assert_eq!([0, 2, 3].map(|i| imp(&last_turn(i))), ["…", "…", "4: other"]);
}

#[test]
fn cells_take_any_names_and_keep_them() {
    let start = r"(\x. \y. x + y) (1 + 2) 4";
    assert_eq!(summary(NEED, &format!("{start}\n-> (\\y. a + y) 4\n-> a + b\n-> a + b\n-> 3 + b\n->* 7")), "value");
    assert_eq!(summary(NEED, &format!("{start}\n-> (\\y. a + y) 4\n-> b + a")), "3: other");
    assert_eq!(summary(NEED, &format!("{start}\n->* a + a")), "2: other");
    assert_eq!(summary(NEED, &format!("{start}\n->* a + b\n->* 3 + b")), "…");
}

#[test]
fn any_possible_draw_is_right() {
    for m in 0..3 {
        assert_eq!(summary("", &format!("random 3 + 1\n-> {m} + 1\n-> {}", m + 1)), "value");
    }
    assert_eq!(summary("", "random 6 + random 6\n->* 10"), "value");
    assert_eq!(summary("", "random 6 + random 6\n->* 11"), "2: other");
    assert_eq!(summary("", "(random 1000000, 1 + 1)\n->* (777777, 2)"), "value");
}

#[test]
fn large_input_gets_a_verdict() {
    let chain = |n| vec!["1"; n].join(" + ");
    assert_eq!(summary("", &format!("{}\n-> 2 + {}", chain(20_000), chain(19_998))), "…");
    assert_eq!(summary("", &format!("{}\n-> 3 + {}", chain(20_000), chain(19_998))), "2: other");
    assert_eq!(summary("", &" ".repeat(limits::MAX_SOURCE_BYTES + 1)), "1: syntax");
    assert_eq!(summary("", &format!("({})\n->* 0 - 1", ["random 60"; 12].join(" + "))), "2: other");
}
