//! What the command line prints for every example, case and stored sample, in every command and format.
//!
//! The snapshots hold two digests for each program and command: of its JSON, then of its text and figures. The JSON is
//! promised, and may differ from the last release's only in the wording of a message. Text and figures change when they
//! are improved. To record another binary, name it in `PETITPAS`; when a digest differs, compare what the two print.
#![allow(clippy::unwrap_used, reason = "a test fails by panicking")]

use std::process::{Command, Stdio};

use percent_encoding::percent_decode_str;
use serde_json::{Map, Value};

/// Options by name, with the program.
type Call = Vec<(String, String)>;

const FLAGS: &[&str] = &["naive", "env"];
const VALUED: &[&str] = &[
    "language",
    "strategy",
    "order",
    "bindings",
    "seed",
    "choices",
    "detours",
    "max-steps",
    "step",
    "syntax",
    "proof",
    "goal",
    "other",
    "input",
    "program",
];
/// Besides JSON.
const FORMATS: &[&str] = &[
    "--format text",
    "--format text --locale fr",
    "--format latex",
    "--format latex --package bussproofs --document",
    "--format typst",
    "--format svg",
];
/// Writing out a longer run would take gigabytes. `run` has no such bound.
const MAX_WRITTEN_STEPS: &str = "120";

fn commands(call: &Call) -> &'static [&'static str] {
    match option(call, "language") {
        Some("rules") => &["prove"],
        Some("hoare") => &["hoare"],
        Some("denote") => &["denote"],
        Some("brainfuck") => &["run", "translate"],
        _ => &["run", "steps", "derive", "derive --env", "machine", "translate", "tree"],
    }
}

fn option<'a>(call: &'a Call, name: &str) -> Option<&'a str> {
    call.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
}

fn arguments(command: &str, call: &Call) -> Vec<String> {
    let mut arguments: Vec<String> = command.split(' ').map(String::from).collect();
    for (name, value) in call {
        if FLAGS.contains(&name.as_str()) && !command.ends_with(name) {
            arguments.push(format!("--{name}"));
        } else if VALUED.contains(&name.as_str()) {
            arguments.push(format!("--{name}={value}"));
        }
    }
    if ["steps", "derive", "machine", "tree"].contains(&arguments[0].as_str()) {
        arguments.retain(|argument| !argument.starts_with("--max-steps"));
        arguments.push(format!("--max-steps={MAX_WRITTEN_STEPS}"));
    }
    arguments
}

/// The exit status, standard output and standard error.
fn printed(arguments: &[String]) -> Vec<u8> {
    let binary = std::env::var("PETITPAS").unwrap_or(env!("CARGO_BIN_EXE_petitpas").to_owned());
    let output = Command::new(binary).args(arguments).env("LC_ALL", "C").stdin(Stdio::null()).output().unwrap();
    [vec![output.status.code().unwrap() as u8], output.stdout, output.stderr].concat()
}

/// FNV-1a, which unlike the standard hasher is the same in every version of Rust.
fn digest(bytes: impl Iterator<Item = u8>) -> u32 {
    bytes.fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

fn digests(arguments: &[String]) -> String {
    let in_format =
        |format: &&str| printed(&[arguments, &format.split(' ').map(String::from).collect::<Vec<_>>()].concat());
    format!(
        "{:08x}/{:08x}",
        digest(in_format(&"--format json").into_iter()),
        digest(FORMATS.iter().flat_map(in_format))
    )
}

fn record(calls: impl Iterator<Item = Call>) -> String {
    let entry = |call: Call| {
        let of_command = |command: &&str| format!("{command} {}", digests(&arguments(command, &call)));
        let all: Vec<_> = commands(&call).iter().map(of_command).collect();
        format!("{:.110}\n    {}\n", arguments("run", &call)[1..].join(" ").replace('\n', " "), all.join(", "))
    };
    calls.map(entry).collect()
}

fn call(fields: Map<String, Value>) -> Call {
    let text = |value: Value| value.as_str().map_or(value.to_string(), String::from);
    fields.into_iter().map(|(name, value)| (name.replace("typed", "program"), text(value))).collect()
}

fn cases_of(file: &str) -> impl Iterator<Item = Call> {
    serde_json::from_str::<Vec<Map<String, Value>>>(file).unwrap().into_iter().map(call)
}

#[test]
fn examples() {
    let examples = include_str!("examples.jsonl").lines().map(|line| call(serde_json::from_str(line).unwrap()));
    insta::assert_snapshot!(record(examples));
}

#[test]
fn traces() {
    let bounded = |mut call: Call| {
        call.push(("max-steps".to_owned(), "5000".to_owned()));
        call
    };
    insta::assert_snapshot!(record(cases_of(include_str!("../cases/traces.json")).map(bounded)));
}

#[test]
fn typed() {
    insta::assert_snapshot!(record(cases_of(include_str!("../cases/typed.json"))));
}

#[test]
fn stored_samples() {
    let progress = include_str!("../samples/progress-v1.txt").lines().filter_map(|line| line.strip_prefix("exercise "));
    let links = include_str!("../samples/links-v1.txt").lines().chain(include_str!("../samples/drafts-v1.txt").lines());
    let field = |(name, value): (&str, &str)| (name.to_owned(), percent_decode_str(value).decode_utf8_lossy().into());
    let call = |link: &str| link.split('&').filter_map(|field| field.split_once('=')).map(field).collect();
    insta::assert_snapshot!(record(links.chain(progress).map(call)));
}

#[test]
fn rule_sheets() {
    let variants = ["lea", "fun", "fun-let", "mini-ml", "mini-ml --order right", "imp"].map(String::from).into_iter();
    let variants = variants.chain(["value", "name", "need", "normal"].map(|id| format!("lambda --strategy {id}")));
    let calls = variants.flat_map(|variant| {
        ["", " --env", " --proof rules", " --proof context"].map(|flags| format!("rules --language {variant}{flags}"))
    });
    let entry = |call: String| format!("{call}: {}\n", digests(&arguments(&call, &Call::new())));
    insta::assert_snapshot!(calls.map(entry).collect::<String>());
}

/// Flags are promised, so the help must go on listing each.
#[test]
fn flags() {
    let flags_of = |command: &str| {
        let help = String::from_utf8(printed(&[command.to_owned(), "--help".to_owned()])).unwrap();
        let lines = help.lines().map(str::trim).filter(|line| line.starts_with('-'));
        let mut flags: Vec<_> = lines.map(|line| line.split("  ").next().unwrap()).collect();
        flags.sort_unstable();
        format!("{command}: {}\n", flags.join(" | "))
    };
    let commands = "run steps derive machine translate tree rules check prove hoare denote";
    insta::assert_snapshot!(commands.split(' ').map(flags_of).collect::<String>());
}
