//! Finds messages in a stream of bytes that may be noisy, broken or cut anywhere.

use core::fmt::{self, Debug, Formatter};
use core::slice::Iter;

use crate::engine::Engine;
use crate::machine::State;
use crate::text::Text;
use crate::{Machine, Status};

/// Cuts a byte stream into the leftmost, shortest, non-empty matches of `M` of at most `N` bytes.
///
/// When a candidate fails or outgrows the buffer, the search goes on from its second byte, so a
/// frame that begins inside a broken one is found. Frames and counts do not depend on how the
/// stream is cut into chunks.
///
/// A byte costs one step, and a failed candidate is read again. At the very worst one byte costs
/// `N * N / 2` steps, and the stream `N` steps a byte. If a frame's first byte cannot occur inside a
/// frame, those bounds are `N` and 2.
///
/// ```
/// use automata_runtime::prelude::*;
///
/// nfa! { pub Reading = '<' ('0'..='9')+ '>'; }
///
/// let mut framer = Framer::<Reading, 8>::new();
/// let mut frames = Vec::new();
/// for chunk in ["?<1<2", "3><4>"] {
///     framer.feed(chunk, |frame| frames.push(frame.to_vec()));
/// }
/// assert_eq!(frames, [&b"<23>"[..], b"<4>"]);
/// assert_eq!(framer.skipped(), 3);
/// ```
// `repr(C)` keeps the buffer last: on Thumb, a field more than 124 bytes in takes extra code.
#[repr(C)]
pub struct Framer<M: Machine<Alphabet = u8>, const N: usize> {
    /// Where the candidate has led, if there is one. A new framer is thus all zeros, and a `static`
    /// one needs no copy in flash.
    state: Option<State<M>>,
    /// The candidate is the first `len` bytes of the buffer.
    len: usize,
    /// The last `unread` bytes of the buffer come from failed candidates, and are read next.
    unread: usize,
    skipped: usize,
    overflows: usize,
    buffer: [u8; N],
}

impl<M: Machine<Alphabet = u8>, const N: usize> Framer<M, N> {
    /// A framer at the beginning of a stream.
    #[must_use]
    pub const fn new() -> Self {
        Self { state: None, len: 0, unread: 0, skipped: 0, overflows: 0, buffer: [0; N] }
    }

    /// Reads `chunk`, and calls `on_frame` with each frame that it completes.
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>, mut on_frame: impl FnMut(&[u8])) {
        let mut chunk = chunk.as_ref().iter();
        while let Some(frame) = self.next_frame(&mut chunk) {
            on_frame(frame);
        }
    }

    /// Ends the stream, as after a timeout. The unfinished candidate fails, and `on_frame` is called
    /// with any frames inside it. The framer is then ready for more, and keeps its counts.
    pub fn flush(&mut self, mut on_frame: impl FnMut(&[u8])) {
        while let Some(&last) = self.buffer.get(self.len.wrapping_sub(1)) {
            self.len -= 1;
            self.give_up(last);
            self.feed([], &mut on_frame);
        }
    }

    /// How many bytes have turned out to be in no frame. The count stops at `usize::MAX`.
    #[must_use]
    pub const fn skipped(&self) -> usize {
        self.skipped
    }

    /// How many candidates could still have matched at their byte `N + 1`. The count stops at
    /// `usize::MAX`.
    #[must_use]
    pub const fn overflows(&self) -> usize {
        self.overflows
    }

    /// Reads the unread bytes and then `chunk`, as far as the end of a frame. It takes no callback,
    /// so that a program holds one copy of it and of the step function.
    fn next_frame(&mut self, chunk: &mut Iter<'_, u8>) -> Option<&[u8]> {
        loop {
            let byte = match self.buffer.get(N.wrapping_sub(self.unread)) {
                Some(&byte) => {
                    self.unread -= 1;
                    byte
                }
                None => *chunk.next()?,
            };
            let next = M::__Engine::step(self.state.unwrap_or(M::__Engine::START), byte.into());
            let status = M::__Engine::status(next);
            if status != Status::Rejected {
                if let Some(slot) = self.buffer.get_mut(self.len) {
                    (*slot, self.len, self.state) = (byte, self.len + 1, Some(next));
                    if status == Status::Pending {
                        continue;
                    }
                    self.state = None;
                    return Some(self.buffer.part(0..core::mem::take(&mut self.len)));
                }
                self.overflows = self.overflows.saturating_add(1);
            }
            self.give_up(byte);
        }
    }

    /// Fails the candidate that `last` ends: skips its first byte, and puts the others back.
    fn give_up(&mut self, mut last: u8) {
        // A byte at a time: `copy_within` would bring panic code and `memmove` into firmware.
        while let Some(&before) = self.buffer.get(self.len.wrapping_sub(1)) {
            (self.len, self.unread) = (self.len - 1, self.unread + 1);
            if let Some(slot) = self.buffer.get_mut(N.wrapping_sub(self.unread)) {
                *slot = last;
            }
            last = before;
        }
        (self.state, self.skipped) = (None, self.skipped.saturating_add(1));
    }
}

impl<M: Machine<Alphabet = u8>, const N: usize> Clone for Framer<M, N> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<M: Machine<Alphabet = u8>, const N: usize> Default for Framer<M, N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<M: Machine<Alphabet = u8>, const N: usize> Debug for Framer<M, N> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Framer")
            .field("candidate", &self.buffer.part(0..self.len))
            .field("skipped", &self.skipped)
            .field("overflows", &self.overflows)
            .finish()
    }
}
