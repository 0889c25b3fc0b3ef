//! Finds the states that are worth skipping through.

use std::cmp::Reverse;

use super::Layout;
use super::ranges::lane_ranges;
use super::weights::total_weight;
use crate::automaton::{SymbolSet, sort_by_key};

/// The ranges that the runtime tests at once.
const DEPTH: usize = 4;
const MOST_SETS: usize = 64;
const NO_SET: u8 = u8::MAX;

#[derive(Default)]
pub struct Loops {
    pub sets: Vec<u8>,
    pub ranges: Vec<u8>,
    pub members: Vec<u8>,
}

impl Loops {
    pub fn plan(layout: &Layout) -> Option<Self> {
        let (mut loops, mut known) = (Self::default(), Vec::new());
        for state in layout.states() {
            let looks = state >= layout.live && known.len() < MOST_SETS;
            let set = (looks && layout.row(state).contains(&state))
                .then(|| layout.codes_to(state, |next| next == state));
            let index = set.filter(|set| !set.is_empty()).map(|set| {
                known.iter().position(|other| *other == set).unwrap_or_else(|| {
                    loops.ranges.extend(lane_ranges([&likeliest(&set); 16], DEPTH));
                    loops.members.extend((0..256).map(|byte| u8::from(set.contains(byte))));
                    known.push(set);
                    known.len() - 1
                })
            });
            loops.sets.push(index.map_or(NO_SET, |index| index as u8));
        }
        (!known.is_empty()).then_some(loops)
    }
}

/// As much of `set` as fits in the ranges that there is room for.
fn likeliest(set: &SymbolSet) -> SymbolSet {
    let mut ranges = set.ranges().to_vec();
    sort_by_key(&mut ranges, |&(low, high)| Reverse(total_weight(&SymbolSet::range(low, high))));
    ranges.truncate(DEPTH);
    SymbolSet::from_ranges(ranges)
}
