//! One state of a run: the trace up to it, its term, and all there is to say about the step that leaves it.

mod detail;
mod line;

pub use detail::Detail;
pub use line::TraceLine;
pub(crate) use line::{dots_width, within_hidden_frames};

use super::church;
use super::decomposition::Decomposition;
use super::formula::{Class, Formula, Marks};
use super::memory::{self, MemoryView};
use super::printer::Printer;
use super::summary;
use super::window::Window;
use crate::base::limits::Limit;
use crate::engine::Outcome;
use crate::engine::context::path_to_hole;
use crate::engine::moment::Moment;
use crate::engine::rule::{Label, Reach, Storage};
use crate::engine::run::Run;
use crate::engine::stepper::is_redex;
use crate::languages::ProofStyle;
use crate::say;
use crate::syntax::grammar::Dialect;
use crate::term::{Path, Term};

/// How much there is room for.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Room {
    /// Earlier lines of the trace.
    pub lines: u64,
    pub nodes: u32,
    pub columns: usize,
}

impl Room {
    fn frames(self) -> usize {
        (self.nodes as usize / 6).clamp(8, 120)
    }
}

pub struct StepView {
    pub count: u64,
    /// The last steps before this state. `earlier` says which of them get a line.
    pub(crate) recent: Vec<Moment>,
    pub(crate) room: Room,
    /// The axiom of the step that led here.
    pub arrived_by: Option<Label>,
    pub term: Window,
    pub hidden_frames: u32,
    /// By need, the innermost cell being forced, with its content. The redex is then there.
    pub forced: Option<(Formula, Window)>,
    pub memory: Option<MemoryView>,
    pub next: Next,
    /// The nodes that are redexes, where the reader may choose among them.
    pub redexes: Vec<usize>,
    pub(crate) moment: Moment,
}

pub enum Next {
    Step(Box<Detail>),
    End(Ending),
    /// The run has not got further yet.
    Unknown,
}

pub struct Ending {
    pub outcome: Outcome,
    pub explanation: String,
    /// For a loop, the earlier state that is the same.
    pub same_as: Option<TraceLine>,
    /// By need, the result read back through the heap.
    pub read_back: Option<Formula>,
}

impl StepView {
    /// `opened` are the positions that the reader has unfolded.
    pub fn new(run: &Run, count: u64, room: Room, opened: &[Path], proofs: ProofStyle, printer: &Printer) -> Self {
        let (count, mut recent) = (count.min(run.count()), run.recent(count));
        let moment = recent.pop().unwrap_or_else(|| run.moment(count));
        let previous = recent.last();
        let takes_step = count < run.count();
        let decomposition = Decomposition::new(&moment, takes_step, room.frames()).opening(opened);
        let window = |layer| decomposition.detailed_window(layer, room.nodes, previous, printer);
        let term = window(decomposition.outermost());
        let next = match (&moment.fired, run.outcome()) {
            (Ok(fired), _) if takes_step => Next::Step(Box::new(Detail::new(&moment, fired, room, proofs, printer))),
            (_, Some(outcome)) => Next::End(Ending::new(run, outcome, room, printer)),
            _ => Next::Unknown,
        };
        let is_redex = |&node: &usize| is_redex(&moment.before.setup, &term.nodes[node].term, &decomposition.memory);
        let may_choose = printer.semantics.reach == Reach::Everywhere;
        Self {
            count,
            arrived_by: previous.and_then(label),
            redexes: (0..term.nodes.len()).filter(|_| may_choose).filter(is_redex).collect(),
            term,
            hidden_frames: decomposition.hidden_frames,
            forced: decomposition.layers[0].cell.as_ref().map(|cell| (printer.term(cell, 1), window(0))),
            memory: memory::view(&decomposition, previous, printer),
            next,
            moment,
            recent,
            room,
        }
    }

    /// The steps that get a line in the trace. A line names the step before it, so the oldest recent step gets none,
    /// unless it starts the run.
    pub fn earlier(&self) -> &[Moment] {
        let starts_midway = self.recent.first().is_some_and(|first| first.before.count > 0);
        let too_old = self.recent.len().saturating_sub(self.room.lines as usize);
        &self.recent[too_old.max(starts_midway.into())..]
    }

    /// A line for each of `earlier`.
    pub(crate) fn earlier_lines(&self, printer: &Printer) -> Vec<TraceLine> {
        let line = |index| TraceLine::new(&self.recent[index], self.recent[..index].last(), self.room, printer);
        (self.recent.len() - self.earlier().len()..self.recent.len()).map(line).collect()
    }

