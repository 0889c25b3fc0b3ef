//! The registers of a tagged DFA, and the order in which a transition writes them.

use crate::automaton::Graph;
use crate::lists::PushAll;

use super::{Node, Program};

/// A register holds a position. The runtime has the same three special ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register(pub u32);

impl Register {
    /// The position of the symbol being read.
    pub const NOW: Self = Self(0);
    /// No position: the tag has not been passed.
    pub const UNSET: Self = Self(1);
    /// Holds a value while others move round in a circle.
    pub const SCRATCH: Self = Self(2);
    pub const SPECIAL: u32 = 3;
}

/// `to = from`. When a match ends, `to` is the number of a tag instead.
#[derive(Clone, Copy, Debug)]
pub struct Assignment {
    pub to: u32,
    pub from: Register,
}

/// Assignments that, made one after another, do what `pending` do at once.
pub fn one_at_a_time(mut pending: Vec<Assignment>) -> Vec<Assignment> {
    let mut ordered = Vec::new();
    while let Some(&Assignment { to: blocked, .. }) = pending.first() {
        let is_free = |one: &Assignment| pending.iter().all(|other| other.from.0 != one.to);
        if let Some(free) = pending.iter().position(is_free) {
            ordered.push(pending.remove(free));
            continue;
        }
        // Only circles are left. With one value set aside, that circle unwinds completely.
        ordered.push(Assignment { to: Register::SCRATCH.0, from: Register(blocked) });
        for reader in pending.iter_mut().filter(|reader| reader.from.0 == blocked) {
            reader.from = Register::SCRATCH;
        }
    }
    ordered
}

/// For each node, the tags that a thread there needs a register for: those that it may have
/// passed, and that it may not pass again before the match.
pub fn tags_to_keep(program: &Program, tags: &[u32]) -> Vec<Vec<u32>> {
    let count = program.nodes.len();
    let mut arcs = Vec::new();
    for (node, from) in program.nodes.iter().zip(0..) {
        arcs.push_all(node.successors().map(|to| (from, to)));
    }
    let forward = Graph::new(count, &arcs);
    let mut kept = vec![Vec::new(); count];
    for &tag in tags {
        let sets_it = |node: u32| matches!(program.nodes[node as usize], Node::Tag { tag: t, .. } if t == tag);
        let mut after_setting = Vec::new();
        let mut backward = Vec::with_capacity(arcs.len());
        for &(from, to) in &arcs {
            if sets_it(from) {
                after_setting.push(to);
            } else {
                backward.push((to, from));
            }
        }
        let may_be_set = forward.reachable(after_setting);
        let may_last = Graph::new(count, &backward).reachable([Program::MATCH]);
        for node in (0..count).filter(|&node| may_be_set[node] && may_last[node]) {
            kept[node].push(tag);
        }
    }
    kept
}
