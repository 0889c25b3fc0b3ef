//! Each construction on random automata, against a simulation written from the definitions.
//!
//! `PROPTEST_CASES` and `PROPTEST_RNG_SEED` make a longer or a different run.

mod constructions;
mod naive;
mod numerals;
mod utf8;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::{Budget, Dfa, Nfa, NfaId, SymbolSet};

/// The symbols that small automata read. The last is in no label.
const SYMBOLS: [u32; 5] = [0, 1, 2, 3, 4];

fn config(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1971);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..Default::default() }
}

fn budget() -> Budget {
    Budget::new(Budget::DEFAULT_STATES)
}

/// Sets of up to two ranges between these `ends`, the empty set among them.
fn labels(ends: &'static [u32]) -> impl Strategy<Value = SymbolSet> {
    let range = (select(ends), select(ends)).prop_map(|(a, b)| (a.min(b), a.max(b)));
    prop_oneof![1 => vec(range.clone(), 0..=2), 3 => vec(range, 1)].prop_map(SymbolSet::from_ranges)
}

/// ε-NFAs with any number of starts, and with cycles, dead ends and unreachable states.
fn nfas_over(labels: impl Strategy<Value = SymbolSet>) -> impl Strategy<Value = Nfa> {
    let state = || 0..7_u32;
    let edges = vec((state(), prop::option::weighted(0.75, labels), state()), 0..18);
    let starts = prop_oneof![1 => vec(state(), 0..4), 3 => vec(state(), 1)];
    (1..=7_u32, starts, vec(state(), 1..3), edges).prop_map(|(states, starts, accepts, edges)| {
        let id = |state: u32| NfaId(state % states);
        let [starts, accepts] = [starts, accepts].map(|all| all.into_iter().map(id).collect());
        let mut nfa = Nfa { states: states as usize, starts, accepts, ..Nfa::default() };
        for (from, label, to) in edges {
            let label = label.map(|set| nfa.add_label(set));
            nfa.add_edge(id(from), label, id(to));
        }
        nfa
    })
}

fn nfas() -> impl Strategy<Value = Nfa> {
    nfas_over(labels(&SYMBOLS[..4]))
}

/// Partial DFAs with tags. Each state has copies, which are equivalent to it unless a stray
/// missing transition sets them apart; so there is much to merge, and much that nearly merges.
fn partial_dfas() -> impl Strategy<Value = Dfa> {
    let row = (vec(prop::option::weighted(0.75, 0..8_usize), 3), any::<bool>(), 0..5_u32);
    let copies = vec(prop::option::weighted(0.97, 0..3_usize), 8 * 3 * 3);
    (vec(row, 1..=8), copies).prop_map(|(rows, copies)| {
        let mut nfa = Nfa { states: rows.len() * 3, starts: vec![NfaId(0)], ..Nfa::default() };
        let mut tags = vec![0];
        for (state, (targets, accepting, tag)) in rows.iter().cycle().take(nfa.states).enumerate() {
            nfa.accepts.extend(accepting.then_some(NfaId(state as u32)));
            tags.push(tag / 4);
            for (symbol, (target, copy)) in targets.iter().zip(&copies[state * 3..]).enumerate() {
                let (Some(target), Some(copy)) = (target, copy) else { continue };
                let label = nfa.add_label(SymbolSet::single(symbol as u32));
                let to = copy * rows.len() + target % rows.len();
                nfa.add_edge(NfaId(state as u32), Some(label), NfaId(to as u32));
            }
        }
        Dfa { tags, ..Dfa::as_written(&nfa, &mut budget()).unwrap() }
    })
}
