//! Shortest inputs that show something about an automaton.

use super::{Dfa, DfaId, SymbolSet};

/// A shortest word that leads to a state that passes `goal`, with that state. Any symbol of each
/// set will do.
pub fn shortest_word(dfa: &Dfa, goal: impl Fn(DfaId) -> bool) -> Option<(Vec<SymbolSet>, DfaId)> {
    // Breadth first. Each state notes the state and the class by which it was first reached.
    let mut came_from = vec![None; dfa.states()];
    let mut queue = vec![dfa.start];
    let mut done = 0;
    let found = loop {
        let state = *queue.get(done).filter(|&&state| state != DfaId::DEAD)?;
        if goal(state) {
            break state;
        }
        for (class, &to) in dfa.row(state).iter().enumerate().filter(|(_, to)| to.0 != 0) {
            if to != dfa.start && came_from[to.index()].is_none() {
                came_from[to.index()] = Some((state, class));
                queue.push(to);
            }
        }
        done += 1;
    };
    let members = dfa.classes.members();
    let mut word = Vec::new();
    let mut state = found;
    while let Some((previous, class)) = came_from[state.index()] {
        word.push(SymbolSet::clone(&members[class]));
        state = previous;
    }
    word.reverse();
    Some((word, found))
}
