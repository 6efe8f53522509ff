//! The data of the Derivation view.

use super::Session;
use crate::base::locale::{Locale, Text};
use crate::program::options::{Options, Read};
use crate::view::boxes::{Boxes, Request};
use crate::view::formula::Formula;
use crate::view::judgement::DerivationView;
use crate::view::legend::legend;
use crate::view::summary::{ending_name, explain_derivation};

/// The environments that are defined under a derivation.
const MAX_LEGEND: usize = 24;

pub struct DerivationPanel {
    pub boxes: Boxes,
    /// The definitions of the environments that the boxes name.
    pub legend: Vec<Formula>,
    pub is_finished: bool,
    /// How it ends and why, unless that is in a value.
    pub failure: Option<(Text, String)>,
    /// Some of what was asked for must be derived again first, so `Session::work` has more to do.
    pub needs_work: bool,
    /// Some of what was asked for is beyond what is kept of one derivation.
    pub is_too_deep: bool,
}

impl Request {
    /// What the options ask to see of a proof, in so many columns.
    pub fn from_options(options: &Options, columns: usize) -> Self {
        Self {
            root: options.number("root"),
            folded: options.numbers("folded"),
            unfolded: options.numbers("unfolded"),
            reveal: options.number("reveal").map(|stroke| stroke.saturating_add(1)),
            selected: options.number("selected"),
            columns,
        }
    }
}

impl Session {
    /// Also starts to derive again what `request` unfolds and is not in memory. `None` if there is no derivation.
    pub fn derivation_view(&self, request: &Request, options: &Options, locale: Locale) -> Option<DerivationPanel> {
        let (mut derivation, printer) =
            (self.derivation().ok()?.borrow_mut(), self.derivation_printer(options, locale));
        let ending = derivation.end.as_ref().map(ending_name);
        let boxes = DerivationView::boxes(&derivation, request, &printer);
        let missing = boxes.wanted.filter(|_| ending.is_some());
        if let Some(id) = missing {
            derivation.explore(id);
        }
        let conclusions = boxes.boxes.iter().map(|shown| &shown.written.inference.conclusion);
        Some(DerivationPanel {
            legend: legend(conclusions, MAX_LEGEND, &printer),
            boxes,
            is_finished: ending.is_some(),
            failure: ending.zip(explain_derivation(&derivation, &printer)),
            needs_work: missing.is_some(),
            is_too_deep: missing.is_some() && derivation.is_full(),
        })
    }

    /// The id of the rule of the judgement that is selected, or was last written.
    pub(super) fn big_rule_in_use(&self, options: &Options, locale: Locale) -> Option<&'static str> {
        let derivation = Some(self.derivation().ok()?.borrow()).filter(|derivation| derivation.end.is_some())?;
        let request = Request::from_options(options, 80);
        let boxes = DerivationView::boxes(&derivation, &request, &self.derivation_printer(options, locale)).boxes;
        let selected = boxes.iter().find(|shown| Some(shown.number) == request.selected);
        let shown = selected.or(boxes.iter().find(|shown| shown.written.is_latest))?;
        shown.written.inference.label.as_ref().and(derivation.judgements[shown.id].rule).map(|(rule, _)| rule.label.id)
    }
}
