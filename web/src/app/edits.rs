//! Changes to the program and to how it runs, and what else each of them changes.

use std::rc::Rc;

use petitpas::internal::options::{self, Read};
use petitpas::internal::{Program, languages};
use petitpas::{Error, Options};

use super::reading::Cause;
use super::{App, Update};
use crate::drafts;
use crate::ui::{Change, to};

/// What only makes sense in one run.
const PLACES: &[&str] =
    &["step", "reveal", "selected", "root", "folded", "unfolded", "transition", "apart", "expanded", "beat"];
/// What the reader chose along one run.
const CHOICES: &[&str] = &["choices", "detours"];
/// What belongs to the reader rather than to a program.
const PREFERENCES: &[&str] = &["locale", "theme"];

impl App {
    pub(super) fn open(&mut self, mut options: Options, mistakes: &[Error], is_app: bool) {
        if is_app && options.get("program").is_none() && options.get("exercise").is_none() {
            let draft = drafts::all().next().filter(|_| options.get("language").is_none());
            let start = draft.unwrap_or_else(|| example_options(options.language(), &options.language().examples[0]));
            for (name, value) in
                start.pairs().into_iter().filter(|(name, _)| options.get(name).is_none()).collect::<Vec<_>>()
            {
                _ = options.set(name, value);
            }
        }
        for name in PREFERENCES {
            if let (None, Some(kept)) = (options.get(name), self.options.get(name)) {
                _ = options.set(name, kept);
            }
        }
        (self.options, self.bench, self.reading) = (Rc::new(options), None, None);
        self.outdated.extend(self.session.take());
        self.postponed.clear();
        self.notices = mistakes.iter().map(Error::to_string).collect();
        if self.options.text("program").trim().is_empty() {
            self.set_exercise();
        }
        self.refresh(Cause::Link);
    }

    pub(super) fn edit(&mut self, program: String, is_app: bool) {
        let before = self.options.clone();
        self.set_program(&program);
        self.refresh(Cause::Edit);
        if is_app {
            drafts::save(&self.options, &before, &self.services);
        }
    }

    pub(super) fn replace(&mut self, program: String, language: Option<&str>, is_app: bool) {
        // Clearing first keeps what was in the editor as a draft of its own.
        self.edit(String::new(), is_app);
        if let Some(language) = language {
            self.change(vec![to("language", language)], is_app);
        }
        self.edit(program, is_app);
    }

    pub(super) fn change(&mut self, changes: Vec<Change>, is_app: bool) {
        let (before, names) = (self.options.clone(), changes.iter().map(|&(name, _)| name).collect::<Vec<_>>());
        self.set(changes);
        if names
            .iter()
            .any(|name| ["language", "strategy", "order", "naive", "bindings", "seed", "goal", "input"].contains(name))
        {
            self.start_over(&names);
        } else if names.contains(&"env") {
            self.set(["reveal", "selected", "root", "folded", "unfolded"].map(|name| (name, None)).to_vec());
        }
        let (old, new, text) = (before.language(), self.options.language(), before.text("program"));
        let is_readers_own = !text.trim().is_empty() && old.examples.iter().all(|example| example.program != text);
        if old != new && !is_readers_own {
            self.set(vec![("bindings", None), ("max-steps", None), ("other", None)]);
            self.set(new.examples[0].options.iter().map(|&(name, value)| (name, Some(value.into()))).collect());
            self.set_program(new.examples[0].program);
        }
        self.drop_what_does_not_apply();
        self.refresh(Cause::Change);
        let is_kept = names.iter().any(|name| ["language", "goal", "other", "input"].contains(name));
        if is_app && is_kept && drafts::all().any(|draft| draft.text("program") == text) {
            drafts::save(&self.options, &before, &self.services);
        }
    }

    /// For a page's script, which says what it changes.
    pub(super) fn update_options(&mut self, update: Update) {
        let before = self.options.clone();
        self.notices = update(Rc::make_mut(&mut self.options)).iter().map(Error::to_string).collect();
        if before.get("exercise") != self.options.get("exercise")
            && before.get("program") == self.options.get("program")
            && self.notices.is_empty()
        {
            self.set_exercise();
        }
        let changed: Vec<_> = options::names().filter(|name| before.get(name) != self.options.get(name)).collect();
        if changed.iter().any(|name| crate::session::SEMANTIC.contains(name) && *name != "max-steps") {
            self.start_over(&changed);
        }
        if changed.iter().any(|name| PLACES.contains(name)) {
            self.postponed.clear();
        }
        if changed.contains(&"language") {
            self.drop_what_does_not_apply();
        }
        self.refresh(Cause::Change);
    }

    fn set_exercise(&mut self) {
        let locale = self.locale();
        let failure = crate::practice::fresh::set_program(Rc::make_mut(&mut self.options), locale);
        self.notices.extend(failure.map(|error| error.to_string()));
    }

    pub(super) fn start_over(&mut self, except: &[&str]) {
        self.postponed.clear();
        self.set(
            PLACES.iter().chain(CHOICES).filter(|name| !except.contains(name)).map(|&name| (name, None)).collect(),
        );
    }

    pub(super) fn drop_what_does_not_apply(&mut self) {
        let foreign = options::names().filter(|name| !Program::option_applies(name, &self.options));
        self.set(foreign.map(|name| (name, None)).collect());
    }
}

pub fn example_options(language: &languages::Language, example: &languages::Example) -> Options {
    let mut options = Options::default();
    for (name, value) in [("language", language.id), ("program", example.program)].iter().chain(example.options) {
        _ = options.set(name, value);
    }
    options
}
