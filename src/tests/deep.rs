//! Deep contexts and derivations, and large values.

use super::support::*;
use crate::base::fuel::Job;
use crate::base::limits::Limit;
use crate::engine::Outcome;
use crate::engine::derivation::Cause;
use crate::engine::stepper::State;
use crate::term::alpha;

const DEPTH: usize = 3000;

#[test]
fn each_frame_keeps_its_own_operand() {
    let minus = format!("let rec f n = if n = 0 then 0 else n - f (n - 1) in f {DEPTH}");
    let list = format!("let rec f n = if n = 0 then 0 else (n, f (n - 1)) in f {DEPTH}");
    let applied = format!("let rec f n = if n = 0 then 0 else (fun x -> n - x) (f (n - 1)) in f {DEPTH}");
    let pairs = (1..=DEPTH).fold("0".to_owned(), |rest, n| format!("({n}, {rest})"));
    for (source, result) in [(&minus, "1500"), (&list, &pairs), (&applied, "1500")] {
        for order in ["order=left", "order=right"] {
            let program = program(order, source);
            assert_eq!(printed(&program, &program.run().finished().result().unwrap()), result);
            assert_eq!(printed(&program, &program.derivation(10).unwrap().finished().result().unwrap()), result);
        }
    }
    let program = program("", &minus);
    let deepest = program.run().finished().state(5 * DEPTH as u64 + 5).whole().0;
    let expected = (2..=DEPTH).fold("1 - 0".to_owned(), |rest, n| format!("{n} - ({rest})"));
    assert_eq!(printed(&program, &deepest), expected);
}

/// Recursions whose frames differ in many ways, each to be followed by its depth.
const RECURSIONS: [(&str, &str); 7] = [
    ("", "let rec f n = if n = 0 then 0 else let r = f (n - 1) in if r < n then r + n * 3 else r - n in f"),
    (
        "",
        "let rec f n = if n = 0 then (0, 1) else (if n mod 2 = 0 then fun p -> (snd p, n) else fst) (f (n - 1), (n, 7)) in f",
    ),
    ("", "let rec f k n = if n = 0 then 0 else k (f (fun x -> x + n) (n - 1)) - k (n * 4294967296) in f (fun x -> x)"),
    ("order=right", "let rec f l n = if n = 0 then 0 else fst l + snd (l, n) + f (n, l) (n - 1) in f (0, 0)"),
    ("language=lambda&strategy=normal", "(λx. x x) (λf. λn. ifthenelse ⟨n = 0, ⟨z, λy. y (λw. w z y) (f f (n - 1))⟩⟩)"),
    ("language=lambda&strategy=need", "(λx. x x) (λf. λn. ifthenelse ⟨n = 0, ⟨0, n - f f (n - 1)⟩⟩)"),
    ("language=lambda&strategy=name", "(λx. x x) (λf. λn. ifthenelse ⟨n = 0, ⟨0, f f (n - 1) - n⟩⟩)"),
];

#[test]
fn a_deep_run_goes_through_the_terms_that_stepping_from_the_root_gives() {
    for (settings, source) in RECURSIONS {
        let program = program(settings, &format!("{source} {}", if settings.ends_with("name") { 110 } else { 250 }));
        let (run, (mut term, mut memory)) = (program.run().finished(), program.start().whole());
        let mut deepest = 0;
        for count in 0..run.count() {
            if count % 37 == 0 {
                let state = run.state(count);
                deepest = deepest.max(state.context.depth());
                assert_eq!(printed(&program, &state.whole().0), printed(&program, &term), "{source}, step {count}");
            }
            let mut state = State::start(program.setup.clone(), term.clone(), memory);
            state.step().unwrap();
            (term, memory) = state.whole();
        }
        assert!(deepest > 200, "{source} is only {deepest} deep");
        if run.outcome() == Some(Outcome::NormalForm) {
            continue;
        }
        let (folded, whole) = (program.derivation(10).unwrap().finished(), derive(&program));
        assert_eq!(printed(&program, &folded.result().unwrap()), printed(&program, &run.result().unwrap()));
        assert_eq!((folded.size(0), folded.clock().beats), (whole.size(0), whole.clock().beats), "{source}");
    }
}

#[test]
fn a_list_that_is_passed_along_counts_in_full_without_being_derived_again() {
    let source = |length| {
        format!(
            "let rec up n l = if n = 0 then l else up (n - 1) ((n, fun x -> x + n), l) in \
             let rec down n l = if n = 0 then l else down (n - 1) (snd l) in down {length} (up {length} 0)"
        )
    };
    let lengths = |length, keep| {
        let derivation = program("", &source(length)).derivation(keep).unwrap().finished();
        (derivation.clock().judgements, derivation.clock().beats)
    };
    let [a, b, c] = [100, 101, 102].map(|length| lengths(length, usize::MAX / 2));
    assert_eq!(lengths(100, 10), a);
    // Each count is a quadratic in the length, which three points fix. Deriving it all would take hours.
    let n = 50_000 - 100;
    let further = |a: u64, b: u64, c: u64| a + n * (b - a) + n * (n - 1) / 2 * (c + a - 2 * b);
    assert_eq!(lengths(50_000, 10), (further(a.0, b.0, c.0), further(a.1, b.1, c.1)));
}

