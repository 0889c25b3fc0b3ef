//! Prepares every contestant that is compiled ahead of time.

mod languages;
mod native;
mod rust;
mod searches;

use std::{env, fs, io, path::PathBuf};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=native");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(out.join("languages.rs"), rust::source())?;
    fs::write(out.join("searches.rs"), searches::source()?)?;
    fs::write(out.join("native.rs"), native::build(&out)?)
}
