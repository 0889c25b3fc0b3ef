//! An NFA as constants, stepped on sets of states that are arrays of bits.
//!
//! Most edges of an NFA made from an expression loop or lead to the next state. For each class a
//! mask holds the states that have such an edge, so 32 of them move in one `and` and one shift. The
//! other edges are listed, and followed one by one.

use core::hash::Hash;

use super::Ints;

#[derive(Clone, Copy, Debug)]
pub struct BitNfa {
    pub starts: Ints,
    pub accepting: Ints,
    /// The first code of each interval. If empty, every code is an interval of its own.
    pub cuts: Ints,
    /// The class of each interval.
    pub classes: Ints,
    /// The class that stands for ε, after all the others.
    pub epsilon: u32,
    /// For each class and word of states: who loops, who leads to the next, who has listed edges.
    pub masks: Ints,
    /// Where each state's listed edges begin, and where the last ones end.
    pub rows: Ints,
    /// Three integers an edge: its first class, its last class and its target.
    pub edges: Ints,
}

/// A set of states.
pub trait Bits: Copy + Eq + Hash + AsRef<[u32]> + AsMut<[u32]> {
    const EMPTY: Self;
}

impl<const WORDS: usize> Bits for [u32; WORDS] {
    const EMPTY: Self = [0; WORDS];
}

#[inline(always)]
const fn set_bits(set: &mut [u32], word: usize, bits: u32) {
    if word < set.len() {
        set[word] |= bits;
    }
}

impl BitNfa {
    #[inline(always)]
    pub const fn insert(set: &mut [u32], state: usize) {
        set_bits(set, state / 32, 1 << (state % 32));
    }

    #[inline(always)]
    pub fn contains(set: &[u32], state: usize) -> bool {
        set.get(state / 32).is_some_and(|word| word >> (state % 32) & 1 == 1)
    }

    /// Adds the start states to `set`.
    #[inline(always)]
    pub const fn start(&self, set: &mut [u32]) {
        let mut word = 0;
        while word < set.len() {
            set[word] |= self.starts.get(word);
            word += 1;
        }
    }

    #[inline(always)]
    pub const fn accepts(&self, set: &[u32]) -> bool {
        let mut word = 0;
        while word < set.len() && set[word] & self.accepting.get(word) == 0 {
            word += 1;
        }
        word < set.len()
    }

    #[inline(always)]
    pub const fn class(&self, code: u32) -> u32 {
        if self.cuts.count() == 0 {
            return self.classes.get(code as usize);
        }
        let (mut low, mut high) = (0, self.cuts.count());
        while high - low > 1 {
            let middle = low + (high - low) / 2;
            if self.cuts.get(middle) <= code { low = middle } else { high = middle }
        }
        self.classes.get(low)
    }

    /// Adds to `to` the states that `class` leads to from those in `from`.
    #[inline(always)]
    pub const fn follow(&self, from: &[u32], class: u32, to: &mut [u32]) {
        let mut word = 0;
        while word < from.len() {
            let masks =
                (class as usize).wrapping_mul(from.len()).wrapping_add(word).wrapping_mul(3);
            let moving = from[word] & self.masks.get(masks.wrapping_add(1));
            set_bits(to, word, from[word] & self.masks.get(masks) | moving << 1);
            set_bits(to, word + 1, moving >> 31);
            let mut listed = from[word] & self.masks.get(masks.wrapping_add(2));
            // With no edges listed, the optimizer would still keep a loop that does nothing.
            while listed != 0 && self.edges.count() > 0 {
                let state = word * 32 + listed.trailing_zeros() as usize;
                listed &= listed - 1;
                let mut edge = self.rows.get(state) as usize;
                while edge < self.rows.get(state + 1) as usize && edge < self.edges.count() {
                    if self.edges.get(edge) <= class && class <= self.edges.get(edge + 1) {
                        Self::insert(to, self.edges.get(edge + 2) as usize);
                    }
                    edge += 3;
                }
            }
            word += 1;
        }
    }
}
