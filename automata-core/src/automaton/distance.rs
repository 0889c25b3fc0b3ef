//! The words that lie near a language.
//!
//! The automaton is copied once for each number of errors made so far, and an error is an edge
//! from one copy to the next. Write `(q, i)` for state `q` after `i` errors. For each edge from `p`
//! to `q` that reads a symbol:
//!
//! | Error | Edge |
//! |---|---|
//! | Substitution | `(p, i)` to `(q, i + 1)`, on any symbol |
//! | Deletion | `(p, i)` to `(q, i + 1)`, on ε |
//! | Insertion | `(q, i)` to `(q, i + 1)`, on any symbol, for every state |

use super::{Budget, Limit, Nfa, NfaId, SymbolSet};
use crate::lists::PushAll;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Metric {
    /// Substitutions only.
    Hamming,
    /// Substitutions, insertions and deletions.
    Levenshtein,
}

/// The words over `sigma` that are at most `distance` errors from a word of `nfa`.
pub fn within_distance(
    nfa: &Nfa,
    metric: Metric,
    distance: usize,
    sigma: &SymbolSet,
    budget: &mut Budget,
) -> Result<Nfa, Limit> {
    // Trimming drops empty labels, which a substitution would otherwise make passable.
    let exact = nfa.trim(budget)?;
    let growth = if metric == Metric::Hamming { 2 } else { 3 };
    let size = distance.saturating_mul((exact.size() + 1) * growth);
    budget.allow_nfa(size)?;
    budget.spend(size * 4)?;

    let mut near = exact.clone();
    let any = Some(near.add_label(sigma.clone()));
    let at = |state: NfaId, errors: usize| NfaId(state.0 + (errors * exact.states) as u32);
    for errors in 1..=distance {
        near.states += exact.states;
        near.accepts.push_all(exact.accepts.iter().map(|&state| at(state, errors)));
        for edge in &exact.edges {
            let before = at(edge.from, errors - 1);
            let to = at(edge.to, errors);
            near.add_edge(at(edge.from, errors), edge.label, to);
            if edge.label.is_some() {
                near.add_edge(before, any, to);
                if metric == Metric::Levenshtein {
                    near.add_edge(before, None, to);
                }
            }
        }
        if metric == Metric::Levenshtein {
            for state in exact.ids() {
                near.add_edge(at(state, errors - 1), any, at(state, errors));
            }
        }
    }
    Ok(near)
}
