//! Reading and printing programs.

use super::generate::all_settings;
use super::support::*;
use crate::base::decode;
use crate::base::error::Details;
use crate::base::source::position;
use crate::program::Program;
use crate::term::alpha;
use crate::view::highlight::{Mark, highlight};
use proptest::prelude::*;

#[test]
fn precedence_and_reach() {
    reads_as(
        "mini-ml",
        "1 - 2 - 3 * 4 mod 5 < 6 && a || b && c",
        "((((1 - 2) - ((3 * 4) mod 5)) < 6) && a) || (b && c)",
    );
    reads_as("mini-ml", "f -1", "f - 1");
    reads_as("mini-ml", "f (-1) - -2", "-(f (-1), -2)");
    reads_as("mini-ml", "f x fun y -> y z", "(f x) (fun y -> (y z))");
    reads_as("mini-ml", "if a then let x = 1 in x else 2 + 3", "if a then (let x = 1 in x) else (2 + 3)");
    reads_as("mini-ml", "(fun x -> x, 1)", "((fun x -> x), 1)");
    reads_as("mini-ml", "let rec f x y = f in f", "let f = opfix (fun f -> fun x -> fun y -> f) in f");
    reads_as("imp", "if a then x := y := 1; not b = c", "(if a then (x := (y := 1)) else void); ((not b) = c)");
    reads_as("imp", "if a then if b then skip else c", "if a then (if b then void else c)");
    reads_as("lambda", "let a = 1; b = a; in b", "let a = 1 in let b = a in b");
}

#[test]
fn terms_print_the_way_they_were_typed() {
    let sources: &[(&str, &[&str])] = &[
        (
            "mini-ml",
            &[
                "1 + 2 * (3 - 4) - (5 - 6)",
                "+(1, -2) + (-2)",
                "f ( *(6, 7)) ( * ) (+) (-1) (1, * )",
                "let rec f x y = a && b || c in let g a b = fun c d -> c in (rec h x = h) 1",
                "let x = 1;; 3 + (if a then fun x -> x else -1)",
                "mod (7, 2) - - 1",
            ],
        ),
        ("lambda", &[r"(\x y. x) (\z. z) (1, let a = 1 in a)"]),
        ("imp", &["x := -1; if a then (if b then c) else (d; e); while not (a < b) do x := 1; y := 2 done"]),
    ];
    for (language, source) in
        sources.iter().flat_map(|(language, sources)| sources.iter().map(move |source| (language, source)))
    {
        let program = program(&format!("language={language}"), source);
        assert_eq!(printed(&program, &program.term), *source);
    }
}

#[test]
fn symbols_from_slides_pdfs_latex_and_phones() {
    reads_as("mini-ml", "𝐟𝐮𝐧 𝑥 ↦ 𝑥 ⋅ 𝟐 ÷ 3 – 1", "fun x -> x * 2 / 3 - 1");
    reads_as("mini-ml", "opﬁx (fun f –> （１）)", "opfix (fun f -> 1)");
    reads_as("mini-ml", "let e\u{301}te\u{301} = 1 in é\u{ad}té", "let a = 1 in a");
    reads_as("mini-ml", "(×(2, 3), 1 ⩽ 2 ∧ 2 != 3 ∨ 1 ≥ 0)", "( *(2, 3), 1 <= 2 && 2 <> 3 || 1 >= 0)");
    reads_as("mini-ml", r"$\mathtt{fun}\ x \to x \times \left(2 \bmod 3\right)$", "fun x -> x * (2 mod 3)");
    reads_as("mini-ml", "Fun x′ -> If x’ Then 1 Else 2", "fun a -> if a then 1 else 2");
    reads_as("lea", r"\text{let } x = \underline{12} \text{ in } x \oplus 1̲2̲", "let x = 12 in x + 12");
    reads_as("lambda", r"(\lambda x.\, \langle x, \Omega \rangle) 𝜆𝑦.𝑦 — a comment", r"(\x. (x, Ω)) (\y. y)");
    reads_as("lambda", r"\times to. \le. times to le", r"\a b c. a b c");
    reads_as(
        "imp",
        "x ← 1; While ¬(x % 2 == 0) Do { x ≔ x + 1; } Done;",
        "x := 1; while not (x mod 2 = 0) do x := x + 1 done",
    );
}

#[test]
fn habits_from_ocaml() {
    reads_as(
        "mini-ml",
        "let f(x) = begin x + 0x1F end;; (function y -> f(y)) 1_0;;",
        "let f x = x + 31 in (fun y -> f y) 10",
    );
    reads_as("mini-ml", "let begin = 1 in let end = 2 in end - begin", "let a = 1 in let b = 2 in b - a");
    reads_as("mini-ml", "let x = 3in x", "let x = 3 in x");
}

