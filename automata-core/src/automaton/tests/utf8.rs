//! The byte form of an automaton over characters, against the standard library's UTF-8.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::naive::{Automaton, equivalent_states};
use super::{budget, config, labels, nfas_over};
use crate::automaton::*;

/// Where encodings change their length or a leading byte, and places that are aligned with nothing.
const ENDS: &[u32] = &[
    0, 0x41, 0x7F, 0x80, 0xBF, 0xC0, 0xE9, 0x7FF, 0x800, 0x83F, 0xFFF, 0x1000, 0x20AC, 0xD000,
    0xD7FF, 0xE000, 0xFFFF, 0x1_0000, 0x1_F600, 0x3_FFFF, 0x4_0000, 0x10_0000, 0x10_FFFE,
    0x10_FFFF,
];

fn character_dfas() -> impl Strategy<Value = Dfa> {
    let labels = labels(ENDS).prop_map(|set| set.intersection(&Kind::Chars.universe()));
    nfas_over(labels).prop_map(|nfa| minimal_dfa(&nfa, &mut budget()).unwrap())
}

fn read(dfa: &Dfa, state: DfaId, bytes: &[u8]) -> DfaId {
    bytes.iter().fold(state, |state, &byte| dfa.step(&state, byte.into()))
}

fn assert_same_step(chars: &Dfa, bytes: &Dfa, state: DfaId, c: char) {
    let reached = read(bytes, state, c.encode_utf8(&mut [0; 4]).as_bytes());
    assert_eq!(reached, chars.step(&state, c.into()), "{c:?} from {state:?}");
}

/// Every byte that keeps `bytes` alive must keep the text well-formed, and a state must be between
/// characters exactly when the text is.
fn assert_only_utf8(chars: &Dfa, bytes: &Dfa) {
    let mut pending: Vec<_> = chars.ids().map(|state| (state, Vec::new())).collect();
    let mut seen = BTreeSet::new();
    while let Some((state, begun)) = pending.pop() {
        for byte in 0..=u8::MAX {
            let next = read(bytes, state, &[byte]);
            if next == DfaId::DEAD {
                continue;
            }
            let text = [&begun[..], &[byte]].concat();
            let error = std::str::from_utf8(&text).err();
            assert_eq!(error.and_then(|error| error.error_len()), None, "{text:X?}");
            assert_eq!(error.is_none(), next.index() < chars.states(), "{text:X?}");
            // After the second byte, only the first and the length decide what may follow.
            if error.is_some() && seen.insert((next, text[0], text.len())) {
                pending.push((next, text));
            }
        }
    }
}

proptest! {
    #![proptest_config(config(64))]

    #[test]
    fn bytes_lead_where_their_character_does(chars in character_dfas(), others: [char; 16]) {
        let bytes = encoded(&chars);
        let near = ENDS.iter().flat_map(|&end| [end.saturating_sub(1), end, end + 1]);
        for c in near.filter_map(char::from_u32).chain(others) {
            chars.ids().for_each(|state| assert_same_step(&chars, &bytes, state, c));
        }
        let (whole, inner) = bytes.accepting.split_at(chars.states());
        assert!(bytes.start == chars.start && whole == chars.accepting && !inner.contains(&true));
    }

    #[test]
    fn the_encoding_is_minimal(chars in character_dfas()) {
        let bytes = encoded(&chars);
        assert_eq!(equivalent_states(&bytes), None);
        assert_eq!(bytes.explore(&Vec::from_iter(0..256)).len(), bytes.states());
    }

    #[test]
    fn ill_formed_utf8_is_refused(chars in character_dfas()) {
        assert_only_utf8(&chars, &encoded(&chars));
        // A searcher also moves on the symbols that no label names.
        let searcher = leftmost_longest(&chars, &mut budget()).unwrap();
        assert_only_utf8(&searcher, &encoded(&searcher));
    }
}

#[test]
fn every_character_of_a_ragged_class_is_encoded() {
    let letters = ('\0'..=char::MAX).filter(|c| c.is_alphabetic()).map(|c| (c.into(), c.into()));
    let nfa = Nfa::symbol(SymbolSet::from_ranges(letters.collect()).into());
    let bytes = encoded(&minimal_dfa(&nfa, &mut budget()).unwrap());
    for c in '\0'..=char::MAX {
        let reached = read(&bytes, bytes.start, c.encode_utf8(&mut [0; 4]).as_bytes());
        assert_eq!(bytes.accepts_at(reached), c.is_alphabetic(), "{c:?}");
    }
}

fn encoded(chars: &Dfa) -> Dfa {
    encode_utf8(chars, usize::MAX, &mut budget()).unwrap().unwrap()
}
