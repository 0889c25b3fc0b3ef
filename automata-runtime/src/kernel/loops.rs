//! For states that loop on many bytes, such as the inside of a string: the bytes that would leave
//! the state as it is are skipped 16 at a time.
//!
//! What follows a vector skip must wait for its result, about as long as for four steps, while a
//! short scalar loop is predicted and run ahead of. So a token's first 16 bytes are walked, and in
//! bulk input skips are spaced out by plain steps for as long as they end early.

use super::simd::{self, Ranges};
use super::table;
use crate::tables::{self, Dfa};

#[derive(Debug)]
pub struct Loops {
    /// For each state: [`PLAIN`], [`FINAL`], or 2 more than its index in `sets`.
    pub kinds: &'static [u8],
    /// Four entries for each set. A set may hold less than its state loops on.
    pub sets: &'static [Ranges],
    /// For each set, nonzero for all the bytes that its state loops on.
    pub members: &'static [[u8; 256]],
}

const PLAIN: u8 = 0;
/// No transition leaves the state, so the next byte need not be read.
const FINAL: u8 = 1;

/// The least and the most plain steps between two skips.
const STRETCHES: (usize, usize) = (8, 256);

impl Loops {
    pub const fn is_final(&self, state: u32) -> bool {
        matches!(tables::element(self.kinds, state as usize), Some(FINAL))
    }
}

#[inline(always)]
fn kind<D: Dfa>(state: u32) -> u8 {
    D::LOOPS.and_then(|loops| loops.kinds.get(state as usize)).copied().unwrap_or(PLAIN)
}

/// The first position from `position` on that is not known to stay in a state of this `kind`.
#[inline(always)]
fn skip<D: Dfa>(kind: u8, input: &[u8], mut position: usize) -> usize {
    let sets = D::LOOPS.map_or(&[][..], |loops| loops.sets.as_chunks::<4>().0);
    let Some(set) = sets.get(usize::from(kind).wrapping_sub(2)) else { return position };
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
        let next = table::follow::<D>(state, steps);
        if next < floor {
            break;
        }
        let stepped = read + stretch;
        (state, read) = (next, skip::<D>(kind::<D>(next), input, stepped));
        stretch = if read - stepped >= 16 { STRETCHES.0 } else { STRETCHES.1.min(stretch * 2) };
    }
    (state, read)
}

/// As [`skip`], for a run that is likely to be short.
#[inline(always)]
fn walk<D: Dfa>(kind: u8, input: &[u8], position: usize) -> usize {
    let members = D::LOOPS.and_then(|loops| loops.members.get(usize::from(kind).wrapping_sub(2)));
    let window = input.get(position..).and_then(<[u8]>::first_chunk::<16>);
    let (Some(members), Some(window)) = (members, window) else { return position };
    match window.iter().position(|&byte| members[usize::from(byte)] == 0) {
        Some(inside) => position + inside,
        None => skip::<D>(kind, input, position + 16),
    }
}

/// The last accepting state from `state` at `position` on, that one included, and where it is.
#[inline(always)]
pub fn longest<D: Dfa>(mut state: u32, input: &[u8], mut position: usize) -> Option<(u32, usize)> {
    let mut longest = None;
    while state >= D::LIVE {
        match kind::<D>(state) {
            PLAIN => {}
            FINAL => return Some((state, position)),
            kind => position = walk::<D>(kind, input, position),
        }
        if tables::is_accepting::<D>(state) {
            longest = Some((state, position));
        }
        let Some(&byte) = input.get(position) else { break };
        (state, position) = (table::step::<D>(state, byte), position + 1);
    }
    longest
}
