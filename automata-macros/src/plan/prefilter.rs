//! Finds a few bytes that every match holds and that text rarely does.
//!
//! Two windows are tried: the first bytes of a match, and the bytes before the first place where it
//! could end. For `[a-z]+ing` the first says next to nothing and the second is `ing`.

use std::collections::{BTreeMap, BTreeSet};

use super::Layout;
use super::weights::weight;
use crate::automaton::Graph;

/// The most bytes of a window that are considered.
const WINDOW: usize = 16;
/// A probe answers with one bit for each group.
const GROUPS: usize = 8;
/// Paths through the DFA are told apart until there are this many.
const MOST_PATHS: usize = 48;
/// Planning takes time in proportion to the transitions, and a machine this large has no rare bytes.
const MOST_CELLS: usize = 400_000;

/// Estimated cycles for each byte of input: a probe of each kind, and plain search.
const BYTE_PROBE: f64 = 0.015;
const NIBBLE_PROBE: f64 = 0.05;
const PLAIN_SEARCH: f64 = 5.0;
/// Estimated cycles for each candidate. Text is lumpier than independent bytes, so this errs high.
const CANDIDATE: f64 = 150.0;

pub struct Prefilter {
    pub probes: Vec<(usize, Probe)>,
    pub lead: Option<Lead>,
}

pub enum Probe {
    Byte(u8),
    Nibbles([u8; 16], [u8; 16]),
}

pub struct Lead {
    pub bytes: Vec<u8>,
    pub longest: Option<usize>,
}

/// A set of bytes as a probe sees it: any of these high nibbles with any of these low ones.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Nibbles(u16, u16);

/// The bytes at each offset of a window, for one group of alternatives.
type Group = Vec<Nibbles>;

/// `(from, to, bytes)` for each pair of states that a match passes before it first accepts.
type Edges = Vec<(u32, u32, Nibbles)>;

impl Prefilter {
    pub fn plan(layout: &Layout) -> Option<Self> {
        if layout.states().len() * layout.width > MOST_CELLS
            || layout.accepting.contains(&layout.start)
        {
            return None;
        }
        let (edges, lead_bytes) = edges(layout);
        let ends: BTreeSet<u32> =
            edges.iter().map(|edge| edge.1).filter(|s| layout.accepting.contains(s)).collect();
        let reversed: Edges = edges.iter().map(|&(from, to, bytes)| (to, from, bytes)).collect();
        let (starts, states) = (BTreeSet::from([layout.start]), layout.states().len());
        let opening = groups(&edges, states, &starts, &ends);
        let mut closing = groups(&reversed, states, &ends, &starts);
        closing.iter_mut().for_each(|group| group.reverse());

        let arcs: Vec<_> = edges.iter().map(|edge| (edge.0, edge.1)).collect();
        let longest = Graph::longest_path(states, &arcs, |_| 1);
        let lead = Lead {
            longest: longest.map(|n| n.saturating_sub(closing.first().map_or(0, Vec::len))),
            bytes: lead_bytes,
        };
        // A candidate costs more if the search has to back up from it.
        let options = [
            (choose(&opening, CANDIDATE)?, None),
            (choose(&closing, CANDIDATE * 2.0)?, Some(lead)),
        ];
        let ((cost, probes), lead) = options.into_iter().min_by(|a, b| a.0.0.total_cmp(&b.0.0))?;
        (cost < PLAIN_SEARCH * 2.0).then_some(Self { probes, lead })
    }
}

/// The edges, and for each byte whether it is on one that does not end a match.
fn edges(layout: &Layout) -> (Edges, Vec<u8>) {
    let mut bytes_of = vec![Nibbles::default(); layout.width];
    for (&class, byte) in layout.classes.iter().zip(0..) {
        bytes_of[class as usize].add(Nibbles(1 << (byte >> 4), 1 << (byte & 15)));
    }
    let (mut edges, mut leads) = (Edges::new(), vec![0; layout.width]);
    let mut seen = vec![false; layout.states().len()];
    let mut pending = vec![layout.start];
    seen[layout.start as usize] = true;
    while let Some(from) = pending.pop() {
        let mut targets = BTreeMap::<u32, Nibbles>::new();
        for (class, &to) in
            layout.row(from).iter().enumerate().filter(|cell| *cell.1 >= layout.live)
        {
            targets.entry(to).or_default().add(bytes_of[class]);
            if !layout.accepting.contains(&to) {
                leads[class] = 1;
                pending.extend((!std::mem::replace(&mut seen[to as usize], true)).then_some(to));
            }
        }
        edges.extend(targets.into_iter().map(|(to, bytes)| (from, to, bytes)));
    }
    (edges, layout.classes.iter().map(|&class| leads[class as usize]).collect())
}

