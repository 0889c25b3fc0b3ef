//! The tables of a lexer.

use super::{Dense, Dfa, Ints, element, is_final};

/// Implemented for a lexer's enum.
pub trait LexerTables: Copy + 'static {
    /// An accepting state's tag is twice the index of its variant, plus one if that is skipped.
    type Dfa: Dfa;
    const VARIANTS: &'static [Self];
    /// For each byte, the variant that it is all by itself, if no longer token begins with it.
    const SINGLES: &'static [Option<Self>; 256];
    const ENDLESS: Option<&'static Endless> = None;
    /// Whether the lexer has counted parts, so that its table alone cannot find a token.
    const COUNTS: bool = false;

    /// If it counts: the last accepting state of a token that begins at `start`, and where that ends.
    fn longest_counted(_input: &[u8], _start: usize) -> Option<(u32, usize)> {
        None
    }
}

pub const fn singles<T: LexerTables>() -> [Option<T>; 256] {
    let (mut singles, mut byte) = ([None; 256], 0);
    while byte < singles.len() {
        let state = T::Dfa::DENSE.next(T::Dfa::START, byte as u32);
        let tag = T::Dfa::TAGS.get(state as usize) as usize;
        if is_final::<T::Dfa>(state) && tag & 1 == 0 {
            singles[byte] = element(T::VARIANTS, tag / 2);
        }
        byte += 1;
    }
    singles
}

/// The lexer's own states keep their numbers, and the copies follow them.
#[derive(Debug)]
pub struct Endless {
    pub dense: Dense,
    /// The index of each accepting state's variant.
    pub variants: Ints,
    /// From this state on, a token ended before the last byte.
    pub after_any: u32,
    /// From this state on, that token is not one to skip.
    pub after_kept: u32,
}
