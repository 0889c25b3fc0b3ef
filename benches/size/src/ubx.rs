//! A receiver for u-blox frames, in three ways that find the same frames and keep the same counts.

use core::hint::black_box;

use automata_runtime::prelude::*;

use crate::Subject;

/// The buffer of each receiver.
pub const LONGEST: usize = 200;

nfa! {
    #[automaton(optimize = "size", frame(verify = is_intact))]
    pub Ubx = 0xB5 0x62 any{2} len: u16 @ any{2}.le() any{len} any{2};
}

pub fn is_intact(frame: &[u8]) -> bool {
    let [_, _, summed @ .., first, second] = frame else { return false };
    let mut sums = [0_u8; 2];
    for &byte in summed {
        sums[0] = sums[0].wrapping_add(byte);
        sums[1] = sums[1].wrapping_add(sums[0]);
    }
    sums[0] == *first && sums[1] == *second
}

/// What each receiver counts: bytes skipped, frames too long, and bad checksums.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Counts {
    pub skipped: usize,
    pub overflows: usize,
    pub rejected: usize,
}

const NONE: Counts = Counts { skipped: 0, overflows: 0, rejected: 0 };

/// Counts as a framer does, which stops at the top.
fn add_one(count: &mut usize) {
    if let Some(more) = count.checked_add(1) {
        *count = more;
    }
}

/// A state machine whose state is its place in the frame. It reads a failed frame again, in time
/// that is linear in its length, as a framer does.
#[repr(C)]
pub struct Stepping {
    len: usize,
    total: usize,
    /// The end of the buffer holds so many bytes to read again.
    unread: usize,
    pub counts: Counts,
    buffer: [u8; LONGEST],
}

impl Stepping {
    pub const NEW: Self = Self { len: 0, total: 0, unread: 0, counts: NONE, buffer: [0; LONGEST] };

    pub fn feed(&mut self, bytes: &[u8], mut on_frame: impl FnMut(&[u8])) {
        let mut bytes = bytes.iter();
        loop {
            let byte = match self.buffer.get(LONGEST.wrapping_sub(self.unread)) {
                Some(&byte) => {
                    self.unread -= 1;
                    byte
                }
                None => match bytes.next() {
                    Some(&byte) => byte,
                    None => return,
                },
            };
            if !self.step(byte, &mut on_frame) {
                self.give_up();
            }
        }
    }

    /// Adds `byte` to the frame, and tells whether that can still be one.
    fn step(&mut self, byte: u8, on_frame: &mut impl FnMut(&[u8])) -> bool {
        let place = self.len;
        let Some(slot) = self.buffer.get_mut(place) else { return false };
        *slot = byte;
        self.len += 1;
        match place {
            0 => return byte == 0xB5,
            1 => return byte == 0x62,
            5 => {
                self.total = usize::from(u16::from_le_bytes([self.buffer[4], byte])) + 8;
                if self.total > LONGEST {
                    add_one(&mut self.counts.overflows);
                    return false;
                }
            }
            _ if self.len == self.total => {
                let frame = &self.buffer[..=place];
                if !is_intact(frame) {
                    add_one(&mut self.counts.rejected);
                    return false;
                }
                on_frame(frame);
                self.len = 0;
            }
            _ => {}
        }
        true
    }

    fn give_up(&mut self) {
        while self.len > 1 {
            self.len -= 1;
            self.unread += 1;
            let Some(&byte) = self.buffer.get(self.len) else { break };
            let Some(slot) = self.buffer.get_mut(LONGEST.wrapping_sub(self.unread)) else { break };
            *slot = byte;
        }
        self.len = 0;
        add_one(&mut self.counts.skipped);
    }
}

/// It keeps no state but the bytes: after each one it looks at the buffer again, and shifts out a
/// frame, or one byte of what is none. A failed frame costs it the square of its length.
#[repr(C)]
pub struct Shifting {
    len: usize,
    pub counts: Counts,
    buffer: [u8; LONGEST],
}

impl Shifting {
    pub const NEW: Self = Self { len: 0, counts: NONE, buffer: [0; LONGEST] };

    pub fn feed(&mut self, bytes: &[u8], mut on_frame: impl FnMut(&[u8])) {
        for &byte in bytes {
            if let Some(slot) = self.buffer.get_mut(self.len) {
                *slot = byte;
                self.len += 1;
            }
            while let Some(used) = self.look(&mut on_frame) {
                // A loop, since `copy_within` would bring in `memmove` and panic code.
                self.len -= used;
                let mut index = 0;
                while let Some(&later) = self.buffer.get(index + used).filter(|_| index < self.len)
                {
                    if let Some(slot) = self.buffer.get_mut(index) {
                        *slot = later;
                    }
                    index += 1;
                }
            }
        }
    }

    /// How many bytes are done with, or `None` if it takes more to tell.
    fn look(&mut self, on_frame: &mut impl FnMut(&[u8])) -> Option<usize> {
        let held = self.buffer.get(..self.len)?;
        if *held.first()? == 0xB5 && *held.get(1)? == 0x62 {
            let total = usize::from(u16::from_le_bytes([*held.get(4)?, *held.get(5)?])) + 8;
            if total > LONGEST {
                add_one(&mut self.counts.overflows);
            } else if is_intact(held.get(..total)?) {
                on_frame(held.get(..total)?);
                return Some(total);
            } else {
                add_one(&mut self.counts.rejected);
            }
        }
        add_one(&mut self.counts.skipped);
        Some(1)
    }
}

/// A subject that feeds a `static` receiver.
macro_rules! receiver {
    ($kind:ty, $new:expr) => {
        |input| {
            static mut RECEIVER: $kind = $new;
            // SAFETY: only an image calls this, with no other thread, and the borrow ends here.
            let receiver = unsafe { &mut *black_box(&raw mut RECEIVER) };
            receiver.feed(input, |frame| _ = black_box(frame));
            true
        }
    };
}

pub const ALL: [(&str, Subject); 3] = [
    ("automata", receiver!(Framer<Ubx, LONGEST>, Framer::new())),
    ("by hand, a state machine", receiver!(Stepping, Stepping::NEW)),
    ("by hand, shifting its buffer", receiver!(Shifting, Shifting::NEW)),
];
