//! A workbench at work, and the data of its panels.

use std::cell::{Cell, OnceCell, RefCell};

use super::options::with_locale;
use super::{Position, TapeView};
use crate::base::error::Error;
use crate::base::fuel::{Fuel, Job};
use crate::base::locale::{Locale, Text};
use crate::base::source::excerpt;
use crate::export::{FigureKind, Format, Line, SCREEN_COLUMNS};
use crate::languages::Language;
use crate::program::option_table::Role;
use crate::program::options::{Options, Read, locale};
use crate::say;
use crate::view::boxes::{Boxes, Request};
use crate::view::formula::Formula;
use crate::view::proof::Inference;
use crate::view::summary::JUDGEMENT;
use crate::view::window::Window;
use crate::workbench::arithmetic::{Values, written};
use crate::workbench::brainfuck::End;
use crate::workbench::{Verdict, Workbench, json};

pub struct WorkbenchSession {
    workbench: RefCell<Workbench>,
    /// Those that it was set up from.
    options: Options,
    locale: Locale,
    hoare_proof: OnceCell<Inference>,
    /// The width in which the proof was last drawn, so that a figure can fold it alike.
    screen_columns: Cell<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum WorkbenchKind {
    Rules,
    Hoare,
    Denote,
    Brainfuck,
}

/// What a Hoare derivation rests on.
pub struct Implications {
    pub list: Vec<ImplicationView>,
    /// The start of a run that contradicts the triple.
    pub witness: Option<StartState>,
}

pub struct ImplicationView {
    pub formula: Formula,
    /// What it is there to show.
    pub role: Text,
    /// Proved, refuted or undecided.
    pub decision: Text,
    pub counterexample: Option<StartState>,
}

pub struct StartState {
    /// As in `x = 5`.
    pub values: String,
    /// Those that run the program from these values.
    pub options: Options,
}

pub struct DenotationView {
    /// The latest lines of the unfolding, and whether there are earlier ones.
    pub lines: Vec<Line>,
    pub has_earlier_lines: bool,
    pub tree: Window,
    /// The plot has a curve for each polynomial. Its heights are in thousandths of the way from `least` to `most`.
    pub polynomials: Vec<String>,
    pub curves: Vec<Vec<i64>>,
    pub axis: i64,
    pub least: String,
    pub most: String,
}

impl WorkbenchSession {
    pub fn new(options: &Options, locale: Locale) -> Result<Self, Error> {
        let options = with_locale(options, locale);
        Ok(Self {
            workbench: RefCell::new(Workbench::new(&options)?),
            options,
            locale,
            hoare_proof: OnceCell::new(),
            screen_columns: SCREEN_COLUMNS.into(),
        })
    }

    /// Whether a new session for these options would do the same work.
    pub fn is_for(&self, options: &Options, locale: Locale) -> bool {
        self.locale == locale && Role::Workbench.options().all(|name| self.options.get(name) == options.get(name))
    }

    pub fn language(&self) -> &'static Language {
        self.options.language()
    }

    pub fn kind(&self) -> WorkbenchKind {
        match *self.workbench.borrow() {
            Workbench::Rules(_) => WorkbenchKind::Rules,
            Workbench::Hoare(_) => WorkbenchKind::Hoare,
            Workbench::Denote(_) => WorkbenchKind::Denote,
            Workbench::Brainfuck(_) => WorkbenchKind::Brainfuck,
        }
    }

    pub fn is_busy(&self) -> bool {
        !self.workbench.borrow().is_done()
    }

    pub fn work(&self, fuel: u64) {
        self.workbench.borrow_mut().work(&mut Fuel(fuel));
    }

    /// `None` while there is nothing to step through.
    pub fn position(&self, options: &Options) -> Option<Position> {
        let (option, last) = match &*self.workbench.borrow() {
            Workbench::Brainfuck(execution) => ("step", execution.last.count),
            Workbench::Denote(denotation) => ("reveal", denotation.own.equations() as u64),
            Workbench::Rules(_) | Workbench::Hoare(_) => ("reveal", self.judgements().checked_sub(1)?),
        };
        Some(Position::new(option, last, !self.is_busy(), options))
    }

