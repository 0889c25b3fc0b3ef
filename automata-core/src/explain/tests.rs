//! Random tables, whose every stage on show must accept the same words.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::grid::Grid;
use super::*;
use crate::automaton::{Kind, NfaId, SymbolSet, epsilon_closures, minimal_dfa};

/// An NFA over the symbols 0 and 1 in which only the first `rows` states may start or accept.
fn random_nfa(rng: &mut Rng, rows: u32) -> Nfa {
    let states = rows + rng.u32(..7);
    let mut nfa = Nfa { states: states as usize, starts: vec![NfaId(0)], ..Nfa::default() };
    nfa.starts.extend((1..rows).filter(|_| rng.u8(..4) == 0).map(NfaId));
    nfa.accepts.extend((0..rows).filter(|_| rng.bool()).map(NfaId));
    let labels = [0, 1].map(|symbol| Some(nfa.add_label(SymbolSet::single(symbol))));
    for _ in 0..rng.u32(..states * 3) {
        let label = labels.get(rng.usize(..4)).copied().flatten();
        nfa.add_edge(NfaId(rng.u32(..states)), label, NfaId(rng.u32(..states)));
    }
    nfa
}

/// Runs a grid as a reader of its table would.
fn accepts(grid: &Grid, word: &[u32]) -> bool {
    let follow = |set: &BTreeSet<usize>, symbol: Option<u32>| -> BTreeSet<usize> {
        let column = grid.columns.iter().position(|column| match (column, symbol) {
            (Some(set), Some(symbol)) => set.contains(symbol),
            (column, symbol) => column.is_none() && symbol.is_none(),
        });
        column
            .into_iter()
            .flat_map(|c| set.iter().flat_map(move |&s| &grid.cells[s][c]))
            .copied()
            .collect()
    };
    let close = |set| grid.states.iter().fold(set, |set, _| &set | &follow(&set, None));
    let starts = (0..grid.states.len()).filter(|&state| grid.states[state].start).collect();
    let end = word.iter().fold(close(starts), |set, &symbol| close(follow(&set, Some(symbol))));
    end.iter().any(|&state| grid.states[state].accepting)
}

#[test]
fn every_stage_keeps_the_language() {
    let (mut rng, alphabet) = (Rng::with_seed(7), &Alphabet::new(Kind::Bytes));
    for _ in 0..300 {
        let rows = ["A", "B", "C"][..rng.usize(1..=3)].to_vec();
        let source = &random_nfa(&mut rng, rows.len() as u32);
        let budget = &mut Budget::new(Budget::DEFAULT_STATES);
        let (dfa, tokens) = (&minimal_dfa(source, budget).unwrap(), Vec::new());
        let subject = Subject { name: "M", alphabet, source, rows, dfa, as_written: false, tokens };

        let Source { nfa, grid } = Source::new(&subject, budget).unwrap();
        let free = grid.without_epsilons(&epsilon_closures(&nfa, budget).unwrap(), budget).unwrap();
        let minimal = Grid::of_minimal(&subject, dfa, budget).unwrap();
        // The bits of a number below its highest give every word of up to four symbols.
        for number in 1..32_u32 {
            let word: Vec<_> = (0..number.ilog2()).map(|bit| number >> bit & 1).collect();
            let end = word.iter().fold(dfa.start, |s, &c| dfa.row(s)[dfa.classes.class_of(c)]);
            let verdicts = [&grid, &free, &minimal].map(|grid| accepts(grid, &word));
            assert_eq!(verdicts, [dfa.accepts_at(end); 3], "{word:?} in {source:?}");
        }
        assert!(!explain(&subject).steps.contains("too large"), "{source:?}");
    }
}
