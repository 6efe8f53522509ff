//! A machine's state on one line, in the notation of its transitions.

use super::formula::{Class, Formula, subscript};
use super::legend::legend;
use super::printer::{BRIEF, LINE, Printer};
use crate::engine::machine::{Configuration, StackFrame};
use crate::engine::rule::Machine;
use crate::term::{Kind, Name, Term};

/// A figure writes out an environment of the Krivine machine that has at most this many nodes.
const SHORT: u32 = 7;
/// The nodes of a frame or of a closure's term, in a row of the page.
const IN_A_ROW: u32 = 7;

/// What becomes of the environments inside closures, which written out would grow exponentially.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Depth {
    /// So many levels of them are written, and the rest are dots.
    Levels(u8),
    /// Those that are not short get names, which `definitions` defines.
    Named,
}

#[derive(Clone, Copy)]
pub(crate) struct Registers<'p> {
    depth: Depth,
    printer: &'p Printer,
}

impl<'p> Registers<'p> {
    pub(crate) fn new(depth: Depth, printer: &'p Printer) -> Self {
        Self { depth, printer }
    }

    /// The term, the environment, which is empty while a value goes back to the stack, and the stack.
    pub(crate) fn of(self, machine: &Configuration) -> [Formula; 3] {
        let (nodes, frames) = if self.depth == Depth::Named { (LINE, 8) } else { (BRIEF, 3) };
        [
            self.printer.term(&machine.control, nodes),
            machine.environment.as_ref().map(|environment| self.environment(environment)).unwrap_or_default(),
            list(machine.stack.iter(), frames, |frame| self.frame(frame)),
        ]
        .map(Formula::inert)
    }

    /// Of the environments that `lines` name, `most` in all.
    pub(crate) fn definitions<'f>(self, lines: impl Iterator<Item = &'f Formula>, most: usize) -> Vec<Formula> {
        if !self.is_krivine() {
            return legend(lines, most, self.printer);
        }
        let definition = |number: usize| {
            let environment = self.printer.legend.borrow().environment(number).cloned()?;
            Some(krivine_name(number).then_symbol(" = ").then(self.krivine_bindings(&environment)).inert())
        };
        (1..=most).map_while(definition).collect()
    }

    fn is_krivine(self) -> bool {
        self.printer.semantics.machine == Some(Machine::Krivine)
    }

    /// `(u, e)` or `(F, ℰ)`.
    fn frame(self, frame: &StackFrame) -> Formula {
        match frame.argument() {
            Some(closure) => self.value(&closure),
            // On the page, one frame's environment would push the other frames off the line.
            None if self.depth != Depth::Named => self.printer.term(&frame.term, IN_A_ROW),
            None => self.pair(["(", ", ", ")"], &frame.term, &frame.environment),
        }
    }

    fn value(self, value: &Term) -> Formula {
        match value.as_closure() {
            Some((term, environment)) if self.is_krivine() => self.pair(["(", ", ", ")"], term, environment),
            Some((term, environment)) => self.pair(["⟨", " | ", "⟩"], term, environment),
            None => self.printer.term(value, 3),
        }
    }

    fn pair(self, [open, between, close]: [&str; 3], term: &Term, environment: &Term) -> Formula {
        let (nodes, depth) = match self.depth {
            Depth::Levels(levels) => (IN_A_ROW, Depth::Levels(levels.saturating_sub(1))),
            Depth::Named => (LINE, Depth::Named),
        };
        let term = Formula::symbol(open).then(self.printer.term(term, nodes)).then_symbol(between);
        term.then(Self { depth, ..self }.environment(environment)).then_symbol(close)
    }

    fn environment(self, environment: &Term) -> Formula {
        match (self.depth, self.is_krivine()) {
            (Depth::Levels(0), _) if environment.size() > 1 => Formula::symbol("…"),
            (Depth::Named, true) if environment.size() > SHORT => {
                krivine_name(self.printer.legend.borrow_mut().number(environment))
            }
            (_, true) => self.krivine_bindings(environment),
            (Depth::Named, false) => self.printer.environment(environment),
            (Depth::Levels(_), false) => {
                let binding = |(x, v)| self.printer.name(x).then_symbol(" ↦ ").then(self.value(v));
                let mut bindings = environment.bindings();
                let newest: Vec<_> = bindings.by_ref().take(3).map(binding).collect();
                self.printer.map(newest.into_iter().chain(bindings.next().map(|_| Formula::symbol("…"))))
            }
        }
    }

    /// `[x\c] :: e`.
    fn krivine_bindings(self, environment: &Term) -> Formula {
        let binding = |x: Name, c: &Term| {
            Formula::symbol("[").then(self.printer.name(x)).then_symbol("\\").then(self.value(c)).then_symbol("]")
        };
        match environment.kind() {
            Kind::Bind(x, c, older) if self.depth == Depth::Named => {
                binding(*x, c).then_symbol(" :: ").then(self.environment(older))
            }
            _ => list(environment.all_bindings(), 3, |(x, c)| binding(x, c)),
        }
    }
}

/// `a :: b :: ε`, or dots after the first `most`.
fn list<T>(mut entries: impl Iterator<Item = T>, most: usize, write: impl Fn(T) -> Formula) -> Formula {
    let first: Vec<_> = entries.by_ref().take(most).map(write).collect();
    let rest = Formula::symbol(if entries.next().is_none() { "ε" } else { "…" });
    Formula::join(first.into_iter().chain([rest]), " :: ")
}

fn krivine_name(number: usize) -> Formula {
    Formula::of(format!("e{}", subscript(number)), Class::Meta)
}
