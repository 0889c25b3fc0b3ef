//! Assertions, as truth tables over what stands on each side of a position.

/// What an assertion can know of the symbol on one side of it.
///
/// The runtime has the same numbers, for an NFA to look its assertions up by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The start or the end of the input.
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    /// A word character beyond ASCII.
    OtherWord,
    Other,
    /// Bytes that are no UTF-8.
    Invalid,
}

impl Side {
    pub const ALL: [Side; 7] = [
        Side::Edge,
        Side::LineFeed,
        Side::CarriageReturn,
        Side::AsciiWord,
        Side::OtherWord,
        Side::Other,
        Side::Invalid,
    ];
}

/// An assertion: a byte for each side before it, with a bit for each side after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Look(pub u64);

impl Look {
    pub fn new(holds: impl Fn(Side, Side) -> bool) -> Self {
        let mut table = 0;
        for before in Side::ALL {
            for after in Side::ALL {
                table |= u64::from(holds(before, after)) << Self::bit(before, after);
            }
        }
        Self(table)
    }

    /// Holds at the end of the input only.
    pub fn end() -> Self {
        Self::new(|_, after| after == Side::Edge)
    }

    #[inline(always)]
    fn bit(before: Side, after: Side) -> u32 {
        before as u32 * 8 + after as u32
    }

    #[inline(always)]
    pub fn holds(self, before: Side, after: Side) -> bool {
        self.0 >> Self::bit(before, after) & 1 == 1
    }

    /// The same assertion, for input that is read backwards.
    pub fn mirrored(self) -> Self {
        Self::new(|before, after| self.holds(after, before))
    }

    /// Whether it never matters which of two sides stands before this.
    pub fn sees_alike_before(self, one: Side, other: Side) -> bool {
        Side::ALL.iter().all(|&after| self.holds(one, after) == self.holds(other, after))
    }
}