#[test]
fn mistakes_are_explained_in_both_locales() {
    let mistakes = [
        ("mini-ml", "1 +"),
        ("imp", "if true then x := 1; y := 2 else x := 3"),
        ("mini-ml", "1 + 2)"),
        ("mini-ml", "f ()"),
        ("mini-ml", "1, 2"),
        ("mini-ml", "let in = 1 in 2"),
        ("mini-ml", "let x 1 in x"),
        ("mini-ml", "let x = in x"),
        ("mini-ml", "let x = 1 in"),
        ("mini-ml", "fun -> 1"),
        ("mini-ml", "fun (a, b) -> a"),
        ("mini-ml", "fun (x : int) -> x"),
        ("mini-ml", "fun _ -> _"),
        ("mini-ml", "if 1 < 2 3 else 4"),
        ("mini-ml", "if true then else 4"),
        ("mini-ml", "1 else 2"),
        ("mini-ml", "match x with 0 -> 1 | _ -> 2"),
        ("mini-ml", "[1; 2]"),
        ("mini-ml", "\"a\""),
        ("mini-ml", "2 ** 3"),
        ("mini-ml", "1 +. 2"),
        ("mini-ml", "1e9"),
        ("mini-ml", "1 # 2"),
        ("mini-ml", "1 (* never"),
        ("mini-ml", "x := 1"),
        ("mini-ml", "while x < 1 do x done"),
        ("fun", "(1, 2)"),
        ("fun", "if true then 1 else 2"),
        ("fun", "(fun x -> x) true"),
        ("lea", "fun x -> x"),
        ("lea", "1 2"),
        ("lambda", "if true then 1 else 2"),
        ("lambda", "λx x + 1"),
        ("lambda", "1 < 2"),
        ("lambda", "⟨1⟩"),
        ("lambda", "λx. -x"),
        ("imp", "x := 1 y := 2"),
        ("imp", "true := 1"),
        ("imp", "while true x := 1 done"),
        ("imp", "let x = 1 in x"),
    ];
    let table = mistakes_table(&mistakes);
    insta::assert_snapshot!(table);
}

#[test]
fn positions_count_characters_on_any_line_ends() {
    assert_eq!(position("\u{feff}é\r\nb\rλx\n", "\u{feff}é\r\nb\rλ".len()), (3, 2));
}

#[test]
fn files_are_decoded_however_they_were_saved() {
    let text = "let é = 1 in\né’";
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<_>>();
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let files = [
        marked.clone().into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        b"let \xe9 = 1 in\r\n\xe9\x92".to_vec(),
    ];
    for (index, file) in files.iter().enumerate() {
        let decoded = decode::file(file);
        assert_eq!((decoded.text.as_str(), decoded.is_guess), (text, index == 7), "file {index}");
    }
}

const SCRAPS: &[&str] = &[
    "(", ")", "(*", "*)", ",", ";", ";;", "let ", " in ", "rec ", "fun ", "->", "λ", "\\", ".", "if ", " then ",
    " else ", "while ", " do ", " done ", "not ", ":=", "=", "<", ">", "⟨", "⟩", "{", "}", "-", "+", "*", "&&", "1",
    "0x", "x ", "_ ", "fst ", "true ", "begin ", "end ", "\\text{", "\u{332}", "\u{feff}", "\r", "\n", "—", "ﬁ", "é",
    "\u{301}", "[]", "[", "]", "/", "/x]", "^", "!", "#", "//", "/*", "(∗", "∗)", " od", " fi", " elif ", "xy", "val ",
    "letrec ", "\t", ":", "TD ", "and ",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 20_000, ..crate::tests::laws::config() })]

    #[test]
    fn any_text_is_read_or_refused_with_a_place(scraps in prop::collection::vec(prop::sample::select(SCRAPS), 0..9), index in 0..10usize) {
        let (source, (language, settings)) = (scraps.concat(), &all_settings()[index]);
        let wrong = match Program::new(&options(settings, &source)) {
            Ok(read) => {
                prop_assert!(alpha::identical(&program(settings, &printed(&read, &read.term)).term, &read.term));
                None
            }
            Err(error) => Details::of(&error).span.clone().filter(|span| source.get(span.clone()).is_some()).map(Some).unwrap(),
        };
        let stretches = highlight(&source, &language.grammar, Some(source.len() / 2), wrong.map(|span| (span, Mark::Wrong)).as_slice());
        prop_assert_eq!(stretches.into_iter().map(|stretch| &source[stretch.span]).collect::<String>(), source);
    }
}
