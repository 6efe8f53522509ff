//! Each rule's entry: it fires, and its schema describes what it fires on.

use std::collections::BTreeSet;

use super::generate::{all_settings, samples};
use super::laws::config;
use super::support::*;
use crate::base::fuel::Job;
use crate::base::locale::Locale;
use crate::engine::moment::Moment;
use crate::engine::rule::{Axiom, Label, Reach, Semantics};
use crate::engine::setup::Setup;
use crate::export::{Command, Format, Report};
use crate::languages::common;
use crate::languages::{LANGUAGES, ProofStyle};
use crate::program::Program;
use crate::syntax::form::Syntax;
use crate::view::printer::Printer;
use crate::view::{schema, sheet};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

/// The rules on the sheet, and those that a run of `program` uses.
fn listed_and_used(program: &Program, settings: &str, listed: &mut BTreeSet<String>, used: &mut BTreeSet<String>) {
    let semantics = program.semantics();
    let key = |part: &str, id: &str| format!("{settings}: {part} {id}");
    listed.extend(semantics.all_axioms().map(|axiom| key("step", axiom.label.id)));
    listed.extend(semantics.all_frames().map(|frame| key("step", frame.label.id)));
    for moment in program.run().finished().moments(0) {
        let fired = moment.fired.as_ref().unwrap();
        used.extend(moment.rules().into_iter().map(|id| key("step", id)));
        let matched = schema::metavariables(fired.axiom, &fired.redex, &moment.after.focus, &program.language.grammar);
        assert!(
            matched.is_some_and(|found| !found.is_empty()),
            "{} does not match {:?}",
            fired.axiom.redex,
            fired.redex
        );
    }

    let environments = semantics.environments.map(|rules| ("env", rules.big_steps));
    for (part, rules) in
        [("big", semantics.big_steps)].into_iter().chain(environments).filter(|(_, rules)| !rules.is_empty())
    {
        let mut program = program.clone();
        program.options.set("env", if part == "env" { "true" } else { "false" }).unwrap();
        listed.extend(rules.iter().map(|rule| key(part, &format!("{} {}", rule.label.id, rule.conclusion))));
        let derivation = derive(&program);
        for judgement in derivation.judgements.iter().filter(|judgement| judgement.concluded.is_some()) {
            let (rule, _) = judgement.rule.unwrap();
            assert_eq!(rule.premises.len(), judgement.premises.as_ref().map_or(0, Vec::len), "{}", rule.label.id);
            used.insert(key(part, &format!("{} {}", rule.label.id, rule.conclusion)));
        }
    }

    if let (Some(_), Ok(program)) = (semantics.machine, program.for_machine()) {
        let sections = sheet::sheet(&Printer::new(&program, Locale::En, Syntax::AsTyped), ProofStyle::Rules, false);
        let transitions =
            sections.iter().filter(|section| section.part == sheet::Part::Machine).flat_map(|section| &section.rules);
        listed.extend(transitions.map(|rule| key("machine", &rule.label.as_ref().unwrap().id)));
        let run = program.machine().finished();
        let mut machine = run.configuration(0);
        used.extend((0..run.count()).map(|_| key("machine", machine.step().unwrap().0.label().id)));
    }
}

#[test]
fn every_rule_fires_and_matches_its_schema() {
    let (mut listed, mut used) = (BTreeSet::new(), BTreeSet::new());
    let (mut runner, samples) = (TestRunner::new(config()), samples(|_| true));
    for _ in 0..2500 {
        let sample = samples.new_tree(&mut runner).unwrap().current();
        listed_and_used(&program(&sample.settings, &sample.source), &sample.settings, &mut listed, &mut used);
    }
    // Normal order fires a `let` before anything in it, so only a chosen redex is inside one.
    let normal = "language=lambda&strategy=normal&max-steps=400";
    let chosen = program(&format!("{normal}&detours=0:0,1:1"), "let x = 1 + 1 in 2 + 2");
    assert!(chosen.semantics().reach == Reach::Everywhere);
    listed_and_used(&chosen, normal, &mut listed, &mut used);
    assert_eq!(listed, used);
}

#[test]
fn rule_sheets() {
    let mut text = String::new();
    for (language, settings) in all_settings() {
        let program = program(&settings, "1");
        let printer = Printer::new(&program, Locale::En, Syntax::AsTyped);
        text += &format!("\n# {settings}\n");
        let with_environments = sheet::sheet(&printer, language.notation.proofs, true).into_iter();
        let with_environments = with_environments.filter(|section| section.title.0.contains("environments"));
        for section in sheet::sheet(&printer, language.notation.proofs, false).into_iter().chain(with_environments) {
            text += &format!("{}\n", section.title.0);
            text.extend(section.lines.iter().map(|line| format!("  {}\n", line.text())));
            for rule in section.rules {
                let label = rule.label.unwrap();
                let premises: String =
                    rule.premises.iter().map(|premise| format!("{}  ⟹  ", premise.conclusion.text())).collect();
                let line = format!(
                    "  {}{}: {premises}{}  {}",
                    label.id,
                    if label.extension { "†" } else { "" },
                    rule.conclusion.text(),
                    rule.condition.text()
                );
                text += &format!("{}\n", line.trim_end());
            }
        }
    }
    insta::assert_snapshot!(text);
}

/// The snapshot says how each ends, which is what its lesson claims.
#[test]
fn every_example_runs_with_its_options() {
    let mut table = String::new();
    for language in LANGUAGES {
        for example in language.examples {
            let mut options = options(&format!("language={}", language.id), example.program);
            example.options.iter().for_each(|(name, value)| options.set(name, value).unwrap());
            assert!(!Program::new(&options).unwrap().reading.names_were_split, "{}", example.program);
            let command = match options.get("view") {
                Some("machine") => Command::Machine,
                Some("derivation") => Command::Derive,
                _ => Command::Run,
            };
            let text = Report::new(command, &options).unwrap().to_string(Format::Text).unwrap();
            let ending: Vec<_> = text.lines().rev().take(2).collect();
            table +=
                &format!("{}: {}\n  {}\n  {}\n", language.id, example.title.0, example.lesson.0, ending.join(" | "));
        }
    }
    insta::assert_snapshot!(table);
}

#[test]
fn the_engine_runs_rules_that_no_language_has() {
    /// `n₁ + n₂` gives its left operand, and only the right one is evaluated.
    static KEEP_LEFT: Axiom = Axiom {
        label: Label::of("KeepLeft"),
        fire: |redex, _| Some(redex.as_op().filter(|(_, _, right)| right.is_value())?.1.clone()),
        ..common::ARITH
    };
    let lea = program("language=lea", "(1 + 2) + (3 + 4)");
    let semantics =
        Semantics { frames: &[&common::RIGHT_FIRST], axioms: Vec::leak(vec![&KEEP_LEFT]), ..*lea.semantics() };
    let run = lea
        .with_setup(Setup { semantics: Box::leak(Box::new(semantics)), ..Setup::clone(&lea.setup) })
        .run()
        .finished();
    let step = |moment: Moment| format!("{} {:?}", moment.rules().join(","), moment.after.whole().0);
    assert_eq!(
        run.moments(0).map(step).collect::<Vec<_>>(),
        ["OpR,KeepLeft 1 + 2 + 3", "KeepLeft 1 + 2", "KeepLeft 1"]
    );
}
