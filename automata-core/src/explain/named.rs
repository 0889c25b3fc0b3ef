//! An NFA whose states have names, and the steps that [`formula`](super::formula) takes on it.

use super::grid::State;
use super::markdown::name;
use crate::automaton::{Budget, Interner, Limit, Nfa, NfaId, SymbolSet};
use crate::lists::{IntoVec, PushAll};

pub struct Named {
    pub nfa: Nfa,
    pub names: Vec<String>,
}

impl Named {
    /// `nfa`, with the names of `states`, and accepting where they do.
    pub fn new(mut nfa: Nfa, states: &[State]) -> Self {
        nfa.accepts = nfa.ids().filter(|state| states[state.index()].accepting).into_vec();
        Self { nfa, names: states.iter().map(|state| state.name.clone()).into_vec() }
    }

    /// Adds a state called `wanted`, with as many primes as it takes to be new.
    fn add_state(&mut self, wanted: &str) -> NfaId {
        let mut name = wanted.to_owned();
        while self.names.contains(&name) {
            name.push('′');
        }
        self.names.push(name);
        self.nfa.add_state()
    }

    /// Puts primes on all the names until `other` has none of them, and tells if it had any.
    pub fn avoid_names_of(&mut self, other: &Named) -> bool {
        let mut renamed = false;
        while self.names.iter().any(|name| other.names.contains(name)) {
            self.names.iter_mut().for_each(|name| name.push('′'));
            renamed = true;
        }
        renamed
    }

    fn link(&mut self, from: &[NfaId], to: &[NfaId]) {
        for &from in from {
            to.iter().for_each(|&to| self.nfa.add_edge(from, None, to));
        }
    }

    /// Makes a new state the only start, with ε-moves to the old ones.
    pub fn new_start(&mut self) -> NfaId {
        let start = self.add_state("s");
        let old = std::mem::replace(&mut self.nfa.starts, vec![start]);
        self.link(&[start], &old);
        start
    }

    /// Adds the empty word to the language, and says how.
    pub fn accept_empty_word(&mut self) -> String {
        let start = self.new_start();
        self.nfa.accepts.push(start);
        format!("A new start state, {}, accepts the empty word.", name(&self.names[start.index()]))
    }

    /// Lets one word follow another.
    pub fn repeat(&mut self) {
        self.link(&self.nfa.accepts.clone(), &self.nfa.starts.clone());
    }

    pub fn concatenate(&mut self, second: Named, budget: &mut Budget) -> Result<(), Limit> {
        // With no ports of the first in the way, a union leaves just those of the second.
        let first_starts = std::mem::take(&mut self.nfa.starts);
        let first_accepts = std::mem::take(&mut self.nfa.accepts);
        self.nfa.or(&second.nfa, budget)?;
        self.names.push_all(second.names);
        let second_starts = std::mem::replace(&mut self.nfa.starts, first_starts);
        self.link(&first_accepts, &second_starts);
        Ok(())
    }

    /// Leads each missing move of a DFA to a new trap state. Returns its name, if one was missing.
    pub fn complete(&mut self, sigma: &SymbolSet) -> Option<String> {
        let leaving = self.nfa.leaving();
        let missing_from = |state: NfaId| {
            let edges = leaving.of(state.index()).iter().map(|&e| &self.nfa.edges[e as usize]);
            sigma.difference(&SymbolSet::union_of(edges.filter_map(|edge| self.nfa.label(edge))))
        };
        let mut missing = self.nfa.ids().map(missing_from).into_vec();
        if missing.iter().all(SymbolSet::is_empty) && !self.nfa.starts.is_empty() {
            return None;
        }
        let trap = self.add_state("trap");
        missing.push(sigma.clone());
        for (state, symbols) in self.nfa.ids().zip(missing) {
            let label = self.nfa.add_label(symbols);
            self.nfa.add_edge(state, Some(label), trap);
        }
        if self.nfa.starts.is_empty() {
            self.nfa.starts.push(trap);
        }
        Some(name(&self.names[trap.index()]))
    }

    /// The reachable pairs of two DFAs. One accepts if its first state does, and if its second
    /// does exactly when `second_accepts`.
    pub fn product(
        &self,
        other: &Named,
        second_accepts: bool,
        budget: &mut Budget,
    ) -> Result<Named, Limit> {
        let (left, right) = (&self.nfa, &other.nfa);
        let mut product = Named { nfa: Nfa::default(), names: Vec::new() };
        let mut pairs = Interner::default();
        let starts = left.starts.first().zip(right.starts.first());
        product.nfa.starts.push_all(starts.map(|(p, q)| NfaId(pairs.intern(&[p.0, q.0]))));
        while product.nfa.states < pairs.len() {
            budget.allow_dfa(pairs.len() + 1, 1)?;
            let pair = pairs.get(product.nfa.states);
            let (p, q) = (NfaId(pair[0]), NfaId(pair[1]));
            let pair = format!("({}, {})", self.names[p.index()], other.names[q.index()]);
            let from = product.add_state(&pair);
            if left.accepts.contains(&p) && right.accepts.contains(&q) == second_accepts {
                product.nfa.accepts.push(from);
            }
            for a in left.edges.iter().filter(|edge| edge.from == p) {
                budget.spend(right.edges.len() * 10)?;
                for b in right.edges.iter().filter(|edge| edge.from == q) {
                    let (Some(x), Some(y)) = (left.label(a), right.label(b)) else { continue };
                    budget.spend((x.ranges().len() + y.ranges().len()) * 50)?;
                    let shared = x.intersection(y);
                    if !shared.is_empty() {
                        let label = product.nfa.add_label(shared);
                        let to = NfaId(pairs.intern(&[a.to.0, b.to.0]));
                        product.nfa.add_edge(from, Some(label), to);
                    }
                }
            }
        }
        Ok(product)
    }

    /// A copy for each number of substitutions up to `distance`.
    pub fn hamming(
        &self,
        distance: usize,
        sigma: &SymbolSet,
        budget: &mut Budget,
    ) -> Result<Named, Limit> {
        let exact = &self.nfa;
        budget.allow_dfa(distance.saturating_add(1).saturating_mul(exact.states.max(1)), 1)?;
        let at = |state: NfaId, errors: usize| NfaId(state.0 + (errors * exact.states) as u32);
        let mut nfa =
            Nfa { starts: exact.starts.clone(), labels: exact.labels.clone(), ..Nfa::default() };
        let mut names = Vec::new();
        for errors in 0..=distance {
            nfa.states += exact.states;
            names.push_all(self.names.iter().map(|name| format!("({name}, {errors})")));
            nfa.accepts.push_all(exact.accepts.iter().map(|&state| at(state, errors)));
            for edge in &exact.edges {
                nfa.add_edge(at(edge.from, errors), edge.label, at(edge.to, errors));
                let Some(read) = exact.label(edge) else { continue };
                budget.spend(100 + read.ranges().len() * 50)?;
                if errors < distance && !read.is_empty() {
                    let others = nfa.add_label(sigma.difference(read));
                    nfa.add_edge(at(edge.from, errors), Some(others), at(edge.to, errors + 1));
                }
            }
        }
        Ok(Named { nfa, names })
    }
}
