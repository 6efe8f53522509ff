//! Long runs and large terms: pausing, snapshots and replay.

use super::support::*;
use crate::base::fuel::{Fuel, Job};
use crate::engine::Outcome;
use crate::engine::run::Run;
use crate::practice::trace::check;
use crate::program::options::Options;
use crate::syntax::form::Syntax;
use crate::term::Int;
use crate::view::plot;
use crate::view::printer::Printer;

const SLICE: u64 = 2000;

#[test]
fn endless_work_pauses_when_its_fuel_runs_out() {
    let program = program("", "let rec f n = f (n + 1) in f 0");
    let (mut run, mut derivation) = (program.run(), program.derivation(10).unwrap());
    run.work(&mut Fuel(SLICE));
    derivation.work(&mut Fuel(SLICE));
    assert!(!run.is_done() && (1..SLICE).contains(&run.count()));
    assert!(!derivation.is_done() && (1..SLICE).contains(&derivation.clock().steps));
}

#[test]
fn a_short_trace_is_listed_whole_and_a_long_one_by_its_last_steps() {
    let run = run("", &format!("{FIB} 12"));
    for count in [0, 1, 40, 41, 2000, run.count()] {
        assert_eq!(counts(&run, count), Vec::from_iter(if count <= 40 { 0 } else { count - 9 }..=count));
    }
}

fn counts(run: &Run, count: u64) -> Vec<u64> {
    run.recent(count).iter().map(|moment| moment.before.count).collect()
}

#[test]
fn few_large_steps_are_kept_at_once() {
    let lets: String = (0..30).map(|i| format!("let x{i} = {i} in ")).collect();
    let uses: String = (0..30).map(|i| format!("x{i} + ")).collect();
    let run = run("max-steps=25", &format!("{lets}{uses}{}0", "1 + ".repeat(10_000)));
    let kept = counts(&run, 25);
    assert!((2..10).contains(&kept.len()) && kept.ends_with(&[24, 25]), "{kept:?}");
    assert!(run.sizes().count() <= 9);
    assert_eq!(plot::sizes(&run).0.len(), run.sizes().count(), "the plot does not take them all again");
}

#[test]
fn snapshots_are_few_and_none_is_far_from_the_next() {
    let sum = "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum";
    let huge_steps = format!("let x = 1 in let y = 2 in let z = 3 in x + y + z{}", " + 1".repeat(100_000));
    for source in [format!("{FIB} 22"), format!("{sum} 100000"), format!("{sum} 300000"), huge_steps] {
        let run = run("", &source);
        let steps: Vec<u64> = run.sizes().map(|(step, _)| step).chain([run.count()]).collect();
        let widest = steps.windows(2).map(|pair| pair[1] - pair[0]).max().unwrap();
        assert!(steps.len() < 1000 && widest < run.count() / 40, "{source:.40}: {}, {widest}", steps.len());
    }
}

#[test]
fn a_short_loop_burns_little_fuel() {
    // The search for a run that refutes a triple tries 1,500 of them on one allowance.
    let (mut run, mut fuel) = (program("language=imp", "x := 1; while true do skip done").run(), Fuel(SLICE));
    run.work(&mut fuel);
    assert!(matches!(run.outcome(), Some(Outcome::Loop { .. })) && fuel.0 > SLICE - 100, "{}", fuel.0);
}

#[test]
fn the_start_of_a_late_loop_is_found_wherever_the_limit_is() {
    let source = "let rec f n = if n = 0 then f 0 else f (n - 1) in f 60000";
    let whole = run("", source);
    let Some(Outcome::Loop { first }) = whole.outcome() else { panic!("{:?}", whole.outcome()) };
    assert!(whole.state(first).same_as(&whole.state(whole.count())));
    assert!(!whole.state(first - 1).same_as(&whole.state(whole.count() - 1)));
    // The reader may raise the limit at any time, and that of 400,000 comes before the loop is noticed.
    for (settings, raises) in [("", false), ("", true), ("max-steps=400000", false)] {
        let mut run = program(settings, source).run();
        while !run.is_done() {
            run.work(&mut Fuel(SLICE));
            if raises {
                run.raise_limit(10_000_000 + run.count());
            }
        }
        assert_eq!((run.outcome(), run.count()), (whole.outcome(), whole.count()));
    }
}

