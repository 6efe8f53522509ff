//! Figures: the headings, lines, proofs and trees that the views give, in a form that each format can typeset.

mod latex;
mod split;
mod svg;
mod text;
mod typst;

use super::Format;
use crate::base::limits::{Limit, MAX_TYPESET_STEPS};
use crate::engine::machine_run::MachineRun;
use crate::engine::run::Run;
use crate::languages::ProofStyle;
use crate::program::options::{Options, Read};
use crate::say;
use crate::view::decomposition::Decomposition;
use crate::view::formula::{Class, Formula};
use crate::view::judgement::{DerivationView, with_memory};
use crate::view::legend::{self, legend};
use crate::view::outline::Outline;
use crate::view::printer::{Printer, relation};
use crate::view::proof::{Inference, RuleName};
use crate::view::schema::prose;
use crate::view::sheet;
use crate::view::step::within_hidden_frames;
use crate::view::summary::{explain_derivation, explain_machine, explain_run};
use crate::view::tree::Tree;

/// The width of a line of a trace, and the nodes and frames of its term that are shown.
const COLUMNS: usize = 68;
const NODES: u32 = 200;
const FRAMES: usize = 40;
const MAX_LEGEND: usize = 200;

#[derive(Default)]
pub(crate) struct Figure(pub Vec<Block>);

pub(crate) enum Block {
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
    pub(crate) fn trace(run: &Run, from: u64, printer: &Printer) -> Self {
        let first = from.min(run.count().saturating_sub(MAX_TYPESET_STEPS));
        let last = run.count().min(first + MAX_TYPESET_STEPS);
        let (mut lines, mut rule) = (Vec::from_iter(left_out(first, printer)), None);
        for moment in run.moments_up_to(first, last + 1) {
            let count = moment.before.count;
            let decomposition = Decomposition::new(&moment, count < run.count(), FRAMES);
            let term = decomposition.window(decomposition.outermost(), NODES, printer).lines(COLUMNS);
            let body =
                with_memory(&decomposition.memory, within_hidden_frames(term, decomposition.hidden_frames), printer);
            let arrow = if count > 0 { relation(printer.semantics.arrows.step) } else { Formula::default() };
            lines.push(Line { arrow, body: body.inert(), rule: rule.take() });
            rule = moment.fired.as_ref().ok().map(|fired| printer.rule(fired.axiom.label));
        }
        lines.extend(left_out(run.count() - last, printer));
        Self(vec![Block::Lines(lines)]).with_remark(explain_run(run, printer))
    }

    /// The first term and the last.
    pub(crate) fn outcome(run: &Run, printer: &Printer) -> Self {
        let written = |term| printer.window(term, NODES, None).lines(COLUMNS).inert();
        let result = run.result();
        let arrow = relation(printer.semantics.arrows.step).then_symbol("*");
        let last = result.as_ref().map(|result| Line { arrow, body: written(result), rule: None });
        let lines = std::iter::once(written(&run.start().focus).into()).chain(last).collect();
        let too_large = || result.is_none().then(|| Limit::Nodes.text(printer.locale));
        Self(vec![Block::Lines(lines)]).with_remark(explain_run(run, printer).or_else(too_large))
    }

    pub(crate) fn tree(run: &Run, step: u64, printer: &Printer) -> Self {
        let window =
            Decomposition::new(&run.moment(step), step < run.count(), FRAMES / 2).window(0, NODES * 2 / 3, printer);
        Self(vec![Block::Tree(Tree::new(&window))])
    }

    pub(crate) fn derivation(outline: Outline, printer: &Printer) -> Self {
        fn conclusions<'a>(proof: &'a Inference, all: &mut Vec<&'a Formula>) {
            all.push(&proof.conclusion);
            proof.premises.iter().for_each(|premise| conclusions(premise, all));
        }
        let (proof, mut all) = (DerivationView::proof(outline, printer), Vec::new());
        conclusions(&proof, &mut all);
        let legend = legend(all.into_iter(), MAX_LEGEND, printer).into_iter().map(Line::from).collect();
        Self(vec![Block::Proof(proof), Block::Lines(legend)])
            .with_remark(explain_derivation(outline.derivation, printer))
    }

    pub(crate) fn machine(run: &MachineRun, printer: &Printer) -> Self {
        let (mut machine, mut lines, mut rule) = (run.configuration(0), Vec::new(), None);
        for count in 0..=run.count().min(MAX_TYPESET_STEPS) {
            let state = crate::view::machine::Line::new(&machine, None, printer);
            let parts = [state.control, state.environment, state.stack].into_iter().filter(|part| !part.is_empty());
            let arrow = if count > 0 { relation("↦") } else { Formula::default() };
            lines.push(Line { arrow, body: Formula::join(parts, " | "), rule: rule.take() });
            rule = machine.step().ok().map(|(taken, _)| printer.rule(taken.label()));
        }
        lines.extend(left_out(run.count().saturating_sub(MAX_TYPESET_STEPS), printer));
        Self(vec![Block::Lines(lines)]).with_remark(explain_machine(run, printer))
    }

    pub(crate) fn sheet(printer: &Printer, proofs: ProofStyle, options: &Options) -> Self {
        let mut blocks = Vec::new();
        for section in sheet::asked_sheet(printer, proofs, options) {
            blocks.push(Block::Heading(section.title.get(printer.locale).to_owned()));
            blocks.push(Block::Lines(section.lines.into_iter().map(Line::from).collect()));
            blocks.extend(section.rules.into_iter().map(Block::Proof));
        }
        Self(blocks).with_remark(Some(say!(printer.locale, "† goes beyond the course.", "† va au-delà du cours.")))
    }

    /// Adds what the names in it stand for.
    pub(crate) fn with_definitions(mut self, printer: &Printer) -> Self {
        self.0.push(Block::Lines(legend::abbreviations(NODES, COLUMNS, printer).into_iter().map(Line::from).collect()));
        self
    }

    /// Adds a sentence, in which backticks surround code.
    pub(crate) fn with_remark(mut self, remark: Option<String>) -> Self {
        self.0.extend(remark.map(|remark| Block::Lines(vec![prose(&remark).into()])));
        self
    }

    /// `options` say which LaTeX package to use, and whether to write a whole document.
    pub(crate) fn write(mut self, format: Format, options: &Options) -> String {
        self.0.retain(|block| !matches!(block, Block::Lines(lines) if lines.is_empty()));
        let is_document = options.flag("document");
        match format {
            Format::Latex => {
                latex::write(&split::to_fit_pages(self.0), options.text("package") == "bussproofs", is_document)
            }
            Format::Typst => typst::write(&split::to_fit_pages(self.0), is_document),
            Format::Svg => svg::write(&split::to_fit_pages(self.0)),
            Format::Text => text::write(&self.0),
            Format::Json => {
                format!("{}\n", serde_json::json!({ "text": text::write(&self.0) }))
            }
        }
    }
}

fn left_out(steps: u64, printer: &Printer) -> Option<Line> {
    (steps > 0).then(|| Formula::of(format!("⋮ {}", printer.locale.steps(steps)), Class::Prose).into())
}

impl RuleName {
    fn formula(&self) -> Formula {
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
    fn beside_bar(&self) -> Formula {
        let parts = [self.label.as_ref().map(RuleName::formula).unwrap_or_default(), self.condition.clone()];
        Formula::join(parts.into_iter().filter(|part| !part.is_empty()), " ")
    }

    fn has_bar(&self) -> bool {
        self.label.is_some() || !self.premises.is_empty()
    }
}
