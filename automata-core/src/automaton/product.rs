//! The product construction: two automata run side by side.

use std::collections::HashMap;

use super::{Budget, Classes, Dfa, DfaId, Interner, Limit, Nfa, NfaId, remove_epsilons};

/// Which words a product accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keep {
    Both,
    LeftOnly,
}

/// The reachable part of the product of two DFAs.
pub fn product(left: &Dfa, right: &Dfa, keep: Keep, budget: &mut Budget) -> Result<Dfa, Limit> {
    let labels = [&left.classes.members()[1..], &right.classes.members()[1..]].concat();
    let (classes, _) = Classes::of(&labels, budget)?;
    let mut columns = vec![(0, 0); classes.count];
    for &(symbol, class) in &classes.intervals {
        columns[class as usize] = (left.classes.class_of(symbol), right.classes.class_of(symbol));
    }
    let columns: &[(usize, usize)] = &columns;

    let mut pairs = Interner::default();
    pairs.intern(&[]);
    let needs_right = keep == Keep::Both;
    let name = |pairs: &mut Interner, p: DfaId, q: DfaId| {
        let dead = p.0 == 0 || (needs_right && q.0 == 0);
        if dead { DfaId::DEAD } else { DfaId(pairs.intern(&[p.0, q.0])) }
    };
    let mut dfa = Dfa::empty(classes);
    dfa.start = name(&mut pairs, left.start, right.start);
    while dfa.states() < pairs.len() {
        budget.allow_dfa(pairs.len(), columns.len())?;
        let pair = pairs.get(dfa.states());
        let (p, q) = (DfaId(pair[0]), DfaId(pair[1]));
        let row = dfa.add_state(left.accepts_at(p) && right.accepts_at(q) == needs_right, 0);
        let (left_row, right_row) = (left.row(p), right.row(q));
        let (mut class, mut steps) = (0, 40);
        while class < columns.len() {
            row[class] = name(&mut pairs, left_row[columns[class].0], right_row[columns[class].1]);
            steps += if row[class].0 == 0 { 2 } else { 20 };
            class += 1;
        }
        budget.spend(steps)?;
    }
    Ok(dfa)
}

/// The intersection of two NFAs, for languages whose DFAs are too large to build.
pub fn intersect_nfas(left: &Nfa, right: &Nfa, budget: &mut Budget) -> Result<Nfa, Limit> {
    let (left, right) = (remove_epsilons(left, budget)?, remove_epsilons(right, budget)?);
    let leaving = (left.leaving(), right.leaving());
    let accepting = (left.accepting(), right.accepting());
    let (mut nfa, mut pairs, mut labels) = (Nfa::default(), Interner::default(), HashMap::new());
    budget.allow_nfa(left.starts.len().saturating_mul(right.starts.len()))?;
    for p in &left.starts {
        nfa.starts.extend(right.starts.iter().map(|q| NfaId(pairs.intern(&[p.0, q.0]))));
    }
    while nfa.states < pairs.len() {
        let from = nfa.add_state();
        let (p, q) = (pairs.get(from.index())[0] as usize, pairs.get(from.index())[1] as usize);
        if accepting.0[p] && accepting.1[q] {
            nfa.accepts.push(from);
        }
        for a in leaving.0.of(p).iter().map(|&edge| &left.edges[edge as usize]) {
            for b in leaving.1.of(q).iter().map(|&edge| &right.edges[edge as usize]) {
                let (Some(x), Some(y)) = (left.label(a), right.label(b)) else { continue };
                budget.spend(150)?;
                let label = match labels.get(&(a.label, b.label)) {
                    Some(&label) => label,
                    None => {
                        budget.spend((x.ranges().len() + y.ranges().len()) * 50)?;
                        let both = x.intersection(y);
                        let label = (!both.is_empty()).then(|| nfa.add_label(both));
                        *labels.entry((a.label, b.label)).or_insert(label)
                    }
                };
                if label.is_some() {
                    nfa.add_edge(from, label, NfaId(pairs.intern(&[a.to.0, b.to.0])));
                }
            }
        }
        budget.allow_nfa(nfa.size())?;
    }
    Ok(nfa)
}
