//! For states that loop on many bytes, such as the inside of a string: the bytes that would leave
//! the state as it is are skipped 16 at a time.
//!
//! What follows a vector skip must wait for its result, about as long as for four steps, while a
//! short scalar loop is predicted and run ahead of. So a token's first 16 bytes are walked, and in
//! bulk input skips are spaced out by plain steps for as long as they end early.

use super::simd;
use super::{pairs, table};
use crate::compat::as_chunks;
use crate::tables::{self, Dfa, Loops};

/// The least and the most plain steps between two skips.
const STRETCHES: (usize, usize) = (8, 256);

/// The entry of `state`'s set in one of the tables.
#[inline(always)]
fn entry<D: Dfa, T>(state: u32, table: fn(&Loops) -> &'static [T]) -> Option<&'static T> {
    table(D::LOOPS?).get(usize::from(*D::LOOPS?.sets.get(state as usize)?))
}

/// The first position from `position` on that is not known to stay in `state`.
#[inline(always)]
pub fn skip<D: Dfa>(state: u32, input: &[u8], mut position: usize) -> usize {
    let Some(set) = entry::<D, _>(state, |loops| as_chunks::<4, _>(loops.ranges).0) else {
        return position;
    };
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
    let (mut read, mut stretch) = (0, STRETCHES.0);
    while let Some(steps) = input.get(read..read + stretch) {
        let next = pairs::follow::<D>(state, steps);
        if next < floor {
            break;
        }
        let stepped = read + stretch;
        (state, read) = (next, skip::<D>(next, input, stepped));
        stretch = if read - stepped >= 16 { STRETCHES.0 } else { STRETCHES.1.min(stretch * 2) };
    }
    (state, read)
}

/// As [`skip`], for a run that is likely to be short.
#[inline(always)]
pub fn walk<D: Dfa>(state: u32, input: &[u8], position: usize) -> usize {
    let members = entry::<D, _>(state, |loops| loops.members);
    let window = input.get(position..).and_then(<[u8]>::first_chunk::<16>);
    let (Some(members), Some(window)) = (members, window) else { return position };
    match window.iter().position(|&byte| members[usize::from(byte)] == 0) {
        Some(inside) => position + inside,
        None => skip::<D>(state, input, position + 16),
    }
}

/// The last accepting state from `state` at `position` on, that one included, and where it is.
#[inline(always)]
pub fn longest<D: Dfa>(mut state: u32, input: &[u8], mut position: usize) -> Option<(u32, usize)> {
    let (mut longest, mut previous) = (None, state);
    while state >= D::LIVE {
        if tables::is_final::<D>(state) {
            return Some((state, position));
        }
        // At first, and then only once a loop has been taken: most states are left at once.
        if state == previous {
            position = walk::<D>(state, input, position);
        }
        if tables::is_accepting::<D>(state) {
            longest = Some((state, position));
        }
        let Some(stepped) = table::step_at::<D>(state, input, position) else { break };
        previous = state;
        (state, position) = stepped;
    }
    longest
}
