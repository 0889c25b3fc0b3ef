//! Decides whether a machine's state can be guessed from the last few bytes of its input.

use super::weights::weight;
use super::{Ints, Layout};
use crate::automaton::Interner;

const TRIALS: usize = 24;
/// The longest memory that is worth reading again for each lane.
const LONGEST_MEMORY: usize = 32;

pub struct Lanes {
    pub certain: Ints,
    pub guesses: Ints,
    pub memory: usize,
}

impl Lanes {
    pub fn plan(layout: &Layout) -> Option<Self> {
        let (likeliest, certain) = targets_by_class(layout);
        let by_byte =
            |targets: &[u32]| layout.classes.iter().map(|&c| targets[c as usize]).collect();
        let mut trial = Trial::new(layout, &likeliest);
        let memories: Vec<usize> = (0..TRIALS).filter_map(|_| trial.run()).collect();
        let forgets = memories.len() >= TRIALS * 2 / 3;
        let memory =
            memories.iter().max().filter(|_| forgets).map_or(0, |n| LONGEST_MEMORY.min(n + 2));
        let synchronizes = certain.iter().any(|&target| target != 0);
        let certain = if synchronizes { by_byte(&certain) } else { Ints::new(&[]) };
        (forgets || synchronizes).then(|| Self { certain, guesses: by_byte(&likeliest), memory })
    }
}

/// For each class, the live state that most states go to; and that state again if all do, else 0.
fn targets_by_class(layout: &Layout) -> (Vec<u32>, Vec<u32>) {
    // A majority vote in one pass: a candidate, its lead, and whether it was ever opposed.
    let votes: &mut [(u32, u32, bool)] = &mut vec![(0, 0, false); layout.width];
    for state in layout.live..layout.states().end {
        let (row, mut class) = (layout.row(state), 0);
        while class < row.len() {
            let (candidate, lead, opposed) = votes[class];
            votes[class] = match row[class] {
                target if target < layout.live => votes[class],
                target if target == candidate || lead == 0 => (target, lead + 1, opposed),
                _ => (candidate, lead - 1, true),
            };
            class += 1;
        }
    }
    votes.iter().map(|&(target, _, opposed)| (target, if opposed { 0 } else { target })).unzip()
}

/// Feeds the machine made-up input that it does not reject, and guesses along as the runtime would.
struct Trial<'a> {
    layout: &'a Layout,
    guesses: &'a [u32],
    weights: Vec<u64>,
    draws: u64,
}

impl<'a> Trial<'a> {
    fn new(layout: &'a Layout, guesses: &'a [u32]) -> Self {
        let mut weights = vec![0; layout.width];
        for (&class, byte) in layout.classes.iter().zip(0..) {
            weights[class as usize] += u64::from(weight(byte));
        }
        Self { layout, guesses, weights, draws: 0 }
    }

    /// After how many bytes the guess has become right, if it does.
    fn run(&mut self) -> Option<usize> {
        let layout = self.layout;
        let mut state = layout.start;
        for _ in 0..2 * LONGEST_MEMORY {
            state = layout.row(state)[self.draw(state)?];
        }
        let mut guess = 0;
        for read in 1..=LONGEST_MEMORY {
            let class = self.draw(state)?;
            (state, guess) = (layout.row(state)[class], layout.row(guess)[class]);
            if guess < layout.live {
                guess = self.guesses[class];
            }
            if guess == state {
                return Some(read);
            }
        }
        None
    }

    /// A class that keeps `state` alive, drawn by weight.
    fn draw(&mut self, state: u32) -> Option<usize> {
        let (row, weights): (&[u32], &[u64]) = (self.layout.row(state), &self.weights);
        let (mut total, mut drawn, mut class) = (0, None, 0);
        while class < row.len() {
            if row[class] >= self.layout.live && weights[class] > 0 {
                total += weights[class];
                self.draws += 1;
                if Interner::mix(self.draws) % total < weights[class] {
                    drawn = Some(class);
                }
            }
            class += 1;
        }
        drawn
    }
}
