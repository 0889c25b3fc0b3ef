//! For lexers of words: a window of the input is cut into tokens at once, with no branch for any.
//!
//! Where a word ends is hard to predict, and a wrong prediction costs more than reading the word. The
//! [`Endless`] table does not stop at the end of a token. It goes straight on into the next, and
//! leaves a *mark* on that byte which says what has just ended. Where it would have to go back or to
//! report an error, it leaves a `BREAK` and begins afresh. The window is read in several lanes side by
//! side, since each look-up waits for the one before, and each lane begins afresh too.
//!
//! **Invariant.** If a token does begin at a marked byte, the marks after it are right up to the next
//! `BREAK`. So no guess needs checking. At a `BREAK` the ordinary loop takes over from the start of
//! the token, and the batch joins in again when that arrives at a marked byte. So it does after `bump`.
//!
//! ```text
//! lanes   |first            |second
//! input    l e t   c o u n t e r = 1 ;
//! marks    B . . L S . . . . B . N E I      B: break   S: skipped   L, N, E, I: variants
//! ```
//!
//! `let` is handed out, and the space is passed over. Then comes the `BREAK` where the second lane
//! began, so the ordinary loop reads `counter`. It ends at a marked byte, from which `=` and `1` are
//! handed out. That the second lane took `er` for a name does no harm.

use core::ops::Range;

use super::simd;
use crate::compat::{as_chunks, select_unpredictable};
use crate::tables::{BARE_METAL, Endless, LexerTables};

const LANES: usize = 4;
/// The bytes in a lane. A small core predicts no branches, and cannot spare the memory.
const LANE: usize = if BARE_METAL { 0 } else { 256 };
const WINDOW: usize = LANES * LANE;
/// Marks are searched this many at a time, as the bits of a `u64`.
const GROUP: usize = 64;

/// A window has paid if it gave this many tokens, after those that its breaks have cost.
const WORTHWHILE: i32 = 16;
const BREAK_COST: i32 = 3;
/// The fewest and the most bytes that are left to the ordinary loop after a window that did not pay.
const SHORTEST_REST: usize = 256;
const LONGEST_REST: usize = 16 * 1024;

pub struct Batch {
    /// One for each byte of the window. Until there is a window, nothing is spent on clearing them.
    marks: Option<[u8; WINDOW]>,
    /// Where the window begins in the input.
    window: usize,
    /// Whether tokens are being handed out, and not found by the ordinary loop.
    joined: bool,
    /// Where the current group of marks begins in the input.
    group: usize,
    /// A bit for each marked byte of the group.
    starts: u64,
    /// Those of them that are still to come, and do not follow a skipped token.
    stops: u64,
    /// Where the token began that is under way at the beginning of the group.
    carried_start: usize,
    /// The tokens that this window has given, less the cost of its breaks.
    profit: i32,
    /// How long the next rest will be.
    rest: usize,
    /// Up to here, everything is left to the ordinary loop.
    resume: usize,
}

impl Batch {
    /// A batch that reads nothing before `resume`.
    #[inline(always)]
    pub const fn new(resume: usize) -> Self {
        Self {
            marks: None,
            window: 0,
            joined: false,
            group: 0,
            starts: 0,
            stops: 0,
            carried_start: 0,
            profit: 0,
            rest: SHORTEST_REST,
            resume,
        }
    }

    /// Forgets where the next token was thought to begin.
    #[inline(always)]
    pub fn leave(&mut self) {
        self.joined = false;
        self.stops = 0;
        self.profit = self.profit.wrapping_sub(BREAK_COST);
    }

    /// The next token from `position` on that is not skipped. Without one, the ordinary loop must
    /// read a token at `position`, which may have moved past skipped ones.
    #[inline(always)]
    pub fn next<T: LexerTables>(
        &mut self,
        input: &[u8],
        position: &mut usize,
    ) -> Option<(T, Range<usize>)> {
        if const { T::ENDLESS.is_none() || WINDOW == 0 } {
            return None;
        }
        if self.stops == 0 && (*position < self.resume || !self.find_stops::<T>(input, position)) {
            return None;
        }
        let stop = self.stops.trailing_zeros();
        let end = self.group + stop as usize;
        let start = self.last_start(self.starts & ((1 << stop) - 1));
        self.stops &= self.stops - 1;

        let index = self.mark(end).wrapping_sub(Endless::FIRST_VARIANT);
        let variants = T::VARIANTS.get(..usize::from(u8::MAX - Endless::BREAK));
        let Some(&variant) = variants.unwrap_or(T::VARIANTS).get(usize::from(index)) else {
            self.leave();
            *position = start;
            return None;
        };
        self.profit = self.profit.wrapping_add(1);
        *position = end;
        Some((variant, start..end))
    }

