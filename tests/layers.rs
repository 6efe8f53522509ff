//! Each layer of the library imports only those before it, so that there is no circle.
#![allow(clippy::unwrap_used, reason = "a test fails by panicking")]

use std::fs;
use std::path::{Path, PathBuf};

/// Those of one entry do not import each other.
const LAYERS: &[&str] = &[
    "base",
    "term",
    "syntax",
    "engine",
    "languages",
    "program",
    "view",
    "export",
    "practice workbench",
    "session",
    "cli",
    "tests",
];

fn rank(module: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.split(' ').any(|own| own == module))
}

/// The first name of each path that starts from the root of the crate, in code that lies `depth` modules below it.
fn imported(code: &str, depth: usize) -> Vec<&str> {
    let roots = ["crate::".to_owned(), "super::".repeat(depth)];
    let after_root = roots.iter().flat_map(|root| code.split(root.as_str()).skip(1).collect::<Vec<_>>());
    after_root.flat_map(first_names).collect()
}

/// `a` for `a::b`, and `a` and `c` for `{a::b, c::{d, e}}`.
fn first_names(paths: &str) -> Vec<&str> {
    let name = |start: usize| paths[start..].trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next();
    let (mut names, mut depth) = (Vec::from_iter(name(0)), 0);
    for (index, c) in paths.char_indices() {
        depth += i32::from(c == '{') - i32::from(c == '}');
        match (depth, c) {
            (..=0, _) => break,
            (1, '{' | ',') => names.extend(name(index + 1)),
            _ => {}
        }
    }
    names.retain(|name| !name.is_empty());
    names
}

/// What the code of `layer` imports but must not. A re-export of the root counts too, since it hides its layer.
fn forbidden<'a>(layer: &str, code: &'a str, depth: usize) -> Vec<&'a str> {
    let is_allowed =
        |name: &str| name == layer || name == "say" || rank(name).is_some_and(|own| Some(own) < rank(layer));
    imported(code, depth).into_iter().filter(|name| !is_allowed(name)).collect()
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

#[test]
fn each_layer_imports_only_those_before_it() {
    let (root, mut wrong) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), Vec::new());
    for file in files(&root).iter().filter(|file| file.extension().is_some_and(|ending| ending == "rs")) {
        let path = file.strip_prefix(&root).unwrap().with_extension("");
        let modules: Vec<_> = path.iter().map(|name| name.to_str().unwrap()).filter(|&name| name != "mod").collect();
        if !matches!(modules[..], ["lib" | "main"]) {
            assert!(rank(modules[0]).is_some(), "{} is in no layer", file.display());
            let code = fs::read_to_string(file).unwrap();
            let names = forbidden(modules[0], &code, modules.len());
            wrong.extend(names.iter().map(|name| format!("{} imports {name}", path.display())));
        }
    }
    assert_eq!(wrong, [""; 0]);
}

#[test]
fn an_import_from_a_later_layer_is_seen_however_it_is_written() {
    let code = "use crate::term::Term; use super::rule::Frame; use crate::{say, view::{a, base}, Options};
        use super::super::languages::LANGUAGES; fn f() { crate::export::write() }";
    assert_eq!(forbidden("engine", code, 2), ["view", "Options", "export", "languages"]);
    assert_eq!(forbidden("practice", "use crate::workbench::Verdict;", 2), ["workbench"]);
}
