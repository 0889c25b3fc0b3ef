//! Partitions the symbols into classes that no label tells apart.
//!
//! The labels `'a'..='z'` and `'x'` give three classes: `x`, the other letters, and the rest.

use std::collections::HashMap;
use std::rc::Rc;

use super::{Alphabet, Budget, Limit, Nfa, SymbolSet};

/// A partition of the symbols. Class 0 holds those that are in no label.
#[derive(Clone, Debug)]
pub struct Classes {
    /// `(first symbol, class)` for each interval, in order. The first begins at 0.
    pub intervals: Vec<(u32, u32)>,
    pub count: usize,
}

/// For each label, the classes that make it up.
pub type Coverage = Vec<Rc<[u32]>>;

/// An NFA with its labels resolved into classes, ready to be stepped as it is.
#[derive(Default)]
pub struct ClassedNfa {
    pub nfa: Rc<Nfa>,
    pub classes: Classes,
    pub coverage: Coverage,
}

impl ClassedNfa {
    pub fn new(nfa: Rc<Nfa>, budget: &mut Budget) -> Result<Self, Limit> {
        let (classes, coverage) = Classes::of(&nfa.labels, budget)?;
        budget.allow_table(nfa.states.div_ceil(32) * 3, classes.count)?;
        let labels = nfa.edges.iter().filter_map(|edge| edge.label);
        budget.spend(labels.map(|label| 20 + coverage[label as usize].len() * 20).sum())?;
        Ok(Self { nfa, classes, coverage })
    }
}

impl Default for Classes {
    /// All symbols in one class.
    fn default() -> Self {
        Self { intervals: vec![(0, 0)], count: 1 }
    }
}

impl Classes {
    /// The coarsest partition in which every label is a union of classes.
    pub fn of(labels: &[Rc<SymbolSet>], budget: &mut Budget) -> Result<(Self, Coverage), Limit> {
        let (distinct, index_of_label) = distinct(labels, budget)?;
        let mut cuts = vec![0];
        for &(low, high) in distinct.iter().flat_map(|set| set.ranges()) {
            cuts.extend([low, high + 1]);
        }
        budget.spend(cuts.len() * 100)?;
        cuts.sort_unstable();
        cuts.dedup();

        let interval = |symbol: u32| cuts.partition_point(|&cut| cut < symbol);
        let spans: Vec<Vec<_>> = distinct
            .iter()
            .map(|set| set.ranges().iter().map(|r| interval(r.0)..interval(r.1 + 1)).collect())
            .collect();
        budget.spend(spans.iter().flatten().map(|span| span.len() * 16).sum())?;

        // Each label moves the intervals it covers out of their class and into a fresh one.
        let mut class_at = vec![0_u32; cuts.len()];
        let mut moved = vec![(usize::MAX, 0)];
        for (label, spans) in spans.iter().enumerate() {
            for i in spans.iter().cloned().flatten() {
                let old = class_at[i] as usize;
                if moved[old].0 != label {
                    moved[old] = (label, moved.len() as u32);
                    moved.push((usize::MAX, 0));
                }
                class_at[i] = moved[old].1;
            }
        }
        let count = renumber(&mut class_at, moved.len());

        let mut last_label = vec![usize::MAX; count];
        let mut coverage: Coverage = Vec::new();
        for (label, spans) in spans.into_iter().enumerate() {
            let classes = spans.into_iter().flatten().map(|i| class_at[i]);
            let first_time =
                |&c: &u32| std::mem::replace(&mut last_label[c as usize], label) != label;
            coverage.push(classes.filter(first_time).collect());
        }
        let classes = Self { intervals: cuts.into_iter().zip(class_at).collect(), count };
        Ok((classes, index_of_label.into_iter().map(|i| coverage[i].clone()).collect()))
    }

    pub fn class_of(&self, symbol: u32) -> usize {
        self.intervals[self.intervals.partition_point(|entry| entry.0 <= symbol) - 1].1 as usize
    }

    /// `(first symbol, last symbol, class)` for each interval.
    pub fn spans(&self) -> impl Iterator<Item = (u32, u32, usize)> + '_ {
        let ends = self.intervals.iter().skip(1).map(|next| next.0 - 1).chain([Alphabet::UNNAMED]);
        let spans =
            self.intervals.iter().zip(ends).map(|(&(low, c), high)| (low, high, c as usize));
        spans.filter(|span| span.0 <= span.1)
    }

    /// The symbols of each class.
    pub fn members(&self) -> Vec<Rc<SymbolSet>> {
        let mut members = vec![SymbolSet::default(); self.count];
        for (low, high, class) in self.spans() {
            members[class].push(low, high);
        }
        members.into_iter().map(Rc::new).collect()
    }

    /// The symbols whose class passes `test`.
    pub fn select(&self, test: impl Fn(usize) -> bool) -> SymbolSet {
        let mut set = SymbolSet::default();
        for (low, high, _) in self.spans().filter(|span| test(span.2)) {
            set.push(low, high);
        }
        set
    }

    /// The coarser partition in which class `c` has become `merged[c]`.
    pub fn merge(&self, merged: &[u32], count: usize) -> Self {
        let mut intervals: Vec<_> =
            self.intervals.iter().map(|&(low, class)| (low, merged[class as usize])).collect();
        intervals.dedup_by_key(|entry| entry.1);
        Self { intervals, count }
    }
}

/// The distinct labels, and where each label stands among them.
fn distinct<'a>(
    labels: &'a [Rc<SymbolSet>],
    budget: &mut Budget,
) -> Result<(Vec<&'a SymbolSet>, Vec<usize>), Limit> {
    budget.spend(labels.len() * 50)?;
    let (mut by_address, mut by_content) = (HashMap::new(), HashMap::new());
    let (mut distinct, mut indices) = (Vec::new(), Vec::new());
    for label in labels {
        // Copies of an NFA share their labels, which spares hashing a large set many times.
        let index = *by_address.entry(Rc::as_ptr(label)).or_insert_with(|| {
            *by_content.entry(&**label).or_insert_with(|| {
                distinct.push(&**label);
                distinct.len() - 1
            })
        });
        indices.push(index);
    }
    Ok((distinct, indices))
}

/// Closes the gaps in the numbering, keeping 0 as it is, and returns the number of classes.
fn renumber(classes: &mut [u32], limit: usize) -> usize {
    let mut renamed = vec![0; limit];
    let mut count = 1;
    for class in classes.iter_mut().filter(|class| **class != 0) {
        if renamed[*class as usize] == 0 {
            renamed[*class as usize] = count;
            count += 1;
        }
        *class = renamed[*class as usize];
    }
    count as usize
}
