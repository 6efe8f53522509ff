//! Corners of the semantics, each with the value that the rules give.

use super::support::*;
use crate::base::fuel::{Fuel, Job};
use crate::engine::Outcome;
use crate::engine::step_search::{Direction, SearchProgress, StepSearch, Target};
use crate::export::Command::{Derive, Machine, Run, Steps, Translate};
use crate::export::Report;
use serde_json::{Value, json as value};

fn result(settings: &str, source: &str) -> Value {
    json(Run, settings, source)["result"].clone()
}

fn column(report: &Value, field: &str) -> Vec<Value> {
    report["steps"].as_array().unwrap().iter().map(|step| step[field].clone()).collect()
}

#[test]
fn a_run_that_ends_at_exactly_the_limit_has_ended() {
    for command in [Run, Derive] {
        assert_eq!(json(command, "max-steps=2", "1 + 2 + 3")["outcome"], "value");
        assert_eq!(json(command, "max-steps=1", "1 + 2 + 3")["outcome"], "limit");
        assert_eq!(json(command, "max-steps=1", "(1 + 2) 3")["outcome"], "stuck");
    }
    assert_eq!(json(Run, "max-steps=1", "(fun x -> x x) (fun y -> y y)")["outcome"], "loop");
}

#[test]
fn a_run_can_go_on_past_its_limit() {
    let mut run = run("max-steps=10", &format!("{FACT} 5"));
    run.raise_limit(1000);
    assert_eq!(format!("{:?}", run.finished().result().unwrap()), "120");
}

#[test]
fn naive_states_are_compared_literally() {
    let omega = "(fun x -> x x) (fun y -> y y)";
    assert_eq!((run("", omega).count(), run("naive", omega).count()), (1, 2));
}

#[test]
fn no_loop_is_reported_across_a_random_step() {
    let source = "let rec f n = f (random 1) in f 0";
    assert_eq!(json(Run, "max-steps=200", source)["outcome"], "limit");
    assert_eq!(derive(&program("max-steps=200", source)).end.unwrap().outcome.id(), "limit");
    assert_eq!(json(Run, "", "let rec f n = f n in f (random 9)")["outcome"], "loop");
}

#[test]
fn seeds_are_stable_and_choices_override_them() {
    let draws = "(random 1000, random 1000)";
    // Links hold seeds, so these may never change.
    assert_eq!([result("", draws), result("seed=7", draws)], ["(578, 871)", "(316, 68)"]);
    assert_eq!(result("choices=0:5,1:999", draws), "(5, 999)");
    assert_eq!(result("choices=0:1000", draws), result("", draws));
    assert_eq!(json(Run, "", "random 0")["outcome"], "stuck");
}

#[test]
fn a_state_is_part_of_what_must_come_back() {
    let flip = run("language=imp", "b := true; while true do b := not b done");
    assert_eq!((flip.outcome(), flip.count()), (Some(Outcome::Loop { first: 1 }), 13));
    assert_eq!(json(Run, "language=imp&max-steps=999", "n := 0; while true do n := n + 1 done")["outcome"], "limit");
}

#[test]
fn partial_derivations_stop_where_they_fail_or_repeat() {
    let tree = |settings, source| shape(&json(Derive, settings, source)["tree"]);
    assert_eq!(tree("language=fun", "(1 + 2) + (fun x -> x)"), "?(Val)");
    assert_eq!(tree("", "3 (5 + 7)"), "?(Const)");
    assert_eq!(tree("language=fun", "3 (5 + 7)"), "?(Val Add(Val Val))");
    assert_eq!(tree("language=fun", "(fun x -> x x) (fun x -> x x)"), "App(Val Val ?)");
    assert_eq!(tree("language=lea", "let x = 1 in y"), "Let(Const ?)");
    assert_eq!(json(Derive, "", "let rec f n = 1 + f n in f 0")["size"], 19);
}

#[test]
fn any_unused_binder_delays_a_branch() {
    assert_eq!(result("", "opif (false, (fun a -> 1, fun b -> 2))"), "2");
    assert_eq!(json(Run, "", "opif (false, (fun a -> a, fun b -> 2))")["outcome"], "stuck");
}

