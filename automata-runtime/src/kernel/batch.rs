//! For lexers of words: dozens of tokens are found at once, with no branch for any of them.
//!
//! Where a word ends is hard to predict, and a wrong prediction costs more than reading the word.
//! The *endless* table does not stop at the end of a token. It goes straight on into the next,
//! through a copy of the state that says so. It can neither go back nor report an error: there it
//! dies, and the ordinary loop takes over from the start of the token.

use core::ops::Range;

use super::{HAS_SIMD, loops};
use crate::compat::select_unpredictable;
use crate::tables::{BARE_METAL, Dfa, Endless, LexerTables};

/// Bytes that are read at once. A small core predicts no branches, and cannot spare the memory.
const BLOCK: usize = if BARE_METAL { 0 } else { u64::BITS as usize };
/// Left to the ordinary loop at first, for callers who want only a token or two.
const PRELUDE: usize = 32;
/// Left to the ordinary loop when the table dies in the block where it took over.
const PENALTY: usize = 2048;
/// A token this long is worth a try at skipping.
const LONG: usize = 16;

/// The tokens that end in one block.
#[derive(Clone)]
pub struct Batch {
    /// Before each byte: the state, and how far from `base` the token under way began.
    trail: [[u16; 2]; BLOCK],
    /// A bit for each byte that follows a token which has yet to be handed out.
    ends: u64,
    base: usize,
    /// Where the block begins.
    block: usize,
    /// The state after the block; dead if the next one must begin with a token.
    state: u32,
    /// The ordinary loop runs until here.
    resume: usize,
}

impl Batch {
    #[inline]
    pub const fn new() -> Self {
        Self { trail: [[0; 2]; BLOCK], ends: 0, base: 0, block: 0, state: 0, resume: PRELUDE }
    }

    /// The next token, unless the ordinary loop must find it. `position` is kept past the batch.
    #[inline(always)]
    pub fn next<T: LexerTables>(
        &mut self,
        input: &[u8],
        position: &mut usize,
    ) -> Option<(T, Range<usize>)> {
        if const { T::ENDLESS.is_none() || BLOCK == 0 } {
            return None;
        }
        while self.ends == 0 {
            if *position < self.resume {
                return None;
            }
            *position = self.fill::<T>(input, *position)?;
        }
        let end = self.ends.trailing_zeros() as usize;
        self.ends &= self.ends - 1;
        let [state, start] = self.trail.get(end)?.map(usize::from);
        let variant = T::VARIANTS.get(T::ENDLESS?.variants.get(state) as usize)?;
        Some((*variant, self.base + start..self.block + end))
    }

    /// Reads a block. Takes the start of the token under way before it, and returns that after it.
    #[inline(never)]
    fn fill<T: LexerTables>(&mut self, input: &[u8], base: usize) -> Option<usize> {
        let Endless { dense, after_any, after_kept, .. } = *T::ENDLESS?;
        let (mut state, mut block) = match self.state {
            0 => (T::Dfa::START, base),
            state => (state, self.block + BLOCK),
        };
        if HAS_SIMD && block - base > LONG {
            block = loops::skip::<T::Dfa>(state, input, block);
        }
        let bytes = input.get(block..).and_then(<[u8]>::first_chunk::<BLOCK>);
        let (Some(bytes), Ok(_)) = (bytes, u16::try_from(block + BLOCK - base)) else {
            (self.state, self.resume) = (0, block + BLOCK);
            return None;
        };
        // Even with wrong tables, no token is empty and none is read again.
        let (after_any, possible) = (after_any.min(after_kept), !u64::from(block == base));
        let (mut start, mut ends) = (0, 0_u64);
        for ((slot, &byte), offset) in self.trail.iter_mut().zip(bytes).zip(block - base..) {
            *slot = [state as u16, start as u16];
            state = dense.next_quickly(state, byte);
            start = select_unpredictable(state >= after_any, offset, start);
            ends = ends * 2 + u64::from(state >= after_kept);
        }
        if state == 0 {
            self.resume = base + start + if self.state == 0 { PENALTY } else { 1 };
        }
        self.ends = ends.reverse_bits() & possible;
        (self.base, self.block, self.state) = (base, block, state);
        Some(base + start)
    }
}
