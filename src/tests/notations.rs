//! Programs as other courses and tools write them: each runs, or is told the real cause.

use super::support::*;
use crate::base::error::Details;
use crate::base::fuel::Job;
use crate::base::locale::Locale;
use crate::base::pasted::Pasted;
use crate::export::Command;
use crate::program::Program;
use crate::session::{Mark, Offer, Session, View};
use crate::term::alpha;
use crate::workbench::Workbench;
use proptest::prelude::*;

fn all_read_as(language: &str, tidy: &str, spellings: &[&str]) {
    for typed in spellings {
        reads_as(language, typed, tidy);
    }
}

fn offers(language: &str, source: &str) -> Vec<String> {
    let session = Session::new(&options(&format!("language={language}"), source), Locale::En, None);
    let offer = |offer: &Offer| match offer {
        Offer::Language(language) => language.id.to_owned(),
        Offer::Spelling { program, .. } => program.clone(),
    };
    match session {
        Ok(session) => session.notes().iter().filter_map(|note| note.offer.as_ref()).map(offer).collect(),
        Err(error) => Details::of(&error).offer.map(String::from).into_iter().collect(),
    }
}

#[test]
fn runs_of_letters_are_variables_where_a_binder_then_binds_them() {
    let result = |source| json(Command::Run, "language=lambda&strategy=normal", source)["result"].clone();
    assert_eq!(result("(λx.λy.xy)y"), r"\y'. y y'");
    assert_eq!(result("(λxy.x) a b"), "a");
    reads_as("lambda", "(λxyz.xz(yz))uv", "(λx y z. x z (y z)) u v");
    reads_as("lambda", "λx₁.x₁x₁'", "λx₁. x₁ x₁'");
    reads_as("lambda", "λxy.fst (yx) Omega", "λx y. fst (y x) Omega");
    for words in ["(λn. succ n) zero", "λf. f arg", "(λx. x) foo", "λacc. acc y", "λx_y. x", "(λf. if f) a"] {
        assert!(!program("language=lambda", words).reading.names_were_split, "{words}");
    }
}

#[test]
fn an_unclear_run_of_letters_offers_the_other_reading() {
    assert_eq!(offers("lambda", "(λxy.1) 2 3"), ["(λx y.1) 2 3"]);
    assert_eq!(offers("lambda", "λfx.fx"), ["λf x.f x"]);
    assert_eq!(offers("lambda", "(λxy.x) a b"), ["(λx_y.x) a b"]);
    for clear in ["λx.xx", "λxs. xs", "(λx y.1) 2 3", "(λx_y.x) a b", "let ab = 1 in ab"] {
        assert_eq!(offers("lambda", clear), [""; 0], "{clear}");
    }
}

#[test]
fn a_closed_program_keeps_its_meaning() {
    reads_as("lambda", "(λxy.1) 2 3", "(λa. 1) 2 3");
    reads_as("lambda", "(λI. I = λx. x\nI I) 1", "(λI. I = (λx. x I I)) 1");
    reads_as("lambda", "\\\tx\n. x", "λx. x");
    reads_as("lambda", "λfn x. fn x", "λf x. f x");
    reads_as(
        "mini-ml",
        "let and = 1 in let where = 2 in let val = 3 in and + where + val",
        "let a = 1 in let b = 2 in let c = 3 in a + b + c",
    );
    reads_as("mini-ml", "(∗(2, 3), (∗))", "( *(2, 3), ( * ))");
    reads_as("mini-ml", "5 --1", "5 - (-1)");
    reads_as("imp", "od := 1; fi := od --1; end := fi", "od := 1; fi := (od - (-1)); end := fi");
    reads_as("imp", "x = 1; y = 2", "(x = 1); (y = 2)");
}

#[test]
fn lambda_terms_from_other_tools() {
    let identity = [
        "I = λx. x\nI I",
        "I := λx. x\nI I",
        "I ≡ λx. x;\nI I;",
        "let I = \\x. x\n\nI I",
        "let I = \\x -> x;\nI I",
        "# the identity\ndef I x = x\nI I",
        "I =\n  λx.\n    x\nI\n  I",
    ];
    all_read_as("lambda", "let I = λx. x in I I", &identity);
    reads_as("lambda", "true = λt f. t\nK = λxy.x\nK true", "let true = λt f. t in let K = λx y. x in K true");
    all_read_as(
        "lambda",
        "λx. x",
        &["/* c */\nlambda x. x;", "^x. x", "λx.x.", "fn x => x", "λx, x", "// c\n% d\n[λx. x]"],
    );
    all_read_as(
        "lambda",
        "λf x. f x",
        &[r"\f\x.f x", "λf,x. f x", "(lambda (f x) (f x))", "^f.^x.f x", "```\nλf x. f x\n```"],
    );
}

