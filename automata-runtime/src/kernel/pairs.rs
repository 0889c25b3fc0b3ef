//! For machines with few classes of bytes: one look-up takes two bytes, which halves the chain of
//! loads that wait for one another.

use super::table;
use crate::tables::{Dfa, Ints};

#[derive(Debug)]
pub struct Pairs {
    /// What the first byte of a pair adds to the dense table's offset for the second.
    pub offsets: Ints,
    /// A column for each pair of classes.
    pub columns: Ints,
}

const BLOCK: usize = 32;

/// The state after all of `input`. It takes single steps if the machine has no table of pairs.
#[inline(always)]
pub fn follow<D: Dfa>(state: u32, input: &[u8]) -> u32 {
    let Some(&Pairs { offsets, columns }) = D::PAIRS else {
        return table::follow::<D>(state, input);
    };
    let (pairs, rest) = input.as_chunks();
    let step = |state: u32, &[first, second]: &[u8; 2]| {
        let column = offsets.get(first.into()).wrapping_add(D::DENSE.offsets.get(second.into()));
        columns.get((column as usize).wrapping_add(state as usize))
    };
    table::follow::<D>(pairs.iter().fold(state, step), rest)
}

pub fn advance<D: Dfa>(mut state: u32, input: &[u8], floor: u32) -> (u32, usize) {
    let mut read = 0;
    for block in input.as_chunks::<BLOCK>().0 {
        let next = follow::<D>(state, block);
        if next < floor {
            break;
        }
        (state, read) = (next, read + BLOCK);
    }
    (state, read)
}
