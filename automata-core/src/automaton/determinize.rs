//! The subset construction, over the subsets that input can reach.
//!
//! ε-moves are followed as subsets are formed. Removing them first gives the same language, but can
//! square the number of edges. Subsets are never sorted: their hash does not depend on order, and a
//! candidate is compared through the marks that its closure has just set.

use super::epsilon::Closure;
use super::{Budget, Classes, Dfa, DfaId, Graph, Interner, Limit, Nfa, NfaId};

/// A DFA, and the subset that each of its states stands for. States are in breadth-first order.
pub struct Subsets {
    pub dfa: Dfa,
    subsets: Interner,
}

impl Subsets {
    /// The subset behind `state`, less the NFA states that only pass ε-moves on.
    pub fn members(&self, state: DfaId) -> impl Iterator<Item = NfaId> + '_ {
        self.subsets.get(state.index()).iter().copied().map(NfaId)
    }
}

pub fn determinize(nfa: &Nfa, budget: &mut Budget) -> Result<Subsets, Limit> {
    let (classes, mut moves) = Moves::new(nfa, budget)?;
    let mut names = Names::new(nfa, &moves);
    let mut dfa = Dfa::empty(classes);
    let width = dfa.classes.count;
    let starts: Vec<u32> = nfa.starts.iter().map(|state| state.0).collect();
    dfa.start = names.name(&starts, budget)?;

    while dfa.states() < names.subsets.len() {
        budget.allow_dfa(names.subsets.len(), width)?;
        let (accepting, steps) = moves.gather(names.subsets.get(dfa.states()));
        budget.spend(steps + width + 40)?;
        let row = dfa.add_state(accepting, 0);
        let (bounds, ends, targets): (&[u32], &[u32], &[u32]) =
            (&moves.bucket_starts, &moves.bucket_ends, &moves.buckets);
        let mut class = 0;
        while class < width {
            if bounds[class] != ends[class] {
                let reached = &targets[bounds[class] as usize..ends[class] as usize];
                row[class] = names.name(reached, budget)?;
            }
            class += 1;
        }
    }
    Ok(Subsets { dfa, subsets: names.subsets })
}

/// The NFA's edges by state and class, and a bucket for each class to gather their targets in.
struct Moves {
    classes: Graph,
    /// In step with `classes.values`.
    targets: Vec<u32>,
    accepting: Vec<bool>,
    buckets: Vec<u32>,
    bucket_starts: Vec<u32>,
    bucket_ends: Vec<u32>,
}

impl Moves {
    fn new(nfa: &Nfa, budget: &mut Budget) -> Result<(Classes, Self), Limit> {
        let (partition, coverage) = Classes::of(&nfa.labels, budget)?;
        budget.spend(nfa.size() * 15)?;
        let (mut classes, mut targets) = (Vec::new(), Vec::new());
        let mut bucket_starts = vec![0; partition.count + 1];
        for edge in &nfa.edges {
            let Some(label) = edge.label else { continue };
            budget.spend(coverage[label as usize].len() * 12)?;
            for &class in coverage[label as usize].iter() {
                classes.push((edge.from.0, class));
                targets.push((edge.from.0, edge.to.0));
                bucket_starts[class as usize + 1] += 1;
            }
        }
        for class in 0..partition.count {
            bucket_starts[class + 1] += bucket_starts[class];
        }
        let moves = Self {
            classes: Graph::new(nfa.states, &classes),
            targets: Graph::new(nfa.states, &targets).values,
            accepting: nfa.accepting(),
            buckets: vec![0; targets.len()],
            bucket_ends: bucket_starts.clone(),
            bucket_starts,
        };
        Ok((partition, moves))
    }

    /// Fills the buckets from `subset`. Returns whether it accepts, and the steps taken.
    fn gather(&mut self, subset: &[u32]) -> (bool, usize) {
        self.bucket_ends.copy_from_slice(&self.bucket_starts);
        let (bounds, classes): (&[u32], &[u32]) = (&self.classes.bounds, &self.classes.values);
        let (targets, accepting): (&[u32], &[bool]) = (&self.targets, &self.accepting);
        let (buckets, ends): (&mut [u32], &mut [u32]) = (&mut self.buckets, &mut self.bucket_ends);
        let (mut accepts, mut steps, mut i) = (false, subset.len(), 0);
        while i < subset.len() {
            let state = subset[i] as usize;
            accepts |= accepting[state];
            let (mut edge, end) = (bounds[state] as usize, bounds[state + 1] as usize);
            steps += end - edge;
            while edge < end {
                let class = classes[edge] as usize;
                buckets[ends[class] as usize] = targets[edge];
                ends[class] += 1;
                edge += 1;
            }
            i += 1;
        }
        (accepts, steps)
    }
}

/// Gives each distinct ε-closed subset its DFA state. The empty one is the dead state.
struct Names {
    closure: Closure,
    /// Each state's share of a subset's hash; 0 for one that only passes ε-moves on.
    weights: Vec<u64>,
    key: Vec<u32>,
    subsets: Interner,
}

impl Names {
    fn new(nfa: &Nfa, moves: &Moves) -> Self {
        let mut weights: Vec<_> = (0..nfa.states as u64).map(|s| Interner::mix(s) | 1).collect();
        for edge in nfa.edges.iter().filter(|edge| edge.label.is_none()) {
            let state = edge.from.index();
            if !moves.accepting[state] && moves.classes.of(state).is_empty() {
                weights[state] = 0;
            }
        }
        let mut subsets = Interner::default();
        subsets.intern(&[]);
        Self { closure: Closure::new(nfa), weights, key: vec![0; nfa.states], subsets }
    }

    fn name(&mut self, seeds: &[u32], budget: &mut Budget) -> Result<DfaId, Limit> {
        let closed = self.closure.epsilon_closure(seeds);
        budget.spend(25 + closed.steps + closed.members.len())?;
        let (weights, key): (&[u64], &mut [u32]) = (&self.weights, &mut self.key);
        let (mut hash, mut len, mut i) = (0, 0, 0);
        while i < closed.members.len() {
            let state = closed.members[i];
            if weights[state as usize] != 0 {
                hash ^= weights[state as usize];
                key[len] = state;
                len += 1;
            }
            i += 1;
        }
        let same = |known: &[u32]| known.len() == len && closed.contains_all(known);
        Ok(DfaId(self.subsets.intern_by(&key[..len], hash.rotate_left(32), same)))
    }
}
