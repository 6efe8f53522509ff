//! Work that is put down and taken up again gives what it gives at once, and does come in slices.

use petitpas::internal::Program;
use petitpas::internal::engine::derivation::Cause;
use petitpas::internal::engine::run::Run;
use petitpas::internal::engine::{Ends, Fuel, Job, Outcome};
use petitpas::internal::export::Figure;
use petitpas::internal::pace::{Paced, at_once};
use petitpas::internal::practice::trace::check;
use petitpas::internal::syntax::form::Syntax;
use petitpas::internal::syntax::rewrite::subterms;
use petitpas::internal::syntax::substitute::paced_substitute;
use petitpas::internal::syntax::{Int, Name, Term, alpha, rubble};
use petitpas::internal::view::plot;
use petitpas::internal::view::scribe::Scribe;
use petitpas::{Format, Options};

use crate::support::*;

const SLICE: u64 = 2000;

/// The result, and the slices that it took.
fn in_slices<T>(mut work: Paced<T>) -> (T, usize) {
    (1..).find_map(|slices| Some((work.advance(&mut Fuel(SLICE))?, slices))).unwrap()
}

fn slices_of(job: &mut impl Job) -> usize {
    std::iter::from_fn(|| (!job.is_done()).then(|| job.work(&mut Fuel(SLICE)))).count()
}

fn read_in_slices(settings: &str, source: &str) -> (Result<Program, petitpas::Error>, usize) {
    let options = options(settings, source);
    in_slices(Paced::new(async move { Program::paced(&options).await }))
}

#[test]
fn a_long_program_is_read_in_slices_whatever_its_shape() {
    let sum = format!("{}0", "1 + ".repeat(10_000));
    for (settings, source) in [
        ("", sum.clone()),
        ("", format!("((fun x -> ({sum}, 1)))")),
        ("", format!("{}true", "true && ".repeat(10_000))),
        ("", format!("{}x", "let x = 1 in ".repeat(10_000))),
        ("", format!("(*{}*) 1", "é ".repeat(20_000))),
        ("language=lambda", format!("let {}in a", "a = λx y. xy; ".repeat(5000))),
        ("language=imp", format!("while true do begin {} end done", "x := 1; ".repeat(10_000))),
    ] {
        let (read, slices) = read_in_slices(settings, &source);
        assert!(alpha::identical(&read.unwrap().term, &program(settings, &source).term));
        assert!(slices > source.len() / 2 / SLICE as usize, "{slices} slices for {:.30}", source);
    }
    let wrong = format!("{sum} * 2");
    let (read, slices) = read_in_slices("language=lea", &wrong);
    assert_eq!(read.err().unwrap().to_string(), message("language=lea", &wrong));
    assert!(slices > 3 * read_in_slices("language=lea", &sum).1 / 2, "the other languages are tried in slices too");
}

#[test]
fn a_long_integer_is_read_in_slices() {
    for length in [1000, 1001, 2000, 2001, 3000, 5003, 17_000] {
        let digits: String = (1..=length).map(|i: u64| char::from(b'0' + (i * i % 31 % 10) as u8)).collect();
        assert_eq!(program("", &digits).term.as_int().unwrap().to_string(), digits);
        assert_eq!(program("", &format!("0x{digits}f")).term.as_int(), Int::parse(&format!("{digits}f"), 16).as_ref());
    }
    let (n, slices) = in_slices(Paced::new(async { Int::paced_parse(&format!("1{:0>19999}", 7), 10).await }));
    assert_eq!(n.unwrap().remainder(&Int::Small(1000)), Some(Int::Small(7)));
    assert!(slices > 20);
}

