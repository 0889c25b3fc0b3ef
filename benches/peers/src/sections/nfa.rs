//! NFAs from model checking, built as `nfa!` tables.

use super::Section;
use crate::{
    Result,
    inputs::{Data, read},
    options::Options,
    report::Table,
    scratch::{Dependency, Scratch, show},
    timbuk::Nfa,
};
use std::path::PathBuf;

pub const SECTION: Section =
    Section { name: "nfa", rows: |data| Ok(files(data)?.into_iter().map(|f| f.0).collect()), run };

fn files(data: &Data) -> Result<Vec<(String, PathBuf)>> {
    let name = |path: &PathBuf| path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    Ok(data.files("nfa", "timbuk")?.into_iter().map(|path| (name(&path), path)).collect())
}

fn run(options: &Options) -> Result {
    let mut files = files(&options.data)?;
    files.retain(|(name, _)| options.wants_row(name));
    if files.is_empty() {
        if options.wants_row("") {
            println!("\nNo NFAs were built: AUTOMATA_DATA names no folder with nfa/*.timbuk.");
        }
        return Ok(());
    }
    let columns = ["file", "NFA", "subsets", "minimal DFA", "`STATES`", "build"];
    let note = "Debug builds with default limits. The sizes come from a naive construction here.";
    let mut table = Table::new("NFAs from model checking", note, &columns);
    let scratch = Scratch::warm(Dependency::Ours, "debug")?;
    for (name, path) in files {
        let cells = Nfa::parse(&read(&path)?).and_then(|nfa| measure(&nfa, &scratch, options));
        table.row(&name, &cells.map_err(|error| format!("{}: {error}", path.display()))?);
    }
    Ok(())
}

fn measure(nfa: &Nfa, scratch: &Scratch, options: &Options) -> Result<Vec<String>> {
    // Calling `accepts` makes the compiler emit the tables.
    let source = format!(
        "use automata_runtime::prelude::*;
        nfa! {{ #[automaton(allow(unreachable))] pub M {{\n{}}} }}
        fn main() {{
            std::hint::black_box(M::accepts(&std::env::args().collect::<String>()));
            print!(\"{{}}\", M::STATES);
        }}",
        nfa.rows(),
    );
    let time = scratch.build(&source, options.limit)?;
    let states = if time.is_some() { scratch.run(&[])? } else { String::new() };
    let (subsets, minimal) = nfa.sizes();
    if time.is_some() && states != minimal.to_string() {
        return Err(format!("STATES is {states}, but the minimal DFA has {minimal}").into());
    }
    let mut cells = [nfa.states(), subsets, minimal].map(|size| size.to_string()).to_vec();
    cells.extend([states, show(time, options.limit)]);
    Ok(cells)
}