/// The windows that begin at `sources`. They end where the first path reaches one of `goals`.
fn groups(
    edges: &Edges,
    states: usize,
    sources: &BTreeSet<u32>,
    goals: &BTreeSet<u32>,
) -> Vec<Group> {
    let leaving = Graph::new(states, &edges.iter().map(|edge| edge.0).zip(0..).collect::<Vec<_>>());
    let mut paths = vec![(Group::new(), sources.clone())];
    for _ in 0..WINDOW {
        if paths.iter().any(|(_, states)| !states.is_disjoint(goals)) {
            break;
        }
        let branches = |(group, states): &(Group, BTreeSet<u32>), apart: bool| {
            let mut branches = BTreeMap::<Nibbles, (Nibbles, BTreeSet<u32>)>::new();
            for &edge in states.iter().flat_map(|&state| leaving.of(state as usize)) {
                let (_, to, bytes) = edges[edge as usize];
                let branch =
                    branches.entry(if apart { bytes } else { Nibbles::default() }).or_default();
                branch.0.add(bytes);
                branch.1.insert(to);
            }
            let longer = |(bytes, states)| ([&group[..], &[bytes]].concat(), states);
            branches.into_values().map(longer).collect::<Vec<_>>()
        };
        let extend =
            |apart| paths.iter().flat_map(|path| branches(path, apart)).collect::<Vec<_>>();
        paths = Some(extend(true))
            .filter(|paths| paths.len() <= MOST_PATHS)
            .unwrap_or_else(|| extend(false));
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

/// The cheapest probes for these groups, and their estimated cycles for each byte of input.
fn choose(groups: &[Group], candidate: f64) -> Option<(f64, Vec<(usize, Probe)>)> {
    let length = groups.first()?.len();
    let chances: Vec<Vec<f64>> =
        groups.iter().map(|g| g.iter().map(|bytes| bytes.chance()).collect()).collect();
    let cost = |offsets: &[usize]| {
        let passes: f64 =
            chances.iter().map(|c| offsets.iter().map(|&i| c[i]).product::<f64>()).sum();
        // Neighbouring bytes go together far more often than chance would have it.
        let neighbours = offsets.iter().filter(|&&i| offsets.contains(&(i + 1))).count();
        let probing = |&offset: &usize| match probe(groups, offset) {
            Probe::Byte(_) => BYTE_PROBE,
            Probe::Nibbles(..) => NIBBLE_PROBE,
        };
        offsets.iter().map(probing).sum::<f64>()
            + passes * candidate * (1.0 + neighbours as f64 / 2.0)
    };
    let (mut best, mut offsets) = (None::<(f64, Vec<usize>)>, Vec::new());
    for _ in 0..length.min(3) {
        let unused = (0..length).filter(|offset| !offsets.contains(offset));
        let wider =
            unused.map(|offset| [&offsets[..], &[offset]].concat()).map(|set| (cost(&set), set));
        let cheapest = wider.min_by(|a, b| a.0.total_cmp(&b.0))?;
        offsets.clone_from(&cheapest.1);
        best = best.filter(|best| best.0 <= cheapest.0).or(Some(cheapest));
    }
    let (cost, mut offsets) = best?;
    offsets.sort_unstable();
    Some((cost, offsets.into_iter().map(|offset| (offset, probe(groups, offset))).collect()))
}

fn probe(groups: &[Group], offset: usize) -> Probe {
    let Nibbles(high, low) = groups[0][offset];
    if high.is_power_of_two()
        && low.is_power_of_two()
        && groups.iter().all(|g| g[offset] == groups[0][offset])
    {
        return Probe::Byte((high.ilog2() << 4 | low.ilog2()) as u8);
    }
    let table = |half: fn(Nibbles) -> u16| {
        let allowing = |nibble| {
            groups.iter().rfold(0, |bits, g| bits << 1 | (half(g[offset]) >> nibble & 1) as u8)
        };
        std::array::from_fn(allowing)
    };
    Probe::Nibbles(table(|bytes| bytes.0), table(|bytes| bytes.1))
}

impl Nibbles {
    fn add(&mut self, other: Nibbles) {
        *self = Nibbles(self.0 | other.0, self.1 | other.1);
    }

    /// How likely a byte of text is to pass.
    fn chance(self) -> f64 {
        let nibbles = |set: u16| (0..16).filter(move |nibble| set >> nibble & 1 == 1);
        let bytes =
            nibbles(self.0).flat_map(|high| nibbles(self.1).map(move |low| high << 4 | low));
        (f64::from(bytes.map(weight).sum::<u32>()) / 10_000.0).min(1.0)
    }
}
