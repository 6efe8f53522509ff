//! A run of the commands on the tape, and any of its states on demand.

use super::Code;
use crate::base::error::Error;
use crate::base::fuel::{Fuel, Job};
use crate::base::limits::{DEFAULT_MAX_STEPS, Limit, MAX_TAPE_OUTPUT, TAPE_CELLS};
use crate::base::locale::{Locale, Text};
use crate::program::options::{Options, Read};
use crate::say;
use crate::workbench::{Source, Verdict};

/// When there are this many snapshots, every other one is dropped.
const MAX_SNAPSHOTS: usize = 256;

pub(crate) struct Execution {
    pub code: Code,
    pub input: Vec<u8>,
    pub output: Vec<u8>,
    pub last: State,
    pub end: Option<End>,
    pub max_steps: u64,
    /// The states after each multiple of `interval` steps.
    snapshots: Vec<State>,
    interval: u64,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum End {
    Halted,
    /// The next command would move the pointer off the tape.
    OffTape,
    StepLimit,
    OutputLimit,
}

#[derive(Clone, Default)]
pub(crate) struct State {
    /// The cells up to the furthest that the pointer has reached. The rest are 0.
    pub cells: Vec<u8>,
    pub pointer: usize,
    /// The command to carry out.
    pub next: usize,
    /// The bytes asked for, which may be more than the input has, and the bytes written.
    pub read: usize,
    pub written: usize,
    pub count: u64,
}

impl State {
    /// Why there is no next step.
    fn end(&self, code: &Code) -> Option<End> {
        match code.0.get(self.next).map(|command| (command.sign, self.pointer)) {
            None => Some(End::Halted),
            Some(('<', 0)) => Some(End::OffTape),
            Some(('>', pointer)) if pointer + 1 == TAPE_CELLS => Some(End::OffTape),
            Some(('.', _)) if self.written == MAX_TAPE_OUTPUT => Some(End::OutputLimit),
            _ => None,
        }
    }

    fn step(&mut self, code: &Code, input: &[u8]) {
        let (command, cell) = (&code.0[self.next], &mut self.cells[self.pointer]);
        match command.sign {
            '>' => self.pointer += 1,
            '<' => self.pointer -= 1,
            '+' => *cell = cell.wrapping_add(1),
            '-' => *cell = cell.wrapping_sub(1),
            '.' => self.written += 1,
            ',' => (*cell, self.read) = (input.get(self.read).copied().unwrap_or(0), self.read.saturating_add(1)),
            '[' if *cell == 0 => self.next = command.partner,
            ']' if *cell != 0 => self.next = command.partner,
            _ => {}
        }
        if self.pointer == self.cells.len() {
            self.cells.push(0);
        }
        self.next += 1;
        self.count += 1;
    }
}

impl Execution {
    pub(in crate::workbench) fn new(source: Source, options: &Options) -> Result<Self, Error> {
        let start = State { cells: vec![0], ..State::default() };
        Ok(Self {
            code: Code::read(source)?,
            input: options.text("input").into(),
            output: Vec::new(),
            last: start.clone(),
            end: None,
            max_steps: options.number("max-steps").unwrap_or(DEFAULT_MAX_STEPS),
            snapshots: vec![start],
            interval: 4096,
        })
    }

    /// The state after `count` steps, or the last.
    pub(crate) fn state(&self, count: u64) -> State {
        let count = count.min(self.last.count);
        let mut state = self.snapshots[(count / self.interval) as usize].clone();
        while state.count < count {
            state.step(&self.code, &self.input);
        }
        state
    }

    fn step(&mut self) {
        let written = self.last.written;
        self.last.step(&self.code, &self.input);
        if self.last.written > written {
            self.output.push(self.last.cells[self.last.pointer]);
        }
        if self.last.count.is_multiple_of(self.interval) {
            self.snapshots.push(self.last.clone());
            if self.snapshots.len() > MAX_SNAPSHOTS {
                self.interval *= 2;
                self.snapshots.retain(|state| state.count.is_multiple_of(self.interval));
            }
        }
    }

    pub(crate) fn verdict(&self, locale: Locale) -> Option<Verdict> {
        let (steps, limit) = (locale.steps(self.last.count), Text("Limit reached", "Limite atteinte"));
        let (outcome, title, mut explanation) = match self.end? {
            End::Halted => (
                "halted",
                Text("Halted", "Terminé"),
                say!(locale, "The program ends after {steps}.", "Le programme termine après {steps}."),
            ),
            End::OffTape => (
                "off-tape",
                Text("Off the tape", "Hors du ruban"),
                say!(
                    locale,
                    "After {steps}, `{}` would move the pointer off the tape from cell {}. The run stops there, and the C returns 1.",
                    "Après {steps}, `{}` ferait sortir le pointeur du ruban depuis la case {}. L’exécution s’arrête là, et le C renvoie 1.",
                    self.code.0[self.last.next].sign,
                    locale.number(self.last.pointer as u64)
                ),
            ),
            End::StepLimit => ("limit", limit, Limit::Steps(self.max_steps).text(locale)),
            End::OutputLimit => (
                "limit",
                limit,
                say!(
                    locale,
                    "Stopped: the output would grow past the limit of {} bytes.",
                    "Arrêt : la sortie dépasserait la limite de {} octets.",
                    locale.number(MAX_TAPE_OUTPUT as u64)
                ),
            ),
        };
        if self.last.read > self.input.len() {
            explanation += locale.pick(
                " It read past the end of the input, where `,` gives 0.",
                " Il a lu au-delà de la fin de l’entrée, où `,` donne 0.",
            );
        }
        Some(Verdict { outcome, title, explanation })
    }
}

impl Job for Execution {
    fn is_done(&self) -> bool {
        self.end.is_some()
    }

    fn work(&mut self, fuel: &mut Fuel) {
        while self.end.is_none() && fuel.is_left() {
            self.end = self.last.end(&self.code).or((self.last.count == self.max_steps).then_some(End::StepLimit));
            if self.end.is_none() {
                self.step();
            }
            fuel.burn(1);
        }
    }
}
