//! One state of a run: the trace up to it, its term, and all there is to say about the step that leaves it.

use super::decomposition::{Decomposition, mark_captures};
use super::formula::{Formula, Marks};
use super::memory::{self, MemoryView};
use super::printer::{BRIEF, LINE, Printer, related};
use super::proof::{self, Inference};
use super::window::Window;
use super::{message, schema, summary};
use crate::engine::Outcome;
use crate::engine::context::{Link, path_to_hole, plug};
use crate::engine::graph::drawn_below;
use crate::engine::moment::Moment;
use crate::engine::rule::{Label, Reach, Storage};
use crate::engine::run::Run;
use crate::engine::stepper::{Fired, is_redex};
use crate::languages::ProofStyle;
use crate::say;
use crate::term::{Int, Path, Term};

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
    /// The steps that led here. Of the first few there may be no line.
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
    pub moment: Moment,
}

pub struct TraceLine {
    pub count: u64,
    pub arrived_by: Option<Label>,
    pub term: Formula,
}

pub enum Next {
    Step(Box<Detail>),
    End(Ending),
    /// The run has not got further yet.
    Unknown,
}

pub struct Detail {
    pub context: Formula,
    pub redex: Formula,
    pub contractum: Formula,
    pub arrow: &'static str,
    pub label: Label,
    pub schema: Formula,
    pub condition: Formula,
    pub metavariables: Vec<Formula>,
    pub why: String,
    pub clashes: Vec<String>,
    pub proof: Inference,
    pub substitutes: bool,
    pub draw: Option<Draw>,
}

