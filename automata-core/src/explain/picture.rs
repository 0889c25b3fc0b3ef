//! What every drawing shows: the states, and one arrow for each pair that moves join.

use super::grid::{Grid, State};
use super::source::Source;
use super::{MOST_STATES, Subject, bounded};
use crate::automaton::{Alphabet, Budget, Limit};

/// With the start arrows, this stays within the 500 edges that Mermaid draws by default.
const MOST_ARROWS: usize = 400;

pub enum Picture {
    /// It has at least one state.
    Graph { states: Vec<State>, arrows: Vec<Arrow> },
    /// Why there is no graph.
    Note(String),
}

pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub label: String,
}

impl Picture {
    /// A table as it was written, and anything else as its minimal DFA.
    pub fn of(subject: &Subject, source: Option<&Source>) -> Self {
        let graph = if subject.rows.is_empty() {
            bounded(|b| {
                Self::graph(&Grid::of_minimal(subject, subject.dfa, b)?, subject.alphabet, b)
            })
        } else {
            source.and_then(|source| bounded(|b| Self::graph(&source.grid, subject.alphabet, b)))
        };
        graph.unwrap_or_else(|| {
            Self::Note(format!(
                "This machine is too large to draw. \
                 A picture holds at most {MOST_STATES} states and {MOST_ARROWS} arrows."
            ))
        })
    }

    fn graph(grid: &Grid, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, Limit> {
        if grid.states.is_empty() {
            return Ok(Self::Note("This machine accepts nothing, so it has no states.".to_owned()));
        }
        let mut arrows = Vec::new();
        for from in 0..grid.states.len() {
            for (to, columns) in grid.arrows(from) {
                arrows.push(Arrow { from, to, label: grid.label(&columns, alphabet, budget)? });
            }
            if arrows.len() > MOST_ARROWS {
                return Err(Limit::NfaSize(MOST_ARROWS));
            }
        }
        Ok(Self::Graph { states: grid.states.clone(), arrows })
    }
}

impl State {
    /// The lines of text inside its circle.
    pub fn lines(&self) -> impl Iterator<Item = &str> {
        [&*self.name].into_iter().chain(self.token.as_deref())
    }
}
