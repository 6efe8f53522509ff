//! What figures hold, read in plain text where that is enough.

use super::exports::{SHARING, bench_figure, figure};
use super::support::*;
use crate::base::fuel::Job;
use crate::base::limits::MAX_SLIDES;
use crate::base::locale::Locale;
use crate::export::Command::{self, Derive, Machine, Steps, Tree};
use crate::export::{FigureKind, Format, Report};
use crate::languages::LANGUAGES;
use crate::session::{Session, View, example_options};
use crate::view::machine::MachineView;
use crate::view::printer::Printer;

const SUMS: &str = "(1 + 2) + (3 + 4)";

fn text(command: Command, settings: &str, source: &str) -> String {
    figure(command, settings, source, Format::Text)
}

/// As the page exports it.
fn exported(kind: FigureKind, settings: &str, source: &str) -> String {
    let options = options(settings, source);
    let session = Session::new(&options, Locale::En, None).unwrap();
    assert!(session.finish_for_export(kind, &options));
    session.export(kind, Format::Text, &options, Locale::En).unwrap()
}

#[test]
fn a_derivation_is_exported_as_far_as_it_is_shown() {
    let shown = |settings| exported(FigureKind::Derivation, &format!("language=lea&{settings}"), SUMS);
    let all =
        ["reveal=0", "reveal=4", "folded=1", "root=4"].map(|settings| format!("# {settings}\n{}", shown(settings)));
    insta::assert_snapshot!(all.concat());
    assert_eq!(shown("reveal=4&folded=1&extent=whole"), shown(""));
    assert_eq!(shown("reveal=4"), text(Derive, "language=lea&reveal=4", SUMS));
}

#[test]
fn what_is_on_the_screen_is_folded_for_the_width_of_the_screen() {
    let options = options("extent=shown&names=off", &format!("{FACT} 3"));
    let session = Session::new(&options, Locale::En, None).unwrap();
    session.work(View::Derivation, u64::MAX);
    for columns in [40, 100, 300] {
        let request = session.derivation_request(&options, columns);
        let boxes = session.derivation_view(&request, &options, Locale::En).unwrap().boxes.boxes.len();
        let outline = session.export(FigureKind::Derivation, Format::Text, &options, Locale::En).unwrap();
        assert_eq!(outline.lines().count(), boxes);
    }
}

#[test]
fn a_trace_that_is_shown_stops_at_its_step_and_keeps_the_end_secret() {
    let shown = |step| text(Steps, &format!("extent=shown&step={step}"), "1 + 2 + true");
    assert_eq!(shown(0), "   1 + 2 + true\n");
    assert!(shown(1).contains("→  3 + true    [Arith]\n") && shown(1).lines().count() == 3, "{}", shown(1));
    assert_eq!(shown(9), shown(1));
}

#[test]
fn a_series_is_bounded_and_starts_from_the_step_if_it_must() {
    let overlays = |settings| figure(Tree, settings, &format!("{FIB} 10"), Format::Latex).matches(r"\only<").count();
    assert_eq!([overlays("extent=series"), overlays("extent=series&step=900")], [MAX_SLIDES as usize; 2]);
    assert!(text(Steps, "extent=series&step=306", &format!("{FIB} 10")).starts_with("   ⋮ 300 steps\n"));
}

#[test]
fn a_compact_series_has_no_slide_twice() {
    let series = text(Derive, "extent=series&compact=on", "1 + 2 * 3");
    let slides: Vec<_> = series.split("\n\n").collect();
    assert!(slides.len() == 3 && slides.windows(2).all(|pair| pair[0] != pair[1]), "{series}");
}

#[test]
fn workbenches_are_exported_as_far_as_they_are_shown() {
    let rules = "--- Z\nEven(0)\n\nEven(0)\n--- Two\nEven(2)";
    let proof = |settings| {
        bench_figure(FigureKind::Derivation, &format!("language=rules&goal=Even(2)&{settings}"), rules, Format::Text)
    };
    assert_eq!(proof("reveal=0"), "   Even(2)    [Two]\n");
    assert!(proof("").contains("Even(0)    [Z]") && proof("").contains("Derived"));
    assert!(proof("folded=0").starts_with("   Even(2)    [Two] +1\n   Derived."), "{}", proof("folded=0"));
    let equations = bench_figure(FigureKind::Equations, "language=denote&reveal=1", "x + x", Format::Text);
    assert_eq!(equations, "   ⟦x + x⟧(x)\n=  ⟦x⟧(x) + ⟦x⟧(x)    [Add]\n");
}

#[test]
fn a_tree_is_split_only_on_request_or_for_a_typesetter_that_would_give_up() {
    let is_split = |settings, source: &str, format| {
        let figure = figure(Derive, settings, source, format);
        figure.contains('𝒟') || figure.contains(r"\mathcal{D}")
    };
    let (fact, huge) = (format!("{FACT} 3"), format!("{SUM} 14"));
    for format in [Format::Latex, Format::Typst, Format::Svg] {
        assert!(!is_split("", &fact, format) && is_split("split", &fact, format));
        assert_eq!(is_split("", &huge, format), format != Format::Svg);
    }
}

#[test]
fn steps_comparisons_and_graphs_are_figures_too() {
    let figures = [
        ("language=fun&figure=proof", "(fun x -> x + x) (7 + 7)"),
        ("language=fun&figure=proof&proof=context&step=1&substitution", "(fun x -> x + x) (7 + 7)"),
        ("language=fun&figure=context", "(fun x -> x + x) (7 + 7)"),
        ("language=fun&figure=context&step=9", "(fun x -> x + x) (7 + 7)"),
        ("language=lambda&figure=compare", SHARING),
        ("language=lambda&figure=compare&extent=shown&apart=0,2,1", SHARING),
        (r"language=lambda&figure=compare&compare=alpha&other=%5Cy.y", r"\x. x"),
        ("language=lambda&figure=graph", SHARING),
    ];
    let all = figures.map(|(settings, source)| format!("# {settings}\n{}", text(Steps, settings, source)));
    insta::assert_snapshot!(all.concat());
}