#[test]
fn one_large_step_is_taken_in_parts() {
    let uses = "x + ".repeat(20_000);
    for (settings, source) in [
        ("max-steps=1", format!("let x = 1 in {uses}0")),
        ("max-steps=1", format!("{}0", "1 + ".repeat(20_000))),
        ("max-steps=1", format!("opfix (fun x -> x{})", " + 1".repeat(20_000))),
        ("max-steps=1&language=lambda&strategy=need", format!("(λx. {uses}0) (1 + 1)")),
        ("max-steps=1&language=lambda&strategy=normal", format!("(λx. λy. {uses}y) y")),
        ("max-steps=1&language=lambda&strategy=normal&naive", format!("(λx. λy. {uses}y) y")),
    ] {
        let (mut whole, program) = (program(settings, &source).start(), program(settings, &source));
        let mut run = program.run();
        let fired = whole.step().unwrap();
        assert!(slices_of(&mut run) > 5, "{settings}");
        assert!(run.count() == 1 && run.state(1).same_as(&whole), "{settings}");

        assert!((0..).take_while(|_| !run.prepare(0, &mut Fuel(SLICE))).count() > 5, "{settings}");
        let replayed = run.recent(0).pop().unwrap();
        assert!(replayed.before.same_as(&program.start()) && replayed.after.same_as(&whole));
        assert_eq!(replayed.fired.unwrap().clashes, fired.clashes);
    }
}

#[test]
fn what_a_substitution_remembers_of_shared_nodes_is_let_go_in_slices() {
    let term = program("", &format!("{}0", "x + ".repeat(20_000))).term;
    let shared: Vec<Term> = subterms(&term).cloned().collect();
    let holders = || shared.iter().map(Term::holders).sum::<usize>();
    let mut work = Paced::new(async move { paced_substitute(&term, Name::new("x"), &Term::var(Name::new("y"))).await });
    let (mut held, mut result) = (vec![holders()], None);
    while result.is_none() {
        result = work.advance(&mut Fuel(SLICE));
        held.push(holders());
    }
    let most_let_go = held.windows(2).map(|pair| pair[0].saturating_sub(pair[1])).max().unwrap();
    assert!(most_let_go <= SLICE as usize, "{most_let_go}");
}

#[test]
fn the_heap_that_exploring_a_derivation_builds_is_let_go_in_slices() {
    let program = program("language=lambda&strategy=need&max-steps=60000", "(λf. f f 0) (λf. λn. f f 77)");
    // Each turn makes a cell that holds this term.
    let content = subterms(&program.term).find(|term| term.as_int() == Some(&Int::Small(77))).unwrap().clone();
    let mut derivation = program.derivation(10).unwrap().finished();
    derivation.explore((0..derivation.judgements.len()).rfind(|&id| derivation.needs_exploring(id)).unwrap());
    let mut held = vec![content.holders()];
    while !derivation.is_done() {
        derivation.work(&mut Fuel(SLICE));
        held.push(content.holders());
    }
    assert!(held.iter().rev().take(held.len() / 2).max() > Some(&(2 * SLICE as usize)), "{held:?}");
    let most_let_go = held.windows(2).map(|pair| pair[0].saturating_sub(pair[1])).max().unwrap();
    assert!(most_let_go <= SLICE as usize, "{held:?}");
}

#[test]
fn a_derivation_substitutes_in_parts() {
    let source = format!("let x = 3 in fun y -> {}y", "x + ".repeat(20_000));
    let program = program("", &source);
    let mut derivation = program.derivation(100).unwrap();
    assert!(slices_of(&mut derivation) > 5);
    assert_eq!(printed(&program, &derivation.result().unwrap()), format!("fun y -> {}y", "3 + ".repeat(20_000)));
}

fn counts(run: &Run, count: u64) -> Vec<u64> {
    run.recent(count).iter().map(|moment| moment.before.count).collect()
}

