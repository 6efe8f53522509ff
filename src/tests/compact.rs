//! The compact form of derivations.

use serde_json::Value;

use super::support::{FACT, FIB, derive, json, options, program};
use crate::base::locale::Locale;
use crate::export::{Command, Format, Report};
use crate::languages::LANGUAGES;
use crate::program::Program;
use crate::session::{FigureKind, Move, Session, View, example_options};
use crate::syntax::form::Syntax;
use crate::view::boxes::{Boxes, Request};
use crate::view::judgement::DerivationView;
use crate::view::outline::Outline;
use crate::view::printer::Printer;
use crate::view::proof::{Inference, Status};

fn written(format: Format, settings: &str, source: &str) -> String {
    Report::new(Command::Derive, &options(settings, source)).unwrap().to_string(format).unwrap()
}

fn boxes(settings: &str, source: &str, request: &Request) -> Boxes {
    let program = program(settings, source);
    DerivationView::boxes(&derive(&program), request, &Printer::new(&program, Locale::En, Syntax::AsTyped))
}

fn finished(settings: &str, source: &str) -> Session {
    let options = options(settings, source);
    let session = Session::new(&options, Locale::En, None).unwrap();
    assert!(session.finish_for_export(FigureKind::Derivation, &options));
    session
}

#[test]
fn factorial_reads_as_on_a_board() {
    let (source, settings) = (format!("{FACT} 1"), "view=derivation&names=on");
    let (session, options) = (finished(settings, &source), options(settings, &source));
    let request = session.derivation_request(&options, 200);
    let boxes = session.derivation_view(&request, &options, Locale::En).unwrap().boxes.boxes;
    let line = |Inference { conclusion, label, condition, .. }: &Inference| {
        format!("{} [{}] {}", conclusion.text(), label.as_ref().unwrap().id, condition.text()).trim_end().to_owned()
    };
    assert_eq!(
        boxes[1..].iter().map(|shown| line(&shown.written.inference)).collect::<Vec<_>>(),
        [
            "fact 1 ↠ 1 [App] [n ← 1]",
            "if 1 = 0 then 1 else 1 * fact (1 - 1) ↠ 1 [IfFalse]",
            "1 = 0 ↠ false [Compare]",
            "1 * fact (1 - 1) ↠ 1 [Arith] 1 * 1 = 1",
            "fact (1 - 1) ↠ 1 [App] [n ← 0]",
            "1 - 1 ↠ 0 [Arith]",
            "if 0 = 0 then 1 else 0 * fact (0 - 1) ↠ 1 [IfTrue]",
            "0 = 0 ↠ true [Compare]",
        ]
    );
}

#[test]
fn text_and_figures_are_compact_on_request_and_json_never() {
    let source = "if 1 < 2 then (1 + 2) * 3 else 0";
    assert_eq!(
        written(Format::Text, "compact=on", source).lines().skip(1).take(3).collect::<Vec<_>>(),
        ["  1 < 2 => true    [Compare]", "  (1 + 2) * 3 => 9    [Arith]", "    1 + 2 => 3    [Arith]"]
    );
    let fact = format!("{FACT} 3");
    let inferences = |settings| written(Format::Latex, settings, &fact).matches("\\infer").count();
    assert_eq!(inferences("compact=on"), 19);
    assert!(inferences("") > 50);
    assert_eq!(written(Format::Json, "compact=on", &fact), written(Format::Json, "", &fact));
}

#[test]
fn options_that_point_into_a_derivation_mean_the_exact_one() {
    let fact = format!("{FACT} 3");
    let is_compact = |settings, source: &str| finished(settings, source).is_compact(&options(settings, source));
    assert!(is_compact("", &fact) && is_compact("compact=on&selected=5", &fact) && is_compact("compact=on", "1"));
    for settings in ["selected=8", "root=8", "folded=8", "unfolded=8", "reveal=8", "compact=off"] {
        assert!(!is_compact(settings, &fact), "{settings}");
    }
    assert!(!is_compact("", "(1 + 2) * 3"));
}