#[test]
fn imperative_programs_from_other_courses() {
    let loops = [
        "while x > 0 do x := x - 1 end; y := 1",
        "while x > 0 do x := x - 1 od; y := 1",
        "WHILE x > 0 DO x ::= x - 1 END;; y ::= 1",
        "while x > 0 do (x := x - 1); y := 1",
        "while x > 0 do begin x := x - 1 end; y := 1.",
        "while (x > 0) { x = x - 1; } y = 1;",
        "while x > 0 do // down\n  x := x - 1 /* c */\nend while\ny := 1 # last",
        "while x > 0 do x <- x - 1 endwhile; y <- 1",
        "while !x > 0 do x := !x - 1 done; y := 1",
    ];
    all_read_as("imp", "while x > 0 do x := x - 1 done; y := 1", &loops);
    let conditionals = [
        "if a then x := 1; y := 2 else x := 3 fi; z := 4",
        "if a then x := 1; y := 2; else x := 3; end; z := 4",
        "if (a) { x := 1; y := 2 } else { x := 3 }\nz := 4",
        "if a then\n  x := 1\n  y := 2\nelse\n  x := 3\nend if\nz := 4",
    ];
    all_read_as("imp", "(if a then (x := 1; y := 2) else x := 3); z := 4", &conditionals);
    reads_as(
        "imp",
        "if a then x := 1 elif b then x := 2 else x := 3 fi",
        "if a then x := 1 else if b then x := 2 else x := 3",
    );
    all_read_as("imp", "if x <> 0 then y := 1", &["if x # 0 then y := 1 # one", "if x /= 0 then y := 1 // 1 is fine"]);
    assert!(notes(&program("language=imp", r"x > 0 /\ x < 5"))[0].contains("is read as a division"));
    reads_as("imp", "while a do if b then x := 1 end end", "while a do if b then x := 1 done");
    all_read_as(
        "imp",
        "not (x = 0) && b || c",
        &["!(x == 0) && b || c", "~(x = 0) & b | c", "not (x = 0) and b or c", r"~(x = 0) /\(b) \/ c"],
    );
}

#[test]
fn ml_programs_from_files_and_toplevels() {
    let spellings = [
        "let f x = x\nlet y = 1\nlet _ = f y",
        "let f x = x\n\nlet y = 1\n\nlet () = f y",
        "let f x = x\nlet y = 1;;\nf y",
        "# let f x = x;;\n# let y = 1;;\n# f y;;",
        "let val f = fn x => x val y = 1 in f y end",
    ];
    all_read_as("mini-ml", "let f x = x in let y = 1 in f y", &spellings);
    reads_as(
        "mini-ml",
        "let f x =\n  let y = x in\n  y\nlet r = f 1",
        "let f x = (let y = x in y) in let r = f 1 in r",
    );
    reads_as("mini-ml", "letrec f x = f x in f", "let rec f x = f x in f");
}

#[test]
fn what_any_language_reads() {
    for language in ["lea", "fun", "fun-let", "mini-ml", "lambda", "imp"] {
        all_read_as(language, "1 + 2", &["1 + 2.", "(∗ note ∗) 1 + 2", "1\u{a0}+\t2"]);
        let substitutions =
            ["(x + x)[14/x]", "(x + x)[x := 14]", "(x + x)[x ← 14]", "[x ↦ 14](x + x)", "(x + y)[y/x][14/y]"];
        all_read_as(language, "14 + 14", &substitutions);
    }
    reads_as("lambda", "(λy. x y)[y/x]", "λz. y z");
    assert!(notes(&program("", "(x + x)[14/x]"))[0].contains("`[14/x]` was carried out"));
    assert!(message("", &format!("x{}", "[x + x/x]".repeat(40))).contains("limit of 100,000 nodes"));
}

