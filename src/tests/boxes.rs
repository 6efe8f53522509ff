//! Folding and unfolding the boxes of a derivation.

use std::collections::BTreeSet;

use super::support::{FACT, FIB, options};
use crate::base::locale::Locale;
use crate::base::random::SplitMix;
use crate::program::options::Options;
use crate::session::{Change, JudgementBox, Request, Session, View};

struct Page {
    session: Session,
    options: Options,
}

impl Page {
    fn new(settings: &str, source: &str) -> Self {
        let options = options(settings, source);
        Self { session: Session::new(&options, Locale::En, None).unwrap(), options }
    }

    fn request(&self) -> Request {
        self.session.derivation_request(&self.options, 150)
    }

    /// Once all that they need is derived.
    fn boxes(&self) -> Vec<JudgementBox> {
        loop {
            let panel = self.session.derivation_view(&self.request(), &self.options, Locale::En).unwrap();
            if panel.is_finished && !panel.needs_work {
                return panel.boxes.boxes;
            }
            assert!(!panel.is_too_deep);
            self.session.work(View::Derivation, 10_000_000);
        }
    }

    fn set(&mut self, changes: impl IntoIterator<Item = Change>) {
        for (name, value) in changes {
            match value {
                Some(value) => self.options.set(name, &value).unwrap(),
                None => self.options.unset(name),
            }
        }
    }
}

fn numbers(boxes: &[JudgementBox]) -> BTreeSet<u64> {
    boxes.iter().map(|shown| shown.number).collect()
}

#[test]
fn a_click_changes_one_box_and_a_second_undoes_it() {
    let cases = [("compact=off", FACT, 3), ("compact=on", FIB, 7), ("compact=off", FIB, 13), ("compact=on", FIB, 13)];
    for (settings, function, n) in cases {
        let (mut page, mut random) = (Page::new(settings, &format!("{function} {n}")), SplitMix(n));
        for _ in 0..25 {
            let before = page.boxes();
            let foldable: Vec<_> = before[1..].iter().filter(|shown| shown.written.inference.folded > 0).collect();
            let clicked = foldable[random.next() as usize % foldable.len()];
            let click = |page: &mut Page| {
                let boxes = page.boxes();
                page.set(page.request().toggle(boxes.iter().find(|shown| shown.number == clicked.number).unwrap()));
                page.boxes()
            };
            let after = click(&mut page);
            let (with, without) = if clicked.premises.is_empty() { (&after, &before) } else { (&before, &after) };
            let (mut above, mut pending) = (BTreeSet::new(), Vec::new());
            pending.extend(&with.iter().find(|shown| shown.number == clicked.number).unwrap().premises);
            while let Some(&index) = pending.pop() {
                above.insert(with[index].number);
                pending.extend(&with[index].premises);
            }
            assert!(!above.is_empty());
            assert_eq!(numbers(with), &numbers(without) | &above, "{settings} {n}");
            assert_eq!(numbers(&click(&mut page)), numbers(&before), "{settings} {n}");
            if clicked.premises.is_empty() || foldable.len() > 8 {
                click(&mut page);
            }
        }
    }
}

#[test]
fn selecting_a_box_folds_none() {
    let mut page = Page::new("compact=off", &format!("{FACT} 3"));
    let before = numbers(&page.boxes());
    for number in &before {
        page.set([("selected", Some(number.to_string()))]);
        assert_eq!(numbers(&page.boxes()), before);
    }
}

#[test]
fn unfolding_all_shows_all_that_a_window_holds() {
    let mut page = Page::new("compact=off&folded=5", &format!("{FACT} 3"));
    page.set(Request::unfold_all(true));
    assert_eq!(page.boxes().len(), 95);
    assert_eq!(Page::new("compact=on", &format!("{FACT} 3")).boxes().len(), 19);
    let large = Page::new("compact=on&unfolded=all", &format!("{FIB} 9")).boxes().len();
    assert!((300..310).contains(&large), "{large}");
}
