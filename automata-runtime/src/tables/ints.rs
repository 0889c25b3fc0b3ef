//! Arrays of integers, each written as one byte string: rustc reads that far faster than a list.

use core::hash::Hash;

/// Little-endian integers of the least width that holds them all.
#[derive(Clone, Copy, Debug)]
pub enum Ints {
    U8(&'static [u8]),
    U16(&'static [[u8; 2]]),
    U32(&'static [[u8; 4]]),
}

impl Ints {
    pub const EMPTY: Self = Ints::U8(&[]);

    pub const fn new(width: usize, bytes: &'static [u8]) -> Self {
        match width {
            1 => Ints::U8(bytes),
            2 => Ints::U16(chunks(bytes)),
            _ => Ints::U32(chunks(bytes)),
        }
    }

    #[inline(always)]
    pub const fn count(self) -> usize {
        match self {
            Ints::U8(all) => all.len(),
            Ints::U16(all) => all.len(),
            Ints::U32(all) => all.len(),
        }
    }

    /// The `count` integers from `first` on, or none.
    #[inline(always)]
    pub fn part(self, first: usize, count: usize) -> Self {
        let range = first..first.wrapping_add(count);
        match self {
            Ints::U8(all) => Ints::U8(all.get(range).unwrap_or_default()),
            Ints::U16(all) => Ints::U16(all.get(range).unwrap_or_default()),
            Ints::U32(all) => Ints::U32(all.get(range).unwrap_or_default()),
        }
    }

    #[inline(always)]
    pub const fn get(self, index: usize) -> u32 {
        match self {
            Ints::U8(all) if index < all.len() => all[index] as u32,
            Ints::U16(all) if index < all.len() => u16::from_le_bytes(all[index]) as u32,
            Ints::U32(all) if index < all.len() => u32::from_le_bytes(all[index]),
            _ => 0,
        }
    }

    /// As [`get`](Ints::get), but with no branch if `self` is a constant. Past the end it is the last.
    #[inline(always)]
    pub fn nearest(self, index: u32) -> u32 {
        self.get(index.min((self.count() as u32).wrapping_sub(1)) as usize)
    }
}

/// The bytes of a table, placed so that no vector of them lies across two cache lines. Processors
/// without vector kernels are spared the padding.
#[cfg_attr(any(target_arch = "x86_64", target_arch = "aarch64"), repr(align(16)))]
#[derive(Debug)]
pub struct Aligned<const N: usize>(pub [u8; N]);

pub const fn chunks<const N: usize>(bytes: &'static [u8]) -> &'static [[u8; N]] {
    crate::compat::as_chunks(bytes).0
}

#[inline(always)]
pub const fn bit(bits: &[u8], index: usize) -> bool {
    index / 8 < bits.len() && bits[index / 8] >> (index % 8) & 1 == 1
}

/// An integer that a run keeps its state in.
pub trait Id: Copy + Eq + Hash + Send + Sync + Unpin {
    const ZERO: Self;

    fn narrow(state: u32) -> Self;
    fn widen(self) -> u32;
}

macro_rules! ids {
    ($($id:ty),*) => {$(
        impl Id for $id {
            const ZERO: Self = 0;

            #[inline(always)]
            fn narrow(state: u32) -> Self {
                state as $id
            }

            #[inline(always)]
            fn widen(self) -> u32 {
                self.into()
            }
        }
    )*};
}

ids!(u8, u16, u32);
