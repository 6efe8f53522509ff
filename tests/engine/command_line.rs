use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};

use crate::support::FIB;

fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_petitpas"));
    command.args(arguments).env("LC_ALL", "C").current_dir(env!("CARGO_TARGET_TMPDIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The exit status, standard output and standard error.
pub fn petitpas(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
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
    assert!(petitpas(&["steps", "--language", "lea", "ending.FUN"], b"").1.contains("(* L *)"));
}

#[test]
fn standard_input_is_decoded_like_a_file() {
    let utf16: Vec<u8> = "\u{feff}let é = 2 in\r\né × é".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(petitpas(&["run", "-"], &utf16), (0, "4\nvalue after 2 steps\n".to_owned(), String::new()));
    assert!(petitpas(&["run", "-"], b"let \xe9 = 2 in \xe9 \xd7 \xe9").2.contains("Windows-1252"));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = start(&["steps", "-e", &format!("{FIB} 20")]);
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