    /// A position in words.
    pub fn place(&self, Position { at, last, .. }: Position, locale: Locale) -> String {
        match &*self.workbench.borrow() {
            Workbench::Rules(search) if at == last => locale.count(search.size() as u64, JUDGEMENT),
            Workbench::Rules(_) | Workbench::Hoare(_) => {
                say!(locale, "judgement {} of {}", "jugement {} sur {}", locale.number(at + 1), locale.number(last + 1))
            }
            _ => say!(locale, "step {} of {}", "pas {} sur {}", locale.number(at), locale.number(last)),
        }
    }

    /// `None` while the work goes on.
    pub fn verdict(&self, locale: Locale) -> Option<Verdict> {
        self.workbench.borrow().verdict(locale)
    }

    /// The value of `max-steps`, if that is what ended the work.
    pub fn step_limit(&self) -> Option<u64> {
        match &*self.workbench.borrow() {
            Workbench::Rules(search) => search.attempt_limit(),
            Workbench::Brainfuck(execution) if execution.end == Some(End::StepLimit) => Some(execution.max_steps),
            _ => None,
        }
    }

    pub fn figures(&self) -> &'static [FigureKind] {
        self.workbench.borrow().figures()
    }

    /// `None` while the work behind the figure goes on.
    pub fn export(&self, kind: FigureKind, format: Format, options: &Options, locale: Locale) -> Option<String> {
        self.workbench.borrow().export(kind, self.screen_columns.get(), format, &with_locale(options, locale))
    }

    /// What the reader should know of the text, such as a likely mistake.
    pub fn notes(&self) -> Vec<String> {
        self.workbench.borrow().notes()
    }

    pub fn has_proof(&self) -> bool {
        self.judgements() > 0
    }

    pub fn proof(&self, request: &Request) -> Option<Boxes> {
        self.screen_columns.set(request.columns);
        match &*self.workbench.borrow() {
            Workbench::Rules(search) => search.boxes(request),
            _ => Some(self.hoare_proof()?.boxes(request)),
        }
    }

    fn judgements(&self) -> u64 {
        match &*self.workbench.borrow() {
            Workbench::Rules(search) => search.size() as u64,
            _ => self.hoare_proof().map_or(0, Inference::size),
        }
    }

    fn hoare_proof(&self) -> Option<&Inference> {
        let Workbench::Hoare(verification) = &*self.workbench.borrow() else { return None };
        verification.is_done().then(|| self.hoare_proof.get_or_init(|| verification.proof(self.locale)))
    }

    pub fn implications(&self, locale: Locale) -> Option<Implications> {
        let Workbench::Hoare(verification) = &*self.workbench.borrow() else { return None };
        let start = |values: &Values| StartState {
            values: written(values),
            options: with_locale(&verification.triple.run_from(values), locale),
        };
        let list = verification.implications.iter().zip(&verification.decisions).map(|(implication, decision)| {
            ImplicationView {
                formula: implication.formula(locale),
                role: implication.role.text(),
                decision: decision.text(),
                counterexample: decision.values().map(start),
            }
        });
        Some(Implications { list: list.collect(), witness: verification.witness().map(|found| start(&found.start)) })
    }

    /// After `at` equations, with so many `lines` of the unfolding at most. Unless it `shows_end`, the tree has only
    /// the functions of the subtrees that are unfolded.
    pub fn denotation(&self, at: usize, lines: usize, shows_end: bool, locale: Locale) -> Option<DenotationView> {
        let Workbench::Denote(denotation) = &*self.workbench.borrow() else { return None };
        let (first, plot) = ((at + 1).saturating_sub(lines), denotation.plot());
        Some(DenotationView {
            lines: denotation.own.unfolding(first..at + 1, locale),
            has_earlier_lines: first > 0,
            tree: denotation.own.tree_after(if shows_end { usize::MAX } else { at }, locale),
            polynomials: denotation.meanings().map(|meaning| meaning.polynomial()).collect(),
            curves: plot.curves,
            axis: plot.axis,
            least: excerpt(&plot.least.to_string()),
            most: excerpt(&plot.most.to_string()),
        })
    }

    /// After `at` steps, with so many `lines` of C at most.
    pub fn tape(&self, at: u64, lines: usize, options: &Options) -> Option<TapeView> {
        let Workbench::Brainfuck(execution) = &*self.workbench.borrow() else { return None };
        Some(TapeView::new(execution, at, lines, options))
    }
}

/// Does all the work of a workbench, and gives the command line's JSON.
pub fn workbench_json(options: &Options) -> Result<String, Error> {
    Ok(json::of(&Workbench::new(options)?.finished(), locale(options)).to_string())
}
