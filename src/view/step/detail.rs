//! The explanation of one step: its context, its redex, its rule and its proof.

use super::{Room, within_hidden_frames};
use crate::engine::context::{Link, path_to_hole, plug};
use crate::engine::graph::drawn_below;
use crate::engine::moment::Moment;
use crate::engine::rule::Label;
use crate::engine::stepper::Fired;
use crate::languages::ProofStyle;
use crate::say;
use crate::term::{Int, Path, Term};
use crate::view::decomposition::mark_captures;
use crate::view::formula::{Formula, Marks};
use crate::view::printer::{BRIEF, LINE, Printer};
use crate::view::proof::{self, Inference};
use crate::view::{message, schema};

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
    pub(crate) index: u64,
    pub below: Int,
    pub drawn: Int,
}

impl Detail {
    pub(super) fn new(moment: &Moment, fired: &Fired, room: Room, proofs: ProofStyle, printer: &Printer) -> Self {
        let (Moment { before, after, .. }, axiom, locale) = (moment, fired.axiom, printer.locale);
        let links: Vec<&Link> =
            after.context.local_links().take(after.context.innermost_links(room.frames()).len()).collect();
        let hides_frames = after.context.local_links().nth(links.len()).is_some();
        let budget = (room.nodes / 3).max(LINE.min(room.nodes));
        let context = printer.window(&plug(links.iter().copied(), &Term::hole()), budget, Some(&path_to_hole(&links)));

        let is_named = |path: &[u8]| fired.redex.at(path).is_some_and(|term| printer.abbreviation(term).is_some());
        // The step is about what a name stands for, so here that is written out.
        let binder = axiom.replaces.map(|(binder, _)| binder.to_vec());
        let opened: Vec<_> = binder.into_iter().chain([Path::new()]).filter(|path| is_named(path)).collect();
        let (nodes, focus) = if room.nodes > 2 * LINE { (LINE, Some(&[][..])) } else { (BRIEF, None) };
        let mut redex = printer.opened_window(&fired.redex, nodes, focus, &opened);
        redex.mark(&[], Marks::REDEX);
        if let Some((binder, _)) = axiom.replaces {
            redex.mark_uses(binder, Marks::REPLACED);
        }
        let whole = if is_named(&[]) { &[Path::new()][..] } else { &[] };
        let mut contractum = printer.opened_window(&after.focus, budget, None, whole);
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
}
