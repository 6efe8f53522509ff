use super::{answer, config, expressions};
use crate::export::Command;
use crate::tests::support::{json, shape};
use proptest::prelude::*;
use serde_json::Value;

fn verify(triple: &str) -> Value {
    answer("hoare", triple, &[])
}

/// By the evaluator.
fn run(source: &str, state: &Value) -> Value {
    let bindings: Vec<_> =
        state.as_object().unwrap().iter().map(|(x, n)| format!("{x}={}", n.as_str().unwrap())).collect();
    json(Command::Run, &format!("language=imp&max-steps=60000&bindings={}", bindings.join(",")), source)
}

fn is(truth: &str, assertion: &Value, state: &Value) -> bool {
    run(assertion.as_str().unwrap(), state)["result"] == truth
}

#[test]
fn the_assignment_axiom_substitutes_in_the_postcondition() {
    let answer = verify("{x >= 0} x := x + 1 {x > 0}");
    assert_eq!(shape(&answer["tree"]), "Consequence(proved Assign)");
    assert_eq!(answer["tree"]["premises"][1]["judgement"], "{x + 1 > 0} x := x + 1 {x > 0}");
}

#[test]
fn implications_are_decided_over_the_integers() {
    let implications = [
        ("2 * x = 2 * y + 1", "false", "proved"),
        ("x > 0 && x < 1", "false", "proved"),
        ("3 * x + 5 * y = 1", "false", "refuted"),
        (
            "27 <= 11 * x + 13 * y && 11 * x + 13 * y <= 45 && -10 <= 7 * x - 9 * y && 7 * x - 9 * y <= 4",
            "false",
            "proved",
        ),
        ("true", "x <> 123456789012345678901234567890", "refuted"),
        ("x mod 2 = 0", "(x + 2) mod 2 = 0", "proved"),
        ("true", "x mod 2 >= 0", "refuted"),
        ("x >= 0", "x / 2 <= x", "proved"),
        ("r = i * y && i <= n && i >= n", "r = n * y", "proved"),
        ("true", "x * x >= 0", "proved"),
        ("x > 0 && y > 0 && z > 0", "x * x * x + y * y * y <> z * z * z", "undecided"),
        // False, but only far from zero: no counterexample turning up must not make it proved.
        ("y > 0", "x * x - 61 * y * y <> 1", "undecided"),
    ];
    for (hypothesis, conclusion, outcome) in implications {
        assert_eq!(
            verify(&format!("{{{hypothesis}}} skip {{{conclusion}}}"))["outcome"],
            outcome,
            "{hypothesis}, {conclusion}"
        );
    }
}

#[test]
fn a_weak_invariant_is_told_from_a_false_triple() {
    let counting = |invariant, post| {
        let answer =
            verify(&format!("{{n >= 0}} i := 0; while i < n invariant {invariant} do i := i + 1 done {{{post}}}"));
        format!("{} {}", answer["outcome"].as_str().unwrap(), answer["triple"].as_str().unwrap())
    };
    assert_eq!(counting("i <= n", "i = n"), "proved true");
    assert_eq!(counting("true", "i = n"), "refuted unknown");
    assert_eq!(counting("i <= n", "i < 1000"), "refuted false");
    assert_eq!(verify("{true} while true invariant x = 0 do skip done {false}")["triple"], "unknown");
}

#[test]
fn assertions_cannot_grow_without_bound() {
    let doubling = super::with("hoare", &format!("{{true}} {} {{x > 0}}", "x := x + x;".repeat(60)), &[]);
    assert!(crate::workbench::Workbench::new(&doubling).err().unwrap().to_string().contains("limit"));
}

#[test]
fn assertions_are_read_in_the_usual_notations() {
    let readings = [
        (r"x > 0 /\ y > 0 \/ z > 0", "x > 0 && y > 0 || z > 0"),
        (r"x>0/\(y>0\/z>0)", "x > 0 && (y > 0 || z > 0)"),
        ("x > 0 and y > 0 OR z > 0", "x > 0 && y > 0 || z > 0"),
        ("x > 0, y > 0 et non (z > 0)", "x > 0 && y > 0 && not (z > 0)"),
        ("x > 0 => y > 0 ==> z > 0", "not (x > 0) || not (y > 0) || z > 0"),
        ("(x > 0 ⇒ y > 0) ∧ ¬ z > 0", "(not (x > 0) || y > 0) && not (z > 0)"),
        ("~ x = 0 -> !(y = 0)", "not (not (x = 0)) || not (y = 0)"),
        ("0 <= x < (y + 1) <= 9", "0 <= x && x < y + 1 && y + 1 <= 9"),
        ("True => ⊥", "not true || false"),
        ("or > 0 && (and) > (1)", "or > 0 && and > 1"),
    ];
    for (written, meant) in readings {
        let hypothesis = |pre| verify(&format!("{{{pre}}} skip {{w = 0}}"))["obligations"][0]["hypothesis"].clone();
        assert_eq!(hypothesis(written), hypothesis(meant), "{written}");
    }
    let loops = [
        "{{ 0 <= n }} i := 0; while i < n invariant {0 <= i <= n} do i := i + 1 done {{ i = n }}",
        r"\{ 0 \le n \} i := 0; while i < n /\ true inv: i <= n do i := i + 1 done \{ i = n \}",
    ];
    for triple in loops {
        assert_eq!(verify(triple)["outcome"], "proved", "{triple}");
    }
}

