//! What the reader typed, kept in the browser: one link per line, the newest first.

use std::rc::Rc;

use gloo::utils::window;
use petitpas::Options;
use petitpas::internal::link;
use petitpas::internal::options::Read;
use web_sys::Storage;

use crate::browser::{later, text_property};
use crate::services::Services;

const KEY: &str = "petitpas.drafts";
/// A program of this many bytes is written out and stored in tasks of their own.
const SLOW_TO_STORE: usize = 100_000;
/// What makes a program run as it did.
const KEPT: &[&str] = &[
    "language",
    "strategy",
    "order",
    "naive",
    "env",
    "bindings",
    "seed",
    "max-steps",
    "program",
    "goal",
    "other",
    "input",
];

fn storage() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

pub fn lines() -> Vec<String> {
    let stored = storage().map(|storage| text_property(&storage, KEY));
    stored.unwrap_or_default().lines().map(String::from).collect()
}

pub fn all() -> impl Iterator<Item = Options> {
    lines().into_iter().map(|line| read(&line))
}

pub fn read(line: &str) -> Options {
    let mut options = Options::default();
    link::decode(line, &mut options);
    options
}

fn line(options: &Options) -> String {
    let mut kept = Options::default();
    for (name, value) in options.pairs().into_iter().filter(|(name, _)| KEPT.contains(name)) {
        _ = kept.set(name, value);
    }
    link::encode(&kept)
}

/// Saves `edited` in place of the draft that it was edited from. Any other draft stays, so editing a link's or an
/// example's program destroys none, and nor does clearing the editor.
pub fn save(edited: &Rc<Options>, from: &Rc<Options>, services: &Services) {
    if edited.text("program").trim().is_empty() {
        return;
    }
    if edited.text("program").len() < SLOW_TO_STORE {
        return services.store_draft(KEY, &line(edited), &line(from));
    }
    let (edited, from, services) = (edited.clone(), from.clone(), services.clone());
    later(move || {
        let new = line(&edited);
        later(move || {
            let old = line(&from);
            later(move || services.store_draft(KEY, &new, &old));
        });
    });
}
