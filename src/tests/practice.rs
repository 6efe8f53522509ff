//! Exercises: answers, hints, undo, fresh programs and stored progress.

use std::rc::Rc;

use super::generate::all_settings;
use super::support::*;
use crate::base::fuel::Job;
use crate::engine::Outcome;
use crate::practice::exercise::{Answer, Exercise, HINTS_BEFORE_ANSWER};
use crate::practice::generate;
use crate::practice::progress::{Progress, Record};
use crate::program::Program;
use crate::session::{Action, Locale, Practice, Session};
use crate::syntax::form::Syntax;
use crate::view::printer::Printer;

pub(crate) fn printer(program: &Program) -> Printer {
    Printer::new(program, program.locale(), Syntax::AsTyped)
}

/// Plays answers written as in stored progress, to the end. A wrong one is followed by `!` and its mistake.
#[track_caller]
fn play(settings: &str, source: &str, script: &str) -> Exercise {
    let program = program(settings, source);
    let printer = printer(&program);
    let mut exercise = Exercise::new(&program, Record::default(), &printer).unwrap();
    for line in script.split('|') {
        let (line, mistake) = line.split_once('!').map_or((line, None), |(line, id)| (line, Some(id.trim())));
        let answer = match line.trim().split_once(' ').unwrap_or((line.trim(), "")) {
            ("redex", path) => Answer::Redex(path.bytes().map(|digit| digit - b'0').collect()),
            ("rule", id) => Answer::Rule(id.to_owned()),
            ("term", text) => Answer::Term(text.to_owned()),
            ("stuck", _) => Answer::Stuck,
            _ => Answer::Finished,
        };
        let finding = exercise.answer(answer, &printer).err();
        assert_eq!(finding.as_ref().map(|own| own.mistake.id()), mistake, "{line}: {finding:?}");
    }
    assert!(exercise.is_done());
    exercise
}

#[test]
fn an_answer_may_start_with_its_arrow() {
    play("language=fun", "1 + 2", "redex | rule Rpk | term -> 3 | finished");
}

#[test]
fn an_answer_far_longer_than_the_right_one_is_refused_and_is_no_mistake() {
    let padded = |bytes| format!("3 (*{}*)", " ".repeat(bytes));
    let script = format!("redex | rule Rpk | term {} ! other | term {} | finished", padded(20_000), padded(19_990));
    assert_eq!(play("language=fun", "1 + 2", &script).record.mistakes, 0);
}

#[test]
fn a_written_trace_is_stored_whole() {
    for lines in [0, 1, 999, 1000, 1001, 2500] {
        let text: String = (0..lines).map(|line| format!("-> {line}\n")).collect();
        let (mut progress, options) = (Progress::default(), options("task=trace", "1"));
        progress.set(&options, Record::of_text(&text, false));
        assert_eq!(Progress::read(&progress.write()).unwrap().get(&options).text(), text);
    }
}

#[test]
fn a_wrong_redex_is_diagnosed() {
    let exercise = play(
        "language=fun",
        "(fun x -> 1 + 1) ((1 + 2) + (3 + 4))",
        "redex ! strategy | redex 00 ! under-binder | redex 10 ! order | redex 110 ! other | finished ! other
        | stuck ! other | redex 11 | rule Rbeta ! other | rule Rpk | term (fun x -> 1 + 1) (1 + 2 + 8) ! arithmetic
        | term (fun x -> 1 + 1) (1 + 2 + 7) | redex 10 | rule Rpk | term (fun y -> 1 + 1) (3 + 7)
        | redex 1 | rule Rpk | term (fun _ -> 1 + 1) 10 | redex | rule Rbeta | term 2 ! skipped | term 1 + 1
        | redex | rule Rpk | term 2 | stuck ! other | finished",
    );
    assert_eq!((exercise.record.mistakes, exercise.record.is_solved), (10, true));
    play("language=lambda", "Ω", r"redex | rule Beta | term (\y. y y) (\y. y y)");
}

#[test]
fn by_need_the_student_goes_into_cells() {
    play(
        "language=lambda&strategy=need",
        r"(\x. x + x) (1 + 2)",
        "redex 1 ! strategy | redex | rule Beta | term a + a | redex 0 | redex | rule Arith | term 4 ! arithmetic
        | term 3 | redex 1 ! order | redex 0 | rule Copy | term 3 + x | redex 1 | rule Copy | term 3 + 3
        | redex | rule Arith | term 6 | finished",
    );
}

