//! The table that gives a character's class, for a DFA that steps by class.
//!
//! It is a trie on six bits of the scalar value at a time, which is how UTF-8 spells it. Its leaves
//! hold *groups*, which depend only on how the characters beyond ASCII are partitioned. So the
//! DFAs of one machine have equal tries, and share one copy.

use super::Ints;
use crate::automaton::{Classes, Interner};
use crate::lists::IntoVec;

const FAN_OUT: u32 = 64;
const FIRST: u32 = 0x80;
const END: u32 = char::MAX as u32 + 1;

#[derive(Clone)]
pub struct CharClasses {
    pub pages: Ints,
    pub blocks: Ints,
    pub leaves: Ints,
    pub classes: Ints,
}

/// The trie for one partition of the characters.
pub struct CharTrie {
    pages: Ints,
    blocks: Ints,
    leaves: Ints,
    /// One character of each group.
    samples: Vec<u32>,
}

impl CharTrie {
    pub fn new(partition: &Classes) -> Self {
        let (runs, samples) = groups(partition);
        let mut builder = Builder { runs: &runs, levels: Default::default() };
        // Node 0 of each level is all zeros, as a look-up past the end of a table is.
        for level in &mut builder.levels {
            level.intern(&[0; FAN_OUT as usize]);
        }
        let page = FAN_OUT * FAN_OUT;
        let pages: Vec<u32> = (0..END / page).map(|index| builder.node(1, index * page)).into_vec();
        let [leaves, blocks] = builder.levels.map(|level| {
            let mut all = Vec::new();
            (0..level.len()).for_each(|node| all.extend_from_slice(level.get(node)));
            without_last_zeros(&all)
        });
        Self { pages: without_last_zeros(&pages), blocks, leaves, samples }
    }

    /// The table for `class_of`, which must give one class to the characters of each group.
    pub fn table(&self, class_of: impl Fn(u32) -> u32) -> CharClasses {
        let classes: Vec<u32> = self.samples.iter().map(|&sample| class_of(sample)).into_vec();
        CharClasses {
            pages: self.pages.clone(),
            blocks: self.blocks.clone(),
            leaves: self.leaves.clone(),
            classes: Ints::new(&classes),
        }
    }
}

/// Characters from `first` on, up to the next run.
struct Run {
    first: u32,
    group: u32,
}

/// The runs that cover all characters, and a sample of each group. Groups are numbered from the
/// last character down, so the unassigned planes are in group 0 and take no room.
fn groups(partition: &Classes) -> (Vec<Run>, Vec<u32>) {
    let mut group_of = vec![None; partition.count];
    let mut samples = Vec::new();
    let mut runs = Vec::new();
    let spans = partition.spans().into_vec();
    for &(low, high, class) in spans.iter().rev() {
        // No input holds a surrogate, so those join the run before them.
        let only_surrogates = low >= 0xD800 && high < 0xE000;
        if low >= END || high < FIRST || only_surrogates {
            continue;
        }
        let group = *group_of[class].get_or_insert_with(|| {
            let sample = high.min(END - 1);
            samples.push(if char::from_u32(sample).is_some() { sample } else { low.max(FIRST) });
            samples.len() as u32 - 1
        });
        runs.push(Run { first: if low <= FIRST { 0 } else { low }, group });
    }
    runs.reverse();
    runs.dedup_by_key(|run| run.group);
    (runs, samples)
}

struct Builder<'a> {
    /// From the run that holds the last character asked about. Questions ascend.
    runs: &'a [Run],
    /// The distinct leaves, and the distinct blocks of leaves.
    levels: [Interner; 2],
}

impl Builder<'_> {
    /// The number of the node on `level` whose characters begin with `first`.
    fn node(&mut self, level: usize, first: u32) -> u32 {
        let step = FAN_OUT.pow(level as u32);
        let mut children = [self.child(level, first); FAN_OUT as usize];
        let end = first + FAN_OUT * step;
        let is_uniform =
            self.runs[0].first <= first && self.runs.get(1).is_none_or(|next| next.first >= end);
        if !is_uniform {
            for index in 1..FAN_OUT {
                children[index as usize] = self.child(level, first + index * step);
            }
        }
        self.levels[level].intern(&children)
    }

    fn child(&mut self, level: usize, first: u32) -> u32 {
        if level > 0 {
            return self.node(level - 1, first);
        }
        while self.runs.len() > 1 && self.runs[1].first <= first {
            self.runs = &self.runs[1..];
        }
        self.runs[0].group
    }
}

fn without_last_zeros(values: &[u32]) -> Ints {
    let length = values.iter().rposition(|&value| value != 0).map_or(0, |last| last + 1);
    Ints::new(&values[..length])
}
