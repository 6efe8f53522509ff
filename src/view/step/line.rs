//! One earlier term of a trace, folded until it fits on a line.

use super::{Room, label};
use crate::engine::moment::Moment;
use crate::engine::rule::Label;
use crate::view::decomposition::{Decomposition, mark_captures};
use crate::view::formula::{Class, Formula, Marks};
use crate::view::printer::Printer;

pub struct TraceLine {
    pub count: u64,
    pub arrived_by: Option<Label>,
    pub term: Formula,
}

impl TraceLine {
    pub(super) fn new(moment: &Moment, previous: Option<&Moment>, room: Room, printer: &Printer) -> Self {
        const FRAMES: usize = 12;
        // Budgets of nodes and frames to try, the largest first. If the context is too deep to show whole, frames are
        // dropped sooner.
        let attempts: &[(u32, usize)] = if moment.after.context.depth() as usize > FRAMES {
            &[(60, 8), (36, 6), (22, 4), (13, 2)]
        } else {
            &[(60, FRAMES), (36, FRAMES), (22, FRAMES), (13, FRAMES), (8, FRAMES), (5, FRAMES), (8, 2), (5, 2)]
        };
        let attempt = |&(budget, frames): &(u32, usize)| {
            let decomposition = Decomposition::new(moment, true, frames);
            (decomposition.window(decomposition.outermost(), budget, printer), decomposition.hidden_frames)
        };
        let fitting = attempts.iter().find_map(|extent| {
            let (window, hidden) = attempt(extent);
            // When nothing more can be folded, the line may overflow, provided that the redex is in sight.
            let needed = if *extent == (5, FRAMES) { up_to_end_of_redex(window.line()) } else { window.line() };
            (needed.width() + dots_width(hidden) <= room.columns).then_some((window, hidden))
        });
        // If the redex itself is too long, the dots would hardly be shorter than a short context.
        let with_short_context = || {
            let (window, hidden) = attempt(&(5, FRAMES));
            let before =
                Formula(window.line().0.into_iter().take_while(|word| !word.marks.has(Marks::REDEX)).collect());
            (hidden == 0 && before.width() <= room.columns / 3).then_some((window, hidden))
        };
        let (mut window, hidden_frames) = fitting.or_else(with_short_context).unwrap_or_else(|| attempt(&(8, 0)));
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

fn up_to_end_of_redex(mut line: Formula) -> Formula {
    while line.0.pop_if(|token| !token.marks.has(Marks::REDEX)).is_some() {}
    line
}

/// The columns that `within_hidden_frames` adds.
pub(crate) fn dots_width(hidden_frames: u32) -> usize {
    if hidden_frames == 0 { 0 } else { 4 }
}

/// Adds dots on both sides of `term` if frames around it are left out.
pub(crate) fn within_hidden_frames(term: Formula, hidden_frames: u32) -> Formula {
    let dots = |text| Formula::of(text, Class::Folded);
    if hidden_frames == 0 { term } else { dots("… ").then(term).then(dots(" …")) }
}