#[test]
fn integers_do_not_overflow() {
    assert_eq!(result("", "-9223372036854775808 / -1"), "9223372036854775808");
    assert_eq!(result("", "-9223372036854775808 mod -1"), "0");
    assert_eq!(result("", "9223372036854775807 + 1 - 1 = 9223372036854775807"), "true");
}

#[test]
fn a_step_says_when_it_renames() {
    let steps = json(Steps, "language=lambda&strategy=name", r"(\x. \y. x) y");
    assert_eq!(steps["steps"][0]["notes"], value!(["The binder `y` is renamed to `y'`, so that it captures nothing."]));
    assert_eq!(steps["notes"], value!(["The term is open: `y` is a free variable."]));
}

#[test]
fn bindings_go_where_the_semantics_can_hold_them() {
    assert_eq!(result("bindings=x=3, p=(1, 2)", "x + snd p"), "5");
    let derived = json(Derive, "env&bindings=x=3, f=fun y -> y", "f x");
    assert_eq!(derived["tree"]["environment"], value!({"x": "3", "f": "<fun y -> y | {}>"}));
    assert_eq!(json(Run, "language=imp&bindings=x=3", "y := x")["store"], value!({"x": "3", "y": "3"}));
    assert!(message("bindings=x=1+1", "x").contains("`x=1+1`"));
}

#[test]
fn closures_are_written_with_a_legend_and_read_back_in_the_result() {
    let derived = json(Derive, "env", "let f = fun a -> a in let x = 1 in fun y -> f x");
    assert_eq!(derived["result"], "fun y -> (fun a -> a) 1");
    assert_eq!(derived["tree"]["value"], "<fun y -> f x | E1>");
    assert_eq!(derived["environments"], value!({"E1": {"f": "<fun a -> a | {}>", "x": "1"}}));
}

#[test]
fn cells_are_named_after_their_binders_and_clash_with_no_name() {
    let need = "language=lambda&strategy=need";
    let heap = |source| column(&json(Steps, need, source), "heap").pop().unwrap();
    assert_eq!(heap(r"(\x. (\x. x) 2) 1"), value!({"x": "1", "x1": "2"}));
    assert_eq!(heap(r"(\x. (\x. (\x1. x) 3) 2) 1"), value!({"x": "1", "x2": "2", "x1": "3"}));
    assert_eq!(result(need, r"(\x. \y. x) y"), r"\y'. y");
    let steps = json(Steps, need, r"(\x. x + x) (1 + 2)");
    assert_eq!((&steps["steps"][1]["context"], &steps["steps"][1]["redex"]), (&value!("[]"), &value!("1 + 2")));
}

#[test]
fn the_krivine_machine_takes_the_transitions_of_the_course() {
    let report = json(Machine, "language=lambda", r"(\x. x x) (\y. y)");
    assert_eq!(column(&report, "rule"), ["Push", "Grab", "Push", "Access", "Grab", "Access", "Access"]);
    assert_eq!((&report["count"], &report["result"]), (&value!(7), &value!(r"\y. y")));
    assert_eq!(report["steps"][1]["stack"], value!([r"<\y. y | {}>"]));
    assert_eq!(json(Machine, "language=lambda", "Ω")["outcome"], "loop");
    assert_eq!(json(Machine, "language=lambda", r"(\x. x) 3")["outcome"], "value");
    // It has no transition for a primitive, so it halts there, though by name the argument would be evaluated.
    assert_eq!(json(Machine, "language=lambda", "fst Ω")["outcome"], "stuck");
    assert_eq!(json(Machine, "language=lambda", "true 3")["outcome"], "stuck");
    let refusal = Report::new(Machine, &options("language=lambda", "f (1, 2)")).err().unwrap();
    assert_eq!(refusal.position(), Some((1, 5)));
}

#[test]
fn frames_of_the_environment_machine_keep_their_own_environment() {
    let report = json(Machine, "language=lea", "let x = 1 in x + (let x = 2 in x)");
    assert_eq!(column(&report, "rule"), ["Push", "Bind", "Push", "Push", "Bind", "Var", "Next", "Var", "A"]);
    assert_eq!(report["steps"][5]["environment"], value!({"x": "2"}));
    assert_eq!(report["steps"][5]["stack"], value!(["<x + [] | {x = 1}>"]));
    assert_eq!(report["result"], "3");
}

