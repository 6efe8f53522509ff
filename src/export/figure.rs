//! What can be typeset. Every format writes the same blocks, which come from the views.

use super::{latex, plain, split, svg, typst};
use crate::engine::Ends;
use crate::engine::derivation::Derivation;
use crate::engine::machine::MachineRun;
use crate::engine::rule::Storage;
use crate::engine::run::Run;
use crate::languages::ProofStyle;
use crate::limits::MAX_TYPESET_STEPS;
use crate::options::Read;
use crate::pace::{Paced, WORK_A_LINE, at_once, spend};
use crate::view::formula::{Class, Formula};
use crate::view::judgement::{Blackboard, legend};
use crate::view::proof::{Inference, RuleName};
use crate::view::scene::Scene;
use crate::view::schema::prose;
use crate::view::scribe::{Scribe, relation};
use crate::view::step::within_hidden_frames;
use crate::view::summary::{explain_derivation, explain_machine, explain_run};
use crate::view::tree::Tree;
use crate::view::{memory, sheet};
use crate::{Format, Options, say};

/// The width of a line of a trace, and the nodes and frames of its term that are shown.
const COLUMNS: usize = 68;
const NODES: u32 = 200;
const FRAMES: usize = 40;
const MAX_LEGEND: usize = 200;

#[derive(Default)]
pub struct Figure(pub Vec<Block>);

pub enum Block {
    Heading(String),
    Lines(Vec<Line>),
    Proof(Inference),
    Tree(Tree),
}

#[derive(Default)]
pub struct Line {
    pub arrow: Formula,
    pub body: Formula,
    /// The rule that led to it.
    pub rule: Option<RuleName>,
}

impl From<Formula> for Line {
    fn from(body: Formula) -> Self {
        Self { body, ..Self::default() }
    }
}

impl Figure {
    /// The whole trace, or if that is too long, as much as is typeset from the step `from`.
    pub fn trace(run: &Run, from: u64, scribe: Scribe) -> Paced<Self> {
        let first = from.min(run.count().saturating_sub(MAX_TYPESET_STEPS));
        let last = run.count().min(first + MAX_TYPESET_STEPS);
        let (start, steps, remark) = (run.paced_state(first), run.count(), explain_run(run, &scribe));
        let frontier = run.frontier();
        Paced::new(async move {
            let (mut state, scribe) = (start.await, &scribe);
            let (mut lines, mut rule) = (Vec::from_iter(left_out(first, scribe)), None);
            for count in first..=last {
                spend(WORK_A_LINE).await;
                let moment = frontier.moment(state).await;
                let scene = Scene::new(&moment, count < steps, FRAMES);
                let term = within_hidden_frames(
                    scene.window(scene.outermost(), NODES, scribe).lines(COLUMNS),
                    scene.hidden_frames,
                );
                let body = match scribe.semantics.storage {
                    Storage::None => term,
                    Storage::Store => memory::store(&scene.memory, scribe).then_symbol(", ").then(term),
                    Storage::Heap { .. } => memory::heap(&scene.memory, scribe).then_symbol(" : ").then(term),
                };
                let arrow = if count > 0 { relation(scribe.semantics.arrows.step) } else { Formula::default() };
                lines.push(Line { arrow, body: body.inert(), rule: rule.take() });
                rule = moment.fired.as_ref().ok().map(|fired| fired.axiom.label.into());
                state = moment.after;
            }
            lines.extend(left_out(steps - last, scribe));
            Self(vec![Block::Lines(lines)]).with_remark(remark)
        })
    }

    /// The first term and the last.
    pub fn outcome(run: &Run, scribe: &Scribe) -> Self {
        let written = |term| scribe.window(term, NODES, None).lines(COLUMNS).inert();
        let result = run.result();
        let arrow = relation(scribe.semantics.arrows.step).then_symbol("*");
        let last = result.as_ref().map(|result| Line { arrow, body: written(result), rule: None });
        let lines = std::iter::once(written(&run.start().focus).into()).chain(last).collect();
        Self(vec![Block::Lines(lines)]).with_remark(explain_run(run, scribe))
    }

    pub fn tree(run: &Run, step: u64, scribe: Scribe) -> Paced<Self> {
        let (state, frontier, goes_on) = (run.paced_state(step), run.frontier(), step < run.count());
        Paced::new(async move {
            let moment = frontier.moment(state.await).await;
            let window = Scene::new(&moment, goes_on, FRAMES / 2).window(0, NODES * 2 / 3, &scribe);
            Self(vec![Block::Tree(Tree::new(&window))])
        })
    }

