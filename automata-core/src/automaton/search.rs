//! The automaton that finds where the leftmost-longest match ends, in one pass.
//!
//! A search starts one thread of the DFA at every position. A state of the searcher lists the
//! threads that are alive, oldest first. Two threads in one state have one future, so the older
//! stands for both. When a thread accepts, the younger ones can no longer be leftmost: they are
//! dropped, and no more are started. The last place where the searcher accepts is the end.
//!
//! Trying each start in turn is simpler, but takes quadratic time on `a*b`.

use super::{Budget, Dfa, DfaId, Interner, Limit, minimize};

/// The tag of the state in which no thread is alive, so that a search may skip ahead.
const IDLE: u32 = 1;

/// The first entry of a state's key says whether threads are still being started.
const OPEN: u32 = 0;
const CLOSED: u32 = 1;

/// The searcher for a minimal DFA.
pub fn leftmost_longest(dfa: &Dfa, budget: &mut Budget) -> Result<Dfa, Limit> {
    let width = dfa.classes.count;
    let (next, accepting): (&[DfaId], &[bool]) = (&dfa.next, &dfa.accepting);
    let mut keys = Interner::default();
    keys.intern(&[CLOSED]);
    let mut searcher = Dfa::empty(dfa.classes.clone());
    let first: &[u32] = if dfa.accepts_at(dfa.start) { &[CLOSED, dfa.start.0] } else { &[OPEN] };
    searcher.start = DfaId(keys.intern(first));

    let key: &mut [u32] = &mut vec![0; dfa.states() + 1];
    let (stamps, mut round): (&mut [usize], _) = (&mut vec![0; dfa.states()], 0);
    while searcher.states() < keys.len() {
        budget.allow_dfa(keys.len(), width)?;
        let mut current = keys.get(searcher.states()).to_vec();
        budget.spend(width * (25 + 2 * current.len()))?;
        let accepts = current[1..].last().is_some_and(|&thread| accepting[thread as usize]);
        let row = searcher.add_state(accepts, if current == [OPEN] { IDLE } else { 0 });
        if current[0] == OPEN {
            current.push(dfa.start.0);
        }
        let current: &[u32] = &current;
        for (class, cell) in row.iter_mut().enumerate() {
            round += 1;
            key[0] = current[0];
            let (mut len, mut i) = (1, 1);
            while i < current.len() {
                let thread = next[current[i] as usize * width + class].index();
                i += 1;
                if thread != 0 && stamps[thread] != round {
                    stamps[thread] = round;
                    key[len] = thread as u32;
                    len += 1;
                    if accepting[thread] {
                        key[0] = CLOSED;
                        break;
                    }
                }
            }
            *cell = DfaId(keys.intern(&key[..len]));
        }
    }
    minimize(&searcher, budget)
}
