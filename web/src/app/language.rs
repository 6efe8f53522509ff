//! Choosing another language. Each keeps its own text, and a text only moves to a language that it may be meant for.

use std::rc::Rc;

use petitpas::Options;
use petitpas::session::{Details, Language, OptionRole, Read, Session, WorkbenchSession, unset_inapplicable};

use super::App;
use crate::{drafts, preferences};

impl App {
    pub(super) fn choose_language(&mut self, new: &'static Language) {
        let (before, old) = (self.options.clone(), self.options.language());
        let text = before.text("program");
        let is_readers_own =
            !text.trim().is_empty() && old.examples_in_both_locales().all(|example| example.program != text);
        let mut moved = Options::clone(&before);
        _ = moved.set("language", new.id);
        unset_inapplicable(&mut moved);
        let is_wrong = self.error.is_some();
        let is_offered = match &self.error {
            Some(error) => Details::of(error).offer == Some(new.id),
            None => self.loaded.session().is_some_and(|session| session.suggests(new)),
        };
        let reads = is_readers_own && self.can_read(&moved);

        let content = if !self.is_app || is_offered || (is_wrong && reads) {
            if self.is_app && drafts::holds(&before) {
                drafts::replace(&before, &moved);
            }
            moved
        } else if let Some(draft) = drafts::all().find(|draft| draft.language() == new) {
            draft
        } else if is_readers_own && !old.is_workbench() && (is_wrong || (reads && !new.is_workbench())) {
            moved
        } else {
            preferences::example(new, &new.examples[0], self.locale())
        };
        self.set(OptionRole::Draft.options().map(|name| (name, content.get(name).map(String::from))));
        self.go_back_to_start(&[]);
        unset_inapplicable(Rc::make_mut(&mut self.options));
        self.load();
    }

    fn can_read(&self, options: &Options) -> bool {
        if options.language().is_workbench() {
            WorkbenchSession::new(options, self.locale()).is_ok()
        } else {
            Session::new(options, self.locale(), None).is_ok()
        }
    }
}
