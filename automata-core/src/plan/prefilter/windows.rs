//! The stretches of bytes that every match must hold.
//!
//! There are three kinds: the first bytes of a match; the bytes before the first place where it
//! could end, such as `ing` in `[a-z]+ing`; and the bytes on first entering a state that every match
//! passes, such as the `@` of an address.

use super::Lead;
use super::probes::{Group, Nibbles};
use crate::automaton::{Graph, SymbolSet, group_by_key};
use crate::plan::Layout;

/// The most bytes of a window that are considered.
const WINDOW: usize = 16;
/// A probe answers with one bit for each group.
const GROUPS: usize = 8;
/// Paths through the DFA are told apart until there are this many.
const MOST_PATHS: usize = 48;
/// How many looping states are tried as the place before a window.
const MOST_GATES: usize = 8;

pub struct Window {
    pub groups: Vec<Group>,
    pub lead: Option<Lead>,
}

type States = SymbolSet;

#[derive(Clone, Copy)]
struct Edge {
    from: u32,
    to: u32,
    bytes: Nibbles,
}

/// The part of a DFA that a match passes until it first accepts.
pub struct Paths<'a> {
    layout: &'a Layout,
    edges: Vec<Edge>,
    ends: States,
}

impl<'a> Paths<'a> {
    pub fn new(layout: &'a Layout) -> Self {
        let mut bytes_of = vec![Nibbles::default(); layout.width];
        for (&class, byte) in layout.classes.iter().zip(0..) {
            bytes_of[class as usize].add(Nibbles::of(byte));
        }
        let mut paths = Self { layout, edges: Vec::new(), ends: States::default() };
        for from in
            (layout.live..layout.states().end).filter(|state| !layout.accepting.contains(state))
        {
            let targets = layout.row(from).iter().copied().zip(bytes_of.iter().copied());
            for (to, bytes) in group_by_key(targets.filter(|t| t.0 >= layout.live).collect()) {
                paths.edges.push(Edge { from, to, bytes: Nibbles::union(bytes) });
            }
        }
        let reached = paths.reached_without(0);
        paths.edges.retain(|edge| reached[edge.from as usize]);
        paths.ends = States::of(layout.accepting.clone().filter(|&state| reached[state as usize]));
        paths
    }

    pub fn windows(&self) -> Vec<Window> {
        let starts = States::single(self.layout.start);
        let opening = self.groups(&self.edges, vec![(Group::new(), starts.clone())], &self.ends);

        let reversed: Vec<_> =
            self.edges.iter().map(|e| Edge { from: e.to, to: e.from, ..*e }).collect();
        let mut closing = self.groups(&reversed, vec![(Group::new(), self.ends.clone())], &starts);
        closing.iter_mut().for_each(|group| group.reverse());
        let mut lead = self.lead(|state| !self.layout.accepting.contains(&state));
        lead.longest = lead
            .longest
            .map(|longest| (longest + 1).saturating_sub(closing.first().map_or(0, Vec::len)));

        let ends =
            [Window { groups: opening, lead: None }, Window { groups: closing, lead: Some(lead) }];
        ends.into_iter()
            .chain(self.gates().into_iter().filter_map(|gate| self.entering(gate)))
            .collect()
    }

    /// Which states a match can reach without entering `gate`.
    fn reached_without(&self, gate: u32) -> Vec<bool> {
        let arcs: Vec<_> =
            self.edges.iter().filter(|edge| edge.to != gate).map(|e| (e.from, e.to)).collect();
        Graph::new(self.layout.states().len(), &arcs).reachable([self.layout.start])
    }

    /// The states that follow a loop. Before any loop, the opening window has the same bytes.
    fn gates(&self) -> Vec<u32> {
        let looping = States::of(self.edges.iter().filter(|e| e.from == e.to).map(|e| e.from));
        let exits =
            self.edges.iter().filter(|edge| edge.from != edge.to && looping.contains(edge.from));
        States::of(exits.map(|edge| edge.to)).symbols().take(MOST_GATES).collect()
    }

    /// The window that begins with the byte that first leads to `gate`, if every match has one.
    fn entering(&self, gate: u32) -> Option<Window> {
        let before = self.reached_without(gate);
        if gate == self.layout.start || self.ends.symbols().any(|end| before[end as usize]) {
            return None;
        }
        let entries =
            self.edges.iter().filter(|edge| edge.to == gate && before[edge.from as usize]);
        let first = Nibbles::union(entries.map(|edge| edge.bytes));
        let groups =
            self.groups(&self.edges, vec![(vec![first], States::single(gate))], &self.ends);
        Some(Window { groups, lead: Some(self.lead(|state| before[state as usize])) })
    }

    /// What a match can read while it stays among the states that are `inside`.
    fn lead(&self, inside: impl Fn(u32) -> bool) -> Lead {
        let layout = self.layout;
        let edges = self.edges.iter().filter(|edge| inside(edge.from) && inside(edge.to));
        let arcs: Vec<_> = edges.map(|edge| (edge.from, edge.to)).collect();
        let mut read = vec![0; layout.width];
        for arcs in arcs.chunk_by(|a, b| a.0 == b.0) {
            for (read, &to) in read.iter_mut().zip(layout.row(arcs[0].0)) {
                *read |= u8::from(to >= layout.live && inside(to));
            }
        }
        Lead {
            bytes: layout.classes.iter().map(|&class| read[class as usize]).collect(),
            longest: Graph::longest_path(layout.states().len(), &arcs, |_| 1),
        }
    }

    /// Extends `paths` along `edges` until the first of them reaches one of `goals`.
    fn groups(
        &self,
        edges: &[Edge],
        mut paths: Vec<(Group, States)>,
        goals: &States,
    ) -> Vec<Group> {
        let sources: Vec<_> = edges.iter().map(|edge| edge.from).zip(0..).collect();
        let leaving = Graph::new(self.layout.states().len(), &sources);
        let extend = |paths: &[(Group, States)], apart: bool| {
            let mut longer = Vec::new();
            for (group, states) in paths {
                let mut branches = Vec::new();
                for &edge in states.symbols().flat_map(|state| leaving.of(state as usize)) {
                    let edge = edges[edge as usize];
                    branches.push((if apart { edge.bytes } else { Nibbles::default() }, edge));
                }
                for (_, branch) in group_by_key(branches) {
                    let bytes = Nibbles::union(branch.iter().map(|edge| edge.bytes));
                    let states = States::of(branch.iter().map(|edge| edge.to));
                    longer.push(([&group[..], &[bytes]].concat(), states));
                }
            }
            longer
        };
        while paths.first().is_some_and(|path| path.0.len() < WINDOW)
            && paths.iter().all(|(_, states)| states.intersection(goals).is_empty())
        {
            let apart = extend(&paths, true);
            paths = if apart.len() <= MOST_PATHS { apart } else { extend(&paths, false) };
        }
        // Neighbours began alike, so they lose least by sharing a group.
        let mut groups: Vec<Group> = vec![Vec::new(); paths.len().min(GROUPS)];
        for (i, (path, _)) in paths.iter().enumerate() {
            let group = &mut groups[i * GROUPS / paths.len().max(GROUPS)];
            group.resize(path.len(), Nibbles::default());
            group.iter_mut().zip(path).for_each(|(known, &bytes)| known.add(bytes));
        }
        groups
    }
}
