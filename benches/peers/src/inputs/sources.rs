//! Source code from a folder that the environment names, or else generated.

use super::{Data, MEGABYTE, long, read};
use crate::Result;
use std::{env, fs, path::Path};

/// The variable that names a folder, and the extension of its files.
pub type Kind = (&'static str, &'static str);

pub const RUST: Kind = ("AUTOMATA_RUST", "rs");
pub const PYTHON: Kind = ("AUTOMATA_PYTHON", "py");

impl Data {
    /// Files taken evenly from the folder, each passed through `edit`. More than about a megabyte
    /// would not stay in the caches.
    pub fn source(
        &self,
        (variable, extension): Kind,
        edit: fn(String) -> String,
    ) -> Result<String> {
        let Some(folder) = env::var_os(variable) else { return long::code(self).map(edit) };
        let mut files = Vec::new();
        read_all(Path::new(&folder), extension, &mut files)?;
        let files: Vec<_> = files.into_iter().map(edit).collect();
        let stride = files.iter().map(String::len).sum::<usize>().div_ceil(MEGABYTE);
        if stride == 0 {
            let folder = folder.display();
            return Err(format!("{variable} names {folder}, which has no *.{extension}").into());
        }
        Ok(files.into_iter().step_by(stride).collect())
    }
}

fn read_all(folder: &Path, extension: &str, files: &mut Vec<String>) -> Result {
    let entries = fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    for path in paths {
        if path.is_dir() {
            read_all(&path, extension, files)?;
        } else if path.extension().is_some_and(|found| found == extension) {
            files.push(read(&path)?);
        }
    }
    Ok(())
}
