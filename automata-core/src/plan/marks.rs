//! One-pass fields with no branch: each step notes its position under its state's *mark*.
//!
//! A field is one stretch of a word. So it ends where a state inside it was last entered, and it
//! starts where a state that leads into it from outside was last entered. States that are inside
//! the same fields, and lead into the same fields, share a mark.
//!
//! For `key @ Letter+ '=' value @ Digit+`, the start state leads into `key`, and the state after
//! the `=` into `value`. Those two and the two inside have four marks, one for each bound.

use super::{Ints, Layout};
use crate::automaton::{Dfa, Interner};

/// With more bounds to gather than this, a short word is split sooner by branching.
const MOST_BOUNDS: usize = 256;

pub struct Marks {
    pub of_states: Ints,
    /// A mark, and a bound that it counts for: twice a part's number for its start, one more for its end.
    pub bounds: Vec<(u32, u32)>,
    /// A power of two above every mark.
    pub count: usize,
}

impl Marks {
    /// `dfa` reads whole symbols, and its tags index `zones`. Only the first `fields` parts need a start.
    pub fn plan(dfa: &Dfa, layout: &Layout, zones: &[Vec<u32>], fields: usize) -> Option<Self> {
        let zone = |state: usize| &zones[dfa.tags[state] as usize];
        let mut bounds_of = vec![Vec::new(); dfa.states()];
        for (from, to) in dfa.arcs() {
            for &part in zone(to as usize) {
                if (part as usize) < fields && !zone(from as usize).contains(&part) {
                    bounds_of[from as usize].push(2 * part);
                }
            }
        }
        // Mark 0 counts for no bound.
        let mut marks = Interner::default();
        marks.intern(&[]);
        let mut of_states = vec![0; layout.origins.len()];
        for (state, own) in bounds_of.iter_mut().enumerate() {
            for part in zone(state) {
                own.push(2 * part + 1);
            }
            own.sort_unstable();
            own.dedup();
            of_states[layout.numbers[state] as usize] = marks.intern(own);
        }
        let mut bounds = Vec::new();
        for mark in 0..marks.len() {
            for &bound in marks.get(mark) {
                bounds.push((mark as u32, bound));
            }
        }
        let count = marks.len().next_power_of_two();
        (bounds.len() <= MOST_BOUNDS).then(|| Self {
            of_states: Ints::new(&of_states),
            bounds,
            count,
        })
    }
}
