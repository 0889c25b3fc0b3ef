//! An NFA as the masks and edge lists that step a set of states.

use super::{Codes, Ints};
use crate::automaton::{ClassedNfa, Kind, NfaId, SymbolSet};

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
        let epsilon = [classes.count as u32];
        let mut masks = vec![0; (classes.count + 1) * words * 3];
        let (leaving, mut rows, mut edges) = (nfa.leaving(), vec![0], Vec::new());
        for state in 0..nfa.states {
            for edge in leaving.of(state).iter().map(|&edge| &nfa.edges[edge as usize]) {
                let on: &[u32] = edge.label.map_or(&epsilon, |label| &coverage[label as usize]);
                // A loop, a step to the next state, or an edge to list.
                let kind = edge.to.index().wrapping_sub(state).min(2);
                for &class in on {
                    masks[(class as usize * words + state / 32) * 3 + kind] |= 1 << (state % 32);
                }
                if kind == 2 {
                    for &(low, high) in SymbolSet::of(on.iter().copied()).ranges() {
                        edges.extend([low, high, edge.to.0]);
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
