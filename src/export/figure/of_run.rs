//! The figures of a run: its trace, one of its steps, its graph, and its machine.

use super::picture::Picture;
use super::{Block, COLUMNS, Extent, Figure, FigureKind, Line, MAX_LEGEND, NODES, Stretch};
use crate::base::limits::Limit;
use crate::engine::machine_run::MachineRun;
use crate::engine::moment::Moment;
use crate::engine::run::Run;
use crate::program::options::{Options, Read};
use crate::program::{Program, proof_style};
use crate::view::decomposition::Decomposition;
use crate::view::formula::{Class, Formula};
use crate::view::graph::Drawing;
use crate::view::judgement::with_memory;
use crate::view::printer::{Printer, related, relation};
use crate::view::proof::RuleName;
use crate::view::registers::{Depth, Registers};
use crate::view::schema::prose;
use crate::view::step::{Detail, Next, Room, StepView, within_hidden_frames};
use crate::view::substitution::{self, Equation};
use crate::view::summary::{explain_machine, explain_run};
use crate::view::tree::Tree;

/// The frames of a term that are shown, and those whose rules are named.
const FRAMES: usize = 40;
const NAMED_FRAMES: usize = 10;

impl Figure {
    pub(crate) fn trace(run: &Run, options: &Options, printer: &Printer) -> Self {
        along_run(FigureKind::Trace, run, options, |stretch| {
            let rules = |moment: &Moment| rules_of(moment, options, printer);
            Self(vec![Block::Lines(trace_lines(run, stretch, COLUMNS, rules, printer))])
                .with_remark(explain_run(run, printer).filter(|_| stretch.tells_the_end(run.count())))
        })
    }

    /// The first term and the last.
    pub(crate) fn outcome(run: &Run, printer: &Printer) -> Self {
        let written = |term| printer.window(term, NODES, None).lines(COLUMNS).inert();
        let result = run.result();
        let arrow = relation(printer.semantics.arrows.step).then_symbol("*");
        let last = result.as_ref().map(|result| Line { arrow, ..written(result).into() });
        let lines = std::iter::once(written(&run.start().focus).into()).chain(last).collect();
        let too_large = || result.is_none().then(|| Limit::Nodes.text(printer.locale));
        Self(vec![Block::Lines(lines)]).with_remark(explain_run(run, printer).or_else(too_large))
    }

    pub(crate) fn tree(run: &Run, options: &Options, printer: &Printer) -> Self {
        along_run(FigureKind::Tree, run, options, |Stretch { last: step, .. }| {
            let moment = run.moment(step);
            let window = Decomposition::new(&moment, step < run.count(), FRAMES / 2).window(0, NODES * 2 / 3, printer);
            Self(vec![Block::Picture(Picture::of_tree(&Tree::new(&window)))])
        })
    }

    /// The proof of one step, and its substitution if that is opened.
    pub(crate) fn step_proof(run: &Run, options: &Options, printer: &Printer) -> Self {
        of_step(FigureKind::Proof, run, options, printer, |moment, detail| {
            let figure = Self(vec![Block::Proof(detail.proof)]);
            let unfolding = options.flag("substitution").then(|| substitution::unfold(moment, printer)).flatten();
            let Some(unfolding) = unfolding else { return figure };
            let equation = |Equation { depth, left, right, reason, .. }| {
                let sides = Formula::symbol(&"  ".repeat(depth)).then(related(left, "=", right));
                sides.then(Formula::of(" — ", Class::Prose)).then(prose(&reason))
            };
            let equations = unfolding.equations.into_iter().map(equation);
            let cut = unfolding.is_cut.then(|| Formula::of("⋮", Class::Prose));
            figure.with_lines(unfolding.abbreviation.into_iter().chain(equations).chain(cut))
        })
    }

    /// The term of one step, its context `E` and its redex `r`, and what that gives.
    pub(crate) fn context(run: &Run, options: &Options, printer: &Printer) -> Self {
        of_step(FigureKind::Context, run, options, printer, |moment, detail| {
            let named = |name, body: Formula| Line {
                arrow: Formula::of(name, Class::Meta).then(Formula::of(" =", Class::Relation)),
                ..body.into()
            };
            let lines = vec![
                state(moment, run, COLUMNS, printer).into(),
                named("E", detail.context),
                named("r", detail.redex),
                Line {
                    arrow: relation(detail.arrow),
                    body: detail.contractum,
                    rules: vec![printer.rule(detail.label)],
                },
            ];
            Self(vec![Block::Lines(lines)]).with_lines(detail.clashes.iter().map(|clash| prose(clash)))
        })
    }

    pub(crate) fn graph(program: &Program, options: &Options, printer: &Printer) -> Self {
        let graph = Drawing::new(program, &options.numbers("expanded"), printer);
        Self(vec![Block::Picture(Picture::of_graph(&graph, printer.locale))])
    }

