//! The data that the page draws.

use super::generate::samples;
use super::support::*;
use crate::base::fuel::{Fuel, Job};
use crate::base::locale::Locale;
use crate::engine::run::Run;
use crate::languages::ProofStyle;
use crate::program::Program;
use crate::syntax::form::Syntax;
use crate::syntax::read;
use crate::term::alpha as equality;
use crate::view::boxes::Request;
use crate::view::compare::{Comparison, Excess, Kind};
use crate::view::formula::{Formula, Marks};
use crate::view::judgement::DerivationView;
use crate::view::machine::MachineView;
use crate::view::printer::Printer;
use crate::view::proof::Status;
use crate::view::step::{Next, Room, StepView, TraceLine};
use crate::view::tree::Tree;
use crate::view::{alpha, graph, substitution};
use proptest::prelude::*;

const ROOM: Room = Room { lines: 5, nodes: 150, columns: 60 };

fn printer(program: &Program) -> Printer {
    Printer::new(program, Locale::En, Syntax::AsTyped)
}

fn view(settings: &str, source: &str, step: u64) -> StepView {
    let program = program(settings, source);
    StepView::new(&program.run().finished(), step, ROOM, &[], program.language.notation.proofs, &printer(&program))
}

fn lines(program: &Program, step: u64, room: Room) -> Vec<TraceLine> {
    let view = StepView::new(&program.run().finished(), step, room, &[], ProofStyle::Context, &printer(program));
    view.earlier_lines(&printer(program))
}

/// The text, with «» around what has the mark.
fn showing(formula: &Formula, marks: Marks) -> String {
    let text: String = formula
        .0
        .iter()
        .map(|token| if token.marks.has(marks) { format!("«{}»", token.text) } else { token.text.clone() })
        .collect();
    text.replace("»«", "")
}

/// Draws each view of these steps, and checks that each stays a window however large the run is.
pub(crate) fn draw_everything(program: &Program, run: &Run, steps: &[u64]) {
    let printer = printer(program);
    for &step in steps {
        let view = StepView::new(run, step, ROOM, &[], ProofStyle::Rules, &printer);
        assert!(view.earlier_lines(&printer).iter().all(|line| line.term.0.len() < 2500));
        assert!(view.term.lines(60).0.len() < 2500 && Tree::new(view.innermost()).nodes.len() < 500);
        assert!(substitution::unfold(&view.moment, &printer).is_none_or(|unfolding| unfolding.equations.len() <= 40));
    }
    if let Ok(derivation) = program.derivation(2000) {
        let derivation = derivation.finished();
        for reveal in [None, Some(derivation.clock().beats / 2)] {
            assert!(
                DerivationView::boxes(&derivation, &Request { reveal, columns: 120, ..Request::default() }, &printer)
                    .boxes
                    .len()
                    < 140
            );
        }
    }
    if let Ok(program) = program.for_machine() {
        let machine = program.machine().finished();
        assert!(MachineView::new(&machine, machine.count() / 2, 60, &printer).read_back.0.len() < 1000);
    }
    if graph::applies(program) {
        assert!(graph::Drawing::new(program, &[], &printer).nodes.len() <= graph::MAX_NODES);
    }
}

#[test]
fn marks_are_positions_in_the_term() {
    let term = view("", "(fun x -> x + (fun x -> x) y + x) (7 + 7)", 1).term.line();
    assert_eq!(showing(&term, Marks::FRESH), "(fun x → x + (fun x → x) y + x) «14»");
    assert_eq!(showing(&term, Marks::REPLACED), "(fun x → «x» + (fun x → x) y + «x») 14");
    assert_eq!(showing(&term, Marks::FREE), "(fun x → x + (fun x → x) «y» + x) 14");
    assert_eq!(showing(&view("", "(1, 2) ((7 + 7) * 2)", 0).term.line(), Marks::REDEX), "(1, 2) ((«7 + 7») * 2)");
    assert_eq!(showing(&view("", "let rec f x = f x in f", 0).term.line(), Marks::REDEX), "let «rec f x = f x» in f");
    assert_eq!(
        showing(&view("", "let rec f x = f x in f", 0).term.line(), Marks::REPLACED),
        "let rec f x = «f» x in f"
    );
    assert_eq!(showing(&view("language=fun", "1 + 3 (5 + 7)", 1).term.line(), Marks::CULPRIT), "1 + «3» 12");
    let captured = view("language=fun&naive", "(fun f -> fun x -> f x) (fun t -> x) 5", 1).term.line();
    assert_eq!(showing(&captured, Marks::CAPTURED), "(fun x → (fun t → «x») x) 5");
}

