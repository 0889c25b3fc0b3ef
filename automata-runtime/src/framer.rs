//! Finds messages in a stream of bytes that may be noisy, broken or cut anywhere.

use core::fmt::{self, Debug, Formatter};

use crate::engine::{Engine, State};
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
pub struct Framer<M: Machine<Alphabet = u8>, const N: usize> {
    /// The candidate is the first `len` bytes, and has led to `state`.
    buffer: [u8; N],
    len: usize,
    state: State<M>,
    skipped: usize,
    overflows: usize,
}

impl<M: Machine<Alphabet = u8>, const N: usize> Framer<M, N> {
    /// A framer at the beginning of a stream.
    #[must_use]
    pub const fn new() -> Self {
        Self { buffer: [0; N], len: 0, state: M::__Engine::START, skipped: 0, overflows: 0 }
    }

    /// Reads `chunk`, and calls `on_frame` with each frame that it completes.
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>, mut on_frame: impl FnMut(&[u8])) {
        for &byte in chunk.as_ref() {
            while !self.take(byte, &mut on_frame) {
                self.give_up(&mut on_frame);
            }
        }
    }

    /// Ends the stream, as after a timeout. The unfinished candidate fails, and `on_frame` is called
    /// with any frames inside it. The framer is then ready for more, and keeps its counts.
    pub fn flush(&mut self, mut on_frame: impl FnMut(&[u8])) {
        while self.len > 0 {
            self.give_up(&mut on_frame);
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

    /// Adds `byte` to the candidate, or skips it if there is none. False if the candidate is lost.
    #[inline]
    fn take(&mut self, byte: u8, on_frame: &mut impl FnMut(&[u8])) -> bool {
        let next = M::__Engine::step(self.state, byte.into());
        match (M::__Engine::status(next), self.buffer.get_mut(self.len)) {
            (Status::Rejected, _) => {}
            (_, None) => self.overflows = self.overflows.saturating_add(1),
            (Status::Pending, Some(slot)) => {
                (*slot, self.len, self.state) = (byte, self.len + 1, next);
                return true;
            }
            (Status::Accepted, Some(slot)) => {
                *slot = byte;
                let end = self.len + 1;
                (self.len, self.state) = (0, M::__Engine::START);
                on_frame(self.buffer.part(0..end));
                return true;
            }
        }
        self.skipped = self.skipped.saturating_add(usize::from(self.len == 0));
        self.len == 0
    }

    /// Drops the candidate's first byte and reads the others again. What is left is the new one.
    fn give_up(&mut self, on_frame: &mut impl FnMut(&[u8])) {
        let held = self.buffer.part(0..self.len);
        let (mut start, mut end, mut state) = (0, 0, M::__Engine::START);
        let mut status = Status::Rejected;
        loop {
            match status {
                Status::Pending => {}
                Status::Accepted => {
                    on_frame(held.part(start..end));
                    (start, state) = (end, M::__Engine::START);
                }
                Status::Rejected => {
                    self.skipped = self.skipped.saturating_add(1);
                    (start, end, state) = (start + 1, start + 1, M::__Engine::START);
                }
            }
            let Some(&byte) = held.get(end) else { break };
            (state, end) = (M::__Engine::step(state, byte.into()), end + 1);
            status = M::__Engine::status(state);
        }
        (self.len, self.state) = (end - start, state);
        // `copy_within` would bring panic code and `memmove` into a firmware image.
        for i in 0..self.len {
            if let (Some(&byte), true) = (self.buffer.get(start + i), i < N) {
                self.buffer[i] = byte;
            }
        }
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
