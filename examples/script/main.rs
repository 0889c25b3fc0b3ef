//! Lexes a small scripting language: `cargo run --example script [-- FILE]`.
//!
//! Without a file it reads a built-in sample, and then one with a mistake.

mod lexer;
#[cfg(test)]
mod tests;

use std::fmt::Write as _;
use std::io::Write;
use std::ops::Range;
use std::path::Path;
use std::process::ExitCode;

const SAMPLE: &str = r##"/* Comments /* nest */ here. */
let path = r#"C:\"quoted""#;
for i in 1..20u8 {
    say("row ${i * 2.5f32} of ${count({ "${path}!" })}\n", 0xFF.min(7), 3.);
}
"##;

const MISTAKEN: &str = "let small = 1u8;\nlet größe = 300u8;\n";

/// A line and a column, both from 1. Columns count characters.
#[derive(Clone, Copy)]
struct Place {
    line: usize,
    column: usize,
}

impl Place {
    const FIRST: Self = Self { line: 1, column: 1 };

    /// The place after the `range` of `source`, which begins here. A line ends with LF, CR or both.
    fn after(mut self, source: &str, range: Range<usize>) -> Self {
        let mut after_cr = source[..range.start].ends_with('\r');
        for symbol in source[range].chars() {
            self = match symbol {
                '\n' if after_cr => self,
                '\n' | '\r' => Self { line: self.line + 1, column: 1 },
                _ => Self { column: self.column + 1, ..self },
            };
            after_cr = symbol == '\r';
        }
        self
    }
}

/// A line for each token, or the first mistake.
fn list(source: &str) -> Result<String, String> {
    let source = source.strip_prefix('\u{FEFF}').unwrap_or(source);
    let tokens = lexer::tokenize(source).map_err(|mistake| {
        let Place { line, column } = Place::FIRST.after(source, 0..mistake.offset);
        format!("line {line}, column {column}: {}", mistake.message)
    })?;
    let mut listing = String::new();
    let mut place = Place::FIRST;
    let mut counted = 0;
    for (token, offset) in tokens {
        place = place.after(source, counted..offset);
        counted = offset;
        _ = writeln!(listing, "{:3}:{:<3} {token:?}", place.line, place.column);
    }
    Ok(listing)
}

fn list_file(path: &Path) -> Result<String, String> {
    let bytes = std::fs::read(path).map_err(|error| error.to_string())?;
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, ..] | [_, 0, ..] = bytes[..] {
        return Err("this looks like UTF-16 or UTF-32; save it as UTF-8".into());
    }
    list(std::str::from_utf8(&bytes).map_err(|error| format!("{error}; save it as UTF-8"))?)
}

fn main() -> ExitCode {
    let listing = match std::env::args_os().nth(1) {
        None => list(SAMPLE).map(|listing| {
            let report = list(MISTAKEN).unwrap_or_else(|mistake| mistake);
            format!("{listing}\n{MISTAKEN}{report}\n")
        }),
        Some(path) => {
            let path = Path::new(&path);
            list_file(path).map_err(|error| format!("{}: {error}", path.display()))
        }
    };
    let print = |text: String| std::io::stdout().write_all(text.as_bytes());
    if let Err(error) = listing.and_then(|text| print(text).map_err(|error| error.to_string())) {
        eprintln!("{error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
