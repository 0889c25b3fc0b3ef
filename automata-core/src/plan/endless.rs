//! A lexer's table that goes on from the end of each token into the next.
//!
//! Where the lexer's own table dies in an accepting state, this one takes the move that the start
//! state has on that byte. It arrives at a copy of the target, whose number tells that a token has
//! just ended. There are two copies of each such target: one for after a token that is skipped,
//! and one for after a token that is kept.
//!
//! With `Name = ('a'..='z')+` and a skipped `Space = ' '+`, the input `ab c` passes through `Name`,
//! `Name`, the "kept" copy of `Space`, and the "skipped" copy of `Name`.

use super::weights::total_weight;
use super::{Dense, Ints, Layout};

/// A larger table would not stay in the processor's caches.
const MOST_CELLS: usize = 48 * 1024;
/// A token is a word if it ends at a space, and goes on over this many of 10,000 bytes of text.
const WORDLIKE: u32 = 3000;

pub struct Endless {
    pub dense: Dense,
    pub variants: Ints,
    pub after_any: u32,
    pub after_kept: u32,
}

impl Endless {
    /// `token` gives an accepting state's variant, and whether that is skipped.
    pub fn plan(layout: &Layout, token: impl Fn(u32) -> (u32, bool)) -> Option<Self> {
        let opening = layout.row(layout.start);
        // The states that a token's first byte can lead to, which are those that get copies.
        let mut firsts = opening.to_vec();
        firsts.retain(|&state| state >= layout.live);
        firsts.sort_unstable();
        firsts.dedup();
        let after_any = layout.states().end;
        let after_kept = after_any + firsts.len() as u32;
        let is_word = |state: u32| {
            !token(state).1
                && layout.row(state).contains(&state)
                && layout.step(state, b' '.into()) != state
                && total_weight(&layout.codes_to(state, |next| next == state)) >= WORDLIKE
        };
        if (after_kept as usize + firsts.len()) * layout.width > MOST_CELLS
            || !layout.accepting.clone().any(is_word)
        {
            return None;
        }

        let mut rows = Vec::new();
        let mut variants = Vec::new();
        for state in layout.states().chain(firsts.repeat(2)) {
            let token = layout.accepting.contains(&state).then(|| token(state));
            variants.push(token.map_or(0, |(variant, _)| variant));
            for (&next, first) in layout.row(state).iter().zip(opening) {
                rows.push(match (token, firsts.binary_search(first)) {
                    _ if next >= layout.live => next,
                    (Some((_, true)), Ok(copy)) => after_any + copy as u32,
                    (Some((_, false)), Ok(copy)) => after_kept + copy as u32,
                    _ => 0,
                });
            }
        }
        let dense = Dense::new(&layout.classes, layout.width, &rows);
        Some(Self { dense, variants: Ints::new(&variants), after_any, after_kept })
    }
}