    pub fn derivation(derivation: &Derivation, scribe: Scribe) -> Paced<Self> {
        fn conclusions<'a>(proof: &'a Inference, all: &mut Vec<&'a Formula>) {
            all.push(&proof.conclusion);
            proof.premises.iter().for_each(|premise| conclusions(premise, all));
        }
        let derivation = derivation.snapshot();
        Paced::new(async move {
            let (derivation, scribe) = (&derivation, &scribe);
            let (proof, mut all) = (Blackboard::proof(derivation, scribe).await, Vec::new());
            conclusions(&proof, &mut all);
            let legend = legend(all.into_iter(), MAX_LEGEND, scribe).into_iter().map(Line::from).collect();
            Self(vec![Block::Proof(proof), Block::Lines(legend)]).with_remark(explain_derivation(derivation, scribe))
        })
    }

    pub fn machine(run: &MachineRun, scribe: Scribe) -> Paced<Self> {
        let (mut machine, transitions, remark) = (run.configuration(0), run.count(), explain_machine(run, &scribe));
        Paced::new(async move {
            let (scribe, mut lines, mut rule) = (&scribe, Vec::new(), None);
            for count in 0..=transitions.min(MAX_TYPESET_STEPS) {
                spend(WORK_A_LINE).await;
                let state = crate::view::machine::Line::new(&machine, None, scribe);
                let parts = [state.control, state.environment, state.stack].into_iter().filter(|part| !part.is_empty());
                let arrow = if count > 0 { relation("↦") } else { Formula::default() };
                lines.push(Line { arrow, body: Formula::join(parts, " | "), rule: rule.take() });
                rule = machine.step().ok().map(|(taken, _)| taken.label().into());
            }
            lines.extend(left_out(transitions.saturating_sub(MAX_TYPESET_STEPS), scribe));
            Self(vec![Block::Lines(lines)]).with_remark(remark)
        })
    }

    pub fn sheet(scribe: &Scribe, proofs: ProofStyle, with_environments: bool) -> Self {
        let mut blocks = Vec::new();
        for section in sheet::sheet(scribe, proofs, with_environments) {
            blocks.push(Block::Heading(section.title.get(scribe.locale).to_owned()));
            blocks.push(Block::Lines(section.lines.into_iter().map(Line::from).collect()));
            blocks.extend(section.rules.into_iter().map(Block::Proof));
        }
        Self(blocks).with_remark(Some(say!(scribe.locale, "† goes beyond the course.", "† va au-delà du cours.")))
    }

    /// Adds a message, whose code is between backticks.
    pub fn with_remark(mut self, remark: Option<String>) -> Self {
        self.0.extend(remark.map(|remark| Block::Lines(vec![prose(&remark).into()])));
        self
    }

    pub fn write(self, format: Format, options: &Options) -> String {
        at_once(self.paced_write(format, options))
    }

    /// `options` say which LaTeX package to use, and whether to write a whole document.
    pub async fn paced_write(mut self, format: Format, options: &Options) -> String {
        self.0.retain(|block| !matches!(block, Block::Lines(lines) if lines.is_empty()));
        let is_document = options.flag("document");
        match format {
            Format::Latex => {
                latex::write(&split::to_fit_pages(self.0), options.text("package") == "bussproofs", is_document).await
            }
            Format::Typst => typst::write(&split::to_fit_pages(self.0), is_document).await,
            Format::Svg => svg::write(&split::to_fit_pages(self.0)).await,
            Format::Text => plain::write(&self.0),
            Format::Json => {
                format!("{{\"text\":{}}}\n", serde_json::to_string(&plain::write(&self.0)).unwrap_or_default())
            }
        }
    }
}

pub(super) async fn write_lines(lines: &[Line], write: &dyn Fn(&Line) -> String) -> String {
    let mut text = String::new();
    for line in lines {
        spend(WORK_A_LINE).await;
        text += &write(line);
    }
    text
}

fn left_out(steps: u64, scribe: &Scribe) -> Option<Line> {
    (steps > 0).then(|| Formula::of(format!("⋮ {}", scribe.locale.steps(steps)), Class::Prose).into())
}

impl RuleName {
    pub(super) fn formula(&self) -> Formula {
        let dagger = if self.extension { "†" } else { "" };
        let subscript = Formula::of(self.typeset.1.clone(), Class::Subscript);
        let mut name =
            Formula::of(self.typeset.0.clone(), Class::Prose).then(subscript).then(Formula::of(dagger, Class::Prose));
        name.0.retain(|token| !token.text.is_empty());
        name
    }
}

impl Inference {
    /// What stands beside the bar: the rule's name and its side condition.
    pub(super) fn beside_bar(&self) -> Formula {
        let parts = [self.label.as_ref().map(RuleName::formula).unwrap_or_default(), self.condition.clone()];
        Formula::join(parts.into_iter().filter(|part| !part.is_empty()), " ")
    }

    pub(super) fn has_bar(&self) -> bool {
        self.label.is_some() || !self.premises.is_empty()
    }
}
