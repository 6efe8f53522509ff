//! Figures, compiled by the real typesetters. The PDFs stay in cargo's `target/tmp`, to be looked at.

use std::process::Command as Tool;

use super::generate::all_settings;
use super::support::*;
use crate::base::fuel::Job;
use crate::export::Command::{self, Derive, Machine, Rules, Run, Steps, Tree};
use crate::export::figure::latex_text::known_characters;
use crate::export::{Block, Figure, FigureKind, Format, Report, SCREEN_COLUMNS};
use crate::view::formula::{Formula, subscript};
use crate::view::proof::Inference;
use crate::workbench::Workbench;

pub(super) const SHARING: &str = r"(\x. x x) ((\y. y) (\z. z))";
const NAMES: &str = "let été_1 = fun x' -> x' mod 2 <> 0 && true in let 変 = (1, -2) in été_1 (fst 変)";

pub(super) fn figure(command: Command, settings: &str, source: &str, format: Format) -> String {
    Report::new(command, &options(settings, source)).unwrap().to_string(format).unwrap()
}

pub(super) fn bench_figure(kind: FigureKind, settings: &str, source: &str, format: Format) -> String {
    let options = options(settings, source);
    Workbench::new(&options).unwrap().finished().export(kind, SCREEN_COLUMNS, format, &options).unwrap()
}

