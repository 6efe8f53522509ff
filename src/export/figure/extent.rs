//! How much of a view a figure holds: all of it, what is on the screen, or each screen in turn.

use super::{Block, Figure};
use crate::base::limits::{MAX_SLIDES, MAX_TYPESET_STEPS};
use crate::base::locale::Text;

/// The lines before the current one that a slide keeps.
const EARLIER_LINES: u64 = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Extent {
    Whole,
    Shown,
    Series,
}

impl Extent {
    /// Its value of the option `extent`, and its title.
    pub fn names(self) -> (&'static str, Text) {
        match self {
            Self::Whole => ("whole", Text("The whole", "Le tout")),
            Self::Shown => ("shown", Text("What is on the screen", "Ce qui est à l’écran")),
            Self::Series => ("series", Text("A slide for each step", "Une diapositive par pas")),
        }
    }
}

/// The positions along a view that one figure covers.
#[derive(Clone, Copy)]
pub(crate) struct Stretch {
    pub first: u64,
    pub last: u64,
    pub extent: Extent,
}

impl Figure {
    /// A view whose positions go from 0 to `end`, and whose reader is `at` one. What is too long starts from there.
    pub(crate) fn along(extent: Extent, at: u64, end: u64, figure: impl Fn(Stretch) -> Self) -> Self {
        let at_most = |count: u64| {
            let first = at.min(end.saturating_sub(count));
            (first, end.min(first + count))
        };
        let up_to = |last: u64, count| figure(Stretch { first: last.saturating_sub(count), last, extent });
        match extent {
            Extent::Whole => {
                let (first, last) = at_most(MAX_TYPESET_STEPS);
                figure(Stretch { first, last, extent })
            }
            Extent::Shown => up_to(at.min(end), MAX_TYPESET_STEPS),
            Extent::Series => {
                let (first, last) = at_most(MAX_SLIDES - 1);
                let slides = (first..=last).map(|at| up_to(at, EARLIER_LINES).0).filter(|slide| !slide.is_empty());
                Self(slides.flat_map(|slide| std::iter::once(Block::Slide).chain(slide)).collect())
            }
        }
    }
}

impl Stretch {
    /// Whether the figure may say how a view of `end` positions ends.
    pub(crate) fn tells_the_end(self, end: u64) -> bool {
        self.extent == Extent::Whole || self.last >= end
    }
}
