//! Cuts an accepted input into its named parts, in the pass that accepts it.

use crate::engine::Engine;
use crate::kernel::table;
use crate::rejection::Found;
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
    let mut spans = [[input.bytes().len(); 2]; N];
    if !narrow::<Z>(&mut spans, input.bytes()) {
        let (state, position) = M::__Engine::viable_prefix(input.bytes());
        return Err(Rejection::new::<M::__Engine>(state, position, Found::at(input, position)));
    }
    let mut parts = [input; N];
    for (part, [start, end]) in parts.iter_mut().zip(&spans) {
        *part = input.part(*start..*end);
    }
    Ok(parts)
}

/// Moves each field's start and end back from the end of `input`, and tells if that is accepted.
/// A field is one stretch: it starts where it is first entered, and ends where it is next left.
#[inline(always)]
fn narrow<Z: Zones>(spans: &mut [[usize; 2]], input: &[u8]) -> bool {
    let (mut state, mut zone, mut symbol_start) = (Z::START, 0, 0);
    let mut position = 0;
    while let Some(stepped) = table::step_at::<Z>(state, input, position) {
        (state, position) = stepped;
        if state < Z::LIVE {
            return false;
        }
        if Z::UTF8 && state >= Z::ACCEPTING.end {
            continue;
        }
        let entered = Z::TAGS.get(state as usize) as usize;
        if entered != zone {
            let row = entered.wrapping_mul(spans.len());
            for (field, [start, end]) in spans.iter_mut().enumerate() {
                if tables::bit(Z::COVER, row.wrapping_add(field)) {
                    (*start, *end) = (symbol_start.min(*start), input.len());
                } else {
                    *end = symbol_start.min(*end);
                }
            }
            zone = entered;
        }
        symbol_start = position;
    }
    tables::is_accepting::<Z>(state)
}
