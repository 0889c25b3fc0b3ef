//! The small loop: one step for each byte, and every frame goes through the buffer.

use core::slice::Iter;

use super::{Framer, Tally};
use crate::engine::Engine;
use crate::text::Text;
use crate::{Machine, Status};

impl<M: Machine<Alphabet = u8>, const N: usize> Framer<M, N> {
    #[inline(always)]
    pub(super) fn next_bytewise(&mut self, input: &mut &[u8]) -> Option<&[u8]> {
        let mut bytes = input.iter();
        let length = self.next_length(&mut bytes);
        *input = bytes.as_slice();
        Some(self.buffer.part(0..length?))
    }

    /// Reads the unread bytes and then `input`, as far as the end of a frame, and returns how much
    /// of the buffer that is. It takes no callback, so that a program holds one copy of it and of
    /// the step function.
    pub(super) fn next_length(&mut self, input: &mut Iter<'_, u8>) -> Option<usize> {
        loop {
            let byte = match self.buffer.get(N.wrapping_sub(self.unread)) {
                Some(&byte) => {
                    self.unread -= 1;
                    byte
                }
                None => *input.next()?,
            };
            if self.len == 0 {
                self.state = M::__Engine::START;
            }
            self.state = M::__Engine::step(self.state, byte.into());
            let status = M::__Engine::status(self.state);
            if status != Status::Rejected && !self.ledger.is_barred() {
                let room = N.wrapping_sub(self.len);
                match self.buffer.get_mut(self.len).filter(|_| M::__Engine::owed(self.state) < room)
                {
                    None => self.ledger.overflows.add_one(),
                    Some(slot) => {
                        *slot = byte;
                        let length = self.len + 1;
                        if status == Status::Pending {
                            self.len = length;
                            continue;
                        }
                        if self
                            .ledger
                            .admit(M::__Engine::tag(self.state), self.buffer.part(0..length))
                        {
                            self.len = 0;
                            return Some(length);
                        }
                    }
                }
            }
            self.give_up(byte);
        }
    }
}
