//! Searches in the manner of rebar: what each one counts, and where.

// An item whose DFA is too large warns by way of this lint.
#![allow(deprecated)]
#![allow(dead_code, reason = "the cases come from a file, and need not be of every kind")]

use crate::{race::Answer, sample::Sample};
use automata_runtime::{Captures, Regex, nfa};

pub struct Case {
    pub name: &'static str,
    pub pattern: &'static str,
    pub unicode: bool,
    /// Whether each line is searched on its own.
    pub per_line: bool,
    pub work: Work,
    pub haystack: Haystack,
    pub ours: fn(&Sample, Work) -> Answer,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Work {
    /// Whether there is a match.
    Any,
    /// Where each match is.
    Spans,
    /// Where each group of each match is.
    Groups,
}

pub enum Haystack {
    /// So many copies of this.
    Text(&'static str, usize),
    /// A file of the data folder or a kind of text in `<…>`, and how many of its lines.
    File(&'static str, Option<usize>),
}

include!(concat!(env!("OUT_DIR"), "/searches.rs"));

trait View: AsRef<Self> {
    fn of(sample: &Sample) -> &Self;
}

impl View for str {
    fn of(sample: &Sample) -> &str {
        sample.text()
    }
}

impl View for [u8] {
    fn of(sample: &Sample) -> &[u8] {
        sample.bytes()
    }
}

fn ours<R: Regex<Text: View>>(sample: &Sample, work: Work) -> Answer {
    let text = R::Text::of(sample);
    match work {
        Work::Any => R::is_match(text).into(),
        Work::Spans => Answer::of_matches(R::find_iter(text)),
        Work::Groups => {
            let mut answer = Answer::default();
            for found in R::captures_iter(text) {
                answer.record_groups((0..R::GROUPS).map(|group| found.span(group)));
            }
            answer
        }
    }
}