#[test]
fn a_deep_derivation_is_stuck_on_its_own_operands() {
    let source = format!("let rec f n = if n = 0 then true else (n + 41) - f (n - 1) in f {DEPTH}");
    let program = program("", &source);
    let Cause::Stuck(term) = program.derivation(10).unwrap().finished().end.unwrap().cause else { panic!() };
    assert_eq!(printed(&program, &term), "42 - true");
    assert_eq!(printed(&program, &program.run().finished().stuck_on().unwrap()), "42 - true");
}

#[test]
fn a_loop_is_found_at_its_first_repeat_at_any_depth() {
    let looping = |depth| {
        let run = run("", &format!("let rec f n = if n = 0 then (rec g x = g x) 0 else n + f (n - 1) in f {depth}"));
        let Some(Outcome::Loop { first }) = run.outcome() else { panic!("no loop at depth {depth}") };
        (first - 5 * depth, run.count() - first)
    };
    for depth in [1, 7, 8, 15, 16, 17, 24, DEPTH as u64] {
        assert_eq!(looping(depth), looping(0));
    }
}

#[test]
fn deriving_a_pair_of_values_does_not_copy_it() {
    let program = program("", &format!("let p = 0 in {}p", "let p = (p, p) in ".repeat(10)));
    let value = program.derivation(10).unwrap().finished().result().unwrap();
    let (first, second) = value.as_pair().unwrap();
    assert!(first.is(second));
}

#[test]
fn exploring_stops_before_it_has_copied_a_large_value_many_times() {
    let program = program("", "let rec up n = if n = 0 then 0 else (n, up (n - 1)) in up 100000");
    let (mut derivation, mut passes) = (program.derivation(100).unwrap().finished(), 0);
    while !derivation.is_full() {
        let largest = (0..derivation.judgements.len()).filter(|&id| derivation.needs_exploring(id));
        derivation.explore(largest.max_by_key(|&id| derivation.size(id)).unwrap());
        (derivation, passes) = (derivation.finished(), passes + 1);
    }
    assert_eq!(passes, 2);
}

#[test]
fn a_machine_reads_back_the_top_of_a_large_term_only() {
    let machine = |uses| {
        let program = program("", &format!("let x = 7 in {}x", "let y = x in ".repeat(uses)));
        (program.machine().finished().configuration(2), program)
    };
    let (small, _) = machine(100);
    assert!(alpha::identical(&small.outline(12), &small.read_back()));
    let (large, program) = machine(10_000);
    let (outline, whole) = (printed(&program, &large.outline(12)), printed(&program, &large.read_back()));
    let (shown, _) = outline.split_once('…').unwrap();
    assert!(whole.starts_with(shown) && shown.starts_with(&"let y = 7 in ".repeat(100)) && shown.len() < 10_000);
}

#[test]
fn a_derivation_keeps_few_judgements_that_each_copy_a_large_term() {
    let derived = |count| {
        let lets: String = (0..count).map(|i| format!("let x{i} = 1 in ")).collect();
        let uses: String = (0..count).map(|i| format!("x{i} + ")).collect();
        let program = program("", &format!("{lets}{uses}0"));
        let derivation = program.derivation(3000).unwrap().finished();
        assert_eq!(printed(&program, &derivation.result().unwrap()), count.to_string());
        derivation
    };
    let modest = derived(400);
    assert_eq!(modest.judgements.len() as u64, modest.size(0));
    let mut large = derived(1200);
    let first = large.judgements.len();
    // Each `let` is two judgements, and builds some 7,000 of the million nodes.
    assert!((250..350).contains(&first), "{first}");
    large.explore(first - 1);
    assert!(large.finished().judgements.len() > 2 * first, "the rest can be unfolded");
}

#[test]
fn one_large_substitution_does_not_keep_a_derivation_folded() {
    let source = format!("let x = 1 in {}0", "x + ".repeat(300_000));
    assert!(program("", &source).derivation(3000).unwrap().finished().judgements.len() > 3000);
}

#[test]
fn a_derivation_stops_where_its_waiting_terms_are_over_the_limit_together() {
    let waiting = |operand: &str| {
        let body = format!("{operand} + ").repeat(1000);
        let source =
            format!("let rec f n = if n = 0 then 0 else f (n - 1) + (fun y -> 1) (fun z -> {body}0) in f 4000");
        let program = program("", &source);
        let end = program.derivation(10).unwrap().finished().end.unwrap();
        (end.outcome, end.at.steps)
    };
    let (outcome, steps) = waiting("n");
    assert!(outcome == Outcome::Limit(Limit::Nodes) && steps < 20_000, "{outcome:?} after {steps}");
    assert_eq!(waiting("7").0, Outcome::Value, "one term that is shared takes no room");
}
