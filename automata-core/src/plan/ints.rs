//! Integers as the bytes of a string literal.

use crate::lists::IntoVec;
/// Little-endian integers of the least width that holds them all.
#[derive(Clone)]
pub struct Ints {
    pub width: usize,
    pub bytes: Vec<u8>,
}

impl Ints {
    pub fn new(values: &[u32]) -> Self {
        let mut all_bits = 0;
        let mut i = 0;
        while i < values.len() {
            all_bits |= values[i];
            i += 1;
        }
        let width = Self::width_of(all_bits);
        let mut bytes = vec![0; values.len() * width];
        let slots: &mut [u8] = &mut bytes;
        let mut i = 0;
        while i < slots.len() {
            slots[i] = (values[i / width] >> (i % width * 8)) as u8;
            i += 1;
        }
        Self { width, bytes }
    }

    /// How many bytes `value` takes.
    pub fn width_of(value: u32) -> usize {
        match value {
            0..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        }
    }
}

impl FromIterator<u32> for Ints {
    fn from_iter<I: IntoIterator<Item = u32>>(values: I) -> Self {
        Self::new(&values.into_iter().into_vec())
    }
}

/// Eight flags to a byte, the first lowest.
pub fn bits(flags: impl IntoIterator<Item = bool>) -> Vec<u8> {
    let flags: Vec<bool> = flags.into_iter().into_vec();
    flags
        .chunks(8)
        .map(|byte| byte.iter().rfold(0, |bits, &flag| bits << 1 | u8::from(flag)))
        .into_vec()
}