    pub(crate) fn machine(run: &MachineRun, options: &Options, printer: &Printer) -> Self {
        let at = options.number("transition").unwrap_or(0);
        Self::along(FigureKind::Machine.extent(options), at, run.count(), |stretch| {
            // Each figure of a series defines the environments that it names.
            printer.legend.take();
            let registers = Registers::new(Depth::Named, printer);
            let mut machine = run.configuration(stretch.first.saturating_sub(1));
            let mut lines = Vec::new();
            for count in stretch.first..=stretch.last {
                let taken = (count > 0).then(|| machine.step().ok()).flatten();
                let parts = registers.of(&machine).into_iter().filter(|part| !part.is_empty());
                lines.push(Line {
                    arrow: if count > 0 { relation("↦") } else { Formula::default() },
                    body: Formula::join(parts, " | "),
                    rules: Vec::from_iter(taken.map(|(taken, _)| printer.rule(taken.label()))),
                });
            }
            let definitions = registers.definitions(lines.iter().map(|line| &line.body), 3 * MAX_LEGEND);
            Self(vec![Block::Lines(with_gaps(lines, stretch, run.count(), printer))])
                .with_lines(definitions)
                .with_remark(explain_machine(run, printer).filter(|_| stretch.tells_the_end(run.count())))
        })
    }
}

fn along_run(kind: FigureKind, run: &Run, options: &Options, figure: impl Fn(Stretch) -> Figure) -> Figure {
    Figure::along(kind.extent(options), options.number("step").unwrap_or(0), run.count(), figure)
}

/// Where there is no step to draw, the figure is the term, and why the run ends there.
fn of_step(
    kind: FigureKind,
    run: &Run,
    options: &Options,
    printer: &Printer,
    figure: impl Fn(&Moment, Detail) -> Figure,
) -> Figure {
    let room = Room { lines: 0, nodes: NODES, columns: COLUMNS + 20 * usize::from(kind == FigureKind::Proof) };
    along_run(kind, run, options, |stretch| {
        let StepView { moment, next, .. } = StepView::new(run, stretch.last, room, &[], proof_style(options), printer);
        let explanation = match next {
            Next::Step(detail) => return figure(&moment, *detail),
            Next::End(ending) => Some(ending.explanation),
            Next::Unknown => None,
        };
        Figure::default().with_lines([state(&moment, run, COLUMNS, printer)]).with_remark(explanation)
    })
}

/// `rules` names those of a step.
pub(super) fn trace_lines(
    run: &Run,
    stretch: Stretch,
    columns: usize,
    rules: impl Fn(&Moment) -> Vec<RuleName>,
    printer: &Printer,
) -> Vec<Line> {
    let mut arrived_by = stretch.first.checked_sub(1).map(|before| rules(&run.moment(before))).unwrap_or_default();
    let line = |moment: Moment| Line {
        arrow: if moment.before.count > 0 { relation(printer.semantics.arrows.step) } else { Formula::default() },
        body: state(&moment, run, columns, printer),
        rules: std::mem::replace(&mut arrived_by, rules(&moment)),
    };
    with_gaps(run.moments_up_to(stretch.first, stretch.last + 1).map(line).collect(), stretch, run.count(), printer)
}

/// The axiom of a step. With `all-rules`, the rules of the frames around it come first, the outermost leading.
pub(super) fn rules_of(moment: &Moment, options: &Options, printer: &Printer) -> Vec<RuleName> {
    let Ok(fired) = &moment.fired else { return Vec::new() };
    let mut rules = vec![printer.rule(fired.axiom.label)];
    if options.flag("all-rules") {
        let mut links = moment.after.context.links();
        rules.extend(links.by_ref().take(NAMED_FRAMES).map(|link| printer.rule(link.frame.label)));
        rules.extend(links.next().map(|_| "…".into()));
    }
    rules.reverse();
    rules
}

/// The memory and the term, with the redex marked.
fn state(moment: &Moment, run: &Run, columns: usize, printer: &Printer) -> Formula {
    let decomposition = Decomposition::new(moment, moment.before.count < run.count(), FRAMES);
    let term = decomposition.window(decomposition.outermost(), NODES, printer).lines(columns);
    with_memory(&decomposition.memory, within_hidden_frames(term, decomposition.hidden_frames), printer).inert()
}

/// Says how many of `end` steps are left out. The screen does not tell how many are to come.
fn with_gaps(lines: Vec<Line>, stretch: Stretch, end: u64, printer: &Printer) -> Vec<Line> {
    let gap =
        |steps| (steps > 0).then(|| Formula::of(format!("⋮ {}", printer.locale.steps(steps)), Class::Prose).into());
    let after = gap(end - stretch.last).filter(|_| stretch.extent == Extent::Whole);
    gap(stretch.first).into_iter().chain(lines).chain(after).collect()
}
