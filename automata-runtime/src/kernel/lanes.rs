//! For large machines that forget their past: several stretches of the input are read side by side.
//!
//! One table look-up must wait for the one before, and the processor idles meanwhile. Independent
//! lanes fill that time. Each lane but the first starts from a guessed state. The guesses are
//! checked afterwards, in order. A lane whose guess was wrong is read again, until the true state
//! and the guessed one meet.

use core::hint::black_box;

use super::{finish, pairs, simd, table};
use crate::compat::{as_chunks, select_unpredictable};
use crate::tables::{Dfa, Lanes};
use crate::text::Text;

/// A small core has neither the registers nor the overlapping loads that make lanes pay.
pub const SUITS_TARGET: bool = !crate::tables::BARE_METAL;

const LANES: usize = 8;
/// Lanes are a multiple of this long.
const TILE: usize = 16;
const CACHE_LINE: usize = 64;
const LONGEST_LANE: usize = 1024;
const SHORTEST_LANE: usize = 48;
/// Read by the table first, so that an early rejection does not wait for a block.
const PRELUDE: usize = 16;
/// How far a lane's start may move in search of a byte that decides the state.
const SEARCH: usize = 192;
/// How much is left to the table after a block of wrong guesses.
const PENALTY: usize = 1024 * if usize::BITS > 16 { 256 } else { 16 };

pub fn advance<D: Dfa>(state: u32, input: &[u8], floor: u32) -> (u32, usize) {
    let (mut state, mut read, mut plain) = (state, 0, PRELUDE);
    loop {
        let stretch = input.part(read..input.len().min(read + plain));
        let (reached, more) =
            finish::<D>(pairs::advance::<D>(state, stretch, floor), stretch, floor);
        (state, read) = (reached, read + more);
        if more < stretch.len() {
            return (state, read);
        }
        let Some((reached, more, paid)) = block::<D>(state, input.part(read..input.len()), floor)
        else {
            return (state, read);
        };
        (state, read, plain) = (reached, read + more, if paid { 0 } else { PENALTY });
    }
}

/// Reads one block. Returns the state, the bytes read and whether the lanes paid; or nothing
/// if the input is too short or the block holds a rejection.
#[inline(always)]
fn block<D: Dfa>(mut state: u32, input: &[u8], floor: u32) -> Option<(u32, usize, bool)> {
    let pitch = (input.len() / LANES).min(LONGEST_LANE);
    if pitch < SHORTEST_LANE {
        return None;
    }
    let (mut starts, mut guesses, mut length) = ([0; LANES], [state; LANES], pitch);
    for lane in 1..LANES {
        (starts[lane], guesses[lane]) = guess::<D>(input, lane * pitch, SEARCH.min(pitch / 2))?;
        length = length.min(starts[lane] - starts[lane - 1]);
    }
    length = length.min(input.len() - starts[LANES - 1]) / TILE * TILE;

    let ends = interleave::<D>(input, &starts, length, guesses)?;
    let (mut read, mut redone) = (0, 0);
    for lane in 0..LANES {
        state = pairs::follow::<D>(state, input.get(read..starts[lane])?);
        read = starts[lane] + length;
        let mut guessed = guesses[lane];
        let mut tiles = as_chunks::<TILE, _>(input.get(starts[lane]..read)?).0.iter();
        while let (true, Some(tile)) = (state != guessed && state >= floor, tiles.next()) {
            (state, guessed) = (pairs::follow::<D>(state, tile), pairs::follow::<D>(guessed, tile));
            redone += TILE;
        }
        if state == guessed {
            state = ends[lane];
        }
    }
    (state >= floor).then_some((state, read, redone < read / 2))
}

#[inline(always)]
fn interleave<D: Dfa>(
    input: &[u8],
    starts: &[usize; LANES],
    length: usize,
    mut states: [u32; LANES],
) -> Option<[u32; LANES]> {
    for done in (0..length).step_by(TILE) {
        // The processor does not foresee that the next block follows such scattered reads.
        for line in (0..LANES * TILE).step_by(CACHE_LINE) {
            if let Some(byte) = input.get(LANES * (LONGEST_LANE + done) + line) {
                simd::prefetch(byte);
            }
        }
        // Side by side in one array, the lanes need one register between them and no bounds checks.
        let mut tile = [[0; TILE]; LANES];
        for (row, start) in tile.iter_mut().zip(starts) {
            *row = *input.get(start + done..)?.first_chunk()?;
        }
        // Or the optimizer would undo the copy.
        let tile = black_box(&tile);
        for i in (0..TILE).step_by(2) {
            for (state, row) in states.iter_mut().zip(tile) {
                *state = pairs::step_among_many::<D>(*state, [row[i], row[i + 1]]);
            }
        }
    }
    Some(states)
}

/// Where a lane should start, at `position` or up to `reach` bytes later, and its likely state there.
#[inline(always)]
fn guess<D: Dfa>(input: &[u8], position: usize, reach: usize) -> Option<(usize, u32)> {
    let Lanes { certain, guesses, memory } = *D::LANES?;
    if certain.count() > 0 {
        let mut after = (position + 1..).zip(input.get(position..position + reach)?);
        if let Some((start, &byte)) = after.find(|&(_, &byte)| certain.get(byte.into()) != 0) {
            return Some((start, certain.get(byte.into())));
        }
    }
    let step = |state, &byte: &u8| {
        let next = table::step::<D>(state, byte);
        select_unpredictable(next < D::LIVE, guesses.get(byte.into()), next)
    };
    Some((position, input.get(position.saturating_sub(memory)..position)?.iter().fold(0, step)))
}
