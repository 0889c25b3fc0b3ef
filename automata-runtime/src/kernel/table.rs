//! One step a byte. It suits every machine and every processor, and is all that firmware carries.

use crate::tables::{self, Dfa};

#[inline(always)]
pub fn accepts<D: Dfa>(input: &[u8]) -> bool {
    let mut state = D::START;
    for &byte in input {
        state = tables::next::<D>(state, byte.into());
        if state < D::LIVE {
            return false;
        }
    }
    tables::is_accepting::<D>(state)
}

#[inline]
pub fn advance<D: Dfa>(state: u32, input: &[u8], floor: u32) -> (u32, usize) {
    advance_by(state, input, floor, tables::next::<D>)
}

#[inline(always)]
pub fn advance_by(
    mut state: u32,
    input: &[u8],
    floor: u32,
    step: impl Fn(u32, u32) -> u32,
) -> (u32, usize) {
    for (read, &byte) in input.iter().enumerate() {
        let next = step(state, byte.into());
        if next < floor {
            return (state, read);
        }
        state = next;
    }
    (state, input.len())
}

#[inline(always)]
pub fn longest_from<D: Dfa>(
    mut state: u32,
    input: &[u8],
    mut position: usize,
) -> Option<(u32, usize)> {
    let mut longest = None;
    while let Some(&byte) = input.get(position) {
        state = tables::next::<D>(state, byte.into());
        position += 1;
        if state < D::LIVE {
            break;
        }
        if tables::is_accepting::<D>(state) {
            longest = Some((state, position));
        }
    }
    longest
}