#[test]
fn a_figure_that_a_command_lacks_is_refused() {
    let refusal = |command, settings| Report::new(command, &options(settings, "1")).err().unwrap().to_string();
    assert_eq!(
        refusal(Steps, "language=lea&figure=graph"),
        "This command has no figure `graph` for this program (it has: auto, proof, context, compare)."
    );
    assert!(refusal(Derive, "figure=proof").ends_with("(it has: auto)."));
    assert!(refusal(Steps, "figure=compare&compare=alpha&other=(").starts_with("In `other`: "));
}

#[test]
fn the_options_of_figures_leave_json_alone() {
    assert_eq!(json(Steps, "figure=proof&extent=shown&all-rules", SUMS), json(Steps, "", SUMS));
    assert_eq!(json(Derive, "reveal=2&root=1&split", SUMS), json(Derive, "", SUMS));
    assert_eq!(json(Tree, "extent=series", SUMS), json(Tree, "", SUMS));
}

#[test]
fn a_trace_may_name_all_the_rules_of_a_step() {
    let trace = exported(FigureKind::Trace, "all-rules", "1 + (2 + 3, 4) 5");
    let rules =
        json(Steps, "", "1 + (2 + 3, 4) 5")["steps"][0]["rules"].to_string().replace('"', "").replace(',', ", ");
    assert!(rules.matches(',').count() > 2 && trace.contains(&rules), "{trace}");
    assert!(exported(FigureKind::Trace, "all-rules", &format!("{SUM} 9")).contains("    […, "));
}

#[test]
fn a_plot_and_a_tape_are_tables_in_text_and_c_is_never_cut() {
    let plot = bench_figure(FigureKind::Plot, "language=denote&other=x", "x * x", Format::Text);
    assert!(plot.starts_with("x\tx²\tx\n-5\t25\t-5\n") && plot.ends_with("5\t25\t5\n"), "{plot}");
    let tape = bench_figure(FigureKind::Tape, "language=brainfuck&step=4", "+>+++", Format::Text);
    assert!(tape.starts_with("0\t1\n1\t2\t← p\n2\t0\n"), "{tape}");
    let c = |format| bench_figure(FigureKind::Translation, "language=brainfuck", &"+".repeat(700), format);
    for format in [Format::Text, Format::Latex, Format::Typst] {
        assert_eq!(c(format).matches("++*p").count(), 700);
    }
    assert!(c(Format::Svg).contains("⋮ +206"));
}

#[test]
fn a_machine_keeps_the_environments_of_its_closures() {
    let source = r"(\x. x x) (\y. y)";
    let program = program("language=lambda", source).for_machine().unwrap();
    let view =
        MachineView::new(&program.machine().finished(), 4, 80, &Printer::new(&program, Locale::En, <_>::default()));
    let row = &view.earlier[3];
    assert_eq!([row.environment.text(), row.stack.text()], [r"[x\(λy. y, ε)] :: ε", r"(x, [x\(λy. y, ε)] :: ε) :: ε"]);
    let cek = exported(FigureKind::Machine, "language=fun", "(fun f -> f 1) (fun y -> y)");
    insta::assert_snapshot!(exported(FigureKind::Machine, "language=lambda", source) + &cek);
    assert!(figure(Machine, "language=lambda", source, Format::Typst).contains(r"| (x, [x\\("));
}

#[test]
fn only_numerals_are_underlined() {
    let lea = |format| figure(Steps, "language=lea", "1 + 2", format);
    assert!(lea(Format::Latex).contains(r"\PPredex{\PPcode{\PPnumeral{1} \ensuremath{\oplus} \PPnumeral{2}}}"));
    assert!(lea(Format::Typst).contains(r#"#redex[#numeral("1")#code(" ⊕ ")#numeral("2")]"#));
    for format in [Format::Latex, Format::Typst] {
        assert!(lea(format).lines().all(|line| !line.contains("underline") || line.contains("numeral")));
    }
}

#[test]
fn latex_has_no_parameter_and_a_command_for_common_symbols() {
    let symbols = "A ⊨ ℕ ↓ B ⟶ C ⊆ D ∣ « E » “ F";
    let latex =
        crate::export::Figure::default().with_remark(Some(symbols.into())).write(Format::Latex, &<_>::default());
    assert!(latex.is_ascii() && !latex.contains("U+"), "{latex}");
    assert!(!figure(Derive, "", SUMS, Format::Latex).contains('#'));
}

#[test]
fn every_example_has_every_figure_at_every_extent() {
    for (language, example) in LANGUAGES.iter().flat_map(|own| own.examples.iter().map(move |example| (own, example))) {
        let mut options = example_options(language, example);
        options.set("max-steps", "8").unwrap();
        options.set("step", "2").unwrap();
        let session = Session::new(&options, Locale::Fr, None).unwrap();
        for kind in session.figures(&options) {
            assert!(session.finish_for_export(kind, &options));
            for extent in kind.extents() {
                options.set("extent", extent.names().0).unwrap();
                let latex = session.export(kind, Format::Latex, &options, Locale::Fr).unwrap();
                assert!(!latex.contains("U+") && latex.contains(r"\par"), "{kind:?} of {}", example.program);
            }
        }
    }
}
