//! The command line, run as a user would.
#![allow(clippy::unwrap_used, reason = "a test fails by panicking")]

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};

use serde_json::Value;

fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_petitpas"));
    command.args(arguments).env("LC_ALL", "C").current_dir(env!("CARGO_TARGET_TMPDIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The exit status, standard output and standard error.
fn petitpas(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let mut child = start(arguments);
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn transcript() {
    let calls: &[&[&str]] = &[
        &["run", "-e", "-1 + 2 * 3"],
        &["steps", "--language", "fun", "-e", "(fun x -> x + x) (7 + 7)"],
        &["steps", "--language", "fun", "--format", "json", "-e", "3 (5 + 7)"],
        &["derive", "--language", "fun", "-e", "(fun x -> x + x) (7 + 7)"],
        &["derive", "--language", "lea", "--env", "--format", "json", "-e", "let x = 1 in x"],
        &["derive", "--env", "-e", "let f x = x in f y"],
        &["derive", "--language", "imp", "-e", "x := 1; x"],
        &["steps", "--language", "imp", "-e", "x := 1; x"],
        &["run", "--language", "imp", "--bindings", "x=3", "-e", "y := x * x"],
        &["steps", "--language", "lambda", "--strategy", "need", "-e", r"(\x. x + x) (1 + 2)"],
        &["machine", "--language", "lambda", "-e", r"(\x. x x) (\y. y)"],
        &["translate", "-e", "let x = 1 in let f y = x + y in f 2"],
        &["run", "--locale", "fr", "-e", "(fun x -> x x) (fun x -> x x)"],
        &["run", "--max-steps", "50", "-e", "let rec f n = 1 + f n in f 0"],
        &["run", "-e", "let x = 1 in\n\t(x + (2 * 3)"],
        &["run", "-e", ""],
        &["run", "missing.ml"],
        &["run", "--language", "lamda", "-e", "1"],
        &["run", "--language", "fun", "--order", "left", "-e", "1"],
        &["derive", "--language", "lambda", "--strategy", "normal", "-e", "1"],
        &["machine", "--language", "imp", "-e", "1"],
    ];
    let mut text = String::new();
    for call in calls {
        let (status, out, error) = petitpas(call, b"");
        let error: String = error.lines().map(|line| format!("! {}\n", line.trim_end())).collect();
        text += &format!("$ petitpas {}\n{error}{out}[{status}]\n\n", call.join(" "));
    }
    insta::assert_snapshot!(text);
}

#[test]
fn help_lists_a_commands_own_flags() {
    let lists = |command, flag| petitpas(&[command, "--help"], b"").1.contains(flag);
    assert!(lists("prove", "--goal <") && lists("derive", "--env") && lists("check", "--strategy"));
    assert!(!lists("derive", "--goal") && !lists("hoare", "--strategy"));
    assert!(lists("prove", "[default: 1000000]") && lists("run", "[default: 2000000]"));
}

#[test]
fn a_wrong_flag_names_the_nearest() {
    let (status, _, error) = petitpas(&["run", "--max-step", "1", "-e", "1"], b"");
    assert!(status == 2 && error.contains("--max-steps"), "{error}");
    assert_eq!(petitpas(&["run"], b"").0, 2);
}

#[test]
fn the_ending_of_a_file_gives_its_language() {
    std::fs::write(concat!(env!("CARGO_TARGET_TMPDIR"), "/ending.FUN"), "let x = 1 in x").unwrap();
    assert!(petitpas(&["steps", "ending.FUN"], b"").1.contains("Rlv"));
    assert!(petitpas(&["steps", "--language", "lea", "ending.FUN"], b"").1.contains("(* L; replaces x *)"));
}

#[test]
fn standard_input_is_decoded_like_a_file() {
    let utf16: Vec<u8> = "\u{feff}let é = 2 in\r\né × é".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(petitpas(&["run", "-"], &utf16), (0, "4\nvalue after 2 steps\n".to_owned(), String::new()));
    assert!(petitpas(&["run", "-"], b"let \xe9 = 2 in \xe9 \xd7 \xe9").2.contains("Windows-1252"));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = start(&["steps", "-e", "let rec f n = f (n + 1) in f 0"]);
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn check_reports_on_each_file() {
    let files = [
        ("right.fun", "(fun x -> x + x) (7 + 7)\n-> (fun y -> y + y) 14\n->* 28\n"),
        ("short.fun", "(fun x -> x + x) (7 + 7)\n"),
        ("wrong.fun", "(fun x -> x + x) (7 + 7)\n-> (7 + 7) + (7 + 7)\n"),
    ];
    for (name, text) in files {
        std::fs::write(format!("{}/{name}", env!("CARGO_TARGET_TMPDIR")), text).unwrap();
    }
    let calls: &[&[&str]] = &[
        &["check", "right.fun", "short.fun"],
        &["check", "wrong.fun", "absent.fun", "right.fun"],
        &["check", "--format", "json", "right.fun", "short.fun", "wrong.fun"],
        &["check", "--locale", "fr", "-e", "1 + 2", "right.fun"],
        &["check", "--exercise", "7", "right.fun"],
        &["check", "--strategy", "name", "right.fun"],
    ];
    let mut text = String::new();
    for call in calls {
        let (status, out, error) = petitpas(call, b"");
        text += &format!("$ petitpas {}\n{out}{error}[{status}]\n\n", call.join(" "));
    }
    insta::assert_snapshot!(text);
    assert_eq!(petitpas(&["check", "-"], "\u{feff}1 + 2\r\n→ 3".as_bytes()).0, 0);
}

#[test]
fn workbenches_have_the_usual_statuses() {
    let even = "--- Zero\nEven(0)\n\nEven(n)    n >= 0\n--- Step\nEven(n + 2)";
    let (status, out, _) = petitpas(&["prove", "-", "--goal", "Even(4)", "--format", "json"], even.as_bytes());
    assert_eq!((status, &serde_json::from_str::<Value>(&out).unwrap()["size"]), (0, &Value::from(3)));
    let calls: &[(&[&str], i32, &str)] = &[
        (&["prove", "-e", even, "--goal", "Even(3)"], 0, "Not derivable"),
        (&["prove", "-e", even, "--goal", "Even(4)", "-f", "latex"], 0, "prooftree"),
        (&["prove", "-e", even, "--goal", "Even(N)"], 0, "note: In the goal, `N` is a constant"),
        (&["prove", "-e", even, "--goal", "Even(1000)"], 0, "200 >= 0    ⋮ +101"),
        (&["prove", "-e", even], 2, "goal"),
        (&["prove", "-e", even, "--goal", "Even(4"], 2, "column 5"),
        (&["prove", "-e", "Even(0)", "--goal", "Even(4)"], 1, "<program>:1:1"),
        (&["hoare", "-e", "{x >= 0} x := x - 1 {x > 0}"], 0, "The triple is false"),
        (&["hoare", "-l", "imp", "-e", "{x >= 0} x := x + 1 {x > 0}", "-f", "svg"], 0, "<svg"),
        (&["denote", "-e", "2 * (x + 1)", "--other", "x + x + 2"], 0, "The same function"),
        (&["translate", "-l", "brainfuck", "-e", "+"], 0, "++*p;"),
        (&["translate", "-l", "brainfuck", "-e", "+["], 1, "never closed"),
        (&["run", "-l", "brainfuck", "-e", ",+.", "--input", "@"], 0, "A"),
        (&["derive", "-l", "brainfuck", "-e", "+"], 2, "petitpas translate"),
        (&["run", "-e", "1", "--goal", "P"], 2, "It is for `rules`"),
    ];
    for &(arguments, expected, text) in calls {
        let (status, out, messages) = petitpas(arguments, b"");
        assert!(
            status == expected && (out.clone() + &messages).contains(text),
            "{arguments:?}: {status} {out}{messages}"
        );
    }
    std::fs::write(format!("{}/minus.b", env!("CARGO_TARGET_TMPDIR")), "-").unwrap();
    assert!(petitpas(&["translate", "minus.b"], b"").1.contains("--*p;"));
}
