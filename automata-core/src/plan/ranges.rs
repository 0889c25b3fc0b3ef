//! Sets of bytes in the form that the runtime tests 16 bytes against.

use crate::automaton::SymbolSet;
use crate::lists::PushAll;

/// `depth` entries, each with the first byte of one range for every lane, then how many more follow.
/// A lane with fewer ranges repeats its last.
pub fn lane_ranges(lanes: [&SymbolSet; 16], depth: usize) -> Vec<u8> {
    let mut entries = Vec::new();
    for index in 0..depth {
        let ranges = lanes.map(|set| set.ranges()[index.min(set.ranges().len() - 1)]);
        entries.push_all(ranges.map(|(low, _)| low as u8));
        entries.push_all(ranges.map(|(low, high)| (high - low) as u8));
    }
    entries
}