#[test]
fn a_chosen_redex_is_fired_and_the_strategy_resumes() {
    let source = r"(\x. x x) ((\y. y) (\z. z))";
    let terms = column(&json(Steps, "language=lambda&strategy=normal&detours=0:1", source), "term");
    assert_eq!(terms, [source, r"(\x. x x) (\z. z)", r"(\z. z) (\z. z)"]);
    // Firing Ω by hand brings the term back, yet normal order ends.
    assert_eq!(result("language=lambda&strategy=normal&detours=0:1,1:1,2:1", r"(\x. 1) Ω"), "1");
    assert_eq!(result("language=lambda&strategy=normal&detours=0:0101", "1 + 1"), "2");
}

#[test]
fn let_translates_to_an_application() {
    assert_eq!(json(Translate, "language=fun-let", "let x = 1 in x + x")["program"], "(fun x -> x + x) 1");
}

fn find(
    source: &str,
    from: u64,
    direction: Direction,
    target: impl Fn(&crate::engine::run::Run) -> Target,
) -> Option<String> {
    let run = run("", source);
    let mut search = StepSearch::new(&run, from, target(&run), direction);
    loop {
        match search.work(&run, &mut Fuel(7)) {
            SearchProgress::Searching => {}
            SearchProgress::Found(step) => return Some(format!("{step}: {:?}", run.state(step).whole().0)),
            SearchProgress::NotFound => return None,
        }
    }
}

#[test]
fn step_over_finishes_the_current_call() {
    let over = |source: &str, from| {
        find(source, from, Direction::Forward, |run| Target::end_of_call(&run.moment(from))).unwrap()
    };
    assert_eq!(over("(fun x -> x + x) (7 + 7) + 1", 0), "3: 28 + 1");
    assert_eq!(over("(fun x -> x + x + x) 2 + 1", 1), "3: 6 + 1");
    assert_eq!(over("(fun x y -> x * y) 2 3 + 1", 0), "3: 6 + 1");
    assert_eq!(over("1 + 2 + 3", 0), "1: 3 + 3");
    assert_eq!(over(&format!("{FACT} 3"), 5), "22: 3 * 2");
}

#[test]
fn searches_find_the_nearest_use_in_either_direction() {
    let (source, run) = (format!("{FIB} 12"), run("", &format!("{FIB} 12")));
    let uses: Vec<_> = run
        .moments(0)
        .filter(|moment| moment.rules().ends_with(&["IfTrue"]))
        .map(|moment| moment.before.count)
        .collect();
    let step = |from, direction| {
        find(&source, from, direction, |_| Target::Rule("IfTrue"))
            .map(|found| found.split(':').next().unwrap().parse().unwrap())
    };
    for pair in uses.windows(2).step_by(9) {
        assert_eq!(
            (step(pair[0], Direction::Forward), step(pair[1], Direction::Backward)),
            (Some(pair[1]), Some(pair[0]))
        );
    }
    assert_eq!((step(uses[0], Direction::Backward), step(uses[uses.len() - 1], Direction::Forward)), (None, None));

    let source = "let f x = x in let g x = x in f (g (f 1))";
    assert_eq!(
        find(source, 2, Direction::Forward, |_| Target::Call(program("", source).origins_of("f"))).unwrap(),
        "4: (fun x -> x) 1"
    );
}

#[test]
fn of_many_free_variables_the_first_twenty_are_named() {
    let sum: Vec<_> = (0..50).map(|i| format!("x{:02}", i * 37 % 50)).collect();
    let listed: Vec<_> = (0..20).map(|i| format!("`x{i:02}`")).collect();
    let note = format!("The term is open: {}, … are free variables.", listed.join(", "));
    assert_eq!(json(Run, "", &sum.join(" + "))["notes"][0], note);
}

#[test]
fn a_stuck_derivation_blames_the_same_term_with_environments() {
    let source = format!("let y = 1 in opif (true, ((fun x -> x{}), (fun _ -> 2)))", " + y".repeat(300));
    let notes = json(Derive, "", &source)["notes"].clone();
    assert!(notes[0].as_str().unwrap().contains("`fun x ->"), "{notes}");
    assert_eq!(json(Derive, "env", &source)["notes"], notes);
}