#[test]
fn a_variable_shares_its_number_with_its_binder_alone() {
    let term = view("", "let rec f x = fun x -> f x in f x", 0).term.line();
    assert_eq!(term.0.iter().filter_map(|token| token.variable).collect::<Vec<_>>(), [0, 1, 2, 0, 2, 0, 3]);
}

#[test]
fn a_step_is_explained() {
    let Next::Step(step) = view("", "let x = +(2, +(10, 9)) in x", 1).next else { panic!() };
    assert_eq!(step.context.text(), "let x = □ in x");
    assert_eq!([&step.redex.text(), step.arrow, &step.contractum.text()], ["+(2, 19)", "→_ε", "21"]);
    assert_eq!(step.schema.text(), "op (n₁, n₂) →ε n");
    assert_eq!(
        step.metavariables.iter().map(Formula::text).collect::<Vec<_>>(),
        ["op = +", "n₁ = 2", "n₂ = 19", "n = 21"]
    );
    assert_eq!(step.proof.conclusion.text(), "let x = +(2, 19) in x → let x = 21 in x");
}

#[test]
fn a_stuck_term_says_what_blocks() {
    let reasons = [
        ("", "3 4", "`3` is not a function."),
        ("", "1 + true", "`true` is not an integer, which `+` needs."),
        ("", "+ 1", "`1` is not a pair, which `+` needs."),
        ("", "1 / 0", "The divisor is zero."),
        ("", "if 1 then 2 else 3", "`1` is not a boolean."),
        ("", "opif (true, (1, 2))", "`1` is not a branch: `opif` needs a function that ignores its argument."),
        ("", "opfix 1", "`1` is not a function."),
        ("", "1 + z", "`z` is a free variable: nothing gives it a value."),
        ("", "let x = 2 in -x", "`2` is not a pair, which `-` needs. For an opposite, write `0 - x`."),
        ("language=fun", "3 + (fun x -> x)", "`fun x → x` is not an integer, which `+` needs."),
        (
            "language=fun",
            "(1 + 2) + (fun x -> x)",
            "`fun x → x` is not an integer, which `+` needs. The other operand is reduced only once this one is an integer.",
        ),
        (
            "language=lambda",
            "(λx. x) y",
            "`y` is a free variable: nothing gives it a value. To reduce a term with free variables, choose normal order.",
        ),
        ("language=lambda&strategy=name", "ifthenelse (true, 1)", "`1` is not a pair, which `ifthenelse` needs."),
        (
            "language=imp",
            "x := y",
            "`y` is not in the state: it is read before it is assigned. An assignment is written with `:=`.",
        ),
    ];
    for (settings, source, reason) in reasons {
        let Next::End(end) = view(settings, source, 9).next else { panic!() };
        assert_eq!(end.explanation, reason);
    }
}

#[test]
fn a_free_variable_that_is_a_usual_slip_is_named_as_one() {
    let slip = |source| notes(&program("", source)).get(1).cloned().unwrap_or_default();
    assert_eq!(slip("let f n = f n in f 1"), "`f` is used in its own definition: write `let rec f`.");
    assert_eq!(slip("True && false"), "The booleans are `true` and `false`.");
    assert_eq!(slip("not true"), "For `not b`, write `if b then false else true`.");
    assert_eq!(slip("true and false"), "The conjunction is `&&`.");
    assert_eq!(slip("let x = x + 1 in x"), "");
}