#[test]
fn the_real_cause_is_named() {
    let table = mistakes_table(&[
        ("mini-ml", "let x = 1 + 2) in x"),
        ("mini-ml", "if (1 = 1)) then 2 else 3"),
        ("mini-ml", "let f x =\n  let y = x + 1\n  y * 2\nin f 3"),
        ("mini-ml", "let x = 1\nlet y = 2 in\nx + y"),
        ("mini-ml", "let rec f n = g n and g n = n in f 1"),
        ("mini-ml", "let x = 1 and y = 2 in x + y"),
        ("mini-ml", "let f () = 1 in f ()"),
        ("mini-ml", "f 1;;\nf 2;;"),
        ("mini-ml", "let f x = x;;"),
        ("mini-ml", "let a = 1\nlet f x = a"),
        ("mini-ml", "fun f x = x + 1"),
        ("mini-ml", "x + 1 where x = 2"),
        ("mini-ml", "type t = A\nlet x = 1 in x"),
        ("mini-ml", "try 1 with e -> 2"),
        ("mini-ml", "1 + 2 // three"),
        ("mini-ml", "TD 2 : Sémantique\nlet x = 1 in x"),
        ("mini-ml", "1. let x = 1 in x"),
        ("mini-ml", "2. + 1"),
        ("mini-ml", "1 + □"),
        ("mini-ml", "(x + y)[1/x, 2/y]"),
        ("mini-ml", "I := λx. x\nI I"),
        ("lea", "Exercice 3\n1 + 2"),
        ("lambda", "TD 2 : Sémantique\nλx. x"),
        ("lambda", "λx:Bool. x"),
        ("lambda", "I = λx. x\nK = λx y. x"),
        ("lambda", "0 := λf x. x\n0"),
        ("lambda", "; identity\nλx. x"),
        ("lambda", "{- identity -} λx. x"),
        ("mini-ml", "Sémantique des langages\nlet x = 1 in x"),
        ("mini-ml", "let a, b = (1, 2) in a"),
        ("mini-ml", "let x = ref 0 in x := !x + 1"),
        ("mini-ml", "val x = 1;\nx + 1;"),
        ("imp", "x := 7 // 2"),
        ("imp", "[x := 3]1; [y := x]2"),
        ("lambda", "λx. x;\nλy. y;"),
        ("lambda", "λx. x /* never"),
        ("imp", "TD 2 : Sémantique\nx := 1"),
        ("imp", "while x > 0 do if x = 1 then x := 0 od fi"),
        ("imp", "x := 1 end"),
        ("imp", "for i := 1 to 3 do x := i done"),
        ("imp", "repeat x := x - 1 until x = 0"),
        ("imp", "int x = 0; x++"),
        ("imp", "x := 0; x += 1"),
        ("imp", "x := 1; print x"),
    ]);
    insta::assert_snapshot!(table);
}

#[test]
fn a_language_is_suggested_only_if_the_text_reads_in_it() {
    let suggested = [
        ("mini-ml", "(λx.xx)(λy.y)", "lambda"),
        ("mini-ml", "(λx.λy.xy)y", "lambda"),
        ("mini-ml", "I = λx. x\nI I", "lambda"),
        ("mini-ml", "/* c */ lambda x. x;", "lambda"),
        ("mini-ml", "let x = 3 in x ⊕ x", "lea"),
        ("mini-ml", "while x > 0 do x := x - 1 od", "imp"),
        ("mini-ml", "x := 1 // one", "imp"),
        ("lea", "fun x -> x", "fun"),
        ("lea", "let f = fun x -> x in f", "fun-let"),
        ("imp", "let x = 1 in x", "mini-ml"),
        ("imp", "λx.xx", "lambda"),
    ];
    for (language, source, other) in suggested {
        assert_eq!(offers(language, source), [other], "{source}");
    }
    let nowhere = [
        ("mini-ml", "let x = 1 in x := 2"),
        ("lea", "2 * (3"),
        ("mini-ml", "(λx. y) 1"),
        ("mini-ml", "(1 ⊕ 2, 3)"),
        ("lea", "1 ⊕ 2"),
    ];
    for (language, source) in nowhere {
        assert_eq!(offers(language, source), [""; 0], "{source}");
    }
}

#[test]
fn bindings_are_parted_where_a_value_ends() {
    let bound = |language: &str, bindings: &str| {
        let mut options = options(&format!("language={language}"), "1");
        options.set("bindings", bindings).unwrap();
        let program = Program::new(&options).unwrap_or_else(|error| panic!("{bindings}: {error}"));
        program.bindings.iter().map(|(x, v)| format!("{x} is {}", printed(&program, v))).collect::<Vec<_>>()
    };
    assert_eq!(bound("mini-ml", "p=(fun x -> x, 1)"), ["p is (fun x -> x, 1)"]);
    assert_eq!(bound("mini-ml", "f=fun x -> x < 1, y=2"), ["f is fun x -> x < 1", "y is 2"]);
    assert_eq!(bound("mini-ml", "x = 1 (* a, b *); y = −2,"), ["x is 1", "y is -2"]);
    assert_eq!(bound("lambda", r"p=<\x -> x, 1>, f=\x. let a = 1; b = 2 in a; y=2").len(), 3);
    assert_eq!(bound("imp", "{x ↦ 1, y ↦ 2}"), ["x is 1", "y is 2"]);
}