#[test]
fn the_boxes_of_a_derivation_are_diagnosed() {
    play(
        "language=fun&task=derivation",
        "(fun x -> x + x) (3 + 4)",
        "rule Add ! other | stuck ! other | rule App | term 7 ! other | term 3 + 4 | rule Add
        | term 4 | rule Val | term 4 | term 3 | rule Val | term 3 | term 8 ! arithmetic | term 3 + 4 ! other | term 7
        | term fun y -> y + y | rule Val | term fun z -> z + z
        | term 7 + x ! missed-occurrence | term (3 + 4) + (3 + 4) ! strategy | term 14 ! skipped | term 7 + 7
        | rule Add | term 7 | rule Val | term 7 | term 7 | rule Val | term 7 | term 14 | term ( ! syntax | term 14",
    );
    play(
        "language=lambda&strategy=name&task=derivation",
        r"(\x. \y. (x, \x. x)) y",
        r"rule App | term \x. \y. (x, \x. x) | rule Lazy | term \x. \y. (x, \x. x) | term \y. (y, \x. x) ! capture
        | term \z. (y, \x. y) ! shadowing | term \z. (y, \x. x) | rule Lazy | term \z. (y, \x. x) | term \z. (y, \x. x)",
    );
    play("language=lea&task=derivation", "1 + x", "stuck ! other | rule Add | term x | rule Const ! other | stuck");
}

#[test]
fn a_derivation_may_draw_any_number() {
    for m in 0..3 {
        let script = format!(
            "rule Random | term random | rule Op | term random | term 3 | rule Const | term 3 | term 3 ! other | term {m}"
        );
        play("task=derivation", "random 3", &script);
    }
    let program = program("task=derivation", "if random 2 = 0 then 1 else 2");
    let printer = printer(&program);
    for (rule, result) in [("IfTrue", "1"), ("IfFalse", "2")] {
        let mut exercise = Exercise::new(&program, Record::default(), &printer).unwrap();
        exercise.answer(Answer::Rule(rule.to_owned()), &printer).unwrap();
        while let Some(answer) = exercise.solution() {
            exercise.answer(answer, &printer).unwrap();
        }
        assert_eq!(exercise.record.answers.last(), Some(&Answer::Term(result.to_owned())));
    }
}

#[test]
fn hints_come_in_stages_and_the_answer_last() {
    let mut text = String::new();
    for settings in ["language=lea", "language=lea&task=derivation&locale=fr"] {
        let program = program(settings, "let x = 1 + 2 in x");
        let printer = printer(&program);
        let mut exercise = Exercise::new(&program, Record::default(), &printer).unwrap();
        while !exercise.is_done() {
            let answers = exercise.record.answers.len();
            (0..HINTS_BEFORE_ANSWER).for_each(|_| exercise.hint(&printer));
            assert_eq!(exercise.record.answers.len(), answers);
            text.extend(exercise.hints.iter().map(|hint| format!("  {}\n", hint.message)));
            exercise.hint(&printer);
            text += &format!("{:?}\n", exercise.record.answers[answers]);
        }
        assert_eq!(exercise.record.mistakes, 0);
    }
    insta::assert_snapshot!(text);
}

#[test]
fn undoing_asks_the_question_again() {
    let mut exercise = play("", "1 + 2", "redex | rule Arith | term 3 | finished");
    exercise.rewind(2, &printer(&program("", "1 + 2")));
    assert_eq!((exercise.solution(), exercise.record.is_solved), (Some(Answer::Term("3".to_owned())), true));
}

#[test]
fn what_cannot_be_done_by_hand_is_refused() {
    let long = vec!["1"; 300].join(" + ");
    let cases = [("", &*long, "400 nodes"), ("language=lambda&task=derivation", "Ω", "100 judgements")];
    for (settings, source, limit) in cases {
        let program = program(settings, source);
        let error = Exercise::new(&program, Record::default(), &printer(&program)).err().unwrap();
        assert!(error.to_string().contains(limit), "{error}");
    }
}

fn fresh(settings: &str) -> Result<String, String> {
    generate::program(&options(settings, "")).map_err(|error| error.to_string())
}

/// Links hold only the seed. If this changes, a class that was given a link gets another exercise.
#[test]
fn a_seed_always_gives_the_same_exercise() {
    let mut text = String::new();
    for (_, settings) in all_settings() {
        for wish in ["exercise=1", "exercise=2&length=2", "exercise=3&length=8", "exercise=4&ending=stuck"] {
            let settings = format!("{settings}&{wish}");
            text += &format!("{settings}\n    {}\n", fresh(&settings).unwrap_or_else(|error| error));
        }
    }
    for settings in [
        "rules=Fix,Snd&length=9",
        "task=derivation&rules=Pair,Let",
        "rules=Betta",
        "length=31",
        "length=1&rules=Fst,Snd",
    ] {
        text += &format!("{settings}\n    {}\n", fresh(settings).unwrap_or_else(|error| error));
    }
    insta::assert_snapshot!(text);
}

#[test]
fn fresh_exercises_are_closed_and_end_as_asked() {
    for (_, settings) in all_settings() {
        let can_be_stuck = !settings.contains("lea") && !super::generate::is_strong(&settings);
        for (seed, length) in [1, 2, 3, 5, 8, 13, 30].into_iter().enumerate() {
            for ending in ["value", "stuck"].into_iter().take(1 + usize::from(can_be_stuck)) {
                let wish = format!("{settings}&exercise={seed}&length={length}&ending={ending}");
                let program = program(&settings, &fresh(&wish).expect(&wish));
                let run = program.run().finished();
                assert!(program.free_variables().next().is_none() && run.outcome().unwrap().terminates(), "{wish}");
                assert_eq!((run.count(), run.outcome() == Some(Outcome::Stuck)), (length, ending == "stuck"), "{wish}");
            }
        }
    }
}

#[test]
fn every_rule_can_be_asked_for() {
    let mut missing = Vec::new();
    for (_, settings) in all_settings() {
        for task in ["steps", "derivation"] {
            let settings = format!("{settings}&task={task}");
            for rule in generate::known_rules(&program(&settings, "0"), task) {
                let Ok(source) = fresh(&format!("{settings}&length=12&rules={}", rule.id)) else {
                    missing.push(format!("{settings} {}", rule.id));
                    continue;
                };
                let program = program(&settings, &source);
                let is_used = match task {
                    "steps" => program.run().finished().moments(0).any(|moment| moment.rules().contains(&rule.id)),
                    _ => derive(&program).judgements.iter().any(|own| own.rule.unwrap().0.label == rule),
                };
                assert!(is_used, "{settings}: {source} has no {}", rule.id);
            }
        }
    }
    // Normal order reduces a `let` before anything in it.
    assert_eq!(missing, ["LetL", "LetR"].map(|id| format!("language=lambda&strategy=normal&task=steps {id}")));
}

#[test]
fn stored_progress_of_version_1_is_resumed() {
    let sample = include_str!("../../tests/samples/progress-v1.txt");
    let progress = Progress::read(sample).unwrap();
    assert_eq!((progress.write().as_str(), progress.solved()), (sample, 2));
    let resumed = |settings, source| {
        let program = program(settings, source);
        Exercise::new(&program, progress.get(&program.options), &printer(&program)).unwrap()
    };
    let halfway = resumed("language=fun&view=practice&locale=fr", "(fun x -> x + x) (7 + 7)");
    assert_eq!((halfway.solution(), halfway.record.mistakes), (Some(Answer::Rule("Rbeta".to_owned())), 2));
    assert!(resumed("", "1 + 2").is_done() && resumed("language=lea&task=derivation", "x").is_done());
    assert_eq!(resumed("", "1 + 3").record, Record::default());
}

#[test]
fn damaged_or_newer_progress_does_no_harm() {
    assert_eq!(Progress::read("petitpas-progress 2\n"), None);
    let text =
        "petitpas-progress 1\nterm 1\nexercise v=1&language=mini-ml&program=1\nhints -1\n???\nredex 9é\nfinished\n";
    let program = program("", "1");
    let record = Progress::read(text).unwrap().get(&program.options);
    assert_eq!(record.answers.len(), 2);
    assert_eq!(Exercise::new(&program, record, &printer(&program)).unwrap().record, Record::default());
}

#[test]
fn a_redex_can_be_chosen_inside_a_cell() {
    let options = options("language=lambda&strategy=need&task=steps", "(λx. x) ((λy. y) ((λz. z) 1))");
    let session = Rc::new(Session::new(&options, Locale::En, None).unwrap());
    let mut practice = Practice::new(&session, "", &options, Locale::En);
    while practice.answers() < 3 {
        practice.act(Action::Hint, &options, Locale::En);
    }
    practice.act(Action::ChooseNode(0), &options, Locale::En);
    assert_eq!(practice.answers(), 4);
}

#[test]
fn an_exercise_that_version_1_stored_under_two_keys_is_one() {
    let stored = "petitpas-progress 1\nexercise v=1&language=lambda&program=1%20%2B%202\nredex\nrule Add\n\
        exercise v=1&language=lambda&strategy=value&program=1%20%2B%20%202%20\nredex\n";
    let mut progress = Progress::read(stored).unwrap();
    let answers = |progress: &Progress, settings| progress.get(&options(settings, "1 + 2\n")).answers.len();
    assert_eq!(answers(&progress, "language=lambda&strategy=value"), 2);
    assert_eq!(answers(&progress, "language=lambda&strategy=name"), 0);
    progress.set(&options("language=lambda", "1 + 2"), Record::default());
    assert_eq!(answers(&progress, "language=lambda&strategy=value"), 0);
}

#[test]
fn a_practice_knows_when_another_has_stored_work() {
    let options = options("", "1 + 2");
    let session = Rc::new(Session::new(&options, Locale::En, None).unwrap());
    let [mut first, second] = [(); 2].map(|()| Practice::new(&session, "", &options, Locale::En));
    let mut stored = String::new();
    first.typed = "3 ".to_owned();
    assert!(first.save("", |progress| {
        stored = progress.to_owned();
        true
    }));
    assert_eq!((first.is_behind(&stored), second.is_behind(&stored)), (false, true));
    assert_eq!(Practice::new(&session, &stored, &options, Locale::En).typed, "3 ");
}