#[test]
fn a_chain_of_short_operands_fills_its_lines() {
    let program = program("", &format!("{}1", "1 + ".repeat(11)));
    let written = printer(&program).window(&program.term, 500, None).lines(20).text();
    assert_eq!(written, "1 + 1 + 1 + 1 + 1\n+ 1 + 1 + 1 + 1 + 1\n+ 1 + 1");
}

#[test]
fn a_short_argument_moves_to_the_next_line_whole() {
    let lines = |argument| {
        let program = program("", &format!("fun f -> f 1000 2000 3000 {argument}"));
        printer(&program).window(&program.term, 500, None).lines(26).text()
    };
    assert_eq!(lines("(40, 50)"), "fun f →\n  f 1000 2000 3000\n    (40, 50)");
    assert_eq!(lines("(4, 5)"), "fun f →\n  f 1000 2000 3000 (4, 5)");
}

#[test]
fn a_body_is_indented_deeper_than_the_argument() {
    let program = program("", "(fun x -> x + 1000000 + 2000000) (30000 + 40000 + 50000)");
    let written = printer(&program).window(&program.term, 500, None).lines(28).text();
    assert_eq!(written, "(fun x →\n    x + 1000000 + 2000000)\n  (30000 + 40000 + 50000)");
}

#[test]
fn long_terms_break_as_a_programmer_would() {
    let program = program("", &format!("{FIB} (let a = (1000000, 2000000) in fst a + snd a)"));
    let written = |syntax, columns| {
        Printer::new(&program, Locale::En, syntax).window(&program.term, 500, None).lines(columns).text()
    };
    insta::assert_snapshot!(
        [
            written(Syntax::AsTyped, 60),
            written(Syntax::AsTyped, 30),
            written(Syntax::Core, 60),
            written(Syntax::Constructors, 90)
        ]
        .join("\n\n")
    );
}

#[test]
fn a_substitution_opens_into_its_equations() {
    let program = program("language=lambda&strategy=name", r"(\x. x (\x. x) (\y. x y 1)) y");
    let unfolding = substitution::unfold(&program.run().finished().moment(0), &printer(&program)).unwrap();
    let line = |e: &substitution::Equation| {
        format!("{}{} = {}    {}\n", "  ".repeat(e.depth), e.left.text(), e.right.text(), e.reason)
    };
    insta::assert_snapshot!(unfolding.equations.iter().map(line).collect::<String>());
}

#[test]
fn by_need_a_proof_writes_the_cells_that_the_step_touches() {
    let conclusion = |step| match view("language=lambda&strategy=need", r"(\x. x + x) (1 + 2)", step).next {
        Next::Step(detail) => detail.proof.conclusion.text().replace('\n', ""),
        _ => String::new(),
    };
    assert_eq!(
        [0, 1, 2, 4].map(conclusion),
        [
            "∅ : (λx. x + x) (1 + 2) ⇝ {x ↦ 1 + 2} : x + x",
            "{x ↦ 1 + 2} : x + x ⇝ {x ↦ 3} : x + x",
            "{x ↦ 3} : x + x ⇝ {x ↦ 3} : 3 + x",
            "3 + 3 ⇝ 6"
        ]
    );
}

#[test]
fn a_derivation_is_revealed_in_evaluation_order() {
    let program = program("language=fun", "(fun x -> x + x) (7 + 7)");
    let (derivation, printer) = (derive(&program), printer(&program));
    let latest = |beat| {
        let boxes = DerivationView::boxes(
            &derivation,
            &Request { reveal: Some(beat), columns: 200, ..Request::default() },
            &printer,
        )
        .boxes;
        boxes
            .iter()
            .filter(|shown| shown.written.is_latest)
            .map(|shown| shown.written.inference.conclusion.text())
            .collect::<String>()
    };
    let whole = "(fun x → x + x) (7 + 7) ⇓";
    let expected = format!(
        "{whole} ?|7 + 7 ⇓ ?|7 ⇓ 7|7 ⇓ 7|7 + 7 ⇓ 14|fun x → x + x ⇓ fun x → x + x|14 + 14 ⇓ ?|14 ⇓ 14|14 ⇓ 14|14 + 14 ⇓ 28|{whole} 28"
    );
    assert_eq!((1..=derivation.clock().beats).map(latest).collect::<Vec<_>>().join("|"), expected);
}

