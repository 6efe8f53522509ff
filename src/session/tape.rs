//! The data of the Brainfuck workbench: the parts of the program, of its C and of the tape that are near the action.

use crate::base::limits::TAPE_CELLS;
use crate::program::options::{Options, Read};
use crate::workbench::brainfuck::{Execution, PROLOGUE_LINES, SHOWN_CELLS, around};

/// How much is shown around the next command, and of the end of the output.
const COMMANDS: usize = 200;
const OUTPUT_BYTES: usize = 2000;

/// Commands and cells come with their indices.
pub struct TapeView {
    pub commands: Vec<(usize, char)>,
    pub next: usize,
    pub selected: Option<usize>,
    pub lines: Vec<CLine>,
    pub total_lines: usize,
    pub cells: Vec<(usize, u8)>,
    pub pointer: usize,
    pub output: String,
}

pub struct CLine {
    /// From 1.
    pub number: usize,
    /// The command that it translates.
    pub command: Option<(usize, char)>,
    pub text: String,
}

impl TapeView {
    pub(super) fn new(execution: &Execution, at: u64, lines: usize, options: &Options) -> Self {
        let (state, code) = (execution.state(at), &execution.code);
        let selected = options.number("selected").map(|index| index as usize).filter(|&index| index < code.0.len());
        let focus = selected.unwrap_or(state.next);
        let line = |line: usize| CLine {
            number: line + 1,
            command: code.command_of(line).map(|command| (line - PROLOGUE_LINES, command.sign)),
            text: code.line(line),
        };
        let cell = |index: usize| (index, state.cells.get(index).copied().unwrap_or(0));
        let start = state.written.saturating_sub(OUTPUT_BYTES);
        let output = String::from_utf8_lossy(&execution.output[start..state.written]);
        Self {
            commands: around(focus, COMMANDS, code.0.len()).map(|index| (index, code.0[index].sign)).collect(),
            next: state.next,
            selected,
            lines: around(PROLOGUE_LINES + focus, lines, code.lines()).map(line).collect(),
            total_lines: code.lines(),
            cells: around(state.pointer, SHOWN_CELLS, TAPE_CELLS).map(cell).collect(),
            pointer: state.pointer,
            output: if start > 0 { format!("…{output}") } else { output.into_owned() },
        }
    }
}
