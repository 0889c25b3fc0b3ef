//! The regular operations, in the manner of Thompson's construction.
//!
//! An operand is copied in beside the states that are there, and joined to them by ε-moves. An
//! [`Nfa`] may have any number of start and accepting states, so union needs no move at all.

use std::collections::HashMap;
use std::rc::Rc;

use super::nfa::{Edge, Region};
use super::{Budget, Interner, Limit, Nfa, NfaId, SymbolSet};
use crate::lists::{IntoVec, PushAll};

/// Where a copied automaton is entered and left.
struct Ports {
    starts: Vec<NfaId>,
    accepts: Vec<NfaId>,
}

impl Nfa {
    /// The empty word alone.
    pub fn epsilon() -> Nfa {
        Nfa { states: 1, starts: vec![NfaId(0)], accepts: vec![NfaId(0)], ..Nfa::default() }
    }

    /// The words of one symbol from `set`.
    pub fn symbol(set: Rc<SymbolSet>) -> Nfa {
        let mut nfa = Nfa::epsilon();
        let label = nfa.add_label(set);
        let end = nfa.add_state();
        nfa.add_edge(NfaId(0), Some(label), end);
        nfa.accepts = vec![end];
        nfa
    }

    /// Every word over `sigma`.
    pub fn universal(sigma: &SymbolSet) -> Nfa {
        let mut nfa = Nfa::epsilon();
        let label = nfa.add_label(sigma.clone());
        nfa.add_edge(NfaId(0), Some(label), NfaId(0));
        nfa
    }

    /// Exactly these words. They share their endings here and the subset construction shares their
    /// beginnings, so a long list stays near its minimal size throughout.
    pub fn words(words: &[Rc<[u32]>], budget: &mut Budget) -> Result<Nfa, Limit> {
        let mut nfa = Nfa { starts: Vec::new(), ..Nfa::epsilon() };
        let mut labels = HashMap::new();
        // A state is an ending: a symbol and the state of what follows it. State 0 is the empty one.
        let mut endings = Interner::default();
        endings.intern(&[]);
        for word in words {
            budget.spend(word.len() * 50)?;
            let mut rest = NfaId(0);
            for &symbol in word.iter().rev() {
                let state = NfaId(endings.intern(&[symbol, rest.0]));
                if state.index() == nfa.states {
                    nfa.add_state();
                    let label = labels.entry(symbol);
                    let label = *label.or_insert_with(|| nfa.add_label(SymbolSet::single(symbol)));
                    nfa.add_edge(state, Some(label), rest);
                    budget.allow_nfa(nfa.size())?;
                }
                rest = state;
            }
            nfa.starts.push(rest);
        }
        Ok(nfa)
    }

    /// Adds a copy of `other` that nothing leads to yet.
    fn append(&mut self, other: &Nfa, budget: &mut Budget) -> Result<Ports, Limit> {
        let first_label = self.labels.len() as u32;
        budget.allow_nfa(self.labels.len() + other.labels.len())?;
        budget.spend(other.labels.len() * 4)?;
        self.labels.extend_from_slice(&other.labels);
        self.append_states(other, first_label, budget)
    }

    /// As [`Nfa::append`], when the labels of `other` are already here from `first_label` on.
    fn append_states(
        &mut self,
        other: &Nfa,
        first_label: u32,
        budget: &mut Budget,
    ) -> Result<Ports, Limit> {
        budget.allow_nfa(self.size() + other.size())?;
        budget.spend(80 + (other.size() + other.starts.len() + other.regions.len()) * 4)?;
        let first = self.states as u32;
        self.states += other.states;
        let shift = |state: &NfaId| NfaId(state.0 + first);
        self.edges.push_all(other.edges.iter().map(|edge| Edge {
            from: shift(&edge.from),
            label: edge.label.map(|label| label + first_label),
            to: shift(&edge.to),
        }));
        self.regions.push_all(other.regions.iter().map(|Region { mark, states }| Region {
            mark: *mark,
            states: states.start + first..states.end + first,
        }));
        Ok(Ports {
            starts: other.starts.iter().map(shift).into_vec(),
            accepts: other.accepts.iter().map(shift).into_vec(),
        })
    }

    /// Lets ε-moves lead from each of `from` to each of `to`, through a hub if that takes fewer.
    fn link(&mut self, from: &[NfaId], to: &[NfaId]) {
        if from.len() > 1 && to.len() > 1 {
            let hub = [self.add_state()];
            self.link(from, &hub);
            return self.link(&hub, to);
        }
        for &from in from {
            for &to in to {
                self.add_edge(from, None, to);
            }
        }
    }

    /// Lets the words of `other` lead from one state to others.
    pub fn bridge(
        &mut self,
        from: NfaId,
        other: &Nfa,
        to: &[NfaId],
        budget: &mut Budget,
    ) -> Result<(), Limit> {
        let ports = self.append(other, budget)?;
        self.link(&[from], &ports.starts);
        self.link(&ports.accepts, to);
        Ok(())
    }

    /// Union: also accepts the words of `other`.
    pub fn or(&mut self, other: &Nfa, budget: &mut Budget) -> Result<(), Limit> {
        let ports = self.append(other, budget)?;
        self.starts.push_all(ports.starts);
        self.accepts.push_all(ports.accepts);
        Ok(())
    }

    /// Concatenation: a word of `other` must follow.
    pub fn then(&mut self, other: &Nfa, budget: &mut Budget) -> Result<(), Limit> {
        let ports = self.append(other, budget)?;
        let ends = std::mem::replace(&mut self.accepts, ports.accepts);
        self.link(&ends, &ports.starts);
        Ok(())
    }

    /// From `min` to `max` words in a row, or any number from `min` on.
    pub fn repeat(
        &self,
        min: usize,
        max: Option<usize>,
        budget: &mut Budget,
    ) -> Result<Nfa, Limit> {
        let copies = max.unwrap_or(min.max(1));
        budget.allow_nfa(copies.saturating_mul(self.size() + 1))?;
        let mut nfa = Nfa { labels: self.labels.clone(), ..Nfa::epsilon() };
        // A chain of copies, which may be left after any from the `min`th on. Without a `max`, the
        // last one loops. `ends` are the states in which the copies so far end.
        let mut ends = std::mem::take(&mut nfa.accepts);
        for done in 0..copies {
            if done >= min {
                nfa.accepts.extend(&ends);
            }
            let ports = nfa.append_states(self, 0, budget)?;
            nfa.link(&ends, &ports.starts);
            if max.is_none() && done + 1 == copies {
                nfa.link(&ports.accepts, &ports.starts);
            }
            ends = ports.accepts;
        }
        nfa.accepts.push_all(ends);
        Ok(nfa)
    }

    /// Every word written backwards.
    pub fn reverse(mut self) -> Nfa {
        std::mem::swap(&mut self.starts, &mut self.accepts);
        for edge in &mut self.edges {
            std::mem::swap(&mut edge.from, &mut edge.to);
        }
        self
    }
}
