//! The steps of a counting machine: over one byte, or over all of a counted part at once.

use super::table;
use crate::tables::{self, Counting, Place, PlaceOf, Word};
use crate::text::Text;

pub const fn start<D: Counting>() -> PlaceOf<D> {
    Place { state: D::START, ..D::DEAD }
}

/// Reads one byte. Once the state is dead, the counters mean nothing.
#[inline(always)]
pub fn step<D: Counting>(place: &mut PlaceOf<D>, byte: u8) {
    let next = table::step::<D>(place.state, byte);
    if place.left.size() > 0 {
        place.left = place.left.less(1);
        if place.left.size() > 0 && next != 0 {
            return;
        }
    }
    place.state = next;
    D::arrive(place, byte);
}

/// Reads the byte at `position`, or at a gate as much of its part as is there. Returns the state
/// that the table gives for those bytes and where they end, or `None`, with `place` as it was, if it
/// can read nothing.
#[inline(always)]
pub fn stride<D: Counting>(
    place: &mut PlaceOf<D>,
    input: &[u8],
    mut position: usize,
) -> Option<(u32, usize)> {
    let &(mut byte) = input.get(position)?;
    let entered = table::step::<D>(place.state, byte);
    if entered < D::LIVE {
        return None;
    }
    if place.left.size() > 0 {
        let gate = place.state;
        let mut length = place.left.size().min(input.len() - position);
        if !D::takes_any(gate) {
            let part = input.part(position..position + length);
            length = part.iter().take_while(|&&byte| table::step::<D>(gate, byte) != 0).count();
        }
        place.left = place.left.less(length);
        position += length;
        if place.left.size() > 0 {
            return Some((entered, position));
        }
        // No byte of a part is a digit.
        byte = 0;
    } else {
        position += 1;
    }
    place.state = entered;
    D::arrive(place, byte);
    Some((entered, position))
}

/// Reads as much of `input` as can still lead to acceptance, and returns how much that is.
#[inline]
pub fn advance<D: Counting>(place: &mut PlaceOf<D>, input: &[u8]) -> usize {
    let mut position = 0;
    while let Some((_, end)) = stride::<D>(place, input, position) {
        position = end;
    }
    position
}

/// The last accepting state of a word that begins at `position`, and where that word ends.
#[inline]
pub fn longest<D: Counting>(input: &[u8], mut position: usize) -> Option<(u32, usize)> {
    let mut place = start::<D>();
    let mut longest = None;
    loop {
        if tables::is_accepting::<D>(place.state) {
            longest = Some((place.state, position));
        }
        let Some((_, end)) = stride::<D>(&mut place, input, position) else { return longest };
        position = end;
    }
}
