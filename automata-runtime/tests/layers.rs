//! The runtime is built in layers, and no layer names one above it.

use std::fs;
use std::path::Path;

/// From the bottom up. Every other module is part of the public interface, which is the top.
const LAYERS: [&[&str]; 4] = [&["compat", "status", "text"], &["tables"], &["kernel"], &["engine"]];

fn layer(module: &str) -> usize {
    LAYERS.iter().position(|modules| modules.contains(&module)).unwrap_or(LAYERS.len())
}

/// The first segment of each path in `source` that begins at the crate's root. `depth` is the
/// number of `super`s that lead there.
fn named_from_root(source: &str, depth: usize) -> Vec<String> {
    let code: String = source.lines().flat_map(|line| line.split("//").next()).collect();
    let code = code.replace(&"super::".repeat(depth), "crate::");
    let mut names = Vec::new();
    for path in code.split("crate::").skip(1) {
        match path.strip_prefix('{') {
            Some(list) => names.extend(entries(list).map(first_segment)),
            None => names.push(first_segment(path)),
        }
    }
    names
}

/// The entries of a list that goes on to its closing brace, such as `a::{b, c}, d}`.
fn entries(list: &str) -> impl Iterator<Item = &str> {
    let mut open = 1;
    let length = list.find(|c| {
        open += i32::from(c == '{') - i32::from(c == '}');
        open == 0
    });
    let mut nested = 0;
    let entries = list[..length.unwrap_or(list.len())].split(move |c| {
        nested += i32::from(c == '{') - i32::from(c == '}');
        c == ',' && nested == 0
    });
    entries.filter(|entry| !entry.trim().is_empty())
}

fn first_segment(path: &str) -> String {
    path.trim_start().chars().take_while(|&c| c.is_alphanumeric() || "_*".contains(c)).collect()
}

/// Adds what `path`, a file or a folder `depth` modules below the root, names above `own`.
fn inspect(path: &Path, depth: usize, own: usize, faults: &mut Vec<String>) {
    if !path.is_dir() {
        let names = named_from_root(&fs::read_to_string(path).unwrap(), depth);
        let above = names.into_iter().filter(|name| layer(name) > own);
        return faults.extend(above.map(|name| format!("{} names `{name}`", path.display())));
    }
    for entry in fs::read_dir(path).unwrap() {
        let path = entry.unwrap().path();
        inspect(&path, depth + usize::from(!path.ends_with("mod.rs")), own, faults);
    }
}

#[test]
fn no_layer_names_one_above_it() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut faults = Vec::new();
    for module in LAYERS.concat() {
        let folder = source.join(module);
        let path = if folder.is_dir() { folder } else { folder.with_extension("rs") };
        inspect(&path, 1, layer(module), &mut faults);
    }
    assert_eq!(faults, [""; 0]);
}

#[test]
fn every_form_of_path_is_seen() {
    let source = "use crate::{Run, tables::{self, Dfa},\n text,\n};
                  use super::super::lexer::Item; // crate::comment
                  use super::sibling;
                  use crate::*;
                  fn f() { crate::search::find() }";
    assert_eq!(named_from_root(source, 2), ["Run", "tables", "text", "lexer", "*", "search"]);
}