#[test]
fn a_division_that_may_be_by_zero_gets_a_note() {
    let note = |triple| verify(triple)["notes"][1].as_str().map(|note| note.split('`').nth(1).unwrap().to_owned());
    assert_eq!(note("{true} skip {1/0 = 1/0}").unwrap(), "1 / 0");
    assert_eq!(note("{b > 0} b := b - 1; q := a mod b {true}").unwrap(), "a mod b");
    assert_eq!(note("{b > 0} q := a / b {q = a / b && q / 2 = q / 2}"), None);
}

fn integers() -> BoxedStrategy<String> {
    expressions(&["x", "y"], &["+", "-", "+", "-", "*", "*", "/", "mod"])
}

fn assertions() -> BoxedStrategy<String> {
    let sign = prop::sample::select(&["=", "<>", "<", "<=", ">", ">="][..]);
    let comparison = (integers(), sign, integers()).prop_map(|(a, op, b)| format!("({a} {op} {b})"));
    let connected = |b: BoxedStrategy<String>| {
        (b.clone(), prop::sample::select(&["&&", "||", "&& not"][..]), b)
            .prop_map(|(a, op, b)| format!("({a} {op} {b})"))
    };
    comparison.prop_recursive(2, 4, 2, connected).boxed()
}

/// With its invariants, and without.
fn commands() -> impl Strategy<Value = (String, String)> {
    let assignment = (prop::sample::select(&["x", "y"][..]), integers()).prop_map(|(x, e)| format!("{x} := {e}"));
    assignment.prop_map(|c| (c.clone(), c)).prop_recursive(2, 4, 2, |c| {
        (0..5, assertions(), c.clone(), c).prop_map(|(kind, b, c1, c2)| {
            let write = |c1: &str, c2: &str, invariant: &str| match kind {
                0 | 1 => format!("({c1}; {c2})"),
                2 | 3 => format!("(if {b} then {c1} else {c2})"),
                _ => format!("(i := 0; while i < 2 {invariant} do {c1}; i := i + 1 done)"),
            };
            (write(&c1.0, &c2.0, &format!("invariant {b}")), write(&c1.1, &c2.1, ""))
        })
    })
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn every_verdict_agrees_with_the_evaluator(pre in assertions(), (annotated, plain) in commands(), post in assertions()) {
        let bench = crate::workbench::Workbench::new(&super::with("hoare", &format!("{{{pre}}} {annotated} {{{post}}}"), &[]));
        prop_assume!(bench.is_ok());
        let answer = verify(&format!("{{{pre}}} {annotated} {{{post}}}"));
        let (pre, post) = (Value::from(pre), Value::from(post));
        let states = || (0..49).map(|n| serde_json::json!({ "x": (n % 7 - 3).to_string(), "y": (n / 7 - 3).to_string(), "i": "0" }));
        let contradicts = |start: &Value| {
            let end = run(&plain, start);
            is("true", &pre, start) && end["outcome"] == "value" && is("false", &post, &end["store"])
        };
        for obligation in answer["obligations"].as_array().unwrap() {
            let fails = |state: &Value| is("true", &obligation["hypothesis"], state) && is("false", &obligation["conclusion"], state);
            prop_assert!(obligation["outcome"] != "refuted" || fails(&obligation["values"]), "{}", obligation);
            prop_assert!(obligation["outcome"] != "proved" || !states().any(|state| fails(&state)), "{}", obligation);
        }
        prop_assert!(answer["outcome"] != "proved" || !states().any(|state| contradicts(&state)));
        prop_assert!(answer["triple"] != "false" || contradicts(&answer["counterexample"]["start"]));
    }

    #[test]
    fn small_linear_systems_are_decided_as_enumeration_decides_them(
        rows in prop::collection::vec((-7..8, -7..8, -7..8, -12..13, any::<bool>()), 1..5),
    ) {
        let written = rows.iter().map(|(a, b, c, k, is_equation)| {
            format!("{a} * x + {b} * y + {c} * z {} {k}", if *is_equation { "=" } else { "<=" })
        });
        let bounds = ["x", "y", "z"].map(|x| format!("-4 <= {x} && {x} <= 4"));
        let system = written.chain(bounds).collect::<Vec<_>>().join(" && ");
        let is_solvable = (0..729).any(|n: i32| rows.iter().all(|&(a, b, c, k, is_equation)| {
            let sum = a * (n % 9 - 4) + b * (n / 9 % 9 - 4) + c * (n / 81 - 4);
            sum == k || (sum < k && !is_equation)
        }));
        let answer = verify(&format!("{{{system}}} skip {{false}}"));
        prop_assert_eq!(&answer["outcome"], if is_solvable { "refuted" } else { "proved" });
    }
}
