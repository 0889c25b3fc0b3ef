//! The source of every random choice.

/// Choices read from a stream of numbers. A roll of 0 is always the simplest choice, so shrinking
/// the numbers shrinks what is made from them.
pub struct Dice(Box<dyn Iterator<Item = u32>>);

impl Dice {
    /// Rolls these numbers, and then 0 for ever.
    pub fn loaded(rolls: impl IntoIterator<Item = u32> + 'static) -> Self {
        Self(Box::new(rolls.into_iter()))
    }

    pub fn seeded(seed: u64) -> Self {
        Self::loaded((1_u64..).map(move |count| {
            let stir = |x: u64| (x ^ x >> 31).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            (stir(stir(stir(seed).wrapping_add(count))) >> 32) as u32
        }))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        ((u64::from(self.0.next().unwrap_or(0)) * bound as u64) >> 32) as usize
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == odds - 1
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// From `least` to `most` things.
    pub fn several<T>(
        &mut self,
        least: usize,
        most: usize,
        mut make: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        (0..least + self.below(most - least + 1)).map(|_| make(self)).collect()
    }
}
