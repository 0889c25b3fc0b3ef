//! Automata to DOT, Mermaid and Markdown.

use crate::automaton::{Alphabet, Dfa, Nfa};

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
    Explanation {
        dot: subject.name.into(),
        mermaid: String::new(),
        steps: String::new(),
        rustdoc: String::new(),
    }
}
