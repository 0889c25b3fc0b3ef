//! Takes log lines apart: `cargo run --release --example logs -- FILE`.
//!
//! It knows a web server's access log, syslog, and lines that begin with a date and a level. Each
//! becomes a row of time, kind and message, with IPv4 addresses masked. Without a file it reads a
//! built-in sample.

mod text_file;

use std::fmt::Write;
use std::process::ExitCode;

use automata_runtime::prelude::*;

nfa! {
    alphabet char;

    /// The common and combined formats of Apache and nginx.
    regex Access = r#"(?x) ^ (?<client>\S+) \ \S+ \ \S+ \ \[ (?<time>[^\]]+) \]
        \ " (?<request>(?:[^"\\]|\\.)*) " \ (?<status>[0-9]{3}) \b"#;

    /// RFC 3164, as `/var/log/syslog` has it.
    regex Syslog = r"(?x) ^ (?<time>[A-Z][a-z]{2} \ +[0-9]{1,2} \ [0-9:]{8})
        \ \S+ \ (?<program>[^\s:\[]+) (?:\[[0-9]+\])? : \s* (?<message>.*) $";

    /// What most programs write. Some end the line with a place in their source, in braces.
    regex Dated = r"(?x) ^ \[? (?<time>[0-9]{4}[-/][0-9]{2}[-/][0-9]{2} [T\s] [0-9][0-9:.,+Z-]*) \]?
        \s+ \[? (?<level>\w+) \]? :? \s+ (?<message>.*?) (?:\ \{ (?<place>[^{}]*) \})? $";

    regex LineBreak = r"\r\n|\r|\n";
    regex Address = r"\b(?<network>[0-9]{1,3}\.[0-9]{1,3})(?:\.[0-9]{1,3}){2}\b";
}

const SAMPLE: &str = r#"192.0.2.7 - - [10/Oct/2026:13:55:36 +0000] "GET /a?q=\"é\" HTTP/1.1" 200 2326
Oct  9 22:14:15 gateway sshd[4721]: Failed password from 198.51.100.23 port 4222
2026-10-10T13:55:37.120Z [WARN] queue {jobs} is full {src/pool.rs:88}
"#;

/// The time, the kind and the message of a line.
fn parts(line: &str) -> Option<(&str, &str, String)> {
    if let Some(AccessCaptures { client, time, request, status, .. }) = Access::captures(line) {
        return Some((time, status, format!("{request} from {client}")));
    }
    if let Some(found) = Syslog::captures(line) {
        return Some((found.time, found.program, found.message.to_owned()));
    }
    let DatedCaptures { time, level, message, place, .. } = Dated::captures(line)?;
    let place = place.map(|place| format!(" at {place}")).unwrap_or_default();
    Some((time, level, format!("{message}{place}")))
}

fn tabulate(text: &str) -> Result<String, String> {
    let mut table = String::new();
    let mut strangers = Vec::new();
    for (line, number) in LineBreak::split(text).zip(1..) {
        match parts(line.trim()) {
            Some((time, kind, message)) => {
                let masked = Address::replace_all(&message, "$network.x.x");
                writeln!(table, "{time}\t{kind}\t{masked}").map_err(|error| error.to_string())?;
            }
            None if line.trim().is_empty() => {}
            None => strangers.push(number),
        }
    }
    match strangers.first() {
        Some(_) if table.is_empty() => return Err("no line is in a known format".into()),
        Some(first) => {
            eprintln!("lines in no known format: {}, from line {first}", strangers.len())
        }
        None => {}
    }
    Ok(table)
}

fn main() -> ExitCode {
    text_file::run(SAMPLE, tabulate)
}

#[test]
fn each_format_becomes_a_row() {
    let rows = [
        "10/Oct/2026:13:55:36 +0000\t200\tGET /a?q=\\\"é\\\" HTTP/1.1 from 192.0.x.x",
        "Oct  9 22:14:15\tsshd\tFailed password from 198.51.x.x port 4222",
        "2026-10-10T13:55:37.120Z\tWARN\tqueue {jobs} is full at src/pool.rs:88",
    ];
    for line_break in ["\n", "\r\n", "\r"] {
        let table = tabulate(&SAMPLE.replace('\n', line_break)).unwrap();
        assert_eq!(Vec::from_iter(table.lines()), rows);
    }
    assert!(tabulate("hello").is_err());
}
