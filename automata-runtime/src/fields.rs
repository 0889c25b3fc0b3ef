//! Cuts an accepted input into its named parts, in the pass that accepts it.

use crate::engine::Engine;
use crate::tables::{self, Dfa};
use crate::text::Text;
use crate::{Machine, Rejection};

/// A DFA whose tags are zones: the sets of fields that a symbol can be in.
pub trait Zones: Dfa {
    /// Bit `zone * fields + field` is set if the field covers the zone. None covers zone 0.
    const COVER: &'static [u8];
}

#[inline(always)]
pub fn fields<M: Machine, Z: Zones, T: Text + ?Sized, const N: usize>(
    input: &T,
) -> Result<[&T; N], Rejection> {
    match spans::<Z, N>(input.bytes()) {
        Some(spans) => {
            let mut parts = [input; N];
            for (part, [start, end]) in parts.iter_mut().zip(&spans) {
                *part = input.part(*start..*end);
            }
            Ok(parts)
        }
        None => {
            let (state, position) = M::__Engine::viable_prefix(input.bytes());
            Err(Rejection::new::<M::__Engine>(state, position, input.found(position)))
        }
    }
}

/// Where each field begins and ends. A field is one stretch, so it is entered and left once.
fn spans<Z: Zones, const N: usize>(input: &[u8]) -> Option<[[usize; 2]; N]> {
    let mut spans = [[0; 2]; N];
    let (mut state, mut zone, mut symbol_start) = (Z::START, 0, 0);
    for (position, &byte) in input.iter().enumerate() {
        state = tables::next::<Z>(state, byte.into());
        if state < Z::LIVE {
            return None;
        }
        if Z::UTF8 && state >= Z::ACCEPTING.end {
            continue;
        }
        let entered = Z::TAGS.get(state as usize) as usize;
        if entered != zone {
            for (field, span) in spans.iter_mut().enumerate() {
                let covers = |zone: usize| tables::bit(Z::COVER, zone * N + field);
                match (covers(zone), covers(entered)) {
                    (false, true) => *span = [symbol_start, input.len()],
                    (true, false) => span[1] = symbol_start,
                    _ => {}
                }
            }
            zone = entered;
        }
        symbol_start = position + 1;
    }
    tables::is_accepting::<Z>(state).then_some(spans)
}
