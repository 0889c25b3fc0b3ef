//! For large machines that forget their past: several stretches of the input are read side by side.
//!
//! One table look-up must wait for the one before, and the processor idles meanwhile. Independent
//! lanes fill that time. Each lane but the first starts from a guessed state. The guesses are
//! checked afterwards, in order, and a lane whose guess was wrong is read again.

use super::table;
use crate::tables::{Dfa, Ints};
use crate::text::Text;

/// A small core has neither the registers nor the overlapping loads that make lanes pay.
pub const SUITS_TARGET: bool = !crate::tables::BARE_METAL;

#[derive(Debug)]
pub struct Lanes {
    /// For each byte, the state that it most likely leads to. If `memory` is 0, only for the bytes
    /// that lead to one state from everywhere, and 0 for the others.
    pub guesses: Ints,
    /// How many bytes it takes for the state not to depend on what came before them.
    pub memory: usize,
}

const LANES: usize = 8;
const LONGEST_LANE: usize = 1024;
const SHORTEST_LANE: usize = 48;
/// Read by the table first, so that an early rejection does not wait for a block.
const PRELUDE: usize = 16;
/// How far a lane's start may move in search of a byte that decides the state.
const SEARCH: usize = 192;
/// How much is left to the table after a block of wrong guesses.
const PENALTY: usize = 256 * 1024;

pub fn advance<D: Dfa>(state: u32, input: &[u8], floor: u32) -> (u32, usize) {
    let (mut state, mut read, mut plain) = (state, 0, PRELUDE);
    loop {
        let stretch = input.part(read..input.len().min(read + plain));
        let (reached, more) = table::advance::<D>(state, stretch, floor);
        (state, read) = (reached, read + more);
        if more < stretch.len() {
            return (state, read);
        }
        let Some((reached, more, wrong)) = block::<D>(state, input.part(read..input.len()), floor)
        else {
            return (state, read);
        };
        (state, read, plain) = (reached, read + more, if wrong > LANES / 2 { PENALTY } else { 0 });
    }
}

/// Reads one block. Returns the state, the bytes read and the number of wrong guesses; or nothing
/// if the input is too short or the block holds a rejection.
#[inline(always)]
fn block<D: Dfa>(mut state: u32, input: &[u8], floor: u32) -> Option<(u32, usize, usize)> {
    let pitch = (input.len() / LANES).min(LONGEST_LANE);
    if pitch < SHORTEST_LANE {
        return None;
    }
    let (mut starts, mut guesses, mut length) = ([0; LANES], [state; LANES], pitch);
    for lane in 1..LANES {
        (starts[lane], guesses[lane]) = guess::<D>(input, lane * pitch, SEARCH.min(pitch / 2))?;
        length = length.min(starts[lane] - starts[lane - 1]);
    }
    length = length.min(input.len() - starts[LANES - 1]);

    let ends = interleave::<D>(input, &starts, length, guesses)?;
    let (mut read, mut wrong) = (0, 0);
    for lane in 0..LANES {
        state = follow::<D>(state, input.get(read..starts[lane])?);
        read = starts[lane] + length;
        if state == guesses[lane] {
            state = ends[lane];
        } else if state >= floor {
            state = follow::<D>(state, input.get(starts[lane]..read)?);
            wrong += 1;
        }
    }
    (state >= floor).then_some((state, read, wrong))
}

#[inline(always)]
fn interleave<D: Dfa>(
    input: &[u8],
    starts: &[usize; LANES],
    length: usize,
    mut states: [u32; LANES],
) -> Option<[u32; LANES]> {
    let mut lanes = [input; LANES];
    for (lane, &start) in lanes.iter_mut().zip(starts) {
        *lane = input.get(start..)?.get(..length)?;
    }
    for i in 0..length {
        for (state, lane) in states.iter_mut().zip(lanes) {
            *state = D::DENSE.next(*state, (*lane.get(i)?).into());
        }
    }
    Some(states)
}

#[inline(always)]
fn follow<D: Dfa>(state: u32, input: &[u8]) -> u32 {
    input.iter().fold(state, |state, &byte| D::DENSE.next(state, byte.into()))
}

/// Where a lane should start, at `position` or up to `reach` bytes later, and its likely state there.
#[inline(always)]
fn guess<D: Dfa>(input: &[u8], position: usize, reach: usize) -> Option<(usize, u32)> {
    let Lanes { guesses, memory } = *D::LANES?;
    if memory == 0 {
        let mut after = (position + 1..).zip(input.get(position..position + reach)?);
        let decided = after.find(|&(_, &byte)| guesses.get(byte.into()) != 0);
        return Some(
            decided.map_or((position, 0), |(start, &byte)| (start, guesses.get(byte.into()))),
        );
    }
    let step = |state, &byte: &u8| match D::DENSE.next(state, byte.into()) {
        doomed if doomed < D::LIVE => guesses.get(byte.into()),
        next => next,
    };
    Some((position, input.get(position.saturating_sub(memory)..position)?.iter().fold(0, step)))
}