    /// The mark of the byte at `position`. Outside the window nothing is marked.
    #[inline(always)]
    fn mark(&self, position: usize) -> u8 {
        let index = position.wrapping_sub(self.window);
        *self.marks.as_ref().and_then(|marks| marks.get(index)).unwrap_or(&Endless::INSIDE)
    }

    /// Where the last of these `starts` is, or else the start before the group.
    #[inline(always)]
    fn last_start(&self, starts: u64) -> usize {
        let in_group = self.group + (starts | 1).ilog2() as usize;
        select_unpredictable(starts == 0, self.carried_start, in_group)
    }

    /// Moves on to a group that has stops, unless it is the ordinary loop's turn.
    #[inline(never)]
    fn find_stops<T: LexerTables>(&mut self, input: &[u8], position: &mut usize) -> bool {
        while self.stops == 0 {
            if self.joined {
                self.carried_start = self.last_start(self.starts);
                self.joined = self.load(self.group + GROUP);
                if self.joined {
                    continue;
                }
                *position = self.carried_start;
            } else if self.marks.is_some() && *position < self.window + WINDOW {
                if !self.join(*position) {
                    self.profit = self.profit.wrapping_sub(1);
                    return false;
                }
                continue;
            }
            if !(self.read_window::<T>(input, *position) && self.join(*position)) {
                return false;
            }
        }
        true
    }

    /// Begins to hand out tokens from `position`, if that is marked.
    #[inline(always)]
    fn join(&mut self, position: usize) -> bool {
        if self.mark(position) == Endless::INSIDE {
            return false;
        }
        let bit = (position - self.window) % GROUP;
        self.joined = self.load(position - bit);
        self.stops &= !1 << bit;
        self.joined
    }

    /// Makes the marks from `group` on the current group, if they are in the window.
    #[inline(always)]
    fn load(&mut self, group: usize) -> bool {
        let index = (group - self.window) / GROUP;
        let Some(marks) = self.marks.as_ref().and_then(|all| as_chunks(all).0.get(index)) else {
            return false;
        };
        self.group = group;
        self.starts = simd::at_least(marks, Endless::SKIPPED);
        self.stops = simd::at_least(marks, Endless::BREAK);
        true
    }

    /// Marks a window that holds `position`, unless it is time for a rest.
    #[inline(always)]
    fn read_window<T: LexerTables>(&mut self, input: &[u8], position: usize) -> bool {
        if self.marks.is_some() && self.profit < WORTHWHILE {
            self.resume = position.saturating_add(self.rest);
            self.rest = LONGEST_REST.min(self.rest * 2);
            self.marks = None;
            return false;
        }
        if self.marks.is_some() {
            self.rest = SHORTEST_REST;
        }
        // The last window ends with the input. It is not worth reading for less than a lane.
        let window = position.min(input.len().saturating_sub(WINDOW));
        let bytes = input.get(window..).and_then(<[u8]>::first_chunk);
        let Some(bytes) = bytes.filter(|_| input.len().saturating_sub(position) >= LANE) else {
            self.resume = usize::MAX;
            return false;
        };
        self.window = window;
        self.profit = 0;
        mark_window::<T>(bytes, self.marks.get_or_insert([0; WINDOW]));
        true
    }
}

#[inline(never)]
fn mark_window<T: LexerTables>(bytes: &[u8; WINDOW], marks: &mut [u8; WINDOW]) {
    let Some(&Endless { offsets, columns }) = T::ENDLESS else { return };
    // From the dead state, every byte is a `BREAK` and begins a token.
    let mut states = [0_u32; LANES];
    for step in 0..LANE {
        for (lane, state) in states.iter_mut().enumerate() {
            let index = lane * LANE + step;
            let column = offsets.get(bytes[index].into());
            let cell = columns.get(column.wrapping_add(*state) as usize);
            marks[index] = cell as u8;
            *state = cell >> u8::BITS;
        }
    }
}
