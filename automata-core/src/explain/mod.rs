//! Automata to DOT, Mermaid and Markdown.
//!
//! Every automaton on show is first made a [`Grid`](grid::Grid), which is then printed as a table
//! or drawn as a [`Picture`]. Nothing here can fail: a part that is too large becomes a note.

mod dot;
mod grid;
mod label;
mod markdown;
mod mermaid;
mod picture;
mod source;
mod steps;
#[cfg(feature = "diagrams")]
mod svg;
#[cfg(test)]
mod tests;

use crate::automaton::{Alphabet, Budget, Dfa, Limit, Nfa};
use picture::Picture;
use source::Source;

/// The most states in a table or a picture.
const MOST_STATES: usize = 100;
/// The most work that one part of an explanation may take.
const MOST_WORK: usize = 10_000_000;

/// A machine to be explained.
pub struct Subject<'a> {
    pub name: &'a str,
    pub alphabet: &'a Alphabet,
    /// The automaton before any construction.
    pub source: &'a Nfa,
    /// The names of the first states of `source`: a table's rows. Empty for an expression.
    pub rows: Vec<&'a str>,
    /// The DFA that runs, over symbols: a `dfa!` table as written, and otherwise the minimal one.
    pub dfa: &'a Dfa,
    /// Whether `dfa` is a table as written, in which row `n` is state `n + 1`.
    pub as_written: bool,
    /// A lexer's variants, which the tags of `dfa` and the regions of `source` index.
    pub tokens: Vec<String>,
}

pub struct Explanation {
    pub dot: String,
    pub mermaid: String,
    pub steps: String,
    /// Markdown for the machine's page in rustdoc.
    pub rustdoc: String,
}

pub fn explain(subject: &Subject) -> Explanation {
    let source = bounded(|budget| Source::new(subject, budget));
    let picture = Picture::of(subject, source.as_ref());
    let blocks = steps::steps(subject, source.as_ref());
    let rustdoc = markdown::document("#", &blocks);
    #[cfg(feature = "diagrams")]
    let rustdoc = format!("# Transition graph\n\n{}\n\n{rustdoc}", svg::figure(&picture));
    Explanation {
        dot: dot::dot(subject.name, &picture),
        mermaid: mermaid::mermaid(&picture),
        steps: format!(
            "# {}\n\n{}",
            markdown::name(subject.name),
            markdown::document("##", &blocks)
        ),
        rustdoc,
    }
}

/// Builds one part on an allowance of its own, whatever `max_states` the machine was given.
fn bounded<T>(build: impl FnOnce(&mut Budget) -> Result<T, Limit>) -> Option<T> {
    Budget::new(MOST_STATES).attempt(MOST_STATES, MOST_WORK, build)
}

/// `1 state`, `2 states`.
fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `text`, cut short if it would crowd out everything else.
fn shorten(text: &str) -> String {
    const LONGEST: usize = 48;
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
