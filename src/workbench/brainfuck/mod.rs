//! Meaning by translation: each command of Brainfuck is one line of C.

mod tape;

use std::ops::Range;

pub(crate) use tape::{End, Execution};

use super::Source;
use crate::base::error::Error;
use crate::base::limits::{MAX_TYPESET_STEPS, TAPE_CELLS};
use crate::export::figure::picture::{NODE, Picture, REDEX};
use crate::export::{Block, Figure, Line};
use crate::languages::workbenches::BRAINFUCK;
use crate::syntax::problem::Fault;
use crate::view::formula::Formula;

/// Each command, and what it means.
pub const MEANINGS: [(char, &str); 8] = [
    ('>', "if (++p == tape + sizeof tape) return 1;"),
    ('<', "if (p == tape) return 1; else --p;"),
    ('+', "++*p;"),
    ('-', "--*p;"),
    ('.', "putchar(*p);"),
    (',', "if (!fread(p, 1, 1, stdin)) *p = 0;"),
    ('[', "while (*p) {"),
    (']', "}"),
];

/// The lines of C before the first command's.
pub(crate) const PROLOGUE_LINES: usize = 4;
/// The cells that are shown around the pointer.
pub(crate) const SHOWN_CELLS: usize = 12;
/// Deeper loops are indented no further.
const MAX_INDENT: usize = 16;

pub(crate) struct Code(pub Vec<Command>);

pub(crate) struct Command {
    pub sign: char,
    /// In the source, in bytes.
    pub offset: usize,
    /// For a bracket, the command that matches it.
    partner: usize,
    depth: usize,
}

impl Code {
    /// Any other character is a comment.
    fn read(source: Source) -> Result<Self, Error> {
        let (mut commands, mut open): (Vec<Command>, Vec<usize>) = Default::default();
        let unbalanced = |fault, offset| source.fault(fault, offset..offset + 1, &BRAINFUCK);
        for (offset, sign) in source.text.char_indices().filter(|&(_, c)| MEANINGS.iter().any(|&(sign, _)| sign == c)) {
            let (own, mut partner) = (commands.len(), 0);
            if sign == ']' {
                partner = open.pop().ok_or_else(|| unbalanced(Fault::Unopened, offset))?;
                commands[partner].partner = own;
            }
            commands.push(Command { sign, offset, partner, depth: open.len() });
            if sign == '[' {
                open.push(own);
            }
        }
        match open.pop() {
            Some(bracket) => Err(unbalanced(Fault::Unclosed, commands[bracket].offset)),
            None => Ok(Self(commands)),
        }
    }

    /// The number of lines of the C program.
    pub(crate) fn lines(&self) -> usize {
        PROLOGUE_LINES + self.0.len() + 2
    }

    /// The command that a line of C translates. Lines count from 0.
    pub(crate) fn command_of(&self, line: usize) -> Option<&Command> {
        self.0.get(line.checked_sub(PROLOGUE_LINES)?)
    }

    pub(crate) fn line(&self, line: usize) -> String {
        if let Some(command) = self.command_of(line) {
            let meaning = MEANINGS.iter().find(|&&(sign, _)| sign == command.sign).map_or("", |&(_, c)| c);
            return "  ".repeat(1 + command.depth.min(MAX_INDENT)) + meaning;
        }
        match line {
            0 => "#include <stdio.h>".to_owned(),
            1 => format!("unsigned char tape[{TAPE_CELLS}];"),
            2 => "unsigned char *p = tape;".to_owned(),
            3 => "int main(void) {".to_owned(),
            _ if line + 1 < self.lines() => "  return 0;".to_owned(),
            _ => "}".to_owned(),
        }
    }

    /// A line of C, with its command in a comment.
    pub(crate) fn commented(&self, line: usize) -> String {
        let text = self.line(line);
        match self.command_of(line) {
            Some(command) => format!("{text}{} /* {} */", " ".repeat(44usize.saturating_sub(text.len())), command.sign),
            None => text,
        }
    }

    pub(crate) fn c(&self) -> String {
        (0..self.lines()).map(|line| self.commented(line) + "\n").collect()
    }

    pub(super) fn figure(&self, is_one_page: bool) -> Figure {
        let typeset = if is_one_page { self.lines().min(MAX_TYPESET_STEPS as usize) } else { self.lines() };
        let lines = (0..typeset)
            .map(|line| self.commented(line))
            .chain((typeset < self.lines()).then(|| format!("⋮ +{}", self.lines() - typeset)));
        Figure(vec![Block::Lines(lines.map(|line| Line::from(Formula::symbol(&line))).collect())])
    }
}

impl Execution {
    /// The cells around the pointer after `at` steps, each over its index.
    pub(super) fn tape(&self, at: u64) -> Figure {
        const CELL: f64 = 58.0;
        let state = self.state(at);
        let mut picture = Picture { width: (SHOWN_CELLS + 1) as f64 * CELL, height: 76.0, ..Picture::default() };
        for (place, index) in around(state.pointer, SHOWN_CELLS, TAPE_CELLS).enumerate() {
            let (x, is_pointed) = ((place + 1) as f64 * CELL, index == state.pointer);
            let value = state.cells.get(index).copied().unwrap_or(0).to_string();
            picture.node((x, 24.0), CELL - 6.0, &Formula::symbol(&value), if is_pointed { &REDEX } else { &NODE });
            picture.label((x, 56.0), &index.to_string());
            picture.outline += &format!("{index}\t{value}{}\n", if is_pointed { "\t← p" } else { "" });
        }
        Figure(vec![Block::Picture(picture)])
    }
}

/// So many of `0..length`, with `centre` among them. They move by half a page, so that most steps do not shift them.
pub(crate) fn around(centre: usize, count: usize, length: usize) -> Range<usize> {
    let start = (centre.saturating_sub(count / 4) / (count / 2) * (count / 2)).min(length.saturating_sub(count));
    start..length.min(start + count)
}
