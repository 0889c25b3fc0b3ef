//! Hopcroft's minimization.
//!
//! Transitions into states that can never accept are ignored, so the work is in proportion to the
//! transitions that exist. On such a partial automaton the usual saving, to leave one of the first
//! blocks off the worklist, would be wrong: every first block is a splitter.

use super::{Budget, Dfa, DfaId, Graph, Interner, Limit};

/// The minimal DFA with the same language and tags, its states in breadth-first order.
pub fn minimize(dfa: &Dfa, budget: &mut Budget) -> Result<Dfa, Limit> {
    budget.spend(dfa.next.len() * 6 + dfa.states() * 100)?;
    let live = dfa.live();
    let incoming = incoming(dfa, &live);
    budget.spend(incoming.values.len() * 10)?;
    let mut blocks = Blocks::by_output(dfa, &live);

    let width = dfa.classes.count;
    let (bounds, cells): (&[u32], &[u32]) = (&incoming.bounds, &incoming.values);
    // The transitions into the splitter, as one linked list for each class. 0 ends a list.
    let heads: &mut [u32] = &mut vec![0; width];
    let links: &mut [u32] = &mut vec![0; cells.len() + 1];
    let mut classes = Vec::new();
    let mut worklist: Vec<usize> = (1..blocks.ranges.len()).collect();
    while let Some(splitter) = worklist.pop() {
        let mut steps = 0;
        for &state in blocks.members(splitter) {
            let (mut i, end) = (bounds[state as usize], bounds[state as usize + 1]);
            steps += 1 + (end - i) as usize;
            while i < end {
                let class = cells[i as usize] as usize % width;
                if heads[class] == 0 {
                    classes.push(class);
                }
                i += 1;
                links[i as usize] = heads[class];
                heads[class] = i;
            }
        }
        budget.spend(steps * 4 + classes.len() * 20)?;
        while let Some(class) = classes.pop() {
            blocks.mark(heads[class], links, cells, width as u32);
            heads[class] = 0;
            blocks.split_marked(&mut worklist);
        }
    }
    Ok(quotient(dfa, &blocks.block_of, blocks.ranges.len()))
}

/// For each live state, the cells of the table that lead to it.
fn incoming(dfa: &Dfa, live: &[bool]) -> Graph {
    let (next, mut pairs, mut cell): (&[DfaId], _, _) = (&dfa.next, Vec::new(), 0);
    while cell < next.len() {
        if live[next[cell].index()] {
            pairs.push((next[cell].0, cell as u32));
        }
        cell += 1;
    }
    Graph::new(dfa.states(), &pairs)
}

/// The states `start..end` of [`Blocks::order`], of which those before `marked` are marked.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked: usize,
    end: usize,
}

/// A partition that can split a block in time proportional to its marked states.
struct Blocks {
    order: Vec<u32>,
    position: Vec<usize>,
    block_of: Vec<u32>,
    ranges: Vec<Block>,
    touched: Vec<usize>,
}

impl Blocks {
    /// The first partition. Block 0 holds the states that can never accept.
    fn by_output(dfa: &Dfa, live: &[bool]) -> Self {
        let mut outputs = Interner::default();
        let mut block = |state: usize| {
            let output = [dfa.accepting[state].into(), dfa.tags[state]];
            outputs.intern(if live[state] { &output } else { &[] })
        };
        let block_of: Vec<u32> = (0..dfa.states()).map(&mut block).collect();
        let pairs: Vec<_> = block_of.iter().copied().zip(0..).collect();
        let Graph { bounds, values: order } = Graph::new(outputs.len(), &pairs);
        let mut position = vec![0; order.len()];
        for (i, &state) in order.iter().enumerate() {
            position[state as usize] = i;
        }
        let range = |b: &[u32]| Block { start: b[0] as _, marked: b[0] as _, end: b[1] as _ };
        let ranges = bounds.windows(2).map(range).collect();
        Self { order, position, block_of, ranges, touched: Vec::new() }
    }

    fn members(&self, block: usize) -> &[u32] {
        &self.order[self.ranges[block].start..self.ranges[block].end]
    }

    /// Marks the source of each transition on the list that begins at `link`.
    fn mark(&mut self, mut link: u32, links: &[u32], cells: &[u32], width: u32) {
        let (order, position): (&mut [u32], &mut [usize]) = (&mut self.order, &mut self.position);
        let (block_of, ranges): (&[u32], &mut [Block]) = (&self.block_of, &mut self.ranges);
        while link != 0 {
            let state = cells[link as usize - 1] / width;
            link = links[link as usize];
            let block = &mut ranges[block_of[state as usize] as usize];
            if block.marked == block.start {
                if block.end - block.start == 1 {
                    continue;
                }
                self.touched.push(block_of[state as usize] as usize);
            }
            let (from, displaced) = (position[state as usize], order[block.marked]);
            (order[from], position[displaced as usize]) = (displaced, from);
            (order[block.marked], position[state as usize]) = (state, block.marked);
            block.marked += 1;
        }
    }

    /// Parts the marked states from the others. The smaller half becomes a new block and a
    /// splitter; the larger keeps the old block's place on the worklist, if it had one.
    fn split_marked(&mut self, worklist: &mut Vec<usize>) {
        while let Some(old) = self.touched.pop() {
            let Block { start, marked, end } = self.ranges[old];
            let front = Block { start, marked: start, end: marked };
            let back = Block { start: marked, marked, end };
            let (small, large) =
                if marked - start <= end - marked { (front, back) } else { (back, front) };
            self.ranges[old] = large;
            if small.start < small.end {
                let new = self.ranges.len();
                for &state in &self.order[small.start..small.end] {
                    self.block_of[state as usize] = new as u32;
                }
                self.ranges.push(small);
                worklist.push(new);
            }
        }
    }
}

/// One state for each block that input reaches.
fn quotient(dfa: &Dfa, block_of: &[u32], blocks: usize) -> Dfa {
    let mut minimal = Dfa::empty(dfa.classes.clone());
    let id_of: &mut [u32] = &mut vec![0; blocks];
    let mut representatives = vec![DfaId::DEAD];
    if block_of[dfa.start.index()] != 0 {
        id_of[block_of[dfa.start.index()] as usize] = 1;
        representatives.push(dfa.start);
        minimal.start = DfaId(1);
    }
    while let Some(&state) = representatives.get(minimal.states()) {
        let old = dfa.row(state);
        let new = minimal.add_state(dfa.accepts_at(state), dfa.tags[state.index()]);
        let mut class = 0;
        while class < old.len() {
            let block = block_of[old[class].index()] as usize;
            if block != 0 && id_of[block] == 0 {
                id_of[block] = representatives.len() as u32;
                representatives.push(old[class]);
            }
            new[class] = DfaId(id_of[block]);
            class += 1;
        }
    }
    minimal.merge_classes();
    minimal
}
