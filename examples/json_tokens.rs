//! Counts the tokens of a JSON document: `cargo run --release --example json_tokens -- FILE`.
//!
//! Without a file it reads a built-in sample.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use automata_runtime::prelude::*;

nfa! {
    alphabet char;

    let Digit = '0'..='9';
    let Escape = '\\' regex(r#"["\\/bfnrt]|u[0-9A-Fa-f]{4}"#);
    let Unescaped = any - ('"' | '\\' | '\0'..='\x1F');

    /// The tokens of RFC 8259.
    #[derive(PartialOrd, Ord)]
    enum Token {
        BeginObject = '{',
        EndObject = '}',
        BeginArray = '[',
        EndArray = ']',
        Colon = ':',
        Comma = ',',
        True = "true",
        False = "false",
        Null = "null",
        Number = '-'? ('0' | '1'..='9' Digit*) ('.' Digit+)? (('e' | 'E') ('+' | '-')? Digit+)?,
        String = '"' (Unescaped | Escape)* '"',
        #[automaton(skip)]
        Space = (' ' | '\t' | '\r' | '\n')+,
    }
}

const SAMPLE: &str = r#"{"probe": "Ω-7", "readings": [21.5, -4e2, null], "calibrated": true}"#;

fn read(path: &Path) -> Result<String, String> {
    let bytes = std::fs::read(path).map_err(|error| error.to_string())?;
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, ..] | [_, 0, ..] = bytes[..] {
        return Err("this looks like UTF-16 or UTF-32; save it as UTF-8".into());
    }
    String::from_utf8(bytes).map_err(|error| format!("{error}; save it as UTF-8"))
}

fn summarize(text: &str) -> Result<String, String> {
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    let mut counts = BTreeMap::new();
    for item in Token::lex(text) {
        let (token, _) = item.map_err(|error| {
            let (before, rest) = text.split_at(error.span().start);
            // A lexer is a machine too, and `check` tells what spoiled the token that began here.
            let why = Token::check(rest).err().map(|why| why.to_string()).unwrap_or_default();
            format!("line {}: {error}; counting from there, {why}", before.split('\n').count())
        })?;
        *counts.entry(token).or_insert(0) += 1;
    }
    let total = format!("{} tokens\n", counts.values().sum::<usize>());
    Ok(counts.iter().fold(total, |text, (token, count)| text + &format!("{count:8} {token:?}\n")))
}

fn main() -> ExitCode {
    let summary = match std::env::args_os().nth(1) {
        None => summarize(SAMPLE),
        Some(path) => read(path.as_ref())
            .and_then(|text| summarize(&text))
            .map_err(|error| format!("{}: {error}", path.to_string_lossy())),
    };
    let print = |text: String| std::io::stdout().write_all(text.as_bytes());
    match summary.and_then(|text| print(text).map_err(|error| error.to_string())) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
