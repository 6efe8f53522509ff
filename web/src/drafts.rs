//! What the reader typed, kept in the browser: one link per line, the newest first.

use petitpas::Options;
use petitpas::session::OptionRole;
use petitpas::session::{Read, decode_link, encode_link};

use crate::storage;

const KEY: &str = "petitpas.drafts";
const MAX_DRAFTS: usize = 8;

pub fn all() -> impl Iterator<Item = Options> {
    lines().into_iter().map(|line| {
        let mut options = Options::default();
        decode_link(&line, &mut options);
        options
    })
}

/// Saves `edited` in place of the draft that it was edited from. Any other draft stays, so editing a link's or an
/// example's program destroys none, and nor does clearing the editor.
pub fn save(edited: &Options, from: &Options) {
    if edited.text("program").trim().is_empty() {
        return;
    }
    let (new, old, mut lines) = (line(edited), line(from), lines());
    lines.retain(|other| *other != new && *other != old);
    lines.insert(0, new);
    lines.truncate(MAX_DRAFTS);
    // If the browser's quota is too small, the oldest go first.
    while !lines.is_empty() && !storage::write(KEY, &lines.join("\n")) {
        lines.pop();
    }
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