/// Nothing that takes a step is left out, but for the unfolding of a recursive function.
#[test]
fn the_compact_form_keeps_all_that_computes() {
    let examples = LANGUAGES.iter().flat_map(|language| language.examples.iter().map(move |own| (language, own)));
    let mut checked = 0;
    for (language, example) in examples {
        let mut options = example_options(language, example);
        options.set("max-steps", "300").unwrap();
        let Ok(program) = Program::new(&options) else { continue };
        if program.derivation(1).is_err() {
            continue;
        }
        let derivation = derive(&program);
        let outline = Outline { derivation: &derivation, is_compact: true };
        let (mut is_kept, mut pending) = (vec![false; derivation.judgements.len()], vec![0]);
        while let Some(id) = pending.pop() {
            is_kept[id] = true;
            pending.extend(outline.premises(id).unwrap());
        }
        for (id, judgement) in derivation.judgements.iter().enumerate().filter(|&(id, _)| !is_kept[id]) {
            let steps = |id: usize| derivation.closed(id).steps - derivation.judgements[id].opened.steps;
            let own = steps(id) - derivation.premises(id).into_iter().map(steps).sum::<u64>();
            let rule = judgement.rule.map(|(rule, _)| rule.label.id);
            assert!(judgement.stuck.is_none() && (own == 0 || rule == Some("Fix")), "{}: {rule:?}", example.program);
            checked += 1;
        }
    }
    assert!(checked > 500, "{checked}");
}

#[test]
fn what_fails_or_repeats_is_shown() {
    let request = Request { is_compact: true, columns: 200, ..Request::default() };
    let count = |source, status| {
        boxes("", source, &request).boxes.iter().filter(|shown| shown.written.inference.status == status).count()
    };
    assert_eq!(count("1 + (if 2 3 then 4 else 5)", Status::Fails), 1);
    assert_eq!(count("1 + true", Status::Fails), 1);
    assert_eq!(count("let rec f x = 1 + f x in f 0", Status::Repeats), 2);
    assert_eq!(count("let rec f x = 1 + f x in 1 * (rec f x = 1 + f x) 0", Status::Repeats), 2);
}

#[test]
fn each_step_through_the_compact_form_writes_something() {
    for (settings, source) in
        [("", format!("{FACT} 3")), ("env", format!("{FIB} 2")), ("order=right", format!("{FIB} 2"))]
    {
        let session = finished(settings, &source);
        let at = |stroke: u64| options(&format!("{settings}&compact=on&reveal={stroke}"), &source);
        let after = |movement, stroke| session.position(View::Derivation, &at(stroke))?.after(movement, false);
        let strokes: Vec<_> = std::iter::successors(Some(0), |&stroke| after(Move::Step, stroke)).collect();
        let mut latest = Vec::new();
        for (index, &stroke) in strokes.iter().enumerate() {
            let request = session.derivation_request(&at(stroke), 200);
            let boxes = session.derivation_view(&request, &at(stroke), Locale::En).unwrap().boxes.boxes;
            latest.push(boxes.iter().find(|shown| shown.written.is_latest).unwrap().number);
            assert_eq!(after(Move::Back, stroke), Some(strokes[index.saturating_sub(1)]));
            if index + 1 < strokes.len() {
                assert!(
                    strokes[index + 1..].contains(&session.step_over(View::Derivation, stroke, &at(stroke)).unwrap())
                );
            }
        }
        latest.sort_unstable();
        latest.dedup();
        let derivation = derive(&program(settings, &source));
        assert_eq!(latest.len() as u64, Outline { derivation: &derivation, is_compact: true }.size(0));
    }
}

#[test]
fn a_recursive_function_is_written_as_it_was_typed() {
    let request = Request { unfolds_all: true, columns: 200, ..Request::default() };
    let (with_rec, with_opfix) = ("(rec f b = b && f false) true", "opfix (fun f b -> b && f false) true");
    let all = |source| -> String {
        boxes("", source, &request).boxes.iter().map(|shown| shown.written.inference.conclusion.text() + "\n").collect()
    };
    assert!(all(with_rec).contains("(rec f b = b && f false) false ↠") && !all(with_rec).contains("opfix (fun"));
    assert!(all(with_opfix).contains("opfix (fun f b → b && f false) false ↠") && !all(with_opfix).contains("rec"));
    let tree: Value = json(Command::Derive, "", with_rec);
    assert!(tree.to_string().contains("opfix (fun f b -> b && f false) false"));
}
