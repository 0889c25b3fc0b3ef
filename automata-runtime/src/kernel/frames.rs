//! What a framer does in bulk: it skips the bytes that can begin no frame, and reads a candidate as
//! far as its first match.

use core::marker::PhantomData;

use super::counting::Stride;
use super::{HAS_SIMD, counting, loops, simd, table};
use crate::tables::{self, Counting, Dfa, PlaceOf, Ranges};
use crate::text::Text;

/// How many bytes a vector holds.
const WINDOW: usize = 16;
/// How many ranges of noise are tested at once.
const DEPTH: usize = 4;

/// The widest ranges of bytes that lead from the start to no live state.
struct Noise<D>(PhantomData<D>);

impl<D: Dfa> Noise<D> {
    const RANGES: ([Ranges; DEPTH], usize) = {
        let mut is_left = [false; 256];
        let mut byte = 0;
        while byte < is_left.len() {
            is_left[byte] = D::DENSE.next(D::START, byte as u32) < D::LIVE;
            byte += 1;
        }
        let mut ranges = [[0; 2 * WINDOW]; DEPTH];
        let mut count = 0;
        while count < DEPTH {
            let (first, length) = take_widest(&mut is_left);
            if length == 0 {
                break;
            }
            let mut lane = 0;
            while lane < WINDOW {
                ranges[count][lane] = first as u8;
                ranges[count][WINDOW + lane] = (length - 1) as u8;
                lane += 1;
            }
            count += 1;
        }
        (ranges, count)
    };
}

/// Takes the longest run out of `set`, and returns its first byte and its length. Like the test of
/// a range, a run may wrap around from 255 to 0.
const fn take_widest(set: &mut [bool; 256]) -> (usize, usize) {
    let mut widest = (0, 0);
    let mut length = 0;
    let mut end = 0;
    while end < 2 * 256 && length < 256 {
        length = if set[end % 256] { length + 1 } else { 0 };
        end += 1;
        if length > widest.1 {
            widest = ((end - length) % 256, length);
        }
    }
    let mut taken = 0;
    while taken < widest.1 {
        set[(widest.0 + taken) % 256] = false;
        taken += 1;
    }
    widest
}

/// How many of the first bytes of `input` can begin no word.
#[inline]
pub fn noise<D: Dfa>(input: &[u8]) -> usize {
    let (ranges, count) = const { &Noise::<D>::RANGES };
    let mut position = 0;
    while let Some(&byte) = input.get(position) {
        if table::step::<D>(D::START, byte) >= D::LIVE {
            break;
        }
        position += 1;
        while let Some(window) =
            input.get(position..).and_then(<[u8]>::first_chunk).filter(|_| HAS_SIMD)
        {
            let inside = simd::count_inside(window, ranges.get(..*count).unwrap_or_default());
            if inside < WINDOW {
                position += inside;
                break;
            }
            position += WINDOW;
        }
    }
    position
}

/// As much of `input` as a candidate with `room` for more bytes needs to see, and a vector more.
#[inline(always)]
fn within(input: &[u8], room: usize) -> &[u8] {
    input.part(0..input.len().min(room.saturating_add(WINDOW)))
}

/// As `Engine::scan`.
#[inline(always)]
pub fn scan<D: Dfa>(mut state: u32, input: &[u8], room: usize) -> (u32, usize) {
    let input = within(input, room);
    let mut read = 0;
    while let Some(&byte) = input.get(read) {
        let next = table::step::<D>(state, byte);
        if next < D::LIVE {
            break;
        }
        read += 1;
        if next >= D::ACCEPTING.start {
            return (next, read);
        }
        if const { D::LOOPS.is_some() && HAS_SIMD } && next == state {
            read = loops::skip::<D>(state, input, read);
        }
        state = next;
    }
    (state, read)
}

/// As `Engine::scan`.
#[inline(always)]
pub fn scan_counting<D: Counting>(place: &mut PlaceOf<D>, input: &[u8], room: usize) -> usize {
    let input = within(input, room);
    let mut read = 0;
    loop {
        let before = place.state;
        let Some(Stride { entered, end, owed }) = counting::stride::<D>(place, input, read) else {
            return read;
        };
        read = end;
        if owed.saturating_add(read) > room {
            return usize::MAX;
        }
        if tables::is_accepting::<D>(place.state) {
            return read;
        }
        // A length is bounded, so the only digits that a loop can pass over are idle zeros. But each
        // byte of a loop may have to be set against what is owed.
        if const { D::LOOPS.is_some() && HAS_SIMD } && entered == before && owed == 0 {
            read = loops::skip::<D>(entered, input, read);
        }
    }
}