    /// The window that holds the redex.
    pub fn innermost(&self) -> &Window {
        self.forced.as_ref().map_or(&self.term, |(_, content)| content)
    }

    /// The innermost redex that the reader may choose and that holds `node`, a node of `innermost`.
    pub fn redex_around(&self, node: usize) -> Option<usize> {
        self.redexes.iter().copied().rfind(|&redex| (redex..self.innermost().nodes[redex].end).contains(&node))
    }

    /// The position of a node of `term` in the whole term.
    pub(crate) fn path_to(&self, node: usize) -> Path {
        let links: Vec<_> = self.moment.after.context.links().collect();
        [path_to_hole(&links[links.len() - self.hidden_frames as usize..]), self.term.path_to(node)].concat()
    }
}

fn label(moment: &Moment) -> Option<Label> {
    moment.fired.as_ref().ok().map(|fired| fired.axiom.label)
}

impl Ending {
    fn new(run: &Run, outcome: Outcome, room: Room, printer: &Printer) -> Self {
        let (locale, has_heap) = (printer.locale, matches!(printer.semantics.storage, Storage::Heap { .. }));
        let mut explanation = summary::explain_run(run, printer).unwrap_or_else(|| match outcome {
            Outcome::NormalForm => {
                say!(locale, "No redex is left anywhere in the term.", "Il ne reste aucun redex dans le terme.")
            }
            _ => say!(
                locale,
                "The term is a value, so no rule applies any more.",
                "Le terme est une valeur : plus aucune règle ne s’applique."
            ),
        });
        let is_church = printer.language.grammar.dialect == Dialect::Church;
        let result = (is_church && outcome != Outcome::Stuck).then(|| run.result()).flatten();
        if let Some(meaning) = result.and_then(|result| church::meaning(&result, locale)) {
            explanation = format!("{explanation} {meaning}");
        }
        let same_as = if let Outcome::Loop { first } = outcome { Some(run.moment(first)) } else { None };
        let read_back = (has_heap && outcome == Outcome::Value).then(|| run.result()).flatten();
        Self {
            outcome,
            explanation,
            same_as: same_as.map(|moment| TraceLine::new(&moment, None, room, printer)),
            read_back: read_back.map(|result| printer.window(&result, room.nodes, None).lines(room.columns).inert()),
        }
    }
}

/// How the run ends, in a few words that follow "step 2 of 5 ·".
pub(crate) fn verdict(outcome: Outcome, result: impl FnOnce() -> Option<Term>, printer: &Printer) -> (String, Formula) {
    let locale = printer.locale;
    // A stuck term is not shown, so it is not rebuilt either.
    let result = (outcome != Outcome::Stuck).then(result).flatten();
    let words = match outcome {
        Outcome::Value | Outcome::NormalForm if result.is_none() => {
            say!(locale, "ends in a result too large to write", "aboutit à un résultat trop grand pour être écrit")
        }
        Outcome::Value => say!(locale, "ends in the value", "aboutit à la valeur"),
        Outcome::NormalForm => say!(locale, "ends in the normal form", "aboutit à la forme normale"),
        Outcome::Stuck => say!(locale, "ends stuck", "finit bloqué"),
        Outcome::Loop { .. } => say!(locale, "loops for ever", "boucle sans fin"),
        Outcome::Limit(Limit::Steps(_)) => say!(locale, "stopped at the limit", "arrêté à la limite"),
        Outcome::Limit(Limit::Nodes) => {
            say!(locale, "stopped: the term is too large", "arrêté : le terme est trop grand")
        }
        Outcome::Limit(Limit::Digits | Limit::Arithmetic) => {
            say!(locale, "stopped: the integers are too long", "arrêté : les entiers sont trop longs")
        }
    };
    let result = result.map(|result| in_brief(&result, printer).marked(Marks::RESULT));
    (words, result.unwrap_or_default())
}

/// A numeral that is too long to write is named, since `λf. …` would say nothing.
fn in_brief(result: &Term, printer: &Printer) -> Formula {
    const NODES: u32 = 9;
    let is_long = printer.language.grammar.dialect == Dialect::Church && printer.size(result, NODES) > NODES;
    let name = is_long.then(|| church::name(result)).flatten();
    name.map_or_else(|| printer.term(result, NODES), |name| Formula::of(name, Class::Constant))
}
