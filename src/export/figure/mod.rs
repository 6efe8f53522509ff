//! Figures: the headings, lines, proofs and pictures that the views give, in a form that each format can typeset.

mod extent;
mod kind;
mod latex;
pub(crate) mod latex_text;
mod of_comparison;
mod of_proof;
mod of_run;
pub(crate) mod picture;
mod split;
mod svg;
mod text;
mod typst;

pub use extent::Extent;
pub(crate) use extent::Stretch;
pub use kind::FigureKind;
pub(crate) use of_proof::SCREEN_COLUMNS;

use super::Format;
use crate::program::options::{Options, Read};
use crate::view::formula::{Class, Formula, Marks};
use crate::view::legend;
use crate::view::printer::Printer;
use crate::view::proof::{Inference, RuleName};
use crate::view::schema::prose;
use picture::Picture;

/// The width of a line of a trace, and the nodes of its term that are shown.
const COLUMNS: usize = 68;
const NODES: u32 = 200;
/// The environments that are defined under a figure.
const MAX_LEGEND: usize = 200;

#[derive(Clone, Default)]
pub(crate) struct Figure(pub Vec<Block>);

#[derive(Clone)]
pub(crate) enum Block {
    Heading(String),
    Lines(Vec<Line>),
    /// Lines side by side, each lot under its title.
    Columns(Vec<(String, Vec<Line>)>),
    Proof(Inference),
    Picture(Picture),
    /// Starts the next figure of a series.
    Slide,
}

#[derive(Clone, Default)]
pub struct Line {
    pub arrow: Formula,
    pub body: Formula,
    /// The rules that led to it.
    pub rules: Vec<RuleName>,
}

impl From<Formula> for Line {
    fn from(body: Formula) -> Self {
        Self { body, ..Self::default() }
    }
}

impl Figure {
    fn with_lines(mut self, lines: impl IntoIterator<Item = Formula>) -> Self {
        self.0.push(Block::Lines(lines.into_iter().map(Line::from).collect()));
        self
    }

    /// Adds what the names in it stand for. A series goes without, as the screen does.
    pub(crate) fn with_definitions(self, printer: &Printer) -> Self {
        if is_series(&self.0) { self } else { self.with_lines(legend::abbreviations(NODES, COLUMNS, printer)) }
    }

    /// Adds a sentence, in which backticks surround code.
    pub(crate) fn with_remark(self, remark: Option<String>) -> Self {
        self.with_lines(remark.as_deref().map(prose))
    }

    /// `options` say which LaTeX package to use, whether to split proofs, and whether to write a whole document.
    pub(crate) fn write(mut self, format: Format, options: &Options) -> String {
        self.0.retain(|block| !matches!(block, Block::Lines(lines) if lines.is_empty()));
        let (is_document, is_asked_to_split) = (options.flag("document"), options.flag("split"));
        let for_typesetter = |blocks| split::split(blocks, |size| is_asked_to_split || !size.can_be_typeset());
        match format {
            Format::Latex => {
                latex::write(&for_typesetter(self.0), options.text("package") == "bussproofs", is_document)
            }
            Format::Typst => typst::write(&for_typesetter(self.0), is_document),
            Format::Svg => svg::write(&split::split(self.0, |_| is_asked_to_split)),
            Format::Text | Format::Json => text::write(&self.0),
        }
    }
}

fn is_series(blocks: &[Block]) -> bool {
    matches!(blocks.first(), Some(Block::Slide))
}

/// The figures of a series.
fn slides(blocks: &[Block]) -> impl Iterator<Item = &[Block]> {
    blocks.split(|block| matches!(block, Block::Slide)).skip(1)
}

/// A proof grows upwards, so on a slide it stands on the bottom edge.
fn grows_upwards(slide: &[Block]) -> bool {
    matches!(slide.first(), Some(Block::Proof(_)))
}

/// The columns that the lines of a figure need so as not to wrap. Sentences may wrap, as may what is very long.
fn columns_of_lines(blocks: &[Block]) -> usize {
    let lines = blocks.iter().flat_map(|block| if let Block::Lines(lines) = block { &lines[..] } else { &[] });
    let code = lines.filter(|line| !line.is_sentence());
    code.map(|line| 7 + line.body.width() + line.beside().width()).max().unwrap_or(0).min(110)
}

/// The columns before the bodies of `lines`.
fn indentation(lines: &[Line]) -> usize {
    lines.iter().map(|line| line.arrow.width() + 1).fold(3, usize::max)
}

/// The stretches of one line, each with the name of its highlight if it has one.
fn highlighted(line: &Formula) -> impl Iterator<Item = (Option<&'static str>, Formula)> {
    let name = |marks: Marks| {
        let names = [(Marks::REDEX, "redex"), (Marks::CULPRIT, "culprit")];
        names.into_iter().find(|&(mark, _)| marks.has(mark)).map(|(_, name)| name)
    };
    let stretches = line.0.chunk_by(move |a, b| name(a.marks) == name(b.marks));
    stretches.map(move |tokens| (name(tokens[0].marks), Formula(tokens.to_vec())))
}

impl Line {
    fn is_sentence(&self) -> bool {
        self.body.0.first().is_none_or(|first| first.class == Class::Prose)
    }

    fn beside(&self) -> Formula {
        let names = self.rules.iter().map(RuleName::formula);
        names.reduce(|all, name| all.then(Formula::of(", ", Class::Prose)).then(name)).unwrap_or_default()
    }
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
