use super::{answer, config, finished, with};
use crate::base::locale::Locale;
use crate::export::{Command, Format};
use crate::languages::workbenches::RULES;
use crate::session::{Request, WorkbenchSession};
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

#[test]
fn the_limit_that_stopped_a_search_is_named() {
    let stopped = |rules: &str, goal, max_steps| {
        let options = with("rules", rules, &[("goal", goal), ("max-steps", max_steps)]);
        let session = WorkbenchSession::new(&options, Locale::En).unwrap();
        session.work(u64::MAX);
        (session.verdict(Locale::En).unwrap().explanation, session.step_limit())
    };
    let searches = [
        (example(0), "Even(40)", "9", "limit of 9 attempts", Some(9)),
        (example(0), "Even(30000)", "1000000", "limit of 10,000 levels", None),
        ("P(n * n)\n--- Square\nP(n)", "P(2)", "1000000", "limit of 16,384 bits", None),
        ("P(Pair(x, x))\n--- Grow\nP(x)", "P(A)", "1000000", "limit of 200,000 nodes", None),
        ("x * x = 61 * y * y + 1  y > 0\n--- Pell\nP(x, y)", "P(x, y)", "1000000", "cannot solve", None),
    ];
    for (rules, goal, max_steps, words, step_limit) in searches {
        let (explanation, offered) = stopped(rules, goal, max_steps);
        assert!(explanation.contains(words) && offered == step_limit, "{explanation}");
    }
}

#[test]
fn the_page_counts_and_reaches_every_judgement() {
    let options = with("rules", example(0), &[("goal", "Even(1000)")]);
    let session = WorkbenchSession::new(&options, Locale::En).unwrap();
    session.work(u64::MAX);
    let window = |root| session.proof(&Request { root, columns: 100, ..Request::default() }).unwrap().boxes;
    let (first, last) = (window(None), window(Some(500)));
    assert_eq!(first.len() as u64 + first.last().unwrap().written.inference.folded, 501);
    assert_eq!(last[0].written.inference.conclusion.text(), "Even(0)");
    assert_eq!(session.position(&options).unwrap().last, 500);
}

#[test]
fn a_figure_of_a_huge_rule_is_small_and_says_what_it_leaves_out() {
    let svg = |above: &str, name: &str| {
        let bench = finished("rules", &format!("--- {name}\nA\n\n{above}---\nB(1)"), &[("goal", "B(1)")]);
        super::exported(&bench, Format::Svg)
    };
    let wide = svg(&"A\n".repeat(49_000), "");
    assert!(wide.len() < 300_000 && wide.contains("+48401"), "{}", wide.len());
    assert!(svg(&"1>0\n".repeat(20_000), "").len() < 300_000);
    assert!(svg(&"A\n".repeat(600), &"n".repeat(50_000)).len() < 600_000);
}

#[test]
fn rules_are_read_as_people_write_them() {
    let positive = [
        "n > 0 -- positive\n--- R\nP(n)",
        "n > 0 --positive\n--- R -- the only rule\nP(n) // all",
        "-- Positive numbers\n\n-- a rule\n% and\n# more\nn > 0\n--- R\nP(n).",
        "n--1 > 1\n-- R\nP(n)",
        "0 < n <= 9\n(R) ------\nP(n)",
        "n > 0, n < 9\n====== [R]\nP(n)",
        "n > 0 ∧ n < 9;  n <> 7\nR: ______\nP(n)",
        "display P(n) as n --> ok -- fine\ngoal: P(5)\nn > 0\n--- R\nP(n)",
    ];
    for rules in positive {
        let (five, minus_five) = (prove(rules, "P(5)"), prove(rules, "P(-5)"));
        assert_eq!((shape(&five["tree"]), five["notes"].as_array().unwrap().len()), ("R".to_owned(), 1), "{rules}");
        assert_eq!(minus_five["outcome"], "underivable", "{rules}");
    }
}

#[test]
fn a_likely_mistake_gets_a_note() {
    let mistakes = [
        ("---\nEval(True, true)", "Eval(True, 3)", "In the rule of line 2, `true` is a metavariable"),
        ("---\nEval(True, True)", "Eval(True, false)", "In the goal, `false` is a metavariable"),
        ("---\nTree(Leaf)\n\n---\nSize(leaf, 0)", "Size(Leaf, n)", "For a constant, write `Leaf`"),
        ("---\nEven(0)\n\nEven(N)\n---\nEven(N + 2)", "Even(4)", "line 6, `N` is a constant"),
        ("---\nPlus(Z, N, N)", "Plus(Z, Z, x)", "For a metavariable, write `n`"),
        (example(0), "Even(N)", "In the goal, `N` is a constant"),
        ("--- R if n > 0\nP(n)", "P(-5)", "`R if n > 0` is only a name"),
    ];
    for (rules, goal, note) in mistakes {
        let notes = prove(rules, goal)["notes"].clone();
        assert!(notes[1].as_str().is_some_and(|own| own.contains(note)), "{notes}");
    }
    for (rules, goal) in [(example(1), "Plus(S(Z), Z, Z)"), ("--- T-<=\nEdge(A, A)", "Edge(A, A)")] {
        assert_eq!(prove(rules, goal)["notes"][1], Value::Null);
    }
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
