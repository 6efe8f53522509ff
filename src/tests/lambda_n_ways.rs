//! Stephanie Weirich's lambda-n-ways terms. They are not part of this project: the test
//! reads them from the folder that `LAMBDA_N_WAYS` names.

use std::path::PathBuf;

use serde_json::json;

use super::support::{self, assert_same, program};
use crate::export::Command;

#[test]
#[ignore = "needs LAMBDA_N_WAYS; scripts/test runs it when that is set"]
fn normal_forms_and_step_counts() {
    let folder = PathBuf::from(std::env::var_os("LAMBDA_N_WAYS").unwrap());
    let read = |name: &str| std::fs::read_to_string(folder.join(name)).unwrap();
    let terms = |text: &str| {
        text.lines().filter(|line| !line.starts_with("--") && !line.is_empty()).map(String::from).collect::<Vec<_>>()
    };
    let check = |input: &str, normal_form: &str, steps: u64| {
        let report = support::json(Command::Run, "language=lambda&strategy=normal", input);
        assert_eq!((&report["outcome"], &report["count"]), (&json!("normal-form"), &json!(steps)), "{input:?}");
        assert_same(&program("language=lambda", "1"), &report["result"], &json!(normal_form));
    };

    check(&read("lennart.lam"), &terms(&read("lennart.nf.lam"))[0], 119_697);
    for set in ["capture10", "onesubst", "random15"] {
        let text = read(&format!("{set}.lam"));
        let counts: Vec<u64> =
            text.lines().filter_map(|line| line.strip_prefix("-- numSubsts:")?.trim().parse().ok()).collect();
        let (terms, normal_forms) = (terms(&text), terms(&read(&format!("{set}.nf.lam"))));
        assert!(!terms.is_empty() && terms.len() == counts.len() && terms.len() == normal_forms.len());
        for ((term, normal_form), steps) in terms.iter().zip(&normal_forms).zip(counts) {
            check(term, normal_form, steps);
        }
    }
}
