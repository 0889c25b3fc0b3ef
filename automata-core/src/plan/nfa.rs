//! An NFA as the masks and edge lists that step a set of states.
//!
//! A set has a bit for each state. For each class and each word of a set there are three masks:
//! the states that loop, those that lead to the next state, and those with an edge of neither kind.
//! Only the last kind is listed. For `0 -a-> 0`, `0 -a-> 1` and `1 -a-> 0`, the masks of `a` are
//! `0b01`, `0b01` and `0b10`, and the one edge on the list is that of state 1.

use super::{Codes, Ints};
use crate::automaton::{ClassedNfa, Kind, NfaId, SymbolSet};
use crate::lists::PushAll;

/// The masks of one class and word, in the order in which the runtime reads them.
const LOOPS: usize = 0;
const ADVANCES: usize = 1;
const LISTED: usize = 2;
const MASKS: usize = 3;

pub struct BitNfa {
    /// How many `u32`s hold a set.
    pub words: usize,
    pub starts: Ints,
    pub accepting: Ints,
    pub cuts: Ints,
    pub classes: Ints,
    pub epsilon: u32,
    pub masks: Ints,
    pub rows: Ints,
    pub edges: Ints,
}

impl BitNfa {
    pub fn new(ClassedNfa { nfa, classes, coverage }: &ClassedNfa, codes: &Codes) -> Self {
        let words = nfa.states.div_ceil(32);
        let set = |states: &[NfaId]| {
            let mut set = vec![0; words];
            states.iter().for_each(|state| set[state.index() / 32] |= 1 << (state.0 % 32));
            Ints::new(&set)
        };
        // ε is one more class, after the others.
        let epsilon = [classes.count as u32];
        let mut masks = vec![0; (classes.count + 1) * words * MASKS];
        let leaving = nfa.leaving();
        let mut rows = vec![0];
        let mut edges = Vec::new();
        for state in 0..nfa.states {
            for edge in leaving.of(state).iter().map(|&edge| &nfa.edges[edge as usize]) {
                let on: &[u32] = edge.label.map_or(&epsilon, |label| &coverage[label as usize]);
                let kind = match edge.to.index().checked_sub(state) {
                    Some(0) => LOOPS,
                    Some(1) => ADVANCES,
                    _ => LISTED,
                };
                for &class in on {
                    let word = class as usize * words + state / 32;
                    masks[word * MASKS + kind] |= 1 << (state % 32);
                }
                if kind == LISTED {
                    for &(low, high) in SymbolSet::of(on.iter().copied()).ranges() {
                        edges.push_all([low, high, edge.to.0]);
                    }
                }
            }
            rows.push(edges.len() as u32);
        }
        let (cuts, class_of): (Vec<_>, Vec<_>) = match codes.alphabet.kind {
            Kind::Chars => classes.intervals.iter().copied().unzip(),
            _ => (Vec::new(), codes.classes(classes)),
        };
        Self {
            words,
            starts: set(&nfa.starts),
            accepting: set(&nfa.accepts),
            cuts: Ints::new(&cuts),
            classes: Ints::new(&class_of),
            epsilon: epsilon[0],
            masks: Ints::new(&masks),
            rows: Ints::new(&rows),
            edges: Ints::new(&edges),
        }
    }
}