/// A random step.
pub struct Draw {
    pub index: u64,
    pub below: Int,
    pub drawn: Int,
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
    pub fn new(run: &Run, count: u64, room: Room, proofs: ProofStyle, printer: &Printer) -> Self {
        let (count, mut recent) = (count.min(run.count()), run.recent(count));
        let moment = recent.pop().unwrap_or_else(|| run.moment(count));
        let previous = recent.last();
        let goes_on = count < run.count();
        let decomposition = Decomposition::new(&moment, goes_on, room.frames());
        let window = |layer| decomposition.detailed_window(layer, room.nodes, previous, printer);
        let term = window(decomposition.outermost());
        let next = match (&moment.fired, run.outcome()) {
            (Ok(fired), _) if goes_on => Next::Step(Box::new(Detail::new(&moment, fired, room, proofs, printer))),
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

    /// The steps that have a line in the trace. A line names the step before its own, so that one must be known.
    pub fn earlier(&self) -> &[Moment] {
        let starts_midway = self.recent.first().is_some_and(|first| first.before.count > 0);
        let too_old = self.recent.len().saturating_sub(self.room.lines as usize);
        &self.recent[too_old.max(starts_midway.into())..]
    }

    /// The line of `earlier()[index]`. Fitting a line takes a while, so a page asks for a few at a time.
    pub fn line(&self, index: usize, printer: &Printer) -> TraceLine {
        let index = self.recent.len() - self.earlier().len() + index;
        TraceLine::new(&self.recent[index], self.recent[..index].last(), self.room, printer)
    }

    /// The window that holds the redex.
    pub fn innermost(&self) -> &Window {
        self.forced.as_ref().map_or(&self.term, |(_, content)| content)
    }

    /// The innermost redex that the reader may choose and that holds `node`.
    pub fn redex_around(&self, node: usize) -> Option<usize> {
        self.redexes.iter().copied().rfind(|&redex| (redex..self.term.nodes[redex].end).contains(&node))
    }

    /// The position of a node of `term` in the whole term.
    pub fn path_to(&self, node: usize) -> Path {
        let links: Vec<_> = self.moment.after.context.links().collect();
        [path_to_hole(&links[links.len() - self.hidden_frames as usize..]), self.term.path_to(node)].concat()
    }
}

fn label(moment: &Moment) -> Option<Label> {
    moment.fired.as_ref().ok().map(|fired| fired.axiom.label)
}

impl TraceLine {
    fn new(moment: &Moment, previous: Option<&Moment>, room: Room, printer: &Printer) -> Self {
        const FRAMES: usize = 12;
        // Nodes and frames, the most generous first. A context that cannot be whole anyway gives up frames sooner.
        let attempts: &[(u32, usize)] = if moment.after.context.depth() as usize > FRAMES {
            &[(60, 8), (36, 6), (22, 4), (13, 2)]
        } else {
            &[(60, FRAMES), (36, FRAMES), (22, FRAMES), (13, FRAMES), (8, FRAMES), (8, 2)]
        };
        let attempt = |&(budget, frames): &(u32, usize)| {
            let decomposition = Decomposition::new(moment, true, frames);
            (decomposition.window(decomposition.outermost(), budget, printer), decomposition.hidden_frames)
        };
        let fitting = attempts.iter().find_map(|extent| {
            let (window, hidden) = attempt(extent);
            // Once there is no more to fold, the edge may cut off what follows the redex.
            let needed = if *extent == (8, FRAMES) { through_redex(window.line()) } else { window.line() };
            (needed.width() + dots_width(hidden) <= room.columns).then_some((window, hidden))
        });
        let (mut window, hidden_frames) = fitting.unwrap_or_else(|| attempt(&(8, 0)));
        if let Some(previous) = previous {
            mark_captures(&mut window, previous);
        }
        Self {
            count: moment.before.count,
            arrived_by: previous.and_then(label),
            term: within_hidden_frames(window.line().inert(), hidden_frames),
        }
    }
}

fn through_redex(mut line: Formula) -> Formula {
    while line.0.pop_if(|token| !token.marks.has(Marks::REDEX)).is_some() {}
    line
}

/// The columns that `within_hidden_frames` adds.
pub fn dots_width(hidden_frames: u32) -> usize {
    if hidden_frames == 0 { 0 } else { 4 }
}

pub fn within_hidden_frames(term: Formula, hidden_frames: u32) -> Formula {
    let dots = |text| Formula::of(text, super::formula::Class::Folded);
    if hidden_frames == 0 { term } else { dots("… ").then(term).then(dots(" …")) }
}

impl Detail {
    fn new(moment: &Moment, fired: &Fired, room: Room, proofs: ProofStyle, printer: &Printer) -> Self {
        let (Moment { before, after, .. }, axiom, locale) = (moment, fired.axiom, printer.locale);
        let links: Vec<&Link> =
            after.context.local_links().take(after.context.innermost_links(room.frames()).len()).collect();
        let hides_frames = after.context.local_links().nth(links.len()).is_some();
        let budget = (room.nodes / 3).max(LINE);
        let context = printer.window(&plug(links.iter().copied(), &Term::hole()), budget, Some(&path_to_hole(&links)));

        let mut redex = if room.nodes > 2 * LINE {
            printer.window(&fired.redex, LINE, Some(&[]))
        } else {
            printer.window(&fired.redex, BRIEF, None)
        };
        redex.mark(&[], Marks::REDEX);
        if let Some((binder, _)) = axiom.replaces {
            redex.mark_uses(binder, Marks::REPLACED);
        }
        let mut contractum = printer.window(&after.focus, budget, None);
        mark_captures(&mut contractum, moment);

        let arrows = printer.semantics.arrows;
        let arrow = if proofs == ProofStyle::Context { arrows.head } else { arrows.step };
        let metavariables =
            schema::metavariables(axiom, &fired.redex, &after.focus, printer.style.grammar).unwrap_or_default();
        let equation =
            |(name, term): (String, Term)| schema::typeset(&name).then_symbol(" = ").then(printer.term(&term, BRIEF));
        let why = match before.setup.detours.get(before.count).is_some() {
            true => say!(locale, "You chose this redex: {}.", "Vous avez choisi ce redex : {}.", axiom.why.get(locale)),
            false => message::why(after.context.innermost(), axiom, locale),
        };
        let draw = drawn_below(&fired.redex, &before.memory, &after.memory).zip(after.focus.as_int());
        Self {
            context: within_hidden_frames(context.lines(room.columns.saturating_sub(4)).inert(), hides_frames.into()),
            redex: redex.lines(room.columns).inert(),
            contractum: contractum.lines(room.columns.saturating_sub(4)).inert(),
            arrow,
            label: axiom.label,
            schema: schema::axiom(axiom, arrow, printer),
            condition: schema::prose(axiom.condition.get(locale)),
            metavariables: metavariables.into_iter().map(equation).collect(),
            why,
            clashes: fired.clashes.iter().take(5).map(|&clash| message::clash(clash, locale)).collect(),
            proof: proof::of_step(moment, fired, proofs, room.columns, printer),
            substitutes: axiom.replaces.is_some(),
            draw: draw.map(|(below, drawn)| Draw {
                index: before.memory.draws(),
                below: below.clone(),
                drawn: drawn.clone(),
            }),
        }
    }

    /// `redex → contractum`.
    pub fn reduction(&self) -> Formula {
        related(self.redex.clone(), self.arrow, self.contractum.clone())
    }
}

impl Ending {
    fn new(run: &Run, outcome: Outcome, room: Room, printer: &Printer) -> Self {
        let (locale, has_heap) = (printer.locale, matches!(printer.semantics.storage, Storage::Heap { .. }));
        let explanation = summary::explain_run(run, printer).unwrap_or_else(|| match outcome {
            Outcome::NormalForm => {
                say!(locale, "No redex is left anywhere in the term.", "Il ne reste aucun redex dans le terme.")
            }
            _ => say!(
                locale,
                "The term is a value, so no rule applies any more.",
                "Le terme est une valeur : plus aucune règle ne s’applique."
            ),
        });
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
pub fn verdict(outcome: Outcome, result: impl FnOnce() -> Option<Term>, printer: &Printer) -> (String, Formula) {
    let locale = printer.locale;
    let words = match outcome {
        Outcome::Value => say!(locale, "ends in the value", "aboutit à la valeur"),
        Outcome::NormalForm => say!(locale, "ends in the normal form", "aboutit à la forme normale"),
        Outcome::Stuck => say!(locale, "ends stuck", "finit bloqué"),
        Outcome::Loop { .. } => say!(locale, "loops for ever", "boucle sans fin"),
        Outcome::Limit(_) => say!(locale, "stopped at the limit", "arrêté à la limite"),
    };
    // A stuck term is not shown, and may be deep.
    let result = (outcome != Outcome::Stuck).then(result).flatten();
    let result = result.map(|result| printer.term(&result, 9).marked(Marks::RESULT));
    (words, result.unwrap_or_default())
}
