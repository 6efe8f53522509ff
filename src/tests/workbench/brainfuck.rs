use std::fs::{self, File};
use std::process::Command;

use super::{config, finished};
use crate::languages::workbenches::BRAINFUCK;
use crate::tests::support::scratch_folder;
use crate::workbench::Workbench;
use crate::workbench::brainfuck::{End, Execution};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

const INPUT: &str = "é, ok";

fn execute(source: &str, max_steps: &str) -> Box<Execution> {
    match finished("brainfuck", source, &[("input", INPUT), ("max-steps", max_steps)]) {
        Workbench::Brainfuck(execution) => execution,
        _ => unreachable!(),
    }
}

#[test]
fn the_compiled_c_does_what_the_stepper_does() {
    let program = "[-+>>>+.,<]{1,6}".prop_recursive(3, 12, 4, |inner| {
        (inner.clone(), inner.clone(), inner).prop_map(|(before, body, after)| format!("{before}[{body}-]{after}."))
    });
    let mut runner = TestRunner::new(config(1));
    let random = (0..24).map(|_| format!(">>{}", program.new_tree(&mut runner).unwrap().current()));
    let chosen =
        ["", "-.", "+.<.", "+[>+.]", "+,,,,,,,,."].into_iter().chain(BRAINFUCK.examples.iter().map(|own| own.program));
    let stem = format!("{}/translated", scratch_folder());
    let (c, input, mut compared) = (format!("{stem}.c"), format!("{stem}.txt"), 0);
    fs::write(&input, INPUT).unwrap();
    for source in chosen.map(String::from).chain(random) {
        let execution = execute(&source, "500000");
        let status = match execution.end.unwrap() {
            End::Halted => 0,
            End::OffTape => 1,
            End::StepLimit | End::OutputLimit => continue,
        };
        fs::write(&c, execution.code.c()).unwrap();
        assert!(Command::new("cc").args(["-std=c99", "-Wall", "-Werror", "-o", &stem, &c]).status().unwrap().success());
        let compiled = Command::new(&stem).stdin(File::open(&input).unwrap()).output().unwrap();
        assert_eq!((compiled.status.code(), &compiled.stdout), (Some(status), &execution.output), "{source}");
        compared += 1;
    }
    assert!(compared > 20);
}

#[test]
fn any_earlier_state_is_the_one_that_a_shorter_run_ends_in() {
    let source = "+[>+>+++[-<+>]<<]";
    let long = execute(source, "3000000");
    for count in [0, 1, 4096, 70_001, 2_999_999] {
        let (replayed, short) = (long.state(count), execute(source, &count.to_string()).last);
        assert_eq!((replayed.cells, replayed.pointer, replayed.next), (short.cells, short.pointer, short.next));
    }
}
