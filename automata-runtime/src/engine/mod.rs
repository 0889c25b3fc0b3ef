//! The two ways to run a machine, behind the one interface that the public API uses.

mod deterministic;
pub mod sequence;
mod simulated;

use core::hash::Hash;

pub use deterministic::{Deterministic, Main, dfa_accepts};
pub use simulated::{Simulated, Simulation, nfa_accepts};

use crate::status::Status;
use crate::tables::Expected;

/// The functions on bytes serve the alphabets `u8` and `char`.
pub trait Engine {
    type State: Copy + Eq + Hash + Send + Sync + Unpin;
    const START: Self::State;

    fn status(state: Self::State) -> Status;

    /// Whether no symbol can change `state` any more.
    fn is_dead(state: Self::State) -> bool;

    fn expected(state: Self::State) -> Expected;

    /// Reads one whole symbol: a byte, a character, or the code of a word or a variant.
    fn step(state: Self::State, code: u32) -> Self::State;

    fn feed(state: Self::State, input: &[u8]) -> Self::State;

    fn accepts(input: &[u8]) -> bool;

    /// The state after the longest prefix that could still lead to acceptance, and its length.
    fn viable_prefix(input: &[u8]) -> (Self::State, usize);

    fn longest_prefix(input: &[u8]) -> Option<usize>;
}