#[test]
fn the_steps_to_show_are_the_same_however_the_reader_came() {
    let (mut prepared, plain) = (run("", &format!("{FIB} 12")), run("", &format!("{FIB} 12")));
    let last = plain.count();
    for count in [0, 1, 39, 40, 41, 45, 2000, 2001, 2009, 2020, 1999, last - 1, last, 3] {
        // The reader may move on before a replay is done.
        prepared.prepare(count.saturating_sub(2), &mut Fuel(30));
        while !prepared.prepare(count, &mut Fuel(10)) {}
        let first = if count <= 40 { 0 } else { count - 9 };
        assert_eq!(counts(&prepared, count), Vec::from_iter(first..=count));
        assert!(prepared.recent(count).iter().all(|own| own.before.same_as(&plain.state(own.before.count))));
    }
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
fn a_state_far_from_a_snapshot_is_replayed_in_slices() {
    let run = run("", &format!("{FIB} 24"));
    let count = run.sizes().last().unwrap().0 - 1;
    let (state, slices) = in_slices(Paced::new(run.paced_state(count)));
    assert!(state.count == count && state.same_as(&run.state(count)));
    assert!(slices > 3, "{slices}");
}

#[test]
fn the_start_of_a_late_loop_is_found_in_slices() {
    let source = "let rec f n = if n = 0 then f 0 else f (n - 1) in f 60000";
    let whole = run("", source);
    let Some(Outcome::Loop { first }) = whole.outcome() else { panic!("{:?}", whole.outcome()) };
    assert!(whole.state(first).same_as(&whole.state(whole.count())));
    assert!(!whole.state(first - 1).same_as(&whole.state(whole.count() - 1)));
    // The reader may raise the limit at any time, and that of 400,000 comes before the loop is noticed.
    for (settings, raises) in [("", false), ("", true), ("max-steps=400000", false)] {
        let (mut run, mut slices_without_a_step) = (program(settings, source).run(), 0);
        while !run.is_done() {
            let before = run.count();
            run.work(&mut Fuel(SLICE));
            slices_without_a_step += u64::from(run.count() == before);
            if raises {
                run.raise_limit(10_000_000 + before + slices_without_a_step);
            }
        }
        assert_eq!((run.outcome(), run.count()), (whole.outcome(), whole.count()));
        assert!(slices_without_a_step >= 5, "{slices_without_a_step}");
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
fn a_long_export_is_written_in_slices() {
    let program = program("", &format!("{FIB} 10"));
    let scribe = || Scribe::new(&program, program.locale(), Syntax::AsTyped);
    let (run, derivation, machine) = (program.run().finished(), derive(&program), program.machine().finished());
    let figures: [&dyn Fn() -> Paced<Figure>; 3] =
        [&|| Figure::trace(&run, 0, scribe()), &|| Figure::derivation(&derivation, scribe()), &|| {
            Figure::machine(&machine, scribe())
        }];
    for (figure, format) in figures.into_iter().zip([Format::Latex, Format::Svg, Format::Typst]) {
        let (built, building) = in_slices(figure());
        let (text, writing) =
            in_slices(Paced::new(async move { built.paced_write(format, &Options::default()).await }));
        assert_eq!(text, at_once(figure()).write(format, &Options::default()));
        assert!(building > 100 && writing > 100, "{building} and {writing} slices");
    }
}

#[test]
fn a_large_term_is_freed_in_slices_only_where_that_is_allowed() {
    let source = format!("{}0", "1 + ".repeat(20_000));
    assert_eq!(run("", &source).outcome(), Some(Outcome::Value));
    assert!(!rubble::is_left());
    let program = program("", &source);
    rubble::allow(true);
    drop(program);
    let slices = std::iter::from_fn(|| rubble::is_left().then(|| rubble::clear(&mut Fuel(SLICE)))).count();
    rubble::allow(false);
    assert!((10..100).contains(&slices), "{slices}");
}

#[test]
fn bindings_and_the_translation_come_with_the_reading() {
    let source = format!("let y = 2 in {}y", "x + ".repeat(20_000));
    let (plain, bound) = (read_in_slices("", &source), read_in_slices("bindings=x%3D1", &source));
    assert!(bound.1 > plain.1 + 50, "{} and {} slices", plain.1, bound.1);
    let (translatable, slices) = read_in_slices("language=fun-let&bindings=x%3D1", &source);
    assert!(slices > bound.1 + 50);
    let translated = translatable.unwrap().translated().unwrap();
    assert!(printed(&translated, &translated.term).starts_with("(fun y -> x + x +"));
    assert!(printed(&translated, &translated.start().focus).starts_with("(fun y -> 1 + 1 +"));
    assert_eq!(printed(&translated, &translated.run().finished().result().unwrap()), "20002");
}

#[test]
fn a_redex_chosen_deep_in_a_term_is_reached_in_parts() {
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
        let mut run = program.run();
        assert!(slices_of(&mut run) >= 10);
        assert!(printed(&program, &run.state(1).whole().0) == after_one_step, "{detours:.9}");
        assert!(run.count() == 2 && printed(&program, &run.result().unwrap()) == expected("a", "b"));
    }
    let program = program(&format!("language=lambda&strategy=normal&max-steps=1&detours=0:{down}"), &source);
    let mut cursor = program.run();
    cursor.work(&mut Fuel(SLICE));
    assert_eq!(cursor.count(), 0, "the way down is more than one slice");
}

#[test]
fn a_result_is_read_back_in_slices() {
    let body = "x + ".repeat(20_000);
    let (by_value, by_need) = (
        program("env", &format!("let x = 3 in fun y -> {body}y")),
        program("language=lambda&strategy=need", &format!("(λx. λy. {body}y) 3")),
    );
    let ended: [(&dyn Ends, _); 4] = [
        (&by_value.machine().finished(), &by_value),
        (&derive(&by_value), &by_value),
        (&by_need.run().finished(), &by_need),
        (&derive(&by_need), &by_need),
    ];
    for (ended, program) in ended {
        assert!((0..).take_while(|_| !ended.final_term().unwrap().prepare(&mut Fuel(SLICE))).count() > 20);
        assert!(printed(program, &ended.result().unwrap()).ends_with(&format!(" {}y", "3 + ".repeat(20_000))));
    }
}

#[test]
fn long_terms_are_compared_in_slices() {
    let term = |x: &str, last: &str| program("", &format!("fun {x} -> {}{last}", format!("{x} + ").repeat(5000))).term;
    for (last, is_equivalent) in [("0", true), ("1", false)] {
        let (a, b) = (term("x", "0"), term("y", last));
        let (difference, slices) = in_slices(Paced::new(async move { alpha::paced_difference(&a, &b).await }));
        assert!(difference.is_none() == is_equivalent && slices > 20);
    }
}

#[test]
fn a_deep_context_is_freed_in_slices() {
    let deep = run("max-steps=60000", "let rec f n = n + f (n + 1) in f 0").state(60_000);
    rubble::allow(true);
    drop(deep);
    let slices = std::iter::from_fn(|| rubble::is_left().then(|| rubble::clear(&mut Fuel(SLICE)))).count();
    rubble::allow(false);
    assert!((20..200).contains(&slices), "{slices}");
}

#[test]
fn a_far_state_of_a_machine_is_replayed_in_slices() {
    let program = program("env", &format!("{FIB} 20"));
    let (mut prepared, plain) = (program.machine().finished(), program.machine().finished());
    let mut most_slices = 0;
    for count in [200_001, 200_002, 77_777, 0, 150_000, u64::MAX] {
        most_slices = most_slices.max((0..).take_while(|_| !prepared.prepare(count, &mut Fuel(100))).count());
        assert!(prepared.prepare(count, &mut Fuel(0)));
        let [own, expected] = [&prepared, &plain].map(|machine| machine.configuration(count));
        assert_eq!((own.count, own.reductions), (count.min(plain.count()), expected.reductions));
        assert!(alpha::identical(&at_once(own.read_back()), &at_once(expected.read_back())));
    }
    assert!(most_slices > 3, "{most_slices}");
}

#[test]
fn the_state_that_a_loop_repeats_is_replayed_with_its_end() {
    let mut run = run("", "let rec f n = if n = 0 then f 0 else f (n - 1) in f 60000");
    let Some(Outcome::Loop { first }) = run.outcome() else { panic!("{:?}", run.outcome()) };
    while !run.prepare(run.count(), &mut Fuel(10)) {}
    let repeated = run.moment(first).before;
    assert!(repeated.count == first && repeated.same_as(&run.state(run.count())));
    assert!(repeated.focus.is(&run.moment(first).before.focus), "it is not built again");
}

#[test]
fn the_term_on_which_a_derivation_is_stuck_is_read_back_in_slices() {
    let program = program("env", &format!("let x = 3 in (fun y -> {}y) + 1", "x + ".repeat(20_000)));
    let mut derivation = program.derivation(100).unwrap();
    assert!(slices_of(&mut derivation) > 5);
    let Some(Cause::Stuck(term)) = derivation.end.map(|end| end.cause) else { panic!("it is not stuck") };
    assert_eq!(printed(&program, &term), format!("(fun y -> {}y) + 1", "3 + ".repeat(20_000)));
}

#[test]
fn one_long_line_of_a_trace_is_checked_in_slices_and_its_mistake_shown_in_a_window() {
    let ones = " + 1".repeat(20_000);
    let trace = format!("1 + 1 + 1{ones}\n-> 2 + 1{ones}\n-> 4{ones}");
    let (verdict, slices) = in_slices(Paced::new(async move { check(&trace, Options::default()).await }));
    assert!(slices > 100, "{slices}");
    let (line, finding) = verdict.unwrap().wrong.unwrap();
    let program = program("", "1");
    let shown = finding.place.unwrap().marked("", &Scribe::new(&program, program.locale(), Syntax::AsTyped));
    assert_eq!((line, shown.text()), (3, format!("… 4{} …", " + 1".repeat(16))));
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
fn the_last_step_shows_the_value_that_the_run_built_rather_than_a_copy() {
    let mut run = run("", "let rec up n = if n = 0 then 0 else (n, up (n - 1)) in up 2000");
    let (last, value) = (run.count(), run.result().unwrap());
    assert!(run.prepare(last, &mut Fuel(u64::MAX)));
    let exported = at_once(run.frontier().moment(run.state(last)));
    for moment in [run.recent(last).pop().unwrap(), exported] {
        assert!(moment.after.focus.is(&value) && moment.before.same_as(&run.state(last)));
        assert_eq!(moment.fired.err(), Some(Outcome::Value));
    }
    assert!(at_once(run.frontier().moment(run.state(last - 1))).fired.is_ok());
}

#[test]
fn a_run_under_way_is_shown_without_taking_its_next_step_a_second_time() {
    let program = program("", "let rec up n = if n = 0 then 0 else (n, up (n - 1)) in up 2000");
    let (mut run, whole) = (program.run(), program.run().finished());
    let mut shown_while_building_the_list = 0;
    while !run.is_done() {
        let count = run.count();
        assert!(run.prepare(count, &mut Fuel(u64::MAX)));
        let last = run.recent(count).pop().unwrap();
        assert!(last.fired.is_err() && last.after.focus.is(&last.before.focus));
        assert!(last.before.same_as(&whole.state(count)));
        shown_while_building_the_list += u32::from(count == whole.count());
        run.work(&mut Fuel(SLICE));
        if run.count() > count {
            assert_eq!(run.recent(count).pop().unwrap().rules(), whole.moment(count).rules());
            assert_eq!(run.moment(count).rules(), whole.moment(count).rules());
        }
    }
    assert!(shown_while_building_the_list > 0);
    assert!(run.recent(run.count()).pop().unwrap().after.focus.is(&run.result().unwrap()));
}
