//! What the engine does is always accepted, however it is written, and nothing else is.

use super::generate::{Sample, samples};
use super::practice::printer;
use super::practice_traces::verdict;
use super::support::*;
use crate::base::fuel::Job;
use crate::engine::Outcome;
use crate::engine::run::Run;
use crate::export::{Command, Format, Report};
use crate::practice::exercise::{Answer, Exercise};
use crate::practice::progress::Record;
use crate::program::Program;
use crate::syntax::read;
use crate::term::rewrite::{map_bottom_up, subterms};
use crate::term::substitute::{substitute, with_binder};
use crate::term::{Int, Name, Term, alpha};
use proptest::prelude::*;
use proptest::test_runner::Config;

fn config() -> Config {
    Config { cases: 300, ..crate::tests::laws::config() }
}

fn short_run(sample: &Sample) -> (String, Program, Run) {
    let settings = format!("{}&max-steps=25", sample.settings);
    let program = program(&settings, &sample.source);
    let run = program.run().finished();
    (settings, program, run)
}

fn lines(program: &Program, run: &Run) -> Vec<String> {
    (0..=run.count()).map(|count| printed(program, &run.state(count).whole().0)).collect()
}

fn parse(program: &Program, text: &str) -> Term {
    read::term(text, &program.language.grammar).unwrap()
}

/// With other names for its binders, other spacing, more parentheses, and every other time no sugar.
fn disguised(program: &Program, text: &str, salt: usize) -> String {
    let mut binders = 0;
    let renamed = map_bottom_up(&parse(program, text), |node| {
        let Some((x, scope)) = node.binder() else { return node };
        binders += 1;
        let fresh = Name::new(&format!("v{salt}_{binders}"));
        with_binder(&node, fresh, substitute(node.child(scope).unwrap(), x, &Term::var(fresh)))
    });
    let term = if salt.is_multiple_of(2) { without_sugar(&renamed) } else { renamed };
    format!("( {} )", printed(program, &term).replace(' ', " \t ").replace(", ", ","))
}