#[test]
fn workbenches_read_pasted_text() {
    let verdict = |settings: &str, source: &str| {
        Workbench::new(&options(settings, source)).map(|read| read.finished().verdict(Locale::En).unwrap().outcome)
    };
    let plain = verdict("language=rules", "--- Zero\nEven(0)\n\ngoal Even(0)").unwrap();
    for pasted in ["−−− Zero\nEven(0)\n\ngoal\u{a0}Even(0)", "--- Zero\rEven(0)\r\u{200b}\rgoal\tEven(０)"] {
        assert_eq!(verdict("language=rules", pasted), Ok(plain));
    }
    // A mistake is placed in the text as it was pasted.
    for (language, source) in [("rules", "−−−\tZero\r\nEven(０ ?)"), ("hoare", "{x\u{a0}= −1}\tx := ？ {true}")]
    {
        let error = verdict(&format!("language={language}"), source).unwrap_err();
        assert!(["?", "？"].contains(&&source[Details::of(&error).span.clone().unwrap()]), "{error}");
    }
}

#[test]
fn unbound_names_and_the_stuck_part_have_their_place() {
    let marks = |settings: &str, view: View, source: &'static str| {
        let session = Session::new(&options(settings, source), Locale::En, None).unwrap();
        session.work(view, 100_000);
        session.marks(view).into_iter().map(|(span, mark)| (span.start, &source[span], mark)).collect::<Vec<_>>()
    };
    for view in [View::Steps, View::Derivation, View::Machine] {
        assert_eq!(marks("", view, "let f x = 2 * (x + 1) in f true"), [(15, "x + 1", Mark::Stuck)]);
        assert_eq!(marks("", view, "1 + (if 0 then 1 else 2)"), [(5, "if 0 then 1 else 2", Mark::Stuck)]);
    }
    assert_eq!(marks("", View::Steps, "(fun y -> y, fun _ -> y)"), [(22, "y", Mark::Unbound)]);
    assert_eq!(marks("bindings=y=1", View::Steps, "y + z"), [(4, "z", Mark::Stuck), (4, "z", Mark::Unbound)]);
    assert_eq!(marks("language=lambda", View::Steps, "λx.xy"), [(5, "y", Mark::Unbound)]);
    assert_eq!(marks("language=lambda&strategy=need", View::Steps, "(λx. x) (1 2)"), [(10, "1 2", Mark::Stuck)]);
    assert_eq!(marks("language=imp", View::Steps, "x := 1; x := y"), [(13, "y", Mark::Stuck)]);
    assert_eq!(
        marks("language=imp", View::Steps, "skip; while 1 do skip od"),
        [(6, "while 1 do skip od", Mark::Stuck)]
    );
    assert_eq!(marks("", View::Practice, "1 + true"), []);
}

proptest! {
    #![proptest_config(crate::tests::laws::config())]

    #[test]
    fn pasted_text_maps_back_in_order(source in "[ae \t\r\n−—ﬁ（é\u{301}\u{332}\u{200b}\u{a0}]{0,10}") {
        let pasted = Pasted::new(&source);
        let mut start = 0;
        for (at, char) in pasted.text.char_indices() {
            let span = pasted.in_source(at..at + char.len_utf8());
            prop_assert!(span.start >= start && Pasted::new(&source[span.clone()]).text.contains(char));
            start = span.start;
        }
    }

    #[test]
    fn the_other_reading_is_another_term(source in r"\(λ[xyf]{1,3}\.[xyfa]{1,3}( [xy]{1,2})?\)[ab1]") {
        for other in offers("lambda", &source) {
            let [own, other] = [&source, &other].map(|source| program("language=lambda", source).term);
            prop_assert!(!alpha::equivalent(&own, &other));
        }
    }
}

#[test]
fn a_misspelt_keyword_is_named() {
    for (source, slip, keyword) in [
        ("fun n -> if n = 0 than 1 else 2", "than", "then"),
        ("fun n -> if n = 0 then 1 esle 2", "esle", "else"),
        ("let min = 2 inn min + 1", "inn", "in"),
        ("lett x = 1 in x", "lett", "let"),
    ] {
        assert_eq!(message("", source), format!("`{slip}` seems to be a misspelt `{keyword}`."));
    }
}

#[test]
fn a_slip_that_still_runs_gets_a_note() {
    let notes = |settings, source| json(Command::Run, settings, source)["notes"].to_string();
    let compares = |source| notes("language=imp&max-steps=50", source).contains("write `y := …`");
    assert!(compares("x := 3; y := 0; while x > 0 do y = y + x; x := x - 1 od"));
    assert!(compares("y := 3; while y > 0 do x := 1; if true then y = y - 1 done"));
    assert!(!compares("y := 3; if y = 3 then y := 1; y = 1"));
    assert!(notes("", "let sq x = x * x\nlet y = sq 3\nsq y").contains("an `in` or a `;;` is missing"));
    reads_as("imp", "y:=1; x:=y⋆y", "y := 1; x := y * y");
}