/// Every kind of figure.
fn fragments(format: Format, settings: &str) -> Vec<String> {
    let fact = format!("{FACT} 3");
    let figures = [
        (Steps, "", NAMES),
        (Derive, "", NAMES),
        (Derive, "env", NAMES),
        (Tree, "step=1", NAMES),
        (Run, "", NAMES),
        (Steps, "", &fact),
        (Derive, "", &fact),
        (Tree, "step=7", &fact),
        (Derive, "locale=fr", "1 + (2 3, 4)"),
        (Steps, "language=lea", "let x = 3 in x + x"),
        (Steps, "language=lambda&strategy=need", r"(\x. fst x) (1 + 2, 3)"),
        (Machine, "language=lambda", r"(\x. x x) (\y. y)"),
        (Derive, "language=imp", "x := 1; while x < 2 do x := x + 1 done"),
        (Derive, "reveal=9", NAMES),
        (Derive, "split&names=on", &fact),
        (Steps, "names=on&all-rules", &fact),
        (Steps, "figure=proof&step=1&substitution", NAMES),
        (Steps, "figure=context&step=1", NAMES),
        (Steps, "language=lambda&figure=compare", SHARING),
        (Steps, "language=lambda&figure=compare&compare=alpha&other=y", SHARING),
        (Steps, "language=lambda&figure=graph", SHARING),
    ];
    let figures =
        figures.iter().map(|(command, own, source)| figure(*command, &format!("{settings}&{own}"), source, format));
    let sheets =
        all_settings().into_iter().map(|(_, own)| figure(Rules, &format!("{settings}&{own}&locale=fr"), "", format));
    let premises = (0..7).map(|_| Inference::stated(Formula::symbol(r#"\input{x} $#%~^ "] #panic() `"#))).collect();
    let hostile = Figure(vec![Block::Proof(Inference::by(r"a_b]\end", premises, Formula::symbol("kept as text")))]);
    let symbols = Figure::default().with_remark(Some(known_characters().replace('`', "").replace("", " ")));
    let made = [hostile, symbols].map(|figure| figure.write(format, &options(settings, "")));
    let benches = [
        ("language=denote&other=x", "x * x - 3", FigureKind::Plot),
        ("language=brainfuck&step=3", "+>++", FigureKind::Tape),
        ("language=brainfuck", "+[>.]", FigureKind::Translation),
    ];
    let benches = benches.map(|(own, source, kind)| bench_figure(kind, &format!("{settings}&{own}"), source, format));
    figures.chain(sheets).chain(made).chain(benches).collect()
}

/// The text of the PDF that `source` compiles to, and the log.
fn compiled(name: &str, source: &str) -> (String, String) {
    let (folder, (stem, ending)) = (scratch_folder(), name.split_once('.').unwrap());
    std::fs::write(format!("{folder}/{name}"), source).unwrap();
    let run = |tool: &str, arguments: &[&str]| {
        let output = Tool::new(tool)
            .args(arguments)
            .current_dir(folder)
            .output()
            .unwrap_or_else(|error| panic!("{tool}: {error}"));
        let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        assert!(output.status.success(), "{name}: {text}");
        text
    };
    let log = match ending {
        "tex" => run("pdflatex", &["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", name]),
        _ => run(
            "python3",
            &["-c", &format!("import typst; typst.compile('{name}', output='{stem}.pdf', ignore_system_fonts=True)")],
        ),
    };
    (run("pdftotext", &["-raw", &format!("{stem}.pdf"), "-"]), log)
}

#[track_caller]
fn assert_keeps_text((text, _): (String, String)) {
    for expected in ["été_1", "x'", "n’est pas une fonction", r"\input{x}", "#panic()", r"a_b]\end", "kept as text"]
    {
        assert!(text.contains(expected), "{expected} is missing");
    }
}

#[test]
#[ignore = "needs LaTeX; scripts/test --all runs it"]
fn latex_fragments_compile_with_either_package() {
    for package in ["ebproof", "bussproofs"] {
        let preamble = format!(
            r"\documentclass{{article}}\usepackage[T1]{{fontenc}}\usepackage{{lmodern,amssymb,graphicx,tikz,{package}}}"
        );
        let body = fragments(Format::Latex, &format!("package={package}")).concat();
        assert_keeps_text(compiled(
            &format!("{package}.tex"),
            &format!("{preamble}\n\\begin{{document}}\n{body}\\end{{document}}"),
        ));
        assert_eq!(body.matches("U+").count(), body.matches("U+5909").count(), "a symbol of the page has no command");
    }
}

#[test]
#[ignore = "needs Typst; scripts/test --all runs it"]
fn typst_fragments_compile() {
    assert_keeps_text(compiled("fragments.typ", &fragments(Format::Typst, "").concat()));
}

/// The width and height of each page of a PDF that `compiled` has made, in points.
fn page_sizes(stem: &str) -> Vec<(f64, f64)> {
    let output =
        Tool::new("pdfinfo").args(["-l", "999", &format!("{}/{stem}.pdf", scratch_folder())]).output().unwrap();
    let size = |line: &str| {
        let words: Vec<_> = line.strip_prefix("Page")?.split_once("size:")?.1.split_whitespace().collect();
        Some((words[0].parse().ok()?, words[2].parse().ok()?))
    };
    String::from_utf8_lossy(&output.stdout).lines().filter_map(size).collect()
}

#[test]
#[ignore = "needs LaTeX; scripts/test --all runs it"]
fn every_fragment_fits_a_beamer_frame() {
    for (package, fonts) in [("ebproof", ""), ("bussproofs", r"\usepackage[T1]{fontenc}\usepackage{lmodern}")] {
        let all = fragments(Format::Latex, &format!("package={package}"));
        let frames: String =
            all.iter().map(|own| format!("\\begin{{frame}}{{Title}}\n{own}\\end{{frame}}\n")).collect();
        // A code point is wider than the character that it stands for.
        let frames = frames.replace("[U+5909]", "xx");
        let preamble = format!(r"\documentclass{{beamer}}{fonts}\usepackage{{tikz,{package}}}");
        let stem = format!("beamer-{package}");
        let (_, log) =
            compiled(&format!("{stem}.tex"), &format!("{preamble}\n\\begin{{document}}\n{frames}\\end{{document}}"));
        assert!(!log.contains("Overfull"), "{log}");
        assert_eq!(page_sizes(&stem).len(), all.len());
    }
}

#[test]
#[ignore = "needs LaTeX and Typst; scripts/test --all runs it"]
fn a_series_has_a_slide_for_each_step_and_the_answer_on_the_last() {
    for (ending, format) in [("tex", Format::Latex), ("typ", Format::Typst)] {
        for (name, command, slides) in [("strokes", Derive, 7), ("lines", Steps, 3), ("trees", Tree, 3)] {
            let source = figure(command, "language=lea&extent=series&document", "(100 + 20) + 3", format);
            let (text, log) = compiled(&format!("series-{name}-{ending}.{ending}"), &source);
            let answers: Vec<_> = text.split_terminator('\u{c}').map(|slide| slide.contains("123")).collect();
            assert_eq!(answers, (1..=slides).map(|slide| slide == slides).collect::<Vec<_>>(), "{name}.{ending}");
            assert!(!log.contains("Overfull"), "{log}");
        }
    }
}

#[test]
#[ignore = "needs LaTeX; scripts/test --all runs it"]
fn a_document_may_restyle_a_fragment_and_need_not_have_colour() {
    let body = figure(Steps, "language=lea", "1 + 2", Format::Latex);
    let text = |preamble: &str| {
        let source = format!(
            "\\documentclass{{article}}\\usepackage{{amssymb,graphicx}}{preamble}\\begin{{document}}\n{body}\\end{{document}}"
        );
        compiled("restyled.tex", &source).0.replace(char::is_whitespace, "")
    };
    assert!(text("").starts_with("1⊕2"));
    assert!(text(r"\newcommand{\PPredex}[1]{[#1]}\newcommand{\PPnumeral}[1]{n#1}").starts_with("[n1⊕n2]"));
}

#[test]
#[ignore = "needs LaTeX and Typst; scripts/test --all runs it"]
fn the_widest_and_the_deepest_trees_that_stay_whole_compile() {
    let leaf = Inference::stated(Formula::symbol(&"x".repeat(47)));
    let wide = Inference::by(
        "R",
        vec![Inference::by("R", vec![leaf.clone(); 4], leaf.conclusion.clone()); 12],
        leaf.conclusion,
    );
    let deep = (1..60).fold(Inference::stated(Formula::symbol("x")), |above, _| {
        Inference::by("R", vec![above], Formula::symbol("x"))
    });
    let figure = Figure(vec![Block::Proof(wide), Block::Proof(deep)]);
    for (name, format, settings) in [
        ("whole-eb.tex", Format::Latex, "document"),
        ("whole-buss.tex", Format::Latex, "document&package=bussproofs"),
        ("whole-typst.typ", Format::Typst, "document"),
    ] {
        let source = figure.clone().write(format, &options(settings, ""));
        assert!(!source.contains(['𝒟']) && !source.contains("mathcal"), "{name} is split");
        let (_, log) = compiled(name, &source.replace("[a4paper]", "[12pt]"));
        assert!(!log.contains("Overfull") && page_sizes(&name[..name.len() - 4])[0].0 > 9000.0, "{log}");
    }
}

#[test]
#[ignore = "needs Typst; scripts/test --all runs it"]
fn a_typst_page_may_take_the_size_of_its_figure() {
    for (command, least) in [(Derive, 300.0), (Steps, 120.0), (Tree, 80.0)] {
        let fragment = figure(command, "language=fun", "(fun x -> x + x) (7 + 7)", Format::Typst);
        compiled("auto.typ", &format!("#set page(width: auto, height: auto, margin: 0pt)\n{fragment}"));
        let (width, height) = page_sizes("auto")[0];
        assert!((least..900.0).contains(&width) && (30.0..150.0).contains(&height), "{command:?}: {width} × {height}");
    }
}

#[test]
#[ignore = "needs LaTeX and Typst; scripts/test --all runs it"]
fn big_derivations_are_split_into_parts_that_fit_a_page() {
    let source = format!("{SUM} 14");
    for (name, format, settings) in [
        ("big-eb.tex", Format::Latex, "document"),
        ("big-buss.tex", Format::Latex, "document&package=bussproofs"),
        ("big-typst.typ", Format::Typst, "document"),
    ] {
        let (text, log) = compiled(name, &figure(Derive, settings, &source, format));
        assert!(
            text.contains("105") && text.matches('\u{c}').count() > 1 && !log.contains("Overfull"),
            "{name}: {log}"
        );
    }
}

#[test]
fn the_parts_of_a_big_derivation_are_numbered_and_shared() {
    let svg = figure(Derive, "split", &format!("{SUM} 14"), Format::Svg);
    let names: Vec<_> = svg.split('𝒟').skip(1).filter_map(|rest| rest.split('<').next()).collect();
    let uses = |name| names.iter().filter(|&&other| other == name).count();
    let first_met = names.iter().enumerate().filter(|&(place, name)| !names[..place].contains(name));
    for (number, (_, &name)) in (1..).zip(first_met) {
        assert_eq!(name, subscript(number), "parts are numbered as they are met");
        assert!(uses(name) >= 2, "each part is cited and defined");
    }
    assert!(names.contains(&"₁₀"));
    assert!(names.iter().any(|&name| uses(name) > 2), "parts that are the same are written once");
}

#[test]
#[ignore = "needs LaTeX; scripts/test --all runs it"]
fn the_name_of_a_part_stays_on_its_page() {
    let fact = "let rec fact n = if n = 0 then 1 else n * fact (n - 1) in fact 3";
    let (text, _) = compiled("fact.tex", &figure(Derive, "document&split", fact, Format::Latex));
    let last_lines: Vec<_> = text.split('\u{c}').filter_map(|page| page.trim_end().lines().last()).collect();
    assert!(last_lines.len() > 1 && !last_lines.iter().any(|line| line.ends_with('=')), "{last_lines:?}");
}

#[test]
fn svg_is_well_formed() {
    let folder = scratch_folder();
    for (index, command) in [Steps, Derive, Tree, Rules].into_iter().enumerate() {
        let path = format!("{folder}/figure-{index}.svg");
        std::fs::write(&path, figure(command, "", NAMES, Format::Svg)).unwrap();
        let read = "import sys, xml.etree.ElementTree as x; print(''.join(x.parse(sys.argv[1]).getroot().itertext()))";
        assert!(
            String::from_utf8(Tool::new("python3").args(["-c", read, &path]).output().unwrap().stdout)
                .unwrap()
                .contains("<>")
        );
    }
}

#[test]
fn trees_and_sheets_come_as_text() {
    assert_eq!(figure(Tree, "", "1 + 2 * 3", Format::Text), "+\n  1\n  *    [redex]\n    2\n    3\n");
    assert!(figure(Rules, "language=lea", "", Format::Text).contains("k₁ ⊕ k₂ → k    [A"));
}

#[test]
fn french_figures_name_rules_in_french_and_json_keeps_their_ids() {
    let (source, french) = ("x := 1; x", "language=imp&locale=fr");
    let svg =
        |settings| Report::new(Command::Derive, &options(settings, source)).unwrap().to_string(Format::Svg).unwrap();
    assert!(svg(french).contains("Affect") && !svg(french).contains("Assign"));
    assert!(svg("language=imp").contains("Assign"));
    assert_eq!(shape(&json(Command::Derive, french, source)["tree"]), "Seq(Assign(Const) Var)");
}