#[test]
fn the_judgement_that_fails_is_in_sight() {
    let program = program("", "let rec f n = if n = 0 then 1 2 else 1 + f (n - 1) in f 40");
    let boxes =
        DerivationView::boxes(&derive(&program), &Request { columns: 100, ..Request::default() }, &printer(&program));
    assert_eq!(boxes.boxes.iter().filter(|shown| shown.written.inference.status == Status::Fails).count(), 1);
}

#[test]
fn extra_work_is_measured_against_need() {
    let excess = |source| {
        let mut comparison = Comparison::new(&program("language=lambda", source), Kind::Variants);
        while !comparison.is_done() {
            comparison.work(&mut Fuel(5));
        }
        comparison.columns.iter().map(|column| column.excess()).collect::<Vec<_>>()
    };
    assert_eq!(excess(r"(\x. x + x) (1 + 2)"), [None, Some((Excess::Duplicated, 1)), None]);
    assert_eq!(excess(r"(\x. (\y. 1) x) (1 + 2 + 3)"), [Some((Excess::Wasted, 2)), None, None]);
}

#[test]
fn the_graph_joins_alpha_equivalent_terms() {
    let drawn = |settings, source| {
        let program = program(settings, source);
        let drawing = graph::Drawing::new(&program, &[], &printer(&program));
        let finals: Vec<_> = drawing.nodes.iter().filter(|node| node.is_final).map(|node| node.term.text()).collect();
        let path = |path| drawing.edges.iter().filter(|edge| edge.paths.contains(&path)).count();
        (drawing.nodes.len(), finals.join(" "), (0..drawing.paths.len()).map(path).collect::<Vec<_>>())
    };
    assert_eq!(drawn("language=lambda", r"(\x. x x) ((\y. y) (\z. z))"), (7, "λz. z".to_owned(), vec![3, 4, 4]));
    assert_eq!(drawn("language=lambda", r"(\x. 1) Ω"), (2, "1".to_owned(), vec![1, 1, 1]));
    assert_eq!(drawn("", "random 2 + random 2"), (10, "0 1 2".to_owned(), vec![3]));
}

#[test]
fn alpha_equivalence_shows_where_terms_differ() {
    let compared = |a, b| {
        let (a, b) = (program("language=lambda", a), program("language=lambda", b));
        let view = alpha::compare(&a.term, &b.term, 80, &printer(&a));
        (view.are_equivalent, showing(&view.terms[1], Marks::CULPRIT))
    };
    assert_eq!(compared("λx. λy. x y", "λy. λx. y x"), (true, "λy. λx. y x".to_owned()));
    assert_eq!(compared("λx. λy. y x", "λx. λx. x x"), (false, "λx. λx. x «x»".to_owned()));
    assert_eq!(compared("λx. z", "λz. z"), (false, "λz. «z»".to_owned()));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, ..crate::tests::laws::config() })]

    #[test]
    fn the_page_writes_what_parses_back(sample in samples(|_| true), columns in 10..90usize) {
        let program = program(&sample.settings, &sample.source);
        let text = printer(&program).window(&program.term, u32::MAX / 2, None).lines(columns).text();
        prop_assert!(equality::identical(&read::term(&text, &program.language.grammar).unwrap(), &program.term), "{text}");
    }

    #[test]
    fn trees_are_tidy_and_the_redex_is_never_folded(sample in samples(|_| true), step in 0..30u64, nodes in 8..200u32) {
        let program = program(&sample.settings, &sample.source);
        let run = program.run().finished();
        draw_everything(&program, &run, &[step]);
        let view = StepView::new(&run, step, Room { nodes, ..ROOM }, &[], ProofStyle::Context, &printer(&program));
        let tree = Tree::new(view.innermost());
        prop_assert!(tree.boxed.is_some() || step >= run.count());
        for (index, a) in tree.nodes.iter().enumerate() {
            prop_assert!(a.x - a.width / 2.0 >= 0.0 && a.x + a.width / 2.0 <= tree.width);
            prop_assert!(tree.nodes[..index].iter().all(|b| a.y != b.y || b.x + b.width / 2.0 < a.x - a.width / 2.0));
            if let Some((area, marks)) = tree.boxed {
                let is_inside = (area.x..area.x + area.width).contains(&a.x) && (area.y..area.y + area.height).contains(&a.y);
                prop_assert_eq!(is_inside, a.marks.has(marks) && a.marks.has(Marks::REDEX | Marks::STUCK));
            }
        }
    }
}

