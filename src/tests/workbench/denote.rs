use super::{answer, config, expressions};
use crate::export::Command;
use crate::tests::support::json;
use proptest::prelude::*;
use serde_json::Value;

fn evaluated(expression: &str, x: &str) -> Value {
    json(Command::Run, &format!("language=imp&bindings=x={x}"), expression)["result"].clone()
}

fn polynomials() -> BoxedStrategy<String> {
    expressions(&["x"], &["+", "-", "*"])
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn the_polynomial_has_the_values_that_the_evaluator_gives(e in polynomials(), x in -1000..1000i32) {
        let (answer, x) = (answer("denote", &e, &[]), x.to_string());
        prop_assert_eq!(evaluated(answer["polynomial"].as_str().unwrap(), &x), evaluated(&e, &x));
        // The last equation before the algebra has no syntax left in it.
        let equations = answer["equations"].as_array().unwrap();
        prop_assert_eq!(evaluated(equations[equations.len() - 2].as_str().unwrap(), &x), evaluated(&e, &x));
    }

    #[test]
    fn two_expressions_are_the_same_function_or_differ_at_the_point_given(a in polynomials(), b in polynomials()) {
        let compared = answer("denote", &a, &[("other", &b)]);
        match compared["witness"].as_str() {
            Some(x) => prop_assert_ne!(evaluated(&a, x), evaluated(&b, x)),
            None => prop_assert_eq!(evaluated(&a, "1000003"), evaluated(&b, "1000003")),
        }
        let expanded = answer("denote", &format!("({a} + 1) * {b}"), &[("other", &format!("{b} + {b} * {a}"))]);
        prop_assert_eq!(&expanded["outcome"], "same");
    }
}
