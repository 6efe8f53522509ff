//! Inferences, and the proof of one small step.

use super::formula::{Class, Formula, Marks};
use super::memory;
use super::printer::{BRIEF, Printer, related};
use crate::base::locale::Text;
use crate::engine::context::{Link, path_to_hole, plug};
use crate::engine::memory::{Memory, address};
use crate::engine::moment::Moment;
use crate::engine::rule::{Label, Storage};
use crate::engine::stepper::Fired;
use crate::languages::ProofStyle;
use crate::say;
use crate::term::Term;

/// The congruence rules that a proof shows; a deeper context is cut.
const MAX_FRAMES: usize = 8;

/// A proof tree in memory. Whoever builds one keeps it within `MAX_PROOF_DEPTH`, so it is safe to recurse over.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Inference {
    pub premises: Vec<Inference>,
    pub conclusion: Formula,
    /// `None` for a premise that is only stated.
    pub label: Option<RuleName>,
    pub condition: Formula,
    pub status: Status,
    /// The judgements above it that are left out.
    pub folded: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    #[default]
    Concluded,
    Open,
    /// No rule applies.
    Fails,
    /// One of two judgements that are the same.
    Repeats,
}

#[derive(Clone, Debug, PartialEq)]
pub struct RuleName {
    pub id: String,
    /// The name, and its subscript.
    pub typeset: (String, String),
    /// Whether the rule goes beyond the course.
    pub extension: bool,
}

/// A name that is written as it is.
impl From<&str> for RuleName {
    fn from(name: &str) -> Self {
        Self { id: name.to_owned(), typeset: (name.to_owned(), String::new()), extension: false }
    }
}

impl Inference {
    pub(crate) fn stated(conclusion: Formula) -> Self {
        Self { conclusion, ..Self::default() }
    }

    pub fn by(label: impl Into<RuleName>, premises: Vec<Self>, conclusion: Formula) -> Self {
        Self { premises, conclusion, label: Some(label.into()), ..Self::default() }
    }

    /// The judgements of the whole proof.
    pub fn size(&self) -> u64 {
        1 + self.folded + self.premises.iter().map(Self::size).sum::<u64>()
    }
}

/// The rule that takes a head step in a whole context at once.
pub(crate) const CONTEXT: Label = Label::of("Context").typeset("E");

pub(crate) fn of_step(
    moment: &Moment,
    fired: &Fired,
    style: ProofStyle,
    columns: usize,
    printer: &Printer,
) -> Inference {
    let (after, arrows) = (&moment.after, printer.semantics.arrows);
    let links: Vec<&Link> = after.context.innermost_links(MAX_FRAMES);
    let budget = (columns as u32 / 5).clamp(8, BRIEF + 6);
    let term = |frames: usize, inner: &Term, marks: Marks| {
        let start = links[..frames].iter().rposition(|link| link.enters_cell()).map_or(0, |cell| cell + 1);
        let hole = path_to_hole(&links[start..frames]);
        let mut window = printer.window(&plug(links[..frames].iter().copied(), inner), budget, Some(&hole));
        window.mark(&hole, if start == 0 { marks } else { Marks::FORCED });
        window.line()
    };
    // Of a heap, a judgement writes the cell in which the step happens, and those that it reads or makes.
    let made = moment.before.memory.heap().len()..after.memory.heap().len();
    let touched: Vec<usize> = address(&fired.redex).into_iter().chain(made).collect();
    let side = |frames: usize, inner: &Term, marks: Marks, memory: &Memory| {
        let forced = links[..frames].iter().position(|link| link.enters_cell());
        let term_here = term(frames, inner, marks);
        match printer.semantics.storage {
            Storage::Store => memory::store(memory, printer).then_symbol(", ").then(term_here),
            Storage::Heap { .. } if forced.is_some() || !touched.is_empty() => {
                let forced = forced.map(|cell| (&links[cell].parent, term(cell, inner, marks)));
                // A forced cell gets its result only once the stepper has left it, so contents are read after the step.
                let exist = touched.iter().filter(|&&address| address < memory.heap().len());
                let others = exist.filter_map(|&address| after.memory.cell(address));
                let cells = others.map(|cell| (&cell.reference, printer.term(&cell.content, BRIEF / 2)));
                memory::some_cells(forced.into_iter().chain(cells), memory, printer).then_symbol(" : ").then(term_here)
            }
            _ => term_here,
        }
    };
    let step = |frames: usize, arrow: &str| {
        let (from, to) = (
            side(frames, &fired.redex, Marks::REDEX, &moment.before.memory),
            side(frames, &after.focus, Marks::FRESH, &after.memory),
        );
        let from =
            if from.width() + to.width() + 3 > columns { from.then(Formula::of("\n", Class::Newline)) } else { from };
        related(from, arrow, to).inert()
    };
    let proof = match style {
        ProofStyle::Context => {
            let head = Inference::by(printer.rule(fired.axiom.label), Vec::new(), step(0, arrows.head));
            Inference::by(printer.rule(CONTEXT), vec![head], step(links.len(), arrows.in_context))
        }
        ProofStyle::Rules => {
            let axiom = Inference::by(printer.rule(fired.axiom.label), Vec::new(), step(0, arrows.step));
            (1..).zip(&links).fold(axiom, |premise, (frames, link)| {
                Inference::by(printer.rule(link.frame.label), vec![premise], step(frames, arrows.step))
            })
        }
    };
    match u64::from(after.context.depth()) - links.len() as u64 {
        0 => proof,
        more => {
            let frames = printer.locale.count(more, Text("frame", "cadre"));
            let rest = say!(printer.locale, "⋮ and so on through {frames}", "⋮ et ainsi de suite à travers {frames}");
            Inference { premises: vec![proof], ..Inference::stated(Formula::of(rest, Class::Prose)) }
        }
    }
}
