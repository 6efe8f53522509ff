//! The data of the Machine view.

use std::rc::Rc;

use super::Session;
use crate::base::locale::Locale;
use crate::program::options::{Options, Read};
use crate::term::Term;
use crate::view::formula::Formula;
use crate::view::machine::{EntryView, MachineView, bindings};
use crate::view::printer::Printer;
use crate::view::summary::machine_note;

pub struct MachineState {
    pub view: MachineView,
    /// Says which strategy the machine follows, if that is not the one chosen.
    pub note: Option<String>,
    /// `None` while a value goes back to the stack.
    pub environment: Option<Environment>,
    /// Innermost first.
    pub stack: Vec<Entry>,
}

/// A binding or a frame, with the environment that it keeps, if any.
pub struct Entry {
    pub name: Formula,
    pub term: Formula,
    pub environment: Option<Environment>,
}

/// Environments nest to any depth, so each is written out only when the reader opens it.
#[derive(Clone)]
pub struct Environment {
    term: Term,
    printer: Rc<Printer>,
}

impl Session {
    /// `None` if the program has no machine.
    pub fn machine_state(&self, columns: usize, options: &Options, locale: Locale) -> Option<MachineState> {
        let (program, run) = self.machine().ok()?;
        let printer = Rc::new(Printer::new(program, locale, options.syntax()));
        let mut view = MachineView::new(&run.borrow(), options.number("transition").unwrap_or(0), columns, &printer);
        Some(MachineState {
            note: machine_note(program, locale).filter(|_| program.variant.id != self.program.variant.id),
            environment: view.environment.take().map(|term| Environment { term, printer: printer.clone() }),
            stack: entries(std::mem::take(&mut view.stack), &printer),
            view,
        })
    }
}

impl Environment {
    /// The newest bindings, and whether there are more.
    pub fn bindings(&self) -> (Vec<Entry>, bool) {
        let (newest, has_more) = bindings(&self.term, &self.printer);
        (entries(newest, &self.printer), has_more)
    }

    pub fn is_empty(&self) -> bool {
        self.nodes() == 1
    }

    pub fn nodes(&self) -> u32 {
        self.term.size()
    }
}

impl PartialEq for Environment {
    fn eq(&self, other: &Self) -> bool {
        self.term.is(&other.term) && Rc::ptr_eq(&self.printer, &other.printer)
    }
}

fn entries(views: Vec<EntryView>, printer: &Rc<Printer>) -> Vec<Entry> {
    let entry = |EntryView { name, term, environment }| {
        let environment = environment.map(|term| Environment { term, printer: printer.clone() });
        Entry { name, term, environment }
    };
    views.into_iter().map(entry).collect()
}
