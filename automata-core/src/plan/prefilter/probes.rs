//! Chooses which bytes of a window to test.

use crate::plan::weights::weight;

/// Estimated cycles that a probe of each kind adds for each byte of input.
const BYTE_PROBE: f64 = 0.015;
const NIBBLE_PROBE: f64 = 0.05;

pub enum Probe {
    Byte(u8),
    Nibbles([u8; 16], [u8; 16]),
}

/// A set of bytes as a probe sees it: any of these high nibbles with any of these low ones.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Nibbles(u16, u16);

/// The bytes at each offset of a window, for one group of alternatives.
pub type Group = Vec<Nibbles>;

/// The cheapest probes for these groups, and their estimated cycles for each byte of input.
pub fn cheapest(groups: &[Group], candidate: f64) -> Option<(f64, Vec<(usize, Probe)>)> {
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
    pub fn of(byte: u32) -> Self {
        Nibbles(1 << (byte >> 4), 1 << (byte & 15))
    }

    pub fn add(&mut self, other: Nibbles) {
        *self = Nibbles(self.0 | other.0, self.1 | other.1);
    }

    pub fn union(all: impl IntoIterator<Item = Nibbles>) -> Self {
        let mut union = Self::default();
        all.into_iter().for_each(|bytes| union.add(bytes));
        union
    }

    /// How likely a byte of text is to pass.
    fn chance(self) -> f64 {
        let nibbles = |set: u16| (0..16).filter(move |nibble| set >> nibble & 1 == 1);
        let bytes =
            nibbles(self.0).flat_map(|high| nibbles(self.1).map(move |low| high << 4 | low));
        (f64::from(bytes.map(weight).sum::<u32>()) / 10_000.0).min(1.0)
    }
}
