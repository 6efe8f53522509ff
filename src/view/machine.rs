//! One state of an abstract machine.

use super::formula::{Formula, Marks};
use super::printer::{BRIEF, LINE, Printer, related};
use super::registers::{Depth, Registers};
use super::rule_names::rule_title;
use super::schema::{self, typeset};
use super::step::within_hidden_frames;
use super::summary::explain_machine;
use crate::engine::machine::{Configuration, Move, StackFrame};
use crate::engine::machine_run::MachineRun;
use crate::engine::rule::Label;
use crate::say;
use crate::term::{Path, Shape, Term};

const EARLIER_LINES: u64 = 12;
const MAX_FRAMES: usize = 12;
const MAX_BINDINGS: usize = 12;

pub struct MachineView {
    pub count: u64,
    pub earlier: Vec<Line>,
    pub current: Line,
    pub control: Formula,
    /// `None` while a value goes back to the stack.
    pub environment: Option<Term>,
    /// Innermost first.
    pub stack: Vec<EntryView>,
    pub hidden_frames: u64,
    /// The evaluation context that the stack stands for.
    pub context: Formula,
    /// The term that the state stands for, with the control marked.
    pub read_back: Formula,
    /// The number of small steps that lead to this term.
    pub reductions: u64,
    pub next: Result<Rule, String>,
}

/// A state on one line.
pub struct Line {
    pub count: u64,
    pub arrived_by: Option<Label>,
    pub control: Formula,
    pub environment: Formula,
    pub stack: Formula,
}

/// A value or a frame, with the environment that it keeps, if any.
pub struct EntryView {
    pub name: Formula,
    pub term: Formula,
    pub environment: Option<Term>,
}

pub struct Rule {
    pub label: Label,
    pub schema: Formula,
    pub condition: Formula,
    pub why: String,
}

impl MachineView {
    pub fn new(run: &MachineRun, count: u64, columns: usize, printer: &Printer) -> Self {
        let count = count.min(run.count());
        let mut machine = run.configuration(count.saturating_sub(EARLIER_LINES + 1));
        let mut earlier = Vec::new();
        let mut current = Line::new(&machine, None, printer);
        while machine.count < count {
            let Ok((taken, _)) = machine.step() else { break };
            earlier.push(std::mem::replace(&mut current, Line::new(&machine, Some(taken.label()), printer)));
        }
        earlier.retain(|line| line.count + EARLIER_LINES >= count);

        let frames: Vec<&StackFrame> = machine.stack.iter().take(MAX_FRAMES).collect();
        let hidden_frames = (machine.stack.len() - frames.len()) as u64;
        let hole: Path = frames.iter().rev().map(|frame| frame.hole).collect();
        let whole = machine.outline(MAX_FRAMES);
        let around_hole = |term: &Term, marks| {
            let mut window = printer.window(term, 2 * LINE, Some(&hole));
            window.mark(&hole, marks);
            within_hidden_frames(window.lines(columns).inert(), (hidden_frames > 0).into())
        };
        let next = machine.clone().step().ok().filter(|_| count < run.count());
        Self {
            count,
            earlier,
            current,
            control: printer.window(&machine.control, 2 * LINE, None).lines((columns / 4).max(22)).inert(),
            environment: machine.environment.clone(),
            stack: frames.iter().map(|frame| frame_view(frame, printer)).collect(),
            hidden_frames,
            context: around_hole(&whole.with(&hole, &Term::hole()), Marks::NONE),
            read_back: around_hole(&whole, Marks::REDEX),
            reductions: machine.reductions,
            next: next.map(|(taken, _)| Rule::new(taken, printer)).ok_or_else(|| {
                explain_machine(run, printer).unwrap_or_else(|| match run.outcome() {
                    Some(_) => {
                        say!(printer.locale, "The machine halts on a value.", "La machine s’arrête sur une valeur.")
                    }
                    None => String::new(),
                })
            }),
        }
    }
}

impl Line {
    pub fn new(machine: &Configuration, arrived_by: Option<Label>, printer: &Printer) -> Self {
        let [control, environment, stack] = Registers::new(Depth::Levels(2), printer).of(machine);
        Self { count: machine.count, arrived_by, control, environment, stack }
    }
}

fn frame_view(frame: &StackFrame, printer: &Printer) -> EntryView {
    match (frame.argument(), frame.frame) {
        (Some(argument), _) => entry_view(Formula::default(), &argument, printer),
        (None, rule) => EntryView {
            name: rule.map(|rule| typeset(rule_title(rule.label.typeset, printer.locale))).unwrap_or_default(),
            term: printer.term(&frame.term, BRIEF),
            environment: Some(frame.environment.clone()),
        },
    }
}

fn entry_view(name: Formula, value: &Term, printer: &Printer) -> EntryView {
    let (term, environment) =
        value.as_closure().map_or((value, None), |(term, environment)| (term, Some(environment.clone())));
    EntryView { name, term: printer.term(term, BRIEF), environment }
}

/// The newest bindings of an environment, and whether there are more.
pub(crate) fn bindings(environment: &Term, printer: &Printer) -> (Vec<EntryView>, bool) {
    let mut all = environment.bindings();
    let shown = all.by_ref().take(MAX_BINDINGS).map(|(x, v)| entry_view(printer.name(x), v, printer)).collect();
    (shown, all.next().is_some())
}

impl Rule {
    pub fn new(taken: Move, printer: &Printer) -> Self {
        let locale = printer.locale;
        let (from, to, condition, why) = match taken {
            Move::Transition(rule) => {
                (rule.from.to_owned(), rule.to.to_owned(), rule.condition, rule.why.get(locale).to_owned())
            }
            // The last operand has been evaluated, so the frame with that value in its hole is the redex.
            Move::Axiom(axiom) => {
                let kept = if axiom.shape == Shape::Let { ", ℰ" } else { "" };
                let why = say!(
                    locale,
                    "The frame is complete, and {}.",
                    "Le cadre est complet, et {}.",
                    axiom.why.get(locale)
                );
                (format!("{}{kept} | K", axiom.redex), format!("{} | K", axiom.contractum), axiom.condition, why)
            }
        };
        Self {
            label: taken.label(),
            schema: related(typeset(&from), "↦", typeset(&to)),
            condition: schema::prose(condition.get(locale)),
            why,
        }
    }
}