/// With one of its numbers changed.
fn spoilt(program: &Program, text: &str, which: usize) -> Option<String> {
    let term = parse(program, text);
    let numbers: Vec<_> = subterms(&term).filter(|own| own.as_int().is_some()).collect();
    let number = *numbers.get(which % numbers.len().max(1))?;
    let other = Term::int(number.as_int()?.plus(&Int::Small(100)));
    let changed = map_bottom_up(&term, |node| if node.is(number) { other.clone() } else { node });
    Some(printed(program, &changed))
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn what_steps_prints_is_a_right_trace(sample in samples(|_| true)) {
        let (settings, program, run) = short_run(&sample);
        let text = Report::new(Command::Steps, &program.options).unwrap().to_string(Format::Text).unwrap();
        let verdict = verdict(&settings, &text);
        prop_assert!(verdict.wrong.is_none(), "{text}\n{:?}", verdict.wrong);
        prop_assert_eq!(verdict.outcome, run.outcome().filter(|outcome| !matches!(outcome, Outcome::Limit(_))));
    }

    #[test]
    fn a_disguised_trace_is_right_with_or_without_gaps(sample in samples(|_| true), gaps: u32) {
        let (settings, program, run) = short_run(&sample);
        let (mut text, mut arrow) = (String::new(), "");
        for (index, line) in lines(&program, &run).iter().enumerate() {
            if index > 0 && gaps >> index & 3 == 0 {
                arrow = "->*";
            } else {
                text += &format!("{arrow} {}\n", disguised(&program, line, index));
                arrow = ["->", "→", ""][index % 3];
            }
        }
        let wrong = verdict(&settings, &text).wrong;
        prop_assert!(wrong.is_none(), "{text}\n{wrong:?}");
    }

    #[test]
    fn a_wrong_line_is_the_one_reported(sample in samples(|_| true), at: usize, which in 0..40usize) {
        let (settings, program, run) = short_run(&sample);
        let right = lines(&program, &run);
        prop_assume!(right.len() > 1);
        let at = 1 + at % (right.len() - 1);
        let is_draw = run.moment(at as u64 - 1).rules().contains(&"Random");
        // By need, a line with other cells may be the right one under other names.
        let other_line = Some(right[which % right.len()].clone()).filter(|_| !is_draw && !settings.contains("need"));
        for line in [spoilt(&program, &right[at], which), other_line].into_iter().flatten() {
            if !alpha::equivalent(&parse(&program, &line), &parse(&program, &right[at])) {
                let text = [&right[..at], &[line], &right[at + 1..]].concat().join("\n-> ");
                prop_assert_eq!(verdict(&settings, &text).wrong.map(|(line, _)| line), Some(at + 1), "{}", text);
            }
        }
    }

    #[test]
    fn a_reduction_takes_the_engines_answers_only(sample in samples(|_| true), which in 0..40usize) {
        let (_, program, run) = short_run(&sample);
        let printer = printer(&program);
        let Ok(mut exercise) = Exercise::new(&program, Record::default(), &printer) else { return Err(TestCaseError::reject("too large")) };
        let mut axioms = run.moments(0).map(|moment| moment.rules().pop().unwrap());
        while let Some(answer) = exercise.solution() {
            let (right, wrong) = match &answer {
                Answer::Redex(path) => (answer.clone(), vec![Answer::Redex([&path[..], &[0]].concat()), Answer::Finished, Answer::Stuck]),
                Answer::Finished => (Answer::Finished, vec![Answer::Stuck, Answer::Redex(vec![])]),
                Answer::Stuck => (Answer::Stuck, vec![Answer::Finished, Answer::Redex(vec![])]),
                Answer::Rule(_) => {
                    let Some(id) = axioms.next() else { break };
                    let others = program.semantics().all_axioms().map(|axiom| axiom.label.id).filter(|own| *own != id);
                    (Answer::Rule(id.to_owned()), others.map(|own| Answer::Rule(own.to_owned())).collect())
                }
                Answer::Term(text) => (
                    Answer::Term(disguised(&program, text, exercise.record.answers.len())),
                    spoilt(&program, text, which).map(Answer::Term).into_iter().collect(),
                ),
            };
            for answer in wrong {
                prop_assert!(exercise.answer(answer.clone(), &printer).is_err(), "{answer:?}");
            }
            let accepted = exercise.answer(right.clone(), &printer);
            prop_assert!(accepted.is_ok(), "{right:?}: {accepted:?}");
        }
    }

    #[test]
    fn a_derivation_takes_the_engines_answers_only(
        sample in samples(|settings| !super::generate::is_strong(settings)),
        with_environments: bool,
        which in 0..40usize,
    ) {
        let has_environments = with_environments && !sample.settings.contains("lambda") && !sample.settings.contains("imp");
        let program = program(&format!("{}&task=derivation&env={has_environments}", sample.settings), &sample.source);
        let printer = printer(&program);
        let Ok(mut exercise) = Exercise::new(&program, Record::default(), &printer) else { return Err(TestCaseError::reject("too large")) };
        let key = derive(&program);
        let has_draws = key.end.as_ref().unwrap().memory.draws() > 0;
        let mut rules = key.judgements.iter().map(|judgement| judgement.rule.map(|(rule, _)| rule.label.id));
        while let Some(mut answer) = exercise.solution() {
            let wrong: Vec<_> = match &mut answer {
                Answer::Term(text) => {
                    let wrong = spoilt(&program, text, which).map(Answer::Term);
                    *text = disguised(&program, text, exercise.record.answers.len());
                    wrong.into_iter().collect()
                }
                Answer::Rule(id) => match rules.next().unwrap() {
                    Some(own) => {
                        *id = own.to_owned();
                        let others = program.semantics().big_steps.iter().filter(|rule| rule.label.id != own && !has_draws);
                        others.map(|rule| Answer::Rule(rule.label.id.to_owned())).collect()
                    }
                    None => vec![],
                },
                _ => vec![Answer::Term("0".to_owned())],
            };
            for answer in wrong {
                prop_assert!(exercise.answer(answer.clone(), &printer).is_err(), "{answer:?}");
            }
            let accepted = exercise.answer(answer.clone(), &printer);
            prop_assert!(accepted.is_ok(), "{answer:?}: {accepted:?}");
        }
        prop_assert!(exercise.record.is_solved);
        prop_assert_eq!(exercise.record.answers.last() == Some(&Answer::Stuck), key.result().is_none());
    }

    #[test]
    fn any_text_gets_a_verdict(sample in samples(|_| true), noise in "([-→*>(){},;=x1λ. \n∅é]|->\\*|\\(\\*|\\*\\)){0,30}") {
        let text = format!("{}\n{noise}", sample.source);
        let wrong = verdict(&sample.settings, &text).wrong;
        prop_assert!(wrong.is_none_or(|(line, finding)| (2..=text.lines().count()).contains(&line) && !finding.message.is_empty()));
    }
}
