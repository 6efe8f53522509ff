//! The figures of proofs: a derivation, whole or as its boxes show it, and the rule sheet.

use super::{Block, Extent, Figure, FigureKind, MAX_LEGEND};
use crate::languages::ProofStyle;
use crate::program::options::{Options, Read};
use crate::say;
use crate::view::boxes::{Boxes, Request};
use crate::view::formula::Formula;
use crate::view::judgement::DerivationView;
use crate::view::legend::legend;
use crate::view::outline::Outline;
use crate::view::printer::Printer;
use crate::view::proof::Inference;
use crate::view::sheet;
use crate::view::summary::explain_derivation;

/// The width of the boxes where no page has drawn them.
pub(crate) const SCREEN_COLUMNS: usize = 160;
/// Their width on a slide, whatever the screen. It is narrow, since typeset premises cannot go on two rows.
const SLIDE_COLUMNS: usize = 56;

impl Figure {
    /// `columns` is the width in which the screen shows it.
    pub(crate) fn derivation(outline: Outline, columns: usize, options: &Options, printer: &Printer) -> Self {
        let Outline { derivation, is_compact } = outline;
        let skips_strokes = is_compact && FigureKind::Derivation.extent(options) == Extent::Series;
        let writes_nothing = |stroke: u64| stroke > 0 && outline.strokes_around(stroke - 1).1 != stroke;
        Self::of_proof(derivation.clock().beats - 1, columns, options, |request| {
            let proof = match request {
                Some(&Request { reveal: Some(beat), .. }) if skips_strokes && writes_nothing(beat - 1) => {
                    return Self::default();
                }
                Some(request) => {
                    DerivationView::boxes(derivation, &Request { is_compact, ..request.clone() }, printer).inference()
                }
                None => DerivationView::proof(outline, printer),
            };
            let mut conclusions = Vec::new();
            gather_conclusions(&proof, &mut conclusions);
            let legend = legend(conclusions.into_iter(), MAX_LEGEND, printer);
            let is_revealed = request.is_none_or(|request| request.reveal.is_none());
            Self(vec![Block::Proof(proof)])
                .with_lines(legend)
                .with_remark(explain_derivation(derivation, printer).filter(|_| is_revealed))
        })
    }

    /// A proof that is revealed in `strokes`. `figure` gets what the screen asks to see of it, or `None` for the whole.
    pub(crate) fn of_proof(
        strokes: u64,
        columns: usize,
        options: &Options,
        figure: impl Fn(Option<&Request>) -> Self,
    ) -> Self {
        let extent = FigureKind::Derivation.extent(options);
        let at = options.number("reveal").unwrap_or(if extent == Extent::Series { 0 } else { strokes });
        let columns = if extent == Extent::Series { SLIDE_COLUMNS } else { columns };
        Self::along(extent, at, strokes, |stretch| {
            let reveal = (stretch.last < strokes).then_some(stretch.last + 1);
            let request = Request { reveal, ..Request::from_options(options, columns) };
            figure(Some(&request).filter(|_| extent != Extent::Whole))
        })
    }

    pub(crate) fn sheet(printer: &Printer, proofs: ProofStyle, options: &Options) -> Self {
        let mut figure = Self::default();
        for section in sheet::asked_sheet(printer, proofs, options) {
            figure.0.push(Block::Heading(section.title.get(printer.locale).to_owned()));
            figure = figure.with_lines(section.lines);
            figure.0.extend(section.rules.into_iter().map(Block::Proof));
        }
        figure.with_remark(Some(say!(printer.locale, "† goes beyond the course.", "† va au-delà du cours.")))
    }
}

fn gather_conclusions<'a>(proof: &'a Inference, all: &mut Vec<&'a Formula>) {
    all.push(&proof.conclusion);
    proof.premises.iter().for_each(|premise| gather_conclusions(premise, all));
}

impl Boxes {
    /// What the boxes show, as a tree.
    pub(crate) fn inference(&self) -> Inference {
        self.inference_at(0)
    }

    fn inference_at(&self, index: usize) -> Inference {
        let shown = &self.boxes[index];
        let own = shown.written.inference.clone();
        Inference {
            premises: shown.premises.iter().map(|&premise| self.inference_at(premise)).collect(),
            folded: if shown.premises.is_empty() { own.folded } else { shown.more_premises as u64 },
            ..own
        }
    }
}
