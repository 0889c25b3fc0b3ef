//! The `main` of the examples that read one text file.

use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

/// Prints what `report` makes of the file that the first argument names, or else of `sample`.
pub fn run(sample: &str, report: fn(&str) -> Result<String, String>) -> ExitCode {
    let result = match std::env::args_os().nth(1) {
        None => report(sample),
        Some(path) => read(path.as_ref())
            .and_then(|text| report(text.strip_prefix('\u{FEFF}').unwrap_or(&text)))
            .map_err(|error| format!("{}: {error}", path.to_string_lossy())),
    };
    let print = |text: String| std::io::stdout().write_all(text.as_bytes());
    match result.and_then(|text| print(text).map_err(|error| error.to_string())) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn read(path: &Path) -> Result<String, String> {
    let bytes = std::fs::read(path).map_err(|error| error.to_string())?;
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, ..] | [_, 0, ..] = bytes[..] {
        return Err("this looks like UTF-16 or UTF-32; save it as UTF-8".into());
    }
    String::from_utf8(bytes).map_err(|error| format!("{error}; save it as UTF-8"))
}
