//! The data of the Derivation view.

use super::Session;
use super::options::{Change, to, to_list};
use crate::base::locale::{Locale, Text};
use crate::program::option_table::Role;
use crate::program::options::{Options, Read};
use crate::view::boxes::{ALL, Boxes, JudgementBox, Request};
use crate::view::formula::Formula;
use crate::view::judgement::DerivationView;
use crate::view::legend::legend;
use crate::view::summary::{ending_name, explain_derivation};

/// The environments that are defined under a derivation.
const MAX_LEGEND: usize = 24;
/// Left to itself, the page shows a derivation of more judgements than this in its compact form.
const MAX_EXACT: u64 = 30;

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
    /// The changes that fold a box if it is open, and unfold it if not. They leave every other box as it is.
    pub fn toggle(&self, shown: &JudgementBox) -> Vec<Change> {
        let (number, is_open) = (shown.number, !shown.premises.is_empty());
        let others = self.folded.iter().copied().filter(|&other| other != number);
        let mut changes = vec![to_list("folded", others.chain(is_open.then_some(number)))];
        let opens_again = shown.would_be_open && self.folded.contains(&number);
        if !is_open && !opens_again && !self.unfolded.contains(&number) {
            let numbers = self.unfolded.iter().chain([&number]).map(u64::to_string);
            let all = self.unfolds_all.then(|| ALL.to_owned());
            changes.push(to("unfolded", all.into_iter().chain(numbers).collect::<Vec<_>>().join(",")));
        }
        changes.extend(shown.is_cramped.then(|| to("root", number)));
        changes
    }

    /// The changes that unfold every box, or that go back to the folds that the page chose.
    pub fn unfold_all(is_on: bool) -> [Change; 2] {
        [("folded", None), ("unfolded", is_on.then(|| ALL.to_owned()))]
    }
}

impl Session {
    /// As the option `compact` says. Otherwise a long derivation is, unless the options point into its exact form.
    pub fn is_compact(&self, options: &Options) -> bool {
        match options.text("compact") {
            "auto" => {
                Role::DerivationPlace.options().all(|name| options.get(name).is_none())
                    && self.derivation().is_ok_and(|derivation| derivation.borrow().size(0) > MAX_EXACT)
            }
            choice => choice == "on",
        }
    }

    /// What the options ask to see of the derivation, in so many columns.
    pub fn derivation_request(&self, options: &Options, columns: usize) -> Request {
        Request { is_compact: self.is_compact(options), ..Request::from_options(options, columns) }
    }

    /// Also starts to derive again what `request` unfolds and is not in memory. `None` if there is no derivation.
    pub fn derivation_view(&self, request: &Request, options: &Options, locale: Locale) -> Option<DerivationPanel> {
        let (mut derivation, printer) =
            (self.derivation().ok()?.borrow_mut(), self.derivation_printer(options, locale));
        let ending = derivation.end.as_ref().map(ending_name);
        self.screen_columns.set(request.columns);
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
        let request = self.derivation_request(options, 80);
        let boxes = DerivationView::boxes(&derivation, &request, &self.derivation_printer(options, locale)).boxes;
        let selected = boxes.iter().find(|shown| Some(shown.number) == request.selected);
        let shown = selected.or(boxes.iter().find(|shown| shown.written.is_latest))?;
        shown.written.inference.label.as_ref().and(derivation.judgements[shown.id].rule).map(|(rule, _)| rule.label.id)
    }
}
