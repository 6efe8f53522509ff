//! The case files, which a separate literal implementation of the rules computed.

use super::support::*;
use crate::base::error::Details;
use crate::export::Command;
use crate::program::Program;
use crate::term::alpha;
use serde_json::Value;

fn cases(file: &str) -> Vec<Value> {
    serde_json::from_str(file).unwrap()
}

fn traces() -> impl Iterator<Item = (String, String, Value)> {
    cases(include_str!("../../tests/cases/traces.json")).into_iter().map(|case| {
        let given = ["language", "strategy", "order", "naive"].into_iter().filter(|name| !case[name].is_null());
        let settings = given.map(|name| format!("&{name}={}", case[name].to_string().trim_matches('"')));
        let settings: String = std::iter::once("max-steps=5000".to_owned()).chain(settings).collect();
        println!("{settings}: {}", case["program"]);
        (settings, case["program"].as_str().unwrap().to_owned(), case)
    })
}

#[test]
fn traces_have_their_outcome_and_steps() {
    for (settings, source, case) in traces() {
        let program = program(&settings, &source);
        let actual = json(if case["steps"].is_null() { Command::Run } else { Command::Steps }, &settings, &source);
        assert_eq!(actual["outcome"], case["outcome"]);
        assert_eq!(actual["store"], case["store"]);
        if case["result"].is_null() {
            assert!(actual["result"].is_null());
            continue;
        }
        assert_eq!(actual["count"], case["count"]);
        assert_same(&program, &actual["result"], &case["result"]);
        for (index, expected) in case["steps"].as_array().into_iter().flatten().enumerate() {
            let step = &actual["steps"][index];
            assert_eq!(step["rules"], expected["rules"], "step {index}");
            for part in ["context", "redex", "contractum"].into_iter().filter(|part| !expected[part].is_null()) {
                assert_same(&program, &step[part], &expected[part]);
            }
        }
    }
}

#[test]
fn derivations_have_their_outcome_and_shape() {
    for (settings, source, case) in traces().filter(|(.., case)| case["strategy"] != "normal") {
        let program = program(&settings, &source);
        assert_eq!(derive(&program).end.unwrap().outcome.id(), case["outcome"]);
        if let Some(expected) = case["derivation"].as_str() {
            let actual = json(Command::Derive, &settings, &source);
            assert_eq!(shape(&actual["tree"]), expected);
            assert_eq!(actual["size"], expected.split(['(', ' ']).count());
            assert_same(&program, &actual["result"], &case["result"]);
        }
    }
}

#[test]
fn renamed_binders_get_the_first_free_prime() {
    for (settings, source, case) in traces().filter(|(.., case)| case["strategy"] == "normal") {
        let result = json(Command::Run, &settings, &source)["result"].to_string();
        let names =
            |text: &str| text.split(['\\', '.', ' ']).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
        assert_eq!(names(&result), names(&case["result"].to_string()));
    }
}

#[test]
fn programs_are_read_as_people_type_them() {
    for case in cases(include_str!("../../tests/cases/typed.json")).iter().filter(|case| case["message"].is_null()) {
        let settings = format!("language={}", case["language"].as_str().unwrap());
        let [typed, tidy] = ["typed", "same_as"].map(|field| program(&settings, case[field].as_str().unwrap()));
        assert!(alpha::equivalent(&typed.term, &tidy.term), "{case}");
        assert_eq!(notes(&typed).concat().contains("split"), !case["note"].is_null(), "{case}");
    }
}

#[test]
fn mistakes_get_the_messages_described() {
    let mut table = String::new();
    for case in cases(include_str!("../../tests/cases/typed.json")).iter().filter(|case| !case["message"].is_null()) {
        let (typed, settings) =
            (case["typed"].as_str().unwrap(), format!("language={}", case["language"].as_str().unwrap()));
        let error = Program::new(&options(&settings, typed)).err().unwrap();
        let span = Details::of(&error).span.clone().unwrap();
        table += &format!(
            "{typed}\n{}{}\nwanted: {}\nsaid:   {error}\n\n",
            " ".repeat(span.start),
            "^".repeat(span.len()),
            case["message"]
        );
    }
    insta::assert_snapshot!(table);
}
