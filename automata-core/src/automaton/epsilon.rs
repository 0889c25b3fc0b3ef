//! ε-closure and ε-removal.

use super::nfa::Edge;
use super::{Budget, Graph, Limit, Nfa, NfaId};

/// Computes one ε-closure after another in the same buffers.
pub struct Closure {
    moves: Graph,
    /// A state is in the current closure when its stamp is `round`, so nothing is ever cleared.
    stamps: Vec<u32>,
    round: u32,
    members: Vec<u32>,
}

impl Closure {
    pub fn new(nfa: &Nfa) -> Self {
        let moves = nfa.edges.iter().filter(|edge| edge.label.is_none());
        let moves: Vec<_> = moves.map(|edge| (edge.from.0, edge.to.0)).collect();
        let (stamps, members) = (vec![0; nfa.states], vec![0; nfa.states]);
        Self { moves: Graph::new(nfa.states, &moves), stamps, round: 0, members }
    }

    /// Everything that ε-moves reach from `seeds`, the seeds included.
    pub fn epsilon_closure(&mut self, seeds: &[u32]) -> Closed<'_> {
        self.round += 1;
        let round = self.round;
        let (bounds, targets): (&[u32], &[u32]) = (&self.moves.bounds, &self.moves.values);
        let (stamps, members): (&mut [u32], &mut [u32]) = (&mut self.stamps, &mut self.members);
        let (mut list, mut i, mut end) = (seeds, 0, seeds.len());
        let (mut found, mut expanded, mut steps) = (0, 0, 0);
        loop {
            steps += 1 + end - i;
            while i < end {
                let state = list[i];
                if stamps[state as usize] != round {
                    stamps[state as usize] = round;
                    members[found] = state;
                    found += 1;
                }
                i += 1;
            }
            if expanded == found || targets.is_empty() {
                return Closed { members: &members[..found], stamps, round, steps };
            }
            let state = members[expanded] as usize;
            (list, i, end) = (targets, bounds[state] as usize, bounds[state + 1] as usize);
            expanded += 1;
        }
    }
}

/// One ε-closure, in no particular order.
pub struct Closed<'a> {
    pub members: &'a [u32],
    /// What it cost to compute.
    pub steps: usize,
    stamps: &'a [u32],
    round: u32,
}

impl Closed<'_> {
    pub fn contains_all(&self, states: &[u32]) -> bool {
        let mut i = 0;
        while i < states.len() && self.stamps[states[i] as usize] == self.round {
            i += 1;
        }
        i == states.len()
    }
}

/// The ε-closure of each state, in ascending order.
pub fn epsilon_closures(nfa: &Nfa, budget: &mut Budget) -> Result<Vec<Vec<NfaId>>, Limit> {
    let mut closure = Closure::new(nfa);
    let close = |state| {
        let closed = closure.epsilon_closure(&[state]);
        budget.spend(closed.steps * 50)?;
        let mut members: Vec<_> = closed.members.iter().copied().map(NfaId).collect();
        members.sort_unstable();
        Ok(members)
    };
    (0..nfa.states as u32).map(close).collect()
}

/// The same language on the same states, without ε-moves.
///
/// A state takes over the edges of its closure, and accepts if its closure does. Edges keep their
/// targets, so a state that only ε-moves entered can no longer be reached, and is left bare.
pub fn remove_epsilons(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa, Limit> {
    let (leaving, accepting) = (nfa.leaving(), nfa.accepting());
    let mut entered = vec![false; nfa.states];
    let targets = nfa.edges.iter().filter(|edge| edge.label.is_some()).map(|edge| &edge.to);
    for state in targets.chain(&nfa.starts) {
        entered[state.index()] = true;
    }
    let mut closure = Closure::new(nfa);
    let mut free = Nfa { accepts: Vec::new(), edges: Vec::new(), ..nfa.clone() };
    for from in (0..nfa.states as u32).map(NfaId).filter(|state| entered[state.index()]) {
        let closed = closure.epsilon_closure(&[from.0]);
        if closed.members.iter().any(|&member| accepting[member as usize]) {
            free.accepts.push(from);
        }
        let inherited = closed.members.iter().flat_map(|&member| leaving.of(member as usize));
        let inherited = inherited.map(|&edge| Edge { from, ..nfa.edges[edge as usize] });
        let mut edges: Vec<_> = inherited.filter(|edge| edge.label.is_some()).collect();
        budget.spend(100 + closed.steps * 10 + edges.len() * 50)?;
        edges.sort_unstable();
        edges.dedup();
        free.edges.extend(edges);
        budget.allow_nfa(free.size())?;
    }
    Ok(free)
}