#[test]
fn a_machine_can_be_stepped_while_its_trace_runs_and_ends_the_same() {
    let mut endless = program("", "let rec f n = f (n + 1) in f 0").machine();
    (0..20).for_each(|_| endless.work(&mut Fuel(SLICE)));
    assert!(!endless.is_done() && endless.count() > 100, "{}", endless.count());

    let loops = (0..60).map(|n| ("", format!("let rec f n = if n = 0 then f {} else f (n - 1) in f {n}", n * 7 % 11)));
    let others =
        [("", format!("{FIB} 9")), ("max-steps=90", format!("{FIB} 9")), ("language=lambda&strategy=name", "Ω".into())];
    for (settings, source) in loops.chain(others) {
        let program = program(settings, &source);
        let (mut sliced, mut whole) = (program.machine(), program.machine());
        whole.work(&mut Fuel(u64::MAX));
        while !sliced.is_done() {
            sliced.work(&mut Fuel(5));
        }
        assert_eq!((sliced.count(), sliced.outcome()), (whole.count(), whole.outcome()), "{source}");
    }
}

#[test]
fn long_integers_are_read_exactly() {
    let digits: String = (1..=17_000).map(|i: u64| char::from(b'0' + (i * i % 31 % 10) as u8)).collect();
    assert_eq!(program("", &digits).term.as_int().unwrap().to_string(), digits);
    let hexadecimal = program("", &format!("0x1{}", "0".repeat(2000))).term;
    assert_eq!(hexadecimal.as_int().map(Int::bits), Some(8001));
}

#[test]
fn a_large_program_is_translated_with_its_bindings() {
    let source = format!("let y = 2 in {}y", "x + ".repeat(20_000));
    let translated = program("language=fun-let&bindings=x%3D1", &source).translated().unwrap();
    assert!(printed(&translated, &translated.term).starts_with("(fun y -> x + x +"));
    assert!(printed(&translated, &translated.start().focus).starts_with("(fun y -> 1 + 1 +"));
    assert_eq!(printed(&translated, &translated.run().finished().result().unwrap()), "20002");
}

#[test]
fn a_redex_may_be_chosen_deep_in_a_term() {
    let source = format!("(λx. x) a{} ((λx. x) b)", " c".repeat(20_000));
    let expected = |first, last| format!("{first}{} {last}", " c".repeat(20_000));
    let down = "0".repeat(20_001);
    for (detours, after_one_step) in [
        (format!("0:{down}"), expected("a", "((\\x. x) b)")),
        ("0:1".to_owned(), expected("(\\x. x) a", "b")),
        // A path that leads to no redex is ignored.
        (format!("0:{down}1"), expected("a", "((\\x. x) b)")),
        (format!("0:{down}222"), expected("a", "((\\x. x) b)")),
    ] {
        let program = program(&format!("language=lambda&strategy=normal&detours={detours},1:1"), &source);
        let run = program.run().finished();
        assert!(printed(&program, &run.state(1).whole().0) == after_one_step, "{detours:.9}");
        assert!(run.count() == 2 && printed(&program, &run.result().unwrap()) == expected("a", "b"));
    }
}

#[test]
fn a_large_result_is_read_back_through_closures_and_the_heap() {
    let body = "x + ".repeat(20_000);
    let by_value = program("env", &format!("let x = 3 in fun y -> {body}y"));
    let by_need = program("language=lambda&strategy=need", &format!("(λx. λy. {body}y) 3"));
    for (result, program) in [
        (by_value.machine().finished().result(), &by_value),
        (derive(&by_value).result(), &by_value),
        (by_need.run().finished().result(), &by_need),
        (derive(&by_need).result(), &by_need),
    ] {
        assert!(printed(program, &result.unwrap()).ends_with(&format!(" {}y", "3 + ".repeat(20_000))));
    }
}

#[test]
fn the_mistake_in_a_long_line_of_a_trace_is_shown_in_a_window() {
    let ones = " + 1".repeat(20_000);
    let trace = format!("1 + 1 + 1{ones}\n-> 2 + 1{ones}\n-> 4{ones}");
    let (line, finding) = check(&trace, Options::default()).unwrap().wrong.unwrap();
    let program = program("", "1");
    let shown = finding.place.unwrap().marked("", &Printer::new(&program, program.locale(), Syntax::AsTyped));
    assert_eq!((line, shown.text()), (3, format!("… 4{} …", " + 1".repeat(16))));
}
