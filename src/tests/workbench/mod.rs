//! The workbenches, each against the evaluator or the C compiler.

mod brainfuck;
mod denote;
mod hoare;
mod rules;

use super::support::options;
use crate::base::fuel::Job;
use crate::base::locale::Locale;
use crate::export::{Format, SCREEN_COLUMNS};
use crate::languages::WORKBENCHES;
use crate::program::options::Options;
use crate::workbench::{Workbench, json};
use proptest::prelude::*;
use proptest::test_runner::Config;
use serde_json::Value;

fn config(cases: u32) -> Config {
    Config { cases, ..crate::tests::laws::config() }
}

fn with(language: &str, source: &str, more: &[(&str, &str)]) -> Options {
    let mut options = options(&format!("language={language}"), source);
    more.iter().for_each(|(name, value)| options.set(name, value).unwrap());
    options
}

fn finished(language: &str, source: &str, more: &[(&str, &str)]) -> Workbench {
    Workbench::new(&with(language, source, more)).unwrap_or_else(|error| panic!("{source}: {error}")).finished()
}

fn answer(language: &str, source: &str, more: &[(&str, &str)]) -> Value {
    json::of(&finished(language, source, more), Locale::En)
}

/// Integer expressions over these variables and operators, fully parenthesised.
fn expressions(variables: &'static [&str], operators: &'static [&str]) -> BoxedStrategy<String> {
    let leaf =
        prop_oneof![(-4..7).prop_map(|k| format!("({k})")), prop::sample::select(variables).prop_map(String::from)];
    let operation = move |e: BoxedStrategy<String>| {
        (e.clone(), prop::sample::select(operators), e).prop_map(|(a, op, b)| format!("({a} {op} {b})"))
    };
    leaf.prop_recursive(3, 8, 2, operation).boxed()
}

fn exported(bench: &Workbench, format: Format) -> String {
    bench.export(bench.figures()[0], SCREEN_COLUMNS, format, &Options::default()).unwrap()
}

#[test]
fn every_example_teaches_what_it_says() {
    let mut transcript = String::new();
    for language in WORKBENCHES {
        for example in language.examples {
            let bench = finished(language.id, example.program, example.options);
            let figure = exported(&bench, Format::Text);
            let french = bench.verdict(Locale::Fr).unwrap();
            let figure =
                if language.id == "brainfuck" { bench.verdict(Locale::En).unwrap().explanation + "\n" } else { figure };
            transcript += &format!("# {}\n{figure}{}. {}\n\n", example.title.0, french.title.1, french.explanation);
            let latex = exported(&bench, Format::Latex);
            assert!(!latex.contains("U+"), "{latex}");
        }
    }
    insta::assert_snapshot!(transcript);
}

#[test]
fn a_french_example_has_the_same_derivation_and_no_warning() {
    for example in crate::languages::workbenches::RULES.examples {
        let [english, french] = [Locale::En, Locale::Fr].map(|locale| example.localised(locale));
        assert!(["Even", "Here", "Empty"].iter().all(|word| !french.program.contains(word)));
        let [english, french] = [english, french].map(|own| answer("rules", own.program, own.options));
        assert_eq!((&french["size"], french["notes"].as_array().unwrap().len()), (&english["size"], 1));
    }
}

#[test]
fn french_messages_name_the_fields_in_french() {
    let error = |language, source, field| {
        Workbench::new(&with(language, source, &[("locale", "fr"), (field, "(")])).err().unwrap().to_string()
    };
    assert!(error("rules", "---\nP(0)", "goal").starts_with("Dans le but à dériver, colonne 1"));
    assert!(error("denote", "x", "other").starts_with("Dans l’expression à comparer, colonne 1"));
}

#[test]
fn mistakes_are_placed_and_explained_in_both_locales() {
    let mistakes = [
        ("rules", "Even(0)"),
        ("rules", "--- A\nP(0)\n--- B\nP(1)"),
        ("rules", "P(n) n > 0\n--- A\nP(n)"),
        ("rules", "--- A\neven(0)"),
        ("rules", "--- A\nP(1, Q(2)"),
        ("rules", "n + 1\n--- A\nP(n)"),
        ("rules", "display P(1) as x"),
        ("rules", "e ⇓ v\n--- A\nP(e)"),
        ("rules", "--- A\nΓ ⊢ e : t"),
        ("rules", "--- A\nP(x :: xs)"),
        ("rules", "--- A\nP((a, b))"),
        ("hoare", "{forall k. k > x} skip {true}"),
        ("hoare", "{x > 0 <=> y > 0} skip {true}"),
        ("hoare", "{x => 0} skip {true}"),
        ("hoare", "{x > 0 /\\} skip {true}"),
        ("hoare", "{true} x := 1; {x = 1} y := x {y = 1}"),
        ("hoare", "x := 1"),
        ("hoare", "{} skip {true}"),
        ("hoare", "{x} skip {true}"),
        ("hoare", "{true} x := 1;\ny := x > 0 {true}"),
        ("hoare", "{true} while x > 0 do skip done {true}"),
        ("hoare", "{true}\nwhile x > 0 invariant x > do skip done {true}"),
        ("denote", "x + y"),
        ("denote", "x * (2 +"),
        ("brainfuck", "+\n[[-]"),
        ("brainfuck", "é+]"),
    ];
    let mut transcript = String::new();
    for (language, source) in mistakes {
        let error = |locale| Workbench::new(&with(language, source, &[("locale", locale)])).err().unwrap();
        transcript +=
            &format!("{source:?} {:?}\n  {}\n  {}\n", error("en").position().unwrap(), error("en"), error("fr"));
    }
    insta::assert_snapshot!(transcript);
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn a_damaged_example_is_read_or_refused_at_a_place(
        which in 0..4usize,
        example: prop::sample::Index,
        at: prop::sample::Index,
        cut in 0..6usize,
        insert in r"[-(){}\[\],*=;é⇓≤\\ \n\r]{0,3}",
    ) {
        let (language, example) = (WORKBENCHES[which], example.get(WORKBENCHES[which].examples));
        let mut text: Vec<char> = example.program.chars().collect();
        let at = at.index(text.len());
        text.splice(at..text.len().min(at + cut), insert.chars());
        match Workbench::new(&with(language.id, &String::from_iter(text), example.options)) {
            Ok(mut bench) => {
                bench.work(&mut crate::base::fuel::Fuel(20_000));
                prop_assert_eq!(bench.is_done(), bench.verdict(Locale::Fr).is_some());
            }
            Err(error) => prop_assert!(error.position().is_some(), "{}", error),
        }
    }
}
