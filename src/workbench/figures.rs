//! What the workbenches export.

use super::{Verdict, Workbench};
use crate::base::fuel::Job;
use crate::base::locale::Locale;
use crate::export::{Block, Extent, Figure, FigureKind, Format};
use crate::program::options::{self, Options, Read};
use crate::view::boxes::{Boxes, Request};

impl Workbench {
    /// Its own figure comes first.
    pub(crate) fn figures(&self) -> &'static [FigureKind] {
        match self {
            Self::Rules(_) | Self::Hoare(_) => &[FigureKind::Derivation],
            Self::Denote(_) => &[FigureKind::Equations, FigureKind::Plot],
            Self::Brainfuck(_) => &[FigureKind::Translation, FigureKind::Tape],
        }
    }

    /// `None` while the work behind it goes on. `columns` is the width in which the screen shows a proof.
    pub(crate) fn export(&self, kind: FigureKind, columns: usize, format: Format, options: &Options) -> Option<String> {
        let (locale, extent) = (options::locale(options), kind.extent(options));
        let of_proof = |judgements: u64, boxes: &dyn Fn(&Request) -> Option<Boxes>, whole: &dyn Fn() -> Figure| {
            Figure::of_proof(judgements.saturating_sub(1), columns, options, |request| {
                let shown = request.and_then(boxes).map(|boxes| Block::Proof(boxes.inference()));
                if request.is_some_and(|request| request.reveal.is_some()) {
                    return Figure(Vec::from_iter(shown));
                }
                // Once all is revealed, what follows the proof is on the screen too.
                let mut figure = self.with_verdict(whole(), locale);
                figure.0.splice(..usize::from(shown.is_some()), shown);
                figure
            })
        };
        let figure = match self {
            Self::Brainfuck(execution) if kind == FigureKind::Tape => {
                let at = options.number("step").unwrap_or(0);
                Figure::along(extent, at, execution.last.count, |stretch| execution.tape(stretch.last))
            }
            Self::Brainfuck(execution) if format == Format::Text => return Some(execution.code.c()),
            // A picture has no next page.
            Self::Brainfuck(execution) => execution.code.figure(format == Format::Svg),
            _ if !self.is_done() => return None,
            Self::Rules(search) => {
                of_proof(search.size() as u64, &|request| search.boxes(request), &|| search.figure())
            }
            Self::Hoare(verification) => {
                let proof = verification.proof(locale);
                of_proof(proof.size(), &|request| Some(proof.boxes(request)), &|| verification.figure(locale))
            }
            Self::Denote(denotation) if kind == FigureKind::Plot => denotation.plot_figure(),
            Self::Denote(denotation) if extent == Extent::Whole => self.with_verdict(denotation.figure(locale), locale),
            Self::Denote(denotation) => {
                let end = denotation.own.equations() as u64;
                let at = options.number("reveal").unwrap_or(if extent == Extent::Series { 0 } else { end });
                Figure::along(extent, at, end, |stretch| denotation.own.unfolding_figure(stretch, locale))
            }
        };
        Some(figure.write(format, options))
    }

    fn with_verdict(&self, figure: Figure, locale: Locale) -> Figure {
        let remark = |Verdict { title, explanation, .. }| format!("{}. {explanation}", title.get(locale));
        figure.with_remark(self.verdict(locale).map(remark))
    }
}
