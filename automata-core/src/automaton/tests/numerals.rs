//! The numerals of a range, against the standard library's conversions.

use crate::automaton::{Budget, Dfa, Notation, Reading, minimal_dfa};

fn accepts(dfa: &Dfa, word: &[u8]) -> bool {
    let step = |state, &byte: &u8| dfa.row(state)[dfa.classes.class_of(byte.into())];
    dfa.accepts_at(word.iter().fold(dfa.start, step))
}

/// The ways to write `value`, some with leading zeros.
fn spellings(Notation { reading, width, signed }: Notation, value: i128) -> Vec<Vec<u8>> {
    let little = value.to_le_bytes()[..width as usize].to_vec();
    let above = value >> (8 * width - u32::from(signed));
    let fits = above == 0 || (signed && above == -1);
    match reading {
        Reading::Decimal => vec![format!("{value}").into(), format!("{value:+07}").into()],
        Reading::Hex if value >= 0 => {
            vec![format!("{value:x}").into(), format!("{value:06X}").into()]
        }
        Reading::Le if fits => vec![little],
        Reading::Be if fits => vec![little.into_iter().rev().collect()],
        Reading::Varint if value >= 0 => {
            let least = (i128::BITS - value.leading_zeros()).div_ceil(7).max(1);
            let group =
                |i: u32, all: u32| (value >> (7 * i)) as u8 & 0x7F | u8::from(i + 1 < all) << 7;
            [least, least + 2].map(|all| (0..all).map(|i| group(i, all)).collect()).into()
        }
        _ => Vec::new(),
    }
}

#[test]
fn a_numeral_is_within_a_range_just_when_its_value_is() {
    let mut random = fastrand::Rng::with_seed(11);
    let mut inside = 0;
    for round in 0..300 {
        let reading = Reading::ALL[round % Reading::ALL.len()];
        let notation = Notation { reading, width: random.u32(1..=8), signed: random.bool() };
        let mut value = || random.i128(-(1 << 62)..1 << 64) >> random.u32(..64);
        let ends = [value(), value()];
        let range = ends[0].min(ends[1])..=ends[0].max(ends[1]);
        let budget = &mut Budget::new(Budget::DEFAULT_STATES);
        let within = notation.within(range.clone(), budget).unwrap();
        let within = minimal_dfa(&within, budget).unwrap();
        let all = notation.all(budget).unwrap();
        let all = minimal_dfa(&all, budget).unwrap();

        let near = ends.into_iter().chain([0]).flat_map(|end| end - 300..end + 300);
        for value in near.chain((0..100).map(|_| value())) {
            for word in spellings(notation, value) {
                assert!(accepts(&all, &word), "{notation:?} {value}");
                assert_eq!(
                    accepts(&within, &word),
                    range.contains(&value),
                    "{notation:?} {range:?} {value}"
                );
                inside += usize::from(range.contains(&value));
            }
        }
    }
    assert!(inside > 10_000);
}
