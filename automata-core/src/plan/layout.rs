//! A DFA with its states numbered as the runtime expects: by kind, so that a comparison tells which.

use std::ops::Range;

use super::{Codes, Ints};
use crate::automaton::{Dfa, DfaId, SymbolSet};

pub struct Layout {
    /// The class of each code.
    pub classes: Vec<u32>,
    pub width: usize,
    /// One row for each state.
    next: Vec<u32>,
    pub start: u32,
    /// The first state that can lead to acceptance.
    pub live: u32,
    pub accepting: Range<u32>,
    /// The accepting states from this one on have no transitions.
    pub first_final: u32,
    /// The DFA's state behind each number.
    pub origins: Vec<DfaId>,
    /// The number of each of the DFA's states.
    pub numbers: Vec<u32>,
}

pub struct Dense {
    pub states: usize,
    pub classes: Ints,
    pub offsets: Ints,
    pub columns: Ints,
}

impl Dense {
    /// From each code's class, and a row of `width` targets for each state.
    pub fn new(classes: &[u32], width: usize, rows: &[u32]) -> Self {
        let (states, columns): (_, &mut [u32]) = (rows.len() / width, &mut vec![0; rows.len()]);
        let mut cell = 0;
        while cell < rows.len() {
            columns[cell % width * states + cell / width] = rows[cell];
            cell += 1;
        }
        let offsets = classes.iter().map(|&class| class * states as u32).collect();
        Self { states, classes: Ints::new(classes), offsets, columns: Ints::new(columns) }
    }

    /// About how many bytes of Thumb code and data a loop over it takes.
    pub fn flash(&self) -> usize {
        72 + self.classes.bytes.len() + self.columns.bytes.len()
    }
}

impl Layout {
    /// The states of `dfa` from `whole_states` on are in the middle of a character.
    pub fn new(dfa: &Dfa, whole_states: usize, codes: &Codes) -> Self {
        let live = dfa.live();
        let mut kinds: [Vec<DfaId>; 5] = Default::default();
        for state in [DfaId::DEAD].into_iter().chain(dfa.ids()) {
            let kind = match (live[state.index()], state.index() < whole_states) {
                (false, _) => 0,
                (true, true) if !dfa.accepts_at(state) => 1,
                (true, true) if dfa.row(state).iter().any(|next| next.0 != 0) => 2,
                (true, true) => 3,
                (true, false) => 4,
            };
            kinds[kind].push(state);
        }
        let first = |kind: usize| kinds[..kind].iter().map(Vec::len).sum::<usize>() as u32;
        let origins = kinds.concat();
        let mut numbers = vec![0; origins.len()];
        for (state, number) in origins.iter().zip(0..) {
            numbers[state.index()] = number;
        }

        let mut next = vec![0; dfa.next.len()];
        let number_of: &[u32] = &numbers;
        for (&state, row) in origins.iter().zip(next.chunks_mut(dfa.classes.count)) {
            let (old, mut class) = (dfa.row(state), 0);
            while class < row.len() {
                row[class] = number_of[old[class].index()];
                class += 1;
            }
        }
        Self {
            classes: codes.classes(&dfa.classes),
            width: dfa.classes.count,
            next,
            start: numbers[dfa.start.index()],
            live: first(1),
            accepting: first(2)..first(4),
            first_final: first(3),
            origins,
            numbers,
        }
    }

    /// Every state, the dead one included.
    pub fn states(&self) -> Range<u32> {
        0..self.origins.len() as u32
    }

    /// The target for each class.
    pub fn row(&self, state: u32) -> &[u32] {
        &self.next[state as usize * self.width..][..self.width]
    }

    pub fn step(&self, state: u32, code: usize) -> u32 {
        self.row(state)[self.classes[code] as usize]
    }

    /// The codes on which `state` leads to a state that passes `test`.
    pub fn codes_to(&self, state: u32, test: impl Fn(u32) -> bool) -> SymbolSet {
        let (row, mut set) = (self.row(state), SymbolSet::default());
        for (&class, code) in self.classes.iter().zip(0..) {
            if test(row[class as usize]) {
                set.push(code, code);
            }
        }
        set
    }

    pub fn dense(&self) -> Dense {
        Dense::new(&self.classes, self.width, &self.next)
    }
}
