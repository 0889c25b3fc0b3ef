//! For states that loop on many bytes, such as the inside of a string: the bytes that would leave
//! the state as it is are skipped 16 at a time.

use super::simd::{self, Ranges};
use crate::tables::{self, Dfa};

#[derive(Debug)]
pub struct Loops {
    /// For each state: [`PLAIN`], [`FINAL`], or 2 more than its index in `sets`.
    pub kinds: &'static [u8],
    /// Four entries for each set. A set may hold less than its state loops on.
    pub sets: &'static [Ranges],
}

const PLAIN: u8 = 0;
/// No transition leaves the state, so the next byte need not be read.
const FINAL: u8 = 1;

#[inline(always)]
fn kind<D: Dfa>(state: u32) -> u8 {
    D::LOOPS.and_then(|loops| loops.kinds.get(state as usize)).copied().unwrap_or(PLAIN)
}

/// The first position from `position` on that is not known to stay in a state of this `kind`.
#[inline(always)]
fn skip<D: Dfa>(kind: u8, input: &[u8], mut position: usize) -> usize {
    let set = D::LOOPS
        .and_then(|loops| loops.sets.as_chunks::<4>().0.get(usize::from(kind.wrapping_sub(2))));
    let Some(set) = set else { return position };
    while let Some(window) = input.get(position..).and_then(<[u8]>::first_chunk) {
        let inside = simd::count_inside(window, set);
        position += inside;
        if inside < 16 {
            break;
        }
    }
    position
}

pub fn advance<D: Dfa>(mut state: u32, input: &[u8], floor: u32) -> (u32, usize) {
    let mut read = 0;
    while let Some(&byte) = input.get(read) {
        let next = D::DENSE.next(state, byte.into());
        if next < floor {
            break;
        }
        (state, read) = (next, read + 1);
        if kind::<D>(state) > FINAL {
            read = skip::<D>(kind::<D>(state), input, read);
        }
    }
    (state, read)
}

#[inline(always)]
pub fn longest_from<D: Dfa>(
    mut state: u32,
    input: &[u8],
    mut position: usize,
) -> Option<(u32, usize)> {
    let mut longest = None;
    while let Some(&byte) = input.get(position) {
        state = D::DENSE.next(state, byte.into());
        position += 1;
        if state < D::LIVE {
            break;
        }
        match kind::<D>(state) {
            PLAIN => {}
            FINAL => return Some((state, position)),
            kind => position = skip::<D>(kind, input, position),
        }
        if tables::is_accepting::<D>(state) {
            longest = Some((state, position));
        }
    }
    longest
}
