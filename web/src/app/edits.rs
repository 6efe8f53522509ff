//! Changes to the program and to how it runs, and what else each of them changes.

use std::rc::Rc;

use petitpas::session::{
    Change, MAX_PAGE_BYTES, OptionRole, Read, Session, WorkbenchSession, changed_options, language_by_id,
    set_exercise_program, to, unset_inapplicable,
};
use petitpas::{Error, Options};

use super::{App, Update, locale_of};
use crate::drafts::{self, is_mostly_lost};
use crate::loaded::{Loaded, Shared};
use crate::preferences;

impl App {
    pub(super) fn open(&mut self, mut options: Options, mistakes: &[Error]) {
        if self.is_app && options.get("program").is_none() && options.get("exercise").is_none() {
            let draft = drafts::all().next().filter(|_| options.get("language").is_none());
            let (language, locale) = (options.language(), locale_of(&self.with_preferences(options.clone())));
            let start = draft.unwrap_or_else(|| preferences::example(language, &language.examples[0], locale));
            fill_in(&mut options, start.pairs());
        }
        options = self.with_preferences(options);
        (self.options, self.loaded) = (Rc::new(options), Loaded::Nothing);
        self.notices = mistakes.iter().map(Error::to_string).collect();
        if self.options.text("program").trim().is_empty() {
            self.set_exercise();
        }
        self.load();
        // An option that does not apply should not keep a link's program from running.
        if let Some(refusal) = self.error.take_if(|error| error.position().is_none()) {
            unset_inapplicable(Rc::make_mut(&mut self.options));
            self.load();
            self.notices.extend(self.error.is_none().then(|| refusal.to_string()));
        }
    }

    fn with_preferences(&self, mut options: Options) -> Options {
        fill_in(&mut options, self.options.pairs().into_iter().filter(|(name, _)| OptionRole::Preference.has(name)));
        if self.is_app {
            let stored = preferences::stored();
            fill_in(&mut options, stored.pairs().into_iter().filter(|(name, _)| OptionRole::Preference.has(name)));
        }
        options
    }

    pub(super) fn edit(&mut self, program: &str) {
        let before = self.options.clone();
        self.set_program(program);
        self.load();
        // While the text is wrong, the last good run stays where it was.
        if self.error.is_none() {
            self.go_back_to_start(&[]);
            self.load();
        }
        if self.is_app && !self.typing.save(&before, &self.options) {
            self.report_not_stored();
        }
    }

    /// What an example set, such as its step limit, goes once its text is mostly gone.
    pub(super) fn set_program(&mut self, program: &str) {
        let before = self.options.clone();
        let is_left = |text| !is_mostly_lost(text, before.text("program")) && is_mostly_lost(text, program);
        let left = before.language().examples_in_both_locales().filter(|example| is_left(example.program));
        let set_by_them = left.flat_map(|example| example.options);
        let unchanged =
            set_by_them.filter(|(name, value)| OptionRole::Example.has(name) && before.text(name) == *value);
        self.set(unchanged.map(|&(name, _)| (name, None)));
        self.set([to("program", program)]);
    }

    pub(super) fn change(&mut self, changes: Vec<Change>) {
        if let [("language", Some(id))] = &changes[..]
            && let Some(language) = language_by_id(id)
        {
            return self.choose_language(language);
        }
        let (before, names) = (self.options.clone(), changes.iter().map(|&(name, _)| name).collect::<Vec<_>>());
        let changes_any = |role: OptionRole| names.iter().any(|name| role.has(name));
        self.set(changes);
        if changes_any(OptionRole::Restart) {
            self.go_back_to_start(&names);
        } else if names.contains(&"env") {
            self.unset(OptionRole::DerivationPlace);
        }
        unset_inapplicable(Rc::make_mut(&mut self.options));
        self.load();
        if self.is_app {
            preferences::remember(&names, &self.options);
            let is_work =
                changes_any(OptionRole::Content) || (changes_any(OptionRole::Draft) && drafts::holds(&before));
            if is_work && !drafts::replace(&before, &self.options) {
                self.report_not_stored();
            }
        }
    }

    pub(super) fn update_options(&mut self, update: Update) {
        let before = self.options.clone();
        self.notices = update(Rc::make_mut(&mut self.options)).iter().map(Error::to_string).collect();
        let changed = changed_options(&before, &self.options);
        if changed.contains(&"exercise") && !changed.contains(&"program") && self.notices.is_empty() {
            self.set_exercise();
        }
        let changed = changed_options(&before, &self.options);
        if changed.iter().any(|name| OptionRole::Run.has(name) && *name != "max-steps") {
            self.go_back_to_start(&changed);
        }
        if changed.contains(&"language") {
            unset_inapplicable(Rc::make_mut(&mut self.options));
        }
        self.load();
    }

    fn set_exercise(&mut self) {
        let locale = self.locale();
        let failure = set_exercise_program(Rc::make_mut(&mut self.options), locale).err();
        self.notices.extend(failure.map(|error| error.to_string()));
    }

    /// Forgets where the reader was and what they chose, except in the options that were just set.
    pub(super) fn go_back_to_start(&mut self, just_set: &[&str]) {
        let forgotten = OptionRole::Place.options().chain(OptionRole::Choice.options());
        self.set(forgotten.filter(|name| !just_set.contains(name)).map(|name| (name, None)));
    }

    /// Reads the program or the workbench again, unless nothing that it depends on has changed.
    pub(super) fn load(&mut self) {
        let (options, locale, language) = (&*self.options, self.locale(), self.options.language());
        self.error = None;
        match &self.loaded {
            Loaded::Program(session) if session.is_for(options, locale) => return,
            Loaded::Workbench(workbench) if workbench.is_for(options, locale) => return,
            // What is loaded stays on show while the text is wrong, but not under another language.
            Loaded::Program(session) if session.language() != language => self.loaded = Loaded::Nothing,
            Loaded::Workbench(workbench) if workbench.language() != language => self.loaded = Loaded::Nothing,
            _ => {}
        }
        let loaded = if language.is_workbench() {
            WorkbenchSession::new(options, locale).map(Shared::new).map(Loaded::Workbench)
        } else {
            let earlier = self.loaded.session().map(|session| &**session);
            Session::new(options, locale, earlier).map(Shared::new).map(Loaded::Program)
        };
        match loaded {
            Ok(loaded) => {
                (self.loaded, self.is_paused, self.may_grow) = (loaded, false, false);
                (self.memory_limit, self.memory_taken) = (MAX_PAGE_BYTES, 0);
            }
            Err(error) => self.error = Some(error),
        }
    }
}

/// Sets those of `defaults` that `options` do not have.
fn fill_in<'a>(options: &mut Options, defaults: impl IntoIterator<Item = (&'a str, &'a str)>) {
    for (name, value) in defaults {
        if options.get(name).is_none() {
            _ = options.set(name, value);
        }
    }
}
