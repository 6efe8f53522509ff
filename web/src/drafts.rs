//! What the reader typed, kept in the browser: one link per line, the newest first.
//!
//! Each function that saves says whether the browser stored it.

use std::collections::HashSet;

use petitpas::Options;
use petitpas::session::{OptionRole, Read, decode_link, encode_link};

use crate::storage;

const KEY: &str = "petitpas.drafts";
/// Besides these, the newest of each language is kept.
const MAX_DRAFTS: usize = 8;
/// So little is quicker to type again than to find among the drafts.
const FEW_BYTES: usize = 4;

pub fn all() -> impl Iterator<Item = Options> {
    lines().into_iter().map(|line| {
        let mut options = Options::default();
        decode_link(&line, &mut options);
        options
    })
}

/// Saves `edited` in place of the draft that it was edited from. Any other draft stays, so editing a link's or an
/// example's program destroys none.
pub fn replace(from: &Options, edited: &Options) -> bool {
    store(&[edited], from)
}

pub fn add(draft: &Options) -> bool {
    store(&[draft], draft)
}

pub fn holds(options: &Options) -> bool {
    lines().contains(&line(options))
}

/// Saves what the reader types, so that a program that is typed over or deleted stays a draft of its own.
#[derive(Default)]
pub struct Typing {
    /// While the reader deletes: the draft as it was before, and the text that is left of it.
    deleting: Option<(Options, String)>,
}

impl Typing {
    pub fn save(&mut self, from: &Options, edited: &Options) -> bool {
        let (old, new) = (from.text("program"), edited.text("program"));
        let whole = match self.deleting.take().filter(|(_, left)| left == old) {
            Some((whole, _)) => Some(whole),
            None => holds(from).then(|| from.clone()),
        };
        let is_stored = match &whole {
            Some(whole) if is_mostly_lost(whole.text("program"), new) => store(&[edited, whole], from),
            _ => store(&[edited], from),
        };
        let is_deletion = common_ends(old, new) == new.len();
        self.deleting = whole.filter(|_| is_deletion).map(|whole| (whole, new.to_owned()));
        is_stored
    }
}

pub fn is_mostly_lost(old: &str, new: &str) -> bool {
    old.len() - common_ends(old, new) > (old.len() / 2).max(FEW_BYTES)
}

/// The bytes that two texts share at their start and at their end.
fn common_ends(a: &str, b: &str) -> usize {
    let start = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    let end = a.bytes().rev().zip(b.bytes().rev()).take_while(|(a, b)| a == b).count();
    (start + end).min(a.len()).min(b.len())
}

fn store(newest: &[&Options], replaced: &Options) -> bool {
    let newest = newest.iter().filter(|draft| !draft.text("program").trim().is_empty());
    let (mut drafts, replaced): (Vec<_>, _) = (newest.map(|draft| line(draft)).collect(), line(replaced));
    let others: Vec<_> = lines().into_iter().filter(|other| *other != replaced && !drafts.contains(other)).collect();
    drafts.extend(others);
    let (mut rank, mut languages) = (0, HashSet::new());
    drafts.retain(|draft| {
        rank += 1;
        let is_newest_of_its_language = languages.insert(language_field(draft).map(String::from));
        is_newest_of_its_language || rank <= MAX_DRAFTS
    });
    // If the browser's quota is too small, the oldest go first.
    (drafts.len().min(1)..=drafts.len()).rev().any(|count| storage::write(KEY, &drafts[..count].join("\n")))
}

/// Found without decoding the program, which may be long.
fn language_field(line: &str) -> Option<&str> {
    line.split('&').nth(1).filter(|field| field.starts_with("language="))
}

fn lines() -> Vec<String> {
    storage::read(KEY).lines().filter(|line| !line.is_empty()).map(String::from).collect()
}

fn line(options: &Options) -> String {
    let mut kept = Options::default();
    for (name, value) in options.pairs().into_iter().filter(|(name, _)| OptionRole::Draft.has(name)) {
        _ = kept.set(name, value);
    }
    encode_link(&kept)
}