#[test]
fn a_line_of_a_deep_trace_gives_up_frames_to_show_its_redex() {
    let lines = lines(&program("max-steps=4000", "let rec f n = n + f (n + 1) in f 0"), 3000, ROOM);
    for line in &lines {
        assert!(line.term.width() <= ROOM.columns && line.term.text().starts_with("… "), "{}", line.term.text());
    }
    let last = showing(&lines.last().unwrap().term, Marks::REDEX);
    assert_eq!(last, "… 997 + (998 + «(fun n → n + (rec f n = …) (n + 1)) 999») …");
}

#[test]
fn the_earlier_lines_end_at_the_step_before_and_each_names_the_rule_that_led_to_it() {
    let program = program("max-steps=200", "let rec f n = f (n + 1) in f 0");
    for (step, most, counts) in
        [(0, 40, 0..0), (3, 40, 0..3), (3, 2, 1..3), (3, 0, 3..3), (100, 40, 92..100), (100, 4, 96..100)]
    {
        let lines = lines(&program, step, Room { lines: most, ..ROOM });
        assert_eq!(lines.iter().map(|line| line.count).collect::<Vec<_>>(), counts.collect::<Vec<_>>());
        assert!(lines.iter().all(|line| line.arrived_by.is_some() == (line.count > 0)));
    }
}

#[test]
fn a_narrow_line_gives_up_frames_only_to_show_its_redex() {
    let line =
        |source, columns| showing(&lines(&program("", source), 1, Room { columns, ..ROOM })[0].term, Marks::REDEX);
    let late = "28657 + (10946 + (4181 + (610 + 377)))";
    assert_eq!(line(late, 60), "28657 + (10946 + (4181 + («610 + 377»)))");
    assert_eq!(line(late, 24), "… 4181 + («610 + 377») …");
    assert_eq!(line(late, 16), "… «610 + 377» …");
    assert_eq!(line("610 + 377 + 4181 + 10946", 16), "«610 + 377» + 4181 + 10946");
}

#[test]
fn a_line_keeps_a_short_context_however_long_its_redex() {
    let program = program("", "let rec fact n = if n = 0 then 1 else n * fact (n - 1) in fact 3");
    for columns in 16..80 {
        for line in lines(&program, 10, Room { columns, ..ROOM }).iter().filter(|line| line.count >= 5) {
            assert!(line.term.text().starts_with("3 * "), "{columns} columns: {}", line.term.text());
        }
    }
}

#[test]
fn an_operand_that_lines_up_its_keywords_starts_a_line_if_it_needs_several() {
    let lines = |operand| {
        let program = program("", &format!("1000 + (2000 + ({operand}))"));
        printer(&program).window(&program.term, 500, None).lines(36).text()
    };
    assert_eq!(lines("if true then 0 else 3000 + 4000"), "1000 + (2000 +\n(if true then 0 else 3000 + 4000))");
    assert_eq!(lines("let x = 0 in x + 3000 + 4000"), "1000 + (2000 +\n(let x = 0 in x + 3000 + 4000))");
}
