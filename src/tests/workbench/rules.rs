use super::{answer, config};
use crate::export::Command;
use crate::languages::workbenches::RULES;
use crate::tests::support::{json, shape};
use proptest::prelude::*;
use serde_json::Value;

fn prove(rules: &str, goal: &str) -> Value {
    answer("rules", rules, &[("goal", goal), ("max-steps", "200000")])
}

fn example(number: usize) -> &'static str {
    RULES.examples[number].program
}

#[test]
fn four_is_even_and_three_is_not() {
    assert_eq!(shape(&prove(example(0), "Even(4)")["tree"]), "Step(Step(Zero))");
    assert_eq!(prove(example(0), "Even(3)")["outcome"], "underivable");
    assert_eq!(prove(example(0), "Even(-2)")["outcome"], "underivable");
    assert_eq!(prove(example(0), "Even(2000)")["size"], 1001);
}

#[test]
fn a_search_that_is_cut_short_does_not_say_underivable() {
    let unguarded = example(0).replace("    n >= 0", "");
    assert_eq!(prove(&unguarded, "Even(3)")["outcome"], "limit");
    assert_eq!(answer("rules", example(0), &[("goal", "Even(40)"), ("max-steps", "9")])["outcome"], "limit");
    assert_eq!(prove("P(Pair(x, x))\n--- Grow\nP(x)", "P(A)")["outcome"], "limit");
    assert_eq!(prove("P(n * n)\n--- Square\nP(n)", "P(2)")["outcome"], "limit");
    assert_eq!(prove("P(x)\n--- Same\nP(x)", "P(A)")["outcome"], "underivable");
}

#[test]
fn conditions_are_solved_for_their_unknowns() {
    assert_eq!(prove("--- H\nHalf(n + n, n)", "Half(14, h)")["unknowns"]["h"], "7");
    assert_eq!(prove("--- H\nHalf(n + n, n)", "Half(15, h)")["outcome"], "underivable");
    assert_eq!(prove("n > 3  n < 5\n--- R\nP(n)", "P(n)")["unknowns"]["n"], "4");
    assert_eq!(prove("n > 3  n < 4\n--- R\nP(n)", "P(n)")["outcome"], "underivable");
    assert_eq!(prove("--- D\nP(n, 1 / n)", "P(0, q)")["outcome"], "underivable");
    assert_eq!(prove("(* c *)\r\ngoal P(A, B)\r\n\r\nx <> y\r\n--- R\r\nP(x, y)\r\n", "")["size"], 1);
}

#[test]
fn types_are_inferred_and_no_type_contains_itself() {
    assert_eq!(prove(example(3), "Type(Empty, Fun(X, Var(X)), t)")["unknowns"]["t"], "Arrow(α₁, α₁)");
    assert_eq!(prove(example(3), "Type(Empty, Fun(X, App(Var(X), Var(X))), t)")["outcome"], "underivable");
}

/// A term of LEA, as constructors and as a program.
fn programs() -> impl Strategy<Value = (String, String)> {
    let name = || prop::sample::select(&["x", "y"][..]);
    let leaf = prop_oneof![
        (0..9).prop_map(|k| (format!("Num({k})"), format!("{k}"))),
        name().prop_map(|x| (format!("Var({})", x.to_uppercase()), x.to_owned())),
    ];
    leaf.prop_recursive(4, 14, 2, move |e| {
        (prop::option::weighted(0.6, name()), e.clone(), e).prop_map(|(x, a, b)| match x {
            Some(x) => {
                (format!("Let({}, {}, {})", x.to_uppercase(), a.0, b.0), format!("(let {x} = {} in {})", a.1, b.1))
            }
            None => (format!("Add({}, {})", a.0, b.0), format!("({} + {})", a.1, b.1)),
        })
    })
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn the_rules_of_an_evaluator_agree_with_the_evaluator((term, source) in programs()) {
        let (proved, run) = (prove(example(2), &format!("Eval(Empty, {term}, v)")), json(Command::Run, "language=lea", &source));
        if run["outcome"] == "value" {
            prop_assert_eq!(&proved["unknowns"]["v"], &run["result"]);
        } else {
            prop_assert_eq!(&proved["outcome"], "underivable");
        }
    }

    #[test]
    fn neither_order_nor_left_recursion_hides_a_path(
        edges in prop::collection::vec((0..6usize, 0..6usize), 1..9),
        turn in 0..10usize,
        step in prop::sample::select(&["Path(x, y)  Edge(y, z)", "Edge(x, y)  Path(y, z)", "Path(x, y)  Path(y, z)"][..]),
    ) {
        let mut rules: Vec<_> = edges.iter().map(|(a, b)| format!("---\nEdge({a}, {b})")).collect();
        rules.extend([format!("{step}\n--- More\nPath(x, z)"), "Edge(x, y)\n--- One\nPath(x, y)".to_owned()]);
        let turn = turn % rules.len();
        rules.rotate_left(turn);
        let mut reached = [false; 6];
        for (a, b) in edges.iter().cycle().take(60) {
            reached[*b] |= *a == 0 || reached[*a];
        }
        let found = answer("rules", &rules.join("\n\n"), &[("goal", "Path(0, 5)"), ("max-steps", "20000")]);
        prop_assert_eq!(found["outcome"] == "derived", reached[5]);
    }
}
