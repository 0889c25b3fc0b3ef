//! Counts the tokens of a JSON document: `cargo run --release --example json_tokens -- FILE`.
//!
//! Without a file it reads a built-in sample.

mod text_file;

use std::collections::BTreeMap;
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

fn summarize(text: &str) -> Result<String, String> {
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
    text_file::run(SAMPLE, summarize)
}
