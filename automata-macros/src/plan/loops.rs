//! Finds the states that are worth skipping through, and those that end a match outright.

use std::cmp::Reverse;

use super::Layout;
use super::ranges::lane_ranges;
use super::weights::total_weight;
use crate::automaton::SymbolSet;

const PLAIN: u8 = 0;
const FINAL: u8 = 1;
/// The ranges that the runtime tests at once.
const DEPTH: usize = 4;
const MOST_SETS: usize = 64;

#[derive(Default)]
pub struct Loops {
    pub kinds: Vec<u8>,
    pub sets: Vec<u8>,
    pub members: Vec<u8>,
}

impl Loops {
    pub fn plan(layout: &Layout) -> Option<Self> {
        let (mut loops, mut known) = (Self::default(), Vec::new());
        for state in layout.states() {
            let row = layout.row(state);
            let kind = if layout.accepting.contains(&state) && row.iter().all(|&next| next == 0) {
                FINAL
            } else if state >= layout.live
                && known.len() < MOST_SETS
                && layout.classes.iter().any(|&class| row[class as usize] == state)
            {
                let set = layout.codes_to(state, |next| next == state);
                let index = known.iter().position(|other| *other == set).unwrap_or_else(|| {
                    loops.sets.extend(lane_ranges([&likeliest(&set); 16], DEPTH));
                    loops.members.extend((0..256).map(|byte| u8::from(set.contains(byte))));
                    known.push(set);
                    known.len() - 1
                });
                2 + index as u8
            } else {
                PLAIN
            };
            loops.kinds.push(kind);
        }
        loops.kinds.iter().any(|&kind| kind != PLAIN).then_some(loops)
    }
}

/// As much of `set` as fits in the ranges that there is room for.
fn likeliest(set: &SymbolSet) -> SymbolSet {
    let mut ranges = set.ranges().to_vec();
    ranges.sort_by_cached_key(|&(low, high)| Reverse(total_weight(&SymbolSet::range(low, high))));
    ranges.truncate(DEPTH);
    SymbolSet::from_ranges(ranges)
}
